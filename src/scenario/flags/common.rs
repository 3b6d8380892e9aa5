//! The flags that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::values::{Parsed, pair};
use crate::Time;

#[derive(Args, Clone)]
pub(crate) struct Wiring {
    /// The display, from `pinframe list`
    #[arg(long)]
    pub(crate) device: String,
    /// Connect a pin to a name, a.dotted.path, bit[0], range[5:2], D1,D0, 0 or 1. Usual names need no flag
    #[arg(long = "pin", value_name = "PIN=SIGNAL", value_parser = pair)]
    pub(crate) pins: Vec<(String, String)>,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Results")]
pub(crate) struct Common {
    /// Where the picture goes: a file, or a folder [default: NAME.png]
    #[arg(short, long, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,
    /// How the picture is drawn
    #[arg(long, value_enum, default_value_t = Style::Panel)]
    pub(crate) style: Style,
    /// Make the picture an animation of this length, such as 2s (1ms to 60s)
    #[arg(long, value_name = "DURATION", value_parser = animation_length)]
    pub(crate) animate: Option<Time>,
    /// Write the pins to this VCD file
    #[arg(long, value_name = "FILE")]
    pub(crate) vcd: Option<PathBuf>,
    /// Compare the raw frame with this PNG, pixel for pixel
    #[arg(long, value_name = "PNG")]
    pub(crate) expect: Option<PathBuf>,
    /// Print the report as JSON, and nothing else, on standard output
    #[arg(long)]
    pub(crate) json: bool,
    /// Waive a rule; * stands for any text
    #[arg(long, value_name = "RULE")]
    pub(crate) allow: Vec<String>,
    /// Make warnings fail
    #[arg(long)]
    pub(crate) deny_warnings: bool,
    /// Choose a board variant from `pinframe list`
    #[arg(long = "option", value_name = "KEY=VALUE", value_parser = pair)]
    pub(crate) options: Vec<(String, String)>,
    /// Print the decoded commands with their times; --log=bytes adds each byte on the bus
    #[arg(long, value_enum, value_name = "DETAIL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "commands")]
    pub(crate) log: Option<Detail>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Style {
    /// Exact, as fixtures hold it
    Raw,
    /// Enlarged, and drawn like the real part
    Panel,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Detail {
    Commands,
    Bytes,
}

fn animation_length(text: &str) -> Parsed<Time> {
    let length: Time = text.parse().map_err(|why: crate::Error| why.to_string())?;
    let allowed = Time::ms(1)..=Time::ms(60_000);
    if allowed.contains(&length) {
        Ok(length)
    } else {
        Err("an animation lasts from 1ms to 60s".to_owned())
    }
}
