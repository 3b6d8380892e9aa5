//! Exports of Vivado's integrated logic analyser.

use pinframe::{Result, Time};
use rstest::rstest;

use super::{BOARD, STORY, VCD_BODY, VCD_HEADER, assert_refused, cells, read, read_as, samples};

const COUNTERS: &str = "Sample in Buffer,Sample in Window,TRIGGER";
const RADIXES: &str = "\nRadix - UNSIGNED,UNSIGNED,UNSIGNED";

/// [`STORY`] at 2 MHz, in windows of so many samples. `probes` is given a sample's number and levels.
fn table(header: &str, window: usize, probes: fn(usize, u8) -> String) -> String {
    let rows = samples(2).into_iter().enumerate().map(|(number, levels)| {
        format!("{number},{},0,{}\n", number % window, probes(number, levels))
    });
    format!("{COUNTERS},{header}\n{}", rows.collect::<String>())
}

/// [`STORY`] with a tick for each sample at 1 MHz.
fn dump() -> String {
    let markers = "$var reg 1 T _TRIGGER $end $var reg 1 W _WINDOW $end $upscope";
    let header = VCD_HEADER.replace("1ns", "1ps").replace("$upscope", markers);
    header + &VCD_BODY.replace("000\n", "\n").replace("#0\n", "#0\n1T\n1W\n")
}

#[rstest]
fn reads_the_table_beside_other_probes(
    #[values("stb_OBUF,clk_OBUF,dio_IOBUF", "top_i/u/stb,top_i/u/clk,top_i/u/dio[0:0]")] pins: &str,
    #[values(true, false)] has_radixes: bool,
) -> Result<()> {
    let radixes = format!("{RADIXES},HEX,HEX,HEX,HEX,HEX,ASCII");
    let header =
        format!("count[7:0],clk_IBUF,{pins},state[1:0]{}", if has_radixes { &radixes } else { "" });
    let file =
        table(&header, 32, |number, levels| format!("{number:02x},1,{},IDLE", cells(levels)));
    assert_refused(read(&file), "give the rate of the ILA's clock with --sample-rate");
    let read = read_as(file, BOARD, &["@2MHz"])?;
    assert_eq!((read.story().as_str(), read.sample_period), (STORY, Time::ns(500)));
    Ok(())
}

#[rstest]
#[case("HEX", |_, levels| format!("{:x}", 16 + levels))]
#[case("UNSIGNED", |_, levels| format!("{}", 16 + levels))]
#[case("SIGNED", |_, levels| format!("{}", i32::from(levels) - 16))]
#[case("OCTAL", |_, levels| format!("{:o}", 16 + levels))]
#[case("BINARY", |_, levels| format!("{levels:05b}"))]
fn takes_pins_from_a_probe_in_its_radix(
    #[case] radix: &str,
    #[case] probe: fn(usize, u8) -> String,
) -> Result<()> {
    let file = table(&format!("ja[4:0]{RADIXES},{radix}"), 32, probe);
    let flags = ["@2MHz", "stb=ja[0]", "clk=ja[1]", "dio=ja[2]"];
    assert_eq!(read_as(file, BOARD, &flags)?.story(), STORY);
    Ok(())
}

#[test]
fn takes_the_dumps_tick_from_the_sample_rate() -> Result<()> {
    assert_refused(read(dump()), "give the rate of the ILA's clock with --sample-rate");
    let read = read_as(dump(), BOARD, &["@1MHz"])?;
    assert_eq!(read.story(), STORY);
    assert!(read.caveats.concat().ends_with("each tick is taken for one sample at 1 MHz"));
    Ok(())
}

#[rstest]
#[case::table(table("stb,clk,dio", 8, |_, levels| cells(levels)))]
#[case::dump(dump().replace("#8\n", "#8\n0W\n"))]
fn says_that_windows_hide_what_lies_between(#[case] file: String) -> Result<()> {
    assert!(read_as(file, BOARD, &["@2MHz"])?.caveats.concat().contains("several windows"));
    Ok(())
}
