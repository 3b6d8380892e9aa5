//! The page in headless Chromium. The screenshots are in `target/tmp/live/`.

use std::fs;

use super::browser::Browser;
use super::client::eventually;
use super::open;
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

/// Saves a test, replays it, and checks that its `pictures` are those that are on the page.
fn save_and_replay(folder: &Folder, browser: &Browser, pictures: &[&str], screenshot: &str) {
    browser.click("#save-test");
    browser.enter("#test-name", "as played");
    browser.wait_for_text("#entry", "name = \"as played\"");

    folder.run("test").exits(0).prints("passed   as played");
    for (display, name) in pictures.iter().enumerate() {
        let replayed = image::open(folder.path(&format!("pinframe-results/as-played/{name}.png")));
        let replayed = replayed.unwrap().into_rgb8();
        eventually(|| {
            (browser.panel(display) == replayed).then_some(()).ok_or(format!("not {name}"))
        });
    }
    browser.screenshot(screenshot);
}

#[cfg(feature = "rtl")]
#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn a_bundled_demo_is_played_stepped_and_saved() {
    let folder = Folder::new();
    let (live, browser) = open(&folder, "render led-and-key-demo");
    browser.wait_for_text("#state", "leds00000000");
    browser.wait_until("!$('#board').hidden");
    browser.key('3', true);
    browser.mouse(".keys [aria-label=S6]", true);
    browser.wait_for_text("#state", "leds00100100");
    browser.mouse(".keys [aria-label=S6]", false);
    browser.wait_for_text("#state", "leds00100000");

    browser.click("#pause");
    browser.wait_for_text("#phase", "paused");
    let paused_at = live.time_ns();
    browser.click("#step");
    live.wait_for(|status| status["time_ns"] == paused_at + 16_667_000);
    save_and_replay(&folder, &browser, &["picture"], "demo-saved");
    browser.click("#saving-close");

    browser.screenshot("demo");
    browser.click("#save-picture");
    let saved =
        eventually(|| image::open(folder.path("pinframe.png")).map_err(|it| it.to_string()));
    assert!(saved.into_rgb8() == browser.panel(0));

    browser.click("#reset");
    live.wait_for(|status| status["run"] == 2 && status["phase"] == "paused");
    assert!(live.interrupt().success());
    browser.wait_for_text("#phase", "disconnected");
    browser.key('4', true);
    browser.wait_for_text("#toast", "pinframe has ended");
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
    save_and_replay(&folder, &browser, &["picture"], "scoreboard-saved");
}

#[cfg(feature = "rtl")]
#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn the_unicorns_drawn_buttons_are_its_inputs() {
    let folder = Folder::new();
    let (_live, browser) = open(&folder, "render unicorn-hat-mini-demo");
    browser.wait_for_text("#state", "brightness32");
    browser.click(".keys [aria-label=Y]");
    browser.wait_for_text("#state", "brightness16");
    browser.type_keys("x");
    browser.wait_for_text("#state", "brightness32");
    browser.key('a', true);
    browser.wait_until("$('.keys .on')?.ariaLabel === 'A'");
    browser.screenshot("unicorn");
}

#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn a_terminal_sends_and_shows_and_is_saved() {
    let folder = Folder::new();
    let echo = "module echo(input clk, rx, output tx); assign tx = rx; endmodule";
    let (_live, browser) =
        open(folder.write("echo.v", echo), "sim echo.v --clock clk=1MHz --device uart");
    folder.write("pinframe.toml", "# Saved on Windows\r\n");
    browser.enter("[aria-label=uart]", "<b>@1s..");
    browser.wait_for_text(".terminal", "<b>@1s..\n");
    save_and_replay(&folder, &browser, &[], "terminal");
    folder.write("echo.v", echo.replace("= rx", "= 1"));
    folder.run("test").exits(1).prints("received is");
}

#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn the_arcade_is_played_on_the_real_keyboard_and_saved() {
    const ARROW_RIGHT: char = '\u{E014}';
    let folder = Folder::new();
    let (live, browser) = open(
        &folder,
        "sim examples/arcade --device vga --device digits=seven-segment --device keys=ps2-keyboard --clock clk=25MHz",
    );
    browser.wait_for_text("#hosts", "Typing goes to keys");
    browser.click("#pause");
    browser.click("#reset");
    live.wait_for(|status| status["run"] == 2 && status["phase"] == "paused");
    browser.type_keys(" ");
    browser.key(ARROW_RIGHT, true);
    (0..3).for_each(|_| browser.click("#step"));
    live.wait_for(|status| status["time_ns"].as_u64() > Some(40_000_000));
    browser.wait_for_text("#hosts .value", "right");
    save_and_replay(&folder, &browser, &["picture.vga", "picture.digits"], "arcade-saved");
    browser.click("#saving-close");
    browser.screenshot("arcade");

    // With the other arrow, the paddle is elsewhere.
    let tests = fs::read_to_string(folder.path("pinframe.toml")).unwrap();
    folder.write("pinframe.toml", tests.replace("keys:right@", "keys:left@") + "vcd = '/dev/null'");
    folder.run("test").exits(1).prints("vga: not the expected picture");
}
