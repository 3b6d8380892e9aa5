//! Users' Verilog, compiled at run time.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use super::tools::Tools;
use super::verilator::Job;
use super::{Circuit, assemble};
use crate::{Error, Result};

/// Verilog or SystemVerilog files with a top module, to be compiled at run time.
///
/// Lint warnings are not fatal. `#` delays count only in a testbench or a model of a clock.
/// Compiled designs are cached by content in
/// `PINFRAME_CACHE`, or else in the user's cache folder; it is safe to share and to delete.
#[derive(Clone, Debug)]
#[must_use]
pub struct Source(Job);

impl Source {
    /// Starts with the name of the top module.
    pub fn new(top: &str) -> Self {
        Self(Job { name: "design".to_owned(), top: top.to_owned(), ..Job::default() })
    }

    /// Adds a source file. Its folder is searched as by [`Self::include`].
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.0.files.push(path.as_ref().to_owned());
        self
    }

    /// Adds a folder to search for includes, for `$readmem` files, and for modules in files named like them.
    pub fn include(mut self, folder: impl AsRef<Path>) -> Self {
        self.0.folders.push(folder.as_ref().to_owned());
        self
    }

    /// Defines a macro: `NAME` or `NAME=VALUE`.
    pub fn define(mut self, definition: &str) -> Self {
        self.0.defines.push(definition.to_owned());
        self
    }

    /// Sets a parameter of the top module to a Verilog number or, failing that, a string.
    pub fn parameter(mut self, name: &str, value: impl ToString) -> Self {
        self.0.parameters.retain(|(earlier, _)| earlier != name);
        self.0.parameters.push((name.to_owned(), value.to_string()));
        self
    }

    /// Runs Verilator and, unless the cache has the result, the C++ compiler.
    pub fn compile(&self) -> Result<Circuit> {
        let job = self.checked_job()?;
        let tools = Tools::shared()?;
        let design = tools.verilator.verilate(&job, &tools.cache).map_err(Error::Build)?;
        assemble::circuit(&job, design, tools)
    }

    /// The job with each file's folder added, once all are known to exist.
    fn checked_job(&self) -> Result<Job> {
        let mut job = self.0.clone();
        if job.files.is_empty() {
            return Err(Error::Input(format!(
                "name the file that holds {} with Source::file",
                job.top
            )));
        }
        for folder in &job.folders {
            fs::read_dir(folder).map_err(Error::io("search", folder))?;
        }
        for file in &job.files {
            if !fs::metadata(file).map_err(Error::io("read", file))?.is_file() {
                return Err(Error::Input(format!(
                    "{} is not a file; name the Verilog files themselves",
                    file.display()
                )));
            }
            refuse_utf16(file)?;
            let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty());
            job.folders
                .extend(folder.map(Path::to_owned).filter(|folder| !job.folders.contains(folder)));
        }
        Ok(job)
    }
}

/// Verilator would find no module in it, and not say why.
fn refuse_utf16(path: &Path) -> Result<()> {
    let mut start = Vec::new();
    File::open(path)
        .and_then(|file| file.take(2).read_to_end(&mut start))
        .map_err(Error::io("read", path))?;
    if matches!(start[..], [0xFF, 0xFE] | [0xFE, 0xFF] | [0, _] | [_, 0]) {
        return Err(Error::Input(format!(
            "{} is UTF-16 or not text; save it as UTF-8",
            path.display()
        )));
    }
    Ok(())
}
