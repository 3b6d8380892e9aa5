//! Verilator, the C++ compiler and the cache, for designs that are compiled at run time.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use sha2::{Digest, Sha256};

use super::bridge::Factory;
use super::toolchain::{
    self, CACHE_VARIABLE, Compiler, Job, ToolResult, Verilated, Verilator, cache_entry,
};
use crate::hdl::verilog::{bytes_from_text, with_spaces};
use crate::output::write_whole;
use crate::project::Sources;
use crate::{Error, Result};

pub(crate) struct Tools {
    pub(crate) cache: PathBuf,
    pub(crate) verilator: Verilator,
    compiler: OnceLock<ToolResult<Compiler>>,
}

impl Tools {
    /// They are looked for once in a process.
    pub(crate) fn shared() -> Result<&'static Self> {
        static FOUND: OnceLock<Tools> = OnceLock::new();
        if let Some(tools) = FOUND.get() {
            return Ok(tools);
        }
        let (cache, verilator) = (cache_folder()?, Verilator::find().map_err(Error::Build)?);
        Ok(FOUND.get_or_init(|| Self { cache, verilator, compiler: OnceLock::new() }))
    }

    /// The first call takes as long as a run of Verilator.
    pub(crate) fn compiler(&self) -> Result<&Compiler> {
        let find = || {
            let mut build = cc::Build::new();
            build.target(env!("PINFRAME_TARGET")).host(env!("PINFRAME_TARGET"));
            build.cargo_metadata(false).emit_rerun_if_env_changed(false);
            Compiler::new(build, &self.verilator, &self.cache)
        };
        self.compiler.get_or_init(find).as_ref().map_err(|why| Error::Build(why.clone()))
    }

    pub(crate) fn job(sources: &Sources) -> Job {
        let Sources { top, files, defines, parameters, .. } = sources.clone();
        let (name, folders) = ("design".to_owned(), sources.all_folders());
        Job { name, top, files, folders, defines, parameters, ..Job::default() }
    }

    /// `job` with `text` in place of its Verilog.
    pub(crate) fn with_text(&self, job: &Job, text: &str) -> Result<Job> {
        let mut job = job.clone();
        job.files.retain(|file| is_configuration(file));
        job.files.push(self.store("repaired", bytes_from_text(text), "sv")?);
        Ok(job)
    }

    /// Puts generated Verilog in the cache. Verilator writes its path into the C++, so the same text always gets
    /// the same path.
    pub(crate) fn store(
        &self,
        kind: &str,
        text: impl AsRef<[u8]>,
        ending: &str,
    ) -> Result<PathBuf> {
        let path = cache_entry(&self.cache, kind, Sha256::new_with_prefix(&text), ending);
        write_whole(&path, text.as_ref()).map_err(|why| Error::Build(why.to_string()))?;
        Ok(path)
    }

    /// A failure carries all that Verilator printed.
    pub(crate) fn verilate(&self, job: &Job) -> Result<Verilated> {
        self.verilator.verilate(job, &self.cache).map_err(|it| Error::Build(with_spaces(&it)))
    }

    /// Compiles `design`, and loads it into this process.
    pub(crate) fn load(&self, design: &Verilated) -> Result<Factory> {
        let library = link(self.compiler()?, design).map_err(Error::Build)?;
        Factory::load(&library, &toolchain::factory_symbol(&design.job))
    }
}

/// Whether it holds settings for Verilator, which cannot be joined with Verilog.
pub(crate) fn is_configuration(file: &Path) -> bool {
    file.extension().is_some_and(|ending| ending == "vlt")
}

fn cache_folder() -> Result<PathBuf> {
    let chosen =
        std::env::var_os(CACHE_VARIABLE).filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = chosen.or_else(|| Some(dirs::cache_dir()?.join("pinframe")));
    let folder = folder
        .ok_or_else(|| Error::Build(format!("there is no cache folder; set {CACHE_VARIABLE}")))?;
    std::path::absolute(&folder).map_err(Error::io("find", &folder))
}

/// A shared library with the design and a runtime of its own.
fn link(compiler: &Compiler, design: &Verilated) -> ToolResult<PathBuf> {
    let (runtime, object) = std::thread::scope(|scope| {
        let runtime = scope.spawn(|| {
            let writer = design.is_traced().then(|| compiler.vcd_writer());
            writer.into_iter().chain([compiler.runtime()]).collect::<ToolResult<Vec<_>>>()
        });
        let object = compiler.design(design);
        (runtime.join().expect("compiling does not panic"), object)
    });
    let (runtime, object) = (runtime?, object?);
    compiler.cached(object.with_extension(std::env::consts::DLL_EXTENSION), |command, _| {
        command.args(["-shared", "-pthread"]).arg(&object).args(&runtime);
        command.args(compiler.runtime_library().map(|name| format!("-l{name}")));
        Ok(())
    })
}
