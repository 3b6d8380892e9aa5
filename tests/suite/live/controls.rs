//! The page's inputs, findings and status, as a person meets them in a browser.

use super::browser::Browser;
use super::{SCOREBOARD, open};
use crate::cli::Folder;

const INPUTS: &str = "module inputs(input clk, p1_up, p2_up, up_down, input [7:0] key_code, output [7:0] code);\n\
                      assign code = key_code;\nendmodule\n";
const ARROW_UP: char = '\u{E013}';
const SHIFT: char = '\u{E008}';
const ESCAPE: char = '\u{E00C}';
const ENTER: char = '\u{E007}';

#[track_caller]
fn wait_for_pressed(browser: &Browser, names: &str) {
    let pressed = "[...document.querySelectorAll('.push.on, .keys .on')].map((it) => it.title || it.ariaLabel)";
    browser.wait_until(&format!(
        "$('#phase').textContent === 'running' && {pressed}.join() === '{names}'"
    ));
}

#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn inputs_get_a_kind_and_a_key_that_can_be_changed() {
    let folder = Folder::new();
    let (live, browser) = open(folder.write("inputs.v", INPUTS), "sim inputs.v --clock clk=1MHz");
    for (key, port) in [(ARROW_UP, "p1_up"), ('a', "p2_up")] {
        browser.key(key, true);
        wait_for_pressed(&browser, port);
        browser.key(key, false);
    }
    browser.wait_until("$('.switch[title=up_down]') !== null");

    browser.click("[title$='keys of up_down']");
    browser.click("option[value=low]");
    browser.click("#input-keys input");
    browser.type_keys("m");
    browser.screenshot("choosing");
    browser.click("#choosing-confirm");
    live.wait_for(|status| status["inputs"][2]["value"] == "0x01");
    browser.wait_until("$('.push[title=up_down]') !== null");
    browser.key('m', true);
    live.wait_for(|status| status["inputs"][2]["value"] == "0x00");
    browser.reload();
    live.wait_for(|status| status["inputs"][2]["value"] == "0x01");
    browser.key('m', false);

    let type_into_field = |keys: String| {
        browser.click("[aria-label=key_code]");
        browser.type_keys(&keys);
        browser.wait_until("document.activeElement === document.body");
    };
    type_into_field(format!("42{ENTER}"));
    browser.wait_for_text("#outputs", "42 · 0x2A");
    type_into_field(format!("7{ESCAPE}"));
    type_into_field(ENTER.into());
    type_into_field(format!("4'hFF{ENTER}"));
    browser.wait_for_text("#toast", "does not fit");
    assert_eq!(live.status()["outputs"][0]["value"], "0x2A");

    browser.click("#reset");
    live.wait_for(|status| status["run"] == 2 && status["phase"] == "running");
    assert_eq!(browser.evaluate("document.activeElement === document.body"), true);
}

#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn keys_come_up_and_trouble_shows() {
    let folder = Folder::new();
    let (live, browser) = open(&folder, &format!("{SCOREBOARD} --pin stb=!tm_stb"));
    browser.wait_until("$('.keys button') !== null");
    browser.key('1', true);
    wait_for_pressed(&browser, "S1");
    for (key, down) in [(SHIFT, true), ('1', false), (SHIFT, false)] {
        browser.key(key, down);
    }
    wait_for_pressed(&browser, "");

    browser.wait_for_text("#verdict", "failing");
    browser.wait_until("$('.finding.error').getBoundingClientRect().top < $('#inputs').getBoundingClientRect().top");
    browser.wait_until("$('details') !== null");
    browser.click("#pause");
    browser.wait_for_text("#phase", "paused");
    [true, false].into_iter().for_each(|down| browser.mouse("details summary", down));
    browser.screenshot("failing");
    browser.click("#reset");
    browser.wait_until("$('#verdict').hidden");
    browser.click("#pause");
    browser.wait_until("$('details[open]') !== null");

    live.signal("STOP");
    browser.wait_for_text("#phase", "suspended");
    live.signal("CONT");
    browser.wait_for_text("#phase", "running");

    browser.click("#save-test");
    let click = "($('#test-name').value = 'once', $('#saving-confirm').click(), $('#saving-confirm').disabled)";
    assert_eq!(browser.evaluate(click), true, "a second click would be taken");
    browser.wait_for_text("#saving-problem", "is dark");
}
