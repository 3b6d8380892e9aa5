//! `pinframe test`.

use std::fs;

use rstest::rstest;

use super::decode::{Bus, DISPLAY_ON, HELP, WRITE_MODE};
use super::expect::story;
use super::{Folder, Outcome};

const DEFAULTS: &str =
    "[defaults]\ncapture = 'story.vcd'\ndevice = 'led-and-key'\nstyle = 'raw'\n\n";

pub(super) fn with_tests(tests: &str) -> Folder {
    let folder = story();
    folder.write("pinframe.toml", format!("{DEFAULTS}{tests}"));
    folder
}

pub(super) fn accept(folder: &Folder, filter: &str) -> Outcome {
    Outcome::of(folder.command(&format!("test --accept {filter}")).env_remove("CI"))
}

#[test]
fn runs_captures_and_rtl_with_paths_that_count_from_the_file() {
    let folder = with_tests(
        r#"
        [[test]]
        name = "says help"
        expect = ["help.png@3ms", "1elp.png"]

        [[test]]
        name = "shows the score"
        files = ["examples/scoreboard/rtl/scoreboard.sv"]
        top = "scoreboard"
        clock = ["clk=12MHz"]
        reset = "rst_n=0"
        set = { score = 0xC0FFEE }
        for = "2ms"
        deny-warnings = true
        expect-state = ["text=00C0FFEE@1ms..2ms"]
        "#,
    );
    folder.write("deep/er/file", "");
    let run = Outcome::of(folder.command("test").current_dir(folder.path("deep/er")));
    let lines: Vec<_> = run.exits(0).stdout.lines().map(|line| line.split(" (").next()).collect();
    let expected = ["passed   says help", "passed   shows the score", "", "2 passed"];
    assert_eq!(lines, expected.map(Some));
    folder.run("test help").exits(0).prints("1 passed");
    folder.run("test nothing").refuses(r#"there are "says help", "shows the score""#);
}

#[test]
fn a_failure_gives_its_cause_its_files_and_the_command_that_accepts_it() {
    let folder = with_tests(
        "[[test]]\nname = \"it's <wrong>\"\nexpect = ['help.png']\n\
         [[test]]\nname = 'right'\nexpect = ['1elp.png']\n",
    );
    let run = folder.run("test --junit out/junit.xml");
    run.exits(1)
        .prints(") at pinframe.toml:6\n    not the expected picture: ")
        .prints("difference: pinframe-results/it-s-wrong/picture.diff.png")
        .prints("waveform: story.vcd")
        .prints("1 passed, 1 failed");
    let junit = fs::read_to_string(folder.path("out/junit.xml")).unwrap();
    for part in [
        r#"tests="2""#,
        r#"failures="1""#,
        r#"errors="0""#,
        "it&apos;s &lt;wrong&gt;",
        "<failure message",
    ] {
        assert!(junit.contains(part), "{junit}");
    }

    let command = run.stdout.lines().find_map(|line| line.split("is right: ").nth(1)).unwrap();
    let shell = |ci| Outcome::of(folder.program("sh").args(["-c", command]).env("CI", ci));
    let untouched = || fs::metadata(folder.path("1elp.png")).unwrap().modified().unwrap();
    let before = untouched();
    shell("true").refuses("CI is set");
    folder.run("test").exits(1);
    shell("").exits(0).prints("wrote: help.png");
    accept(&folder, "").exits(0).prints("2 passed");
    assert_eq!(untouched(), before);
}

#[test]
fn a_failed_simulation_leaves_a_waveform_that_decodes_to_the_same_fault() {
    let folder = Folder::new();
    folder.write(
        "pinframe.toml",
        "[[test]]\nname = 'too fast'\nfiles = 'examples/scoreboard/rtl/scoreboard.sv'\n\
         top = 'scoreboard'\ndevice = 'led-and-key'\nclock = 'clk=48MHz'\nreset = 'rst_n=0'\n\
         for = '1ms'\nstyle = 'raw'\nexpect = 'new.png'\n",
    );
    accept(&folder, "").exits(1).prints("tm1638.PWCLK").prints("not accepted");
    assert!(!folder.path("new.png").exists());
    let decode = "decode pinframe-results/too-fast/pins.vcd --device led-and-key --style raw";
    folder.run(decode).exits(1).prints("tm1638.PWCLK");
}

#[test]
fn accepts_a_new_fixture_only_if_that_makes_its_tests_pass() {
    let folder = with_tests(
        "[[test]]\nname = 'new'\nexpect = ['fixtures/new.png@3ms..4ms']\n\
         [[test]]\nname = 'flickers'\nexpect = ['flicker.png@3ms..5ms']\n\
         [[test]]\nname = 'dark'\nat = '2ms'\nexpect = ['never.png']\n\
         [[test]]\nname = 'shares 1'\nexpect = ['help.png@3ms']\n\
         [[test]]\nname = 'shares 2'\nexpect = ['help.png']\n",
    );
    let help = folder.picture("help.png");
    folder.run("test new").exits(1).prints("there is no fixtures/new.png yet");
    accept(&folder, "")
        .exits(1)
        .prints("\"shares 1\" needs another picture in help.png")
        .prints("1 passed, 1 accepted, 3 failed");
    assert!(folder.picture("fixtures/new.png") == help && folder.picture("help.png") == help);
    assert!(!folder.path("flicker.png").exists() && !folder.path("never.png").exists());
}

#[test]
fn a_test_that_cannot_run_is_an_error_and_the_others_still_run() {
    let folder =
        with_tests("[[test]]\nname = 'lost'\ncapture = 'none.vcd'\n[[test]]\nname = 'fine'\n");
    let run = folder.run("test --junit junit.xml");
    assert!(fs::read_to_string(folder.path("junit.xml")).unwrap().contains(r#"type="Io""#));
    run.exits(2).prints("cannot read none.vcd").prints("1 passed, 1 could not run");
    assert!(run.stderr.contains("pinframe.toml:6"), "{run:?}");
}

#[rstest]
#[case::syntax("[[test]]\nname = 'a\n", ":7: ")]
#[case::unknown_key("[[test]]\nname = 'a'\nexpects = []\n", ":8: `expects` is not a key")]
#[case::key_of_sim("[[test]]\nname = 'a'\nfor = '1ms'\n", ":8: `for` is not a key")]
#[case::unknown_table("[[tests]]\nname = 'a'\n", ":6: `tests` cannot stand here")]
#[case::no_name("[[test]]\nat = '1ms'\n", ":6: a test needs a name")]
#[case::same_name("[[test]]\nname = 'a'\n[[test]]\nname = 'a'\n", ":9: the test on line 6")]
#[case::bad_value("[[test]]\nname = 'a'\n\nat = 5\n", ":9: invalid value '5'")]
#[case::bad_span("[[test]]\nname = 'a'\nexpect = ['a.png@5']\n", ":8: in a.png@5")]
#[case::quoted_switch("[[test]]\nname = 'a'\nrunning = 'no'\n", ":8: `running` is true or false")]
#[case::missing_key("[[test]]\nname = 'a'\ndevice = false\n", ":6: this test needs `device`")]
#[case::no_test("", " has no test")]
fn a_mistake_in_the_file_is_an_error_with_its_line(#[case] tests: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.write("pinframe.toml", format!("{DEFAULTS}{tests}"));
    folder.run("test").refuses(&format!("pinframe.toml{message}"));
}

#[test]
fn a_passing_test_shows_its_warnings() {
    let folder = Folder::new();
    let test =
        "[[test]]\nname = 'warns'\ncapture = 'bus.vcd'\ndevice = 'led-and-key'\nstyle = 'raw'\n";
    folder.write("bus.vcd", Bus::sending(&[WRITE_MODE, &HELP[..3], DISPLAY_ON], 1000).vcd());
    let run = folder.write("pinframe.toml", test).run("test --junit junit.xml");
    run.exits(0).prints("\n    warning tm1638.").prints("1 passed (1 with warnings)");
    let junit = fs::read_to_string(folder.path("junit.xml")).unwrap();
    assert!(
        junit.contains("<system-out>warning tm1638.") && !junit.contains("<failure"),
        "{junit}"
    );
}

#[test]
fn only_the_start_and_the_end_of_what_a_design_prints_are_kept() {
    let folder = Folder::new();
    folder.write(
        "talker.v",
        "module talker(input clk, output reg [15:0] count = 0);\n\
         always @(posedge clk) begin count <= count + 1; $display(\"line %0d of many.\\001\\357\\277\\276\", count); end\nendmodule\n",
    );
    folder.write(
        "pinframe.toml",
        "[[test]]\nname = 'talks'\nfiles = 'talker.v'\nclock = 'clk=1MHz'\nfor = '50ms'\nexpect-port = 'count=50000'\n",
    );
    folder.run("test --junit junit.xml").exits(0);
    let junit = fs::read_to_string(folder.path("junit.xml")).unwrap();
    assert!(!junit.contains(['\u{1}', '\u{FFFE}']), "XML cannot hold these");
    assert!(junit.len() < 70_000, "{} bytes", junit.len());
    assert!(
        ["line 0 of", "bytes are left out", "line 49999 of"].iter().all(|it| junit.contains(it))
    );

    // `true` has ended, and so closed the pipe, long before the design has been built.
    let script = "{ \"$0\" sim talker.v --clock clk=1MHz --for 50ms --expect-port count=50000 2>&1 >report; \
                  echo $? >status; } | true";
    Outcome::of(folder.program("sh").args(["-c", script, env!("CARGO_BIN_EXE_pinframe")])).exits(0);
    assert_eq!(fs::read_to_string(folder.path("status")).unwrap(), "0\n");
}
