//! Each simple mistake is named on each display's legal traffic, and nothing else is blamed.

use pinframe::device::{self, LedAndKey, Monitor, Setup};
use pinframe::pins::{Change, Pin};
use pinframe::{Result, Time};
use proptest::prelude::*;
use rstest::rstest;

use super::mistakes::{Bus, Host, Waveform, cause_of};
use super::registry::SAMPLES;
use crate::ssd1331::samples::PMOD_OLEDRGB;
use crate::support::{Traffic, property};
use crate::tm1638::samples::LED_AND_KEY;

/// Mistakes that leave no strong evidence. They must not be given a wrong name either.
const UNTOLD: &[&str] = &[
    // Monitors take either polarity, so that is a warning of its own.
    "vga: hsync inverted",
    "vga: vsync inverted",
    // What is left of a VGA sample is a frame or two, which is too few commands.
    "vga: hsync inverted halfway",
    "vga: vsync inverted halfway",
    "vga: hsync and vsync swapped halfway",
    "vga: hsync stuck at 0 halfway",
    "vga: hsync stuck at 1 halfway",
    "vga: vsync stuck at 0 halfway",
    "vga: vsync stuck at 1 halfway",
    // Ten writes are too few changes.
    "dlg2416: wr stuck at 0 halfway",
    // One extra clock edge, after which the words still arrive.
    "max7219: sck inverted halfway",
];

/// What a mistake is called here, the cause that it should be given, and the traffic with it.
type Mistake = (String, &'static str, Waveform);

fn check_each_display(halfway: bool, mistakes: fn(&Waveform) -> Vec<Mistake>) {
    property(1, any::<u64>().no_shrink(), |seed| {
        let mut misses = Vec::new();
        for samples in SAMPLES {
            let legal = Waveform::legal(samples, seed);
            for (name, cause, waveform) in mistakes(&if halfway { legal.halfway() } else { legal })
            {
                let name =
                    format!("{}: {name}{}", samples.device, if halfway { " halfway" } else { "" });
                let report = waveform.report();
                // Traffic that breaks no rule, such as other pixels or fewer, cannot be blamed.
                let is_legal = report.clone().allow("*.unwritten-ram").is_clean();
                let may_go_untold = UNTOLD.contains(&name.as_str()) || is_legal;
                match cause_of(&report) {
                    None if may_go_untold => {}
                    found if found == Some(cause) => {}
                    _ => misses.push(format!("{name}: {}", report.findings[0])),
                }
            }
        }
        assert!(misses.is_empty(), "\n{}", misses.join("\n"));
        Ok(())
    });
}

fn required_pins(waveform: &Waveform) -> Vec<&'static Pin> {
    waveform.spec.pins.iter().filter(|pin| pin.width() == 1 && !pin.is_optional()).collect()
}

#[rstest]
fn swapped_wires_are_named(#[values(false, true)] halfway: bool) {
    check_each_display(halfway, |legal| {
        let (pins, mut mistakes) = (required_pins(legal), Vec::new());
        for (index, first) in pins.iter().enumerate() {
            for second in &pins[index + 1..] {
                let name = format!("{} and {} swapped", first.name(), second.name());
                mistakes.push((name, "swapped-wires", legal.swapped(first, second)));
            }
        }
        mistakes
    });
}

#[rstest]
fn an_inverted_pin_is_named(#[values(false, true)] halfway: bool) {
    check_each_display(halfway, |legal| {
        let is_spi_clock = |pin: &Pin| ["sck", "clk"].contains(&pin.name());
        let mistake = |pin: &Pin| {
            let cause = if is_spi_clock(pin) { "spi-mode" } else { "inverted-pin" };
            (format!("{} inverted", pin.name()), cause, legal.inverted(pin))
        };
        required_pins(legal).into_iter().map(mistake).collect()
    });
}

#[rstest]
fn a_stuck_pin_is_named(#[values(false, true)] halfway: bool) {
    check_each_display(halfway, |legal| {
        let levels = required_pins(legal).into_iter().flat_map(|pin| [(pin, 0), (pin, 1)]);
        let mistake = |(pin, level): (&Pin, u32)| {
            (format!("{} stuck at {level}", pin.name()), "stuck-pin", legal.stuck(pin, level))
        };
        levels.map(mistake).collect()
    });
}

#[rstest]
fn a_wrongly_set_up_spi_host_is_named(#[values(false, true)] halfway: bool) {
    check_each_display(halfway, |legal| {
        let right = Host::default();
        let hosts = [
            ("mode 1", "spi-mode", Host { mode: 1, ..right }),
            ("mode 2", "spi-mode", Host { mode: 2, ..right }),
            ("wrong end first", "bit-order", Host { wrong_end_first: true, mode: 3, ..right }),
            ("wide words", "word-size", Host { wide_words: true, ..right }),
            ("select per byte", "select-per-byte", Host { select_per_byte: true, ..right }),
            ("late D/C", "late-dc", Host { late_dc: true, ..right }),
        ];
        let applies = |cause: &str| legal.spec.rules().any(|rule| rule.name.ends_with(cause));
        let hosts = hosts
            .into_iter()
            .filter(|(_, cause, _)| Bus::of(legal.spec).is_some() && applies(cause));
        hosts.map(|(name, cause, host)| (name.to_owned(), cause, legal.sent_by(host))).collect()
    });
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
    let inverted = legal.inverted(legal.spec.pin("dc").unwrap());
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
