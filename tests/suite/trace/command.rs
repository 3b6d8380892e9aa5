//! `--trace` and `--trace-span`.

use std::fs;

use pinframe::Time;
use rstest::rstest;

use super::{DIGITS, Trace};
use crate::cli::{Folder, Outcome};

#[test]
fn tracing_changes_neither_the_report_nor_the_log() {
    let folder = Folder::new();
    for flags in ["", "--log", "--log=bytes"] {
        let plain = folder.run(&format!("{DIGITS} {flags}"));
        let traced = folder.run(&format!("{DIGITS} {flags} --trace a.fst"));
        assert_eq!(traced.exits(0).stdout, plain.stdout + "  trace: a.fst\n");
    }
}

#[test]
fn both_formats_have_the_commands_of_the_log_and_decode_to_the_same_picture() {
    let folder = Folder::new();
    let log = folder.run(&format!("{DIGITS} --log --style raw -o run.png --trace a.vcd")).stdout;
    assert_eq!(folder.run(&format!("{DIGITS} --json --trace A.FST")).json()["trace"], "A.FST");
    let trace = Trace::open(folder.path("A.FST"));
    trace.assert_same_as(&Trace::open(folder.path("a.vcd")));

    let commands = &trace.changes("pinframe.max7219.command")[1..];
    assert_eq!(commands.len(), 13);
    for (at, text) in commands {
        assert!(
            log.contains(&format!("{:.6} ms  {text}\n", at.as_secs_f64() * 1e3)),
            "{at} {text}\n{log}"
        );
    }
    assert_eq!(trace.text("pinframe.max7219.byte", Time::MAX), "01");
    for file in ["a.vcd", "A.FST"] {
        folder.run(&format!("decode {file} --device max7219 --expect run.png")).exits(0);
    }
}

#[test]
fn a_finding_stands_at_its_time() {
    let folder = Folder::new();
    let too_fast = DIGITS.replace("1MHz", "50MHz") + " --json --trace a.fst --trace-span ..20us";
    let report = folder.run(&too_fast).exits(1).json();
    let shown = Trace::open(folder.path("a.fst"));
    let findings = report["findings"].as_array().unwrap();
    let errors = Vec::from_iter(findings.iter().filter(|it| it["severity"] == "error"));
    assert!(!errors.is_empty());
    for error in errors {
        let text =
            shown.text("pinframe.max7219.finding", Time::ns(error["first_ns"].as_u64().unwrap()));
        assert!(text.contains(error["rule"].as_str().unwrap()), "{error} is not in {text}");
    }
}

#[rstest]
#[case("--trace a.ghw", "name a.ghw *.fst or *.vcd")]
#[case("--trace-span 1ms..2ms", "--trace-span needs a --trace FILE")]
#[case("--trace a.fst --trace-span 1ms", "write FROM..TO")]
#[case("--trace a.fst --trace-span 2ms..1ms", "ends before it begins")]
#[case("--trace a.fst --trace-span 6ms..", "begins after the run's end at 5 ms")]
#[case("--trace a.vcd --vcd a.vcd", "would overwrite another file that this command writes")]
#[case("--trace /dev/null/a.fst", "cannot write /dev/null/a.fst")]
fn a_trace_that_cannot_be_written_is_refused(#[case] flags: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.run(&format!("{DIGITS} {flags}")).refuses(message);
    assert!(folder.files().is_empty());
}

#[cfg(target_os = "linux")]
#[rstest]
fn a_full_disk_is_an_error(#[values("a.vcd", "a.fst")] file: &str) {
    let folder = Folder::new();
    std::os::unix::fs::symlink("/dev/full", folder.path(file)).unwrap();
    folder.run(&format!("{DIGITS} --trace {file}")).refuses(&format!("{file}: No space left"));
}

#[test]
fn a_write_that_fails_half_way_leaves_the_earlier_trace_alone() {
    let folder = Folder::new();
    folder.run(&format!("{DIGITS} --trace a.vcd -o /dev/null")).exits(0);
    let earlier = fs::read(folder.path("a.vcd")).unwrap();
    // No file may pass half a megabyte or so.
    let longer = DIGITS.replace("5ms", "100ms");
    let script = format!("trap '' XFSZ; ulimit -f 1024; exec \"$0\" {longer} --trace a.vcd");
    let mut limited = folder.program("sh");
    Outcome::of(limited.args(["-c", &script, env!("CARGO_BIN_EXE_pinframe")]))
        .refuses("a.vcd: File too large");
    assert_eq!(folder.files(), ["a.vcd"]);
    assert!(fs::read(folder.path("a.vcd")).unwrap() == earlier);
}
