//! Finds the pins that were not given by their usual names, and never guesses between two signals.
//!
//! Signals in one scope with one prefix are a family, such as `tb.oled_*`. A family that has every
//! required pin is the display's, and settles what a name alone cannot: `tm_clk` beside `clk`.

use std::collections::HashSet;

use super::names::{self, Reading};
use super::nets::{Net, Nets};
use super::selection::{Selection, drop_hidden, prefer, wrong_width};
use super::{Tap, Wiring, flag, listed};
use crate::pins::Pin;

/// A scope and a prefix.
type Family<'a> = (&'a str, String);

/// A net, or one bit of it, that has one of a pin's usual names.
struct Candidate<'a> {
    net: &'a Net,
    label: String,
    taps: Vec<Tap>,
    reading: Reading,
}

impl<'a> Candidate<'a> {
    fn family(&self) -> Family<'a> {
        (self.net.scope(), self.reading.group.clone())
    }

    fn fits(&self, pin: &Pin) -> bool {
        pin.takes_width(self.taps.len() as u32)
    }
}

/// The taps of all pins: those `given`, and a match for each of the others.
pub(super) fn complete<'a>(
    nets: &'a Nets,
    pins: &[Pin],
    given: Vec<Option<Selection<'a>>>,
) -> Result<Wiring, String> {
    let mut matcher = Matcher::new(nets, pins, given);
    let (mut missing, mut problems) = (Vec::new(), Vec::new());
    // Optional pins are looked for beside the required ones, so those come first.
    for optional in [false, true] {
        for (index, pin) in pins.iter().enumerate().filter(|(_, pin)| pin.is_optional() == optional)
        {
            match matcher.choose(index) {
                Ok(false) if !optional => missing.push(pin),
                Ok(_) => {}
                Err(problem) => problems.push(problem),
            }
        }
    }
    if let Some(pin) = missing.first() {
        let spare =
            nets.iter().find(|net| net.width() == u64::from(pin.width()) && !matcher.uses(net));
        problems.push(format!(
            "no signal has a usual name for pin {}; name each with --pin PIN=SIGNAL, such as {}; {}",
            listed(missing.iter().map(|pin| pin.name().to_owned())),
            flag(pin, spare.map_or("SIGNAL", |net| &net.path)),
            nets.listing()
        ));
    }
    if !problems.is_empty() {
        return Err(problems.join("\n"));
    }
    let caveat = (!matcher.preferred.is_empty()).then(|| {
        format!(
            "of several signals with usual names, took {}; --pin overrides that",
            matcher.preferred.join(", ")
        )
    });
    let inverted_wires = |(pin, chosen): (&Pin, &Option<Selection>)| {
        chosen.as_ref().map_or(0, |chosen| chosen.inverted << pin.first_wire)
    };
    let inverted = pins.iter().zip(&matcher.chosen).map(inverted_wires).sum();
    let taps =
        matcher.chosen.into_iter().map(|selection| selection.unwrap_or_default().taps).collect();
    Ok(Wiring { taps, inverted, caveat })
}

struct Matcher<'a, 'p> {
    nets: &'a Nets,
    pins: &'p [Pin],
    chosen: Vec<Option<Selection<'a>>>,
    candidates: Vec<Vec<Candidate<'a>>>,
    /// For each pin, the families that have it, or that the signal chosen for it belongs to.
    families: Vec<HashSet<Family<'a>>>,
    /// `pin=signal` for each choice that passed over a different signal.
    preferred: Vec<String>,
}

impl<'a, 'p> Matcher<'a, 'p> {
    fn new(nets: &'a Nets, pins: &'p [Pin], chosen: Vec<Option<Selection<'a>>>) -> Self {
        let mut candidates: Vec<_> = pins.iter().map(|pin| candidates(nets, pin)).collect();
        let mut families = Vec::new();
        for ((pin, found), given) in pins.iter().zip(&mut candidates).zip(&chosen) {
            let taken = |candidate: &Candidate| {
                chosen.iter().flatten().any(|other| {
                    other.nets.iter().any(|&net| std::ptr::eq(net, candidate.net))
                        && other.taps.iter().any(|tap| candidate.taps.contains(tap))
                })
            };
            found.retain(|found| {
                given.as_ref().map_or_else(|| !taken(found), |given| given.taps == found.taps)
            });
            let mut own: HashSet<_> =
                found.iter().filter(|found| found.fits(pin)).map(Candidate::family).collect();
            if let Some(given) = given.as_ref().filter(|_| own.is_empty()) {
                own.extend(given.nets.iter().map(|net| (net.scope(), names::group(net.name()))));
            }
            families.push(own);
        }
        Self { nets, pins, chosen, candidates, families, preferred: Vec::new() }
    }

    /// Connects pin `index` if it is not yet. False if nothing has its name.
    fn choose(&mut self, index: usize) -> Result<bool, String> {
        if self.chosen[index].is_some() {
            return Ok(true);
        }
        let pin = &self.pins[index];
        let mut found = std::mem::take(&mut self.candidates[index]);
        let mut fitting = found.iter().filter(|found| found.fits(pin)).map(|found| &found.taps);
        let has_rivals = fitting.next().is_some_and(|first| fitting.any(|other| other != first));
        if pin.is_optional() {
            found.retain(|found| found.fits(pin) || pin.width() > 1);
            self.keep_beside_display(index, &mut found);
            prefer(&mut found, |found| found.fits(pin));
            prefer(&mut found, |found| self.is_in_family(index, found));
        } else {
            // A byte-wide port on a narrower bus.
            if let [only] = &found[..]
                && (2..only.net.width()).contains(&u64::from(pin.width()))
            {
                return Err(format!(
                    "{}: {}",
                    only.label,
                    wrong_width(pin, only.net.width(), Some(only.net))
                ));
            }
            found.retain(|found| found.fits(pin));
            self.narrow_to_display(index, &mut found);
        }
        prefer(&mut found, |found| !found.reading.is_common());
        // `dio` is the wire; `dio_in` and `dio_out` are its two halves.
        prefer(&mut found, |found| pin.answers && !found.reading.has_direction);
        drop_hidden(&mut found, |found| found.net);

        let Some(first) = found.first() else { return Ok(false) };
        let or_none =
            if pin.is_optional() { format!(", or {}", flag(pin, "none")) } else { String::new() };
        if found.iter().any(|other| other.taps != first.taps) {
            return Err(format!(
                "pin {} could be {}; choose one, such as {}{or_none}",
                pin.name(),
                listed(found.iter().map(|found| found.label.clone())),
                flag(pin, &first.label)
            ));
        }
        // Outside the family, `cs` or `blank` may as well belong to another chip.
        if pin.is_optional() && !self.is_in_family(index, first) && first.reading.core != pin.name()
        {
            let (name, label) = (pin.name(), &first.label);
            return Err(format!(
                "{label} may or may not be pin {name}; give {}{or_none}",
                flag(pin, label)
            ));
        }
        if !first.fits(pin) {
            return Err(format!(
                "{}: {}{or_none}",
                first.label,
                wrong_width(pin, first.net.width(), Some(first.net))
            ));
        }
        self.preferred.extend(has_rivals.then(|| format!("{}={}", pin.name(), first.label)));
        self.families[index] = found.iter().map(Candidate::family).collect();
        let nets = found.iter().map(|found| found.net).collect();
        self.chosen[index] = Some(Selection { taps: first.taps.clone(), nets, inverted: 0 });
        Ok(true)
    }

    /// The families of each required pin but `index`. A pin tied to a constant says nothing.
    fn others(&self, index: usize) -> impl Iterator<Item = &HashSet<Family<'a>>> {
        let is_tied =
            |other: usize| self.chosen[other].as_ref().is_some_and(|chosen| chosen.nets.is_empty());
        (0..self.pins.len())
            .filter(move |&other| {
                other != index && !self.pins[other].is_optional() && !is_tied(other)
            })
            .map(|other| &self.families[other])
    }

    /// Whether `found` has the scope and the prefix of some other required pin.
    fn is_in_family(&self, index: usize, found: &Candidate<'a>) -> bool {
        self.others(index).any(|other| other.contains(&found.family()))
    }

    fn narrow_to_display(&self, index: usize, found: &mut Vec<Candidate<'a>>) {
        let is_home =
            |found: &Candidate<'a>| self.others(index).all(|other| other.contains(&found.family()));
        // A bare `clk` completes a family by accident, so it does not rule out an `x_clk` beside it.
        let is_weak =
            |found: &Candidate| found.reading.is_common() && found.reading.group.is_empty();
        let firm = found.iter().any(|found| is_home(found) && !is_weak(found));
        let weak_scopes: HashSet<_> = found
            .iter()
            .filter(|found| !firm && is_home(found))
            .map(|found| found.net.scope())
            .collect();
        prefer(found, |found| is_home(found) || weak_scopes.contains(found.net.scope()));
        if weak_scopes.is_empty() {
            found.retain(|found| !found.reading.is_common() || self.is_in_family(index, found));
        }
    }

    /// Keeps those of an optional pin's candidates that belong with the required pins, not to the design.
    fn keep_beside_display(&self, index: usize, found: &mut Vec<Candidate<'a>>) {
        let scopes: HashSet<_> = self.others(index).flatten().map(|family| family.0).collect();
        found.retain(|found| scopes.contains(found.net.scope()));
        let is_system_clock = |net: &&Net| {
            scopes.contains(net.scope()) && names::is_clock(net.name()) && !self.uses(net)
        };
        let clocked: HashSet<_> =
            self.nets.iter().filter(is_system_clock).map(Net::scope).collect();
        found.retain(|found| {
            let (in_family, is_bare) =
                (self.is_in_family(index, found), found.reading.group.is_empty());
            if found.reading.is_common() {
                // Where there is a system clock, a bare `reset` is the system's too.
                in_family && !(is_bare && clocked.contains(found.net.scope()))
            } else {
                in_family || is_bare || found.reading.of_display
            }
        });
    }

    fn uses(&self, net: &Net) -> bool {
        let taps = net.taps(net.range());
        self.chosen.iter().flatten().any(|chosen| Some(&chosen.taps) == taps.as_ref())
    }
}

fn candidates<'a>(nets: &'a Nets, pin: &Pin) -> Vec<Candidate<'a>> {
    /// The widest bus whose bits may be pins of their own, as `cs[1:0]` is `cs0` and `cs1`.
    const WIDEST_BUNDLE: u64 = 4;
    let is_usual = |name: &str| name == pin.name() || pin.usual_names.contains(&name);
    let mut found = Vec::new();
    let mut add = |net: &'a Net, range, label: &dyn Fn() -> String, reading: Option<Reading>| {
        if let Some((reading, taps)) = reading.and_then(|reading| Some((reading, net.taps(range)?)))
        {
            found.push(Candidate { net, label: label(), taps, reading });
        }
    };
    for net in nets.iter() {
        let (msb, lsb) = net.range();
        // Numbered wires are a bus if they count from 0. Enables count from 1, as `CE1` and `CE2`.
        let are_two_enables = (msb, lsb) == (2, 1) && pin.is_optional() && pin.takes_width(2);
        if !net.implied || lsb == 0 || are_two_enables {
            add(net, (msb, lsb), &|| net.label(), names::read(net.name(), is_usual));
        }
        if pin.width() == 1 && !net.implied && (2..=WIDEST_BUNDLE).contains(&net.width()) {
            for bit in msb.min(lsb)..=msb.max(lsb) {
                let reading = names::read(net.name(), |core| is_usual(&format!("{core}{bit}")));
                add(net, (bit, bit), &|| format!("{}[{bit}]", net.path), reading);
            }
        }
    }
    found
}
