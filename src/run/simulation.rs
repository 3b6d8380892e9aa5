//! Puts the user's own design on a bench, and hands its pins to the player.

use std::sync::Arc;
use std::time::Duration;

use super::conclusion::Conclusion;
use super::harness::Harness;
use super::lineup::Member;
use super::listener::Listener;
use super::pin_source::Simulation;
use super::plan::Plan;
use super::steady;
use super::survey::{self, Drive};
use super::values::{ClockRate, ResetInput};
use crate::sim::{Bench, Board, Circuit};
use crate::{Result, Time};

const STARTS_AT_ZERO: &str = "registers and memories start at zero, as on an FPGA";

pub(super) fn play(
    plan: &Arc<Plan>,
    design: &Simulation,
    listener: Arc<dyn Listener>,
) -> Result<Conclusion> {
    let harness = Harness::new(plan, listener)?;
    harness.player().start_animations(Time::ZERO);
    let mut board = power_on(design, &harness)?;
    match plan.spec.stimulus.duration {
        Some(end) => board.run_until(end)?,
        None if !board.ends_by_itself() && plan.lineup.members.iter().any(Member::is_display) => {
            steady::run(&mut board, plan.last_event())?;
        }
        None => while board.run_towards_end(Time::MAX / 2)? {},
    }
    harness.finish(&mut board)
}

pub(super) fn power_on(design: &Simulation, harness: &Harness) -> Result<Board> {
    let (plan, parts) = (&harness.plan, harness.parts()?);
    let survey = plan.surveyed(design)?;
    let (circuit, constraints) = survey.build(design, None)?;
    let circuit = plan.notes.iter().fold(circuit.clone(), |circuit, it| circuit.note(it));
    let refusal = |error| survey::with_memory_files([error], &survey.project);
    let drive = Drive::find(&circuit, constraints, design, &plan.spec.stimulus.settings)
        .map_err(refusal)?;
    let (circuit, parts) = survey::add_pins(circuit, constraints, &plan.lineup.members, parts);
    let mut circuit = harness.prepare(with_clocks_and_reset(drive.apply(circuit), design));
    if let Some(duration) = plan.spec.stimulus.duration {
        circuit = circuit.trial_length(duration);
    }
    if let Some(patience) = design.patience {
        circuit = circuit.patience(Duration::from_nanos(patience.as_ns()));
    }
    if plan.seed.is_none() && !circuit.is_vhdl() {
        circuit = circuit.note(&match design.reset {
            Some(_) => {
                format!("{STARTS_AT_ZERO}; --seed random shows whether the reset misses any")
            }
            None => format!("{STARTS_AT_ZERO}; --seed random starts them at random"),
        });
    }
    if parts.is_empty() {
        // With no device there is no report to hold them.
        if !circuit.faults().is_empty() {
            return Err(crate::Error::Build(circuit.faults().join("\n")));
        }
        harness.player().notes = circuit.notes().to_vec();
    }
    let observer = Box::new(harness.clone());
    let bench = Bench::<Circuit>::start(circuit, parts, &harness.ports(), Some(observer));
    Ok(bench.map_err(refusal)?.board)
}

fn with_clocks_and_reset(mut circuit: Circuit, design: &Simulation) -> Circuit {
    if !circuit.is_testbench() || circuit.has_inputs() {
        for ClockRate { port, rate } in &design.clocks {
            circuit = circuit.extra_clock(port, *rate);
        }
    } else if !design.clocks.is_empty() {
        circuit = circuit
            .note("the top is a testbench, which makes its own clocks, so --clock is not used");
    }
    if let Some(ResetInput { port, is_active_high }) = &design.reset {
        circuit = circuit.reset_by(port, *is_active_high);
    }
    design.reset_cycles.iter().fold(circuit, |circuit, cycles| circuit.reset_cycles(cycles.0))
}
