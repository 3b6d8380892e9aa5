//! How a display fits a top: by its board's wiring, by the names of its ports, as a Pmod, or by the names inside.

use super::fact::Fact;
use super::sockets::{self, Pairs};
use crate::device::Spec;
use crate::pins::split_range;
use crate::project::Constraints;
use crate::sim::Outline;
use crate::wiring::{self, Problem, Signal, Tap, Wiring, pmod};

pub(super) struct Fit {
    /// The signals that it would take. It is empty if their names leave a choice.
    pub(super) signals: Vec<String>,
    /// They are one port with all its pins in the standard order, and may as well be something else.
    pub(super) is_by_order: bool,
    /// The pins that the names of the ports would not give.
    pub(super) pins: Option<Fact<Pairs>>,
}

impl Fit {
    /// `None` if some pin of the display has no signal. `given` are the user's own pins.
    pub(super) fn of(
        display: &Spec,
        outline: &Outline,
        constraints: &[Constraints],
        given: &[(String, String)],
    ) -> Option<Self> {
        outline.outputs.iter().find_map(|signals| {
            let trial = PinTrial { display, signals, given };
            let by_name = trial.wire(&[]);
            let is_required = |name: &String| {
                display.pin(name).is_ok_and(|pin| !pin.is_optional() || pin.form != 0)
            };
            let is_users = by_name.is_ok() && given.iter().any(|(name, _)| is_required(name));
            if let Some((pairs, origin)) =
                sockets::of_display(display.name, constraints, outline).filter(|_| !is_users)
                && let Some((fit, wiring)) = trial.with(pairs, origin)
                && !by_name.as_ref().is_ok_and(|it| it.taps.concat() == wiring.taps.concat())
            {
                return Some(fit);
            }
            match by_name {
                Ok(wiring) => Some(trial.fit(&wiring)),
                Err(problem) if !problem.lacks_signals() => {
                    Some(Self { signals: Vec::new(), is_by_order: false, pins: None })
                }
                Err(_) => {
                    let headers = sockets::headers(constraints, outline);
                    let ports = pmod::layout(display.pins)
                        .map(|it| pmod::candidates(it, signals, &headers));
                    let mut ports = ports.unwrap_or_default();
                    ports.retain(|it| it.has_usual_name());
                    let is_fixed = ports.iter().any(|it| it.is_only_way() || it.layout.plugs_in);
                    let inner = (!is_fixed).then(|| trial.by_inner_names(outline)).flatten();
                    let signals = Vec::from_iter(ports.into_iter().map(|it| it.name));
                    inner.or((!signals.is_empty()).then_some(Self {
                        signals,
                        is_by_order: true,
                        pins: None,
                    }))
                }
            }
        })
    }
}

struct PinTrial<'a> {
    display: &'a Spec,
    signals: &'a [Signal],
    given: &'a [(String, String)],
}

impl PinTrial<'_> {
    fn wire(&self, more: &[(String, String)]) -> Result<Wiring, Problem> {
        let Spec { name, pins, .. } = self.display;
        wiring::wire_for(name, pins, self.signals, &[self.given, more].concat())
    }

    fn fit(&self, wiring: &Wiring) -> Fit {
        let is_taken = |signal: &&Signal| {
            wiring
                .taps
                .iter()
                .flatten()
                .any(|tap| matches!(*tap, Tap::Bit { id, .. } if id == signal.id))
        };
        let signals =
            Vec::from_iter(self.signals.iter().filter(is_taken).map(|it| it.path.clone()));
        Fit {
            is_by_order: signals.len() == 1 && pmod::layout(self.display.pins).is_some(),
            signals,
            pins: None,
        }
    }

    /// `None` unless these `pairs` complete it.
    fn with(&self, mut pairs: Pairs, origin: String) -> Option<(Fit, Wiring)> {
        pairs.retain(|(pin, _)| {
            !self.given.iter().any(|(name, _)| name.trim().eq_ignore_ascii_case(pin))
        });
        let wiring = self.wire(&pairs).ok()?;
        let pins = Some(Fact { value: pairs, origin });
        Some((Fit { is_by_order: false, pins, ..self.fit(&wiring) }, wiring))
    }

    fn by_inner_names(&self, outline: &Outline) -> Option<Fit> {
        // Each inner signal's `id` is its place in `bits`, which has the lowest bit first.
        let (mut inner, mut bits) = (Vec::new(), Vec::<Vec<String>>::new());
        for copy in &outline.uses.inner_names {
            let (name, range) = split_range(&copy.output)
                .map_or((&*copy.output, None), |(name, it)| (name, Some(it)));
            let Some(port) = self.signals.iter().find(|it| it.path.eq_ignore_ascii_case(name))
            else {
                continue;
            };
            let (left, right) = range.unwrap_or((port.msb, port.lsb));
            let (last, lower_case) = (left.abs_diff(right) as i64, name.to_ascii_lowercase());
            // Designs show all kinds of signals on LEDs.
            if last > 64 || lower_case.replace("oled", "").contains("led") {
                continue;
            }
            let bit = |place: i64| match right + place * (left - right).signum() {
                _ if port.msb == port.lsb => port.path.clone(),
                index => format!("{}[{index}]", port.path),
            };
            let (path, (msb, lsb)) = match split_range(&copy.name) {
                Some((path, (msb, lsb))) if msb.abs_diff(lsb) as i64 == last => (path, (msb, lsb)),
                Some(_) => continue,
                None => (&*copy.name, (last, 0)),
            };
            inner.push(Signal { path: path.to_owned(), id: bits.len(), msb, lsb });
            bits.push((0..=last).map(bit).collect());
        }
        let wiring = wiring::wire_for(self.display.name, self.display.pins, &inner, &[]).ok()?;
        let mut pairs = Pairs::new();
        for (pin, taps) in
            self.display.pins.iter().zip(&wiring.taps).filter(|(_, taps)| !taps.is_empty())
        {
            let name = |tap: &Tap| match *tap {
                Tap::Bit { id, bit } => bits[id].get(bit as usize).cloned(),
                Tap::Constant(level) => Some(u8::from(level).to_string()),
            };
            let names: Vec<_> = taps.iter().rev().map(name).collect::<Option<_>>()?;
            pairs.push((pin.name().to_owned(), sockets::joined(&names)));
        }
        let mut names = PinTrial { signals: &inner, ..*self }.fit(&wiring).signals;
        names.dedup();
        Some(self.with(pairs, format!("what drives them: {}", names.join(", ")))?.0)
    }
}
