//! A sampled capture passes only if it shows that the data comes before the clock edge.

use pinframe::Time;
use pinframe::device::{LedAndKey, Setup};
use rstest::rstest;

use super::mistakes::{Bus, Host, Waveform, cause_of};
use super::registry::SAMPLES;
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
