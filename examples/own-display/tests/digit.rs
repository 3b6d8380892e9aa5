//! All that pinframe does for its own displays, it does for this one.

use std::path::Path;
use std::process::Command;

use own_display::Digit;
use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Time};
use serde_json::Value;

const SIM: &str = "sim rtl/show_digit.v --top show_digit --device hc595-digit --reset rst=1 \
                   --set value=7 --for 100us";

/// Runs this package's program, and returns its exit status and what it printed.
fn run(words: &str, paths: &[(&str, &Path)]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_own-display"));
    command.args(words.split_whitespace());
    for (flag, path) in paths {
        command.arg(flag).arg(path);
    }
    let output = command.output().unwrap();
    eprintln!("{}", String::from_utf8_lossy(&output.stderr));
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

/// Simulates with this clock, and returns the exit status and the report of decoding its waveform.
fn decode(clock: &str, flags: &str) -> (i32, Value) {
    let folder = tempfile::tempdir().unwrap();
    let (capture, picture) = (folder.path().join("pins.vcd"), folder.path().join("digit.png"));
    run(&format!("{SIM} --clock clk={clock}"), &[("--vcd", &capture), ("-o", &picture)]);
    let words = format!("decode --device hc595-digit --json {flags}");
    let (status, report) = run(&words, &[("-o", &picture), ("--", &capture)]);
    (status, serde_json::from_str(&report).unwrap())
}

#[test]
fn a_bench_shows_each_numeral() -> pinframe::Result<()> {
    let circuit = Source::new("show_digit").file("rtl/show_digit.v").compile()?;
    let circuit = circuit.clock("clk", Frequency::mhz(10)).reset("rst");
    let mut bench = Bench::new(circuit, Digit::default())?;
    for value in [0, 1, 2, 3, 4, 5, 6, 8, 9, 7] {
        bench.set("value", value)?;
        bench.run_for(Time::us(10))?;
        assert_eq!(bench.device().numeral(), Some(value as usize));
    }
    bench.assert_clean();
    bench.frame().assert_fixture("tests/seven.png");
    Ok(())
}

#[test]
fn the_command_line_lists_it_beside_the_others() {
    let (status, listing) = run("list", &[]);
    assert_eq!(status, 0);
    assert!(listing.contains("hc595-digit") && listing.contains("led-and-key"), "{listing}");
}

#[test]
fn a_capture_is_decoded_and_compared_with_the_fixture() {
    let (status, report) = decode("10MHz", "--expect tests/seven.png");
    assert_eq!((status, &report["state"]["numeral"]), (0, &7.into()), "{report}");
}

#[test]
fn a_broken_limit_is_measured() {
    let (status, report) = decode("50MHz", "");
    let finding = &report["findings"][0];
    assert_eq!((status, &finding["rule"]), (1, &"hc595.tsu".into()), "{report}");
    assert_eq!(finding["measured_ns"], 20.0);
}

#[test]
fn crossed_wires_are_diagnosed() {
    let (status, report) = decode("10MHz", "--pin ser=srclk --pin srclk=ser");
    let cause = &report["findings"][0]["rule"];
    assert_eq!((status, cause), (1, &"hc595.swapped-wires".into()), "{report}");
}
