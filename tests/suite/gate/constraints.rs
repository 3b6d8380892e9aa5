//! Constraints against ports, and the library's parts for a gate of one's own.

use pinframe::check::{Halt, Logic, PinConstraints, Synthesis};
use pinframe::sim::Source;
use rstest::rstest;

use crate::cli::Folder;

/// As Yosys writes a top with the ports `a_p`, `a_n` and `key[1:0]`.
const TOP: &str = r#"{"modules": {"top": {"attributes": {}, "cells": {}, "netnames": {}, "ports": {
    "a_p": {"direction": "output", "bits": [2]},
    "a_n": {"direction": "output", "bits": [3]},
    "key": {"direction": "input", "bits": [4, 5]}}}}}"#;
const PCF: &str = "set_io a_p 1\nset_io a_n 2\nset_io key[0] 3\nset_io -pullup yes key[1] 4\n";

fn read(file: &str, text: &str) -> PinConstraints {
    let folder = Folder::new();
    folder.write("top.json", TOP).write(file, text);
    PinConstraints::read(&folder.path(file), &Logic::read(folder.path("top.json")).unwrap())
        .unwrap()
}

#[rstest]
#[case("a.pcf", PCF, "-PULLUP")]
#[case(
    "a.LPF",
    "locate comp \"a_p\" site \"1\"; LOCATE COMP \"a_n\" SITE \"2\"; // both\r\n# LOCATE COMP \"x\" SITE \"2\";\r\n\
     LOCATE COMP \"key[0]\" SITE \"3\";\r\nLOCATE COMP \"key[1]\"\r\n SITE \"4\";\r\nIOBUF PORT \"key[1]\" PULLMODE = UP;",
    "PULLMODE"
)]
#[case(
    "a.cst",
    "IO_LOC \"a_p\" 1, 2;\nIO_LOC \"key[0]\" 3;\nIO_LOC \"key[1]\" 4;\nIO_PORT \"key[1]\" PULL_MODE=UP;",
    "PULL_MODE"
)]
#[case(
    "a.ucf",
    "NET \"a_p\" LOC = 1;\nNET a_n LOC=2;\nNET \"key<0>\" LOC = \"3\";\nNET \"key<1>\" PULLUP | LOC = 4;\nNET inner TNM_NET = x;",
    "PULLUP"
)]
#[case::odd_words_before_the_pin(
    "a.ucf",
    "NET a_p LOC = 1\nNET a_n LOC = 2;\nNET \"key<0>\" LOC = 3;\nNET \"key<1>\" FAST | LOC = 4;",
    "FAST"
)]
#[case::an_option_first(
    "a.pcf",
    "set_io a_p 1\nset_io -nowarn a_n 2\nset_io key[0] 3\nset_io -io_std SB_LVCMOS key[1] 4",
    "-IO_STD"
)]
#[case(
    "a.xdc",
    "set_property LOC 1 [get_ports a_p]\nset_property -dict {PACKAGE_PIN 2 DRIVE 4} [get_ports {a_n}]\n\
     set_property PACKAGE_PIN 3 [get_ports key[0]]\nset_property PACKAGE_PIN 4 [get_ports {key[1]}]\n\
     set_property PULLUP true [get_ports {key[*]}]\nset_property CFGBVS VCCO [current_design]",
    "PULLUP"
)]
fn each_vendors_syntax_is_read(#[case] file: &str, #[case] text: &str, #[case] property: &str) {
    let found = read(file, text);
    assert!(found.hazards.is_empty(), "{:?}", found.hazards);
    let pins = ["a_p", "a_n", "key[0]", "key[1]"].map(|bit| found.ports[bit].pin.as_deref());
    assert_eq!(pins, ["1", "2", "3", "4"].map(Some));
    assert_eq!(Vec::from_iter(found.ports["key[1]"].properties.keys()), [property]);
    assert!(found.ports["a_p"].properties.is_empty());
}

#[rstest]
#[case("set_io a_p 9", "a_p is on pin 1 and on pin 9")]
#[case("set_io led[0] 5\nset_io -nowarn spare 6", "the top has no port led[0]")]
fn a_line_too_many_is_named(#[case] lines: &str, #[case] message: &str) {
    let hazards = read("a.pcf", &format!("{PCF}{lines}")).hazards;
    assert!(matches!(&hazards[..], [one] if one.message.starts_with(message)), "{hazards:?}");
    assert!(hazards[0].place.as_ref().unwrap().ends_with("a.pcf:5"));
}

#[test]
fn a_file_for_the_whole_board_hides_no_misspelt_name() {
    let place = |(pin, port)| format!("LOCATE COMP \"{port}\" SITE \"{pin}\";\n");
    let ports = ["a_p", "a_n", "key[0]", "key[1]", "b", "c", "d", "e", "f"];
    let board = String::from_iter(ports.into_iter().enumerate().map(place));
    let messages = |text: &str| {
        Vec::from_iter(read("a.lpf", text).hazards.into_iter().map(|hazard| hazard.message))
    };
    let spare = messages(&board);
    assert!(
        matches!(&spare[..], [one] if one.contains("5 ports that have pins: b, c, d, e, f")),
        "{spare:?}"
    );
    assert!(messages(&board.replace("a_n", "an"))[0].starts_with("a_n has no pin"));
    assert!(messages(&(board + "IOBUF PORT \"kye\" PULLMODE=UP;"))[1].contains("no port kye"));
}

#[test]
#[ignore = "needs yosys; make test runs it"]
fn ones_own_commands_can_refuse_a_design() {
    let folder = Folder::new();
    folder.write(
        "top.v",
        "module top (input a, output y); wire open; assign y = a ^ open; endmodule",
    );
    let source = Source::new("top").file(folder.path("top.v"));
    let work = tempfile::tempdir().unwrap();
    let new = || Synthesis::new(&source, "ice40hx1k-tq144".parse().unwrap(), work.path()).unwrap();
    assert!(new().mapped().is_ok());
    let strict = new().around_mapping("check -assert", "");
    let Err(Halt::Refused(hazard, _)) = strict.mapped() else { panic!("it is not refused") };
    assert!(hazard.message.contains("open is used but has no driver"), "{hazard}");
}
