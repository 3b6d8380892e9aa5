//! A bundled design as the build script linked it in, and how the project's own tests follow edits of its RTL.
//!
//! Whenever the build script runs, Cargo compiles the crate and the suite again, which takes as long as one chip's
//! tests. So in a test build an edit of the RTL does not run that script, and the edited design is compiled here.

use std::env;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::bridge::Factory;
use super::loaded::Loaded;
use super::toolchain::{Job, digest_of};
use super::tools::Tools;
use crate::backend::built::{Build, Built};
use crate::backend::named_port::NamedPort;
use crate::backend::port::Port;
use crate::{Error, Result};

/// Cargo watches this file in every build.
const LIST: &str = "rtl/designs.toml";

/// Its paths are relative to the checkout.
pub(crate) struct Linked {
    pub(crate) name: &'static str,
    pub(crate) top: &'static str,
    pub(crate) factory: Factory,
    pub(crate) ports: Vec<Port>,
    pub(crate) file: &'static str,
    pub(crate) folders: &'static [&'static str],
    pub(crate) parameters: &'static [(&'static str, &'static str)],
    /// That of the folders, unless they changed during the build.
    pub(crate) digest: Option<[u8; 32]>,
}

impl Linked {
    /// The design as its RTL is now. If that cannot be built, a bench says why.
    pub(crate) fn build(self) -> Built {
        let loaded = match followed_checkout().filter(|checkout| self.is_edited_in(checkout)) {
            Some(checkout) => self.compile(&checkout),
            None => Ok(Loaded {
                factory: self.factory,
                job: Arc::new(self.job_without_files()),
                embedded: crate::project::library::MODULES,
                ports: self.ports[..].into(),
            }),
        };
        let build = match loaded {
            Ok(loaded) => Build::Ready(Arc::new(loaded)),
            Err(why) => Build::Failed(why.to_string()),
        };
        Built::new(self.top, build, NamedPort::list(&self.ports))
    }

    fn folders_in(&self, checkout: &Path) -> Vec<PathBuf> {
        self.folders.iter().map(|folder| checkout.join(folder)).collect()
    }

    fn is_edited_in(&self, checkout: &Path) -> bool {
        self.digest.is_none() || digest_of(&self.folders_in(checkout)) != self.digest
    }

    fn job_without_files(&self) -> Job {
        let parameters = self.parameters.iter();
        Job {
            name: self.name.to_owned(),
            top: self.top.to_owned(),
            parameters: parameters.map(|&(name, value)| (name.into(), value.into())).collect(),
            ..Job::default()
        }
    }

    fn compile(&self, checkout: &Path) -> Result<Loaded> {
        let (files, folders) = (vec![checkout.join(self.file)], self.folders_in(checkout));
        let job = Job { files, folders, ..self.job_without_files() };
        let tools = Tools::shared()?;
        let design = tools.verilate(&job)?;
        if design.ports == self.ports {
            return Loaded::new(&design, tools);
        }
        let list = checkout.join(LIST);
        let touched = File::open(&list).and_then(|file| file.set_modified(SystemTime::now()));
        touched.map_err(Error::io("touch", &list))?;
        Err(Error::Build(format!(
            "the ports of {} have changed since its Rust type was made; run Cargo again, which now makes it anew",
            self.name
        )))
    }
}

/// The checkout whose RTL Cargo does not watch. Only a test build has one.
fn followed_checkout() -> Option<PathBuf> {
    if !cfg!(feature = "edited-rtl") {
        return None;
    }
    // The tests of this module edit a copy.
    let copy = env::var_os("PINFRAME_COPY_OF_CHECKOUT").map(PathBuf::from);
    // A program that has outlived its checkout has only what was linked in.
    copy.or(option_env!("PINFRAME_FOLLOWED").map(PathBuf::from)).filter(|folder| folder.exists())
}
