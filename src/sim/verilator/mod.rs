//! From Verilog to an object file. The build script includes this module too, so the bundled designs
//! and users' designs go through one mechanism; it therefore uses nothing else of the crate.
//!
//! Verilator runs every time, and objects are cached by the C++ that it wrote. That is quick, and unlike a
//! list of dependencies it cannot miss a changed include path or a new file that shadows an old one.

mod compiler;
mod glue;
mod header;
mod job;
pub mod output;

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub use compiler::Compiler;
pub use glue::factory_symbol;
pub use header::{Direction, Port};
pub use job::Job;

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

const INSTALL: &str = if cfg!(target_os = "macos") {
    "brew install verilator"
} else {
    "sudo apt-get install verilator"
};

/// An installed Verilator.
pub struct Verilator {
    program: PathBuf,
    include: PathBuf,
}

/// A design as C++.
pub struct Verilated {
    /// Its ports, in the order in which the bridge numbers them.
    pub ports: Vec<Port>,
    folder: tempfile::TempDir,
    glue: String,
    /// What Verilator printed.
    warnings: String,
}

impl Verilator {
    /// Finds Verilator. It never reads `--version`, which some packages leave empty.
    pub fn find() -> Result<Self> {
        let chosen = std::env::var_os(PROGRAM_VARIABLE).filter(|name| !name.is_empty());
        let program = PathBuf::from(chosen.unwrap_or_else(|| "verilator".into()));
        let answer = Command::new(&program)
            .args(["--getenv", "VERILATOR_ROOT"])
            .stdin(Stdio::null())
            .output();
        let root =
            answer.map(|answer| PathBuf::from(String::from_utf8_lossy(&answer.stdout).trim()));
        match root.map(|root| root.join("include")) {
            // This header came with version 5.
            Ok(include) if include.join("verilated_timing.h").is_file() => {
                Ok(Self { program, include })
            }
            _ => Err(format!(
                "Verilator 5 was not found as {program:?}: run `{INSTALL}`, or set {PROGRAM_VARIABLE} to its path"
            )),
        }
    }

    /// Turns `job` into C++ in a new folder under `scratch`. A failure carries all that Verilator said.
    pub fn verilate(&self, job: &Job, scratch: &Path) -> Result<Verilated> {
        let folder = temporary_folder(scratch)?;
        let mut command = self.command(job)?;
        command.args(["--cc", "--assert", "-O3", "--x-initial", "unique", "--x-assign", "unique"]);
        command.args(if job.timing { TIMING } else { &["--no-timing"] }).arg("-Wwarn-UNDRIVEN");
        // The bench counts picoseconds.
        command.args(["--timescale", "1ns/1ps", "--timescale-override", "/1ps"]);
        command
            .args(["--top-module", &job.top, "--prefix", &job.class()])
            .arg("--Mdir")
            .arg(folder.path());
        let output = run(&mut command)
            .map_err(|printed| format!("Verilator refused {}:\n{printed}", job.top))?;
        let warnings = String::from_utf8_lossy(&output.stderr).into_owned();
        let ports = header::ports(&read(&folder.path().join(format!("{}.h", job.class())))?);
        let file_lists = read(&folder.path().join(format!("{}_classes.mk", job.class())))?;
        let model = read(&folder.path().join(format!("{}.cpp", job.class())))?;
        Ok(Verilated {
            glue: glue::write(job, &ports, &file_lists, &model),
            ports,
            folder,
            warnings,
        })
    }

    fn command(&self, job: &Job) -> Result<Command> {
        let mut command = Command::new(&self.program);
        // Lint is the gate's business; other people's code only has to run.
        command.args(["-Wno-fatal", "-Wno-lint", "-Wno-style"]).args(job.arguments()?);
        Ok(command)
    }

    /// The text of `job` with its macros expanded, and `` `line `` marks that give each line's origin.
    #[allow(dead_code, reason = "the build script has no use for it")]
    pub fn preprocess(&self, job: &Job) -> Result<Vec<u8>> {
        Ok(run(self.command(job)?.arg("-E"))?.stdout)
    }
}

/// Runs a tool; its failure is all that it said.
fn run(command: &mut Command) -> Result<Output> {
    let program = command.get_program().to_owned();
    let output = command
        .stdin(Stdio::null())
        .output()
        .map_err(|why| format!("cannot run {program:?}: {why}"))?;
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

/// A folder of its own for each piece of work, so that parallel runs never meet.
pub fn temporary_folder(parent: &Path) -> Result<tempfile::TempDir> {
    let create = |()| tempfile::TempDir::with_prefix_in(WORK_FOLDER_PREFIX, parent);
    std::fs::create_dir_all(parent).and_then(create).map_err(|why| {
        format!(
            "cannot write in {}: {why}; set {CACHE_VARIABLE} to a folder that you can write in",
            parent.display()
        )
    })
}
