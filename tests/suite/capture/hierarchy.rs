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

const TINY_VGA: &str = "#[7] #[3] #[0],#[4] #[1],#[5] #[2],#[6] -";
const PMOD: &str = "#[0] #[3] #[1] #[4] #[5] #[6] #[7]";

#[rstest]
#[case::alone("vga", "tb.ui_in[7:0] tb.uo_out[7:0] tb.uio_out[7:0]", "tb.uo_out", TINY_VGA)]
#[case::before_inner_names(
    "vga",
    "tb.uo_out[7:0] tb.u.uo_out[7:0] tb.u.hsync tb.u.vsync tb.u.R[1:0] tb.u.G[1:0] tb.u.B[1:0]",
    "tb.uo_out",
    TINY_VGA
)]
#[case::bit_by_bit("pmod-oledrgb", "JC[0] JC[1] JC[2] JC[3] JC[4] JC[5] JC[6] JC[7]", "JC", PMOD)]
#[case::probed("pmod-oledrgb", "count[7:0] ja_OBUF[7:0]", "ja_OBUF", PMOD)]
#[case::names_beside_it("vga", "uo_out[7:0] hs vs r g b", "", "hs vs r g b -")]
#[case::one_pmod_of_many(
    "pmod-oledrgb",
    "JA[7:0] u.cs u.sck u.mosi u.dc",
    "",
    "u.cs u.sck u.mosi u.dc - - -"
)]
fn takes_a_standard_port(
    #[case] device: &str,
    #[case] signals: &str,
    #[case] port: &str,
    #[case] order: &str,
) -> Result<()> {
    assert_eq!(wiring(device, signals, &[])?, order.replace('#', port));
    Ok(())
}

#[test]
fn one_pin_tells_two_ports_apart() -> Result<()> {
    assert!(wiring("pmod-oledrgb", "JA[7:0] JB[7:0]", &[]).is_err());
    assert_eq!(wiring("pmod-oledrgb", "JA[7:0] JB[7:0]", &["cs=JB[0]"])?, PMOD.replace('#', "JB"));
    Ok(())
}

/// Beyond the first few hundred signals, only a scope's first clocks are kept.
#[rstest]
#[case::no_clock("", "reset")]
#[case::many_clocks("clk_1_q clk_2_q clk_3_q", "-")]
fn a_clock_in_a_crowd_still_marks_the_reset_as_the_systems(
    #[case] clocks: &str,
    #[case] reset: &str,
) -> Result<()> {
    let crowd: String = (0..300).map(|number| format!("net_{number}_q ")).collect();
    let found = wiring("pmod-oledrgb", &format!("{crowd} {clocks} cs sclk mosi dc reset"), &[])?;
    assert_eq!(found, format!("cs sclk mosi dc {reset} - -"));
    Ok(())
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
