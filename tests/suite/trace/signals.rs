//! What a trace of a Verilog design holds, from Rust.

use std::panic::{self, AssertUnwindSafe};
use std::sync::LazyLock;

use pinframe::sim::{Bench, Circuit, Design, Source};
use pinframe::{Error, Frequency, Result, Time};
use rstest::rstest;

use super::Trace;
use crate::cli::Folder;

fn kinds() -> Circuit {
    static KINDS: LazyLock<Circuit> = LazyLock::new(|| {
        let circuit = Source::new("kinds").file("tests/suite/trace/kinds.sv").compile().unwrap();
        circuit.clock("clk", Frequency::mhz(10)).extra_clock("slow", Frequency::mhz(3))
    });
    KINDS.clone()
}

#[rstest]
fn every_signal_is_there_under_the_users_name(
    #[values("a.vcd", "a.fst")] file: &str,
) -> Result<()> {
    let folder = Folder::new();
    let mut bench = Bench::bare(kinds().tracing(folder.path(file), ..))?;
    bench.run_until(Time::ns(420))?;
    bench.set("given", 0x21)?;
    bench.run_until(Time::ns(1020))?;
    bench.finish()?;

    let (trace, end) = (Trace::open(folder.path(file)), bench.now());
    let mut names = trace.names();
    names.retain(|name| !name.starts_with("pinframe."));
    let expected = "clk count counter.clk counter.count errno fail given half lane[0].bit_of_count \
        lane[1].bit_of_count line noise pair.high pair.low slow unknown unread unreset words.[0] words.[1]";
    assert_eq!(names, Vec::from_iter(expected.split(' ').map(|name| format!("kinds.{name}"))));
    assert_eq!(trace.span(), [Time::ZERO, end]);
    assert_eq!(trace.changes("kinds.given")[1], (Time::ns(420), "00100001".to_owned()));
    assert_eq!(trace.changes("kinds.errno")[1], (Time::ns(450), "00100001".to_owned()));
    assert_eq!(
        trace.changes("kinds.line"),
        [(Time::ZERO, "1".into()), (Time::ns(420), "0".into())]
    );
    assert_eq!(trace.number("kinds.counter.count", end), 10);
    assert_eq!(trace.number("kinds.unread", end), 0x3FF);
    assert_eq!(trace.number("kinds.pair.high", end), 5);
    assert_eq!(trace.text("kinds.half", end), "5");

    for (clock, megahertz, count) in [("kinds.clk", 10, 21), ("kinds.slow", 3, 7)] {
        let edge = |number: u64| (Time::ps(number * 500_000 / megahertz), (number % 2).to_string());
        assert_eq!(trace.changes(clock), Vec::from_iter((0..count).map(edge)));
    }
    assert!(!std::path::Path::new("kinds-own.vcd").exists());
    Ok(())
}

#[rstest]
fn a_span_begins_with_every_value_and_ends_on_time(
    #[values("a.vcd", "a.fst")] file: &str,
) -> Result<()> {
    let (folder, from, to) = (Folder::new(), Time::ns(100_010), Time::ns(100_230));
    let circuit = kinds().hold("given", 5).tracing(folder.path(file), from..to);
    Bench::bare(circuit)?.run_for(Time::ms(20))?;
    let trace = Trace::open(folder.path(file));
    assert_eq!(trace.span(), [from, to]);
    assert_eq!(trace.number("kinds.errno", from), 5);
    assert_eq!([from, to].map(|at| trace.number("kinds.count", at)), [1000, 1002]);
    Ok(())
}

/// It is long enough for several blocks.
#[test]
fn a_long_fst_has_every_change() -> Result<()> {
    const CYCLES: u64 = 100_000;
    let folder = Folder::new();
    Bench::bare(kinds().tracing(folder.path("a.fst"), ..))?.run_cycles(CYCLES)?;
    let rise =
        |count: u64| (Time::ns(100 * count) - Time::ns(50), format!("{:016b}", count as u16));
    let trace = Trace::open(folder.path("a.fst"));
    assert!(trace.changes("kinds.count") == Vec::from_iter((0..=CYCLES).map(rise)));
    Ok(())
}

/// In a process of its own, since a model that starts on another thread would seed `$random` anew.
#[test]
fn a_random_start_is_the_same_in_the_trace_and_without_one() {
    let folder = Folder::new();
    let sim = "sim tests/suite/trace/kinds.sv --clock clk=10MHz --clock slow=3MHz --for 2us \
        --set given=0x40 --seed 7 --json";
    folder.run(&format!("{sim} --expect-port count=20 --trace a.fst")).exits(0);
    let value = Trace::open(folder.path("a.fst")).number("kinds.unreset", Time::us(2));
    assert!(value >> 32 != 0 && value as u32 != 0);
    folder.run(&format!("{sim} --expect-port unreset={value}")).exits(0);
}

#[test]
fn a_design_that_fails_and_a_test_that_panics_leave_their_traces() -> Result<()> {
    let folder = Folder::new();
    let circuit = kinds().set_at("fail", 1, Time::us(2)).tracing(folder.path("stopped.fst"), ..);
    assert!(matches!(Bench::bare(circuit)?.run_for(Time::ms(1)), Err(Error::Stopped(_))));
    assert_eq!(Trace::open(folder.path("stopped.fst")).span(), [Time::ZERO, Time::ns(2050)]);

    let mut bench = Bench::bare(kinds().tracing(folder.path("panicked.vcd"), ..))?;
    let test = AssertUnwindSafe(move || {
        bench.run_cycles(3).unwrap();
        assert_eq!(bench.get("count").unwrap(), 4);
    });
    assert!(panic::catch_unwind(test).is_err());
    assert_eq!(Trace::open(folder.path("panicked.vcd")).number("kinds.count", Time::MAX), 3);
    Ok(())
}

#[test]
fn a_span_that_the_run_never_reaches_is_an_error_and_leaves_no_file() -> Result<()> {
    let folder = Folder::new();
    let mut bench = Bench::bare(kinds().tracing(folder.path("a.fst"), Time::ms(1)..))?;
    bench.run_for(Time::us(1))?;
    assert!(
        bench
            .finish()
            .unwrap_err()
            .to_string()
            .contains("1ms.. begins after the run's end at 1 us")
    );
    assert!(folder.files().is_empty());
    Ok(())
}
