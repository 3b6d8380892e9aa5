//! The flags that `render`, `decode` and `sim` share.

use std::fs::{self, File};
use std::io::BufReader;

use image::AnimationDecoder;
use image::codecs::png::PngDecoder;
use rstest::rstest;
use serde_json::json;

use super::Folder;

#[test]
fn expect_compares_the_raw_frame_whatever_the_style() {
    let folder = Folder::new();
    folder.run("render led-and-key --text 8 --style raw -o eight.png").exits(0);
    folder.run("render led-and-key --text 8 --expect eight.png -o same.png").exits(0);
    let other = "render led-and-key --text 0 --expect eight.png -o zero.png";
    folder
        .run(other)
        .exits(1)
        .prints("FAILED")
        .prints("pixels differ, within x")
        .prints("zero.diff.png");
    assert_eq!(folder.files(), ["eight.png", "same.png", "zero.diff.png", "zero.png"]);

    let report = folder.run(&format!("{other} --json")).exits(1).json();
    assert_eq!((&report["passed"], &report["findings"]), (&json!(false), &json!([])));
    assert!(report["mismatch"]["pixels"].as_u64().unwrap() > 0);
}

#[test]
fn the_expected_picture_is_never_written() {
    let folder = Folder::new();
    folder.run("render dlg2416 --style raw --expect none.png").refuses("cannot read none.png");
    folder.run("render dlg2416 --style raw").exits(0);
    folder
        .run("render dlg2416 --style raw --text x --expect ./dlg2416.png")
        .refuses("would overwrite");
    folder.run("render led-and-key --expect dlg2416.png").exits(1);
}

#[rstest]
fn the_waveform_decodes_to_the_same_picture(
    #[values("led-and-key", "qyf-tm1638", "unicorn-hat-mini", "dlg2416", "mn15439a")] name: &str,
) {
    let folder = Folder::new();
    let simulated =
        folder.run(&format!("render {name} --json --style raw -o a.png --vcd pins.vcd"));
    let decoded = folder.run(&format!(
        "decode pins.vcd --device {name} --json --style raw -o b.png --expect a.png --deny-warnings"
    ));
    assert_eq!(decoded.exits(0).json()["state"], simulated.exits(0).json()["state"]);
}

#[test]
fn the_log_goes_aside_when_the_report_is_json() {
    let folder = Folder::new();
    let plain = folder.run("render led-and-key --style raw --log");
    let with_json = folder.run("render led-and-key --style raw --log --json");
    assert_eq!(with_json.exits(0).json()["device"], "led-and-key");
    assert!(
        with_json.stderr.contains("display on") && plain.stdout.starts_with(&with_json.stderr),
        "{plain:?}"
    );
}

#[test]
fn a_released_line_is_not_logged_as_a_byte() {
    let run = Folder::new().run("render led-and-key --style raw --log=bytes --option keys=1");
    assert!(
        !run.exits(0).prints("byte 42").prints("read 01 00 00 00").stdout.contains("byte FF"),
        "{run:?}"
    );
}

#[test]
fn an_animation_moves_and_lasts_as_long_as_asked() {
    let folder = Folder::new();
    folder.run("render unicorn-hat-mini-demo --style raw --animate 120ms -o demo.png").exits(0);
    let decoder =
        PngDecoder::new(BufReader::new(File::open(folder.path("demo.png")).unwrap())).unwrap();
    let frames = decoder.apng().unwrap().into_frames().collect_frames().unwrap();
    let length: std::time::Duration =
        frames.iter().map(|frame| std::time::Duration::from(frame.delay())).sum();
    assert_eq!((frames.len(), length.as_millis()), (3, 120));
    assert!(frames[0].buffer() != frames[2].buffer());
}

#[test]
fn a_picture_goes_through_a_link_and_into_a_device() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("real.png", folder.write("real.png", "old").path("link.png"))
        .unwrap();
    folder.run("render dlg2416 --style raw -o link.png").exits(0);
    assert!(fs::symlink_metadata(folder.path("link.png")).unwrap().is_symlink());
    assert_eq!(folder.picture("real.png").height(), 7);
    folder.run("render dlg2416 --style raw -o /dev/null").exits(0);
    folder.run("render dlg2416 --style raw -o real.png/below.png").refuses("cannot write");
}
