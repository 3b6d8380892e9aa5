//! What a run that is not told its clocks, its inputs or its displays can learn from the design.

use super::links::outermost_first;
use super::{Board, Circuit};
use crate::backend::built::Ending;
use crate::backend::named_port::Direction;
use crate::device::Spec;
use crate::hdl::verilog::PortUses;
use crate::wiring::{self, Tap, pmod};

/// How a display fits a design's signals.
pub(crate) struct Fit {
    /// The signals that it would take. It is empty if their names leave a choice.
    pub(crate) signals: Vec<String>,
    /// They are one port with all its pins in the standard order, and may as well be something else.
    pub(crate) is_by_order: bool,
}

impl Circuit {
    pub(crate) fn top_name(&self) -> &str {
        &self.built.top
    }

    /// Each with its width.
    pub(crate) fn input_ports(&self) -> Vec<(String, u32)> {
        let inputs = self.built.ports.iter().filter(|it| it.port.direction == Direction::Input);
        inputs.map(|it| (it.name.clone(), it.port.width())).collect()
    }

    /// What synthesis would refuse.
    pub(crate) fn faults(&self) -> &[String] {
        &self.built.faults
    }

    pub(crate) fn port_uses(&self) -> &PortUses {
        &self.built.uses
    }

    /// Whether the design itself gives `input` a value while nothing drives it.
    pub(crate) fn has_default(&self, input: &str) -> bool {
        self.built.defaults.iter().any(|(name, _)| name == input)
    }

    /// Gives an input, or bits of one, a value that anything else overrides.
    pub(crate) fn resting_at(mut self, input: &str, value: &[u8]) -> Self {
        self.built.defaults.push((input.to_owned(), value.to_owned()));
        self
    }

    /// `None` if some pin of the display has no signal.
    pub(crate) fn fit(&self, display: &Spec) -> Option<Fit> {
        outermost_first(self).find_map(|signals| {
            match wiring::wire_for(display.name, display.pins, &signals, &[]) {
                Ok(wiring) => {
                    let is_taken = |id: usize| {
                        wiring
                            .taps
                            .iter()
                            .flatten()
                            .any(|tap| matches!(*tap, Tap::Bit { id: it, .. } if it == id))
                    };
                    let taken: Vec<_> = signals
                        .iter()
                        .filter(|it| is_taken(it.id))
                        .map(|it| it.path.clone())
                        .collect();
                    Some(Fit {
                        is_by_order: taken.len() == 1 && pmod::layout(display.pins).is_some(),
                        signals: taken,
                    })
                }
                Err(problem) if !problem.lacks_signals() => {
                    Some(Fit { signals: Vec::new(), is_by_order: false })
                }
                Err(_) => {
                    let ports = pmod::candidates(pmod::layout(display.pins)?, &signals);
                    let named: Vec<_> = ports
                        .into_iter()
                        .filter(|it| it.has_usual_name())
                        .map(|it| it.name)
                        .collect();
                    (!named.is_empty()).then_some(Fit { signals: named, is_by_order: true })
                }
            }
        })
    }
}

impl Board {
    /// Whether the top is a testbench, which says how long the run is.
    pub(crate) fn ends_by_itself(&self) -> bool {
        self.engine.circuit.built.ending != Ending::Never
    }
}
