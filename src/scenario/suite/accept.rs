//! `pinframe test --accept`: makes the pictures that the tests saw their fixtures.

use std::path::PathBuf;

use super::file::Suite;
use super::outcome::{Outcome, Status};
use crate::scenario::paths::is_same_file;
use crate::{Frame, Result};

/// What one test saw where it expected a fixture.
struct Sighting {
    test: usize,
    fixture: PathBuf,
    /// `None` if it saw the fixture.
    instead: Option<Frame>,
}

/// Rewrites the fixtures of each test that fails for no other reason.
///
/// A fixture stays as it is if these tests disagree about it.
pub(crate) fn accept(suite: &Suite, outcomes: &mut [Outcome]) -> Result<()> {
    let sightings = sightings(suite, outcomes)?;
    for index in 0..outcomes.len() {
        if !outcomes[index].can_be_accepted() {
            if outcomes[index].status == Status::Failed {
                let why = "not accepted: a new fixture would not make it pass";
                outcomes[index].problems.push(why.to_owned());
            }
            continue;
        }
        let wanted =
            || sightings.iter().filter(|seen| seen.test == index && seen.instead.is_some());
        let dispute = wanted().find_map(|seen| {
            sightings.iter().find(|other| {
                is_same_file(&other.fixture, &seen.fixture) && other.instead != seen.instead
            })
        });
        if let Some(other) = dispute {
            let why = format!(
                "not accepted: {:?} needs another picture in {}; give each picture a file of its own",
                outcomes[other.test].test.name,
                other.fixture.display()
            );
            outcomes[index].problems.push(why);
            continue;
        }
        let outcome = &mut outcomes[index];
        (outcome.status, outcome.problems, outcome.files) =
            (Status::Accepted, Vec::new(), Vec::new());
        for Sighting { fixture, instead, .. } in wanted() {
            instead.iter().try_for_each(|picture| picture.save(fixture))?;
            outcome.files.push(("wrote".to_owned(), fixture.clone()));
        }
        outcome.files.dedup();
    }
    Ok(())
}

fn sightings(suite: &Suite, outcomes: &[Outcome]) -> Result<Vec<Sighting>> {
    let mut sightings = Vec::new();
    for (test, outcome) in outcomes.iter().enumerate() {
        for (fixture, actual) in outcome.report.iter().flat_map(|report| &report.fixtures) {
            let instead = match actual {
                // What a faulty run saw has no say.
                Some(_) if !outcome.can_be_accepted() => continue,
                Some(actual) => Some(Frame::open(suite.folder().join(actual))?),
                None => None,
            };
            sightings.push(Sighting { test, fixture: suite.folder().join(fixture), instead });
        }
    }
    Ok(sightings)
}
