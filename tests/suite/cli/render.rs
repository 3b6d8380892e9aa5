//! `pinframe render` and `pinframe hex`.

use std::fs;

use image::{GrayImage, Luma, Rgb, RgbImage};
use pinframe::Frame;
use rstest::rstest;

use super::{Folder, Outcome};

#[test]
fn renders_every_listed_design_with_no_warning() {
    let folder = Folder::new();
    let reports = folder.run("render --deny-warnings --json -o frames").exits(0).json();
    let designs = folder.run("list --json").json()["designs"].take();
    assert_eq!(reports.as_array().unwrap().len(), 11);
    for (design, report) in designs.as_array().unwrap().iter().zip(reports.as_array().unwrap()) {
        let path = format!("frames/{}.png", design["name"].as_str().unwrap());
        assert_eq!((&report["picture"], &report["passed"]), (&path.as_str().into(), &true.into()));
        assert!(folder.picture(&path).width() > 1000);
        let rules: Vec<_> =
            report["findings"].as_array().unwrap().iter().map(|found| &found["rule"]).collect();
        assert!(rules.iter().all(|rule| !rule.as_str().unwrap().ends_with(".blank")), "{report}");
    }
}

#[rstest]
fn fits_a_picture_of_any_kind(#[values("png", "bmp", "gif")] kind: &str) {
    let (folder, name) = (Folder::new(), format!("big.{kind}"));
    RgbImage::from_pixel(340, 140, Rgb([255, 0, 255])).save(folder.path(&name)).unwrap();
    folder.run(&format!("render unicorn-hat-mini --image {name} --style raw -o out.png")).exits(0);
    assert!(folder.picture("out.png") == Frame::from_fn(17, 7, |_, _| [255, 0, 255]));
}

#[test]
fn shows_a_gray_jpeg_on_the_vfd() {
    let folder = Folder::new();
    GrayImage::from_pixel(308, 78, Luma([146])).save(folder.path("gray.jpg")).unwrap();
    folder
        .run("render mn15439a --image gray.jpg --style raw")
        .exits(0)
        .prints("picture: mn15439a.png");
    assert!(folder.picture("mn15439a.png") == Frame::from_fn(154, 39, |_, _| [146; 3]));
}

#[rstest]
#[case("led-and-key", "12.34 AbC", "12.34 AbC")]
#[case("qyf-tm1638", "-1.5", "-1.5     ")]
#[case("dlg2416", "\"$(id)\" <b>", "\"$(id)\" <b>     ")]
fn shows_text(#[case] design: &str, #[case] text: &str, #[case] shown: &str) {
    let folder = Folder::new();
    let run =
        Outcome::of(folder.command("render --json --style raw").args([design, "--text", text]));
    assert_eq!(run.exits(0).json()["state"]["text"], shown);
}

#[rstest]
#[case::unknown_design("render oled", "choose among pmod-oledrgb, ")]
#[case::takes_no_text("render pmod-oledrgb --text hi", "that takes --text")]
#[case::no_such_segments("render led-and-key --text 1W --vcd pins.vcd --animate 1s", "'W'")]
#[case::too_long("render dlg2416 --text 12345678901234567", "17 characters")]
#[case::missing_picture("render mn15439a --image none.png", "cannot read none.png")]
#[case::not_a_picture("render mn15439a --image rtl/designs.toml", "rtl/designs.toml")]
#[case::one_file_for_all("render -o all.png", "for one design")]
#[case::not_png("render dlg2416 -o out.JPG", "written as PNG")]
#[case::one_name_twice("render dlg2416 -o a.png --vcd a.png", "would overwrite")]
#[case::endless_animation("render dlg2416 --animate 61s", "1ms to 60s")]
#[case::unknown_option("render dlg2416 --option a=b", "has no option \"a\"")]
#[case::misspelt_rule("render dlg2416 --allow dlg2416.tHA", "matches no rule")]
fn refuses_and_leaves_no_file(#[case] words: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.run(words).refuses(message);
    assert_eq!(folder.files(), [""; 0]);
}

#[test]
fn writes_the_hex_file_of_a_picture() -> pinframe::Result<()> {
    let folder = Folder::new();
    Frame::from_fn(96, 64, |x, y| if (x, y) == (1, 1) { [255, 0, 8] } else { [0; 3] })
        .save(folder.path("dot.png"))?;
    folder.run("hex dot.png -o dot.hex").exits(0);
    let text = fs::read_to_string(folder.path("dot.hex")).unwrap();
    let lit: Vec<_> = text.lines().enumerate().filter(|&(_, word)| word != "0000").collect();
    assert_eq!((text.lines().count(), lit), (96 * 64, vec![(97, "F801")]));
    assert_eq!(folder.run("hex dot.png").stdout, text);
    folder.run("hex dot.png -o dot.png").refuses("would overwrite");
    Ok(())
}

#[test]
fn with_a_length_a_demo_has_only_the_keys_that_are_asked_for() {
    let (folder, demo) = (Folder::new(), "render led-and-key-demo --style raw");
    let checks = "--expect-state leds=00000000@10ms --expect-state leds=00001000";
    folder.run(&format!("{demo} --for 80ms --press 5@10ms..1s {checks}")).exits(0);
    folder.run(&format!("{demo} --press 5@10ms..1s")).refuses("--for");
    folder.run("render led-and-key --for 1us").refuses("make --for longer");
    folder.run("render --live").refuses("--live plays one design");
}

#[test]
fn what_the_user_sets_is_not_overridden() {
    let folder = Folder::new();
    let text = "render led-and-key --style raw --text 88 --for 40ms";
    folder.run(&format!("{text} --set brightness=1 --expect-state brightness=1@16ms..")).exits(0);
    folder.run(&format!("{text} --set segments[7:0]=6@1ns")).exits(0).prints("text=\"18 ");
    let demo = "render led-and-key-demo --style raw --option keys=8";
    folder.run(&format!("{demo} --expect-state leds=00000001")).exits(0);
}

#[test]
fn no_design_runs_if_a_later_one_would_overwrite_the_image() {
    let folder = Folder::new();
    Frame::from_fn(9, 9, |_, _| [200; 3]).save(folder.path("mn15439a.png")).unwrap();
    folder.run("render --image mn15439a.png").refuses("would overwrite");
    assert_eq!(folder.files(), ["mn15439a.png"]);
}

/// One run each, since each has the OLED's whole start-up.
#[rstest]
#[case::still("pmod-oledrgb --image fixtures/test-card.png", "test-card.png", 0)]
#[case::moving("pmod-oledrgb-demo", "plasma.png", 1)]
fn an_oled_holds_a_picture_only_if_it_is_sent_the_same_one(
    #[case] design: &str,
    #[case] picture: &str,
    #[case] unmet: usize,
) {
    let (folder, picture) = (Folder::new(), format!("fixtures/{picture}"));
    folder.write(&picture, fs::read(picture.replace('/', "/pmod-oledrgb/")).unwrap());
    let checks = format!("--expect {picture}@275.27ms --expect {picture}@275.27ms..");
    let outcome = folder.run(&format!("render {design} --style raw --json --for 295ms {checks}"));
    let report = outcome.exits(unmet as i32).json();
    assert_eq!(report["unmet"].as_array().map_or(0, Vec::len), unmet, "{report}");
}
