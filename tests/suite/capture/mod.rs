//! Waveform files: the readers, the writer, and how signals find their pins.

mod csv;
mod damage;
mod fst;
mod matching;
mod saved_forms;
mod session;
mod vcd;
mod writer;

use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;

use pinframe::capture::{Capture, Options};
use pinframe::pins::{Change, Level, Pin};
use pinframe::{Result, Time, device};

/// How the name of every temporary file begins.
const FILE_NAME: &str = "specimen";

/// Three wires: `stb`, `clk` and `dio`.
const BOARD: &str = "led-and-key";

/// What every format's sample holds, as [`Read::story`] tells it.
const STORY: &str = "0 ns 111, 5 us 011, 7 us 000, 8 us 010, 9 us 111";

const VCD_HEADER: &str = "$timescale 1ns $end\n$scope module tb $end\n$var wire 1 ! stb $end\n\
    $var wire 1 \" clk $end\n$var wire 1 # dio $end\n$upscope $end\n$enddefinitions $end\n";
const VCD_BODY: &str = "#0\n1!\n1\"\n1#\n#5000\n0!\n#7000\n0\"\n0#\n#8000\n1\"\n#9000\n1!\n1#\n#10000\n";
const CSV: &str =
    "Time [s],stb,clk,dio\n0.000000,1,1,1\n0.000005,0,1,1\n0.000007,0,0,0\n0.000008,0,1,0\n0.000009,1,1,1\n";

/// All that a capture gave.
#[derive(Debug)]
struct Read {
    pins: &'static [Pin],
    widths: Vec<u32>,
    sample_period: Time,
    changes: Vec<Change>,
    end: Time,
}

impl Read {
    /// Each change as its time and a letter for each connected wire, a bus's top bit first.
    fn story(&self) -> String {
        let tell = |change: &Change| {
            let wires = self.pins.iter().zip(&self.widths);
            let levels =
                wires.flat_map(|(pin, &bits)| (0..bits).rev().map(|bit| change.levels.level(pin, bit)));
            let letters = levels.map(|level| match level {
                Level::Low => '0',
                Level::High => '1',
                Level::Floating => 'z',
                Level::Unknown => 'x',
            });
            format!("{} {}", change.at, letters.collect::<String>())
        };
        self.changes.iter().map(tell).collect::<Vec<_>>().join(", ")
    }
}

fn pins(device: &str) -> &'static [Pin] {
    device::by_name(device).unwrap().spec().pins
}

/// Options from `PIN=SIGNAL` pairs, and from `@RATE` for a sample rate.
fn options(flags: &[&str]) -> Options {
    let pairs = flags.iter().filter_map(|flag| flag.split_once('='));
    Options {
        pins: pairs.map(|(pin, signal)| (pin.to_owned(), signal.to_owned())).collect(),
        sample_rate: flags.iter().find_map(|flag| flag.strip_prefix('@')).map(|rate| rate.parse().unwrap()),
    }
}

/// Opens `bytes` from a file whose name says nothing about its format.
fn open(bytes: impl AsRef<[u8]>, device: &str, flags: &[&str]) -> Result<Capture> {
    let file = tempfile::Builder::new().prefix(FILE_NAME).tempfile().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Capture::open(file.path(), pins(device), &options(flags))
}

fn read_as(bytes: impl AsRef<[u8]>, device: &str, flags: &[&str]) -> Result<Read> {
    let capture = open(bytes, device, flags)?;
    let (widths, sample_period, mut changes) =
        (capture.widths().to_vec(), capture.sample_period(), Vec::new());
    let end = capture.read(|batch, _| {
        changes.extend_from_slice(batch);
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(Read { pins: pins(device), widths, sample_period, changes, end })
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Read> {
    read_as(bytes, BOARD, &[])
}

/// Checks that the error names the file and contains `text`.
#[track_caller]
fn assert_refused(outcome: Result<Read>, text: &str) {
    let message = outcome.map(|read| read.story()).expect_err("the file should be refused").to_string();
    assert!(message.contains(FILE_NAME) && message.contains(text), "{text:?} is not in: {message}");
}

/// Runs a tool in `folder` and returns what it prints.
fn run(folder: &Path, tool: &str, arguments: &[&str]) -> Vec<u8> {
    let output = Command::new(tool).args(arguments).current_dir(folder).output().unwrap_or_else(|error| {
        panic!("cannot run {tool}: {error}; install it with `apt install iverilog sigrok-cli`")
    });
    assert!(output.status.success(), "{tool} failed: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// [`STORY`], sampled `per_us` times a microsecond, with a byte for each sample.
fn samples(per_us: usize) -> Vec<u8> {
    [7, 7, 7, 7, 7, 6, 6, 0, 2, 7].into_iter().flat_map(|sample| vec![sample; per_us]).collect()
}

/// [`STORY`] as sigrok-cli writes it in `format`, sampled at `mhz`.
fn from_sigrok(mhz: usize, format: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("raw"), samples(mhz)).unwrap();
    let input = format!("binary:numchannels=3:samplerate={mhz}000000");
    run(folder.path(), "sigrok-cli", &["-i", "raw", "-I", &input, "-C", "0=stb,1=clk,2=dio", "-o", "a.sr"]);
    if format == "srzip" {
        return std::fs::read(folder.path().join("a.sr")).unwrap();
    }
    run(folder.path(), "sigrok-cli", &["-i", "a.sr", "-O", format])
}

/// [`STORY`] as Icarus Verilog dumps it, among signals of other kinds. `format` is a flag of `vvp`.
fn from_icarus(format: &str) -> Vec<u8> {
    const BENCH: &str = r#"`timescale 1us / 1ns
        module driver(output reg stb = 1, output reg clk = 1, output reg dio = 1);
            initial begin #5 stb = 0; #2 {clk, dio} = 0; #1 clk = 1; #1 {stb, dio} = 3; end
        endmodule
        module tb;
            wire stb, clk, dio;
            driver dut(stb, clk, dio);
            real volts = 3.3;
            event done;
            reg [0:3] \up[2] = 4'b1z0x;
            reg [99:0] count = 0;
            always #0.01 count = count + 1;
            initial begin $dumpfile("dump.out"); $dumpvars; #6 volts = 5; -> done; #4 $finish; end
        endmodule"#;
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("tb.v"), BENCH).unwrap();
    run(folder.path(), "iverilog", &["-o", "tb", "tb.v"]);
    run(folder.path(), "vvp", &["tb", format]);
    std::fs::read(folder.path().join("dump.out")).unwrap()
}
