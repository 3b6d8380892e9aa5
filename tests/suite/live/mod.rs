//! The live page: its server by itself, and the page in a browser.

mod browser;
pub mod client;
mod controls;
mod editing;
mod page;
mod server;
mod tracing;

use std::process::Command;

use crate::cli::Folder;
use browser::Browser;
use client::Live;

const SCOREBOARD: &str = "sim examples/scoreboard/rtl/scoreboard.sv --top scoreboard \
                          --device led-and-key --clock clk=12MHz --reset rst_n=0";

/// The page of a running design, in a browser.
fn open(folder: &Folder, words: &str) -> (Live, Browser) {
    let live = start(folder, words);
    let browser = Browser::open(&live.url, &folder.path(""));
    browser.wait_for_text("#phase", "running");
    (live, browser)
}

fn start(folder: &Folder, words: &str) -> Live {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pinframe"));
    Live::start(command.args(words.split_whitespace()).current_dir(folder.path("")))
}
