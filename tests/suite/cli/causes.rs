//! Causes on the command line.

use super::Folder;
use super::decode::{Bus, DISPLAY_ON, HELP, WRITE_MODE};

const DECODE: &str = "decode --device led-and-key --style raw";

fn with_captures() -> Folder {
    let folder = Folder::new();
    let reversed =
        [&HELP[..1], &HELP[1..].iter().map(|it| it.reverse_bits()).collect::<Vec<_>>()].concat();
    folder.write("good.vcd", Bus::sending(&[WRITE_MODE, HELP, DISPLAY_ON], 1000).vcd());
    folder.write("reversed.vcd", Bus::sending(&[WRITE_MODE, &reversed, DISPLAY_ON], 1000).vcd());
    folder.run(&format!("{DECODE} good.vcd -o good.png")).exits(0);
    folder
}

#[test]
fn a_failed_run_names_its_cause_and_writes_the_cured_picture() {
    let folder = with_captures();
    let swapped = format!("{DECODE} good.vcd --pin clk=dio --pin dio=clk -o out.png");
    folder
        .run(&swapped)
        .exits(1)
        .prints("clk and dio have changed places")
        .prints("after the cure: out.cured.png");
    assert_eq!(folder.picture("out.cured.png"), folder.picture("good.png"));

    let json = folder.run(&format!("{swapped} --json")).json();
    assert_eq!(json["findings"][0]["rule"], "tm1638.swapped-wires");
    assert_eq!(json["findings"][1]["follows_from"], "tm1638.swapped-wires");
    assert_eq!(json["cured"], "out.cured.png");
}

#[test]
fn a_wrong_picture_has_its_cause_in_the_mismatch() {
    let outcome = with_captures().run(&format!("{DECODE} reversed.vcd --expect good.png --json"));
    let mismatch = &outcome.exits(1).json()["mismatch"];
    assert_eq!(mismatch["cause"], "segment-order");
    assert!(mismatch["message"].as_str().unwrap().contains("bit 0 is segment a"));
}
