//! Every rule trips, and legal traffic trips none.

use pinframe::Time;
use pinframe::device::{LedAndKey, QyfTm1638, Report, Setup};
use pinframe::pins::Level;
use pinframe::rules::Bound::AtLeast;
use pinframe::rules::Severity;
use rstest::rstest;

use super::host::{BITS, COUNTING, Host, digits_ram, led_and_key};
use crate::support::RuleCase::{self, Limit, Trips};
use crate::support::{SerialTiming, Wires};

fn with_bits(bits: SerialTiming) -> Report {
    Host::new(LedAndKey::new(), &Setup::simulation(), bits).send(&[0xC0, 0x55]).report()
}

fn frames(frames: &[&[u8]]) -> Report {
    frames.iter().fold(&mut led_and_key(), |host, frame| host.send(frame)).report()
}

fn read_after(read_wait: Time, idle_high: bool) -> Report {
    let host =
        Host::new(LedAndKey::new(), &Setup::simulation(), SerialTiming { idle_high, ..BITS });
    let mut host = Host { read_wait, ..host };
    host.read_keys();
    host.report()
}

/// A read of `clocks` bits with S1 down, during which the host leaves DIO at `level`.
fn read_with(level: Level, clocks: u32) -> Report {
    let mut host = led_and_key();
    host.board().set_keys(1);
    host.await_scan().begin_read(level).clock_in(clocks);
    host.deselect().report()
}

fn held_for(hold: Time) -> Report {
    let mut host = led_and_key();
    host.wires.set("stb", 0).bits(&SerialTiming { high: hold, ..BITS }, 0, 1).set("dio", 1).report()
}

fn unknown(pin: &str) -> Report {
    let mut host = led_and_key();
    host.wires
        .set("stb", 0)
        .set("clk", 0)
        .wait(BITS.low)
        .set_level(pin, Level::Unknown)
        .wait(BITS.low);
    host.wires.set("clk", 1).report()
}

pub fn cases() -> Vec<RuleCase> {
    let (ns, us) = (|count| AtLeast(Time::ns(count)), |count| AtLeast(Time::us(count)));
    vec![
        Limit("Fmax", us(1), |period| with_bits(SerialTiming { high: period - BITS.low, ..BITS })),
        Limit("PWCLK", ns(400), |low| with_bits(SerialTiming { low, high: Time::us(1), ..BITS })),
        Limit("PWCLK", ns(400), |high| with_bits(SerialTiming { high, low: Time::us(1), ..BITS })),
        Limit("PWSTB", us(1), |strobe_high| {
            Host { strobe_high, ..led_and_key() }.show([0; 16]).report()
        }),
        Limit("tSETUP", ns(100), |setup| with_bits(SerialTiming { setup, ..BITS })),
        Limit("tHOLD", ns(100), held_for),
        Limit("tCLK-STB", us(1), |strobe_hold| {
            Host { strobe_hold, ..led_and_key() }.send(&[0x40]).report()
        }),
        Limit("tWAIT", us(1), |wait| read_after(wait, true)),
        Limit("tWAIT", us(2), |wait| read_after(wait, true)),
        Limit("tWAIT", us(1), |wait| read_after(wait, false)),
        Limit("tWAIT", us(2), |wait| read_after(wait, false)),
        Trips("undefined-command", "if 40 was meant", || frames(&[&[0x02]])),
        Trips("test-mode", "48", || frames(&[&[0x48]])),
        Trips("reserved-bits", "41", || frames(&[&[0x41]])),
        Trips("reserved-bits", "50", || frames(&[&[0x50]])),
        Trips("reserved-bits", "AF", || frames(&[&[0xAF]])),
        Trips("bad-address", "D0", || frames(&[&[0xD0, 0x01]])),
        Trips("address-overrun", "22", || frames(&[&[0xCF, 0x11, 0x22]])),
        Trips("write-in-read-mode", "address 03", || frames(&[&[0x42], &[0xC3, 0x01]])),
        Trips("extra-bytes", "C0 follows command 40", || frames(&[&[0x40, 0xC0, 0x00]])),
        Trips("extra-bytes", "00 follows command 80", || frames(&[&[0x80, 0x00]])),
        Trips("long-read", "32 clocks", || read_with(Level::Floating, 33)),
        Trips("contention", "drives DIO high", || read_with(Level::High, 32)),
        Trips("contention", "holds DIO low", || read_with(Level::Low, 32)),
        Trips("unwritten-ram", "address 00 01;", || {
            frames(&[&[&[0xC2], &[0; 14][..]].concat(), &[0x88]])
        }),
        Trips("partial-byte", "after 3", || {
            let mut host = led_and_key();
            host.wires.set("stb", 0).bits(&BITS, 0x40, 3);
            host.deselect().report()
        }),
        Trips("no-board", "no board answers", || {
            let mut host = Host::new(LedAndKey::new(), &Setup::capture(), BITS);
            host.begin_read(Level::High).clock_in(32);
            host.deselect().report()
        }),
        Trips("ghost-keys", "S1 S2", || {
            let mut host = Host::new(QyfTm1638::new(), &Setup::simulation(), BITS);
            host.board().set_keys(0b11);
            host.await_scan().read_keys();
            host.report()
        }),
        Trips("cut-frame", "stb", || {
            Wires::new(LedAndKey::new(), &Setup::capture(), &[("stb", 0)]).report()
        }),
        Trips("no-traffic", "nothing", || frames(&[&[]])),
        Trips("unknown-level", "dio", || unknown("dio")),
        Trips("unknown-level", "clk", || unknown("clk")),
        Trips("unknown-level", "stb", || unknown("stb")),
        Trips("blank", "never switched on", || frames(&[&[0x40]])),
        Trips("sample-period", "tm1638.Fmax", || {
            let setup = Setup::capture().sampled_every(Time::ns(50));
            Host::new(LedAndKey::new(), &setup, SerialTiming { low: Time::ns(480), ..BITS })
                .send(&[0x40])
                .report()
        }),
    ]
}

#[rstest]
fn legal_traffic_has_no_finding(#[values(true, false)] idle_high: bool) {
    let mut host =
        Host::new(LedAndKey::new(), &Setup::simulation(), SerialTiming { idle_high, ..BITS });
    for _ in 0..2 {
        host.show(digits_ram(COUNTING)).read_keys();
    }
    assert_eq!(host.report().findings, []);
    assert_eq!(host.state()["text"], "12345678");
}

#[rstest]
#[case(999, Severity::Error)]
#[case(1000, Severity::Warning)]
fn a_short_read_wait_is_judged_by_both_figures(#[case] wait_ns: u64, #[case] severity: Severity) {
    assert_eq!(
        read_after(Time::ns(wait_ns), true).finding("tm1638.tWAIT").unwrap().severity,
        severity
    );
}

#[rstest]
fn a_read_may_be_cut_short(#[values(0, 5, 8, 31)] clocks: u32) {
    let report = read_with(Level::Floating, clocks);
    report.assert_clean();
    assert_eq!(report.finding("tm1638.partial-byte"), None);
}

#[rstest]
#[case(Time::ns(100), false)]
#[case(Time::ns(101), true)]
fn the_host_must_let_go_before_the_chip_pulls(#[case] release: Time, #[case] contends: bool) {
    let mut host = led_and_key();
    host.begin_read(Level::High)
        .wires
        .set("clk", 0)
        .wait(release)
        .set_level("dio", Level::Floating);
    assert_eq!(
        host.wires.wait(Time::us(1)).report().finding("tm1638.contention").is_some(),
        contends
    );
}

#[test]
fn contention_that_lasts_to_the_end_is_reported() {
    let report =
        led_and_key().begin_read(Level::High).wires.set("clk", 0).wait(Time::us(1)).report();
    assert!(report.finding("tm1638.contention").is_some(), "{report}");
}

#[rstest]
#[case::from_power_on(Setup::simulation(), Some(1))]
#[case::perhaps_written_earlier(Setup::capture(), None)]
fn switching_on_before_writing_shows_random_ram(#[case] setup: Setup, #[case] count: Option<u64>) {
    let report = Host::new(LedAndKey::new(), &setup, BITS).send(&[0x8F]).show([1; 16]).report();
    assert_eq!(report.finding("tm1638.unwritten-ram").map(|finding| finding.count), count);
}

#[rstest]
#[case(&[], "STB never went low")]
#[case(&[&[][..]], "no whole command")]
#[case(&[&[0x8F][..], &[0x80]], "switched off")]
#[case(&[&[0x8F][..]], "nothing valid was written")]
#[case(&[&[0xC0, 0x00][..], &[0x8F]], "all zero")]
#[case(&[&[0xC1, 0x02][..], &[0x8F]], "no LED on this board")]
fn a_blank_display_is_explained(#[case] sent: &[&[u8]], #[case] reason: &str) {
    let report = frames(sent);
    assert!(report.finding("tm1638.blank").unwrap().message.contains(reason), "{report}");
}
