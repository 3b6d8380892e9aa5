//! The fields of the errors that a program may act on.

use std::ops::ControlFlow;

use pinframe::Error;
use pinframe::capture::Capture;

use super::{BOARD, CSV, pins};

fn error_of(file: &str) -> Error {
    let bytes = std::io::Cursor::new(file.to_owned());
    let capture = Capture::builder(pins(BOARD)).open_reader("table", bytes);
    capture.and_then(|capture| capture.read(|_, _| Ok(ControlFlow::Continue(())))).unwrap_err()
}

#[test]
fn unmatched_pins_are_listed() {
    let file = CSV.replace("stb,clk,dio", "stb,sck,sclk");
    let Error::UnmatchedPins { missing, ambiguous, .. } = error_of(&file) else {
        panic!("{}", error_of(&file));
    };
    assert_eq!(missing, ["dio"]);
    assert_eq!(ambiguous, [("clk", vec!["sck".to_owned(), "sclk".to_owned()])]);
}

#[test]
fn each_fault_of_a_file_has_its_variant() {
    let [damaged, no_unit, no_rate, foreign] = [
        CSV.replace("7,0,0,0", "7,0,?,0"),
        CSV.replace("Time [s]", "Time"),
        CSV.replace("Time [s]", "Sample"),
        "hello\n".to_owned(),
    ];
    assert!(matches!(error_of(&damaged), Error::DamagedFile { line: Some(4), .. }));
    assert!(matches!(error_of(&no_unit), Error::MissingTimeUnit { .. }));
    assert!(matches!(error_of(&no_rate), Error::MissingSampleRate { .. }));
    assert!(matches!(error_of(&foreign), Error::UnsupportedFormat { .. }));
}
