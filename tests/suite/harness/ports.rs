//! Ports, time and waits.

use pinframe::sim::{Bench, Circuit, Host, Input, Output};
use pinframe::{Error, Frequency, Result, Time};
use rstest::rstest;

use super::ports;

const WIDE: Input<Circuit, [u8; 13]> = Input::named("wide");
const INVERTED: Output<Circuit, u128> = Output::named("inverted");

#[test]
fn inputs_start_idle_and_act_at_once() -> Result<()> {
    let mut bench = Bench::bare(ports().hold("narrow", 3))?;
    assert_eq!(bench.get("echo")?, 0b01_1100_0011);
    bench.set("delete", 1)?;
    bench.set("idle_n", 0)?;
    assert_eq!(bench.get("echo")?, 0b10_0000_0011);
    Ok(())
}

#[test]
fn ports_wider_than_64_bits_work() -> Result<()> {
    let mut bench = Bench::bare(ports())?;
    bench.set(WIDE, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13])?;
    assert_eq!(
        bench.wait_for(INVERTED, 0x2_F3F4_F5F6_F7F8_F9FA_FBFC_FDFE, Time::us(1))?,
        Time::ns(10)
    );
    bench.set("wide", 1)?;
    bench.run_cycles(1)?;
    assert_eq!(bench.get(INVERTED)?, (1 << 100) - 2);
    assert!(bench.get("inverted").unwrap_err().to_string().contains("100 bits"));
    Ok(())
}

#[rstest]
#[case::too_big("narrow", 32, "needs 6 bits, and the port has 5")]
#[case::misspelt("narow", 1, "its inputs are: ")]
#[case::output("echo", 1, "has no input \"echo\"")]
#[case::clock("clk", 1, "is the clock")]
fn a_bad_write_is_refused(
    #[case] port: &str,
    #[case] value: u64,
    #[case] message: &str,
) -> Result<()> {
    let error = Bench::bare(ports())?.set(port, value).unwrap_err().to_string();
    assert!(error.contains(message), "{error}");
    Ok(())
}

#[rstest]
fn time_does_not_drift(#[values(12, 27, 100)] megahertz: u64) -> Result<()> {
    let mut bench = Bench::bare(ports().clock("clk", Frequency::mhz(megahertz)))?;
    let start = bench.now();
    bench.run_for(Time::ms(5))?;
    assert_eq!(bench.get("count")?, 5000 * megahertz);
    for cycles in [1, 2, 3 * megahertz - 3] {
        bench.run_cycles(cycles)?;
    }
    assert_eq!((bench.now() - start, bench.get("count")?), (Time::us(5003), 5003 * megahertz));
    Ok(())
}

#[test]
fn a_wait_ends_on_the_edge_that_gives_the_value() -> Result<()> {
    let mut bench = Bench::bare(ports())?;
    assert_eq!(bench.wait_for("count", 300, Time::us(3))?, Time::us(3));
    assert_eq!(bench.wait_for("count", 300, Time::ZERO)?, Time::ZERO);
    bench.reset()?;
    assert_eq!(bench.get("count")?, 0);
    Ok(())
}

#[test]
fn a_hung_design_is_an_error_that_says_what_was_awaited() -> Result<()> {
    let mut bench = Bench::bare(ports())?;
    let Err(Error::Timeout(message)) = bench.wait_for("echo", 0x15, Time::us(20)) else {
        panic!("no timeout")
    };
    assert!(message.contains("waited 20 us from 145 ns for echo to be 10'h015"), "{message}");
    assert!(message.contains(&format!("PINFRAME_SEED={}", bench.seed())), "{message}");
    Ok(())
}

#[rstest]
fn a_host_keeps_its_own_clock(
    #[values(0, 3_333)] phase_ps: u64,
    #[values(false, true)] mode_3: bool,
) -> Result<()> {
    let mut bench = Bench::bare(ports())?;
    let host = Host::new(Frequency::mhz(4)).with_phase(Time::ps(phase_ps));
    let host = if mode_3 { host.idle_high() } else { host };
    host.send(&mut bench, ["host_clock", "host_data"], &[0xC5, 0x31])?;
    assert_eq!((bench.get("shifted")?, bench.get("host_clock")?), (0xC531, mode_3.into()));
    assert_eq!(bench.get("shifted_at_ps")?, 4_125_000 + phase_ps);
    Ok(())
}

#[test]
fn a_host_whose_period_is_no_whole_picosecond_does_not_drift() -> Result<()> {
    let mut bench = Bench::bare(ports())?;
    Host::new(Frequency::mhz(3)).send(&mut bench, ["host_clock", "host_data"], &[0x5A; 375])?;
    // It began on its first edge after the reset, at 166.666 ns.
    assert_eq!((bench.now(), bench.get("shifted")?), (Time::ms(1) + Time::ps(166_666), 0x5A5A));
    let on_the_clock = Host::new(Frequency::mhz(3)).send(&mut bench, ["clk", "host_data"], &[0]);
    assert!(on_the_clock.unwrap_err().to_string().contains("is the clock"));
    Ok(())
}
