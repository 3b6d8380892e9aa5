//! `--expect` and `--expect-state`, with times and spans, and a display that never lights.

use rstest::rstest;

use super::decode::{Bus, DISPLAY_ON, FIRST_DIGIT_ONE, HELP, WRITE_MODE};
use super::{Folder, Outcome};

const DECODE: &str = "decode --device led-and-key --style raw -o out.png";

/// `story.vcd` lights HELP just after 2 ms, shows 1ELP for 34 us just after 4 ms, and ends as 1ELP
/// just after 6 ms. There is a picture of each, and of the dark display.
pub(super) fn story() -> Folder {
    const FIRST_DIGIT_H: &[u8] = &[0xC0, 0x76];
    // In fixed-address mode, each byte replaces the one before.
    let (fixed, flicker): (&[u8], &[u8]) = (&[0x44], &[0xC0, 0x06, 0x06, 0x76]);
    let frames = [WRITE_MODE, HELP, DISPLAY_ON, fixed, flicker, FIRST_DIGIT_H, FIRST_DIGIT_ONE];
    let folder = Folder::new();
    folder.write("story.vcd", Bus::sending(&frames, 1000).vcd());
    for (name, at) in [("dark", "--at 2ms --allow *"), ("help", "--at 3ms"), ("1elp", "")] {
        let decode = "decode story.vcd --device led-and-key --style raw";
        folder.run(&format!("{decode} {at} -o {name}.png")).exits(0);
    }
    folder
}

fn expecting(folder: &Folder, words: &str) -> Outcome {
    folder.run(&format!("{DECODE} story.vcd {words}"))
}

#[test]
fn pictures_are_expected_at_times_and_over_spans() {
    let folder = story();
    expecting(
        &folder,
        "--expect dark.png@..2ms --expect help.png@3ms --expect help.png@2.1ms..4ms \
         --expect 1elp.png@6.05ms.. --expect 1elp.png --expect help.png@4.1ms..6ms",
    )
    .exits(0);
    // A time includes the changes of its own instant: the eighth clock of 8F rises at 2.027 ms.
    expecting(&folder, "--expect dark.png@2026999999ps --expect help.png@2027us").exits(0);
    expecting(&folder, "--expect dark.png@0..2027us").exits(1).prints("first at 2.027 ms");
}

#[rstest]
#[case("--expect help.png", "it was")]
#[case("--expect-state text=HELP", "text[0] was")]
#[case("--expect-state segments[0]=0x76", "it was")]
#[case("--expect-state segments=[118,121,56,115,0,0,0,0]", "segments[0] was")]
fn the_first_wrong_digit_says_when_it_was_written(#[case] flags: &str, #[case] subject: &str) {
    let folder = story();
    let json = expecting(&folder, &format!("{flags} --json")).exits(1).json();
    let unmet = &json["unmet"][0];
    let at = pinframe::Time::ns(unmet["written_ns"].as_u64().unwrap());
    let ending = format!("; {subject} last written at {at} by data 06 for address 00");
    assert!(unmet["message"].as_str().unwrap().ends_with(&ending), "{unmet}");
    let (before, one) = (at - pinframe::Time::ns(1), "--expect 1elp.png");
    expecting(&folder, &format!("--expect help.png@{}ns {one}@{}ns", before.as_ns(), at.as_ns()))
        .exits(0);
}

#[test]
fn a_flicker_between_two_right_pictures_is_caught() {
    let folder = story();
    expecting(&folder, "--expect help.png@3ms --expect help.png@5ms").exits(0);
    let report = expecting(&folder, "--expect help.png@3ms..5ms --json").exits(1).json();
    assert_eq!(report["mismatch"]["at_ns"], 4_043_000);
    assert_eq!(report["mismatch"]["difference"], "out.diff.png");
    assert!(folder.picture("out.actual.png") == folder.picture("1elp.png"));
    expecting(&folder, "--expect-state segments.0=0x76@3ms..5ms")
        .exits(1)
        .prints("first at 4.043 ms: segments.0 is 6, not 0x76");
}

#[test]
fn each_unmet_expectation_has_its_own_line_and_pictures() {
    let folder = story();
    let words = "--expect dark.png@3ms --expect help.png --expect-state text=HELP";
    expecting(&folder, words)
        .exits(1)
        .prints("not the expected picture at 3 ms: ")
        .prints("see out.diff.png and out.actual.png")
        .prints("see out.2.diff.png")
        .prints(r#"not the expected state: text is "1ELP    ", not "HELP""#);
    let report = expecting(&folder, &format!("{words} --json")).json();
    assert_eq!((report["unmet"].as_array().unwrap().len(), &report["passed"]), (3, &false.into()));
}

#[test]
fn evidence_never_takes_the_place_of_an_expected_picture() {
    let folder = story();
    std::fs::copy(folder.path("help.png"), folder.path("out.diff.png")).unwrap();
    expecting(&folder, "--expect out.diff.png").exits(1).prints("see out.diff.new.png");
    assert!(folder.picture("out.diff.png") == folder.picture("help.png"));
    expecting(&folder, "--vcd unmade/../story.vcd").refuses("would overwrite");
}

#[test]
fn a_file_with_an_at_sign_in_its_name_wins() {
    let folder = story();
    std::fs::copy(folder.path("1elp.png"), folder.path("help.png@3ms")).unwrap();
    expecting(&folder, "--expect help.png@3ms --at 3ms").exits(1);
}

#[test]
fn the_state_is_spelt_as_the_report_prints_it_or_as_json() {
    let folder = story();
    let mut command = folder.command(&format!("{DECODE} story.vcd"));
    for entry in [
        "text=1ELP    ",
        "text=\"HELP    \"@3ms",
        "on=false@1ms",
        "on=1",
        "brightness=7",
        "leds=00000000",
        "leds[7]=false",
        "segments=[6, 121, 56, 115, 0, 0, 0, 0]",
    ] {
        command.args(["--expect-state", entry]);
    }
    Outcome::of(&mut command).exits(0);
    for wrong in ["on=yes", "brightness=seven", "leds=0", "text=1ELP@home", "on=true@1ms"] {
        expecting(&folder, &format!("--expect-state {wrong}")).exits(1);
    }
}

#[rstest]
#[case::past_the_end("--expect help.png@3ms..7ms", "but the run ends at 6.05 ms")]
#[case::past_the_stop("--at 3ms --expect-state on=true@4ms", "but the run ends at 3 ms")]
#[case::no_unit("--expect help.png@3", "\"3\" is not a time")]
#[case::backwards("--expect help.png@3ms..2ms", "ends before it begins")]
#[case::no_file("--expect none.png@3ms", "cannot read none.png")]
#[case::no_key("--expect-state txt=1", "choose among on, brightness")]
#[case::no_item("--expect-state leds.8=1@1ms", "8 items")]
fn an_expectation_that_cannot_be_checked_is_refused(#[case] words: &str, #[case] message: &str) {
    expecting(&story(), words).refuses(message);
}

#[test]
fn a_display_that_never_lights_fails_unless_that_is_asked_for() {
    let folder = story();
    let dark = |words: &str| expecting(&folder, &format!("--at 2ms {words}"));
    dark("").exits(1).prints("error tm1638.never-lit");
    dark("--allow tm1638.never-lit").exits(0);
    dark("--expect dark.png").exits(0).prints("waived: error tm1638.never-lit");
    dark("--expect dark.png@0..2ms").exits(0);
    // Any start-up is dark at first.
    dark("--expect dark.png@1ms").exits(1);
    dark("--expect help.png").exits(1).does_not_print("waived");
}

#[test]
fn rotate_turns_the_panel_but_not_the_raw_frame() {
    let folder = story();
    for (name, turn) in [("upright", ""), ("half", "--rotate"), ("right", "--rotate 90")] {
        folder.run(&format!("decode story.vcd --device led-and-key -o {name}.png {turn}")).exits(0);
    }
    let [upright, half, right] =
        ["upright.png", "half.png", "right.png"].map(|name| folder.picture(name));
    let (last_x, last_y) = (upright.width() - 1, upright.height() - 1);
    assert!(upright.pixels().all(|(x, y, colour)| {
        half.pixel(last_x - x, last_y - y) == colour && right.pixel(last_y - y, x) == colour
    }));
    expecting(&folder, "--rotate --expect 1elp.png").exits(0);
    assert!(folder.picture("out.png") == folder.picture("1elp.png"));
}

#[test]
fn a_port_is_followed_beyond_its_first_64_bits() {
    let folder = Folder::new();
    folder.write(
        "top.v",
        "module top (input clk, output reg [199:0] wide = 1); always @(posedge clk) wide <= wide << 65; endmodule",
    );
    let run =
        |expected: &str| folder.run(&format!("sim top.v --clock clk=1MHz --for 3us {expected}"));
    run(&format!("--expect-port wide=0x2{}@1us --expect-port wide[195]=1", "0".repeat(16)))
        .exits(0);
    run("--expect-port wide[199:70]=0@0..3us").exits(1).prints("first at 1.5 ");
}
