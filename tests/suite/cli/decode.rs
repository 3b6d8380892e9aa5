//! `pinframe decode`.

use std::fmt::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use rstest::rstest;

use super::{Folder, Outcome};

const DECODE: &str = "decode --device led-and-key --style raw -o out.png";

pub(super) const WRITE_MODE: &[u8] = &[0x40];
pub(super) const DISPLAY_ON: &[u8] = &[0x8F];
/// An address, then each digit's segments and its LED.
pub(super) const HELP: &[u8] = &[0xC0, 0x76, 0, 0x79, 0, 0x38, 0, 0x73, 0, 0, 0, 0, 0, 0, 0, 0, 0];
pub(super) const FIRST_DIGIT_ONE: &[u8] = &[0xC0, 0x06];

/// Each instant of a TM1638 bus: its time in ns, and the letters of `stb`, `clk` and `dio`.
pub(super) struct Bus(Vec<(u64, [char; 3])>);

impl Bus {
    /// Frame `n` begins a little after `n` ms. The clock is low for `low_ns` of every 2 us.
    pub(super) fn sending(frames: &[&[u8]], low_ns: u64) -> Self {
        let mut instants = vec![(0, ['1'; 3])];
        for (frame, bytes) in (0..).zip(frames) {
            let mut now = frame * 1_000_000 + 10_000;
            instants.push((now, ['0', '1', '1']));
            for bit in bytes.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1)) {
                now += 2000;
                let dio = char::from(b'0' + bit);
                instants.extend([(now, ['0', '0', dio]), (now + low_ns, ['0', '1', dio])]);
            }
            instants.extend([(now + 4000, ['1'; 3]), (now + 8000, ['1'; 3])]);
        }
        Self(instants)
    }

    fn help() -> Self {
        Self::sending(&[WRITE_MODE, HELP, DISPLAY_ON], 1000)
    }

    fn text(&self, header: &str, line: impl Fn(u64, [char; 3]) -> String) -> String {
        self.0.iter().fold(header.to_owned(), |mut text, &(ns, letters)| {
            writeln!(text, "{}", line(ns, letters)).unwrap();
            text
        })
    }

    pub(super) fn vcd(&self) -> String {
        let header = "$timescale 1ns $end\n$var wire 1 s stb $end\n$var wire 1 c clk $end\n\
            $var wire 1 d dio $end\n$enddefinitions $end\n";
        self.text(header, |ns, [stb, clk, dio]| format!("#{ns} {stb}s {clk}c {dio}d"))
    }

    fn csv(&self) -> String {
        self.text("Time [s],STB,CLK,DIO\n", |ns, [stb, clk, dio]| {
            format!("0.{ns:09},{stb},{clk},{dio}")
        })
    }

    /// With a femtosecond timescale, weak levels, and a copy of each port one scope down.
    fn as_ghdl_dumps_it(&self) -> String {
        let header = "$version\n  GHDL v0\n$end\n$timescale\n  1 fs\n$end\n$scope module standard $end\n\
            $upscope $end\n$scope module tb $end\n$var reg 1 ! clk $end\n$var reg 1 s tm_stb $end\n\
            $var reg 1 c tm_clk $end\n$var reg 1 d tm_dio $end\n$scope module dut $end\n\
            $var reg 1 S tm_stb $end\n$comment state is not handled $end\n$var reg 7 # d[6:0] $end\n\
            $upscope $end\n$upscope $end\n$enddefinitions $end\n#0\nU!\nUs\nUc\nZd\nUS\nbUUUUUUU #\n";
        self.text(header, |ns, [stb, clk, dio]| {
            let dio = if dio == '1' { 'H' } else { 'L' };
            format!("#{}\n{stb}s\n{clk}c\n{dio}d\n{stb}S", (ns + 5) * 1_000_000)
        })
    }

    /// As bits of an escaped bus in two scopes, beside a parameter, a real and a string. The dump ends off.
    fn as_questa_dumps_it(&self) -> String {
        let bits = "$var wire 1 ! \\io.pad  [2] $end\n$var wire 1 \" \\io.pad  [1] $end\n\
            $var wire 1 # \\io.pad  [0] $end\n";
        let header = format!(
            "$timescale\n\t1ps\n$end\n\n$scope module tb $end\n$var parameter 32 $ HZ $end\n{bits}\
             $var real 1 % vcc $end\n$var string 1 & state $end\n\n$scope module dut $end\n{bits}\
             $upscope $end\n$upscope $end\n$enddefinitions $end\n\
             #0\n$dumpvars\nb101 $\nx!\nx\"\nz#\nr3.3 %\nsIDLE &\n$end\n"
        );
        let body = self.text(&header, |ns, [stb, clk, dio]| {
            format!("#{}000\n{stb}!\n{clk}\"\n{dio}#", ns + 5)
        });
        body + "$dumpoff\nx!\nx\"\nx#\nrNaN %\n$end\n#9000000000\n"
    }
}

fn decode_in(folder: &Folder, file: impl AsRef<[u8]>, flags: &str) -> Outcome {
    folder.write("capture", file).run(&format!("{DECODE} capture {flags}"))
}

fn decode(file: impl AsRef<[u8]>, flags: &str) -> Outcome {
    decode_in(&Folder::new(), file, flags)
}

#[track_caller]
fn assert_shows(outcome: &Outcome, text: &str) {
    assert_eq!(outcome.exits(0).json()["state"]["text"], format!("{text:8}"));
}

#[rstest]
#[case::vcd(Bus::help().vcd(), "")]
#[case::csv(Bus::help().csv(), "")]
#[case::ghdl(Bus::help().as_ghdl_dumps_it(), "")]
#[case::questa(Bus::help().as_questa_dumps_it(), "--pin stb=pad[2] --pin clk=/tb/dut/io.pad[1] --pin dio=io.pad[0]")]
fn shows_what_was_sent(#[case] file: String, #[case] flags: &str) {
    assert_shows(&decode(file, &format!("--json --deny-warnings {flags}")), "HELP");
}

#[rstest]
#[case::vcd(Bus::help().vcd().into())]
#[case::csv(Bus::help().csv().into())]
#[case::fst(crate::capture::FST.into())]
#[case::session(crate::capture::session::story())]
fn standard_input_gives_the_same_as_a_file(#[case] file: Vec<u8>) {
    let piped =
        Outcome::of(Folder::new().command(&format!("{DECODE} - --json")).write_stdin(file.clone()));
    let named = decode(file, "--json");
    assert_eq!((piped.code, piped.json()), (named.code, named.json()));
}

#[test]
fn stops_at_a_time() {
    let file = Bus::sending(&[WRITE_MODE, HELP, DISPLAY_ON, FIRST_DIGIT_ONE], 1000).vcd();
    assert_shows(&decode(&file, "--json"), "1ELP");
    let earlier = decode(file.clone() + "damage\n", "--json --at 2.5ms");
    assert_shows(&earlier, "HELP");
    assert_eq!(earlier.json()["duration_ns"], 2_500_000);
    decode(&file, "--at 1s").refuses("--at 1 s is past the end of capture");
}

#[test]
fn a_late_capture_is_blank_until_it_is_declared_running() {
    let file = Bus::sending(&[WRITE_MODE, HELP], 1000).vcd();
    decode(&file, "").prints("never switched on").prints("try --running");
    assert_eq!(decode(&file, "--json --running").exits(0).json()["state"]["on"], true);
}

#[test]
fn a_capture_cut_in_mid_byte_decodes_as_far_as_it_goes() {
    let mut bus = Bus::sending(&[DISPLAY_ON, WRITE_MODE, HELP, DISPLAY_ON, FIRST_DIGIT_ONE], 1000);
    bus.0.drain(..7);
    bus.0.truncate(bus.0.len() - 7);
    assert_shows(&decode(bus.vcd(), "--json"), "HELP");
}

#[test]
fn no_traffic_is_no_pass() {
    decode(Bus::sending(&[], 1000).vcd(), "")
        .exits(1)
        .prints("tm1638.no-traffic")
        .prints("STB never went low");
}

#[test]
fn an_unknown_level_that_the_chip_samples_is_a_finding() {
    let file = Bus::help().vcd();
    assert_shows(&decode(file.replace("1d", "zd"), "--json"), "HELP");
    decode(file.replace("1d", "Ud"), "").exits(1).prints("tm1638.unknown-level");
}

/// The clock must be low for 400 ns.
#[rstest]
#[case::exact(375, "", 1, 0)]
#[case::within_a_sample(375, "--sample-rate 8MHz", 0, 1)]
#[case::by_a_whole_sample(250, "--sample-rate 8MHz", 1, 0)]
fn a_miss_smaller_than_a_sample_is_no_error(
    #[case] low_ns: u64,
    #[case] flags: &str,
    #[case] code: i32,
    #[case] notes: usize,
) {
    let outcome = decode(Bus::sending(&[WRITE_MODE, HELP, DISPLAY_ON], low_ns).vcd(), flags);
    assert_eq!(
        outcome.exits(code).stdout.matches("sample-period").count(),
        notes,
        "{}",
        outcome.stdout
    );
}

#[test]
fn says_what_it_assumed_in_the_report_and_on_standard_error() {
    let outcome = decode(Bus::help().csv(), "--json");
    assert_shows(&outcome, "HELP");
    assert!(outcome.stderr.starts_with("note: the times are taken as exact"), "{}", outcome.stderr);
    assert_eq!(outcome.json()["findings"][0]["rule"], "tm1638.assumed");
}

/// The clock is low for 100 ns, where 400 ns are needed.
#[test]
fn a_time_column_with_no_unit_never_passes_in_silence() {
    let file = Bus::sending(&[WRITE_MODE, HELP, DISPLAY_ON], 100)
        .text("time,stb,clk,dio\n", |ns, [stb, clk, dio]| format!("{ns},{stb},{clk},{dio}"));
    decode(&file, "").refuses("give it with --time-unit");
    decode(&file, "--time-unit ns").exits(1).prints("tm1638.PWCLK");
    decode(&file, "--sample-rate 1MHz").exits(0).prints("is assumed to count samples at 1 MHz");
    decode(&file, "--time-unit furlongs").refuses("is not a time unit");
}

#[test]
fn a_dump_in_seconds_fails_as_unverified() {
    let file = Bus::help().vcd().replace("1ns", "1s");
    decode(&file, "").exits(1).prints("a picture, but unverified").prints("the timescale is 1 s");
    decode(&file, "--allow tm1638.unverified").exits(0);
    assert_shows(&decode(&file, "--json --deny-warnings --time-unit ns"), "HELP");
}

#[test]
fn does_not_write_over_its_standard_input() {
    let (folder, file) = (Folder::new(), Bus::help().vcd());
    folder.write("a.vcd", &file);
    let script = format!("\"$0\" {DECODE} - --vcd a.vcd < a.vcd");
    Outcome::of(folder.program("sh").args(["-c", &script, env!("CARGO_BIN_EXE_pinframe")]))
        .refuses("would overwrite");
    assert_eq!(std::fs::read_to_string(folder.path("a.vcd")).unwrap(), file);
}

#[test]
fn logs_commands_and_bytes() {
    assert!(!decode(Bus::help().vcd(), "--log").prints("8F display on").stdout.contains("byte 76"));
    decode(Bus::help().vcd(), "--log=bytes").prints("8F display on").prints("byte 76");
}

#[rstest]
#[case::slow(1000, "--sample-rate 1MHz")]
#[case::sampled(375, "--sample-rate 8MHz")]
#[case::sampled_at_a_period_with_no_end(375, "--sample-rate 24MHz")]
fn converts_to_a_vcd_that_decodes_alike(#[case] low_ns: u64, #[case] flags: &str) {
    let (folder, file) =
        (Folder::new(), Bus::sending(&[WRITE_MODE, HELP, DISPLAY_ON], low_ns).csv());
    let first = decode_in(&folder, file, &format!("--json --vcd pins.vcd {flags}"));
    assert_eq!(folder.run(&format!("{DECODE} pins.vcd --json")).exits(0).json(), first.json());
}

#[test]
fn animates_from_the_start_of_the_capture() {
    let (folder, file) = (Folder::new(), Bus::help().vcd());
    decode_in(&folder, &file, "--at 2ms").exits(1);
    let dark = folder.picture("out.png");
    decode_in(&folder, &file, "--animate 4ms").exits(0);
    let file = std::io::Cursor::new(std::fs::read(folder.path("out.png")).unwrap());
    let frames = image::AnimationDecoder::into_frames(
        image::codecs::png::PngDecoder::new(file).unwrap().apng().unwrap(),
    );
    let frames = frames.collect_frames().unwrap();
    assert!(frames.len() == 2 && frames[0].buffer() != frames[1].buffer());
    assert!(folder.picture("out.png").compare(&dark).is_none());
}

#[rstest]
#[case("", "capture: line 8: no $var declares the identifier \"?\"")]
#[case("--vcd pins.vcd --animate 1s", "capture: line 8: ")]
#[case(
    "--pin stb=cs",
    "capture: --pin stb=cs: there is no signal \"cs\"; the signals are stb, clk, dio"
)]
fn a_run_that_cannot_finish_leaves_no_file(#[case] flags: &str, #[case] text: &str) {
    let folder = Folder::new();
    decode_in(&folder, Bus::help().vcd().replace("#12000 ", "#12000 1? "), flags).refuses(text);
    assert_eq!(folder.files(), ["capture"]);
}

#[rstest]
#[case::ctrl_c(2)]
#[case::kill(15)]
fn a_run_that_is_interrupted_leaves_no_file(#[case] signal: i32) {
    let folder = Folder::new();
    let mut run = Command::new(env!("CARGO_BIN_EXE_pinframe"))
        .args(format!("{DECODE} - --vcd pins.vcd --animate 1s").split(' '))
        .current_dir(folder.path(""))
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    // More than the pipe and the reader's buffer hold, so the run is under way when this returns.
    let mut input = run.stdin.take().unwrap();
    std::io::Write::write_all(&mut input, (Bus::help().vcd() + &" \n".repeat(1 << 22)).as_bytes())
        .unwrap();
    assert_eq!(folder.files().len(), 2);

    Outcome::of(folder.program("sh").args(["-c", &format!("kill -{signal} {}", run.id())]))
        .exits(0);
    assert_eq!(run.wait().unwrap().signal(), Some(signal));
    assert_eq!(folder.files(), [""; 0]);
}

#[cfg(feature = "rtl")]
#[rstest]
#[case::msb_first("pmod-oledrgb", "cs=cs:clk=sck:mosi=mosi:bitorder=msb-first", 96 * 64 * 2)]
#[case::lsb_first("led-and-key", "cs=stb:clk=clk:mosi=dio:bitorder=lsb-first", 16)]
#[ignore = "needs sigrok-cli; make test runs it"]
fn sigrok_reads_the_same_bytes(#[case] design: &str, #[case] bus: &str, #[case] ram_bytes: usize) {
    let folder = Folder::new();
    folder.run(&format!("render {design} --style raw --vcd pins.vcd")).exits(0);
    let ours = folder.run(&format!("decode pins.vcd --device {design} --style raw --log=bytes"));
    let ours: Vec<_> = ours
        .exits(0)
        .stdout
        .lines()
        .filter_map(|line| Some(line.split_once("ms  byte ")?.1))
        .collect();

    // Without `compress`, sigrok would make a sample of every nanosecond.
    let words =
        format!("-i pins.vcd -I vcd:compress=2 -P spi:{bus}:cpol=1:cpha=1 -A spi=mosi-data");
    let theirs = Outcome::of(folder.program("sigrok-cli").args(words.split(' ')));
    let theirs: Vec<_> =
        theirs.exits(0).stdout.lines().filter_map(|line| line.strip_prefix("spi-1: ")).collect();

    assert!(ours.len() > ram_bytes, "only {} bytes were logged", ours.len());
    assert_eq!(ours, theirs);
}
