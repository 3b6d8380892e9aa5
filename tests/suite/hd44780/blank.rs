//! Why the display shows nothing.

use pinframe::device::{Hd44780, Report, Setup};
use rstest::rstest;

use super::host::*;

fn only_read() -> Report {
    let mut host = fresh(8);
    host.read_pulse(0, Some(0x38));
    host.wires.report()
}

fn after(mut host: Host, instructions: &[u8], text: &[u8]) -> Report {
    host.instructions(instructions).write(text).wires.report()
}

fn with(setup: Setup) -> Host {
    Host::new(Hd44780::new(), setup, 8)
}

#[rstest]
#[case("E must pulse", fresh(8).wires.report())]
#[case("R/W must be low", only_read())]
#[case("in 8-bit mode", after(fresh(4), &[0xC0], b""))]
#[case("try --running", after(fresh(8), &[0x38], b"a"))]
#[case("send 0C after the start-up", after(with(Setup::simulation()), &[0x38], b"a"))]
#[case("switched off", after(ready(), &[0x08], b"a"))]
#[case("only user characters", after(ready(), &[], b"\0"))]
#[case("cells that are not shown", after(ready(), &[0x90], b"a"))]
#[case("CGRAM is addressed", after(ready(), &[0x40], b"a"))]
#[case("no text has been written", after(with(Setup::capture().running()), &[0x0C], b""))]
#[case("text needs RS high", after(ready(), &[], b" "))]
fn the_note_says(#[case] reason: &str, #[case] report: Report) {
    let note = report.finding("hd44780.blank").expect("a note");
    assert!(note.message.contains(reason), "{note}");
}
