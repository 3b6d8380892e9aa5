//! Keeps, of all the signals that a source declares, the few that may end up on a pin.
//!
//! A dump of a large design declares a million signals. Those that no name could select are only counted.

use rustc_hash::{FxHashMap, FxHashSet};

use super::matching::complete;
use super::names;
use super::nets::{Nets, split_number};
use super::pmod::{self, PmodPort};
use super::problem::Problem;
use super::selection::select_given;
use super::signal::{Signal, Wiring};
use crate::pins::{Pin, split_range};

/// So many signals at each depth are kept whatever their names, for messages to list.
const KEPT_AT_EACH_DEPTH: usize = 256;
/// Wires with higher numbers, such as a netlist's `n4711`, are no bits of a pin.
const HIGHEST_WIRE_NUMBER: i64 = 255;

/// Of a scope's clocks and output enables, matching only asks whether there is one. One clock may be the display's.
const KEPT_SIGNS: usize = 2;
/// A design repeats its names in each instance, so the roles of so many are remembered.
const MOST_REMEMBERED: usize = 4096;

/// What a signal could be, by its name.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Pin,
    /// No pin, but a sign that the `reset` beside it is the system's.
    Clock,
    /// No pin, but a sign that the `dio_out` beside it is half of a two-way pin.
    OutputEnable,
    None,
}

pub(crate) struct Shortlist<'a> {
    pins: &'a [Pin],
    given: &'a [(String, String)],
    /// The signals of all `given` pairs, in lower case.
    given_text: String,
    /// Every pin's usual names, also without their numbers: `cs` for `cs0`.
    usual_names: FxHashSet<&'a str>,
    display_words: Vec<&'a str>,
    roles: FxHashMap<String, Role>,
    signals: Vec<Signal>,
    /// The latest scope that had a clock or an output enable, and the roles and ids of those kept.
    signs: (String, Vec<(Role, usize)>),
    seen_at_depth: [usize; 16],
    left_out: usize,
}

impl<'a> Shortlist<'a> {
    /// `given` holds the `--pin PIN=SIGNAL` pairs.
    pub fn new(pins: &'a [Pin], given: &'a [(String, String)]) -> Self {
        let names = pins.iter().flat_map(|pin| pin.usual_names.iter().copied().chain([pin.name()]));
        let stem = |name: &'a str| name.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut display_words: Vec<_> =
            pins.iter().flat_map(|pin| pin.display_words).copied().collect();
        display_words.sort_unstable();
        display_words.dedup();
        Self {
            pins,
            given,
            given_text: given.iter().map(|(_, signal)| signal.to_lowercase() + "\n").collect(),
            usual_names: names.flat_map(|name| [name, stem(name)]).collect(),
            display_words,
            roles: FxHashMap::default(),
            signals: Vec::new(),
            signs: Default::default(),
            seen_at_depth: [0; 16],
            left_out: 0,
        }
    }

    /// Keeps `signal` if it may matter.
    pub fn add(&mut self, signal: Signal) {
        let seen = &mut self.seen_at_depth[depth(&signal.path).min(15)];
        *seen += 1;
        if *seen <= KEPT_AT_EACH_DEPTH || self.may_be_port(&signal) || self.may_matter(&signal) {
            self.signals.push(signal);
        } else {
            self.left_out += 1;
        }
    }

    fn may_be_port(&self, signal: &Signal) -> bool {
        (7..=9).contains(&signal.msb.abs_diff(signal.lsb))
            && pmod::layout(self.pins)
                .is_some_and(|layout| pmod::is_usual_name(&signal.path, layout))
    }

    fn may_matter(&mut self, signal: &Signal) -> bool {
        let (scope, name) = signal.path.rsplit_once('.').unwrap_or(("", &signal.path));
        let role = self.roles.get(name).copied().unwrap_or_else(|| {
            let role = self.role_of(name);
            if self.roles.len() < MOST_REMEMBERED {
                self.roles.insert(name.to_owned(), role);
            }
            role
        });
        match role {
            Role::Pin => true,
            Role::Clock | Role::OutputEnable => self.add_sign(scope, role, signal.id),
            Role::None => false,
        }
    }

    /// False if `scope` has enough with that role.
    fn add_sign(&mut self, scope: &str, role: Role, id: usize) -> bool {
        let (latest_scope, kept) = &mut self.signs;
        if latest_scope != scope {
            scope.clone_into(latest_scope);
            kept.clear();
        }
        let alike = kept.iter().filter(|&&(its_role, _)| its_role == role).count();
        let is_needed = alike < KEPT_SIGNS && !kept.contains(&(role, id));
        if is_needed {
            kept.push((role, id));
        }
        is_needed
    }

    /// Errs on the side of a pin.
    fn role_of(&self, name: &str) -> Role {
        let bus = split_range(name).map_or(name, |(bus, _)| bus);
        let may_be_pin = |name: &str| {
            let is_usual = |core: &str| self.usual_names.contains(core);
            names::read(name, &self.display_words, is_usual).is_some() || self.is_mentioned(name)
        };
        let may_be_wire_of_pin = || {
            split_number(name)
                .is_some_and(|(bus, number)| number <= HIGHEST_WIRE_NUMBER && may_be_pin(&bus))
        };
        if may_be_pin(bus) || may_be_wire_of_pin() {
            Role::Pin
        } else if names::is_clock(bus) {
            Role::Clock
        } else if names::is_output_enable(bus) {
            Role::OutputEnable
        } else {
            Role::None
        }
    }

    fn is_mentioned(&self, name: &str) -> bool {
        let name = name.rsplit('/').next().unwrap_or(name);
        !self.given_text.is_empty() && self.given_text.contains(&name.to_lowercase())
    }

    /// The pin that would take all of a signal called `name`: by `--pin`, or else by its usual name.
    pub fn pin_for(&self, name: &str) -> Option<&'a Pin> {
        let signal_of = |pin: &Pin| {
            let pair =
                self.given.iter().find(|(given, _)| pin.name().eq_ignore_ascii_case(given.trim()));
            pair.map(|(_, signal)| signal.trim().trim_start_matches(['!', '~']))
        };
        let is_given =
            |pin: &&Pin| signal_of(pin).is_some_and(|signal| signal.eq_ignore_ascii_case(name));
        let is_usual =
            |pin: &&Pin| signal_of(pin).is_none() && names::read_as_pin(name, pin).is_some();
        self.pins.iter().find(is_given).or_else(|| self.pins.iter().find(is_usual))
    }

    /// Whether some `--pin` takes bits out of a signal called `name`.
    pub fn is_indexed(&self, name: &str) -> bool {
        let terms = self.given.iter().flat_map(|(_, signal)| signal.split(','));
        let mut buses =
            terms.filter_map(|term| split_range(term.trim().trim_start_matches(['!', '~'])));
        buses.any(|(bus, _)| bus.eq_ignore_ascii_case(name))
    }

    /// Connects the pins: the given ones as they say, and the others by their usual names.
    pub fn wire(&self) -> Result<Wiring, Problem> {
        self.wire_among(&self.signals, self.given)
    }

    /// As [`Self::wire`], or through a port with a usual name, such as `JC` or `uo_out`.
    pub fn wire_or_take_port(&self) -> Result<Wiring, Problem> {
        let by_name = self.wire();
        let Some(port) = self.outermost_port() else { return by_name };
        // Further in, a design has the pins' names for signals that may never reach the port as they are.
        let mut beside = self.signals.clone();
        beside.retain(|signal| depth(&signal.path) <= depth(&port.name));
        let is_needed =
            self.wire_among(&beside, self.given).is_err_and(|problem| problem.lacks_signals());
        if !is_needed || by_name.is_ok() && !port.is_only_way() {
            return by_name;
        }
        let wiring = self.wire_among(&self.signals, &port.complete(self.given))?;
        Ok(Wiring { caveat: Some(port.note()), ..wiring })
    }

    /// `None` also if two are as far out.
    fn outermost_port(&self) -> Option<PmodPort> {
        let mut ports = pmod::candidates(pmod::layout(self.pins)?, &self.signals, &[]);
        ports.retain(|port| port.has_usual_name() && port.agrees_with(self.pins, self.given));
        let outermost = ports.iter().map(|port| depth(&port.name)).min()?;
        ports.retain(|port| depth(&port.name) == outermost);
        ports.pop().filter(|_| ports.is_empty())
    }

    fn wire_among(
        &self,
        signals: &[Signal],
        given: &[(String, String)],
    ) -> Result<Wiring, Problem> {
        let nets = Nets::new(signals, self.left_out);
        complete(&nets, self.pins, select_given(&nets, self.pins, given)?)
    }
}

/// How many scopes lie around a signal.
fn depth(path: &str) -> usize {
    memchr::memchr_iter(b'.', path.as_bytes()).count()
}
