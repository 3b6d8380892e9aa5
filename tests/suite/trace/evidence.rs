//! The trace that a failed test leaves, and the manual's example.

use std::fs;

use pinframe::Time;

use super::Trace;
use crate::cli::Folder;

const TRACE: &str = "pinframe-results/counts-to-eight/trace.fst";

fn example() -> (Folder, String, String) {
    let read = |name| fs::read_to_string(format!("examples/wrong-digit/{name}")).unwrap();
    let (folder, design, tests) = (Folder::new(), read("digits.v"), read("pinframe.toml"));
    folder.write("digits.v", &design).write("pinframe.toml", &tests);
    (folder, design, tests)
}

#[test]
fn a_failed_test_leaves_a_short_trace_and_a_passing_one_none() {
    let (folder, _, tests) = example();
    folder.write("pinframe.toml", tests.replace("12345678", "12345678@3ms"));
    folder.run("test").exits(1).prints(&format!("trace: {TRACE}"));
    let [from, to] = Trace::open(folder.path(TRACE)).span();
    assert!(to - from <= Time::us(1100) && to <= Time::us(3100), "{from} to {to}");

    folder.write("pinframe.toml", tests.replace("12345678", "12345670"));
    folder.run("test").exits(0);
    assert!(!folder.path(TRACE).exists());
}

#[test]
fn a_test_can_ask_for_a_trace_of_its_own() {
    let (folder, _, tests) = example();
    folder.write("pinframe.toml", tests + "trace = 'own.vcd'\ntrace-span = '2ms..3ms'\n");
    folder.run("test").exits(1).prints("trace: own.vcd");
    assert_eq!(Trace::open(folder.path("own.vcd")).span(), [Time::ms(2), Time::ms(3)]);
    assert!(!folder.path(TRACE).exists());
}

#[test]
fn a_design_that_stops_its_test_leaves_its_last_moments() {
    let folder = Folder::new();
    let test = "[[test]]\nname = 'a'\nfiles = 'tests/suite/trace/kinds.sv'\nfor = '9ms'\n\
        clock = ['clk=1MHz', 'slow=1kHz']\nset = 'fail=1@3ms'\nexpect-port = 'count=9000'\n";
    folder
        .write("pinframe.toml", test)
        .run("test")
        .exits(2)
        .prints("trace: pinframe-results/a/trace.fst");
    let span = Trace::open(folder.path("pinframe-results/a/trace.fst")).span();
    assert_eq!(span, [Time::ns(2_000_500), Time::ns(3_000_500)]);
}
