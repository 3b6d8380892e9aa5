//! The ways in which Verilator's runtime would hang, abort or falsely pass a test binary.

use std::collections::HashSet;
use std::thread;
use std::time::Duration;

use pinframe::sim::{Bench, Circuit, Design, Seed, Source};
use pinframe::{Error, Frequency, Result, Time};
use rstest::rstest;

use super::ports;
use crate::support::compiled;

fn ending(how: u128) -> Circuit {
    compiled(&Source::new("endings").file("tests/rtl/endings.sv"))
        .clock("clk", Frequency::mhz(100))
        .hold("how", how)
}

fn power_on_state(design: Circuit) -> (u64, u64) {
    let mut bench = Bench::bare(design).unwrap();
    (bench.get("never_reset").unwrap(), bench.get("never_written").unwrap())
}

#[rstest]
#[case::finish_twice(1, "$finish (tests/rtl/endings.sv:")]
#[case::fatal(2, "out of cheese")]
#[case::assertion(3, "an assertion failed")]
#[case::combinational_loop(4, "combinational loop")]
fn an_ending_comes_back_as_an_error(#[case] how: u128, #[case] text: &str) -> Result<()> {
    let mut bench = Bench::bare(ending(how))?;
    let Err(Error::Stopped(message)) = bench.run_for(Time::us(1)) else { panic!("it ran on") };
    assert!(message.contains(text), "{message}");
    assert!(matches!(bench.run_cycles(1), Err(Error::Stopped(_))), "it stays stopped");
    assert!(bench.now() <= Time::ns(105));
    Ok(())
}

#[test]
fn a_loop_in_which_no_time_passes_comes_back_as_an_error() -> Result<()> {
    let mut bench = Bench::bare(ending(7).patience(Duration::from_millis(20)))?;
    let Err(Error::Stopped(message)) = bench.run_for(Time::us(1)) else { panic!("it ran on") };
    assert!(message.contains("has not let time pass"), "{message}");
    Ok(())
}

#[test]
fn a_final_assertion_is_not_lost() -> Result<()> {
    assert!(matches!(Bench::bare(ending(5))?.finish(), Err(Error::Stopped(_))));
    assert!(thread::spawn(|| drop(Bench::bare(ending(5)).unwrap())).join().is_err());
    Bench::bare(ending(0))?.finish()
}

#[test]
fn models_fail_alone_and_drop_in_any_order() -> Result<()> {
    let (mut oldest, mut failing, mut newest) =
        (Bench::bare(ending(0))?, Bench::bare(ending(3))?, Bench::bare(ending(0))?);
    assert!(failing.run_cycles(20).is_err());
    newest.run_cycles(20)?;
    drop(newest);
    drop(failing);
    thread::spawn(move || {
        oldest.run_cycles(30)?;
        assert_eq!(oldest.get("count")?, 30);
        Ok(())
    })
    .join()
    .unwrap()
}

#[test]
fn a_seed_gives_one_state_in_every_thread() {
    let states = || {
        (1..=300)
            .map(|seed| power_on_state(ports().seeded(seed.to_string().parse().unwrap())))
            .collect::<Vec<_>>()
    };
    let alone = states();
    thread::scope(|scope| {
        let threads = [(); 4].map(|()| scope.spawn(states));
        threads.into_iter().for_each(|thread| assert!(thread.join().unwrap() == alone));
    });
    let (registers, memories): (HashSet<_>, HashSet<_>) = alone.iter().copied().unzip();
    assert!(registers.len() > 290 && memories.len() > 290, "the seed decides the state");
    for bit in 0..64 {
        let ones = alone.iter().filter(|(register, _)| register >> bit & 1 == 1).count();
        assert!((75..225).contains(&ones), "bit {bit} is 1 for {ones} seeds of 300");
    }
}

#[test]
fn seed_zero_starts_everything_at_zero() {
    assert_eq!(power_on_state(ports().seeded(Seed::ZEROS)), (0, 0));
}

#[cfg(target_os = "linux")]
#[test]
fn models_start_no_threads() -> Result<()> {
    let threads = || std::fs::read_dir("/proc/self/task").unwrap().count();
    let before = threads();
    let benches = (0..500).map(|_| Bench::bare(ports())).collect::<Result<Vec<_>>>()?;
    // Other tests start and end threads meanwhile, but not hundreds.
    assert!(threads() < before + benches.len() / 2);
    Ok(())
}
