//! Finds Verilator, and runs it.
//!
//! `verilator` is a Perl script that starts `verilator_bin`, and with Perl a short run of a cached design
//! takes 2.5 times as long. So the binary is started directly, as Verilator's own CMake package does.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use super::header;
use super::job::Job;
use super::system::{ToolResult, checked, output_of, read, sources_in, temporary_folder};
use super::verilated::Verilated;

/// Names the Verilator program, if it is not the `verilator` on `PATH`.
pub const PROGRAM_VARIABLE: &str = "VERILATOR";
/// Verilator 5.006 refuses `#0` unless it is told not to mind.
const TIMING: &[&str] = &["--timing", "-Wno-ZERODLY"];

const INSTALL: &str = if cfg!(target_os = "macos") {
    "brew install verilator"
} else {
    "sudo apt-get install verilator"
};
/// With one of these set, the script starts another binary than the one beside it.
const SCRIPT_VARIABLES: [&str; 2] = ["VERILATOR_ROOT", "VERILATOR_BIN"];
const SIGSEGV: i32 = 11;

/// An installed Verilator.
pub struct Verilator {
    /// What the user would type.
    command: PathBuf,
    /// What that command starts, if it is known to do no more.
    binary: Option<PathBuf>,
    /// The folder of Verilator's C++ runtime.
    pub(super) include: PathBuf,
    speed_options: &'static [&'static str],
}

impl Verilator {
    /// The one that `VERILATOR` names, or else the one on `PATH`. It never reads `--version`, which some packages
    /// leave empty.
    pub fn find() -> ToolResult<Self> {
        let chosen = env::var_os(PROGRAM_VARIABLE).filter(|name| !name.is_empty());
        let command = PathBuf::from(chosen.unwrap_or_else(|| "verilator".into()));
        let (binary, include) = binary_behind(&command).unzip();
        let include = include.or_else(|| include_folder(&command)).ok_or_else(|| {
            format!(
                "Verilator 5 was not found as {command:?}: run `{INSTALL}`, or set {PROGRAM_VARIABLE} to its path"
            )
        })?;
        Ok(Self { command, binary, speed_options: speed_options(&include), include })
    }

    /// Turns `job` into C++, by way of a folder under `scratch`. A failure carries all that Verilator printed.
    pub fn verilate(&self, job: &Job, scratch: &Path) -> ToolResult<Verilated> {
        let (folder, class) = (temporary_folder(scratch)?, job.class());
        let options = [
            &["--cc", "--assert", "--x-initial", "unique", "--x-assign", "unique"][..],
            &["-Wwarn-UNDRIVEN"],
            self.speed_options,
            &["--prefix", &class, "--Mdir"],
        ];
        let mut arguments = arguments(job, &options.concat())?;
        arguments.push(folder.path().into());
        // It would undo a flag of the job's that came before it.
        arguments.insert(0, "-O3".into());
        let refused = |printed| format!("Verilator refused {}:\n{printed}", job.top);
        let output = self.run(&arguments).map_err(refused)?;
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
    pub fn elaborate(&self, job: &Job) -> ToolResult<String> {
        let output = self.run(&arguments(job, &["--lint-only", "-Wwarn-UNDRIVEN"])?);
        Ok(output
            .map_or_else(|printed| printed, |it| String::from_utf8_lossy(&it.stderr).into_owned()))
    }

    /// The text of `job` with its macros expanded, and `` `line `` marks that give each line's origin.
    pub fn preprocess(&self, job: &Job) -> ToolResult<Vec<u8>> {
        Ok(self.run(&arguments(job, &["-E"])?)?.stdout)
    }

    /// A failure is all that Verilator printed.
    fn run(&self, arguments: &[OsString]) -> ToolResult<Output> {
        if let Some(binary) = &self.binary {
            let output = output_of(Command::new(binary).args(arguments))?;
            // A deeply nested design overflows the stack, whose limit only the script lifts.
            if output.status.signal() != Some(SIGSEGV) {
                return checked(binary.as_os_str(), output);
            }
        }
        checked(self.command.as_os_str(), output_of(Command::new(&self.command).args(arguments))?)
    }
}

fn arguments(job: &Job, options: &[&str]) -> ToolResult<Vec<OsString>> {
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

/// From 5.050 on, a `case` can become a search through a list, item by item. Without that, the VGA example
/// runs 1.2 times as fast. Verilators that lack the search do not know the option.
fn speed_options(include: &Path) -> &'static [&'static str] {
    let functions = fs::read_to_string(include.join("verilated_funcs.h")).unwrap_or_default();
    if functions.contains("VL_MATCHMASKED") { &["-fno-case-decoder"] } else { &[] }
}

/// The binary and the runtime's folder, if `command` is Verilator's own script and not a user's wrapper.
fn binary_behind(command: &Path) -> Option<(PathBuf, PathBuf)> {
    if SCRIPT_VARIABLES.iter().any(|name| env::var_os(name).is_some()) {
        return None;
    }
    let script = which::which(command).ok()?.canonicalize().ok()?;
    let text = fs::read_to_string(&script).ok()?;
    if !text.lines().next()?.contains("perl") || !text.contains("sub verilator_bin") {
        return None;
    }
    let binary = script.with_file_name("verilator_bin");
    let include = include_folder(&binary)?;
    // The binary knows only where it was first installed. If it has been moved since, the script corrects that.
    let installation = script.parent()?.parent()?;
    include.canonicalize().ok()?.starts_with(installation).then_some((binary, include))
}

/// `None` if `program` is not Verilator 5 or later.
fn include_folder(program: &Path) -> Option<PathBuf> {
    let mut command = Command::new(program);
    let answer = command.args(["--getenv", "VERILATOR_ROOT"]).stdin(Stdio::null()).output().ok()?;
    let include = Path::new(String::from_utf8_lossy(&answer.stdout).trim()).join("include");
    // This header came with version 5.
    include.join("verilated_timing.h").is_file().then_some(include)
}
