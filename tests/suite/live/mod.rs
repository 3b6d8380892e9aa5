//! The live page: its server by itself, and the page in a browser.

mod browser;
mod client;
mod page;
mod server;

use std::process::Command;

use crate::cli::Folder;
use client::Live;

const SCOREBOARD: &str = "sim examples/scoreboard/rtl/scoreboard.sv --top scoreboard \
                          --device led-and-key --clock clk=12MHz --reset rst_n=0";

fn start(folder: &Folder, words: &str) -> Live {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pinframe"));
    Live::start(command.args(words.split_whitespace()).current_dir(folder.path("")))
}
