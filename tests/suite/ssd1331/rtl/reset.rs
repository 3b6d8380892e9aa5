//! Reset at any moment: it harms nothing, and a normal start-up follows.

use pinframe::designs::{OledCore, OledRgb};
use pinframe::sim::{Design, Seed};
use pinframe::{Result, Time};
use rstest::rstest;

use super::controller::{
    Controller, Oled, byte_times, connect, noise, pause, slow, start_and_show,
};
use super::trace::{self, Trace};
use crate::support::probe::faults;
use crate::support::{design, property, variant};

/// Resets for a single clock, which must be enough for every output.
fn reset<D: Controller>(bench: &mut Oled<D>) -> Result<Trace> {
    bench.reset_for(1)?;
    let high = ["oled_cs_n", "oled_sck", "oled_pmoden"].map(|port| (port, 1));
    let low = [
        "oled_mosi",
        "oled_dc",
        "oled_res_n",
        "oled_vccen",
        "running",
        "frame_done",
        "command_ready",
    ];
    for (port, level) in low.map(|port| (port, 0)).into_iter().chain(high) {
        assert_eq!(bench.get(port)?, level, "{port} after a reset at {}", bench.now());
    }
    Ok(Trace::from_now(bench))
}

/// Resets in the middle of a byte, just after SCK has gone to this level.
fn reset_in_the_set_up<D: Controller>(bench: &mut Oled<D>, sck: u64) -> Result<Trace> {
    bench.wait_for("oled_cs_n", 0, Time::ms(24))?;
    bench.run_for(byte_times(bench, 31) / 2)?;
    bench.wait_for("oled_sck", 1 - sck, byte_times(bench, 1))?;
    bench.wait_for("oled_sck", sck, byte_times(bench, 1))?;
    reset(bench)
}

#[test]
fn recovers_from_a_reset_in_either_half_of_a_bit() -> Result<()> {
    let (mut bench, _) = connect(design::<OledCore>())?;
    reset_in_the_set_up(&mut bench, 0)?;
    let mut trace = reset_in_the_set_up(&mut bench, 1)?;
    bench.run_for(Time::ms(24))?;
    trace.expect(&bench, &trace::start_up()[..4]);
    // Just after a rise of SCK it cuts the hold times of CS and MOSI short, on the edge that resets the chip anyway.
    let holds = [("ssd1331.tCSH", 1), ("ssd1331.tDHW", 1)];
    let report = bench.report();
    assert!(faults(&bench).iter().all(|fault| holds.contains(fault)), "{report}");
    assert!(report.cause().is_none(), "{report}");
    Ok(())
}

#[rstest]
#[case::core(slow::<OledCore>(), "pixel_valid")]
#[case::buffer(slow::<OledRgb>(), "read")]
fn recovers_from_a_reset_in_a_pixel_and_in_a_command<D: Controller>(
    #[case] design: D,
    #[case] busy: &str,
) -> Result<()> {
    let (mut bench, _) = connect(design)?;
    // In the low byte of a pixel, with the panel lit.
    bench.set(busy, 1)?;
    bench.wait_for("oled_dc", 1, Time::ms(229))?;
    bench.run_cycles((16 * 4055 + 3) * trace::clocks_per_bit(bench.clock()))?;
    bench.set(busy, 0)?;
    let mut trace = reset(&mut bench)?;
    assert!(bench.frame().is_black());
    start_and_show(&mut bench, &mut trace, &noise(1))?;

    // In a command whose parameters never came.
    bench.set("command_data", 0x22)?;
    bench.set("command_valid", 1)?;
    bench.wait_for("oled_cs_n", 0, pause(&bench))?;
    let mut trace = reset(&mut bench)?;
    bench.run_for(Time::ms(24))?;
    trace.expect(&bench, &trace::start_up()[..4]);
    bench.assert_clean();
    Ok(())
}

/// At 1 MHz: start-up, a frame of 197 ms, power-off, and the time after it.
#[test]
fn recovers_from_a_reset_at_any_moment() {
    property(12, (0..900_000_u64, 1..1000_u32), |(moment_us, seed)| {
        let design =
            variant::<OledCore>(&[("CLK_HZ", 1_000_000)]).seeded(seed.to_string().parse::<Seed>()?);
        let (mut bench, _) = connect(design)?;
        bench.set(OledCore::PIXEL_VALID, true)?;
        bench.run_for(Time::us(moment_us.min(300_000)))?;
        bench.set(OledCore::POWER_OFF, true)?;
        bench.run_for(Time::us(moment_us.saturating_sub(300_000)))?;
        bench.set(OledCore::POWER_OFF, false)?;
        bench.set(OledCore::PIXEL_VALID, false)?;
        let mut trace = reset(&mut bench)?;
        start_and_show(&mut bench, &mut trace, &noise(moment_us))
    });
}
