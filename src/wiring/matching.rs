//! Finds the pins that were not given by their usual names, and never guesses between two signals.
//!
//! Signals in one scope with one prefix are a family, such as `tb.oled_*`. A family that has every
//! required pin is the display's, and settles what a name alone cannot: `tm_clk` beside `clk`.

use std::collections::HashSet;

use super::candidates::{Candidate, Family, candidates};
use super::names::{self, Buffer, DirectionMark};
use super::nesting::Nesting;
use super::nets::{Net, Nets};
use super::problem::{Problem, flag, listed};
use super::selection::{Selection, drop_hidden, prefer};
use super::signal::Wiring;
use crate::pins::{Mask, Pin};

/// The taps of all pins: those `given`, and a match for each of the others. Of several forms, it takes
/// the one that has a given pin, or else the first whose signals are there.
pub(super) fn complete<'a>(
    nets: &'a Nets,
    pins: &[Pin],
    given: Vec<Option<Selection<'a>>>,
) -> Result<Wiring, Problem> {
    let is_given = |index: &usize| given[*index].as_ref().is_some_and(|it| !it.taps.is_empty());
    let named: Vec<&Pin> = (0..pins.len()).filter(is_given).map(|index| &pins[index]).collect();
    if let Some([one, other]) = named.windows(2).find(|pair| pair[0].form != pair[1].form) {
        let (one, other) = (one.name(), other.name());
        return Err(Problem::new(format!(
            "pins {one} and {other} do not go together; give only one"
        )));
    }
    let mut forms: Vec<u8> = pins.iter().map(|pin| pin.form).collect();
    forms.dedup();
    forms.retain(|&form| named.first().is_none_or(|pin| pin.form == form));
    let mut lacking: Option<Problem> = None;
    for form in forms {
        let own = || (0..pins.len()).filter(|&index| pins[index].form == form);
        let own_pins: Vec<Pin> = own().map(|index| pins[index].in_form(0)).collect();
        match complete_form(nets, &own_pins, own().map(|index| given[index].clone()).collect()) {
            Ok(wiring) => {
                let mut taps = vec![Vec::new(); pins.len()];
                own().zip(wiring.taps).for_each(|(index, its_taps)| taps[index] = its_taps);
                return Ok(Wiring { taps, ..wiring });
            }
            Err(problem) if problem.lacks_signals() => lacking = lacking.or(Some(problem)),
            Err(problem) => return Err(problem),
        }
    }
    lacking.map_or_else(|| complete_form(nets, pins, given), Err)
}

fn complete_form<'a>(
    nets: &'a Nets,
    pins: &[Pin],
    given: Vec<Option<Selection<'a>>>,
) -> Result<Wiring, Problem> {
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
    if !matcher.has_required_pin()
        && matcher.chosen.iter().flatten().all(|chosen| chosen.taps.is_empty())
    {
        missing.extend(pins);
    }
    if let Some(pin) = missing.first() {
        let spare = || nets.iter().filter(|net| !matcher.uses(net));
        let whole = spare().find(|net| net.width() == u64::from(pin.width()));
        // An analyser may pack all its channels into one number.
        let bit = spare().find(|net| !net.implied && pin.width() == 1);
        let example = match (whole, bit) {
            (Some(net), _) => net.path.clone(),
            (None, Some(net)) => format!("{}[{}]", net.path, net.range().1),
            (None, None) => "SIGNAL".to_owned(),
        };
        let message = format!(
            "no signal has a usual name for pin {}; name each with --pin PIN=SIGNAL, such as {}; {}",
            listed(missing.iter().map(|pin| pin.name().to_owned()), 0),
            flag(pin, &example),
            nets.listing()
        );
        problems.push(Problem::missing(&missing, message));
        let has = |wire: &str| {
            nets.iter().any(|net| names::read(net.name(), &[], |core| core == wire).is_some())
        };
        let hint = missing.iter().find_map(|pin| pin.i2c_hint);
        problems.extend(hint.filter(|_| has("sda") && has("scl")).map(Problem::new));
    }
    if let Some(problem) = problems.into_iter().reduce(Problem::and) {
        return Err(problem);
    }
    let caveat = (!matcher.preferred.is_empty()).then(|| {
        format!(
            "of several signals with usual names, took {}; --pin overrides that",
            matcher.preferred.join(", ")
        )
    });
    for (pin, chosen) in pins.iter().zip(&mut matcher.chosen) {
        chosen.iter_mut().for_each(|chosen| chosen.keep_top_bits(pin.width()));
    }
    let inverted_wires = |(pin, chosen): (&Pin, &Option<Selection>)| {
        chosen.as_ref().map_or(0, |chosen| Mask::from(chosen.inverted) << pin.first_wire)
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
    nesting: Nesting<'a>,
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
            if own.is_empty()
                && let Some(given) = given
            {
                own.extend(given.nets.iter().map(|net| (net.scope(), names::group(net.name()))));
            }
            families.push(own);
        }
        let nesting = Nesting::new(pins, &candidates);
        Self { nets, pins, chosen, candidates, families, nesting, preferred: Vec::new() }
    }

    /// If not, as on a UART, each pin is looked for on its own, and one is enough.
    fn has_required_pin(&self) -> bool {
        !self.pins.iter().all(Pin::is_optional)
    }

    /// Connects pin `index` if it is not yet. False if nothing has its name.
    fn choose(&mut self, index: usize) -> Result<bool, Problem> {
        if self.chosen[index].is_some() {
            return Ok(true);
        }
        let pin = &self.pins[index];
        let mut found = std::mem::take(&mut self.candidates[index]);
        let mut fitting = found.iter().filter(|found| found.fits(pin)).map(|found| &found.taps);
        let has_rivals = fitting.next().is_some_and(|first| fitting.any(|other| other != first));
        if pin.is_optional() && self.has_required_pin() {
            found.retain(|found| found.fits(pin) || pin.width() > 1);
            self.keep_beside_display(index, &mut found);
            prefer(&mut found, |found| found.fits(pin));
            prefer(&mut found, |found| self.is_in_family(index, found));
        } else {
            // A byte-wide port on a narrower bus.
            if let [only] = &found[..]
                && !only.fits(pin)
                && (2..only.net.width()).contains(&u64::from(pin.width()))
            {
                return Err(Problem::new(only.wrong_width(pin)));
            }
            found.retain(|found| found.fits(pin));
            self.narrow_to_display(index, &mut found);
        }
        prefer(&mut found, |found| !found.reading.is_common());
        prefer(&mut found, |found| found.reading.buffer == Buffer::None);
        let inner_families = self.nesting.drop_inner(&mut found);
        if pin.answers {
            self.prefer_whole_wire(&mut found);
        }
        drop_hidden(&mut found, |found| found.net);

        let Some(first) = found.first() else { return Ok(false) };
        self.check_choice(index, first, &found)?;
        if has_rivals {
            self.preferred.push(format!("{}={}", pin.name(), first.label()));
        }
        // The inner families stay in play: only there may the clock be told from the system's.
        self.families[index] = found.iter().map(Candidate::family).chain(inner_families).collect();
        let nets = found.iter().map(|found| found.net).collect();
        self.chosen[index] = Some(Selection { taps: first.taps.clone(), nets, inverted: 0 });
        Ok(true)
    }

    /// Refuses `first`, the first of the signals `found` for pin `index`, if it would be a guess.
    fn check_choice(
        &self,
        index: usize,
        first: &Candidate<'a>,
        found: &[Candidate<'a>],
    ) -> Result<(), Problem> {
        let pin = &self.pins[index];
        let (name, label) = (pin.name(), first.label());
        let take_first = flag(pin, &label);
        let or_none =
            if pin.is_optional() { format!(", or {}", flag(pin, "none")) } else { String::new() };
        if found.iter().any(|other| other.taps != first.taps) {
            let labels: Vec<_> = found.iter().map(Candidate::label).collect();
            let message = format!(
                "pin {name} could be {}; choose one, such as {take_first}{or_none}",
                listed(labels.iter().cloned(), 0)
            );
            return Err(Problem::ambiguous(pin, labels, message));
        }
        // Outside the family, `cs` or `blank` may as well belong to another chip.
        if pin.is_optional()
            && self.has_required_pin()
            && !self.is_in_family(index, first)
            && first.reading.core != name
        {
            let message =
                format!("{label} may or may not be pin {name}; give {take_first}{or_none}");
            return Err(Problem::ambiguous(pin, vec![label], message));
        }
        if !first.fits(pin) {
            return Err(Problem::new(first.wrong_width(pin) + &or_none));
        }
        Ok(())
    }

    /// `dio` is the wire; `dio_in` and `dio_out` are its two halves. Beside a `dio_oe`, it is
    /// `dio_out` that carries what the host sends.
    fn prefer_whole_wire(&self, found: &mut Vec<Candidate<'a>>) {
        prefer(found, |found| found.reading.direction.is_none());
        if found.len() > 1 {
            let enables: HashSet<_> = self
                .nets
                .iter()
                .filter(|net| names::is_output_enable(net.name()))
                .map(Net::scope)
                .collect();
            prefer(found, |found| {
                found.reading.direction == Some(DirectionMark::Out)
                    && enables.contains(found.net.scope())
            });
        }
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

    /// Keeps those of a required pin's candidates whose family has all the other required pins.
    fn narrow_to_display(&self, index: usize, found: &mut Vec<Candidate<'a>>) {
        let is_home =
            |found: &Candidate<'a>| self.others(index).all(|other| other.contains(&found.family()));
        // A bare `clk` completes a family by accident, so it does not rule out an `x_clk` beside it.
        let is_weak =
            |found: &Candidate| found.reading.is_common() && found.reading.group.is_empty();
        let has_firm_home = found.iter().any(|found| is_home(found) && !is_weak(found));
        let weak_scopes: HashSet<_> = found
            .iter()
            .filter(|found| !has_firm_home && is_home(found))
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
            let pin = &self.pins[index];
            if pin.is_often_internal {
                let is_vague = pin.vague_names.contains(&found.reading.core.as_str());
                in_family && (found.reading.is_of_display() || !is_vague)
            } else if found.reading.is_common() {
                // Where there is a system clock, a bare `reset` is the system's too.
                in_family && !(is_bare && clocked.contains(found.net.scope()))
            } else {
                in_family || is_bare || found.reading.is_of_display()
            }
        });
    }

    fn uses(&self, net: &Net) -> bool {
        let taps = net.taps(net.range());
        self.chosen.iter().flatten().any(|chosen| Some(&chosen.taps) == taps.as_ref())
    }
}
