//! A waveform for every rule. Each limit is tried exactly on its value, and a picosecond beyond.

use pinframe::Time;
use pinframe::device::{Device, Hd44780, Report, Setup};
use pinframe::pins::Level;
use pinframe::rules::Bound;
use rstest::rstest;

use super::host::*;
use crate::support::RuleCase::{self, Limit, Trips};
use crate::support::Wires;

const fn ns(count: u64) -> Bound {
    Bound::AtLeast(Time::ns(count))
}

/// E has just risen, for a write.
fn raised() -> Wires<Hd44780> {
    let mut wires = ready().wires;
    wires.set("e", 1);
    wires
}

/// Sends `bytes` as instructions, with the first E fall of the last one `gap` after the one before.
fn last_after(mut host: Host, bytes: &[u8], gap: Time) -> Report {
    let [earlier @ .., before, last] = bytes else { panic!("two bytes or more") };
    for &byte in earlier {
        host.send(0, byte).wires.wait(Time::ms(5));
    }
    host.send(0, *before).wires.wait(gap - PHASE * 3);
    host.send(0, *last).wires.report()
}

pub fn cases() -> Vec<RuleCase> {
    vec![
        Limit("tcycE", ns(500), |time| {
            raised().wait(PHASE).set("e", 0).wait(time - PHASE).set("e", 1).report()
        }),
        Limit("PWEH", ns(230), |time| raised().wait(time).set("e", 0).report()),
        Limit("tAS", ns(40), |time| ready().wires.set("rs", 1).wait(time).set("e", 1).report()),
        Limit("tAS", ns(40), |time| ready().wires.set("rw", 1).wait(time).set("e", 1).report()),
        Trips("tAS", "rs changes 250 ns after E rises", || {
            raised().wait(PHASE).set("rs", 1).report()
        }),
        Limit("tAH", ns(10), |time| {
            raised().wait(PHASE).set("e", 0).wait(time).set("rs", 1).report()
        }),
        Limit("tDSW", ns(80), |time| {
            raised().wait(PHASE).set("d", 0x0D).wait(time).set("e", 0).report()
        }),
        Limit("tH", ns(10), |time| {
            raised().wait(PHASE).set("e", 0).wait(time).set("d", 0x8C).report()
        }),
        Limit("busy", ns(37_000), |time| last_after(ready(), &[0x0C, 0x0C], time)),
        Limit("busy", ns(37_000), |time| last_after(ready_as(16, 2, 4), &[0x0C, 0x0C], time)),
        Limit("busy", ns(37_000), |time| {
            let mut host = ready();
            host.send(1, b'a').wires.wait(time - PHASE * 3);
            host.send(1, b'b').wires.report()
        }),
        Limit("power-up-wait", ns(15_000_000), |time| {
            let mut host = Host::new(Hd44780::new(), Setup::simulation(), 8);
            host.wires.wait(time - PHASE * 3);
            host.send(0, 0x38).wires.report()
        }),
        Limit("first-wait", ns(4_100_000), |time| last_after(fresh(4), &[0x30; 2], time)),
        Limit("second-wait", ns(100_000), |time| last_after(fresh(8), &[0x38; 3], time)),
        Trips("nibble-phase", "a read takes two pulses", || {
            let mut host = ready_as(16, 2, 4);
            host.read_pulse(0, Some(0));
            host.write(b"a").wires.report()
        }),
        Trips("contention", "let go of d", || {
            let mut wires = simulated(8).wires;
            wires.set("rw", 1).wait(PHASE).set("e", 1).wait(PHASE).set("e", 0).report()
        }),
        Trips("bus-width", "6F is written in 8-bit mode", || fresh(4).write(b"a").wires.report()),
        Trips("bad-address", "no DDRAM 28", || ready().instructions(&[0xA7, 0xA8]).wires.report()),
        Trips("bad-address", "no DDRAM 68", || ready().instructions(&[0xE7, 0xE8]).wires.report()),
        Trips("bad-address", "no DDRAM 50", || fresh(8).instructions(&[0xCF, 0xD0]).wires.report()),
        Trips("invalid-read", "DDRAM 01 is read with no address", || {
            let mut host = simulated(8);
            host.write(b"a").read(1);
            host.wires.report()
        }),
        Trips("late-function-set", "30 changes", || {
            ready().instructions(&[0x38, 0x3C, 0x30]).wires.report()
        }),
        Trips("power-up-unseen", "wait of 15 ms", || {
            Host::new(Hd44780::new(), Setup::capture(), 8).start_up().wires.report()
        }),
        Limit("first-wait", ns(4_100_000), |time| {
            let mut host = fresh(4);
            host.instructions(&[0x00]).send(0, 0x30).wires.wait(time - PHASE * 3);
            host.send(0, 0x00).wires.wait(Time::ms(5));
            host.send(0, 0x30).wires.report()
        }),
        Trips("text-in-cgram", "from 'H' on", || {
            ready().instructions(&[0x48]).write(&[0x3F; 8]).write(b"Hi").wires.report()
        }),
        Trips("cgram-bits", "20 goes to CGRAM 01", || {
            ready().instructions(&[0x40]).write(&[0x1F, 0x20]).wires.report()
        }),
        Trips("unwritten-ram", "column 1 of row 0 shows a user character", || {
            ready().write(b"a\0").instructions(&[0x40]).write(&[0; 7]).wires.report()
        }),
        Trips("unwritten-ram", "in all: 31", || {
            Host::new(Hd44780::new(), Setup::capture().running(), 4).write(b"a").wires.report()
        }),
        Trips("one-line", "set N", || fresh(8).instructions(&[0x0C]).wires.report()),
        Trips("no-traffic", "nothing reached", || fresh(8).wires.report()),
        Trips("blank", "every character is a space", || ready().wires.report()),
        Trips("unknown-level", "d is unknown", || {
            raised().set_level("d", Level::Unknown).wait(PHASE).set("e", 0).report()
        }),
        Trips("unknown-level", "e is unknown", || {
            ready().wires.set_level("e", Level::Floating).report()
        }),
        Trips("sample-period", "tH", || {
            let mut wires =
                Host::new(Hd44780::new(), Setup::capture().sampled_every(PHASE), 8).wires;
            wires.set("e", 1).wait(PHASE).set("e", 0).set("d", 1).report()
        }),
        Trips("absent-pin", "rw", || {
            Host::new(Hd44780::new(), Setup::capture().without("rw"), 8).wires.report()
        }),
    ]
}

#[rstest]
fn clear_and_home_take_longer(#[values(0x01, 0x02, 0x03)] byte: u8) {
    last_after(ready(), &[byte, 0x0C], LONG).assert_clean();
    let report = last_after(ready(), &[byte, 0x0C], LONG - Time::ps(1));
    assert_eq!(report.finding("hd44780.busy").unwrap().limit, Some(LONG));
}

/// A write at 3.3 V, and the start of the next: set-up, E high before and after the data, hold and rest.
#[rstest]
#[case::on_every_limit([60, 255, 195, 20, 530], None)]
#[case([59, 255, 195, 20, 530], Some("tAS"))]
#[case([60, 254, 195, 20, 531], Some("PWEH"))]
#[case([60, 256, 194, 20, 530], Some("tDSW"))]
#[case([60, 255, 195, 19, 531], Some("tAH"))]
#[case([60, 255, 195, 20, 529], Some("tcycE"))]
fn a_lower_supply_needs_a_slower_bus(#[case] times: [u64; 5], #[case] broken: Option<&str>) {
    let mut lcd = Hd44780::new();
    assert!(lcd.set_option("supply", "12V").is_err());
    lcd.set_option("supply", "3.3V").unwrap();
    let mut wires = fresh_as(lcd, Setup::capture(), 8).wires;
    for ((pin, level), time) in
        [("rs", 1), ("e", 1), ("d", 65), ("e", 0), ("rs", 0)].into_iter().zip(times)
    {
        wires.set(pin, level).wait(Time::ns(time));
    }
    assert_eq!(wires.set("e", 1).findings(), Vec::from_iter(broken.into_iter().chain(["blank"])));
}
