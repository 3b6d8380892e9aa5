//! `pinframe list` and `pinframe completions`.

use std::process::{Command, Stdio};

use pinframe::device;
use rstest::rstest;

use super::Folder;

#[test]
fn lists_every_device_with_its_pins_and_rules() {
    let listed = Folder::new().run("list");
    listed
        .exits(0)
        .prints("pins: cs sck mosi dc [res] [vccen] [pmoden]")
        .prints("--option swapped=");
    for spec in device::all().iter().map(|device| device.spec()) {
        spec.rules().fold(listed.prints(spec.name), |listed, rule| listed.prints(rule.name));
    }
}

#[test]
fn lists_as_json() {
    let json = Folder::new().run("list --json").exits(0).json();
    let board = &json["devices"][1];
    assert_eq!((&board["name"], &board["pins"][0]["name"]), (&"led-and-key".into(), &"stb".into()));
    let rule =
        board["rules"].as_array().unwrap().iter().find(|rule| rule["name"] == "tm1638.PWCLK");
    assert_eq!(rule.unwrap()["limit"], "at least 400 ns");
}

#[rstest]
fn writes_completions(#[values("bash", "zsh", "fish")] shell: &str) {
    Folder::new().run(&format!("completions {shell}")).exits(0).prints("deny-warnings");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_pinframe"));
    let output = command.arg("list").stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn lists_one_device_alone() {
    let folder = Folder::new();
    folder
        .run("list uart")
        .exits(0)
        .prints("uart.stop-bit")
        .prints("--option baud")
        .does_not_print("tm1638");
    folder.run("list usart").refuses("there is no device");
}
