//! From a plan to its verdict.

use std::sync::Arc;

#[cfg(feature = "rtl")]
use super::bundled;
use super::catalog::Catalog;
use super::conclusion::Conclusion;
use super::harness::Harness;
use super::listener::{Listener, Nobody, TestOutput};
use super::pin_source::PinSource;
use super::plan::Plan;
use super::spec::Spec;
use super::verdict::Verdict;
use super::{capture, simulation};
use crate::sim::{Board, Seed};
use crate::{Error, Result};

const RESET_MISSES_ONE: &str = "this run would pass if registers and memories started at zero, as on an FPGA, \
    so the reset misses one that matters; reset it, give it an initial value, or use --seed 0";

impl Spec {
    /// Plays the run, and writes its files, just as the command line does.
    ///
    /// # Errors
    /// Whatever would end the command with status 2. A run that fails is no error, but a [`Verdict`].
    pub fn play(&self) -> Result<Verdict> {
        let plan = Plan::new(self.clone(), &Catalog::with(Vec::new()))?;
        Arc::new(plan).play(Arc::new(TestOutput))
    }
}

impl Plan {
    pub(crate) fn play(self: &Arc<Self>, listener: Arc<dyn Listener>) -> Result<Verdict> {
        Verdict::new(self, &self.play_and_explain(listener)?)
    }

    /// A run that only its random start has upset is blamed on that, and on nothing else.
    pub(super) fn play_and_explain(
        self: &Arc<Self>,
        listener: Arc<dyn Listener>,
    ) -> Result<Conclusion> {
        let only_the_start_is_at_fault =
            || self.starts_at_random() && self.rehearse(Seed::ZEROS).is_ok_and(|it| it.passed());
        match self.play_once(listener) {
            Err(Error::Stopped(why)) if only_the_start_is_at_fault() => {
                Err(Error::Stopped(format!("{why}\n{RESET_MISSES_ONE}")))
            }
            Ok(mut conclusion) if !conclusion.passed() && only_the_start_is_at_fault() => {
                conclusion.blame(RESET_MISSES_ONE);
                Ok(conclusion)
            }
            other => other,
        }
    }

    /// Plays it once more from `seed`, unseen.
    fn rehearse(&self, seed: Seed) -> Result<Conclusion> {
        Arc::new(self.rehearsal(seed)).play_once(Arc::new(Nobody))
    }

    pub(super) fn play_once(self: &Arc<Self>, listener: Arc<dyn Listener>) -> Result<Conclusion> {
        match &self.spec.pin_source {
            PinSource::Simulation(design) => simulation::play(self, design, listener),
            PinSource::CaptureFile(file) => capture::play(self, file, listener),
            #[cfg(feature = "rtl")]
            PinSource::BundledDesign(design) => bundled::play(self, design, listener),
            #[cfg(not(feature = "rtl"))]
            PinSource::BundledDesign(_) => Err(super::pin_source::no_bundled_designs()),
        }
    }

    /// Builds the design and powers it on, for a person to play.
    pub(crate) fn power_on(self: &Arc<Self>, listener: Arc<dyn Listener>) -> Result<Board> {
        let harness = Harness::new(self, listener)?;
        match &self.spec.pin_source {
            PinSource::Simulation(design) => simulation::power_on(design, &harness),
            #[cfg(feature = "rtl")]
            PinSource::BundledDesign(design) => bundled::power_on(design, &harness),
            _ => Err(Error::Input("only a design can be played live".to_owned())),
        }
    }

    /// Whether the pictures that `are_same` compares come out so from other power-on states too, that of an FPGA first.
    pub(super) fn holds_from_any_start(&self, are_same: impl Fn(&Conclusion) -> bool) -> bool {
        const OTHER_SEEDS: [&str; 4] = ["0", "1", "2", "3"];
        let holds = |seed: &str| {
            seed.parse().and_then(|it| self.rehearse(it)).is_ok_and(|it| are_same(&it))
        };
        !self.starts_at_random() || OTHER_SEEDS.into_iter().all(holds)
    }
}
