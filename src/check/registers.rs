//! The registers that could make a design depend on how it starts.

use std::collections::{BTreeMap, HashSet};

use super::design::GatedDesign;
use super::logic::Logic;

const MOST_NAMED: usize = 8;

/// A line for each that keeps its own value, has no initial one, and is out of the reset's reach.
pub(super) fn left_unset(logic: &Logic, design: &GatedDesign) -> Vec<String> {
    let initialised: HashSet<_> =
        logic.wires.values().flat_map(|wire| wire.initial_values()).map(|(net, _)| net).collect();
    let resets = logic.fan_out(design.reset().map(|port| logic.nets_of(port)).unwrap_or_default());
    let mut found = BTreeMap::new();
    for cell in logic.cells.iter().filter(|cell| cell.is_flip_flop()) {
        let Some((net, name)) = cell.on("Q").find_map(|net| Some((net, logic.name(net)?))) else {
            continue;
        };
        let is_reset = cell.on("R").chain(cell.on("D")).any(|net| resets.contains(&net));
        if initialised.contains(&net) || is_reset || found.contains_key(name) {
            continue;
        }
        let own = logic.fan_out([net]);
        if cell.on("E").next().is_some() || cell.on("D").any(|net| own.contains(&net)) {
            found.insert(name, cell.place().map(|place| place + ": ").unwrap_or_default());
        }
    }
    let line = |(name, place)| {
        format!("{place}{name} has no initial value, and the reset does not set it")
    };
    found.into_iter().take(MOST_NAMED).map(line).collect()
}
