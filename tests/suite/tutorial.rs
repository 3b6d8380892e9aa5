//! The tutorial works as it is typed, in an empty folder.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use pinframe::Frame;

use crate::cli::Outcome;
use crate::live::client::{Live, PATIENCE};

const PINFRAME: &str = env!("CARGO_BIN_EXE_pinframe");

/// Each `sh` block of the page, with what a `text` block after it shows of its output.
fn steps(page: &str) -> Vec<(&str, &str)> {
    let mut steps = Vec::new();
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", script) => steps.push((script, "")),
            ("text", output) => steps.last_mut().unwrap().1 = output,
            (language, _) => panic!("a block of {language} would not be run"),
        }
    }
    steps
}

fn run(script: &str, output: &str, folder: &Path) {
    let programs = Path::new(PINFRAME).parent().unwrap();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    let mut shell = assert_cmd::Command::new("sh");
    shell.args(["-eu", "-c", script]).current_dir(folder).timeout(3 * PATIENCE);
    // The reader is at a desk, where fixtures can be accepted.
    let outcome = Outcome::of(shell.env("PATH", path).env_remove("CI"));
    outcome.exits(i32::from(output.contains("FAILED")));
    for piece in output.lines().flat_map(|line| line.split("[...]")) {
        outcome.prints(piece.trim());
    }
}

fn play(line: &str, folder: &Path) {
    let words = line.split_whitespace().skip(1);
    let live = Live::start(Command::new(PINFRAME).args(words).current_dir(folder));
    live.wait_for(|status| status["time_ns"].as_u64() > Some(0));
    assert!(live.interrupt().success());
}

#[test]
#[ignore = "needs yosys and nextpnr; make test runs it"]
fn every_step_does_what_the_page_says() {
    let page = fs::read_to_string("docs/tutorial.md").unwrap();
    let folder = tempfile::tempdir().unwrap();
    for (script, output) in steps(&page) {
        match script.strip_suffix(" --live\n") {
            Some(line) => play(line, folder.path()),
            None => run(script, output, folder.path()),
        }
    }

    for file in ["fault.fst", "rtl/power_on_reset.v"] {
        assert!(folder.path().join(file).exists(), "{file}");
    }
    // The text is white, and lies in the fourth row of characters.
    let kept = Frame::open(folder.path().join("hello.png")).unwrap();
    let has_text = |y: u32| (0..kept.width()).any(|x| kept.pixel(x, y) == [255; 3]);
    let rows: Vec<u32> = (0..kept.height()).filter(|&y| has_text(y)).collect();
    assert_eq!(rows, Vec::from_iter(24..32));
}
