//! The `pinframe` command line, for a program that adds displays of its own.

mod args;
mod console;
mod flags;
mod gate;
mod interrupt;
mod list;
mod live;
mod play;
mod project;
#[cfg(feature = "rtl")]
mod render;
mod sketch;
mod terminal;
mod test;

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::Result;
use crate::device::Device;
use crate::run::{Catalog, suite};
use args::{Action, CommandLine};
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
    match run(CommandLine::parse().action, &Catalog::with(extra)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(FAILED),
        Err(error) => {
            console::remark(&format!("error: {error}"));
            ExitCode::from(COULD_NOT_RUN)
        }
    }
}

/// Returns whether everything passed.
fn run(action: Action, catalog: &Catalog) -> Result<bool> {
    match action {
        Action::List { device, json } => list::run(catalog, device.as_deref(), json).map(|()| true),
        Action::Decode(flags) => {
            let as_json = flags.results.json;
            play::run(flags.into_spec(), as_json, catalog)
        }
        Action::Sim(flags) => {
            let (as_json, run) =
                (flags.results.json, if flags.design.live { live::run } else { play::run });
            run(flags.into_spec(), as_json, catalog)
        }
        Action::Test(flags) => test::run(&flags, catalog),
        Action::Init(flags) => project::init(flags, catalog).map(|()| true),
        Action::Rtl { module, output } => project::write_rtl(&module, &output).map(|()| true),
        Action::Gate(flags) => gate::run(&flags, catalog),
        Action::Sketch { picture } => {
            console::print(&sketch::sketch(&crate::Frame::open(picture)?)).map(|()| true)
        }
        Action::Job => {
            interrupt::remove_unfinished_files_first();
            suite::do_job(catalog, Terminal::new(false)).map(|()| true)
        }
        #[cfg(feature = "rtl")]
        Action::Render(flags) => render::run(&flags, catalog),
        #[cfg(feature = "rtl")]
        Action::Hex { image, output } => render::hex(&image, output.as_deref()).map(|()| true),
        #[cfg(not(feature = "rtl"))]
        Action::Render(_) | Action::Hex { .. } => Err(crate::run::no_bundled_designs()),
        Action::Completions { shell } => {
            let mut script = Vec::new();
            // Another crate's program has a name of its own.
            let program = PathBuf::from(std::env::args_os().next().unwrap_or_default());
            let name = program.file_stem().map_or("pinframe".into(), OsStr::to_string_lossy);
            clap_complete::generate(shell, &mut CommandLine::command(), name, &mut script);
            console::print(&String::from_utf8_lossy(&script)).map(|()| true)
        }
    }
}
