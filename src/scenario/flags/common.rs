//! The flags that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::values::{Parsed, pair};
use crate::device::{Device, Report};
use crate::rules::Log;
use crate::{Result, Time};

#[derive(Args, Clone)]
pub(crate) struct Wiring {
    /// The display, from `pinframe list`
    #[arg(long)]
    pub(crate) device: String,
    /// Connect a pin to a name, a.dotted.path, bit[0], range[5:2], D1,D0, 0 or 1. Usual names need no flag
    #[arg(long = "pin", value_name = "PIN=SIGNAL", value_parser = pin)]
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
    /// Turn the panel picture clockwise; with no number, upside down. Raw frames are never turned
    #[arg(long, value_enum, value_name = "DEGREES", num_args = 0..=1, default_value = "0")]
    #[arg(default_missing_value = "180", hide_default_value = true)]
    pub(crate) rotate: Turn,
    /// Make the picture an animation of this length, such as 2s (1ms to 60s)
    #[arg(long, value_name = "DURATION", value_parser = animation_length)]
    pub(crate) animate: Option<Time>,
    /// Write the pins to this VCD file
    #[arg(long, value_name = "FILE")]
    pub(crate) vcd: Option<PathBuf>,
    /// Compare the raw frame with this PNG: at the end, @TIME, or at every moment of @FROM..TO
    #[arg(long, value_name = "PNG[@WHEN]")]
    pub(crate) expect: Vec<PathBuf>,
    /// Check an entry of the report's state, such as text=1234 or on=true@5ms
    #[arg(long, value_name = "KEY=VALUE[@WHEN]", value_parser = pair)]
    pub(crate) expect_state: Vec<(String, String)>,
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
    /// For `pinframe test`: a fixture may be missing, and the report is in the form that it reads
    #[arg(long, hide = true)]
    pub(crate) as_test: bool,
}

impl Common {
    /// Applies `--option`.
    pub(crate) fn apply_options(&self, mut device: Box<dyn Device>) -> Result<Box<dyn Device>> {
        self.options.iter().try_for_each(|(key, value)| device.set_option(key, value))?;
        Ok(device)
    }

    /// Applies `--allow` and `--deny-warnings`.
    pub(crate) fn apply_waivers(&self, report: Report) -> Report {
        let report = self.allow.iter().fold(report, |report, pattern| report.allow(pattern));
        if self.deny_warnings { report.deny_warnings() } else { report }
    }

    pub(crate) fn log(&self) -> Log {
        match self.log {
            None => Log::Off,
            Some(Detail::Commands) => Log::Commands,
            Some(Detail::Bytes) => Log::Bytes,
        }
    }
}

/// Quarters of a turn.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Turn {
    #[value(name = "0")]
    None = 0,
    #[value(name = "90")]
    Right = 1,
    #[value(name = "180")]
    Half = 2,
    #[value(name = "270")]
    Left = 3,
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

/// A path alone, such as `dut.sck`, names the pin by its last part.
fn pin(text: &str) -> Result<(String, String), String> {
    match text.rsplit_once('.') {
        Some((_, name)) if !text.contains('=') => Ok((name.to_owned(), text.to_owned())),
        _ => pair(text),
    }
}
