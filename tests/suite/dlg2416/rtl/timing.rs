//! The exact cycles on the display's pins, the host's documented limits, and reset.

use pinframe::designs::Dlg;
use pinframe::device::Dlg2416;
use pinframe::sim::Bench;
use pinframe::{Result, Time};
use proptest::collection::vec;
use rstest::rstest;

use super::{ADVANCE, CLEAR, DlgBench, GOTO, LOAD, latch, preset, ready, settled_text};
use crate::support::probe::assert_clean_though_dark;
use crate::support::probe::faults;
use crate::support::{design, edges, property, variant};

/// Sends a word with the shortest pulse and the shortest stillness, and returns when the latch fell.
fn hurry(bench: &mut DlgBench<Dlg>, word: u16, rise: Time) -> Result<Time> {
    let two_clocks = bench.clock().cycles(2);
    preset(bench, word)?;
    bench.run_until(rise)?;
    latch(bench, two_clocks)?;
    let fell = bench.now();
    bench.run_for(two_clocks - Time::ns(1))?;
    Ok(fell)
}

#[test]
fn cycles_are_as_short_as_the_datasheet_allows_at_8_mhz() -> Result<()> {
    let mut bench = Bench::new(design::<Dlg>(), Dlg2416::new())?;
    // Reset ends on clock 14. This word waits for the clear that follows, and its recovery.
    bench.run_cycles(1)?;
    hurry(&mut bench, ADVANCE + 0x41, Time::ns(2010))?;
    // These latches fall just after clocks 53, 73 and 93.
    for (word, rise) in [(LOAD + 0x42, 6500), (GOTO + 4, 9000), (CLEAR, 11_500)] {
        hurry(&mut bench, word, Time::ns(rise))?;
    }
    bench.run_for(Time::us(100))?;
    assert_eq!(edges(&bench, "clr"), [15, 24, 96, 105]);
    assert_eq!(edges(&bench, "wr"), [33, 34, 56, 57]);
    assert_eq!(edges(&bench, "a"), [35, 76]);
    assert_eq!(edges(&bench, "ce"), [76, 96]);
    assert_eq!(edges(&bench, "d"), [18, 54, 74, 94]);
    assert_clean_though_dark(&bench);
    Ok(())
}

#[rstest]
#[case::default(design(), 500, 2750)]
#[case::at_12_mhz(variant(&[("CLK_HZ", 12_000_000)]), 417, 2590)]
#[case::at_27_mhz(variant(&[("CLK_HZ", 27_000_000)]), 260, 2340)]
#[case::at_50_mhz(variant(&[("CLK_HZ", 50_000_000)]), 200, 2240)]
#[case::fast_with_a_long_clear(variant(&[("CLK_HZ", 100_000_000), ("CLEAR_US", 10)]), 180, 11_290)]
fn a_host_may_sit_on_every_documented_limit(
    #[case] design: Dlg,
    #[case] busy_ns: u64,
    #[case] clear_ns: u64,
) -> Result<()> {
    let (busy, clearing) = (Time::ns(busy_ns), Time::ns(clear_ns));
    for sixteenth in 0..16 {
        let mut bench = Bench::new(design.clone(), Dlg2416::new())?;
        let start = clearing * 2 + bench.clock().period() * sixteenth / 16;
        let cleared = hurry(&mut bench, CLEAR, start)?;
        hurry(&mut bench, ADVANCE + 0x41, cleared + busy)?;
        let mut rise = cleared + clearing;
        for word in
            [ADVANCE + 0x42, LOAD + 0x3F, ADVANCE + 0x43, GOTO + 15, ADVANCE + 0x5A, LOAD + 0x61]
        {
            rise = hurry(&mut bench, word, rise)? + busy;
        }
        assert_eq!(settled_text(&mut bench)?, "aBC            Z");
        bench.assert_clean();
    }
    Ok(())
}

#[test]
fn the_clear_pulse_can_be_long_enough_for_avago_parts() -> Result<()> {
    let mut bench =
        Bench::new(variant::<Dlg>(&[("CLK_HZ", 100_000_000), ("CLEAR_US", 10)]), Dlg2416::new())?;
    bench.load("Avago")?;
    let widths: Vec<_> = edges(&bench, "clr").chunks(2).map(|pulse| pulse[1] - pulse[0]).collect();
    assert_eq!(widths, [1010, 1010]);
    assert_eq!(settled_text(&mut bench)?.trim_end(), "Avago");
    bench.assert_clean();
    Ok(())
}

#[test]
fn no_host_can_make_the_pins_break_a_limit() {
    property(20, vec((0..512_u16, 1..700_u64, 1..700_u64), 200), |pulses| {
        let mut bench = ready(design::<Dlg>())?;
        for (word, high_ns, low_ns) in pulses {
            preset(&mut bench, word)?;
            latch(&mut bench, Time::ns(high_ns))?;
            bench.run_for(Time::ns(low_ns))?;
        }
        bench.load("still here")?;
        assert_eq!(settled_text(&mut bench)?.trim_end(), "still here");
        bench.assert_clean();
        Ok(())
    });
}

#[rstest]
fn reset_on_any_clock_of_a_word_clears_and_recovers(
    #[values(CLEAR, ADVANCE + 0x7F, GOTO + 10)] word: u16,
) -> Result<()> {
    for delay in 0..24 {
        let mut bench = ready(design::<Dlg>())?;
        bench.load("before")?;
        preset(&mut bench, word)?;
        latch(&mut bench, Time::ns(500))?;
        bench.run_cycles(delay)?;
        bench.reset_for(1)?;
        assert_eq!((bench.get(Dlg::DLG_WR_N)?, bench.get(Dlg::DLG_CLR_N)?), (true, true));
        assert_eq!(
            (bench.get("dlg_d")?, bench.get("dlg_a")?, bench.get("dlg_ce_n")?),
            (0, 3, 0b1100)
        );
        assert_eq!(settled_text(&mut bench)?.trim_end(), "");

        // The reset itself may cut a cycle short. Nothing may be wrong after that.
        let left_by_the_reset = faults(&bench);
        preset(&mut bench, LOAD + 0x41)?;
        latch(&mut bench, Time::ns(500))?;
        assert_eq!(settled_text(&mut bench)?.trim_end(), "A");
        assert_eq!(faults(&bench), left_by_the_reset);
    }
    Ok(())
}
