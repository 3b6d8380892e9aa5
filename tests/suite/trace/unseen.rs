//! The runs that the user did not ask for leave no mark.

use std::fs;

use pinframe::Time;

use super::Trace;
use crate::cli::Folder;

const EFFECTS: &str = "tests/suite/trace/effects_tb.v";

#[track_caller]
fn assert_done_once(folder: &Folder) {
    let read = |name| fs::read_to_string(folder.path(name)).unwrap();
    assert_eq!(["appended.txt", "started.txt"].map(read), ["line\n"; 2]);
    let first_word = read("words.hex").lines().find(|it| !it.starts_with('@')).unwrap().to_owned();
    assert_eq!(u8::from_str_radix(&first_word, 16), read("channel.txt").trim().parse());
}

#[test]
fn trials_and_traces_repeat_nothing() {
    let folder = Folder::new();
    folder.write("flag.txt", "");
    let outcome =
        folder.run(&format!("sim {EFFECTS} --device max7219 --seed 3 --json --trace a.fst"));
    assert!(!outcome.exits(1).json().to_string().contains("true to this run only"));
    let printed = "by display\nby channel\nby output\nby error\n".to_owned()
        + &"much to hold\n".repeat(10000);
    assert!(outcome.stderr == printed, "{} lines", outcome.stderr.lines().count());
    assert_done_once(&folder);

    // The files are those of the real run, and not of the replay from zero.
    let trace = Trace::open(folder.path("a.fst"));
    let first_word = trace.number("effects_tb.words.[0]", Time::ZERO);
    assert_ne!(first_word, 0);
    assert_eq!(fs::read_to_string(folder.path("channel.txt")).unwrap(), format!("{first_word}\n"));
    assert_eq!(trace.span(), [Time::ZERO, Time::ns(460)]);
    assert_eq!(trace.changes("effects_tb.count")[4].0, Time::ns(410));
}

#[test]
fn a_failed_tests_evidence_repeats_nothing() {
    let folder = Folder::new();
    folder.write(
        "pinframe.toml",
        format!("[[test]]\nname = 'a'\nfiles = '{EFFECTS}'\ndevice = 'max7219'\n"),
    );
    folder.run("test").exits(1).prints("pins.vcd").prints("trace.fst");
    assert_done_once(&folder);
}

/// The run finds no flag.txt and writes one, which the traced model then finds.
#[test]
fn a_trace_that_strays_from_its_run_says_so() {
    let outcome = Folder::new().run(&format!("sim {EFFECTS} --device max7219 --trace a.fst"));
    outcome.prints("a.fst is true to this run only up to");
}
