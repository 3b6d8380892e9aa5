//! The page in headless Chromium. The screenshots are in `target/tmp/live/`.

use std::fs;

use super::browser::Browser;
use super::client::{Live, eventually};
use super::start;
use crate::cli::Folder;

/// The scoreboard with ports of every kind, and with markup in a port's name and in what it prints.
const GAME: &str = r#"
module game(input clk, rst_n, input [31:0] score, input [3:0] sw, input btn_n,
            output [3:0] led, output \<i>down , output tm_stb, tm_clk, inout tm_dio);
  scoreboard board(.*);
  assign {led, \<i>down } = {sw, !btn_n};
  initial $display("<i>ready</i>");
endmodule
"#;

fn open(folder: &Folder, words: &str) -> (Live, Browser) {
    let live = start(folder, words);
    let browser = Browser::open(&live.url, &folder.path(""));
    browser.wait_for_text("#phase", "running");
    browser.wait_until("!$('#board').hidden");
    (live, browser)
}

/// Saves a test, replays it, and checks that its picture is the one that is on the page.
fn save_and_replay(folder: &Folder, browser: &Browser, screenshot: &str) {
    browser.click("#save-test");
    browser.enter("#test-name", "as played");
    browser.wait_for_text("#entry", "fixtures/as-played.png");

    folder.run("test").exits(0).prints("passed   as played");
    let replayed = image::open(folder.path("pinframe-results/as-played/picture.png")).unwrap();
    let replayed = replayed.into_rgb8();
    eventually(|| (browser.panel() == replayed).then_some(()).ok_or("another picture".to_owned()));
    browser.screenshot(screenshot);
}

#[cfg(feature = "rtl")]
#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn a_bundled_demo_is_played_stepped_and_saved() {
    let folder = Folder::new();
    let (live, browser) = open(&folder, "render led-and-key-demo");
    browser.wait_for_text("#state", "leds00000000");
    browser.key('3', true);
    browser.mouse("#keys [aria-label=S6]", true);
    browser.wait_for_text("#state", "leds00100100");
    browser.mouse("#keys [aria-label=S6]", false);
    browser.wait_for_text("#state", "leds00100000");

    browser.click("#pause");
    browser.wait_for_text("#phase", "paused");
    let paused_at = live.time_ns();
    browser.click("#step");
    live.wait_for(|status| status["time_ns"] == paused_at + 16_667_000);
    save_and_replay(&folder, &browser, "demo-saved");
    browser.click("#saving-close");

    browser.screenshot("demo");
    browser.click("#save-picture");
    let saved =
        eventually(|| image::open(folder.path("pinframe.png")).map_err(|it| it.to_string()));
    assert!(saved.into_rgb8() == browser.panel());

    browser.click("#reset");
    live.wait_for(|status| status["run"] == 2 && status["phase"] == "running");
    assert!(live.interrupt().success());
    browser.wait_for_text("#phase", "disconnected");
}

#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn a_users_design_is_played_broken_mended_and_saved() {
    let folder = Folder::new();
    let font = fs::read_to_string("examples/scoreboard/rtl/font.hex").unwrap();
    let source = fs::read("examples/scoreboard/rtl/scoreboard.sv").unwrap();
    folder.write("game.sv", GAME).write("scoreboard.sv", source).write("font.hex", &font);
    let (_live, browser) = open(
        &folder,
        "sim game.sv scoreboard.sv --top game --device led-and-key --clock clk=12MHz --reset rst_n=0",
    );
    browser.enter("[aria-label=score]", "0xC0FFEE");
    browser.wait_for_text("#state", "00C0FFEE");
    browser.click("[title='sw[2]']");
    browser.wait_for_text("#outputs", "4 · 0x4");
    browser.key('a', true);
    browser.wait_until("$(`[title='<i>down']`).classList.contains('on')");
    browser.key('a', false);
    browser.wait_for_text("#printed", "<i>ready</i>");
    assert_eq!(browser.evaluate("$('i') === null"), true);

    folder.write("game.sv", GAME.replace("!btn_n", "!button"));
    browser.wait_for_text("#problem", "game.sv:5");
    browser.screenshot("broken");
    folder.write("game.sv", GAME);
    browser.wait_for_text("#phase", "running");
    browser.key('6', true);
    browser.wait_for_text("#state", "text\"00C0FFEE\"leds00000100");
    save_and_replay(&folder, &browser, "scoreboard-saved");
}

#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn the_vga_example_is_steered_with_an_arrow_key_and_saved() {
    const ARROW_RIGHT: char = '\u{E014}';
    let folder = Folder::new();
    let (live, browser) = open(
        &folder,
        "sim examples/vga/sunset.v examples/vga/vga_timing.v --top sunset --device vga \
         --clock clk=25.175MHz --reset rst_n=0",
    );
    browser.key(ARROW_RIGHT, true);
    browser.wait_until("$('[title=right]').classList.contains('on')");
    let three_frames_on = live.time_ns() + 51_000_000;
    live.wait_for(|status| status["time_ns"].as_u64() > Some(three_frames_on));
    browser.click("#pause");
    browser.wait_for_text("#phase", "paused");
    save_and_replay(&folder, &browser, "vga-saved");
    browser.click("#saving-close");
    browser.screenshot("vga");

    // With the key never pressed, the boat is elsewhere.
    let tests = fs::read_to_string(folder.path("pinframe.toml")).unwrap();
    folder.write("pinframe.toml", tests.replace("right=1@", "right=0@") + "vcd = '/dev/null'");
    folder.run("test").exits(1).prints("not the expected picture");
}
