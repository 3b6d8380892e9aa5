//! Tells a bus at the pins from its copies further down the hierarchy.
//!
//! A dump of a whole design has the display's bus several times: as `tb.tm_*`, and again as the ports
//! of the serial engine that drives it. The outermost copy is the one on the wires. But an outer bus
//! may also be another chip's, so it takes evidence that the two are one.

use std::collections::{HashMap, HashSet};

use super::candidates::{Candidate, Family};
use super::names::Affinity;
use super::signal::Tap;
use crate::pins::Pin;

/// What the required pins' candidates say about one family.
struct Evidence {
    /// What its prefix says.
    affinity: Affinity,
    /// The pins that it has under the very names of the datasheet.
    exact_pins: HashSet<&'static str>,
    /// Its wires, less those such as `clk` that any module may share.
    taps: Vec<Tap>,
}

pub(super) struct Nesting<'a> {
    families: HashMap<Family<'a>, Evidence>,
    required_pins: usize,
}

impl<'a> Nesting<'a> {
    /// `candidates` holds those of each of the `pins`.
    pub fn new(pins: &[Pin], candidates: &[Vec<Candidate<'a>>]) -> Self {
        let required = || pins.iter().zip(candidates).filter(|(pin, _)| !pin.is_optional());
        let mut families = HashMap::new();
        for (pin, found) in required() {
            for candidate in found.iter().filter(|found| found.fits(pin)) {
                let reading = &candidate.reading;
                let is_exact = reading.core == pin.name();
                if reading.is_common() && !is_exact {
                    continue;
                }
                let evidence = families.entry(candidate.family()).or_insert_with(|| Evidence {
                    affinity: reading.affinity,
                    exact_pins: HashSet::new(),
                    taps: Vec::new(),
                });
                if is_exact {
                    evidence.exact_pins.insert(pin.name());
                }
                if !reading.is_common() {
                    evidence.taps.extend(&candidate.taps);
                }
            }
        }
        Self { families, required_pins: required().count() }
    }

    /// Removes the inner copies of the outermost of `found`, and returns their families.
    pub fn drop_inner(&self, found: &mut Vec<Candidate<'a>>) -> Vec<Family<'a>> {
        let Some(outer) = found.iter().min_by_key(|found| found.net.scope().len()) else {
            return Vec::new();
        };
        let (net, family) = (outer.net, outer.family());
        // A port under the same name needs no evidence, and is left to `drop_hidden`.
        let is_copy = |inner: &mut Candidate<'a>| {
            net.is_above(inner.net)
                && !net.hides(inner.net)
                && self.are_one_bus(&family, &inner.family())
        };
        found.extract_if(.., is_copy).map(|inner| inner.family()).collect()
    }

    fn are_one_bus(&self, outer: &Family<'a>, inner: &Family<'a>) -> bool {
        let Some(outer) = self.families.get(outer) else { return false };
        let inner = self.families.get(inner);
        let share_a_wire =
            inner.is_some_and(|inner| inner.taps.iter().any(|tap| outer.taps.contains(tap)));
        let inner_affinity = inner.map_or(Affinity::None, |inner| self.affinity(inner));
        share_a_wire || self.affinity(outer) >= inner_affinity.max(Affinity::AnyDisplay)
    }

    /// To have every pin under its own name is as good as to have the display's name.
    fn affinity(&self, family: &Evidence) -> Affinity {
        if family.exact_pins.len() == self.required_pins {
            Affinity::ThisDisplay
        } else {
            family.affinity
        }
    }
}
