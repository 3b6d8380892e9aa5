//! Running other programs.

use std::env;
use std::process::{Command, Output, Stdio};

use crate::Result;

/// How a program ended.
pub struct Finished {
    pub succeeded: bool,
    /// A signal ended it.
    pub crashed: bool,
    /// Its standard output, then its standard error.
    pub output: String,
}

/// Runs a program to its end. Only one that cannot start is an error.
pub fn attempt(command: &mut Command) -> Result<Finished> {
    let program = command.get_program().to_owned();
    let Output { status, stdout, stderr } =
        command.stdin(Stdio::null()).output().map_err(|why| {
            format!("cannot run {program:?}: {why}; `make gate` installs what is missing")
        })?;
    let mut output = String::from_utf8_lossy(&[stdout, stderr].concat()).trim_end().to_owned();
    let crashed = status.code().is_none();
    if crashed {
        output += &format!("\n{program:?} ended with {status}");
    }
    Ok(Finished { succeeded: status.success(), crashed, output })
}

/// Runs a program and returns its output. If it fails, the error is `complaint` and then its output.
pub fn run(command: &mut Command, complaint: &str) -> Result<String> {
    let Finished { succeeded, output, .. } = attempt(command)?;
    if succeeded { Ok(output) } else { Err(format!("{complaint}\n{output}")) }
}

/// The Verilator that pinframe itself would use.
pub fn verilator() -> Command {
    match env::var_os("VERILATOR") {
        Some(program) if !program.is_empty() => Command::new(program),
        _ => Command::new("verilator"),
    }
}
