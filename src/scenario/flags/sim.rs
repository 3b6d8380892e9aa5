//! The flags of `pinframe sim`.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::common::{Common, Wiring};
use super::values::{Parsed, pair, port_value};
use crate::sim::Seed;
use crate::{Frequency, Time};

#[derive(Args, Clone)]
pub(crate) struct Sim {
    /// The source files
    #[arg(value_name = "FILE", required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// The top module
    #[arg(long, value_name = "MODULE")]
    pub(crate) top: String,
    #[command(flatten)]
    pub(crate) wiring: Wiring,
    /// The clock input and its rate, such as clk=50MHz
    #[arg(long, value_name = "PORT=RATE", value_parser = clock)]
    pub(crate) clock: (String, Frequency),
    /// How long to simulate from power-on, such as 300ms
    #[arg(long = "for", value_name = "DURATION")]
    pub(crate) duration: Time,
    /// The reset input; PORT=0 if it is active low
    #[arg(long, value_name = "PORT[=0]", value_parser = reset)]
    pub(crate) reset: Option<(String, bool)>,
    /// How many clocks the reset lasts
    #[arg(long, value_name = "COUNT", default_value_t = 16, requires = "reset")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    pub(crate) reset_cycles: u64,
    /// Hold an input at a value: 42, 0x2A, 0b101010 or 8'h2A. Others are 0, or all ones if named *_n
    #[arg(long, value_name = "PORT=VALUE", value_parser = port_value)]
    pub(crate) set: Vec<(String, Vec<u8>)>,
    /// Set a parameter of the top module
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
    pub(crate) param: Vec<(String, String)>,
    /// Search this folder for includes, modules and $readmem files
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(crate) include: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub(crate) define: Vec<String>,
    /// Seed of the registers' random power-on state; 0 starts them at zero [default: PINFRAME_SEED, or a new one]
    #[arg(long)]
    pub(crate) seed: Option<Seed>,
    /// Give up if simulated time stands still for this much real time
    #[arg(long, value_name = "DURATION", default_value = "10s")]
    pub(crate) patience: Time,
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
