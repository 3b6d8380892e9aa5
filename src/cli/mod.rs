//! The command line: argument parsing and printing.

mod args;
mod console;
mod decode;
mod interrupt;
mod list;
mod recorder;
#[cfg(feature = "rtl")]
mod render;
#[cfg(feature = "rtl")]
mod sample;
#[cfg(feature = "rtl")]
mod scenes;
mod simulate;
mod verdict;
mod watchdog;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::Result;
use args::{Arguments, Command};

const FAILED: u8 = 1;
const COULD_NOT_RUN: u8 = 2;

/// Runs the command that this process was given.
pub fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(FAILED),
        Err(error) => {
            console::remark(&format!("error: {error}"));
            ExitCode::from(COULD_NOT_RUN)
        }
    }
}

/// Returns whether everything passed.
fn run(command: Command) -> Result<bool> {
    match command {
        Command::List { json } => list::run(json).map(|()| true),
        Command::Decode(arguments) => decode::run(&arguments),
        Command::Sim(arguments) => simulate::run(&arguments),
        #[cfg(feature = "rtl")]
        Command::Render(arguments) => render::run(&arguments),
        #[cfg(feature = "rtl")]
        Command::Hex { image, output } => render::hex(&image, output.as_deref()).map(|()| true),
        #[cfg(not(feature = "rtl"))]
        Command::Render(_) | Command::Hex { .. } => Err(crate::Error::Input(
            "this pinframe was built without the bundled designs; install it with the default features"
                .to_owned(),
        )),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "pinframe", &mut script);
            console::print(&String::from_utf8_lossy(&script)).map(|()| true)
        }
    }
}
