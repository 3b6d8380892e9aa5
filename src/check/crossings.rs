//! Outside inputs, and signals of another clock, that are used without a synchroniser.
//!
//! Clocks that are divided, gated or inverted from one source count as one. A PLL is a source.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::design::GatedDesign;
use super::logic::{Logic, LogicBit, LogicCell};
use super::outcome::{Hazard, StageOutcome};

/// A clock's source: an input's net, or the first output of a primitive.
type Domain = LogicBit;

pub(super) fn check(logic: &Logic, design: &GatedDesign) -> StageOutcome {
    let declared =
        BTreeSet::from_iter(design.simulation.clocks.iter().flat_map(|it| logic.nets_of(&it.port)));
    let clocks = BTreeSet::from_iter(logic.cells.iter().filter_map(LogicCell::clock));
    let domains = BTreeMap::from_iter(
        clocks.into_iter().map(|clock| (clock, domain(logic, clock, &declared))),
    );
    let domain_of = |cell: &LogicCell| Some(domains[&cell.clock()?]);
    let all_domains = BTreeSet::from_iter(domains.values().copied());

    let mut sources = BTreeMap::<(&str, Option<Domain>), Vec<LogicBit>>::new();
    let reset = design.reset().map(|port| logic.nets_of(port)).unwrap_or_default();
    let mut inputs = BTreeSet::new();
    for (name, port) in logic.ports.iter().filter(|(_, port)| port.direction != "output") {
        inputs.extend(port.nets());
        let is_data = |net: &LogicBit| !reset.contains(net) && !declared.contains(net);
        sources.insert((name, None), port.nets().filter(is_data).collect());
    }
    for cell in logic.cells.iter().filter(|cell| cell.is_flip_flop() && all_domains.len() > 1) {
        for net in cell.on("Q") {
            sources
                .entry((logic.name(net).unwrap_or("a register"), domain_of(cell)))
                .or_default()
                .push(net);
        }
    }

    let mut hazards = Vec::new();
    for ((name, from), nets) in sources {
        let reached = logic.fan_out(nets);
        // An input that clocks registers, such as SPI's, times the other inputs that those take.
        let is_foreign = |to: Domain| {
            from.map_or(
                declared.contains(&to) || !inputs.contains(&to) || declared.is_empty(),
                |it| it != to,
            )
        };
        let is_at_risk = |cell: &&LogicCell| {
            let takes_it =
                cell.nets("input").any(|net| reached.contains(&net) && Some(net) != cell.clock());
            domain_of(cell).is_some_and(is_foreign)
                && takes_it
                && !is_synchroniser(logic, cell, &reached)
        };
        let readers = BTreeSet::from_iter(&reached).into_iter().flat_map(|&net| logic.readers(net));
        if let Some(cell) = readers.filter(is_at_risk).min_by_key(|cell| cell.place().is_none()) {
            let user = cell.on("Q").find_map(|net| logic.name(net)).unwrap_or("a memory");
            let origin = if from.is_some() { "another clock" } else { "outside" };
            let message = format!(
                "{name} comes from {origin}, and {user} takes it with no synchroniser; pass it through two registers in a row first"
            );
            hazards.push(Hazard::named(name, cell.place(), message));
        }
    }
    let summary =
        format!("clocks: {}; signals with no synchroniser: {}", all_domains.len(), hazards.len());
    StageOutcome { summary, hazards, log: Some(logic.log()), ..StageOutcome::default() }
}

/// Follows `clock` back through gates, buffers and dividers. A declared clock wins over a gate's other inputs.
fn domain(logic: &Logic, clock: LogicBit, declared: &BTreeSet<LogicBit>) -> Domain {
    let (mut seen, mut next, mut roots) = (HashSet::new(), vec![clock], BTreeSet::new());
    while let Some(net) = next.pop() {
        match logic.driver(net).filter(|cell| cell.kind != "$_TBUF_") {
            _ if !seen.insert(net) => {}
            Some(cell) if cell.is_flip_flop() => next.extend(cell.clock()),
            Some(cell) if !cell.passes_on().is_empty() => next.extend(cell.passes_on()),
            Some(cell) => roots.extend(cell.nets("output").next()),
            None => drop(roots.insert(net)),
        }
    }
    roots
        .into_iter()
        .min_by_key(|root| (!declared.contains(root), logic.driver(*root).is_none()))
        .unwrap_or(clock)
}

/// Whether `cell` may take what is `foreign`: nothing but the data input of one other flip-flop reads it.
fn is_synchroniser(logic: &Logic, cell: &LogicCell, foreign: &HashSet<LogicBit>) -> bool {
    let Some(stored) = cell.on("Q").next() else { return false };
    let is_foreign = |cell: &LogicCell, pins: &[&str]| {
        pins.iter().flat_map(|pin| cell.on(pin)).any(|net| foreign.contains(&net))
    };
    if is_foreign(cell, &["E"]) {
        return false;
    }
    // The last register of a reset's synchroniser takes the same reset as the one before it.
    let before = cell.on("D").find_map(|net| logic.driver(net));
    if is_foreign(cell, &["R"])
        && before.is_some_and(|it| {
            it.is_flip_flop() && is_foreign(it, &["R"]) && it.on("D").next().is_none()
        })
    {
        return true;
    }
    let (mut nets, mut followers) = (vec![stored], 0);
    while let Some(net) = nets.pop() {
        for reader in logic.readers(net) {
            if reader.kind == "$_NOT_" {
                nets.extend(reader.on("Y"));
            } else if reader.is_flip_flop()
                && reader.on("D").eq([net])
                && reader.on("Q").ne([stored])
            {
                followers += 1;
            } else {
                return false;
            }
        }
    }
    followers <= 1
}
