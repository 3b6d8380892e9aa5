//! A clock as an analyser sees it, with few samples to a period.

use pinframe::Time;
use pinframe::device::{Report, Setup};
use rstest::rstest;

use super::host::{assert_faults, host};

/// 400 NOPs with every edge moved to the next sample.
fn sampled_clock(period: Time, sample: Time) -> Report {
    let mut host = host(&Setup::capture().sampled_every(sample), &[]);
    host.wait(sample).set("cs", 0);
    for edge in 0..6400 {
        let wait = sample * (Time::us(1) + period * edge / 2).as_ps().div_ceil(sample.as_ps())
            - host.now();
        host.wait(wait).set("sck", edge as u32 % 2).set("mosi", 0xE3 >> (7 - edge / 2 % 8) & 1);
    }
    host.wait(Time::us(1)).report()
}

#[rstest]
fn small_misses_add_up_to_a_clock_that_is_too_fast(
    #[values(125, 140, 149)] period: u64,
    #[values(20_000, 41_667, 50_000)] sample: u64,
) {
    let report = sampled_clock(Time::ns(period), Time::ps(sample));
    let finding = report.finding("ssd1331.tcycle").unwrap_or_else(|| panic!("{report}"));
    assert!(finding.measured < Some(Time::ns(150)) && !report.passed(), "{report}");
}

#[rstest]
#[case::on_the_limit(150_000)]
#[case::off_by_a_crystal(149_970)]
fn a_legal_clock_passes(#[case] period: u64, #[values(20_000, 41_667, 62_500)] sample: u64) {
    assert_faults(&sampled_clock(Time::ps(period), Time::ps(sample)), &[]);
}
