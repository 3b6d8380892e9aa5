//! Each dot knows when it was last written.

use pinframe::Time;
use pinframe::device::{Decoder, Max7219};
use rstest::rstest;

use super::mistakes::Waveform;
use super::registry::SAMPLES;
use crate::cli::Folder;
use crate::max7219::host::started;

const SCOREBOARD: &str = "sim examples/scoreboard/rtl/scoreboard.sv --top scoreboard --device led-and-key \
                          --reset rst_n=0 --style raw";

/// The display as it was just before and at that time is the judge: a dot that has changed for good did so then.
#[rstest]
fn a_dot_takes_its_last_value_when_it_is_last_written(
    #[values(
        "led-and-key",
        "qyf-tm1638",
        "unicorn-hat-mini",
        "dlg2416",
        "max7219",
        "pmod-oledrgb",
        "ssd1306-spi",
        "ssd1306-i2c",
        "hd44780"
    )]
    device: &str,
) {
    let legal = Waveform::legal(SAMPLES.iter().find(|it| it.device == device).unwrap(), 1);
    let (end, mut changed) = (legal.monitor(), 0);
    let frame_after = |count| legal.cut(0..count).monitor().frame();
    let lit: Vec<_> = end.frame().pixels().filter(|&(.., colour)| colour != [0; 3]).collect();
    for &(x, y, colour) in lit.iter().step_by(lit.len().div_ceil(16)) {
        let at = end.device().last_write(x, y, end.now()).unwrap().at;
        let before = legal.changes.partition_point(|change| change.at < at);
        assert_eq!(legal.changes[before].at, at, "no pin moves then");
        assert_eq!(frame_after(before + 1).pixel(x, y), colour, "({x}, {y}) at {at}");
        changed += usize::from(frame_after(before).pixel(x, y) != colour);
    }
    // The others were written with the value that they had.
    assert!(changed >= 4, "only {changed} dots changed as they were written");
}

#[test]
fn a_dot_of_the_tube_is_written_by_the_latch_of_its_step() {
    let end = Waveform::legal(&crate::mn15439a::samples::MN15439A, 1).monitor();
    let write = |x| end.device().last_write(x, 5, end.now()).unwrap();
    for x in 0..154 {
        assert_eq!(write(x).command, format!("the latch of step {}", x / 3 + 1));
    }
    assert!(write(0).at > Time::ZERO && write(0).at < write(3).at);
}

#[test]
fn a_chain_names_the_chip_and_counts_a_point_with_its_digit() -> pinframe::Result<()> {
    let mut digits = started(Max7219::digits(2)?);
    digits.send(&[0x08, 0xB0, 0, 0]).send(&[0x07, 0x6D, 0, 0]);
    let of_text =
        |index| digits.monitor().device().last_write_in_state("text", &[index], Time::MAX);
    let commands = [0, 1, 2].map(of_text).map(|write| write.unwrap().command);
    assert_eq!(
        commands,
        ["08 B0 (digit 7 of chip 1)", "08 B0 (digit 7 of chip 1)", "07 6D (digit 6 of chip 1)"]
    );

    let mut matrices = started(Max7219::matrix(2)?);
    let write = matrices.send(&[0, 0, 0x03, 0x81]).monitor().device().last_write(15, 2, Time::MAX);
    assert_eq!(write.unwrap().command, "03 81 (digit 2 of chip 0)");
    assert_eq!(Max7219::new().last_write(0, 0, Time::MAX), None);
    Ok(())
}

#[rstest]
#[case("--clock clk=12MHz --expect-state text=0000002B", "/unmet/0/message", "/unmet/0/written_ns")]
#[case("--clock clk=48MHz", "/findings/0/message", "/findings/0/first_ns")]
fn a_failure_ends_with_the_flags_that_trace_it(
    #[case] flags: &str,
    #[case] message: &str,
    #[case] moment: &str,
) {
    let (folder, sim) = (Folder::new(), format!("{SCOREBOARD} --for 2ms --set score=42 {flags}"));
    let report = folder.run(&format!("{sim} --json")).exits(1).json();
    let (message, moment) = (report.pointer(message).unwrap(), report.pointer(moment).unwrap());
    let offered = message.as_str().unwrap().rsplit_once("add ").unwrap().1;
    let (from, to) = offered.rsplit_once(' ').unwrap().1.split_once("..").unwrap();
    let span = from.parse().unwrap_or(Time::ZERO)..to.parse().unwrap();
    assert!(span.contains(&Time::ns(moment.as_u64().unwrap())), "{report}");

    folder.run(&sim).prints(&format!("{offered}\n"));
    folder.run(&format!("{sim} {offered}")).exits(1).does_not_print("--trace-span");
    assert!(folder.path("trace.fst").is_file());
}
