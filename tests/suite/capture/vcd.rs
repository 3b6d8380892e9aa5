//! The VCD reader, and what all readers share.

use std::fmt::Write;
use std::ops::ControlFlow;

use pinframe::capture::Capture;
use pinframe::{Error, Result, Time};
use proptest::collection::vec;
use proptest::sample::select;
use rstest::rstest;

use super::{
    BOARD, STORY, VCD_BODY, VCD_HEADER, assert_refused, from_icarus, from_sigrok, open, pins, read,
    read_as,
};
use crate::support::property;

/// A file whose clock toggles `count` times, a nanosecond apart.
fn toggling(count: u64) -> String {
    (0..count).fold(VCD_HEADER.to_owned(), |mut text, tick| {
        writeln!(text, "#{tick}\n{}\"", tick % 2).unwrap();
        text
    })
}

#[rstest]
#[case::plain(format!("{VCD_HEADER}{VCD_BODY}").into(), Time::ZERO)]
#[ignore = "needs iverilog; make test runs it"]
#[case::icarus(from_icarus("-vcd"), Time::ZERO)]
#[ignore = "needs sigrok-cli; make test runs it"]
#[case::sigrok(from_sigrok(8, "vcd"), Time::ns(125))]
#[ignore = "needs sigrok-cli; make test runs it"]
#[case::sigrok_with_rounded_times(from_sigrok(24, "vcd"), Time::ps(41_667))]
fn reads_what_tools_write(#[case] file: Vec<u8>, #[case] period: Time) -> Result<()> {
    let read = read(file)?;
    assert_eq!(
        (read.story().as_str(), read.sample_period, read.end),
        (STORY, period, Time::us(10))
    );
    Ok(())
}

#[rstest]
#[case::vhdl_letters("#0 U! H\" L# #1 W! -\" Z#", "0 ns x10, 1 ns xxz")]
#[case::values_before_any_time("$dumpvars 1! 0\" $end #4 1#", "0 ns 10x, 4 ns 101")]
#[case::late_start("#0 #70 $dumpvars 1! 0\" z# $end", "70 ns 10z")]
#[case::unknown_at_first("#0 x! x\" x# #3 0!", "0 ns xxx, 3 ns 0xx")]
#[case::no_values("#9", "9 ns xxx")]
#[case::one_instant("#0 1! 1\" 1# #2 0! #2 0\" 1\" 0#", "0 ns 111, 2 ns 010")]
#[case::repeated_levels("#0 1! 1\" 1# #2 $dumpall 1! 1\" 1# $end", "0 ns 111")]
#[case::paused("#0 1! 1\" 1# #2 $dumpoff $end #5 $dumpon 0! 0\" 0# $end", "0 ns 111, 5 ns 000")]
#[case::unknown_after_a_pause(
    "#0 1! 1\" 1# #2 $dumpoff x! x# $end #5 $dumpon x! $end",
    "0 ns 111, 5 ns x11"
)]
#[case::off_at_first("#0 $dumpvars 0! $end $dumpoff x! $end #5 $dumpon 1! 0\" 0# $end", "5 ns 100")]
#[case::values_while_off(
    "#0 1! 1\" 1# #2 $dumpoff $end #5 0! #6 x!",
    "0 ns 111, 5 ns 011, 6 ns x11"
)]
#[case::one_bit_vectors("#0 b1 ! B0\n\" 1 #", "0 ns 101")]
#[case::pymtl("#0 b0b1 ! b0b0 \" b0b1 #", "0 ns 101")]
#[case::fractional_time("#0 1! 1\" 1# #2.5 0!", "0 ns 111, 2.5 ns 011")]
#[case::comment("#0 1! $comment 0! #9 $end 1\" 1# #1.0 0#", "0 ns 111, 1 ns 110")]
fn follows_the_values(#[case] body: &str, #[case] story: &str) -> Result<()> {
    assert_eq!(read(format!("{VCD_HEADER}{body}"))?.story(), story);
    Ok(())
}

#[rstest]
#[case("b1", "001")]
#[case("b10", "010")]
#[case("bz1", "zz1")]
#[case("bX", "xxx")]
#[case("bHL", "010")]
#[case("b1z0", "1z0")]
fn extends_a_short_vector(#[case] value: &str, #[case] levels: &str) -> Result<()> {
    let file = format!(
        "$timescale 1 s $end $var reg 3 long% bus[2:0] $end $enddefinitions $end {value} long%"
    );
    let read = read_as(file, BOARD, &["stb=bus[2]", "clk=bus[1]", "dio=bus[0]"])?;
    assert_eq!(read.story(), format!("0 ns {levels}"));
    Ok(())
}

#[rstest]
#[case("1 fs", Time::ps(10))]
#[case("\n\t100fs\n", Time::ns(1))]
#[case("10 PS", Time::ns(100))]
#[case("1.0 us", Time::ms(10))]
#[case("1 µs", Time::ms(10))]
#[case("1 sec", Time::ms(10_000_000))]
fn takes_any_timescale(#[case] timescale: &str, #[case] end: Time) -> Result<()> {
    assert_eq!(read(VCD_HEADER.replace("1ns", timescale) + VCD_BODY)?.end, end);
    Ok(())
}

#[rstest]
#[case("1ns", "#9", 9_000, "")]
#[case("1ns", "#2 $dumpoff x! $end #9", 2_000, "")]
#[case(
    "1ns",
    "#2 $dumpoff x! $end #5 $dumpon 1! $end #9",
    9_000,
    "the dump was off from 2 ns to 5 ns"
)]
#[case("1s", "", 0, "the timescale is 1 s, so timing is not really checked")]
fn says_what_it_cannot_see(
    #[case] timescale: &str,
    #[case] body: &str,
    #[case] end_ps: u64,
    #[case] caveat: &str,
) -> Result<()> {
    let read = read(format!("{}#0 1! {body}", VCD_HEADER.replace("1ns", timescale)))?;
    assert_eq!(
        (read.end, read.caveats.concat().split(';').next()),
        (Time::ps(end_ps), Some(caveat))
    );
    Ok(())
}

#[test]
fn keeps_a_pulse_shorter_than_a_picosecond() -> Result<()> {
    let file = VCD_HEADER.replace("1ns", "1fs") + "#0 1! 1\" 1# #1100 0! #1200 1!";
    assert_eq!(read(file)?.story(), "0 ns 111, 2 ps 011, 2 ps 111");
    Ok(())
}

#[test]
fn passes_over_reals_strings_and_vendors_keywords() -> Result<()> {
    let extra = "$date today $end $attrbegin misc 02 STD_LOGIC 1030 $end $var real 64 $ clk $end \
                 $var string 0 % state $end $var parameter 1 & DIO $end $scope begin $end $upscope $end $enddefinitions";
    let body = VCD_BODY.replace("#5000", "r1.5e-3 $ sIDLE % #5000") + "$vcdclose #10000 $end";
    assert_eq!(read(VCD_HEADER.replace("$enddefinitions", extra) + &body)?.story(), STORY);
    Ok(())
}

#[test]
fn a_sample_rate_marks_the_times_as_sampled_or_stands_in_for_the_timescale() -> Result<()> {
    let file = format!("{VCD_HEADER}{VCD_BODY}");
    assert_eq!(read_as(&file, BOARD, &["@1MHz"])?.sample_period, Time::us(1));
    assert_eq!(read_as(file.replace("$timescale 1ns $end", ""), BOARD, &["@1GHz"])?.story(), STORY);
    assert_refused(
        read_as(&file, BOARD, &["@500kHz"]),
        "at 8 us: pins change 1 us apart, which samples 2 us",
    );
    let converted = format!("$comment Acquisition with 3/3 channels at 1 THz $end {file}");
    assert_eq!(read(converted)?.sample_period, Time::ZERO);
    let stated = format!("$comment Acquisition with 3/8 channels at 8 MHz $end {file}");
    assert_refused(read_as(stated, BOARD, &["@1MHz"]), "sampled at 8 MHz, not 1 MHz");
    Ok(())
}

#[rstest]
#[case("#5\n1~\n", "line 9: no $var declares the identifier \"~\"")]
#[case("#5\n#4\n", "line 9: time runs backwards, from #5 to #4")]
#[case("#5x\n", "line 8: \"5x\" is not a number of ticks")]
#[case("#-5\n", "is not a number of ticks")]
#[case("#99999999999999999\n", "limit of 213 days")]
#[case("#999999999999999999999\n", "limit of 213 days")]
#[case("2!\n", "\"2!\" is neither a time nor a value")]
#[case("b12 !\n", "\"b12\" is not a logic value")]
#[case("b !\n", "is not a logic value")]
#[case("b10 !\n", "wider than its 1-bit signal")]
#[case("r0.5 !\n", "a real or a string")]
#[case("$var wire 1 % late $end\n", "does not belong after $enddefinitions")]
#[case("$comment\n#5\n1!\n", "\"$comment\" has no $end")]
#[case("#5\n\0\0\0\0\n", "line 9: \"\\0\\0\\0\\0\" is neither")]
#[case(
    "#5000\n1!\n#51",
    "line 10: time runs backwards, from #5000 to #51; the file ends in the middle"
)]
#[case("#5\nb1", "a value has no identifier; the file ends in the middle of this line")]
fn refuses_a_damaged_body(#[case] body: &str, #[case] text: &str) {
    assert_refused(read(format!("{VCD_HEADER}{body}")), text);
}

#[rstest]
#[case("$timescale 1ns $end", "", "there is no $timescale")]
#[case("1ns", "1 parsec", "line 1: \"1 parsec\" is not a timescale")]
#[case("1ns", "0 ns", "is not a timescale")]
#[case("$enddefinitions $end", "", "ends before $enddefinitions")]
#[case("$enddefinitions $end", "1!", "line 7: expected a declaration")]
#[case("stb $end", "stb", "line 4: \"$var\" has no $end")]
#[case("1 ! stb", "! stb", "line 3: a $var needs a type, a width, an identifier and a name")]
#[case("1 # dio", "2 ! dio", "declared with two widths")]
#[case("wire 1 !", "port 1 !", "extended VCD")]
#[case("1 ! stb", "3000000 ! stb", "beyond the limit of 2097152")]
fn refuses_a_damaged_header(#[case] from: &str, #[case] to: &str, #[case] text: &str) {
    assert_refused(read(VCD_HEADER.replace(from, to)), text);
}

#[test]
fn refuses_what_is_beyond_a_limit() {
    assert_refused(
        read(VCD_HEADER.to_owned() + &"1".repeat(5 << 20)),
        "line 8: a line is longer than the limit of 4 MiB",
    );
    assert_refused(
        read("$var w 1 ! a $end\n".repeat(1_000_001)),
        "more signals than the limit of 1000000",
    );
    let long_paths = format!(
        "$scope module {} $end\n{}",
        "a".repeat(1 << 20),
        "$var real 1 ! a $end\n".repeat(200)
    );
    assert_refused(read(long_paths), "the names take more than the limit of 128 MiB");
}

/// The reader expects each time to look like the one before, so each of these is a little different.
#[test]
fn reads_times_of_every_length_and_form() {
    let step = (0..19_u32, 1..10_u64, 0..3_usize, select(&["\n", "\n", "\r\n", " "][..]));
    property(200, vec(step, 1..40), |mut steps| {
        steps.sort_by_key(|&(power, ..)| power);
        let (mut file, mut times) = (VCD_HEADER.replace("1ns", "1ps") + "#0 0! 0\" 0#\n", vec![0]);
        for (power, digit, zeros, space) in steps {
            for gap in [digit * 10_u64.pow(power) / 30 + 1, 1, 7] {
                let (time, level) = (times[times.len() - 1] + gap, times.len() % 2);
                write!(file, "#{}{time}{space}{level}!{space}", "0".repeat(zeros)).unwrap();
                times.push(time);
            }
        }
        let changes = read(file)?.changes;
        assert_eq!(Vec::from_iter(changes.iter().map(|change| change.at.as_ps())), times);
        Ok(())
    });
}

#[rstest]
fn refuses_a_wrong_letter_in_a_time_like_the_one_before(
    #[values("#100000002x", "#10/0000020", "#1:00000020", "#10000000é", "#1000000020x")] time: &str,
) {
    let rest = "1!\n".repeat(20);
    let file = format!("{VCD_HEADER}{VCD_BODY}#1000000000\n0!\n#1000000010\n1!\n{time}\n{rest}");
    let error = read(file).unwrap_err().to_string();
    assert!(error.contains("is not a number of ticks"), "{error}");
}

#[rstest]
fn counts_lines_through_a_long_file(#[values("\n", "\r\n", "\r")] ending: &str) {
    assert_refused(read((toggling(50_000) + "?\n").replace('\n', ending)), "line 100008: ");
}

#[test]
fn streams_in_batches_with_a_growing_share() -> Result<()> {
    let (mut count, mut shares) = (0, Vec::new());
    open(toggling(100_000), BOARD, &[])?.read(|batch, share| {
        assert!((1..=4096).contains(&batch.len()));
        assert!((count..).zip(batch).all(|(tick, change)| change.at == Time::ns(tick)));
        count += batch.len() as u64;
        shares.push(share);
        Ok(ControlFlow::Continue(()))
    })?;
    assert_eq!((count, shares.last()), (100_000, Some(&1.0)));
    assert!(shares.is_sorted() && shares[0] < 0.5);
    Ok(())
}

#[rstest]
fn the_sink_can_stop_before_the_damage_or_fail(#[values(10, 10_000)] count: u64) -> Result<()> {
    let (file, mut batches) = (toggling(count) + "damage\n", Vec::new());
    let summary = open(&file, BOARD, &[])?.read(|batch, _| {
        batches.push(batch[batch.len() - 1].at);
        Ok(ControlFlow::Break(()))
    })?;
    assert!(batches.len() == 1 && batches[0] <= summary.end);
    let failure =
        open(&file, BOARD, &[])?.read(|_, _| Err(Error::Input("the disk is full".to_owned())));
    assert_eq!(failure.unwrap_err().to_string(), "the disk is full");
    Ok(())
}

#[rstest]
#[case("no/such.vcd")]
#[case("tests")]
fn names_a_file_that_cannot_be_read(#[case] path: &str) {
    let error = Capture::builder(pins(BOARD)).open(path).err().unwrap();
    assert!(error.to_string().starts_with(&format!("cannot read {path}: ")), "{error}");
}
