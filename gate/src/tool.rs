//! Running other programs.

use std::fmt::Display;
use std::process::{Command, Output, Stdio};

use pinframe::check::{find_program, run_yosys};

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

/// The one of this name that pinframe itself would use.
pub fn program(name: &str) -> Result<Command> {
    find_program(name).map(Command::new).map_err(|why| why.to_string())
}

/// Runs `commands`, which work on `subject`, and returns the log. That and the script stay in `folder`.
pub fn yosys(commands: &str, folder: &str, subject: &str) -> Result<String> {
    run_yosys(commands, folder.as_ref()).map_err(about(subject))
}

/// For `map_err`, on an error of the library.
pub fn about<E: Display>(subject: &str) -> impl FnOnce(E) -> String {
    move |why| format!("In {subject}: {why}")
}
