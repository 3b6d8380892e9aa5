//! What a top is for. It is one of three kinds:
//!
//! - A plain one only moves when the bench clocks it. Its `#` delays are ignored.
//! - One with a model of a PLL or an oscillator inside has ports too. Only such models keep their delays.
//! - A testbench has no inputs or no outputs, and keeps all its delays. The display's pins are nets inside it.

use super::primitives::MODELS;
use crate::backend::built::Ending;
use crate::hdl::verilog::{Module, Tokens};

#[derive(Default)]
pub(crate) struct TopRole {
    pub(super) is_testbench: bool,
    pub(super) ending: Ending,
    pub(super) needs_timing: bool,
    /// The modules that make a clock or wait for things.
    behavioural: Vec<String>,
}

impl TopRole {
    pub(super) fn of<'a>(top: &str, tokens: &Tokens<'a>, modules: &[Module<'a>]) -> Self {
        let behavioural = modules.iter().filter(|module| module.is_behavioural(tokens));
        let role = Self {
            behavioural: behavioural.map(|it| it.name.to_owned()).collect(),
            ..Self::default()
        };
        let used = Module::used_by(top, tokens, modules);
        let Some(top) = used.first() else { return role };

        let (top_waits, any_waits) =
            (role.is_behavioural(top), used.iter().any(|it| role.is_behavioural(it)));
        let has_only = |direction: &str| {
            top.ports.iter().all(|port| {
                // In a header, a port with only a type has the direction of the one before it.
                let earlier = top.ports.iter().filter(|other| other.name <= port.name);
                let mut directions =
                    earlier.filter_map(|other| top.direction(tokens, tokens.text(other.name)));
                directions.next_back() == Some(direction)
            })
        };
        // A top with only outputs is no testbench if its time comes from an oscillator further in.
        let is_testbench = top.ports.is_empty()
            || has_only("output") && (top_waits || top.has_delays(tokens) && !any_waits)
            || has_only("input")
                && (top_waits || any_waits && top.calls_finish(tokens) && top.has_delays(tokens));

        let is_unused = |at: usize| {
            modules
                .iter()
                .any(|it| it.span.contains(&at) && !used.iter().any(|used| used.span == it.span))
        };
        let ending = if !is_testbench && !top_waits {
            Ending::Never
        } else if tokens.all().any(|at| tokens.is_finish(at) && !is_unused(at)) {
            Ending::Finishes
        } else {
            Ending::RunsOut
        };
        Self { is_testbench, ending, needs_timing: is_testbench || any_waits, ..role }
    }

    pub(super) fn is_behavioural(&self, module: &Module) -> bool {
        self.behavioural.iter().any(|name| name == module.name)
    }

    pub(super) fn keeps_delays_of(&self, module: &Module) -> bool {
        self.is_testbench || self.is_behavioural(module)
    }
}

/// Leaves out pinframe's models, which are written for Verilator.
pub(super) fn users_own<'m, 'a: 'm>(
    tokens: &Tokens,
    modules: impl IntoIterator<Item = &'m Module<'a>>,
) -> impl Iterator<Item = &'m Module<'a>> {
    modules.into_iter().filter(|module| !tokens.place(module.span.start).0.starts_with(MODELS))
}
