//! Nibbles, reads, and what real hosts and analysers do on the bus.

use pinframe::Time;
use pinframe::device::{Decoder, Hd44780, Setup};
use pinframe::pins::Level;
use rstest::rstest;

use super::host::*;
use crate::support::Wires;

#[test]
fn the_internal_reset_needs_only_one_pulse() {
    let mut host = fresh(4);
    host.instructions(&[0x20]).pairs = true;
    assert_eq!(host.instructions(&[0x28, 0x0C]).write(b"ok").lines(), ["ok", ""]);
    assert_eq!(host.wires.findings(), [""; 0]);
}

#[test]
fn in_4_bit_mode_the_lower_wires_are_free() {
    let mut host = simulated(8);
    host.instructions(&[0x28]).pairs = true;
    host.pulse(1, 0x4F).wires.set("d", 0x10).set("e", 1).wait(PHASE).set("d", 0x15);
    host.wires.wait(Time::ns(1)).set("e", 0).set("d", 0x1A).wait(SHORT * 2);
    assert_eq!((host.lines()[0].as_str(), host.read(0)), ("A", 1));
    assert_eq!(host.lcd().answer().unwrap().pin.width(), 4);
    host.wires.report().assert_clean();
}

#[test]
fn a_pulse_from_before_the_capture_is_taken_but_not_judged() {
    let levels = [("rs", 1), ("rw", 0), ("e", 1), ("d", 0xF)];
    let setup = Setup::capture().with_width("d", 4);
    let mut host = fresh(4);
    host.wires = Wires::new(Hd44780::new(), &setup, &levels);
    host.wires.wait(Time::ns(1)).set("e", 0).set("rs", 0);
    assert_eq!(host.lines(), ["█", ""]);
    assert_eq!(host.wires.wait(Time::ms(15)).findings(), ["no-traffic", "blank"]);
    assert_eq!(host.start_up().write(b"a").wires.findings(), [""; 0]);
}

#[rstest]
#[case::exact(Time::ZERO, &["tAH", "tH"])]
#[case::sampled(PHASE, &["sample-period"])]
fn pins_that_move_as_e_falls_give_their_old_levels(#[case] sample: Time, #[case] found: &[&str]) {
    let mut host = fresh_as(Hd44780::new(), Setup::capture().sampled_every(sample), 8);
    host.start_up().wires.set("rs", 1).set("d", 0x41).wait(PHASE).set("e", 1).wait(PHASE);
    assert_eq!(host.wires.set("e", 0).set("rs", 0).set("d", 0x01).findings(), found);
    assert_eq!(host.lines(), ["A", ""]);
}

#[rstest]
#[case::ready(0x00, false)]
#[case::busy(0x80, true)]
fn in_a_capture_a_clear_flag_ends_the_wait(#[case] status: u32, #[case] is_early: bool) {
    let mut host = ready();
    assert_eq!(host.send(0, 0x01).read_pulse(0, Some(status)), None);
    assert_eq!(host.write(b"a").wires.findings().contains(&"busy"), is_early);
    assert_eq!(host.lines(), ["a", ""]);
}

#[test]
fn in_a_capture_a_read_steps_the_address_and_changes_no_ram() {
    let mut host = ready();
    host.write(b"abc").instructions(&[0x07, 0x80]).read_pulse(1, Some(0x5A));
    host.wires.wait(SHORT);
    assert_eq!(host.instructions(&[0x06]).write(b"X").lines(), ["aXc", ""]);
    host.wires.report().assert_clean();
}

/// The chip's status for a read whose E rises `delay` after the write's E fell.
fn status_after(rs: u32, byte: u8, delay: Time) -> u32 {
    let mut host = simulated(8);
    host.send(rs, byte).wires.wait(delay - PHASE * 2);
    host.read(0)
}

#[rstest]
#[case::instruction(0, 0x85, SHORT, 0x85, 0x05)]
#[case::clear(0, 0x01, LONG, 0x80, 0x00)]
#[case::write(1, b'a', SHORT, 0x80, 0x00)]
#[case::address_after_a_write(1, b'a', SHORT + Time::us(4), 0x00, 0x01)]
fn the_status_changes_on_time(
    #[case] rs: u32,
    #[case] byte: u8,
    #[case] delay: Time,
    #[case] before: u32,
    #[case] after: u32,
) {
    assert_eq!(status_after(rs, byte, delay - Time::ps(1)), before);
    assert_eq!(status_after(rs, byte, delay), after);
}

#[test]
fn a_host_may_poll_through_the_internal_reset() {
    let mut host = Host::new(Hd44780::new(), Setup::simulation(), 8);
    host.wires.wait(Time::ms(10) - PHASE * 3);
    assert_eq!([host.read(0), host.read(0)], [0x80, 0x00]);
    host.instructions(&[0x38]).wires.report().assert_clean();
}

#[rstest]
fn both_rams_can_be_read_back(#[values(4, 8)] wires: u32, #[values(0x40, 0xC0)] address: u8) {
    let mut host = simulated(wires);
    host.instructions(&[address]).write(&[0x12, 0xE5]).instructions(&[address]);
    assert_eq!(host.read(1), 0x12);
    host.wires.wait(SHORT);
    assert_eq!(host.read(1), 0xE5);
    host.wires.report().assert_clean();
}

#[test]
fn the_answer_is_as_late_and_as_brief_as_the_datasheet_allows() {
    let mut wires = simulated(8).wires;
    let rose = wires.set("rw", 1).set_level("d", Level::Floating).wait(PHASE).now();
    assert_eq!(wires.set("e", 1).answer(), Some((rose + Time::ns(160), Level::Low)));
    let fell = wires.wait(PHASE).now();
    assert_eq!(wires.set("e", 0).answer(), Some((fell + Time::ns(5), Level::Floating)));
}
