//! What a run that is not told its clocks, its inputs or its displays can learn from the design.

use super::links::outermost_first;
use super::{Board, Circuit};
use crate::backend::built::Ending;

use crate::hdl::verilog::PortUses;
use crate::project::DeclaredPort;
use crate::wiring::Signal;
use crate::wiring::pmod::PmodHeader;

/// A top from the outside.
#[derive(Default)]
pub(crate) struct Outline {
    pub(crate) name: String,
    /// Each with its width.
    pub(crate) inputs: Vec<(String, u32)>,
    /// What could drive a display. A testbench has a list for each depth, with all down to there.
    pub(crate) outputs: Vec<Vec<Signal>>,
    pub(crate) uses: PortUses,
    /// It has an oscillator inside, or is a testbench.
    pub(crate) makes_its_own_clock: bool,
}

impl Outline {
    /// That of a design which is not built.
    pub(crate) fn declared(name: &str, ports: &[DeclaredPort]) -> Self {
        let inputs = ports.iter().filter(|it| it.is_input);
        let input = |it: &DeclaredPort| {
            (it.name.clone(), it.range.0.abs_diff(it.range.1).min(4096) as u32 + 1)
        };
        let outputs = ports.iter().filter(|it| !it.is_input).enumerate();
        let output = |(id, it): (usize, &DeclaredPort)| Signal {
            path: it.name.clone(),
            id,
            msb: it.range.0,
            lsb: it.range.1,
        };
        Self {
            name: name.to_owned(),
            inputs: inputs.map(input).collect(),
            outputs: vec![outputs.map(output).collect()],
            // It may have, for all that is known.
            makes_its_own_clock: true,
            ..Self::default()
        }
    }
}

impl Circuit {
    pub(crate) fn top_name(&self) -> &str {
        &self.built.top
    }

    pub(crate) fn outline(&self) -> Outline {
        Outline {
            name: self.built.top.clone(),
            inputs: self.built.inputs().map(|it| (it.name.clone(), it.port.width())).collect(),
            outputs: outermost_first(self).collect(),
            uses: self.built.uses.clone(),
            makes_its_own_clock: self.makes_its_own_clock(),
        }
    }

    /// What synthesis would refuse.
    pub(crate) fn faults(&self) -> &[String] {
        &self.built.faults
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

    /// Says which of its outputs are on the Pmod headers of its board.
    pub(crate) fn with_headers(self, headers: Vec<PmodHeader>) -> Self {
        Self { headers, ..self }
    }
}

impl Board {
    /// Whether the top is a testbench, which says how long the run is.
    pub(crate) fn ends_by_itself(&self) -> bool {
        self.engine.circuit.built.ending != Ending::Never
    }
}
