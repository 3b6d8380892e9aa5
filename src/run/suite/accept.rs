//! `pinframe test --accept`: makes the pictures that the tests saw their fixtures.

use std::path::{Path, PathBuf};

use super::file::{Suite, Test};
use super::outcome::{Standing, TestResult};
use crate::run::expect::fixtures;
use crate::run::files::{FilesRead, place_of};
use crate::{Frame, Result};

/// What one test saw where it expected a fixture.
struct Sighting<'a> {
    test: &'a str,
    fixture: PathBuf,
    place: PathBuf,
    /// `None` if it saw the fixture.
    instead: Option<Frame>,
}

/// A fixture stays as it is if the tests that share it disagree, or if it is also an input.
pub(super) struct Acceptance<'a, 'b> {
    suite: &'a Suite,
    sources: &'b FilesRead,
    sightings: Vec<Sighting<'a>>,
}

impl<'a, 'b> Acceptance<'a, 'b> {
    pub(super) fn new(suite: &'a Suite, sources: &'b FilesRead) -> Self {
        Self { suite, sources, sightings: Vec::new() }
    }

    pub(super) fn hear(&mut self, results: &[TestResult<'a>]) -> Result<()> {
        for result in results {
            for (fixture, actual) in result.reply.iter().flat_map(|report| &report.fixtures) {
                let instead = match actual {
                    // What a faulty run saw has no say.
                    Some(_) if !result.can_be_accepted() => continue,
                    Some(actual) => Some(Frame::open(actual)?),
                    None => None,
                };
                let (test, place) = (result.test.name.as_str(), place_of(fixture));
                self.sightings.push(Sighting { test, fixture: fixture.clone(), place, instead });
            }
        }
        Ok(())
    }

    fn changes(&self) -> impl Iterator<Item = &Sighting<'a>> {
        self.sightings.iter().filter(|seen| seen.instead.is_some())
    }

    /// The tests of the file that expect a fixture which is about to change.
    pub(super) fn tests_concerned(&self) -> impl Iterator<Item = &'a Test> {
        let is_concerned = |test: &&Test| self.changes().any(|seen| expects(test, &seen.place));
        self.suite.tests.iter().filter(is_concerned)
    }

    /// Writes the fixtures of `result`, or says why not.
    pub(super) fn settle(&self, result: &mut TestResult) -> Result<()> {
        let (Standing::Failed, Ok(report)) = (result.standing, &result.reply) else {
            return Ok(());
        };
        let mut wanted = Vec::from_iter(self.changes().filter(|it| it.test == result.test.name));
        let objection = report.objection.clone();
        if let Some(why) = objection.or_else(|| wanted.iter().find_map(|it| self.obstacle(it))) {
            result.lines.push(format!("not accepted: {why}"));
            return Ok(());
        }
        (result.standing, result.lines) = (Standing::Accepted, report.warnings.clone());
        wanted.dedup_by_key(|seen| &seen.place);
        for Sighting { test, fixture, place, instead } in wanted {
            instead.iter().try_for_each(|picture| picture.save(fixture))?;
            result.lines.push(format!("wrote: {}", self.suite.folder().join(fixture).display()));
            let others =
                self.suite.tests.iter().filter(|it| it.name != *test && expects(it, place));
            result.lines.extend(others.map(|other| format!("  {:?} expects it too", other.name)));
        }
        Ok(())
    }

    fn obstacle(&self, seen: &Sighting) -> Option<String> {
        let fixture = self.suite.folder().join(&seen.fixture);
        let fixture = fixture.display();
        if self.sources.contains(&seen.fixture) {
            return Some(format!(
                "{fixture} is also an input of a test; expect a file of another name"
            ));
        }
        let mut others = self.sightings.iter();
        let other = others.find(|it| it.place == seen.place && it.instead != seen.instead)?.test;
        Some(format!(
            "{other:?} needs another picture in {fixture}; give each picture a file of its own"
        ))
    }
}

fn expects(test: &Test, place: &Path) -> bool {
    fixtures(&test.spec).iter().any(|fixture| place_of(fixture) == place)
}
