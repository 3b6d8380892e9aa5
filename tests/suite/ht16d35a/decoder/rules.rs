//! Every rule trips, and legal traffic trips none.

use pinframe::Time;
use pinframe::device::{Report, Setup, UnicornHatMini};
use pinframe::pins::Level;
use pinframe::rules::Bound::AtLeast;
use rstest::rstest;

use super::host::{BITS, BOTH, Host, LEFT, RIGHT};
use crate::support::RuleCase::{self, Limit, Trips};
use crate::support::{SerialTiming, Wires};

const DIM: &[u8] = &[0x37, 0x15];

fn with_bits(bits: SerialTiming) -> Report {
    Host::with(&Setup::simulation(), bits).send(DIM).report()
}

fn frames(frames: &[&[u8]]) -> Report {
    Host::new().frames(frames).report()
}

fn when_lit(frames: &[&[u8]]) -> Report {
    Host::lit().frames(frames).report()
}

fn held_for(hold: Time) -> Report {
    Host::new()
        .begin(&[])
        .wires
        .bits(&SerialTiming { high: hold, ..BITS }, 0, 1)
        .set("mosi", 1)
        .report()
}

fn selected_for(lead: Time) -> Report {
    let mut host = Host::with(&Setup::simulation(), SerialTiming { idle_high: false, ..BITS });
    host.to(RIGHT).begin(&[]).wires.wait(lead).set("sck", 1).report()
}

fn first_clock_at(at: Time) -> Report {
    let mut host = Host::at_power_on(&Setup::simulation(), BITS);
    host.wires.wait(at - BITS.low);
    host.send(DIM).report()
}

fn with_gap(byte_gap: Time, idle_high: bool) -> Report {
    Host { byte_gap, ..Host::with(&Setup::simulation(), SerialTiming { idle_high, ..BITS }) }
        .send(DIM)
        .report()
}

fn read(selects: &'static [&'static str], mosi: Level, period: Time) -> Report {
    let mut host = Host::new();
    host.to(selects).read_with(&[0x71], 4, mosi, period - BITS.high);
    host.report()
}

fn unknown(pin: &str, level: Level) -> Report {
    let mut host = Host::new();
    host.begin(&[])
        .wires
        .set("sck", 0)
        .wait(BITS.low)
        .set_level(pin, level)
        .wait(BITS.low)
        .set("sck", 1)
        .report()
}

fn low_from_the_start(setup: &Setup, select: &str) -> Host {
    let [cs0, cs1] = ["cs0", "cs1"].map(|pin| (pin, u32::from(pin != select)));
    let mut wires = Wires::new(UnicornHatMini::new(), setup, &[cs0, cs1, ("sck", 1), ("mosi", 0)]);
    wires.wait(Time::ms(1));
    Host { wires, ..Host::new() }
}

pub fn cases() -> Vec<RuleCase> {
    const SLOW: Time = Time::us(1);
    let (ns, us) = (|count| AtLeast(Time::ns(count)), |count| AtLeast(Time::us(count)));
    vec![
        Limit("tCLK", ns(250), |period| {
            with_bits(SerialTiming { high: period - BITS.low, ..BITS })
        }),
        Limit("tCW", ns(100), |low| with_bits(SerialTiming { low, high: SLOW, ..BITS })),
        Limit("tCW", ns(100), |high| with_bits(SerialTiming { high, low: SLOW, ..BITS })),
        Limit("tDS", ns(50), |setup| with_bits(SerialTiming { setup, ..BITS })),
        Limit("tDH", ns(50), held_for),
        Limit("tCSL", ns(50), selected_for),
        Limit("tCSH", us(2), |select_hold| Host { select_hold, ..Host::new() }.send(DIM).report()),
        Limit("tCSW", ns(100), |deselect| {
            Host { deselect, ..Host::new() }.frames(&[DIM, DIM]).report()
        }),
        Limit("tPD", ns(350), |period| read(LEFT, Level::Floating, period)),
        Limit("power-on-wait", us(1000), first_clock_at),
        Limit("byte-gap", us(2), |gap| with_gap(gap, true)),
        Limit("byte-gap", us(2), |gap| with_gap(gap, false)),
        Trips("missing-parameter", "42 FF FF (ROW enable) ends after 2 of its 4", || {
            frames(&[&[0x42, 0xFF, 0xFF]])
        }),
        Trips("missing-parameter", "80 (write gray RAM)", || frames(&[&[0x80]])),
        Trips("bad-address", "80 1C (write gray RAM) starts past ROW27", || {
            frames(&[&[0x80, 0x1C]])
        }),
        Trips("bad-address", "last address, 3B", || frames(&[&[0x32, 0x01], &[0x82, 0x40]])),
        Trips("bad-address", "last address, 1B", || frames(&[&[0x31, 0x01], &[0x81, 0x20]])),
        Trips("bad-address", "88 20", || frames(&[&[0x88, 0x20]])),
        Trips("bad-address", "86 1C", || frames(&[&[0x86, 0x1C]])),
        Trips("reserved-bits", "36 08", || frames(&[&[0x36, 0x08]])),
        Trips("contention", "host drives DIO high", || read(LEFT, Level::High, SLOW)),
        Trips("contention", "host drives DIO low", || read(RIGHT, Level::Low, SLOW)),
        Trips("read-collision", "both", || read(BOTH, Level::Floating, SLOW)),
        Trips("partial-read", "70 (read flags) ends after 3 of", || {
            let mut host = Host::new();
            host.to(LEFT).begin(&[0x70]).pause().wires.bits(
                &SerialTiming { low: SLOW, ..BITS },
                0,
                3,
            );
            host.end().report()
        }),
        Trips("stuck-select", "cs0 is low throughout, while cs1 marks out 2", || {
            low_from_the_start(&Setup::capture(), "cs0").to(RIGHT).frames(&[DIM, DIM]).report()
        }),
        Trips("stuck-select", "cs1 is low throughout", || {
            low_from_the_start(&Setup::simulation(), "cs1").to(LEFT).frames(&[DIM, DIM]).report()
        }),
        Trips("burst-wraps", "252 bytes for 224 addresses", || {
            Host::new().write(0x80, &[0; 252]).report()
        }),
        Trips("burst-wraps", "29 bytes for 28 addresses", || {
            Host::new().write(0x88, &[0; 29]).report()
        }),
        Trips("undefined-command", "cs0: command 39", || frames(&[&[0x39]])),
        Trips("extra-bytes", "41 FF (COM enable) is followed by 42", || {
            frames(&[&[0x41, 0xFF, 0x42, 0xFF]])
        }),
        Trips("extra-bytes", "CC (soft reset)", || frames(&[&[0xCC, 0x00]])),
        Trips("partial-byte", "cs1 rises after 5", || {
            let mut host = Host::new();
            host.to(RIGHT).begin(DIM).pause().wires.bits(&BITS, 0, 5);
            host.end().report()
        }),
        Trips("gray-only", "82 00", || frames(&[&[0x31, 0x01], &[0x82, 0x00]])),
        Trips("gray-only", "89 00", || frames(&[&[0x31, 0x01], &[0x89, 0x00]])),
        Trips("bad-source-row", "1C for address 01", || frames(&[&[0x86, 0x00, 0x1B, 0x1C]])),
        Trips("change-while-on", "31 01", || when_lit(&[&[0x31, 0x01]])),
        Trips("change-while-on", "32 03", || frames(&[&[0x35, 0x02], &[0x32, 0x03]])),
        Trips("change-while-on", "34 01", || frames(&[&[0x35, 0x02], &[0x34, 0x01]])),
        Trips("change-while-on", "43 10", || frames(&[&[0x35, 0x02], &[0x43, 0x10]])),
        Trips("scroll-conflict", "38 01", || frames(&[&[0x20, 0x90], &[0x38, 0x01]])),
        Trips("scroll-conflict", "20 A0", || frames(&[&[0x34, 0x01], &[0x20, 0xA0]])),
        Trips("board-setting", "active-low", || frames(&[&[0x32, 0x87]])),
        Trips("board-setting", "OSC", || frames(&[&[0x34, 0x04]])),
        Trips("board-setting", "carry pixels", || frames(&[&[0x43, 0x11]])),
        Trips("unwritten-ram", "9B of its gray RAM", || {
            frames(&[&[0x41, 0xFF], &[0x42, 0xFF, 0xFF, 0xFF, 0xFF], &[0x35, 0x03]])
        }),
        Trips("unwritten-ram", "UCOM RAM", || when_lit(&[&[0x38, 0x04], &[0x38, 0x00]])),
        Trips("unwritten-ram", "USEG RAM", || when_lit(&[&[0x38, 0x10]])),
        Trips("unwritten-ram", "fade RAM", || when_lit(&[&[0x38, 0x01], &[0x80, 0x21, 0x01]])),
        Trips("half-blank", "right half (cs1) is blank: its select never went low", || {
            Host::new().to(LEFT).prepare().send(&[0x35, 0x03]).report()
        }),
        Trips("cut-frame", "cs1", || {
            Wires::new(UnicornHatMini::new(), &Setup::capture(), &[("cs1", 0)]).report()
        }),
        Trips("no-traffic", "nothing", || frames(&[&[]])),
        Trips("unknown-level", "mosi", || unknown("mosi", Level::Floating)),
        Trips("unknown-level", "sck", || unknown("sck", Level::Unknown)),
        Trips("unknown-level", "cs0", || unknown("cs0", Level::Unknown)),
        Trips("unknown-level", "cs1", || unknown("cs1", Level::Unknown)),
        Trips("blank", "never switched on", || frames(&[DIM])),
        Trips("sample-period", "ht16d35a.tCLK", || {
            let setup = Setup::capture().sampled_every(Time::ns(20));
            Host::with(&setup, SerialTiming { low: Time::ns(115), ..BITS }).send(DIM).report()
        }),
    ]
}

#[rstest]
fn legal_traffic_has_no_finding(#[values(true, false)] idle_high: bool) {
    let mut host = Host::with(&Setup::simulation(), SerialTiming { idle_high, ..BITS });
    host.prepare().frames(&[&[0x35, 0x03], &[0x80, 0x21, 0x3F]]);
    // Repeating a setting is no change.
    host.frames(&[&[0x31, 0x00], &[0x32, 0x07], &[0x34, 0x00], &[0x43, 0x00]]);
    assert_eq!(host.to(RIGHT).read(&[0x81, 0x20], 2), [0x00, 0x3F]);
    assert_eq!(host.report().findings, []);
}

#[test]
fn a_select_that_rises_late_or_is_cut_short_is_not_stuck() {
    let mut host = low_from_the_start(&Setup::capture(), "cs0");
    host.to(RIGHT).send(DIM).report().assert_clean();
    host.send(DIM).to(LEFT).pause().end().report().assert_clean();
    host.begin(DIM).report().assert_clean();
}

#[test]
fn ram_with_no_led_need_not_be_written() {
    let mut host = Host::new();
    host.frames(&[
        &[0x41, 0xFF],
        &[0x42, 0xFF, 0xFF, 0xFF, 0xFF],
        &[&[0x80, 0x21], &[1; 195][..]].concat(),
    ]);
    assert_eq!(host.send(&[0x35, 0x03]).report().findings, []);
}

#[rstest]
#[case(&[], "gray RAM is all zero")]
#[case(&[&[0x35, 0x01][..]], "oscillator off")]
#[case(&[&[0x35, 0x02][..]], "switched off")]
#[case(&[&[0x41, 0x00][..]], "no COM")]
#[case(&[&[0x42, 0x00, 0x00, 0x00, 0xF0][..]], "no ROW")]
#[case(&[&[0x80, 0x21, 0x3F][..], &[0x37, 0x00]], "brightness")]
#[case(&[&[0x80, 0x00, 0x3F][..]], "have no LED")]
fn a_blank_display_is_explained(#[case] sent: &[&[u8]], #[case] reason: &str) {
    let report = when_lit(sent);
    assert!(report.finding("ht16d35a.blank").unwrap().message.contains(reason), "{report}");
}
