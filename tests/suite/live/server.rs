//! The server, asked without a browser.

use std::fs;
use std::io::Write;
use std::net::TcpStream;
use std::process::Command;

use rstest::rstest;
use serde_json::{Value, json};

use super::client::Live;
use super::{SCOREBOARD, start};
use crate::cli::Folder;

const UNRESET: &str = "tests/suite/cli/unreset.sv -I examples/scoreboard/rtl";

fn running_scoreboard(folder: &Folder, words: &str) -> Live {
    let live = start(folder, &format!("{SCOREBOARD} --style raw {words}"));
    live.wait_for(|status| status["phase"] == "running");
    live
}

fn step(live: &Live) {
    let before = live.time_ns();
    live.ask(json!({ "do": "step" })).unwrap();
    live.wait_for(|status| status["time_ns"] == before + 16_667_000);
}

#[test]
fn answers_only_with_its_token_host_and_origin() {
    let folder = Folder::new();
    let (live, other) = (running_scoreboard(&folder, ""), running_scoreboard(&folder, ""));
    let split = |live: &Live| {
        let (origin, token) = live.url.trim_end_matches('/').rsplit_once('/').unwrap();
        (origin.to_owned(), token.to_owned())
    };
    let ((origin, token), (_, others_token)) = (split(&live), split(&other));
    assert!(token.len() == 32 && token != others_token);

    let code = |path: &str, (header, value): (&str, &str)| {
        let request = live.agent.post(format!("{origin}/{path}")).header(header, value);
        request.send(r#"{"do": "pause"}"#).unwrap().status().as_u16()
    };
    let (command, own) = (format!("{token}/command"), ("Origin", origin.as_str()));
    assert_eq!(code("command", own), 403);
    assert_eq!(code(&format!("{others_token}/command"), own), 403);
    assert_eq!(code(&command, ("Host", "pinframe.invalid")), 403);
    assert_eq!(code(&command, ("Origin", "http://pinframe.invalid")), 403);
    assert_eq!(code(&command, ("Origin", "null")), 403);
    assert_eq!(live.status()["phase"], "running");
    assert_eq!(code(&command, own), 200);
    assert_eq!(live.status()["phase"], "paused");
}

#[test]
fn a_wrong_command_is_refused_and_the_run_goes_on() {
    let folder = Folder::new();
    let live = running_scoreboard(&folder, "");
    let set = |port, value| json!({ "do": "set", "port": port, "value": value });
    for (command, refusal) in [
        (json!({ "do": "dance" }), "unknown variant"),
        (json!({ "do": "key", "device": 0, "key": 9, "pressed": true }), "9"),
        (json!({ "do": "save", "name": " ", "run": 1 }), "name"),
        (set("scor", "1"), "its inputs are"),
        (set("clk", "1"), "is the clock"),
        (set("score", "0x100000000"), "needs 33 bits"),
        (set("score", "4'hFF"), "does not fit in its own size"),
        (json!({ "do": "key", "device": 1, "key": 1, "pressed": true }), "no device 1"),
        (json!({ "do": "send", "device": 0, "form": "text", "content": "a" }), "sends nothing"),
        (set("score", "1@2ms"), "write the value as"),
    ] {
        let answer = live.ask(command).unwrap_err();
        assert!(answer.contains(refusal), "{answer}");
    }
    live.ask(json!({ "do": "key", "device": 0, "key": 1, "pressed": false })).unwrap();
    let before = live.time_ns();
    live.wait_for(|status| status["time_ns"].as_u64() > Some(before));
    assert!(live.interrupt().success());
    assert_eq!(folder.files(), [""; 0]);
}

#[test]
fn tabs_that_never_read_hold_nothing_up() {
    let folder = Folder::new();
    let live = running_scoreboard(&folder, "");
    let (host, root) = live.url.trim_start_matches("http://").split_once('/').unwrap();
    let request = format!("GET /{root}picture?after=0 HTTP/1.1\r\nHost: {host}\r\n\r\n");
    let stalled_tab = |_| {
        let mut tab = TcpStream::connect(host).unwrap();
        tab.write_all(request.repeat(100).as_bytes()).unwrap();
        tab
    };
    let _tabs: Vec<_> = (0..8).map(stalled_tab).collect();
    let shown = super::client::eventually(|| live.next_picture(0).ok_or("no picture".to_owned()));
    live.ask(json!({ "do": "set", "port": "score", "value": "7" })).unwrap();
    live.wait_for(|status| status["reports"][0]["state"]["text"] == "00000007");
    super::client::eventually(|| live.next_picture(shown).ok_or("the same picture".to_owned()));
}

#[test]
fn what_is_done_while_paused_replays_with_the_command_lines_own_inputs() {
    let folder = Folder::new();
    folder.write("pinframe.toml", "[defaults]\nexpect-state = ['text=other']\nlog = true");
    let live = running_scoreboard(&folder, "--set score=1 --press 8@0..1000s --for 1ms");
    let key = |key, pressed| {
        live.ask(json!({ "do": "key", "device": 0, "key": key, "pressed": pressed }))
    };
    let save = |name| live.save(name);
    live.ask(json!({ "do": "pause" })).unwrap();
    // A click that takes no simulated time, and a key that the command line holds anyway.
    for (number, pressed) in [(2, true), (2, false), (8, true), (8, false), (3, true)] {
        key(number, pressed).unwrap();
    }
    live.ask(json!({ "do": "set", "port": "score[7:4]", "value": "0xA" })).unwrap();
    let shows = |leds: [u8; 8]| {
        let leds = json!(leds.map(|lit| lit == 1));
        let state = |status: &Value| status["reports"][0]["state"].clone();
        live.wait_for(|status| {
            state(status)["leds"] == leds && state(status)["text"] == "000000A1"
        });
    };
    step(&live);
    shows([0, 1, 1, 0, 0, 0, 0, 1]);
    save("in a \"click\"").unwrap();
    (0..3).for_each(|_| step(&live));
    shows([0, 0, 1, 0, 0, 0, 0, 1]);
    save("after it").unwrap();
    assert!(save("after it").unwrap_err().contains("choose another name"));

    assert!(folder.picture("fixtures/in-a-click.png") != folder.picture("fixtures/after-it.png"));
    folder.run("test").exits(0).prints("2 passed");
}

#[test]
fn a_saved_test_holds_the_brightness_and_joins_the_projects_own_file() {
    let folder = Folder::new();
    let tests = "[[test]]\r\nname = 'old'\r\ndesign = 'dlg2416'\r\nexpect = 'fixtures/new.png'\r\n";
    folder.write("pinframe.toml", tests);
    for file in ["scoreboard.sv", "font.hex"] {
        folder.write(
            &format!("fpga/{file}"),
            fs::read(format!("examples/scoreboard/rtl/{file}")).unwrap(),
        );
    }
    let words =
        "sim scoreboard.sv --device led-and-key --clock clk=12MHz --reset rst_n=0 --style raw";
    let mut command = Command::new(env!("CARGO_BIN_EXE_pinframe"));
    let live = Live::start(command.args(words.split(' ')).current_dir(folder.path("fpga")));
    live.wait_for(|status| status["time_ns"].as_u64() > Some(2_000_000));
    let added = live.save("new").unwrap();
    assert!(added.contains("brightness=") && added.contains("fixtures/new-2.png"), "{added}");
    let text = fs::read_to_string(folder.path("pinframe.toml")).unwrap();
    assert_eq!(text, format!("{tests}\r\n{}", added.replace('\n', "\r\n")));
    folder.run("test new").exits(0);
}

#[rstest]
#[case::dark("--set dark=1", "is dark")]
#[case::owed_to_the_seed("--seed 9", "depends on the seed")]
fn a_worthless_picture_is_not_saved(#[case] words: &str, #[case] refusal: &str) {
    let folder = Folder::new();
    let live =
        start(&folder, &format!("sim {UNRESET} --device led-and-key --clock clk=12MHz {words}"));
    live.wait_for(|status| status["time_ns"].as_u64() > Some(2_000_000));
    let answer = live.save("it").unwrap_err();
    assert!(answer.contains(refusal), "{answer}");
    assert_eq!(folder.files(), [""; 0]);
}

#[test]
fn findings_appear_while_it_runs() {
    let folder = Folder::new();
    let live = start(&folder, &format!("{SCOREBOARD} --style raw").replace("12MHz", "48MHz"));
    live.wait_for(|status| status["reports"][0]["findings"].to_string().contains("tm1638.PWCLK"));
}

#[test]
fn what_no_edit_can_mend_is_refused_at_once() {
    let folder = Folder::new();
    folder.run(&format!("{SCOREBOARD} --live --option colour=red")).refuses("has no option");
    folder.run(&format!("{SCOREBOARD} --live --allow nothing")).refuses("matches no rule");
}
