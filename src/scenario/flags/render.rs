//! The flags of `pinframe render`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::common::Common;
use super::stimulus::{Press, Setting, press, setting};
use crate::Time;
use crate::sim::Seed;

#[derive(Args, Clone)]
#[command(group(ArgGroup::new("timed").args(["duration", "live"]).multiple(true)))]
pub(crate) struct Render {
    /// Names from `pinframe list` [default: all that can show the picture or text]
    #[arg(value_name = "DESIGN")]
    pub(crate) designs: Vec<String>,
    /// Show this PNG, JPEG, BMP or GIF, fitted to the panel
    #[arg(long, value_name = "FILE", conflicts_with = "text")]
    pub(crate) image: Option<PathBuf>,
    /// Show this text
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) text: Option<String>,
    /// Run for this long from power-on, with only the keys of --press [default: until it is lit]
    #[arg(long = "for", value_name = "DURATION")]
    pub(crate) duration: Option<Time>,
    /// Give an input a value, from power-on or from TIME on
    #[arg(long, value_name = "PORT=VALUE[@TIME]", value_parser = setting, requires = "timed")]
    pub(crate) set: Vec<Setting>,
    /// Hold a key of the display's board down for a while, such as 3@10ms..20ms
    #[arg(long, value_name = "KEY@FROM..TO", value_parser = press, requires = "timed")]
    pub(crate) press: Vec<Press>,
    /// Seed of the registers' random power-on state [default: PINFRAME_SEED, or a new one]
    #[arg(long)]
    pub(crate) seed: Option<Seed>,
    /// Play it in a browser, at an address that is printed, until Ctrl-C
    #[arg(long)]
    pub(crate) live: bool,
    #[command(flatten)]
    pub(crate) common: Common,
}
