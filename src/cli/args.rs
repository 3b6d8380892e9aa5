//! The commands. The flags of those that play a scenario are in `scenario::flags`.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::test::Test;
use crate::scenario::flags::{Decode, Render, Sim};

/// Shows what a small display would show, from its pins alone, and checks its datasheet's rules.
#[derive(Parser)]
#[command(name = "pinframe", version)]
#[command(
    after_help = "Exit status: 0 passed, 1 an error finding or a picture mismatch, 2 could not run."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// List the bundled designs, and the devices with their pins, options and rules
    List {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Simulate bundled designs into PNGs
    Render(Box<Render>),
    /// Decode a VCD, FST, sigrok .sr or CSV capture
    Decode(Box<Decode>),
    /// Simulate your own Verilog or SystemVerilog
    Sim(Box<Sim>),
    /// Run the tests of pinframe.toml
    Test(Test),
    /// Turn a picture into the hex file that preloads the OLED's frame buffer
    Hex {
        /// A PNG, JPEG, BMP or GIF of any size
        image: PathBuf,
        /// Where the hex file goes [default: standard output]
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}
