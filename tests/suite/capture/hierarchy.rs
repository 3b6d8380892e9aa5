//! Dumps of a whole design, in which the pins are a few signals among many.

use pinframe::Result;
use rstest::rstest;

use super::matching::wiring;
use super::{BOARD, STORY, VCD_BODY, VCD_HEADER, assert_refused, open, read, read_as};

#[rstest]
#[case::engine_below(
    "tb.tm_stb tb.tm_clk tb.tm_dio",
    "tb.clk tb.u.bus.stb tb.u.bus.clk tb.u.bus.dio"
)]
#[case::halves_below(
    "tb.tm_stb tb.tm_clk tb.tm_dio",
    "tb.u.tm_stb tb.u.tm_clk tb.u.tm_dio_out tb.u.tm_dio_in tb.u.bus.cs tb.u.bus.sck tb.u.bus.dio"
)]
#[case::other_chip_below("tb.stb tb.sck tb.dio", "tb.clk tb.flash.cs tb.flash.sck tb.flash.clk")]
fn takes_the_outermost_copy_of_the_bus(#[case] own: &str, #[case] others: &str) -> Result<()> {
    assert_eq!(wiring(BOARD, &format!("{others} {own}"), &[])?, own);
    Ok(())
}

#[test]
fn does_not_take_an_outer_bus_that_may_be_another_chips() {
    let signals = "tb.adc_cs tb.adc_sck tb.adc_dio tb.u.tm_stb tb.u.tm_clk tb.u.tm_dio";
    let error = wiring(BOARD, signals, &[]).unwrap_err().to_string();
    assert!(error.contains("pin stb could be tb.adc_cs, tb.u.tm_stb"), "{error}");
}

/// [`STORY`], with `count` other signals declared before the pins.
fn crowded(count: usize) -> String {
    let others: String =
        (0..count).map(|id| format!("$var wire 1 n{id} net_{id}_q $end\n")).collect();
    VCD_HEADER.replace("$var wire 1 !", &(others + "$var wire 1 !")) + VCD_BODY
}

#[test]
fn finds_the_pins_in_a_crowd() -> Result<()> {
    let file = crowded(1000);
    assert_eq!(read(&file)?.story(), STORY);
    let renamed = file.replace(" stb ", " Probe7 ");
    assert_eq!(read_as(&renamed, BOARD, &["stb=/tb/probe7"])?.story(), STORY);
    assert_refused(read(renamed), "and 963 more");
    Ok(())
}

#[test]
fn keeps_no_name_of_a_signal_that_is_no_pin() {
    let peak_bytes = |count| {
        let file = crowded(count);
        allocation_counter::measure(|| drop(open(&file, BOARD, &[]).unwrap())).bytes_max
    };
    let for_each = (peak_bytes(11_000) - peak_bytes(1_000)) / 10_000;
    assert!(for_each < 64, "each takes {for_each} bytes");
}
