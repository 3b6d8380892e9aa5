//! The flags of `pinframe decode`.

use std::path::PathBuf;

use clap::Args;

use super::common::{Common, Wiring};
use crate::capture::TimeUnit;
use crate::{Frequency, Time};

#[derive(Args, Clone)]
pub(crate) struct Decode {
    /// The capture, or - for standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) wiring: Wiring,
    /// The capture began after the display was set up
    #[arg(long)]
    pub(crate) running: bool,
    /// Stop at this time, such as 250ms
    #[arg(long, value_name = "TIME")]
    pub(crate) at: Option<Time>,
    /// The analyser's sample rate, such as 24MHz, if the file does not state it
    #[arg(long, value_name = "RATE")]
    pub(crate) sample_rate: Option<Frequency>,
    /// What the file's times count, if it does not say: ns, us, 10ns and so on, or samples
    #[arg(long, value_name = "UNIT")]
    pub(crate) time_unit: Option<TimeUnit>,
    #[command(flatten)]
    pub(crate) common: Common,
}
