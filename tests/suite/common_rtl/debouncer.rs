//! The debouncer, at every phase of its timer.

use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::{Bare, assert_refused, bare, source};
use crate::support::probe::{assert_between, assert_stays, values};

const CLOCK: Frequency = Frequency::mhz(1);
const SETTLE: Time = Time::us(90);
/// A third more, with a clock of rounding for each of four ticks and two in the synchroniser.
const LATEST: Time = Time::us(126);

fn bench() -> Result<Bare> {
    bare(
        &source("debouncer", &[("CLK_HZ", 1_000_000), ("WIDTH", 2), ("SETTLE_US", 90)]),
        CLOCK,
        "rst",
    )
}

#[test]
fn a_level_that_holds_comes_through_in_time_and_only_a_rise_pulses() -> Result<()> {
    let mut bench = bench()?;
    for phase in 0..40 {
        for level in [1, 0] {
            bench.run_cycles(phase)?;
            bench.set("bouncing", level)?;
            assert_between("settling", bench.wait_for("steady", level, LATEST)?, SETTLE, LATEST);
            assert_eq!(bench.get("rose")?, level);
            bench.run_cycles(1)?;
            assert_eq!(values(&mut bench, ["steady", "rose"])?, [level, 0]);
        }
    }
    Ok(())
}

#[rstest]
fn one_clock_of_bounce_starts_the_wait_again(#[values(0, 1)] resting: u64) -> Result<()> {
    let mut bench = bench()?;
    bench.set("bouncing", resting)?;
    bench.wait_for("steady", resting, LATEST)?;
    for _ in 0..40 {
        bench.set("bouncing", 1 - resting)?;
        assert_stays(&mut bench, "steady", resting, SETTLE);
        bench.set("bouncing", resting)?;
        assert_stays(&mut bench, "steady", resting, CLOCK.period());
    }
    Ok(())
}

#[test]
fn a_chattering_switch_does_not_hold_up_its_neighbour() -> Result<()> {
    let mut bench = bench()?;
    for chatter in [0, 1].repeat(63) {
        bench.set("bouncing", 0b10 | chatter)?;
        bench.run_cycles(1)?;
    }
    assert_eq!(bench.get("steady")?, 0b10);
    Ok(())
}

#[rstest]
fn refuses_an_impossible_time(#[values(0, 1_000_001)] settle_us: i64) {
    assert_refused(
        &source("debouncer", &[("SETTLE_US", settle_us)]),
        "error_debounce_time_must_be_1_us_to_1_s",
    );
}
