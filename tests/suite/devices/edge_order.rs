//! A sampled capture passes only if it shows that the data comes before the clock edge.

use pinframe::device::{LedAndKey, Mn15439a, Monitor, Setup};
use pinframe::{Result, Time};
use rstest::rstest;

use super::mistakes::{Bus, Host, Waveform, cause_of};
use super::registry::SAMPLES;
use crate::mn15439a::decoder::host::{Host as Scanner, pattern};
use crate::support::SerialTiming;
use crate::tm1638::decoder::host::{self, BITS, COUNTING, digits_ram};
use crate::tm1638::samples::LED_AND_KEY;

#[rstest]
fn only_modes_0_and_3_pass(#[values(0, 1, 2, 3)] mode: u8, #[values(false, true)] halfway: bool) {
    for samples in SAMPLES.iter().filter(|samples| Bus::of(samples.spec()).is_some()) {
        let legal = Waveform::legal(samples, 1);
        let legal = if halfway { legal.halfway() } else { legal };
        let report =
            legal.sent_by(Host { mode, ..Host::default() }).sampled(Time::ns(333)).report();
        if mode == 0 || mode == 3 {
            report.assert_clean();
        } else {
            assert_eq!(cause_of(&report), Some("spi-mode"), "{}:\n{report}", samples.device);
            assert!(report.findings[0].message.contains(&format!("mode {mode}")), "{report}");
        }
    }
}

/// A host with a legal set-up of 110 ns, seen every 250 ns.
#[rstest]
#[case::drifting_against_the_samples(1013, true)]
#[case::always_in_the_sample_of_the_edge(1000, false)]
fn a_short_set_up_passes_if_it_is_ever_seen(#[case] low_ns: u64, #[case] passes: bool) {
    let bits =
        SerialTiming { low: Time::ns(low_ns), high: Time::us(1), setup: Time::ns(110), ..BITS };
    let mut host = host::Host::new(LedAndKey::new(), &Setup::capture(), bits);
    host.wires.wait(Time::ns(200));
    let mut waveform = Waveform::legal(&LED_AND_KEY, 1);
    waveform.changes = host.show(digits_ram(COUNTING)).wires.changes();
    let report = waveform.sampled(Time::ns(250)).report();
    assert_eq!(
        (report.passed(), report.state["text"].as_str()),
        (passes, Some("12345678")),
        "{report}"
    );
}

/// By then the host is known to be well ahead of the clock, and whole batches get only a quick look.
#[rstest]
fn late_ties_are_doubted_on_any_one_of_several_data_wires(
    #[values("s1", "s2", "s3")] wire: &str,
) -> Result<()> {
    let (mut wires, half) = (Scanner::scan(&pattern(), |_, _, _| {}).wires, Time::ns(200));
    let ahead = wires.changes().len();
    for level in [1, 0].repeat(8) {
        wires.wait(half).set("clk", 0).wait(half).set("clk", 1).set(wire, level);
    }

    let (changes, setup) = (wires.changes(), Setup::capture().sampled_every(Time::ns(10)));
    let mut monitor = Monitor::new(Mn15439a::new(), &setup)?;
    monitor.feed(&changes[..ahead])?;
    assert_eq!(cause_of(&monitor.report()), None);
    monitor.feed(&changes[ahead..])?;
    assert_eq!(cause_of(&monitor.report()), Some("spi-mode"), "{}", monitor.report());
    Ok(())
}
