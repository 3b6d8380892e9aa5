//! Each simple mistake is named on each display's legal traffic, and nothing else is blamed.

use pinframe::device::{self, LedAndKey, Monitor, Setup, Spec};
use pinframe::pins::{Change, Level};
use pinframe::{Result, Time};
use proptest::prelude::*;
use rstest::rstest;

use super::mistakes::{Bus, Host, Miswiring, Waveform, cause_of};
use super::miswirings::{Outcome, outcome};
use super::registry::SAMPLES;
use crate::ssd1331::samples::PMOD_OLEDRGB;
use crate::support::{Samples, Traffic, property};
use crate::tm1638::samples::LED_AND_KEY;

/// For each display, how many such miswirings pass, get the right cause, and fail with none. Those that pass only
/// send other pixels, or fewer.
const HALFWAY: &[(&str, [usize; 3])] = &[
    ("pmod-oledrgb", [10, 12, 0]),
    ("led-and-key", [4, 10, 1]),
    ("qyf-tm1638", [6, 8, 1]),
    ("unicorn-hat-mini", [5, 13, 4]),
    ("dlg2416", [1, 0, 3]),
    ("mn15439a", [4, 45, 0]),
    ("ssd1306-spi", [9, 13, 0]),
    ("ssd1306-i2c", [9, 0, 0]),
    ("hd44780", [5, 1, 3]),
    ("vga", [1, 4, 4]),
    ("max7219", [6, 9, 0]),
    ("seven-segment", [0, 0, 0]),
];

#[test]
fn a_miswiring_that_begins_halfway_gets_the_right_cause_or_none() {
    let count = |samples: &Samples| {
        let (legal, mut counts) = (Waveform::legal(samples, 1).halfway(), [0; 3]);
        let mut wires = legal.wires();
        wires.retain(|(pin, _)| pin.width() == 1 && !pin.is_optional());
        for fault in Miswiring::all(&wires) {
            let (outcome, report) = outcome(&legal, fault);
            assert_ne!(outcome, Outcome::WrongCause, "{}, {fault}:\n{report}", samples.device);
            counts[outcome as usize] += 1;
        }
        (samples.device, counts)
    };
    assert_eq!(SAMPLES.iter().map(count).collect::<Vec<_>>(), HALFWAY);
}

/// `spared` is the display, if any, on which the mistake breaks no rule: from the start, and from halfway.
#[rstest]
#[case("spi-mode", Host { mode: 1, ..Host::default() }, [None, Some("max7219")])]
#[case("spi-mode", Host { mode: 2, ..Host::default() }, [Some("max7219"); 2])]
#[case("bit-order", Host { wrong_end_first: true, mode: 3, ..Host::default() }, [None, Some("max7219")])]
#[case("word-size", Host { wide_words: true, ..Host::default() }, [None, Some("ssd1306-spi")])]
#[case("select-per-byte", Host { select_per_byte: true, ..Host::default() }, [None; 2])]
#[case("late-dc", Host { late_dc: true, ..Host::default() }, [None; 2])]
fn a_wrongly_set_up_spi_host_is_named(
    #[case] cause: &str,
    #[case] host: Host,
    #[case] spared: [Option<&str>; 2],
) {
    let applies = |spec: &'static Spec| {
        Bus::of(spec).is_some() && spec.rules().any(|rule| rule.name.ends_with(cause))
    };
    for samples in SAMPLES.iter().filter(|samples| applies(samples.spec())) {
        let legal = Waveform::legal(samples, 1);
        for (waveform, spared) in [legal.clone(), legal.halfway()].iter().zip(spared) {
            let (report, is_spared) =
                (waveform.sent_by(host).report(), spared == Some(samples.device));
            let wanted = ((!is_spared).then_some(cause), is_spared);
            assert_eq!(
                (cause_of(&report), report.passed()),
                wanted,
                "{}:\n{report}",
                samples.device
            );
        }
    }
}

#[test]
fn legal_or_merely_too_fast_traffic_is_never_blamed() {
    property(2, any::<u64>().no_shrink(), |seed| {
        for samples in SAMPLES {
            let legal = Waveform::legal(samples, seed);
            let mut hosts = vec![legal.clone()];
            if Bus::of(legal.spec).is_some() {
                hosts.extend([0, 3].map(|mode| legal.sent_by(Host { mode, ..Host::default() })));
            }
            for host in hosts {
                host.report().assert_clean();
                for times in [2, 7, 100] {
                    let report = host.faster(times).report();
                    assert_eq!(
                        report.cause(),
                        None,
                        "{} at {times} times the speed",
                        samples.device
                    );
                }
            }
        }
        Ok(())
    });
}

#[test]
fn noise_is_given_no_cause() {
    property(4, any::<u64>().no_shrink(), |seed| {
        for samples in SAMPLES {
            let (mut traffic, mut waveform) =
                (Traffic::new(samples, seed), Waveform::legal(samples, 0));
            traffic.noise(1000);
            waveform.changes = traffic.changes;
            assert_eq!(waveform.report().cause(), None);
        }
        Ok(())
    });
}

fn oled_with_inverted_dc() -> (Waveform, Waveform) {
    let legal = Waveform::legal(&PMOD_OLEDRGB, 1);
    let inverted = legal.miswired(Miswiring::Inverted((legal.spec.pin("dc").unwrap(), 0)));
    (legal, inverted)
}

#[test]
fn the_cause_comes_first_and_its_consequences_are_folded_beneath_it() {
    let (legal, inverted) = oled_with_inverted_dc();
    let report = inverted.report();
    let text = report.to_string();
    let lines: Vec<_> = text.lines().collect();
    assert!(lines[0].starts_with("error ssd1331.inverted-pin at 0"), "{text}");
    assert!(lines[0].contains("--pin 'dc=!SIGNAL'"), "{text}");
    assert!(
        lines[1].starts_with("  this explains") && lines[1].contains("ssd1331.unknown-opcode"),
        "{text}"
    );
    assert_eq!(text.matches("unknown-opcode").count(), 1, "{text}");
    let folded = report.finding("ssd1331.unknown-opcode").unwrap();
    assert_eq!(folded.follows_from, Some("ssd1331.inverted-pin"));
    assert_eq!(report.cured_frame(), Some(legal.monitor().frame()));

    let panic = std::panic::catch_unwind(|| report.assert_clean()).unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().contains("the polarity of dc is wrong"));
}

#[test]
fn a_cause_is_waived_with_its_last_consequence_and_not_before() {
    let mode_2 = Waveform::legal(&PMOD_OLEDRGB, 1).sent_by(Host { mode: 2, ..Host::default() });
    assert!(!mode_2.report().allow("ssd1331.tcycle").passed());
    assert!(mode_2.report().allow("ssd1331.tDHW").passed());

    let unfolded = mode_2.report().allow("ssd1331.spi-mode");
    assert!(!unfolded.passed() && unfolded.to_string().starts_with("error ssd1331.tDHW"));
}

#[test]
fn a_mistake_is_found_after_a_long_clean_stretch_and_an_earlier_fault() -> Result<()> {
    let legal = Waveform::legal(&LED_AND_KEY, 1);
    let reversed = legal.sent_by(Host { wrong_end_first: true, mode: 3, ..Host::default() });
    let mut monitor = Monitor::new(LedAndKey::new(), &Setup::capture())?;
    let mut append = |waveform: &Waveform| {
        let start = monitor.now() + Time::ms(1);
        let later = waveform.changes.iter().map(|it| Change { at: start + it.at, ..*it });
        monitor.feed(&later.collect::<Vec<_>>())
    };
    append(&legal.faster(2))?;
    for _ in 0..700_000 / legal.changes.len() {
        append(&legal)?;
    }
    append(&reversed)?;
    let report = monitor.report();
    assert_eq!(cause_of(&report), Some("bit-order"), "{report}");
    assert!(report.findings[0].first > monitor.now() - Time::ms(20), "{report}");
    assert_eq!(report.finding("tm1638.Fmax").unwrap().follows_from, None);
    Ok(())
}

/// Longer than diagnosis can keep.
fn long(waveform: &Waveform) -> Waveform {
    waveform.repeated(2 + 600_000 / waveform.changes.len() as u64)
}

fn joined(mut first: Waveform, second: &Waveform) -> Waveform {
    let start = first.changes[first.changes.len() - 1].at + Time::ms(1);
    first.changes.extend(second.changes.iter().map(|it| Change { at: start + it.at, ..*it }));
    first
}

#[rstest]
#[case("bit-order", |legal: &Waveform| legal.sent_by(Host { wrong_end_first: true, mode: 3, ..Host::default() }))]
#[case("inverted-pin", |legal: &Waveform| legal.miswired(Miswiring::Inverted(legal.wires()[0])))]
#[case("stuck-pin", |legal: &Waveform| legal.miswired(Miswiring::Stuck(legal.wires()[2], Level::Low)))]
fn a_cause_must_hold_to_the_end_of_a_long_run(
    #[case] cause: &str,
    #[case] mistake: fn(&Waveform) -> Waveform,
) {
    let legal = Waveform::legal(&LED_AND_KEY, 1);
    let (last, wrong) = (Waveform::legal(&LED_AND_KEY, 2), long(&mistake(&legal)));
    let report = joined(wrong.clone(), &mistake(&last)).report();
    assert_eq!(cause_of(&report), Some(cause), "{report}");
    assert_eq!(report.cured_frame(), (cause != "stuck-pin").then(|| last.monitor().frame()));
    // Undoing it would break the last part.
    assert_eq!(joined(wrong, &last).report().cause(), None);
}

#[test]
fn traffic_for_another_chip_is_named() -> Result<()> {
    let mut waveform = Waveform::legal(&LED_AND_KEY, 1);
    let (from, to) = (waveform.spec, device::by_name("unicorn-hat-mini")?.spec());
    for change in &mut waveform.changes {
        let before = change.levels;
        for (theirs, ours) in [("stb", "cs0"), ("stb", "cs1"), ("clk", "sck"), ("dio", "mosi")] {
            change.levels.set_level(to.pin(ours)?, 0, before.level(from.pin(theirs)?, 0));
        }
    }
    waveform.spec = to;
    let report = waveform.report();
    assert_eq!(cause_of(&report), Some("wrong-chip"), "{report}");
    assert!(report.findings[0].message.contains("TM1638"), "{report}");
    Ok(())
}

#[test]
fn a_tft_driver_is_known_by_its_window_commands() {
    use crate::ssd1331::decoder::host::{Script, after_reset};
    let mut host = after_reset();
    host.command("01 11 3A").data("55").command("29 2A").data("00 00 00 5F");
    let report = host.command("2B").data("00 00 00 3F").command("2C").data("F8 00").report();
    assert_eq!(cause_of(&report), Some("wrong-chip"), "{report}");
    assert!(report.findings[0].message.contains("ST7735"), "{report}");
}
