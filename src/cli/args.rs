//! The commands. The flags of those that play a run are in `flags`.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::flags::{DecodeFlags, RenderFlags, SimFlags};
use super::gate::GateFlags;
use super::project::InitFlags;
use super::test::TestFlags;
use crate::run::suite::JOB_COMMAND;

/// Shows what a small display would show, from its pins alone, and checks its datasheet's rules.
#[derive(Parser)]
#[command(name = "pinframe", version)]
#[command(
    after_help = "Exit status: 0 passed, 1 an error finding or a picture mismatch, 2 could not run."
)]
pub(super) struct CommandLine {
    #[command(subcommand)]
    pub(super) action: Action,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub(super) enum Action {
    /// List the bundled designs, and the devices with their pins, options and rules
    List {
        /// Only this device
        device: Option<String>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Simulate bundled designs into PNGs
    Render(Box<RenderFlags>),
    /// Decode a VCD, FST, sigrok .sr or CSV capture
    Decode(Box<DecodeFlags>),
    /// Simulate your own Verilog, SystemVerilog or VHDL
    Sim(Box<SimFlags>),
    /// Write a first test of the project in this folder to pinframe.toml
    Init(InitFlags),
    /// Run the tests of pinframe.toml
    Test(TestFlags),
    /// Check that the design of pinframe.toml is fit to put on an FPGA
    Gate(GateFlags),
    /// The process of one test
    #[command(name = JOB_COMMAND, hide = true)]
    Job,
    /// Print a picture as text, for the GitHub Action
    #[command(hide = true)]
    Sketch { picture: PathBuf },
    /// Turn a picture into the hex file that preloads the OLED's frame buffer
    Hex {
        /// A PNG, JPEG, BMP or GIF of any size
        image: PathBuf,
        /// Where the hex file goes [default: standard output]
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,
    },
    /// Write a bundled module, with all that it needs, for synthesis
    Rtl {
        /// Such as oled_text or debouncer
        module: String,
        /// Where the files go
        #[arg(short, long, value_name = "FOLDER", default_value = ".")]
        output: PathBuf,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}
