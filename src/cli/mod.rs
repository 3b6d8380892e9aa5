//! The `pinframe` command line, for a program that adds displays of its own.

mod args;
mod console;
mod list;
mod live;
#[cfg(feature = "rtl")]
mod render;
mod report;
mod terminal;
mod test;

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use crate::Result;
use crate::device::Device;
use crate::scenario::suite::Kind;
use crate::scenario::{Devices, Subject, capture, simulation};
use args::{Arguments, Command};
use console::{COULD_NOT_RUN, FAILED};
use terminal::Terminal;

/// Runs the command that this process was given, as the `pinframe` program does.
pub fn main() -> ExitCode {
    main_with(Vec::new())
}

/// As [`main`], with `extra` devices for `--device` and `pinframe list`.
///
/// One that has the name of a built-in device takes its place. The exit status is 0 if the run
/// passed, 1 if it failed, and 2 if it could not run. Wrong arguments and `--help` end the process.
///
/// ```no_run
/// # use pinframe::device::LedAndKey as MyDisplay;
/// fn main() -> std::process::ExitCode {
///     pinframe::cli::main_with(vec![Box::new(MyDisplay::new())])
/// }
/// ```
pub fn main_with(extra: Vec<Box<dyn Device>>) -> ExitCode {
    match run(&Arguments::command().get_matches(), &Devices::with(extra)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(FAILED),
        Err(error) => {
            console::remark(&format!("error: {error}"));
            ExitCode::from(COULD_NOT_RUN)
        }
    }
}

/// Returns whether everything passed.
fn run(matches: &ArgMatches, devices: &Devices) -> Result<bool> {
    let arguments = Arguments::from_arg_matches(matches).unwrap_or_else(|why| why.exit());
    let (_, typed) = matches.subcommand().expect("a command is required");
    match arguments.command {
        Command::List { json } => list::run(devices, json).map(|()| true),
        Command::Decode(flags) => {
            let verdict = capture::play(&flags, devices, Terminal::new(&flags.common))?;
            report::announce(&verdict, &flags.common)
        }
        Command::Sim(flags) if flags.live => live::run(&Subject::of_sim(&flags, devices)?, Kind::Sim, typed),
Command::Sim(flags) => {
            let verdict = simulation::play(&flags, devices, Terminal::new(&flags.common))?;
            report::announce(&verdict, &flags.common)
        }
        Command::Test(flags) => test::run(&flags),
        #[cfg(feature = "rtl")]
        Command::Render(flags) if flags.live => live::run(&crate::scenario::bundled::subject(&flags, devices)?, Kind::Render, typed),
#[cfg(feature = "rtl")]
Command::Render(flags) => render::run(&flags, devices),
        #[cfg(feature = "rtl")]
        Command::Hex { image, output } => render::hex(&image, output.as_deref()).map(|()| true),
        #[cfg(not(feature = "rtl"))]
        Command::Render(_) | Command::Hex { .. } => Err(crate::Error::Input(
            "this pinframe was built without the bundled designs; install it with the default features"
                .to_owned(),
        )),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            // Another crate's program has a name of its own.
            let program = PathBuf::from(std::env::args_os().next().unwrap_or_default());
            let name = program.file_stem().map_or("pinframe".into(), OsStr::to_string_lossy);
            clap_complete::generate(shell, &mut Arguments::command(), name, &mut script);
            console::print(&String::from_utf8_lossy(&script)).map(|()| true)
        }
    }
}
