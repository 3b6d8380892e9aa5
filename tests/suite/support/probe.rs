//! Checks that the tests of several controllers make.

use pinframe::device::Device;
use pinframe::rules::Severity;
use pinframe::sim::{Bench, Design, Refreshes};
use pinframe::{Error, Frequency, Result, Time};

/// Runs for `span`, throughout which the one-bit `port` must be at `level`.
#[track_caller]
pub fn assert_stays<D: Design, V: Device>(
    bench: &mut Bench<D, V>,
    port: &str,
    level: u64,
    span: Time,
) {
    match bench.wait_for(port, 1 - level, span) {
        Err(Error::Timeout(_)) => {}
        outcome => {
            panic!(
                "{port} should stay {level} for {span}, and the wait for a change gave {outcome:?}"
            )
        }
    }
}

/// For a test that leaves the display dark on purpose.
#[track_caller]
pub fn assert_clean_though_dark<D, V: Device>(bench: &Bench<D, V>) {
    bench.report().allow("*.never-lit").assert_clean();
}

#[track_caller]
pub fn assert_between(what: &str, measured: Time, least: Time, most: Time) {
    assert!((least..=most).contains(&measured), "{what} took {measured}, not {least} to {most}");
}

/// Checks that `measured` is nearer to so many cycles of `clock` than to one more or less.
#[track_caller]
pub fn assert_clocks(what: &str, measured: Time, cycles: u64, clock: Frequency) {
    let (exact, leeway) = (clock.cycles(cycles), clock.period() / 3);
    assert_between(what, measured, exact - leeway, exact + leeway);
}

/// Checks that the next few strobes are one clock wide, and `period` apart to within a clock.
pub fn assert_frame_period<D: Refreshes, V: Device>(
    bench: &mut Bench<D, V>,
    period: Time,
) -> Result<()> {
    let leeway = bench.clock().period() / 2;
    for _ in 0..3 {
        let start = bench.now();
        bench.run_cycles(1)?;
        assert!(!bench.get(D::STROBE)?, "the strobe is wider than one clock");
        bench.run_frames(1)?;
        assert_between("a frame", bench.now() - start, period - leeway, period + leeway);
    }
    Ok(())
}

/// Each error and warning so far, with its count. A reset that cuts a frame short leaves some behind.
pub fn faults<D, V: Device>(bench: &Bench<D, V>) -> Vec<(&'static str, u64)> {
    let findings = bench.monitor().undiagnosed_findings();
    findings
        .iter()
        .filter(|found| found.severity > Severity::Note && !found.rule.ends_with(".never-lit"))
        .map(|found| (found.rule, found.count))
        .collect()
}

/// The values of several ports.
pub fn values<D: Design, V: Device, const N: usize>(
    bench: &mut Bench<D, V>,
    ports: [&str; N],
) -> Result<[u64; N]> {
    let mut values = [0; N];
    for (value, port) in values.iter_mut().zip(ports) {
        *value = bench.get(port)?;
    }
    Ok(values)
}
