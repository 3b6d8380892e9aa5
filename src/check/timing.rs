//! The constraints, and nextpnr's estimate of each clock's highest rate.

use std::collections::BTreeMap;
use std::process::Command;

use serde::Deserialize;

use super::design::GatedDesign;
use super::logic::Logic;
use super::outcome::{Halt, Hazard, StageOutcome};
use super::part::FpgaFamily;
use super::settings::GateSettings;
use super::stage::Stage;
use super::tool::{self, first_error, fresh_folder, read_json};
use super::yosys::Yosys;
use super::{constraints, synthesis};
use crate::output::write_whole;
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
    yosys: &Yosys,
    design: &GatedDesign,
    settings: &GateSettings,
) -> Result<StageOutcome, Halt> {
    let (part, mut text, mut hazards) = (&settings.part, String::new(), Vec::new());
    if let Some(file) = &settings.constraints {
        text = constraints::read(file)?;
        hazards = constraints::check(file, &text, yosys.logic().map_err(Halt::blocked)?);
        if !hazards.iter().all(|it| settings.is_waived(Stage::Timing, it)) {
            let summary = "the constraints and the ports disagree".to_owned();
            return Ok(StageOutcome { summary, hazards, ..StageOutcome::default() });
        }
    }
    let Some(router) = part.family.router() else {
        let checked =
            if settings.constraints.is_some() { "the constraints fit the ports, but " } else { "" };
        return Err(Halt::NotRun(format!(
            "{checked}only the vendor's tools can route {}",
            part.name
        )));
    };
    let mut nextpnr = Command::new(tool::find(router)?);
    let mapped = synthesis::sound(yosys, settings)?.mapped().map_err(Halt::blocked)?;

    let folder = fresh_folder("timing")?;
    let kind = if part.family == FpgaFamily::Ice40 { "pcf" } else { "lpf" };
    let [copy, report, log] = [&format!("constraints.{kind}"), "report.json", "nextpnr.log"]
        .map(|name| folder.join(name));
    let rates =
        design.simulation.clocks.iter().filter(|clock| !mapped.nets_of(&clock.port).is_empty());
    let rates: String = rates.map(|clock| rate_line(clock, part.family)).collect();
    write_whole(&copy, format!("{text}\n{rates}").as_bytes())?;
    nextpnr.args(&part.options).args([
        "--seed=1",
        "--quiet",
        "--timing-allow-fail",
        "--ignore-loops",
    ]);
    nextpnr
        .args([
            format!("--freq={UNKNOWN_MHZ}"),
            format!("--{kind}-allow-unconstrained"),
            format!("--{kind}"),
        ])
        .arg(&copy);
    nextpnr.arg("--json").arg(&mapped.file).arg("--report").arg(&report).arg("--log").arg(&log);
    tool::run(&mut nextpnr, &log)?.map_err(|printed| {
        let why = first_error(&printed).1.trim_end_matches('.');
        Halt::refused(None, format!("nextpnr cannot fit the design on {}: {why}", part.name), &log)
    })?;

    let outcome = judge(&read_json(&report)?, mapped, yosys.logic()?)?;
    hazards.extend(outcome.hazards);
    Ok(StageOutcome { hazards, log: Some(log), ..outcome })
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
                .map(|net| net.split('[').next().unwrap_or(net))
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
        let (name, index) = match net.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')) {
            Some((name, index)) if !mapped.wires.contains_key(*net) => {
                (name, index.parse().unwrap_or(0))
            }
            _ => (*net, 0),
        };
        let driver = mapped.wires.get(name).and_then(|wire| mapped.driver(wire.nets().nth(index)?));
        if let Some(place) = driver.and_then(|cell| cell.place()) {
            *counts.entry(place).or_default() += 1;
        }
    }
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(place, _)| place)
}
