//! The same Verilog under pinframe and under Icarus Verilog must give the same pins, edge for edge.

mod cases;
mod generator;
mod icarus;
mod pins;

use pinframe::Result;

use generator::Generator;

/// How many seeds the generator gets. `make oracle` raises it.
const SEEDS_VARIABLE: &str = "PINFRAME_ORACLE_SEEDS";

const CLOCKED: [(&str, &str); 3] = [
    ("clocked.v", include_str!("corpus/clocked.v")),
    ("old.v", include_str!("corpus/old.v")),
    ("no last line end.hex", "1F\n2E // two\n@3 4C\n@2 3D"),
];
const TIMED: [(&str, &str); 2] = [
    ("timed.sv", include_str!("corpus/timed.sv")),
    ("no_timescale.v", include_str!("corpus/no_timescale.v")),
];

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var(SEEDS_VARIABLE).map_or(1, |count| count.parse().expect(SEEDS_VARIABLE))
}

#[test]
#[ignore = "needs iverilog; make test runs it"]
fn the_corpus_agrees_in_a_plain_top() -> Result<()> {
    cases::agree_in_a_plain_top(&CLOCKED)
}

#[test]
#[ignore = "needs iverilog; make test runs it"]
fn the_corpus_agrees_under_a_testbench() -> Result<()> {
    cases::agree_under_a_testbench(&[&CLOCKED[..], &TIMED].concat())
}

#[test]
#[ignore = "needs iverilog; make test runs it"]
fn made_up_cases_agree_in_a_plain_top() -> Result<()> {
    seeds().try_for_each(|seed| {
        cases::agree_in_a_plain_top(&[("cases.v", &Generator::new(2 * seed).file(12, 0))])
    })
}

#[test]
#[ignore = "needs iverilog; make test runs it"]
fn made_up_cases_agree_under_a_testbench() -> Result<()> {
    seeds().try_for_each(|seed| {
        cases::agree_under_a_testbench(&[("cases.v", &Generator::new(2 * seed + 1).file(2, 8))])
    })
}
