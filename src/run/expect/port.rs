//! One `--expect-port`, and what has been seen of it.

use super::unmet::Unmet;
use super::when::When;
use crate::hdl::number;
use crate::run::values::{Number, Pair};
use crate::{Error, Result, Time};

#[derive(Clone)]
pub(in crate::run) struct PortCheck {
    pub(in crate::run) port: String,
    wanted: Number,
    pub(in crate::run) when: When,
    /// Its latest value, and since when.
    held: Option<(Time, Vec<u8>)>,
    /// The first moment at which it did not hold, and the value then.
    miss: Option<(Time, Vec<u8>)>,
}

impl PortCheck {
    /// Reads `PORT=VALUE[@WHEN]`.
    pub(in crate::run) fn new(pair: &Pair) -> Result<Self> {
        let in_context = |why| Error::Input(format!("in {pair}: {why}"));
        let (value, when) = match pair.value.split_once('@') {
            Some((value, when)) => (value, when.parse().map_err(in_context)?),
            None => (pair.value.as_str(), When::End),
        };
        let wanted = value.parse().map_err(in_context)?;
        Ok(Self { port: pair.name.clone(), wanted, when, held: None, miss: None })
    }

    /// As it was asked for, less its time.
    pub(in crate::run) fn name(&self) -> String {
        format!("{}={}", self.port, self.wanted)
    }

    /// Refuses a value that a port of `bits` bits can never have.
    pub(in crate::run) fn check_width(&self, bits: u32) -> Result<()> {
        let needed = self.wanted.bits();
        if needed > bits {
            let (port, value) = (&self.port, &self.wanted);
            return Err(Error::Input(format!(
                "{value} needs {needed} bits, and {port} has {bits}"
            )));
        }
        Ok(())
    }

    /// The port has the little-endian `value` from `at` on. Of several at one instant, the last counts.
    pub(in crate::run) fn change(&mut self, at: Time, value: &[u8]) {
        if at > Time::ZERO {
            self.judge_up_to(at - Time::ps(1));
        }

        let (since, held) = self.held.get_or_insert_default();
        *since = at;
        number::trimmed(value).clone_into(held);
    }

    fn judge_up_to(&mut self, last: Time) {
        if let Some((since, value)) = &self.held
            && self.miss.is_none()
            && value != self.wanted.bytes()
            && let Some(first) = self.when.rest_from(*since).map(|rest| *rest.start())
            && first <= last
        {
            self.miss = Some((first, value.clone()));
        }
    }

    /// What is wrong, if anything, in a run that ends at `end`.
    pub(in crate::run) fn finish(mut self, end: Time) -> Option<Unmet> {
        let when = self.when;
        assert!(self.held.is_some(), "the port {} was never read", self.port);
        if when == When::End {
            self.when = When::From(end);
        }
        self.judge_up_to(end);
        let (at, value) = self.miss.take()?;
        let message =
            format!("{} is {}, not {}", self.port, Number::from_bytes(&value), self.wanted);
        Some(Unmet::new("value", self.name(), when, at, message))
    }
}
