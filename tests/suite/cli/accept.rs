//! `pinframe test` loses no file, and `--accept` makes no worthless fixture.

use std::fs;

use rstest::rstest;

use super::Folder;
use super::test::{accept, with_tests};

#[rstest]
fn tests_that_share_an_output_each_get_their_own_picture(
    #[values("out/", "out.png", "/dev/null")] output: &str,
) {
    let test = |name, at| {
        format!(
            "[[test]]\nname = '{name}'\nat = '{at}'\noutput = '{output}'\nexpect = '{name}.png'\n"
        )
    };
    let folder = with_tests(&(test("early", "3ms") + &test("late", "6.05ms")));
    accept(&folder, "").exits(0).prints("2 accepted");
    assert!(folder.picture("early.png") == folder.picture("help.png"));
    assert!(folder.picture("late.png") == folder.picture("1elp.png"));
    if let Some(stem) = output.strip_suffix("png").or(output.ends_with('/').then_some(output)) {
        assert!(folder.picture(&format!("{stem}early.png")) == folder.picture("help.png"));
    }
}

#[test]
fn a_fixture_that_is_another_tests_input_is_kept() {
    let folder = with_tests(
        "[[test]]\nname = 'checks'\nexpect = './help.png'\n\
         [[test]]\nname = 'shows'\ndesign = 'mn15439a'\nimage = 'help.png'\n",
    );
    let before = folder.picture("help.png");
    accept(&folder, "checks").exits(1).prints("not accepted: ./help.png is also an input");
    assert!(folder.picture("help.png") == before);
}

#[rstest]
#[case::capture("--junit story.vcd", "")]
#[case::fixture("--junit help.png", "")]
#[case::the_file("--junit new/../pinframe.toml", "")]
#[case::a_picture("--junit out.png", "output = 'out.png'")]
#[case::another_tests_fixture("b", "output = 'help.png'")]
#[case::another_tests_capture("b", "capture = 'other.vcd'\nvcd = 'story.vcd'")]
fn nothing_runs_if_something_would_be_overwritten(#[case] words: &str, #[case] keys: &str) {
    let folder = with_tests(&format!(
        "[[test]]\nname = 'a'\nexpect = 'help.png'\n[[test]]\nname = 'b'\n{keys}"
    ));
    let before = folder.files();
    folder.run(&format!("test {words}")).refuses("would overwrite");
    assert_eq!(folder.files(), before);
}

#[test]
fn an_input_among_the_results_is_not_cleared_away() {
    let folder = with_tests("[[test]]\nname = 'a'\ncapture = 'pinframe-results/a/pins.vcd'\n");
    folder.write("pinframe-results/a/pins.vcd", "kept");
    folder.run("test").refuses("pinframe.toml:6: this test clears pinframe-results/a");
    assert_eq!(fs::read(folder.path("pinframe-results/a/pins.vcd")).unwrap(), b"kept");
}

#[test]
fn the_tests_that_share_a_fixture_are_heard_even_if_they_were_not_chosen() {
    let folder = with_tests(
        "[[test]]\nname = 'late'\nexpect = 'help.png'\n[[test]]\nname = 'early'\nexpect = 'help.png@3ms'\n\
         [[test]]\nname = 'one'\nexpect = 'new.png'\n[[test]]\nname = 'two'\nexpect = 'new.png'\n",
    );
    let before = folder.picture("help.png");
    accept(&folder, "late").exits(1).prints("\"early\" needs another picture in help.png");
    assert!(folder.picture("help.png") == before);
    accept(&folder, "one").exits(0).prints("\"two\" expects it too").prints("\n1 accepted\n");
}

#[test]
fn darkness_is_accepted_only_if_the_test_says_so() {
    let test = "[[test]]\nname = 'start'\nexpect = 'start.png@1ms'\n";
    let folder = with_tests(test);
    accept(&folder, "").exits(1).prints("not accepted: the display is dark");
    assert!(!folder.path("start.png").exists());
    let folder = with_tests(&format!("{test}allow = '*.never-lit'\n"));
    accept(&folder, "").exits(0);
    assert!(folder.picture("start.png").is_black());
}

#[test]
fn a_picture_that_is_owed_to_the_seed_is_not_accepted() {
    let folder = Folder::new();
    folder.write(
        "pinframe.toml",
        "[defaults]\nfiles = 'tests/suite/cli/unreset.sv'\ninclude = 'examples/scoreboard/rtl'\n\
         device = 'led-and-key'\nclock = 'clk=12MHz'\nfor = '1ms'\nstyle = 'raw'\n\
         [[test]]\nname = 'fixed'\nseed = 9\nexpect = 'fixed.png'\n\
         [[test]]\nname = 'any'\nseed = 'random'\nexpect = 'any.png'\n\
         [[test]]\nname = 'zero'\nseed = 0\nexpect = 'zero.png'\n\
         [[test]]\nname = 'reset'\nseed = 9\nfiles = 'examples/scoreboard/rtl'\nreset = 'rst_n=0'\nexpect = 'reset.png'\n",
    );
    accept(&folder, "").exits(1).prints("depends on the seed").prints("2 accepted, 2 failed");
    assert_eq!(folder.files(), ["pinframe-results", "pinframe.toml", "reset.png", "zero.png"]);
}
