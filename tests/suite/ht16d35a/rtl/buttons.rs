//! The four buttons.

use pinframe::designs::Unicorn;
use pinframe::{Error, Result, Time};
use rstest::rstest;

use super::{Hat, Mode};
use crate::support::probe::{assert_between, assert_clocks, values};

const DEBOUNCE: Time = Time::ms(5);

fn hold(bench: &mut Hat, down: u8) -> Result<()> {
    bench.set(Unicorn::HAT_BUTTONS_N, !down & 0xF)
}

/// Waits until the buttons read `down`, which must take the debounce time, and at most a third more.
fn settle(bench: &mut Hat, down: u8, debounce: Time) -> Result<()> {
    let latest = debounce * 4 / 3 + bench.clock().cycles(7);
    hold(bench, down)?;
    assert_between("debouncing", bench.wait_for(Unicorn::BUTTONS, down, latest)?, debounce, latest);
    Ok(())
}

/// Runs for `span`, in which no press of `button` may be reported.
fn assert_no_press(bench: &mut Hat, button: u8, span: Time) {
    let outcome = bench.wait_for(Unicorn::PRESSES, button, span);
    assert!(
        matches!(outcome, Err(Error::Timeout(_))),
        "a false press at {}: {outcome:?}",
        bench.now()
    );
}

#[rstest]
fn a_bouncing_button_gives_one_press(#[values(1, 2, 4, 8)] button: u8) -> Result<()> {
    let mut bench = Mode::Gray.bench()?;
    for (from, to) in [(0, button), (button, 0)] {
        for microseconds in [3, 40, 700, 4_990, 150] {
            for (down, span) in [(to, Time::us(microseconds)), (from, Time::us(20))] {
                hold(&mut bench, down)?;
                assert_no_press(&mut bench, button, span);
                assert_eq!(bench.get(Unicorn::BUTTONS)?, from);
            }
        }
        settle(&mut bench, to, DEBOUNCE)?;
        assert_eq!(bench.get(Unicorn::PRESSES)?, to);
        bench.run_cycles(1)?;
        assert_no_press(&mut bench, button, DEBOUNCE * 2);
        assert_eq!(values(&mut bench, ["buttons", "presses"])?, [to.into(), 0]);
    }
    Ok(())
}

/// The shortest and the longest wait come from a change just before, and just after, a tick of the timer.
#[rstest]
#[case::default(Mode::Gray, DEBOUNCE)]
#[case::shorter(Mode::Binary, Time::us(300))]
fn buttons_settle_together_in_the_debounce_time(
    #[case] mode: Mode,
    #[case] debounce: Time,
) -> Result<()> {
    let mut bench = mode.bench()?;
    let (mut before, almost_a_tick) = (0, debounce / 3 - bench.clock().cycles(4));
    for (down, wait) in [
        (0b1111, Time::ZERO),
        (0b0101, almost_a_tick),
        (0b1010, Time::ZERO),
        (0b0111, almost_a_tick),
    ] {
        bench.run_for(wait)?;
        settle(&mut bench, down, debounce)?;
        assert_eq!(bench.get(Unicorn::PRESSES)?, down & !before);
        before = down;
    }
    Ok(())
}

#[test]
fn reset_forgets_the_buttons() -> Result<()> {
    let mut bench = Mode::Gray.bench()?;
    settle(&mut bench, 0b1111, DEBOUNCE)?;
    bench.reset_for(1)?;
    assert_eq!(values(&mut bench, ["buttons", "presses"])?, [0, 0]);
    bench.run_for(DEBOUNCE + Time::ms(1))?;
    bench.reset_for(1)?;
    settle(&mut bench, 0b1111, DEBOUNCE)
}

/// Between them, the two moments have each bit of the timer about to be 1.
#[rstest]
fn reset_restarts_the_debounce_time(#[values(0x3FFE, 0x4000)] count: u64) -> Result<()> {
    let mut bench = Mode::Gray.bench()?;
    hold(&mut bench, 0b1111)?;
    bench.reset()?;
    bench.run_cycles(count)?;
    bench.reset_for(1)?;
    let (clock, waited) = (bench.clock(), bench.wait_for(Unicorn::BUTTONS, 0b1111, DEBOUNCE * 2)?);
    let tick = clock.as_hz() * 5 / 3000 + 1;
    assert_clocks("debouncing", waited, 4 * tick, clock);
    Ok(())
}
