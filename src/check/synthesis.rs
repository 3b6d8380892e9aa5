//! Latches, loops, second drivers and the area.

use std::collections::{BTreeMap, BTreeSet};

use super::logic::{Logic, LogicBit, LogicCell};
use super::outcome::{FpgaArea, Halt, Hazard, StageOutcome};
use super::settings::GateSettings;
use super::stage::Stage;
use super::yosys::Synthesis;

pub(super) fn check(yosys: &Synthesis, settings: &GateSettings) -> Result<StageOutcome, Halt> {
    let logic = yosys.logic()?;
    let mut hazards = logic.faults();
    let mapped = match yosys.mapped() {
        // What has been found says more than Yosys's failure over it.
        Err(Halt::Refused(..)) if settings.first_unwaived(Stage::Synthesis, &hazards).is_some() => {
            let (summary, log) = ("Yosys cannot map it".to_owned(), Some(logic.log()));
            return Ok(StageOutcome { summary, hazards, log, ..StageOutcome::default() });
        }
        mapped => mapped?,
    };
    let area @ FpgaArea { luts, flip_flops, ram_blocks } = mapped.area();
    if let Some(most) = settings.max_luts.filter(|&most| luts > most) {
        let message = format!(
            "the design takes {luts} LUTs, over its budget of {most}; shrink it, or raise max-luts"
        );
        hazards.push(Hazard::nameless(None, message));
    }
    let budget = settings.max_luts.map(|most| format!(" of {most}")).unwrap_or_default();
    let summary = format!("{luts}{budget} LUTs, {flip_flops} flip-flops, {ram_blocks} RAM blocks");
    Ok(StageOutcome {
        summary,
        hazards,
        log: Some(mapped.log()),
        area: Some(area),
        ..StageOutcome::default()
    })
}

/// For the stages that would only repeat a fault of this one in other words.
pub(super) fn sound<'a>(
    yosys: &'a Synthesis,
    settings: &GateSettings,
) -> Result<&'a Synthesis, Halt> {
    let faults = yosys.logic().map_err(Halt::blocked)?.faults();
    match settings.first_unwaived(Stage::Synthesis, &faults) {
        Some(hazard) => Err(Halt::after_red_synthesis(hazard)),
        None => Ok(yosys),
    }
}

impl Logic {
    /// The latches, loops and second drivers in what [`Synthesis::logic`] gives: one for each signal and kind.
    pub fn faults(&self) -> Vec<Hazard> {
        let mut found = BTreeMap::new();
        let mut add = |name: Option<&str>, place: Option<String>, fault: &str| {
            let name = name.unwrap_or("a net");
            let place = place.or_else(|| self.wires.get(name)?.place());
            let message = format!("{name} {fault}");
            found.entry(message.clone()).or_insert_with(|| Hazard::named(name, place, message));
        };
        for latch in self.cells.iter().filter(|cell| cell.is_latch()) {
            let name = latch.on("Q").find_map(|net| self.name(net));
            add(
                name,
                latch.place(),
                "is a latch, since some path leaves it unassigned; give it a default at the start of the block",
            );
        }
        const TWO_DRIVERS: &str = "has two drivers; assign it in one place";
        for (&net, drivers) in self.drivers.iter().filter(|(_, drivers)| drivers.len() > 1) {
            let mut cells = drivers.iter().map(|&index| &self.cells[index]);
            if let Some(cell) =
                cells.rfind(|cell| cell.kind.starts_with('$') && cell.kind != "$_TBUF_")
            {
                add(self.name(net), cell.place(), TWO_DRIVERS);
            }
        }
        // Where one of them is a constant, Yosys has dropped the other.
        for (_, rest) in
            self.printed.lines().filter_map(|line| line.split_once("Driver-driver conflict for \\"))
        {
            add(rest.split(' ').next(), None, TWO_DRIVERS);
        }
        for ring in loops(self) {
            let name = ring.iter().filter_map(|&net| self.name(net)).min();
            let place = ring.iter().find_map(|&net| self.driver(net)?.place());
            add(name, place, "depends on itself with no register between; put one in the loop");
        }
        found.into_values().collect()
    }

    /// Of what [`Synthesis::mapped`] gives.
    pub fn area(&self) -> FpgaArea {
        let count = |starts: &[&str]| {
            self.cells
                .iter()
                .filter(|cell| starts.iter().any(|start| cell.kind.starts_with(start)))
                .count()
        };
        FpgaArea {
            // An ECP5's carry cell holds two.
            luts: count(&["SB_LUT4", "LUT", "INV", "ALU", "$lut"]) + 2 * count(&["CCU2"]),
            flip_flops: self.cells.iter().filter(|cell| cell.is_register()).count(),
            ram_blocks: count(&[
                "SB_RAM",
                "SB_SPRAM",
                "DP",
                "PDP",
                "SDP",
                "SP",
                "RAMB",
                "pROM",
                "altsyncram",
                "$mem_v2",
            ]) - count(&["DPR16"]),
        }
    }
}

/// The nets of each combinational loop. A two-way pin ends a path.
fn loops(logic: &Logic) -> Vec<Vec<LogicBit>> {
    let pads = BTreeSet::from_iter(
        logic.ports.values().filter(|it| it.direction == "inout").flat_map(|it| it.nets()),
    );
    let before = |net: LogicBit| {
        logic
            .driver(net)
            .filter(|_| !pads.contains(&net))
            .map(LogicCell::passes_on)
            .unwrap_or_default()
    };
    let (mut rings, mut seen) = (Vec::new(), BTreeSet::new());
    for &start in logic.drivers.keys() {
        // A walk against the signals, with the branches that are left at each net.
        let (mut path, mut on_path) = (Vec::<(LogicBit, Vec<LogicBit>)>::new(), BTreeMap::new());
        let mut next = Some(start);
        loop {
            match next {
                Some(net) if seen.insert(net) => {
                    on_path.insert(net, path.len());
                    path.push((net, before(net)));
                }
                Some(net) => rings.extend(
                    on_path.get(&net).map(|&at| path[at..].iter().map(|step| step.0).collect()),
                ),
                None => drop(path.pop().map(|(net, _)| on_path.remove(&net))),
            }
            let Some((_, branches)) = path.last_mut() else { break };
            next = branches.pop();
        }
    }
    rings
}
