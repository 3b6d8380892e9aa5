//! What a trace of a VHDL design holds.

use std::fs;

use pinframe::Time;
use rstest::rstest;

use super::Trace;
use crate::cli::Folder;

#[rstest]
#[case::design("--top kinds --clock clk=10MHz --set given=5@120ns --expect-port count=10", "Kinds")]
#[case::testbench("--top kinds_tb --expect-port kinds_tb.count=10", "kinds_tb.inner")]
#[ignore = "needs ghdl; make test runs it"]
fn states_records_and_arrays_are_there(#[case] flags: &str, #[case] top: &str) {
    let (folder, end) = (Folder::new(), Time::ns(1020));
    let sim = format!("sim tests/suite/trace/kinds.vhd {flags} --for 1020ns");
    assert_eq!(folder.run(&format!("{sim} --trace a.fst")).exits(0).stderr, "");
    for written in ["declared.txt", "opened.txt"] {
        assert_eq!(fs::read_to_string(folder.path(written)).unwrap(), "line\n");
    }
    folder.run(&format!("{sim} --trace a.vcd")).exits(0);
    let trace = Trace::open(folder.path("a.fst"));
    trace.assert_same_as(&Trace::open(folder.path("a.vcd")));
    assert!(trace.names().iter().all(|name| !name.contains("pinframe")), "{:?}", trace.names());
    assert_eq!(trace.span(), [Time::ZERO, end]);

    let changes = |name: &str| trace.changes(&format!("{top}.{name}"));
    let edge = |number: u64| (Time::ns(50 * number), (number % 2).to_string());
    assert_eq!(changes("clk"), Vec::from_iter((0..21).map(edge)));
    assert_eq!(
        changes("pair.state"),
        [(Time::ZERO, "idle".into()), (Time::ns(250), "sending".into())]
    );
    for (name, value) in [
        ("pair.level", &format!("{:032b}", -3)[..]),
        ("words.[0]", "zx01"),
        ("words.[1]", "0101"),
        ("grid.[1]", "01"),
        ("half", "5"),
        ("seen", "true"),
        ("count", "00001010"),
        ("lane[1].bit_of_total", "1"),
    ] {
        assert_eq!(trace.text(&format!("{top}.{name}"), end), value, "{name}");
    }
}

#[rstest]
#[case::design("--top key_display --clock clk=12MHz --reset rst --for 2ms --press 3@0ms..2ms")]
#[case::testbench("--top key_display_tb")]
#[ignore = "needs ghdl; make test runs it"]
fn tracing_changes_no_result(#[case] flags: &str) {
    let (folder, sim) = (Folder::new(), format!("sim examples/vhdl --device led-and-key {flags}"));
    let traced = folder.run(&format!("{sim} --trace a.fst --trace-span 100us..200us"));
    assert_eq!(traced.exits(0).stdout, folder.run(&sim).stdout + "  trace: a.fst\n");
    let trace = Trace::open(folder.path("a.fst"));
    assert_eq!(trace.span(), [Time::us(100), Time::us(200)]);
    assert!(trace.changes("pinframe.led-and-key.byte").len() > 1);
}
