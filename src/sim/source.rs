//! Users' Verilog, compiled at run time.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use sha2::{Digest, Sha256};

use super::bridge::Factory;
use super::verilator::{self, CACHE_VARIABLE, Compiler, Direction, Job, Verilated, Verilator};
use super::{Circuit, pads};
use crate::output::write_whole;
use crate::{Error, Result};

/// Verilog or SystemVerilog files with a top module, to be compiled at run time.
///
/// Lint warnings are not fatal, and `#` delays are ignored. Compiled designs are cached by content in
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
        let Tools { cache, verilator, compiler } = Tools::shared()?;
        let mut design = verilator.verilate(&job, cache).map_err(Error::Build)?;
        if design.ports.iter().any(|port| port.direction == Direction::Inout) {
            design = verilator
                .verilate(&with_pads(&job, &design, compiler)?, cache)
                .map_err(Error::Build)?;
        }
        let library = link(compiler, &design).map_err(Error::Build)?;
        let factory = Factory::load(&library, &verilator::factory_symbol(&job))?;
        let mut circuit = Circuit::new(&job.top, factory, &design.ports);
        pads::attach(&mut circuit);
        circuit.data_folders =
            job.folders.iter().map(|folder| folder.to_string_lossy().into_owned()).collect();
        Ok(circuit)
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

struct Tools {
    cache: PathBuf,
    verilator: Verilator,
    compiler: Compiler,
}

impl Tools {
    /// They are looked for once in a process.
    fn shared() -> Result<&'static Self> {
        static FOUND: OnceLock<Tools> = OnceLock::new();
        if let Some(tools) = FOUND.get() {
            return Ok(tools);
        }
        let (cache, verilator) = (cache_folder()?, Verilator::find().map_err(Error::Build)?);
        let mut build = cc::Build::new();
        build.target(env!("PINFRAME_TARGET")).host(env!("PINFRAME_TARGET"));
        build.cargo_metadata(false).emit_rerun_if_env_changed(false);
        let compiler = Compiler::new(build, &verilator, &cache).map_err(Error::Build)?;
        Ok(FOUND.get_or_init(|| Self { cache, verilator, compiler }))
    }
}

fn cache_folder() -> Result<PathBuf> {
    let chosen =
        std::env::var_os(CACHE_VARIABLE).filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = chosen.or_else(|| Some(dirs::cache_dir()?.join("pinframe")));
    let folder = folder
        .ok_or_else(|| Error::Build(format!("there is no cache folder; set {CACHE_VARIABLE}")))?;
    std::path::absolute(&folder).map_err(Error::io("find", &folder))
}

fn with_pads(job: &Job, design: &Verilated, compiler: &Compiler) -> Result<Job> {
    let wrapper = pads::wrapper(job, &design.ports).map_err(Error::Build)?;
    // Verilator writes this path into the C++, so it must be the same each time.
    let path = compiler.entry("pads", Sha256::new_with_prefix(&wrapper), "v");
    write_whole(&path, wrapper.as_bytes())?;
    let files = job.files.iter().cloned().chain([path]).collect();
    Ok(Job { top: pads::TOP.to_owned(), files, parameters: Vec::new(), ..job.clone() })
}

/// A shared library with the design and a runtime of its own.
fn link(compiler: &Compiler, design: &Verilated) -> verilator::Result<PathBuf> {
    let (runtime, object) = std::thread::scope(|scope| {
        let runtime = scope.spawn(|| compiler.runtime());
        let object = compiler.design(design);
        (runtime.join().expect("compiling does not panic"), object)
    });
    let (runtime, object) = (runtime?, object?);
    compiler.cached(object.with_extension(std::env::consts::DLL_EXTENSION), |command, _| {
        command.args(["-shared", "-pthread"]).args([&object, &runtime]);
        Ok(())
    })
}
