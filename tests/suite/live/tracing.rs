//! From a dot or a finding on the page to its trace.

use pinframe::Time;
use serde_json::{Value, json};

use super::client::eventually;
use super::{open, start};
use crate::cli::Folder;
use crate::trace::Trace;

const DIGITS: &str = "sim examples/wrong-digit --device max7219";

#[test]
fn a_trace_has_what_the_person_did_and_other_runs_are_refused() {
    let folder = Folder::new();
    let live =
        start(&folder, "sim tests/suite/trace/kinds.sv --clock clk=100kHz --clock slow=1kHz");
    live.wait_for(|status| status["time_ns"].as_u64() > Some(0));
    live.ask(json!({ "do": "pause" })).unwrap();
    let at_ns = live.time_ns();
    live.ask(json!({ "do": "set", "port": "given", "value": "9" })).unwrap();
    live.ask(json!({ "do": "step" })).unwrap();
    live.wait_for(|status| status["time_ns"].as_u64() > Some(at_ns + 1_000_000));

    folder
        .write("a.fst", live.download(json!({ "do": "trace", "run": 1, "at_ns": at_ns })).unwrap());
    let changes = Trace::open(folder.path("a.fst")).changes("kinds.given");
    assert_eq!(
        Vec::from_iter(changes[1..].iter().map(|(at, value)| (at.as_ns(), &**value))),
        [(at_ns, "00001001")]
    );

    let refusal = |command: Value| live.ask(command).unwrap_err();
    assert!(refusal(json!({ "do": "trace", "run": 2, "at_ns": 0 })).contains("started again"));
    assert!(
        refusal(json!({ "do": "trace", "run": 1, "at_ns": u64::MAX })).contains("has not reached")
    );
    assert!(
        refusal(json!({ "do": "dot", "run": 1, "device": 0, "x": 0, "y": 0 })).contains("no dot")
    );
}

fn downloaded(folder: &Folder) -> Trace {
    let file = || folder.files().into_iter().find(|name| name.ends_with("ns.fst"));
    Trace::open(folder.path(&eventually(|| file().ok_or("no download".to_owned()))))
}

#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn a_dot_tells_when_it_was_written_and_gives_that_trace() {
    let folder = Folder::new();
    let (_live, browser) = open(&folder, &format!("{DIGITS} --clock clk=1MHz"));
    browser.wait_for_text("#state", "12345670");
    browser.click("#inspect");
    // The rightmost digit's top segment.
    browser.wait_until("Boolean($('#frames canvas'))");
    browser.evaluate(
        "((canvas, box = canvas.getBoundingClientRect()) => canvas.dispatchEvent(new MouseEvent('click', \
         { clientX: box.left + 0.925 * box.width, clientY: box.top + 0.115 * box.height })))($('#frames canvas'))",
    );
    browser.wait_for_text("#dot", "was last written at 96.5 µs");
    browser.screenshot("inspecting");
    browser.click("#trace-dot");
    assert_eq!(downloaded(&folder).number("digits.word", Time::us(90)), 0x0100);
    browser.click("#inspecting-close");
    browser.wait_for_text("#phase", "running");
}

#[test]
#[ignore = "needs chromium and chromedriver; make test runs it"]
fn a_finding_gives_its_trace() {
    let folder = Folder::new();
    let (_live, browser) = open(&folder, &format!("{DIGITS} --clock clk=50MHz"));
    browser.click(".finding.error button");
    assert!(
        downloaded(&folder)
            .text("pinframe.max7219.finding", Time::MAX)
            .starts_with("error max7219.")
    );
}
