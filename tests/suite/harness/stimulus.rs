//! Several clocks, bits of ports, and inputs and keys that move at given times.

use pinframe::device::{LedAndKey, PmodOledRgb};
use pinframe::sim::{Bench, Circuit, Source};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::board;
use crate::support::compiled;

#[rstest]
fn each_clock_keeps_its_own_rate(#[values(30_000, 1_000_000, 7_000_000)] hertz: u64) -> Result<()> {
    let mut bench = Bench::bare(board().extra_clock("aux_clk", Frequency::hz(hertz)))?;
    assert_eq!((bench.get("count")?, bench.get("aux_count")?), (0, 0));
    bench.run_for(Time::ms(3))?;
    assert_eq!((bench.get("count")?, bench.get("aux_count")?), (3000, 3 * hertz / 1000));
    Ok(())
}

#[test]
fn bits_of_a_port_are_set_by_their_declared_indices() -> Result<()> {
    let mut bench = Bench::bare(board().hold("KEY[1:0]", 2).hold("sw[11:8]", 5))?;
    assert_eq!(bench.get("inputs")?, 0xA50);
    bench.set("sw[4]", 1)?;
    bench.set("sw[9:8]", 2)?;
    assert_eq!(bench.get("inputs")?, 0xA61);
    Ok(())
}

#[test]
fn timed_inputs_can_be_given_in_any_order() -> Result<()> {
    let circuit = board().set_at("sw", 3, Time::us(30)).set_at("sw", 2, Time::ns(20_001));
    let mut bench = Bench::bare(circuit)?;
    bench.set_at("sw[11]", 1, Time::us(25))?;
    for (value, at) in [(0x802, Time::ns(20_001)), (0x882, Time::us(25)), (0x803, Time::us(30))] {
        bench.wait_for("inputs", value, Time::ms(1))?;
        assert_eq!(bench.now(), at);
    }
    assert!(bench.set_at("sw", 0, Time::us(29)).unwrap_err().to_string().contains("already"));
    Ok(())
}

#[test]
fn setting_the_other_bits_of_its_port_does_not_disturb_the_reset() -> Result<()> {
    let mut bench = Bench::bare(board().set_at("KEY[2:0]", 7, Time::us(1)))?;
    assert_eq!((bench.get("count")?, bench.get("inputs")?), (0, 0xF00));
    Ok(())
}

#[rstest]
#[case::outside(board().hold("sw[3]", 1), "not within sw[11:4]")]
#[case::backwards(board().hold("sw[4:7]", 1), "write sw[7:4]")]
#[case::too_big(board().set_at("sw[5:4]", 4, Time::ms(1)), "needs 3 bits")]
#[case::wide_reset(board().reset("KEY"), "name the bit")]
#[case::clock_twice(board().extra_clock("clk", Frequency::mhz(2)), "named as a clock twice")]
#[case::no_keys(board().press(1, Time::ZERO..Time::ms(1)), "has no keys")]
fn a_wrong_stimulus_is_refused_before_the_run(#[case] circuit: Circuit, #[case] message: &str) {
    let Err(error) = Bench::bare(circuit) else { panic!("it was taken") };
    assert!(error.to_string().contains(message), "{error}");
}

#[test]
fn a_key_is_down_while_any_press_holds_it() -> Result<()> {
    let source = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv");
    let circuit = compiled(&source).clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    let mut bench = Bench::new(circuit.press(3, Time::ms(8)..Time::ms(12)), LedAndKey::new())?;
    bench.press(3, Time::ms(10)..Time::ms(24))?;
    for (milliseconds, is_lit) in [(7, false), (23, true), (34, false)] {
        bench.run_until(Time::ms(milliseconds))?;
        assert_eq!(bench.state()["leds"][2], is_lit, "at {milliseconds} ms");
    }
    assert!(bench.press(9, Time::ms(40)..Time::ms(50)).is_err());
    assert!(bench.press(1, Time::ms(50)..Time::ms(40)).is_err());
    Ok(())
}

#[test]
fn a_dark_display_fails_before_the_run_is_finished_too() -> Result<()> {
    let circuit = board().pin("cs", "JB[0]").set_at("sockets", 1, Time::ms(2));
    let mut bench = Bench::new(circuit, PmodOledRgb::new())?;
    bench.run_for(Time::ms(1))?;
    assert!(bench.report().finding("ssd1331.never-lit").is_some());
    bench.finish()?;
    let report = bench.report();
    assert!(report.finding("ssd1331.never-lit").is_some());
    assert!(report.to_string().contains("inputs and keys that were due from 2 ms"), "{report}");
    Ok(())
}
