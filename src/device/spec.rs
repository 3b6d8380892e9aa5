//! What is known of a device before any pin moves.

use super::Serial;
use crate::pins::Pin;
use crate::rules::{Rule, RuleSet, Shared};
use crate::{Error, Result};

/// A device's name, pins, options and rules.
#[derive(Debug)]
pub struct Spec {
    /// As `--device` takes it.
    pub name: &'static str,
    /// The chip, which is also the prefix of its rules.
    pub chip: &'static str,
    /// One line for people.
    pub title: &'static str,
    /// Its pins.
    pub pins: &'static [Pin],
    /// Its board variants, each as `KEY=VALUES` and a description.
    pub options: &'static [(&'static str, &'static str)],
    pub(crate) rule_set: &'static RuleSet,
    pub(crate) serial: Option<Serial>,
    /// Each command in its log is a whole frame of video, which cannot come about by chance.
    pub(crate) logs_whole_frames: bool,
    is_host: bool,
}

impl Spec {
    /// A device that `--device` knows as `name`. No two of `pins` may share a wire.
    pub const fn new(
        name: &'static str,
        title: &'static str,
        pins: &'static [Pin],
        rules: &'static RuleSet,
    ) -> Self {
        Self {
            name,
            chip: rules.chip,
            title,
            pins,
            options: &[],
            rule_set: rules,
            serial: None,
            logs_whole_frames: false,
            is_host: false,
        }
    }

    /// Lists the options that [`Device::set_option`](super::Device::set_option) takes.
    #[must_use]
    pub const fn with_options(self, options: &'static [(&'static str, &'static str)]) -> Self {
        Self { options, ..self }
    }

    /// Describes its serial bus, so that diagnosis also tries the other clock edge, bit order and so on.
    #[must_use]
    pub const fn with_serial(self, serial: Serial) -> Self {
        Self { serial: Some(serial), ..self }
    }

    pub(crate) const fn logging_whole_frames(self) -> Self {
        Self { logs_whole_frames: true, ..self }
    }

    /// It talks to the design and has no picture, so silence and darkness are no faults.
    #[must_use]
    pub const fn of_host(self) -> Self {
        Self { is_host: true, ..self }
    }

    /// Whether it is a host, such as a serial terminal, and no display.
    pub fn is_host(&self) -> bool {
        self.is_host
    }

    /// Every rule that can appear in its report.
    pub fn rules(&self) -> impl Iterator<Item = &'static Rule> + use<> {
        use Shared::*;
        let shared = [
            NoTraffic,
            NeverLit,
            UnknownLevel,
            Unverified,
            TwoDrivers,
            Assumed,
            Blank,
            SamplePeriod,
            AbsentPin,
        ];
        let shared = shared.into_iter().chain(Shared::CAUSES).filter(|&rule| self.can_have(rule));
        let shared: Vec<_> = shared.map(|rule| self.rule_set.shared(rule)).collect();
        self.rule_set.own.iter().copied().chain(shared)
    }

    /// Its serial bus, unless that is I2C.
    pub(crate) fn spi(&self) -> Option<Serial> {
        self.serial.filter(|serial| !serial.is_i2c)
    }

    /// Whether it takes words on a parallel bus.
    pub(crate) fn is_parallel(&self) -> bool {
        self.pins.iter().any(|pin| pin.width() > 1 && !pin.may_rest)
    }

    /// Whether its pins and its bus make `rule` possible.
    pub(crate) fn can_have(&self, rule: Shared) -> bool {
        let spi = self.spi();
        match rule {
            Shared::UnknownLevel | Shared::Unverified | Shared::TwoDrivers | Shared::Assumed => {
                true
            }
            Shared::SamplePeriod => self.rule_set.own.iter().any(|rule| rule.limit.is_some()),
            _ if self.is_host => false,
            Shared::AbsentPin => self
                .pins
                .iter()
                .any(|pin| pin.is_optional() && !pin.is_often_internal && pin.form == 0),
            Shared::WrongChip => self.serial.is_some_and(|serial| serial.carries_bytes()),
            Shared::SpiMode => spi.is_some(),
            Shared::BitOrder | Shared::WordSize => spi.is_some_and(|spi| spi.carries_bytes()),
            Shared::SelectPerByte => spi.is_some_and(|spi| spi.whole_frames),
            Shared::LateDc => spi.is_some_and(|spi| spi.data_command.is_some()),
            _ => true,
        }
    }

    /// The pin with this name, in any letter case.
    ///
    /// # Errors
    /// If it has none. The message lists its pins.
    pub fn pin(&self, name: &str) -> Result<&'static Pin> {
        self.pins.iter().find(|pin| pin.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = self.pins.iter().map(Pin::name).collect();
            Error::Input(format!(
                "{} has no pin {name:?}; its pins are {}",
                self.name,
                names.join(", ")
            ))
        })
    }

    pub(crate) fn unknown_option(&self, key: &str) -> Error {
        let known: Vec<_> = self.options.iter().map(|&(usage, _)| usage).collect();
        let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
        Error::Input(format!("{} has no option {key:?}; it takes {known}", self.name))
    }
}
