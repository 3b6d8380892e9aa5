//! The README and the pages under `docs/` say what is true.

use std::path::{Path, PathBuf};
use std::{env, fs};

use rstest::rstest;

use crate::cli::{Folder, Outcome};

fn files_under(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => files_under(&path, ending),
        Some(its_ending) if its_ending == ending => vec![path],
        _ => Vec::new(),
    };
    paths.flat_map(found).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let paths = files_under(Path::new("docs"), "md").into_iter().chain(["README.md".into()]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// The lines that would build the project are left out.
#[rstest]
fn commands_run_as_written(
    #[values(
        "README.md",
        "docs/command-line.md",
        "docs/simulating.md",
        "docs/testbenches.md",
        "docs/captures.md",
        "docs/projects.md",
        "docs/devices/dlg2416.md",
        "docs/devices/ht16d35a.md",
        "docs/devices/mn15439a.md",
        "docs/devices/ssd1331.md",
        "docs/devices/tm1638.md",
        "docs/rules/vga.md",
        "docs/rules/max7219.md"
    )]
    page: &str,
) {
    let script = blocks(&fs::read_to_string(page).unwrap(), "sh").concat();
    let lines = script
        .lines()
        .filter(|line| !["make ", "cargo "].iter().any(|tool| line.starts_with(tool)));
    let script = lines.collect::<Vec<_>>().join("\n");
    assert!(script.contains("pinframe "), "{page} has no command");

    let folder = Folder::new();
    let programs = Path::new(env!("CARGO_BIN_EXE_pinframe")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    Outcome::of(folder.program("sh").args(["-eu", "-c", &script]).env("PATH", path)).exits(0);
}

#[test]
fn make_targets_exist() {
    let makefile = fs::read_to_string("Makefile").unwrap();
    for (path, page) in pages() {
        for rest in ["`make ", "\nmake "].iter().flat_map(|start| page.split(start).skip(1)) {
            let target = rest.split([' ', '`', '\n']).next().unwrap();
            assert!(makefile.contains(&format!("\n{target}:")), "{path:?} names make {target}");
        }
    }
}

#[test]
fn rust_examples_are_tests_that_run() {
    let sources = ["tests", "examples/scoreboard/tests"]
        .map(|folder| files_under(Path::new(folder), "rs"))
        .concat();
    let sources: String = sources.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let mut count = 0;
    for (path, page) in pages() {
        for example in blocks(&page, "rust") {
            assert!(
                sources.contains(example),
                "{path:?} shows code that is in no test:\n{example}"
            );
            count += 1;
        }
    }
    assert!(count >= 3, "the manual has lost its examples");
}

#[test]
fn links_lead_somewhere_and_the_readme_reaches_every_page() {
    let mut reached = vec![fs::canonicalize("README.md").unwrap()];
    for (path, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let target =
                fs::canonicalize(target).unwrap_or_else(|_| panic!("{path:?} links to {link}"));
            let has_anchor = || {
                fs::read_to_string(&target).unwrap().lines().any(|line| anchor_of(line) == anchor)
            };
            assert!(anchor.is_empty() || has_anchor(), "{path:?} links to {link}");
            reached.extend(path.ends_with("README.md").then_some(target));
        }
    }
    for (path, _) in pages() {
        assert!(
            reached.contains(&fs::canonicalize(&path).unwrap()),
            "the README has no link to {path:?}"
        );
    }
}

fn anchor_of(line: &str) -> String {
    let heading = line.strip_prefix('#').unwrap_or_default().trim_start_matches('#').trim();
    heading
        .to_lowercase()
        .replace(' ', "-")
        .replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
}
