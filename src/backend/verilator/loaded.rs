//! A compiled design in this process, which can be built again for a trace.

use std::io::{self, BufRead};
use std::sync::Arc;

use super::bridge::Factory;
use super::compiled::Compiled;
use super::dump;
use super::toolchain::{Job, Verilated};
use super::tools::Tools;
use crate::backend::model::{Dump, Model, Start, Startable, Traceable};
use crate::backend::port::Port;
use crate::trace::Timeline;
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub(super) factory: Factory,
    /// What it was made from, wrappers and repairs included.
    pub(super) job: Arc<Job>,
    /// The text of more files for the job. Only a bundled design has any.
    pub(super) embedded: &'static [(&'static str, &'static str)],
    pub(super) ports: Arc<[Port]>,
}

impl Loaded {
    pub(super) fn new(design: &Verilated, tools: &Tools) -> Result<Self> {
        let (job, ports) = (Arc::new(design.job.clone()), design.ports[..].into());
        Ok(Self { factory: tools.load(design)?, job, embedded: &[], ports })
    }
}

impl Startable for Loaded {
    fn new_model(&self, start: &Start) -> Result<Box<dyn Model>> {
        Compiled::start(self.factory, start, None)
    }

    fn traceable(&self, top: &str) -> Result<Box<dyn Traceable>> {
        let (tools, mut job) = (Tools::shared()?, Job::clone(&self.job));
        for (_, text) in self.embedded {
            job.files.push(tools.store("bundled", text, "v")?);
        }
        let design = tools.verilator.verilate_traced(&job, &self.ports, &tools.cache);
        let factory = tools.load(&design.map_err(Error::Build)?)?;
        Ok(Box::new(TracedBuild { factory, built_top: job.top, top: top.to_owned() }))
    }
}

struct TracedBuild {
    factory: Factory,
    built_top: String,
    top: String,
}

impl Traceable for TracedBuild {
    fn new_model(&self, start: &Start, dump: Dump) -> Result<Box<dyn Model>> {
        Compiled::start(self.factory, start, Some(dump))
    }

    fn read(&self, dump: &mut dyn BufRead, timeline: &mut Timeline) -> io::Result<()> {
        dump::read(dump, &self.built_top, &self.top, timeline)
    }
}
