//! From Verilog to an object file. The build script includes this module too, so the bundled designs
//! and users' designs go through one mechanism; it therefore uses only two other files of the crate.
//!
//! Verilator runs every time, and objects are cached by the C++ that it wrote. That is quick, and unlike a
//! list of dependencies it cannot miss a changed include path or a new file that shadows an old one.

mod compiler;
#[cfg(feature = "rtl")]
mod digest;
mod edges;
mod generated;
mod glue;
mod header;
mod job;
pub mod output;
mod program;
mod short_cuts;
mod traced;

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::{Command, Output, Stdio};

pub use compiler::{Compiler, cache_entry};
#[cfg(feature = "rtl")]
pub use digest::digest_of;
pub use glue::factory_symbol;
pub use job::{Job, whole_decimal};
use program::Program;

use crate::backend::port::Port;

/// Errors here are whole messages for the user.
pub type Result<T> = std::result::Result<T, String>;

/// Names the Verilator program, if it is not the `verilator` on `PATH`.
pub const PROGRAM_VARIABLE: &str = "VERILATOR";
/// Names the folder for compiled objects.
pub const CACHE_VARIABLE: &str = "PINFRAME_CACHE";

/// The names of the folders that work is done in start with this.
pub const WORK_FOLDER_PREFIX: &str = ".pinframe-work";

/// Verilator 5.006 refuses `#0` unless it is told not to mind.
const TIMING: &[&str] = &["--timing", "-Wno-ZERODLY"];

/// An installed Verilator.
pub struct Verilator {
    program: Program,
}

/// A design as C++.
pub struct Verilated {
    /// Its ports, in the order in which the bridge numbers them.
    pub ports: Vec<Port>,
    /// What it was made from.
    pub job: Job,
    /// The name and text of each C++ file.
    sources: Vec<(String, String)>,
    /// Verilator's `_classes.mk`, which names each file to compile on an indented line.
    makefile: String,
    /// What Verilator printed.
    warnings: String,
}

impl Verilator {
    /// The one that `VERILATOR` names, or else the one on `PATH`.
    pub fn find() -> Result<Self> {
        Ok(Self { program: Program::find()? })
    }

    /// Turns `job` into C++, by way of a folder under `scratch`. A failure carries all that Verilator printed.
    pub fn verilate(&self, job: &Job, scratch: &Path) -> Result<Verilated> {
        let (folder, class) = (temporary_folder(scratch)?, job.class());
        let options = [
            &["--cc", "--assert", "--x-initial", "unique", "--x-assign", "unique"][..],
            &["-Wwarn-UNDRIVEN"],
            self.program.speed_options,
            &["--prefix", &class, "--Mdir"],
        ];
        let mut arguments = arguments(job, &options.concat())?;
        arguments.push(folder.path().into());
        // It would undo a flag of the job's that came before it.
        arguments.insert(0, "-O3".into());
        let refused = |printed| format!("Verilator refused {}:\n{printed}", job.top);
        let output = self.program.run(&arguments).map_err(refused)?;
        let mut design = Verilated {
            ports: Vec::new(),
            job: job.clone(),
            sources: sources_in(folder.path())?,
            makefile: read(&folder.path().join(format!("{class}_classes.mk")))?,
            warnings: String::from_utf8_lossy(&output.stderr).into_owned(),
        };
        design.ports = header::ports(&design.code_of(|name| name == format!("{class}.h")));
        Ok(design)
    }

    /// All that Verilator prints while it checks `job`, whether it takes it or not.
    pub fn elaborate(&self, job: &Job) -> Result<String> {
        let output = self.program.run(&arguments(job, &["--lint-only", "-Wwarn-UNDRIVEN"])?);
        Ok(output
            .map_or_else(|printed| printed, |it| String::from_utf8_lossy(&it.stderr).into_owned()))
    }

    /// The text of `job` with its macros expanded, and `` `line `` marks that give each line's origin.
    pub fn preprocess(&self, job: &Job) -> Result<Vec<u8>> {
        Ok(self.program.run(&arguments(job, &["-E"])?)?.stdout)
    }
}

impl Verilated {
    /// Whether anything in it waits for a delay or an event, so that its C++ has coroutines.
    pub fn has_delays(&self) -> bool {
        self.makefile.contains("VM_TIMING = 1")
    }

    /// Whether it needs Verilator's writer of VCD.
    pub fn is_traced(&self) -> bool {
        self.makefile.contains("VM_TRACE = 1")
    }

    /// The text of those files whose names are `wanted`.
    fn code_of(&self, wanted: impl Fn(&str) -> bool) -> String {
        self.sources.iter().filter(|(name, _)| wanted(name)).map(|(_, code)| &**code).collect()
    }
}

fn arguments(job: &Job, options: &[&str]) -> Result<Vec<OsString>> {
    // Lint is the gate's business; other people's code only has to run.
    let mut arguments = ["-Wno-fatal", "-Wno-lint", "-Wno-style"].map(OsString::from).to_vec();
    arguments.extend(job.arguments()?);
    let timing = if job.timing { TIMING } else { &["--no-timing"] };
    // The bench counts picoseconds.
    let times = ["--timescale", "1ns/1ps", "--timescale-override", "/1ps"];
    arguments.extend(
        [timing, &times, &["--top-module", &job.top], options].concat().iter().map(OsString::from),
    );
    Ok(arguments)
}

/// Runs a tool; its failure is all that it printed.
fn run(command: &mut Command) -> Result<Output> {
    let output = output_of(command)?;
    checked(command.get_program(), output)
}

fn output_of(command: &mut Command) -> Result<Output> {
    let output = command.stdin(Stdio::null()).output();
    output.map_err(|why| format!("cannot run {:?}: {why}", command.get_program()))
}

fn checked(program: &OsStr, output: Output) -> Result<Output> {
    if output.status.success() {
        return Ok(output);
    }
    let printed = String::from_utf8_lossy(&output.stderr);
    Err(if printed.trim().is_empty() {
        format!("{program:?} ended with {}", output.status)
    } else {
        printed.trim_end().to_owned()
    })
}

fn read(path: &Path) -> Result<String> {
    let bytes =
        std::fs::read(path).map_err(|why| format!("cannot read {}: {why}", path.display()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The name and text of each C++ file in `folder`, in order of name.
fn sources_in(folder: &Path) -> Result<Vec<(String, String)>> {
    let entries = std::fs::read_dir(folder)
        .map_err(|why| format!("cannot read {}: {why}", folder.display()))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "h" || ending == "cpp"));
    paths.sort();
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    paths.iter().map(|path| Ok((name(path), read(path)?))).collect()
}

/// A folder of its own for each piece of work, so that parallel runs never meet.
fn temporary_folder(parent: &Path) -> Result<tempfile::TempDir> {
    let create = |()| tempfile::TempDir::with_prefix_in(WORK_FOLDER_PREFIX, parent);
    std::fs::create_dir_all(parent).and_then(create).map_err(|why| {
        format!(
            "cannot write in {}: {why}; set {CACHE_VARIABLE} to a folder that you can write in",
            parent.display()
        )
    })
}
