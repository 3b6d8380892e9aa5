//! The timer behind every delay, at the sizes where a counter's width can go wrong.

use pinframe::{Frequency, Result};
use rstest::rstest;

use super::{assert_refused, bare, source};

#[rstest]
#[case::first_is_longer(9, 1)]
#[case::period_is_longer(1, 8)]
fn ticks_on_the_very_clock(#[case] first: i64, #[case] period: i64) -> Result<()> {
    let source = source("interval_timer", &[("FIRST", first), ("PERIOD", period)]);
    let mut bench = bare(&source, Frequency::mhz(1), "restart")?;
    for clocks_until_restart in 1..30 {
        for clock in 1..=clocks_until_restart {
            let due = clock >= first && (clock - first) % period == 0;
            assert_eq!(bench.get("tick")?, u64::from(due), "at clock {clock}");
            bench.run_cycles(1)?;
        }
        bench.reset_for(1)?;
    }
    Ok(())
}

#[test]
fn refuses_an_empty_interval() {
    assert_refused(
        &source("interval_timer", &[("PERIOD", 0)]),
        "error_interval_must_be_at_least_one_clock",
    );
}
