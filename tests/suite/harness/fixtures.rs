//! What a failed check leaves and says, and how fixtures are accepted and seeds replayed.
//!
//! These depend on the environment, so each test starts this binary again and runs itself there.

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use pinframe::device::LedAndKey;
use pinframe::sim::{Bench, Circuit, Source};
use pinframe::{Frame, Frequency, Time};

use crate::cli::{Folder, Outcome};
use crate::support::compiled;

/// Set in the inner run: the score to show.
const SCORE: &str = "INNER_SCORE";

fn scoreboard(score: u128, clock: Frequency) -> Bench<Circuit, LedAndKey> {
    let source = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv");
    let circuit = compiled(&source).clock("clk", clock).reset_low("rst_n").hold("score", score);
    let mut bench = Bench::new(circuit, LedAndKey::new()).unwrap();
    bench.run_for(Time::ms(1)).unwrap();
    bench
}

fn inner_score() -> Option<u128> {
    env::var(SCORE).ok().map(|score| score.parse().unwrap())
}

fn test_name() -> String {
    thread::current().name().unwrap().to_owned()
}

/// Runs the calling test again, in `folder`, with only these of the variables that matter.
fn again(folder: &Folder, variables: &[(&str, &str)]) -> Outcome {
    let mut command = folder.program(env::current_exe().unwrap());
    command
        .args(["--exact", &test_name()])
        .env_remove("CI")
        .env_remove("PINFRAME_ACCEPT")
        .env_remove("PINFRAME_SEED");
    Outcome::of(command.envs(variables.iter().copied()))
}

/// Moves what a failed run left into `folder`, so that it is not taken for a true failure's.
fn take_evidence(folder: &Folder, failed: &Outcome) {
    let place = failed
        .stdout
        .split("the picture and the pins are in ")
        .nth(1)
        .unwrap()
        .lines()
        .next()
        .unwrap();
    let place = PathBuf::from(place);
    assert!(place.parent().unwrap().ends_with("pinframe/failures"), "{place:?}");
    for entry in fs::read_dir(&place).unwrap().map(Result::unwrap) {
        folder.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    fs::remove_dir_all(place).unwrap();
}

#[test]
fn a_fixture_changes_only_when_it_is_accepted() {
    if let Some(score) = inner_score() {
        return scoreboard(score, Frequency::mhz(12)).frame().assert_fixture("score.png");
    }
    let folder = Folder::new();
    let shown = |score| scoreboard(score, Frequency::mhz(12)).frame().into_frame();
    let stamp = || fs::metadata(folder.path("score.png")).and_then(|file| file.modified()).ok();

    let command = format!("PINFRAME_ACCEPT=1 cargo test -- --exact {}", test_name());
    again(&folder, &[(SCORE, "1")]).exits(101).prints("cannot read score.png").prints(&command);
    again(&folder, &[(SCORE, "1"), ("PINFRAME_ACCEPT", "1"), ("CI", "true")])
        .exits(101)
        .prints("CI is set");
    assert_eq!(stamp(), None);

    again(&folder, &[(SCORE, "1"), ("PINFRAME_ACCEPT", "1")]).exits(0).prints("1 passed");
    let accepted = stamp();
    again(&folder, &[(SCORE, "1"), ("PINFRAME_ACCEPT", "1")]).exits(0);
    take_evidence(
        &folder,
        again(&folder, &[(SCORE, "7")]).exits(101).prints("pixels differ").prints(&command),
    );
    assert!(
        stamp() == accepted && folder.picture("score.png") == shown(1),
        "the fixture was rewritten"
    );

    assert!(folder.picture("actual.png") == shown(7));
    assert!(&folder.picture("difference.png") == shown(7).compare(&shown(1)).unwrap().picture());
    folder.run("decode pins.vcd --device led-and-key --style raw --expect actual.png").exits(0);
}

#[test]
fn a_finding_fails_the_test_and_names_the_seed_that_replays_it() {
    if let Some(score) = inner_score() {
        let mut bench = Bench::bare(super::ports()).unwrap();
        println!("state {}.", bench.get("never_reset").unwrap());
        return scoreboard(score, Frequency::mhz(48)).assert_clean();
    }
    let folder = Folder::new();
    let between = |run: &Outcome, start: &str, end: char| {
        run.stdout.split(start).nth(1).unwrap().split(end).next().unwrap().to_owned()
    };
    let first = again(&folder, &[(SCORE, "1")]);
    let seed = between(
        first.exits(101).prints("tm1638.PWCLK"),
        "ports: replay this power-on state with PINFRAME_SEED=",
        '\n',
    );
    let (replayed, other) = (
        again(&folder, &[(SCORE, "1"), ("PINFRAME_SEED", &seed)]),
        again(&folder, &[(SCORE, "1")]),
    );
    assert_eq!(between(&replayed, "state ", '.'), between(&first, "state ", '.'));
    assert_ne!(between(&other, "state ", '.'), between(&first, "state ", '.'));
    take_evidence(&folder, &other);
    assert_eq!(folder.files(), ["actual.png", "pins.vcd"]);
}

#[test]
fn one_wrong_pixel_or_a_wrong_size_fails() {
    let bench = scoreboard(0, Frequency::mhz(12));
    let shown = bench.frame().into_frame();
    let (width, height) = (shown.width(), shown.height());
    let nudged = Frame::from_fn(width, height, |x, y| {
        shown.pixel(x, y).map(|level| level ^ u8::from(x + y == 0))
    });
    let cropped = Frame::from_fn(width - 1, height, |x, y| shown.pixel(x, y));
    bench.frame().assert_matches(&shown);
    for wrong in [nudged, cropped] {
        let check = std::panic::AssertUnwindSafe(|| bench.frame().assert_matches(&wrong));
        let message = *std::panic::catch_unwind(check).unwrap_err().downcast::<String>().unwrap();
        fs::remove_dir_all(Path::new(message.rsplit(" are in ").next().unwrap())).unwrap();
    }
}
