//! The cache keeps to its limit, and Verilator starts quickly and seldom.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, SystemTime};

use crate::cli::{Folder, Outcome};

/// It prunes after a refused design too, which spares this test the C++ compiler.
const REFUSED: &str = "sim bad.v --device led-and-key --clock clk=1MHz --for 1ms";

#[test]
fn what_has_gone_unused_for_longest_goes_first() {
    let folder = Folder::new();
    folder.write("bad.v", "module bad; wrong; endmodule");
    let entry = |number: u32| format!("cache/design-{number:032x}.o");
    let files = [
        (entry(1), 0),
        (entry(2), 1),
        (entry(3), 2),
        (entry(4), 3),
        ("cache/mine.o".to_owned(), 9),
    ];
    for (name, hours) in &files {
        let file = File::open(folder.write(name, vec![0; 900_000]).path(name)).unwrap();
        file.set_modified(SystemTime::now() - Duration::from_secs(hours * 3600)).unwrap();
    }
    let run = |limit: &str| {
        let mut command = folder.command(REFUSED);
        Outcome::of(command.env("PINFRAME_CACHE", "cache").env("PINFRAME_CACHE_MB", limit))
    };
    let left = || files.each_ref().map(|(name, _)| folder.path(name).exists());

    run("2").refuses("bad.v:1");
    assert_eq!(left(), [true, true, false, false, true]);
    run("0").refuses("bad.v:1");
    assert_eq!(left(), [true, false, false, false, true], "another run may be using the newest");
    run("1GB").refuses("set it to a number of megabytes");
}

#[test]
fn verilator_is_started_without_its_perl_script() {
    let folder = Folder::new();
    folder.write("bad.v", "module bad; wrong; endmodule");
    // Perl would give up at once, for want of this module.
    let mut command = folder.command(REFUSED);
    let command = command
        .env("PERL5OPT", "-MAbsent")
        .env_remove("VERILATOR_ROOT")
        .env_remove("VERILATOR_BIN");
    Outcome::of(command).refuses("bad.v:1");
}

fn verilator() -> String {
    std::env::var("VERILATOR").unwrap_or_else(|_| "verilator".to_owned())
}

/// A program that adds its arguments to the file `options`, and hands them on to `$REAL`.
fn logger(folder: &Folder) -> PathBuf {
    folder.write("logging", "#!/bin/sh\necho \"$@\" >>options\nexec \"$REAL\" \"$@\"\n");
    fs::set_permissions(folder.path("logging"), Permissions::from_mode(0o755)).unwrap();
    folder.path("logging")
}

/// Also gives the options of each call that asks Verilator for C++.
fn run_and_log(folder: &Folder, arguments: &str) -> (Outcome, Vec<String>) {
    let mut command = folder.command(arguments);
    let outcome = Outcome::of(command.env("VERILATOR", logger(folder)).env("REAL", verilator()));
    let options = fs::read_to_string(folder.path("options")).unwrap();
    (outcome, options.lines().filter(|line| line.contains("--cc")).map(str::to_owned).collect())
}

#[test]
fn a_design_is_built_once_though_its_display_has_to_be_found_and_its_run_replayed() {
    let folder = Folder::new();
    folder.write(
        "top.v",
        "module top (input clk_25, output reg hs, vs, r, g, b); always @(posedge clk_25) hs <= !hs; endmodule",
    );
    let (outcome, builds) = run_and_log(&folder, "sim . --for 1us --seed 1");
    outcome.prints("took --device vga").prints("FAILED");
    assert_eq!(builds.len(), 1, "{builds:?}");
}

#[test]
fn a_verilator_that_can_search_through_a_case_is_told_not_to() {
    const OPTION: &str = "-fno-case-decoder";
    let knows_it =
        Command::new(verilator()).args([OPTION, "--version"]).output().unwrap().status.success();
    let folder = Folder::new();
    folder.write("bad.v", "module bad; wrong; endmodule");
    let (outcome, builds) = run_and_log(&folder, REFUSED);
    outcome.refuses("bad.v:1");
    assert_eq!(builds[0].contains(OPTION), knows_it);
}

#[test]
fn the_cpp_compiler_is_told_to_peel_loops_and_not_to_use_vectors() {
    let folder = Folder::new();
    folder.write("bad.v", "module bad; wrong; endmodule");
    let real = std::env::var("CXX").unwrap_or_else(|_| "c++".to_owned());
    Outcome::of(folder.command(REFUSED).env("CXX", logger(&folder)).env("REAL", real))
        .refuses("bad.v:1");
    let options = fs::read_to_string(folder.path("options")).unwrap();
    assert!(options.contains("-fno-tree-vectorize -fpeel-loops"), "{options}");
}
