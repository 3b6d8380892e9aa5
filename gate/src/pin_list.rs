//! `gate/pins.toml`.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::Result;
use crate::files::read_toml;

pub const LIST: &str = "gate/pins.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PinList {
    /// A port of a design is a pin if its name starts with one of these.
    pub prefixes: Vec<String>,
    /// The boards' inputs that need a pull-up.
    pub pulled_up: Vec<String>,
    /// By top module.
    pub second_clocks: BTreeMap<String, SecondClock>,
}

/// An exception: a pin that clocks one register, which takes another pin with no synchroniser.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SecondClock {
    pub clock: String,
    pub register: String,
    pub input: String,
}

impl PinList {
    pub fn read() -> Result<Self> {
        read_toml(LIST)
    }
}
