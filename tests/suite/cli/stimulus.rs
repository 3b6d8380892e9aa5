//! `pinframe sim` with testbenches, timed inputs, and the choice of the power-on state.

use rstest::rstest;

use super::{Folder, Outcome};

const BOARD: &str = "sim tests/rtl/board.v --top board --device pmod-oledrgb --style raw --allow * \
                     --clock clk=1MHz --pin cs=JB[0]";

fn without_seed(words: &str) -> Outcome {
    Outcome::of(Folder::new().command(words).env_remove("PINFRAME_SEED"))
}

#[test]
fn a_testbench_needs_no_clock_and_no_length() {
    let run = Folder::new().run(
        "sim tests/rtl/testbench.sv -I examples/scoreboard/rtl --top testbench --device led-and-key \
         --style raw --press 1@6ms..20ms --json --deny-warnings --seed 0",
    );
    assert_eq!(run.exits(0).json()["state"]["text"], "00C0FFEE");
    assert_eq!(run.stderr, "0 ns: score 00000000\n5000000 ns: score 00c0ffee\n");
}

#[test]
fn inputs_move_at_their_times() {
    let words = format!("{BOARD} --clock aux_clk=3MHz --reset KEY[3]=0 --set sockets[0]=1@1ms");
    Folder::new().run(&format!("{words} --for 900us")).exits(1).prints("no-traffic");
    Folder::new().run(&format!("{words} --for 1100us")).exits(0);
}

#[rstest]
#[case::time("--for 1ms --set sw=1@soon", "\"soon\" is not a time")]
#[case::span("--for 1ms --press 3@10ms", "such as 3@10ms..20ms")]
fn a_wrong_time_is_refused(#[case] words: &str, #[case] message: &str) {
    Folder::new().run(&format!("{BOARD} {words}")).refuses(message);
}

#[rstest]
fn a_design_starts_at_zero_unless_a_seed_is_asked_for(
    #[values("--set KEY=8", "--reset KEY[3]=0")] reset: &str,
) {
    let words = format!("{BOARD} --for 100us --set sockets=1 --set needs_zeros=1 {reset}");
    without_seed(&words).exits(0).prints("start at zero, as on an FPGA");
    without_seed(&format!("{words} --seed 1")).exits(1);
    let seed_of = |outcome: Outcome| outcome.exits(1).json()["seed"].as_u64().unwrap();
    let random = format!("{words} --seed random --json");
    assert_ne!(seed_of(without_seed(&random)), seed_of(without_seed(&random)));
    for words in [format!("{words} --json"), random] {
        assert_eq!(
            seed_of(Outcome::of(Folder::new().command(&words).env("PINFRAME_SEED", "5"))),
            5
        );
    }
}

#[test]
fn a_failed_run_says_whether_it_would_pass_from_zero() {
    let words = format!("{BOARD} --for 100us --reset KEY[3]=0 --set needs_zeros=1 --seed 1");
    let report = without_seed(&format!("{words} --set sockets=1 --json")).exits(1).json();
    let findings = report["findings"].as_array().unwrap();
    assert!(
        findings[0]["message"].as_str().unwrap().contains("would pass if registers"),
        "{report}"
    );
    assert!(report.get("cured").is_none());
    without_seed(&words).exits(1).does_not_print("would pass");
}

/// These macros change the layout of libstdc++'s strings and vectors, as another `-stdlib` would.
#[test]
fn a_design_may_be_built_with_another_standard_library() {
    let folder = Folder::new();
    let mut command = folder.command(
        "sim tests/rtl/endings.sv --top endings --device led-and-key --clock clk=10MHz --for 1ms --set how=2",
    );
    command.env("CXXFLAGS", "-O0 -D_GLIBCXX_USE_CXX11_ABI=0 -D_GLIBCXX_DEBUG");
    Outcome::of(&mut command).refuses("out of cheese");
}

#[test]
#[ignore = "needs clang++; make test runs it"]
fn a_design_may_be_built_with_clang() {
    let folder = Folder::new();
    let mut command = folder.command(
        "sim tests/rtl/endings.sv --top endings --device led-and-key --clock clk=10MHz --for 1ms --set how=2",
    );
    Outcome::of(command.env("CXX", "clang++").env("CXXFLAGS", "-O0")).refuses("out of cheese");
}
