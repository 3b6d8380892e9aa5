//! The mistakes that people make with this chip.

use pinframe::Time;
use pinframe::device::{Decoder, Hd44780, Setup};
use rstest::rstest;

use super::host::*;
use crate::capture::matching::wiring;

fn narrow() -> Host {
    ready_as(16, 2, 4)
}

fn write_both_rows(host: &mut Host) {
    host.instructions(&[0x28, 0x0C, 0x06, 0x01]).write(b"Oven 180");
    host.instructions(&[0xC0]).write(b"Fan off");
}

/// The cause must be the pulse with this number, and its cure must give both rows.
#[track_caller]
fn assert_slips_at(host: &mut Host, pulse: u32, cure: &str) {
    let report = host.wires.monitor().report();
    let cause = report.cause().unwrap_or_else(|| panic!("no cause:\n{report}"));
    assert_eq!(cause.rule, "hd44780.nibble-phase", "{report}");
    assert!(cause.message.contains(&format!("pulse {pulse} of E")), "{cause}");
    assert!(cause.message.contains(cure), "{cause}");
    let mut right = narrow();
    write_both_rows(&mut right);
    assert_eq!(report.cured_frame(), Some(right.wires.monitor().frame()));
}

#[test]
fn a_start_up_with_no_single_pulse_is_out_of_step() {
    let mut host = fresh(4);
    host.pairs = true;
    write_both_rows(&mut host);
    let report = host.wires.monitor().report();
    let slip = report.finding("hd44780.nibble-phase").expect("a slip");
    assert!(slip.message.contains("pulse 2 of E") && slip.message.contains("one single"), "{slip}");
}

#[test]
fn a_start_up_with_a_pulse_too_many_is_out_of_step() {
    let mut host = fresh(4);
    host.instructions(&[0x20, 0x20]).pairs = true;
    write_both_rows(&mut host);
    assert_slips_at(&mut host, 2, "one single pulse of 2");
}

#[rstest]
fn a_stray_pulse_is_found_among_its_like(#[values(0, 1)] rs: u32, #[values(2, 9)] nibble: u8) {
    let mut host = narrow();
    host.write(b"ab").pulse(rs, nibble << 4).wires.wait(SHORT);
    write_both_rows(host.write(if rs == 1 { b"cd" } else { b"" }));
    assert_slips_at(&mut host, 19, "3, 3, 3 and 2");
}

#[test]
fn reading_the_flag_with_one_pulse_is_the_cause() {
    let mut host = narrow();
    for _ in 0..3 {
        host.read_pulse(0, Some(0));
        write_both_rows(&mut host);
    }
    assert_slips_at(&mut host, 15, "a read takes two pulses");
}

#[rstest]
fn a_restart_recovers_from_any_half_byte(#[values(0, 1)] rs: u32) {
    for nibble in (0..16).map(Some).chain([None]) {
        let mut host = narrow();
        host.write(b"old");
        if let Some(nibble) = nibble {
            host.pulse(rs, nibble << 4).wires.wait(Time::ms(20));
        }
        assert_eq!(host.start_up().write(b"again").lines(), ["again", ""]);
        assert_eq!(host.wires.findings(), [""; 0], "after {nibble:?}");
    }
}

#[rstest]
fn a_pulse_of_3_that_restarts_nothing_hides_no_slip(#[values(false, true)] ends_there: bool) {
    let mut host = narrow();
    host.pulse(1, 0x40).pulse(0, 0x30).wires.wait(SHORT);
    host.instructions(if ends_there { &[] } else { &[0x0C] });
    assert!(host.wires.findings().contains(&"nibble-phase"));
}

#[test]
fn a_capture_that_begins_between_nibbles_gets_no_cause() {
    let mut host = Host::new(Hd44780::new(), Setup::capture().running(), 4);
    host.pulse(1, 0x10).wires.wait(SHORT);
    write_both_rows(&mut host);
    let report = host.wires.monitor().report();
    assert_eq!(report.cause(), None);
    let slip = report.finding("hd44780.nibble-phase").expect("a slip");
    assert!(slip.message.contains("may begin between two nibbles"), "{slip}");
}

#[test]
fn a_capture_that_begins_after_the_single_pulse_gets_no_cause() {
    let mut host = Host::new(Hd44780::new(), Setup::capture(), 4);
    host.wires.wait(Time::ms(5));
    host.pairs = true;
    write_both_rows(&mut host);
    assert_eq!(host.wires.monitor().report().cause(), None);
}

#[test]
fn text_after_a_user_character_is_the_cause_of_an_empty_glass() {
    // After character 0, a swap of d6 and d7 would explain it as well. After character 6, it gives no valid address.
    let doubtful =
        ready().instructions(&[0x80, 0x40]).write(&[4; 8]).write(b"Hi").wires.monitor().report();
    assert!(doubtful.cause().is_none() && doubtful.finding("hd44780.text-in-cgram").is_some());
    let mut host = ready();
    let report =
        host.instructions(&[0x80, 0x70]).write(&[4; 8]).write(b"Hi").wires.monitor().report();
    assert_eq!(report.cause().map(|cause| cause.rule), Some("hd44780.text-in-cgram"), "{report}");
    assert_eq!(report.cured_frame(), Some(ready().write(b"Hi").wires.monitor().frame()));
    host.instructions(&[0x80]).write(b"\x06").wires.monitor().report().assert_clean();
}

#[rstest]
#[case(16, &[0x00, 0x40, 0x14, 0x54], "00 40 10 50")]
#[case(20, &[0x00, 0x40, 0x10, 0x50], "00 40 14 54")]
#[case(20, &[0x00, 0x14, 0x40, 0x54], "00 40 14 54")]
#[case(16, &[0x00, 0x10], "00 40")]
#[case(16, &[0x00, 0x20], "00 40")]
fn wrong_row_addresses_are_named(#[case] columns: u32, #[case] used: &[u8], #[case] right: &str) {
    let written_at = |addresses: &[u8]| {
        let mut host = ready_as(columns, addresses.len() as u32, 8);
        for (address, text) in addresses.iter().zip(["North", "East", "South", "West"]) {
            host.instructions(&[0x80 | address]).write(text.as_bytes());
        }
        host.wires
    };
    let wanted: Vec<u8> = right.split(' ').map(|it| u8::from_str_radix(it, 16).unwrap()).collect();
    let wanted = written_at(&wanted).monitor().frame();
    let cause = written_at(used).monitor().picture_cause(&wanted).expect("a cause");
    assert!(cause.name == "shifted" && cause.advice.contains(&format!("at {right};")), "{cause}");
}

#[rstest]
#[case("i2c_scl i2c_sda", true)]
#[case("sck mosi", false)]
fn a_backpack_is_refused_by_name(#[case] signals: &str, #[case] is_named: bool) {
    let error = wiring("hd44780", signals, &[]).unwrap_err().to_string();
    assert_eq!(error.contains("PCF8574"), is_named, "{error}");
}

#[test]
fn a_cell_knows_its_last_write() {
    let mut host = ready();
    host.instructions(&[0xC1]).write(b"A\x01").instructions(&[0x4A]).write(&[0x1F]);
    let lcd = host.lcd();
    let of_cell =
        |column| lcd.last_write_in_state("lines", &[1, column], Time::MAX).unwrap().command;
    assert_eq!([0, 1].map(of_cell), ["01 (clear)", "a write of 41 to DDRAM 41"]);
    let of_dot = |y| lcd.last_write(12, y, Time::MAX).unwrap().command;
    assert_eq!([10, 11].map(of_dot), ["a write of 01 to DDRAM 42", "a write to CGRAM 0A"]);
}
