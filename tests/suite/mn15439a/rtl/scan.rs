//! The scan's exact schedule, its start from reset, and the parameters that cannot give one.

use pinframe::designs::Vfd;
use pinframe::{Result, Time};
use proptest::prelude::*;
use rstest::rstest;

use super::stage::{DARK, Stage, packet};
use crate::support::probe::faults;
use crate::support::{assert_refused, edges, property, source_of};

/// Clocks at 12 MHz.
const STEP: u64 = 1846;
const LIT: u64 = 1656;

#[test]
fn every_step_keeps_the_documented_schedule() -> Result<()> {
    let mut stage = Stage::new()?;
    stage.strobes(2)?;
    let [blk, lat, gcp, clk] = ["blk", "lat", "gcp", "clk"].map(|pin| edges(&stage.bench, pin));

    // The first step is shifted in the dark; from then on, each is the same.
    assert!(lat[0] > clk[575] && lat[0] < STEP + 32, "the first latch is at clock {}", lat[0]);
    for step in 0..100 {
        let lit = blk[0] + step * STEP;
        let within = |edges: &[u64]| -> Vec<u64> {
            edges.iter().filter(|at| (lit..lit + STEP).contains(at)).map(|at| at - lit).collect()
        };
        assert_eq!(within(&blk), [0, LIT]);
        assert_eq!(within(&lat), [LIT + 4, LIT + 8]);
        let falls = [LIT / 4, LIT / 2, LIT * 2 / 3, LIT * 3 / 4, LIT * 5 / 6, LIT * 8 / 9];
        assert_eq!(within(&gcp), falls.map(|fall| [fall - 4, fall]).concat());
        let clk = within(&clk);
        // Three gray pulses meet the transfer. Each holds up the clock for four beats, or three if it was low.
        assert_eq!((clk.len(), clk[0], clk[575]), (2 * 288, 4, 4 + 2 * (575 + 3 + 3 + 4)));
        assert!(clk.chunks(2).all(|pulse| pulse[1] - pulse[0] == 2));
    }
    assert!(gcp[0] > blk[0]);
    Ok(())
}

#[test]
fn the_strobe_is_one_clock_long_and_follows_the_last_bit_of_each_scan() -> Result<()> {
    let Stage { mut bench, .. } = Stage::new()?;
    let mut strobes = Vec::new();
    for scan in 1..=3 {
        bench.run_frames(1)?;
        let clk = edges(&bench, "clk");
        assert_eq!(clk.len(), scan * 52 * 2 * 288);
        assert_eq!(bench.recent_changes().last().unwrap().at, bench.now());
        strobes.push(clk[clk.len() - 1]);
        bench.run_cycles(1)?;
        assert!(!bench.get(Vfd::FRAME_DONE)?);
    }
    assert_eq!([strobes[1] - strobes[0], strobes[2] - strobes[1]], [52 * STEP; 2]);
    Ok(())
}

#[test]
fn one_clock_of_reset_idles_every_pin() -> Result<()> {
    let Stage { mut bench, .. } = Stage::new()?;
    let busy = [
        (Vfd::VFD_BLK, false),
        (Vfd::VFD_CLK, false),
        (Vfd::VFD_LAT, true),
        (Vfd::VFD_GCP, true),
        (Vfd::VFD_S1, true),
        (Vfd::VFD_S2, true),
        (Vfd::VFD_S3, true),
        (Vfd::FRAME_DONE, true),
    ];
    for (pin, level) in busy {
        bench.wait_for(pin, level, Time::ms(9))?;
        bench.reset_for(1)?;
        for (pin, level) in busy {
            assert_eq!(bench.get(pin)?, !level);
        }
    }
    Ok(())
}

#[test]
fn reset_at_any_moment_forgets_the_pictures_and_recovers() {
    property(6, (0..3003_usize, 0..8_u32, 1..4_u64).no_shrink(), |(bytes, bits, cycles)| {
        let mut stage = Stage::new()?;
        stage.send(&packet(1))?;
        stage.send(&packet(2))?;
        stage.begin(&packet(3)[..bytes])?;
        stage.shift(0, bits)?;
        stage.bench.reset_for(cycles)?;
        stage.idle(Time::ms(1))?;
        stage.scans();
        // The reset itself cuts a step short, which the tube notices. Nothing may be wrong after that.
        let left_by_the_reset = faults(&stage.bench);

        // The rest of the interrupted packet is no picture, even if it is long enough for one.
        stage.send(&packet(4))?;
        assert_eq!(stage.shown()?, [DARK]);
        (5..=7).try_for_each(|number| stage.send(&packet(number)))?;
        assert_eq!(stage.shown()?, [DARK, 5, 6, 7]);
        assert_eq!(faults(&stage.bench), left_by_the_reset);
        Ok(())
    });
}

#[rstest]
#[case(&[("REFRESH_HZ", 59)], "error_refresh_hz_must_be_at_least_60")]
#[case(&[("REFRESH_HZ", 0)], "error_refresh_hz_must_be_at_least_60")]
#[case(&[("REFRESH_HZ", 171)], "error_refresh_hz_is_too_high_for_this_clk_hz")]
#[case(&[("CLK_HZ", 8_000_000)], "error_refresh_hz_is_too_high_for_this_clk_hz")]
#[case(&[("CLK_HZ", 6_000_000)], "error_clk_hz_must_be_at_least_7_mhz")]
#[case(&[("COMMANDS", 2)], "error_commands_must_be_0_or_1")]
#[case(&[("COMMANDS", 1), ("REFRESH_HZ", 152)], "error_no_room_to_dim")]
fn impossible_parameters_do_not_build(#[case] parameters: &[(&str, i64)], #[case] reason: &str) {
    assert_refused(&source_of::<Vfd>(parameters), reason);
}
