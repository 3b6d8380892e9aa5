//! Fixtures, reports and tests that a release wrote.

use std::fs;
use std::path::Path;

use pinframe::Frame;
use rstest::rstest;
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::listed;
use crate::cli::Folder;

/// The controllers' tests compare with these files, so accepting a new one must not hide a change.
#[test]
fn the_fixtures_are_unchanged() {
    for line in listed("v1/fixtures.txt") {
        let (released, file) = line.split_once("  ").unwrap();
        let digest = Sha256::digest(fs::read(file).expect(file));
        let digest: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(digest, released, "{file}");
    }
}

/// Everything in `old` is in `new`. Under the keys `may_vary`, only the type must be the same.
fn assert_holds(old: &Value, new: &Value, place: &str, may_vary: &[&str]) {
    match old {
        Value::Object(entries) => {
            for (key, old) in entries {
                let place = format!("{place}.{key}");
                let new = new.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                if may_vary.contains(&key.as_str()) {
                    assert_eq!(std::mem::discriminant(old), std::mem::discriminant(new), "{place}");
                } else {
                    assert_holds(old, new, &place, may_vary);
                }
            }
        }
        Value::Array(findings) if place.ends_with(".findings") || place.ends_with(".waived") => {
            for old in findings {
                let place = format!("{place}[{}]", old["rule"]);
                let new = new.as_array().unwrap().iter().find(|new| new["rule"] == old["rule"]);
                assert_holds(
                    old,
                    new.unwrap_or_else(|| panic!("{place} is gone")),
                    &place,
                    may_vary,
                );
            }
        }
        Value::Array(items) => {
            assert_eq!(new.as_array().map(Vec::len), Some(items.len()), "{place}");
            for (index, old) in items.iter().enumerate() {
                assert_holds(old, &new[index], &format!("{place}[{index}]"), may_vary);
            }
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

#[rstest]
fn each_run_gives_the_picture_and_the_report_that_it_gave(#[values("v1", "v2")] release: &str) {
    let folder = Folder::new();
    for line in listed(&format!("{release}/runs.txt")) {
        let (name, words) = line.split_once(' ').unwrap();
        let stored = format!("tests/suite/released/{release}/{name}");
        let report: Value =
            serde_json::from_slice(&fs::read(format!("{stored}.json")).unwrap()).unwrap();
        let outcome = folder.run(&format!("{words} --style raw --json -o {name}.png"));
        outcome.exits(if report["passed"] == true { 0 } else { 1 });
        // A bundled controller may come to take a few clocks more or less.
        let may_vary: &[&str] = if words.starts_with("render") {
            &["message", "duration_ns", "first_ns"]
        } else {
            &["message"]
        };
        assert_holds(&report, &outcome.json(), name, may_vary);
        let picture = Frame::open(format!("{stored}.png")).unwrap();
        assert_eq!(folder.picture(&format!("{name}.png")), picture, "{name}");
    }
}

/// The file spells its values in every way that the release took.
#[test]
fn a_file_of_tests_passes_with_its_fixtures() {
    let (folder, stored) = (Folder::new(), Path::new("tests/suite/released/v2"));
    folder.write("pinframe.toml", fs::read(stored.join("pinframe.toml")).unwrap());
    for fixture in fs::read_dir(stored.join("fixtures")).unwrap().map(Result::unwrap) {
        let name = format!("fixtures/{}", fixture.file_name().display());
        folder.write(&name, fs::read(fixture.path()).unwrap());
    }
    folder.run("test").exits(0).prints("\n4 passed");
}
