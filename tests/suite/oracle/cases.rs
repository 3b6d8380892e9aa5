//! Puts many cases into one design, since a build takes seconds, and compares the two simulators on it.
//!
//! A case is a module `case_NAME (input clk, input [7:0] n, output [7:0] q)`. Its `n` is a new number in each cycle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use pinframe::sim::{Bench, Circuit, Design, Seed, Source};
use pinframe::{Frequency, Result, Time};

use super::icarus::{self, Waves};
use crate::support::lasting_folder;

const CLOCK: Frequency = Frequency::mhz(50);
const CYCLES: u64 = 60;
/// The clock and the numbers stop then. Only long delays go on.
const BUSY: Time = CLOCK.cycles(CYCLES);
const END: Time = Time::ms(10_000);

/// Each value of `n` with its time, between two edges of the clock.
fn numbers() -> Vec<(Time, u8)> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..CYCLES).map(|cycle| (CLOCK.cycles(cycle) + Time::ns(25), random.u8(..))).collect()
}

fn names(files: &[(&str, &str)]) -> Vec<String> {
    let lines = files.iter().flat_map(|(_, text)| text.lines());
    lines
        .filter_map(|line| Some(line.strip_prefix("module case_")?.split_once(' ')?.0.to_owned()))
        .collect()
}

/// The body of a testbench that makes the clock and the numbers, as the bench does for a plain top.
fn stimulus() -> String {
    let sets: String =
        numbers().iter().map(|(at, n)| format!("initial #{} n = {n};\n", at.as_ns())).collect();
    format!(
        "reg clk = 0;\nreg [7:0] n = 0;\ninitial repeat ({}) #10 clk = !clk;\n{sets}",
        2 * CYCLES
    )
}

fn instances(names: &[String]) -> String {
    names.iter().map(|name| format!("case_{name} the_{name} (clk, n, {name});\n")).collect()
}

fn is_source(name: &&str) -> bool {
    !name.ends_with(".hex")
}

fn compile(folder: &Path, top: &str, files: &[&str]) -> Result<Circuit> {
    files.iter().fold(Source::new(top), |source, name| source.file(folder.join(name))).compile()
}

/// The bench drives the cases in `files` through the ports of a plain top.
pub fn agree_in_a_plain_top(files: &[(&str, &str)]) -> Result<()> {
    let names = names(files);
    let ports = names.join(", ");
    let top = format!(
        "`timescale 1ns / 1ps\nmodule top (input clk, input [7:0] n, output [7:0] {ports});\n{}endmodule\n\
         module tb;\n{}wire [7:0] {ports};\ntop top (.*);\nendmodule\n",
        instances(&names),
        stimulus()
    );
    let files = [files, &[("top.sv", &top)]].concat();
    let (folder, sources) =
        (lasting_folder(&files), Vec::from_iter(files.iter().map(|it| it.0).filter(is_source)));
    let circuit = compile(&folder, "top", &sources)?.clock("clk", CLOCK);
    let circuit =
        numbers().iter().fold(circuit, |circuit, &(at, n)| circuit.set_at("n", n.into(), at));
    compare(circuit, &icarus::waves(&folder, &sources, "tb", &names, BUSY), &folder)
}

/// A testbench drives the cases in `files`.
pub fn agree_under_a_testbench(files: &[(&str, &str)]) -> Result<()> {
    let names = names(files);
    let top = format!(
        "`timescale 1ns / 1ps\nmodule tb;\n{}wire [7:0] {};\n{}endmodule\n",
        stimulus(),
        names.join(", "),
        instances(&names)
    );
    let files = [files, &[("tb.sv", &top)]].concat();
    let (folder, sources) =
        (lasting_folder(&files), Vec::from_iter(files.iter().map(|it| it.0).filter(is_source)));
    let circuit = names
        .iter()
        .fold(compile(&folder, "tb", &sources)?, |it, name| it.watch(&format!("tb.{name}")));
    compare(circuit, &icarus::waves(&folder, &sources, "tb", &names, END), &folder)
}

/// Looks at each case at every nanosecond of the busy time, at each of its edges, and a picosecond before each.
fn compare(circuit: Circuit, waves: &Waves, folder: &Path) -> Result<()> {
    let edges = waves.values().flatten().flat_map(|&(at, _)| [at - Time::ps(1), at]);
    let times: BTreeSet<_> = (0..BUSY.as_ns()).map(Time::ns).chain(edges).collect();
    let is_testbench = circuit.is_testbench();
    let mut bench = Bench::bare(circuit.seeded(Seed::ZEROS))?;
    let mut differences = BTreeMap::new();
    for at in times {
        bench.run_until(at)?;
        for (name, wave) in waves {
            let (_, bits) = &wave[wave.partition_point(|(from, _)| *from <= at) - 1];
            let path = if is_testbench { format!("tb.{name}") } else { name.clone() };
            let seen = format!("{:08b}", bench.get(path.as_str())?);
            if seen != *bits {
                differences
                    .entry(name)
                    .or_insert(format!("at {at} it is {seen}, and {bits} in Icarus Verilog"));
            }
        }
    }
    assert!(differences.is_empty(), "in {}: {differences:#?}", folder.display());
    let moving = waves.values().filter(|wave| wave.len() > 2).count();
    assert!(10 * moving >= 9 * waves.len(), "in {}, too many cases hardly move", folder.display());
    Ok(())
}
