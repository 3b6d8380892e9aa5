//! Users' Verilog or VHDL, compiled at run time.

use std::path::{Path, PathBuf};

use super::Circuit;
use crate::backend::built::BuildFailure;
use crate::backend::{ghdl, verilator};
use crate::project::{Named, Project, Sources};
use crate::{Error, Result};

/// A design's source files, to be compiled at run time: Verilog and SystemVerilog, or VHDL.
///
/// A project builds as it is. Vendors' primitives that the files lack get pinframe's models, and
/// what only FPGA tools take is repaired on a copy; [`Circuit::notes`] lists both. Lint warnings are
/// not fatal. `#` delays count only in a testbench or a model of a clock.
///
/// Compiled designs are cached by content in `PINFRAME_CACHE`, or else in the user's cache folder.
/// It is safe to share and to delete, and is kept to `PINFRAME_CACHE_MB` megabytes.
///
/// ```
/// use pinframe::device::LedAndKey;
/// use pinframe::sim::{Bench, Source};
/// use pinframe::{Frequency, Time};
///
/// // A folder stands for its files, and its only top is found.
/// let source = Source::default().file("examples/scoreboard/rtl");
/// assert!(source.files().iter().any(|file| file.ends_with("font.hex")));
///
/// let circuit = source.compile()?.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
/// let mut bench = Bench::new(circuit.hold("score", 0x42), LedAndKey::new())?;
/// bench.run_for(Time::ms(1))?;
/// assert_eq!(bench.state()["text"], "00000042");
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Source {
    /// All but the files.
    settings: Sources,
    named: Vec<Named>,
}

impl Default for Source {
    /// Starts with no top named. It will be the one module that no other uses.
    fn default() -> Self {
        Self::new("")
    }
}

impl Source {
    /// Starts with the name of the top module or entity.
    pub fn new(top: &str) -> Self {
        let settings = Sources { top: top.to_owned(), ..Sources::default() };
        Self { settings, named: Vec::new() }
    }

    /// Adds a source file, whose folder is searched as by [`Self::include`]. A folder stands for
    /// those files in and below it that the top needs, and a name that ends in `.f` is a list.
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.named.push(Named::FileOrFolder(path.as_ref().to_owned()));
        self
    }

    /// Adds the files, folders and macros of a list, as simulators take it after `-f`.
    pub fn list(mut self, path: impl AsRef<Path>) -> Self {
        self.named.push(Named::List(path.as_ref().to_owned()));
        self
    }

    /// Adds a folder to search for includes, for memory files, and for modules in files named like them.
    pub fn include(mut self, folder: impl AsRef<Path>) -> Self {
        self.settings.folders.push(folder.as_ref().to_owned());
        self
    }

    /// Defines a macro: `NAME` or `NAME=VALUE`.
    pub fn define(mut self, definition: &str) -> Self {
        self.settings.defines.push(definition.to_owned());
        self
    }

    /// Sets a parameter or a generic of the top to a number or, failing that, a string.
    pub fn parameter(mut self, name: &str, value: impl ToString) -> Self {
        self.settings.parameters.retain(|(earlier, _)| earlier != name);
        self.settings.parameters.push((name.to_owned(), value.to_string()));
        self
    }

    /// The files that a build would read now: lists, sources, includes and memory contents.
    ///
    /// It runs no tool. For sources that cannot be built, it gives all that could be at fault.
    pub fn files(&self) -> Vec<PathBuf> {
        self.gather().map_or_else(|_| Project::suspects(&self.named), |project| project.files())
    }

    /// Runs Verilator and, unless the cache has the result, the C++ compiler. For VHDL it runs GHDL.
    ///
    /// # Errors
    /// [`Error::Io`] if a file cannot be read, [`Error::Input`] if a list is wrong or a file is in doubt, and
    /// [`Error::Build`] if a tool is missing or refuses the design. A program can act on [`Error::MissingModules`]
    /// and [`Error::SeveralTops`]:
    ///
    /// ```
    /// use pinframe::Error;
    /// use pinframe::sim::Source;
    ///
    /// match Source::default().file("rtl/boards").compile() {
    ///     Err(Error::SeveralTops { candidates, .. }) => assert!(candidates.len() > 1),
    ///     other => panic!("{other:?}"),
    /// }
    /// ```
    pub fn compile(&self) -> Result<Circuit, Error> {
        Circuit::compile(&self.gather()?).map_err(|failure| failure.error)
    }

    pub(crate) fn gather(&self) -> Result<Project> {
        Project::gather(&self.settings, &self.named)
    }
}

impl Circuit {
    pub(crate) fn compile(project: &Project) -> Result<Self, BuildFailure> {
        let sources = project.sources()?;
        let mut built = match sources.are_vhdl() {
            true => ghdl::build(&sources, project)?,
            false => verilator::build(&sources, project)?,
        };
        built.notes.splice(..0, sources.notes);
        Ok(Self::new(built))
    }
}
