//! The flags of `pinframe sim`.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::common::{Common, Wiring};
use super::stimulus::{Press, Setting, press, setting};
use super::values::{Parsed, pair};
use crate::sim::Seed;
use crate::{Frequency, Time};

#[derive(Args, Clone)]
#[allow(rustdoc::broken_intra_doc_links, reason = "the comments are help text")]
pub(crate) struct Sim {
    /// Verilog, SystemVerilog or VHDL files, or folders that hold them
    #[arg(value_name = "FILE", required_unless_present = "file_list")]
    pub(crate) files: Vec<PathBuf>,
    /// A list of files, include folders and macros, as simulators take it
    #[arg(short = 'f', long, value_name = "LIST", value_hint = ValueHint::FilePath)]
    pub(crate) file_list: Vec<PathBuf>,
    /// The top module or entity [default: the one that no other uses]
    #[arg(long, value_name = "MODULE")]
    pub(crate) top: Option<String>,
    #[command(flatten)]
    pub(crate) wiring: Wiring,
    /// A clock input and its rate, such as clk=50MHz. Repeatable; a testbench needs none
    #[arg(long, value_name = "PORT=RATE", value_parser = clock)]
    pub(crate) clock: Vec<(String, Frequency)>,
    /// How long to simulate from power-on, such as 300ms. Not needed if a testbench ends itself
    #[arg(long = "for", value_name = "DURATION")]
    pub(crate) duration: Option<Time>,
    /// The reset input, or a bit such as KEY[3]; PORT=0 if it is active low
    #[arg(long, value_name = "PORT[=0]", value_parser = reset)]
    pub(crate) reset: Option<(String, bool)>,
    /// How many clocks the reset lasts [default: 16, or 64 with a PLL or an oscillator inside]
    #[arg(long, value_name = "COUNT", requires = "reset")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    pub(crate) reset_cycles: Option<u64>,
    /// Give an input, or bits such as sw[7:4], a value from power-on or from TIME on: 42, 0x2A, 0b101010 or 8'h2A. Others are 0, or all ones if named *_n
    #[arg(long, value_name = "PORT=VALUE[@TIME]", value_parser = setting)]
    pub(crate) set: Vec<Setting>,
    /// Hold a key of the display's board down for a while, such as 3@10ms..20ms
    #[arg(long, value_name = "KEY@FROM..TO", value_parser = press)]
    pub(crate) press: Vec<Press>,
    /// Set a parameter or a generic of the top
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
    pub(crate) param: Vec<(String, String)>,
    /// Search this folder for includes, modules and $readmem files
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(crate) include: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub(crate) define: Vec<String>,
    /// Seed of the registers' random power-on state; 0 starts them at zero [default: PINFRAME_SEED, or else 0 without --reset and a new one with it]
    #[arg(long)]
    pub(crate) seed: Option<Seed>,
    /// Give up if simulated time stands still for this much real time
    #[arg(long, value_name = "DURATION", default_value = "10s")]
    pub(crate) patience: Time,
    /// Play it in a browser, at an address that is printed, until Ctrl-C
    #[arg(long)]
    pub(crate) live: bool,
    #[command(flatten)]
    pub(crate) common: Common,
}

fn clock(text: &str) -> Parsed<(String, Frequency)> {
    let (port, rate) = pair(text).map_err(|_| "give the port and its rate, such as clk=50MHz")?;
    Ok((port, rate.parse().map_err(|why: crate::Error| why.to_string())?))
}

fn reset(text: &str) -> Parsed<(String, bool)> {
    match text.split_once('=').unwrap_or((text, "1")) {
        (port, level @ ("0" | "1")) => Ok((port.to_owned(), level == "1")),
        _ => Err("write PORT for an active-high reset, or PORT=0 for an active-low one".to_owned()),
    }
}
