//! The limits that depend on the supply voltage, which the pins do not show (pages 45, 49 and 52).

use super::rules::{POWER_UP_WAIT, PULSE, T_AH, T_AS, T_CYCLE, T_DSW};
use crate::rules::{Limit, Rule};
use crate::{Error, Result, Time};

pub(super) struct Supply {
    pub(super) cycle: Rule,
    pub(super) pulse: Rule,
    pub(super) address_setup: Rule,
    pub(super) address_hold: Rule,
    pub(super) data_setup: Rule,
    pub(super) power_up: Rule,
    /// tDDR at its longest: from E's rise to the answer.
    pub(super) answer_delay: Time,
}

pub(super) static AT_5V: Supply = Supply {
    cycle: T_CYCLE,
    pulse: PULSE,
    address_setup: T_AS,
    address_hold: T_AH,
    data_setup: T_DSW,
    power_up: POWER_UP_WAIT,
    answer_delay: Time::ns(160),
};

static AT_3V3: Supply = Supply {
    cycle: at_least(T_CYCLE, Time::ns(1000)),
    pulse: at_least(PULSE, Time::ns(450)),
    address_setup: at_least(T_AS, Time::ns(60)),
    address_hold: at_least(T_AH, Time::ns(20)),
    data_setup: at_least(T_DSW, Time::ns(195)),
    power_up: at_least(POWER_UP_WAIT, Time::ms(40)),
    answer_delay: Time::ns(360),
};

const fn at_least(rule: Rule, time: Time) -> Rule {
    Rule { limit: Some(Limit::at_least(time)), ..rule }
}

/// The minimum of one of a supply's rules.
pub(super) fn minimum(rule: &Rule) -> Time {
    rule.limit.map_or(Time::ZERO, |limit| limit.bound.time())
}

impl Supply {
    pub(super) fn named(text: &str) -> Result<&'static Self> {
        match text.to_ascii_lowercase().trim_end_matches(['v', ' ']) {
            "5" | "5.0" => Ok(&AT_5V),
            "3.3" | "3v3" => Ok(&AT_3V3),
            _ => Err(Error::Input(format!("supply cannot be {text:?}; choose 5V or 3.3V"))),
        }
    }
}
