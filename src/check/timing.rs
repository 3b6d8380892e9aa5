//! The constraints, and nextpnr's estimate of each clock's highest rate.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use serde::Deserialize;

use super::constraints::PinConstraints;
use super::design::GatedDesign;
use super::logic::Logic;
use super::outcome::{Halt, Hazard, StageOutcome};
use super::part::{FpgaFamily, FpgaPart};
use super::settings::GateSettings;
use super::stage::Stage;
use super::synthesis;
use super::tool::{self, emptied, find_program, first_error, gate_folder, read_json};
use super::yosys::Synthesis;
use crate::Frequency;
use crate::output::write_whole;
use crate::pins::{bus_of, split_range};
use crate::project::has_ending;
use crate::run::ClockRate;

/// What nextpnr is told of a clock whose rate nobody gives, such as one that a counter divides.
const UNKNOWN_MHZ: f64 = 0.015_625;

#[derive(Deserialize)]
struct TimingReport {
    fmax: BTreeMap<String, ClockTiming>,
    critical_paths: Vec<CriticalPath>,
}

#[derive(Deserialize)]
struct ClockTiming {
    achieved: f64,
    constraint: f64,
}

#[derive(Deserialize)]
struct CriticalPath {
    from: String,
    to: String,
    path: Vec<PathStep>,
}

#[derive(Deserialize)]
struct PathStep {
    net: Option<String>,
}

pub(super) fn check(
    yosys: &Synthesis,
    design: &GatedDesign,
    settings: &GateSettings,
) -> Result<StageOutcome, Halt> {
    let (part, mut constraints) = (&settings.part, PinConstraints::default());
    if let Some(file) = &settings.constraints {
        if let Some((router, kind)) = part.family.router()
            && !has_ending(file, &[kind])
        {
            return Err(Halt::Broken(format!("{router} takes a .{kind}, not {}", file.display())));
        }
        constraints = PinConstraints::read(file, yosys.logic().map_err(Halt::blocked)?)?;
    }
    let PinConstraints { hazards, text, .. } = constraints;
    if settings.first_unwaived(Stage::Timing, &hazards).is_some() {
        let summary = "the constraints and the ports disagree".to_owned();
        return Ok(StageOutcome { summary, hazards, ..StageOutcome::default() });
    }
    let (router, _) = router_of(part).map_err(|why| match settings.constraints {
        Some(_) => Halt::NotRun(format!("the constraints fit the ports, but {why}")),
        None => why,
    })?;
    find_program(router)?;
    let mapped = synthesis::sound(yosys, settings)?.mapped().map_err(Halt::blocked)?;

    // The last rate counts. A test may run its clock at another than the board does.
    let rates = |clocks: &[ClockRate]| {
        let of_ports = clocks.iter().filter(|clock| !mapped.nets_of(&clock.port).is_empty());
        String::from_iter(of_ports.map(|clock| rate_line(clock, part.family)))
    };
    let text = format!("{}{text}\n{}", rates(&design.simulation.clocks), rates(&settings.clock));
    let mut outcome = yosys.route(&text, None, &[], &gate_folder().join("timing"))?;
    outcome.hazards.splice(..0, hazards);
    Ok(outcome)
}

impl Synthesis {
    /// Places and routes with nextpnr in `folder`, which is emptied first. A clock that is too slow is a hazard.
    ///
    /// `constraints` is the text of a `.pcf` or `.lpf`, and may be empty. A clock to which that gives no rate must
    /// reach `rate`, or else is not judged. `options` are added to nextpnr's.
    ///
    /// # Errors
    /// As [`Self::mapped`], or if nextpnr is missing, does not know the part, or cannot fit the design.
    pub fn route(
        &self,
        constraints: &str,
        rate: Option<Frequency>,
        options: &[&str],
        folder: &Path,
    ) -> Result<StageOutcome, Halt> {
        let ((router, kind), mapped) = (router_of(&self.part)?, self.mapped()?);
        let folder = emptied(folder.to_owned())?;
        let [copy, report, log] = [&format!("constraints.{kind}"), "report.json", "nextpnr.log"]
            .map(|name| folder.join(name));
        write_whole(&copy, constraints.as_bytes())?;
        let mhz = rate.map_or(UNKNOWN_MHZ, |rate| rate.as_hz() as f64 / 1e6);

        let mut nextpnr = Command::new(find_program(router)?);
        nextpnr.args(&self.part.options).args(options).arg(format!("--freq={mhz}"));
        nextpnr.args(["--seed=1", "--quiet", "--timing-allow-fail", "--ignore-loops"]);
        nextpnr.args([format!("--{kind}-allow-unconstrained"), format!("--{kind}")]).arg(&copy);
        nextpnr.arg("--json").arg(&mapped.file).arg("--report").arg(&report).arg("--log").arg(&log);
        tool::run(&mut nextpnr, &log)?.map_err(|printed| {
            let (part, why) = (&self.part.name, first_error(&printed).1.trim_end_matches('.'));
            if why.starts_with("Unsupported package") {
                return Halt::Broken(format!(
                    "nextpnr does not know {part}: {why}; correct `part`"
                ));
            }
            let message = format!("nextpnr cannot fit the design on {part}: {why}");
            Halt::Refused(Hazard::nameless(None, message), log.clone())
        })?;
        Ok(StageOutcome { log: Some(log), ..judge(&read_json(&report)?, mapped, self.logic()?)? })
    }
}

fn router_of(part: &FpgaPart) -> Result<(&'static str, &'static str), Halt> {
    let not_run = || Halt::NotRun(format!("only the vendor's tools can route {}", part.name));
    part.family.router().ok_or_else(not_run)
}

fn rate_line(ClockRate { port, rate }: &ClockRate, family: FpgaFamily) -> String {
    let mhz = rate.as_hz() as f64 / 1e6;
    match family {
        FpgaFamily::Ice40 => format!("set_frequency {port} {mhz}\n"),
        _ => format!("FREQUENCY PORT \"{port}\" {mhz} MHZ;\n"),
    }
}

fn judge(report: &TimingReport, mapped: &Logic, written: &Logic) -> Result<StageOutcome, Halt> {
    let (mut outcome, mut rows, mut least_spare) = (StageOutcome::default(), Vec::new(), f64::MAX);
    for (net, &ClockTiming { achieved, constraint }) in &report.fmax {
        // Such as `clk$SB_IO_IN_$glb_clk` or `$glbnet$clk$TRELLIS_IO_IN`.
        let clock = net
            .trim_start_matches("$glbnet$")
            .split('$')
            .next()
            .unwrap_or(net)
            .trim_end_matches('_');
        if (constraint / UNKNOWN_MHZ - 1.0).abs() < 0.01 {
            outcome.notes.push(format!(
                "{clock} reaches {achieved:.1} MHz, and is not judged, since nothing gives its rate"
            ));
            continue;
        }
        let needed = (constraint * 100.0).round() / 100.0;
        rows.push(format!("{clock} reaches {achieved:.1} MHz and needs {needed}"));
        if achieved / constraint < least_spare {
            (least_spare, outcome.fmax_mhz) = (achieved / constraint, Some(achieved));
        }
        if achieved < constraint {
            let path = report
                .critical_paths
                .iter()
                .find(|it| it.from.ends_with(net) && it.to.ends_with(net));
            let nets = Vec::from_iter(
                path.iter().flat_map(|it| &it.path).filter_map(|step| step.net.as_deref()),
            );
            let start = nets
                .first()
                .map(|net| bus_of(net))
                .filter(|name| written.wires.contains_key(*name));
            let from = start.map(|name| format!(" from {name}")).unwrap_or_default();
            let message = format!(
                "{clock} reaches {achieved:.1} MHz and needs {needed} MHz; split the path{from}, of {} cells, with a register",
                nets.len()
            );
            let place = busiest_line(&nets, mapped).or_else(|| written.wires.get(start?)?.place());
            outcome.hazards.push(Hazard::named(clock, place, message));
        }
    }
    if rows.is_empty() && !outcome.notes.is_empty() {
        return Err(Halt::NotRun(
            "no clock has a known rate; give it under [gate], such as clock = [\"clk=12MHz\"]"
                .to_owned(),
        ));
    }
    outcome.summary = if rows.is_empty() {
        "it fits, and has no path between registers".to_owned()
    } else {
        rows.join("; ")
    };
    Ok(outcome)
}

/// The line that most of the cells which drive these nets come from.
fn busiest_line(nets: &[&str], mapped: &Logic) -> Option<String> {
    let mut counts = BTreeMap::<String, usize>::new();
    for net in nets {
        let bit = split_range(net).filter(|_| !mapped.wires.contains_key(*net));
        let (name, index) = bit.map_or((*net, 0), |(name, (index, _))| (name, index as usize));
        let driver = mapped.wires.get(name).and_then(|wire| mapped.driver(wire.nets().nth(index)?));
        if let Some(place) = driver.and_then(|cell| cell.place()) {
            *counts.entry(place).or_default() += 1;
        }
    }
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(place, _)| place)
}
