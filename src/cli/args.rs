//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use crate::sim::Seed;
use crate::{Frequency, Time};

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
    Render(Render),
    /// Decode a VCD, FST, sigrok .sr or CSV capture
    Decode(Decode),
    /// Simulate your own Verilog or SystemVerilog
    Sim(Sim),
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

#[derive(Args)]
pub(super) struct Render {
    /// Names from `pinframe list` [default: all that can show the picture or text]
    #[arg(value_name = "DESIGN")]
    pub(super) designs: Vec<String>,
    /// Show this PNG, JPEG, BMP or GIF, fitted to the panel
    #[arg(long, value_name = "FILE", conflicts_with = "text")]
    pub(super) image: Option<PathBuf>,
    /// Show this text
    #[arg(long, allow_hyphen_values = true)]
    pub(super) text: Option<String>,
    #[command(flatten)]
    pub(super) common: Common,
}

#[derive(Args)]
pub(super) struct Decode {
    /// The capture, or - for standard input
    pub(super) file: PathBuf,
    #[command(flatten)]
    pub(super) wiring: Wiring,
    /// The capture began after the display was set up
    #[arg(long)]
    pub(super) running: bool,
    /// Stop at this time, such as 250ms
    #[arg(long, value_name = "TIME")]
    pub(super) at: Option<Time>,
    /// The analyser's sample rate, such as 24MHz, if the file does not state it
    #[arg(long, value_name = "RATE")]
    pub(super) sample_rate: Option<Frequency>,
    #[command(flatten)]
    pub(super) common: Common,
}

#[derive(Args)]
pub(super) struct Sim {
    /// The source files
    #[arg(value_name = "FILE", required = true)]
    pub(super) files: Vec<PathBuf>,
    /// The top module
    #[arg(long, value_name = "MODULE")]
    pub(super) top: String,
    #[command(flatten)]
    pub(super) wiring: Wiring,
    /// The clock input and its rate, such as clk=50MHz
    #[arg(long, value_name = "PORT=RATE", value_parser = clock)]
    pub(super) clock: (String, Frequency),
    /// How long to simulate from power-on, such as 300ms
    #[arg(long = "for", value_name = "DURATION")]
    pub(super) duration: Time,
    /// The reset input; PORT=0 if it is active low
    #[arg(long, value_name = "PORT[=0]", value_parser = reset)]
    pub(super) reset: Option<(String, bool)>,
    /// How many clocks the reset lasts
    #[arg(long, value_name = "COUNT", default_value_t = 16, requires = "reset")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    pub(super) reset_cycles: u64,
    /// Hold an input at a value: 42, 0x2A, 0b101010 or 8'h2A. Others are 0, or all ones if named *_n
    #[arg(long, value_name = "PORT=VALUE", value_parser = held)]
    pub(super) set: Vec<(String, Vec<u8>)>,
    /// Set a parameter of the top module
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
    pub(super) param: Vec<(String, String)>,
    /// Search this folder for includes, modules and $readmem files
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(super) include: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub(super) define: Vec<String>,
    /// Seed of the registers' random power-on state; 0 starts them at zero [default: PINFRAME_SEED, or a new one]
    #[arg(long)]
    pub(super) seed: Option<Seed>,
    /// Give up if simulated time stands still for this much real time
    #[arg(long, value_name = "DURATION", default_value = "10s")]
    pub(super) patience: Time,
    #[command(flatten)]
    pub(super) common: Common,
}

#[derive(Args)]
pub(super) struct Wiring {
    /// The display, from `pinframe list`
    #[arg(long)]
    pub(super) device: String,
    /// Connect a pin to a name, a.dotted.path, bit[0], range[5:2], D1,D0, 0 or 1. Usual names need no flag
    #[arg(long = "pin", value_name = "PIN=SIGNAL", value_parser = pair)]
    pub(super) pins: Vec<(String, String)>,
}

#[derive(Args)]
#[command(next_help_heading = "Results")]
pub(super) struct Common {
    /// Where the picture goes: a file, or a folder [default: NAME.png]
    #[arg(short, long, value_name = "PATH")]
    pub(super) output: Option<PathBuf>,
    /// How the picture is drawn
    #[arg(long, value_enum, default_value_t = Style::Panel)]
    pub(super) style: Style,
    /// Make the picture an animation of this length, such as 2s (1ms to 60s)
    #[arg(long, value_name = "DURATION", value_parser = animation_length)]
    pub(super) animate: Option<Time>,
    /// Write the pins to this VCD file
    #[arg(long, value_name = "FILE")]
    pub(super) vcd: Option<PathBuf>,
    /// Compare the raw frame with this PNG, pixel for pixel
    #[arg(long, value_name = "PNG")]
    pub(super) expect: Option<PathBuf>,
    /// Print the report as JSON, and nothing else, on standard output
    #[arg(long)]
    pub(super) json: bool,
    /// Waive a rule; * stands for any text
    #[arg(long, value_name = "RULE")]
    pub(super) allow: Vec<String>,
    /// Make warnings fail
    #[arg(long)]
    pub(super) deny_warnings: bool,
    /// Choose a board variant from `pinframe list`
    #[arg(long = "option", value_name = "KEY=VALUE", value_parser = pair)]
    pub(super) options: Vec<(String, String)>,
    /// Print the decoded commands with their times; --log=bytes adds each byte on the bus
    #[arg(long, value_enum, value_name = "DETAIL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "commands")]
    pub(super) log: Option<Detail>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Style {
    /// Exact, as fixtures hold it
    Raw,
    /// Enlarged, and drawn like the real part
    Panel,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Detail {
    Commands,
    Bytes,
}

type Parsed<T> = Result<T, String>;

fn pair(text: &str) -> Parsed<(String, String)> {
    let (name, value) = text.split_once('=').ok_or("it needs a name, an = and a value")?;
    Ok((name.trim().to_owned(), value.to_owned()))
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

/// A port and a number of any size, as little-endian bytes.
fn held(text: &str) -> Parsed<(String, Vec<u8>)> {
    let (port, number) = pair(text)?;
    let number = number.trim().replace('_', "").to_ascii_lowercase();
    let based = number.split_once('\'').map(|(_, based)| based).or(number.strip_prefix('0'));
    let (radix, digits) = match based.and_then(|based| based.split_at_checked(1)) {
        Some(("x" | "h", digits)) => (16, digits),
        Some(("d", digits)) => (10, digits),
        Some(("o", digits)) => (8, digits),
        Some(("b", digits)) => (2, digits),
        _ => (10, number.as_str()),
    };
    let digits: Option<Vec<u32>> = digits.chars().map(|digit| digit.to_digit(radix)).collect();
    let digits = digits
        .filter(|digits| !digits.is_empty())
        .ok_or("write the value as 42, 0x2A, 0b101010 or 8'h2A")?;
    let mut bytes = Vec::new();
    for mut carry in digits {
        for byte in &mut bytes {
            carry += u32::from(*byte) * radix;
            (*byte, carry) = (carry as u8, carry >> 8);
        }
        bytes.extend((carry > 0).then_some(carry as u8));
    }
    Ok((port, bytes))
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
