//! The script of the GitHub Action, in the surroundings that a runner gives it.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::{Folder, Outcome};

/// Stands for `cargo install … --root ROOT`, which would take minutes.
const CARGO: &str = concat!(
    "#!/bin/sh\necho installing\nmkdir -p \"$6/bin\"\nln -s '",
    env!("CARGO_BIN_EXE_pinframe"),
    "' \"$6/bin\"\n"
);

#[test]
fn the_action_installs_once_and_runs_the_examples_tests() {
    let folder = Folder::new();
    for file in ["pinframe.toml", "rtl/scoreboard.sv", "rtl/font.hex", "tests/coffee.png"] {
        let content = fs::read(format!("examples/scoreboard/{file}")).unwrap();
        folder.write(&format!("my fpga/{file}"), content);
    }
    folder.write("bin/cargo", CARGO);
    fs::set_permissions(folder.path("bin/cargo"), fs::Permissions::from_mode(0o755)).unwrap();
    let step = |name: &str, filter: &str| {
        let path = format!("{}:{}", folder.path("bin").display(), std::env::var("PATH").unwrap());
        let mut command = folder.program("sh");
        command.arg(std::path::absolute("scripts/action").unwrap()).arg(name).env("PATH", path);
        command.env("RUNNER_TEMP", folder.path("")).env("GITHUB_OUTPUT", "outputs");
        command.env("GITHUB_STEP_SUMMARY", folder.path("summary")).env("TESTS_FILTER", filter);
        command.env("RESULTS", "my fpga/pinframe-results").env("ARTIFACT_URL", "the-artifact");
        Outcome::of(command.env("TESTS_FILE", "my fpga/pinframe.toml"))
    };
    let read = |name: &str| fs::read_to_string(folder.path(name)).unwrap();

    step("key", "").exits(0);
    step("install", "").exits(0).prints("installing");
    step("install", "").exits(0).does_not_print("installing");
    step("test", "").exits(0).prints("1 passed");
    let outputs = read("outputs");
    assert!(outputs.starts_with("key=") && outputs.ends_with("/my fpga/pinframe-results\n"));
    step("test", "$(true)").exits(2).prints("has \"$(true)\" in its name");

    folder.write("my fpga/rtl/font.hex", "06 ".repeat(16));
    step("test", "score").exits(1);
    assert!(read("summary").contains("\n    FAILED   shows the score"));
    assert!(read("my fpga/pinframe-results/junit.xml").contains("failures=\"1\""));
    // It is in the folder that the Action uploads.
    let results = folder.path("my fpga/pinframe-results/shows-the-score-and-the-pressed-key");
    assert!(results.join("trace.fst").is_file());

    step("pictures", "").exits(0);
    let summary = read("summary");
    assert!(summary.contains("](the-artifact)\n"));
    // The faulty font makes every digit a 1.
    assert!(summary.contains("\n    ⠀⠀⠀⡃⠀⠀⠀⠀⡃⠀⠀⠀⠀⡃⠀⠀⠀⠀⡃⠀⠀⠀⠀⡃⠀⠀⠀⠀⡃⠀⠀⠀⠀⡃⠀⠀⠀⠀⡃⠀\n"), "{summary}");
    assert!(summary.contains("\n    shows-the-score-and-the-pressed-key/picture.png\n    ⠀"));
}

#[test]
fn the_manual_shows_the_examples_file() {
    let file = fs::read_to_string("examples/scoreboard/pinframe.toml").unwrap();
    assert!(fs::read_to_string("docs/testing.md").unwrap().contains(&file));
}
