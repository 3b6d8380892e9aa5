//! What one `pinframe test` will run, read and write. All of it is checked before anything runs.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Instant;

use super::accept::Acceptance;
use super::file::{Suite, Test};
use super::job::TestJob;
use super::outcome::TestResult;
use super::process::Launcher;
use crate::output::write_whole;
use crate::run::catalog::Catalog;

use crate::run::files::{FilesRead, is_stream, place_of, tagged};
use crate::run::lineup::{Lineup, is_folder};
use crate::run::spec::Spec;
use crate::{Error, Result};

/// Beside the file. It has a folder for each test.
pub(crate) const RESULTS: &str = "pinframe-results";

pub(crate) struct Agenda<'a> {
    suite: &'a Suite,
    /// For every test of the file, by its name.
    jobs: HashMap<&'a str, TestJob>,
    chosen: Vec<&'a Test>,
    /// What the tests read, fixtures aside.
    sources: FilesRead,
    launcher: Launcher,
    pool: rayon::ThreadPool,
}

impl<'a> Agenda<'a> {
    /// Makes the folder of `suite` the current one, so `junit` must be absolute.
    pub(crate) fn new(
        suite: &'a Suite,
        chosen: Vec<&'a Test>,
        is_accepting: bool,
        junit: Option<&Path>,
        threads: Option<usize>,
        catalog: &Catalog,
    ) -> Result<Self> {
        let (launcher, own_file) = (Launcher::new()?, place_of(&suite.path));
        suite.enter()?;

        let jobs = jobs(suite, is_accepting, catalog);
        let sources = suite.sources().chain([own_file]).collect::<Vec<_>>();

        let inputs: FilesRead = sources.iter().cloned().chain(suite.fixtures()).collect();
        // To accept a fixture, any test that shares it may have to run.
        let may_run = if is_accepting { suite.tests.iter().collect() } else { chosen.clone() };
        let mut written = Vec::new();
        for test in may_run {
            let job = &jobs[&*test.name];
            let own = outputs(&job.spec, catalog);
            let checked = match inputs.one_within(&job.results) {
                Some(input) => Err(Error::Input(format!(
                    "this test clears {}, but {} is read by a test; move it elsewhere",
                    job.results.display(),
                    input.display()
                ))),
                None => inputs.check(own.iter().map(PathBuf::as_path)),
            };
            let (path, line) = (suite.path.display(), test.line);
            checked.map_err(|why| Error::Input(format!("{path}:{line}: {why}")))?;
            written.extend(own);
        }
        inputs.check(written.iter().map(PathBuf::as_path).chain(junit))?;

        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.unwrap_or(0).min(suite.tests.len()));
        let pool = pool.build().map_err(|why| Error::Input(format!("cannot run tests: {why}")))?;
        Ok(Self { suite, jobs, chosen, sources: sources.into_iter().collect(), launcher, pool })
    }

    /// Runs the chosen tests, and tells `finished` of each in the order of the file.
    pub(crate) fn run(
        &self,
        finished: impl FnMut(&TestResult) -> Result<()>,
    ) -> Result<Vec<TestResult<'a>>> {
        write_whole(&Path::new(RESULTS).join(".gitignore"), b"*\n")?;
        self.run_these(&self.chosen, finished)
    }

    /// Rewrites the fixtures of each of `results` that fails for no other reason.
    pub(crate) fn accept(&self, results: &mut [TestResult<'a>]) -> Result<()> {
        let mut acceptance = Acceptance::new(self.suite, &self.sources);
        acceptance.hear(results)?;
        let others = Vec::from_iter(
            acceptance
                .tests_concerned()
                .filter(|test| !self.chosen.iter().any(|chosen| chosen.name == test.name)),
        );
        acceptance.hear(&self.run_these(&others, |_| Ok(()))?)?;
        results.iter_mut().try_for_each(|result| acceptance.settle(result))
    }

    fn run_these(
        &self,
        tests: &[&'a Test],
        mut finished: impl FnMut(&TestResult) -> Result<()>,
    ) -> Result<Vec<TestResult<'a>>> {
        self.pool.in_place_scope_fifo(|scope| {
            let start = |&test| {
                let (sender, receiver) = mpsc::channel();
                scope.spawn_fifo(move |_| drop(sender.send(self.run_one(test))));
                receiver
            };
            let receivers = Vec::from_iter(tests.iter().map(start));
            let results = receivers.into_iter().flatten();
            results.map(|result| finished(&result).map(|()| result)).collect()
        })
    }

    fn run_one(&self, test: &'a Test) -> TestResult<'a> {
        let (began, job) = (Instant::now(), &self.jobs[&*test.name]);
        // An earlier run's pictures would mislead.
        let _ = fs::remove_dir_all(&job.results);
        TestResult::new(test, self.launcher.run(job), began.elapsed(), self.suite.folder())
    }
}

/// A test that cannot run writes none.
fn outputs(spec: &Spec, catalog: &Catalog) -> Vec<PathBuf> {
    let lineup = Lineup::new(spec, catalog);
    lineup
        .iter()
        .flat_map(|lineup| lineup.outputs().chain(spec.products.trace.as_deref()))
        .filter(|it| !is_stream(it))
        .map(Path::to_owned)
        .collect()
}

/// Where tests would write the same file, as with `output` in `[defaults]`, each gets one with its own name in it.
fn jobs<'a>(suite: &'a Suite, is_accepting: bool, catalog: &Catalog) -> HashMap<&'a str, TestJob> {
    let mut writers: HashMap<PathBuf, usize> = HashMap::new();
    let places = |spec: &Spec| outputs(spec, catalog).into_iter().map(|path| place_of(&path));
    let new_job = |test: &Test| {
        let (mut spec, results) = (test.spec.clone(), Path::new(RESULTS).join(&test.slug));
        spec.products.picture.get_or_insert_with(|| results.join("picture.png"));
        TestJob { spec, results, is_accepting }
    };
    let mut jobs = Vec::from_iter(suite.tests.iter().map(|test| (test, new_job(test))));
    for place in jobs.iter().flat_map(|(_, job)| places(&job.spec)) {
        *writers.entry(place).or_default() += 1;
    }
    for (test, job) in &mut jobs {
        if places(&job.spec).any(|place| writers[&place] > 1) {
            let own = |path: &PathBuf| match is_folder(path) {
                true => path.join(format!("{}.png", test.slug)),
                false => tagged(path, &test.slug),
            };
            let (products, named) = (&mut job.spec.products, &test.spec.products);
            products.picture = named.picture.as_ref().map(own).or(products.picture.take());
            products.vcd = named.vcd.as_ref().map(own);
            products.trace = named.trace.as_ref().map(own);
        }
    }
    jobs.into_iter().map(|(test, job)| (test.name.as_str(), job)).collect()
}
