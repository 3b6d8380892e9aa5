//! Whole commands: `decode` against sigrok-cli, and how time and memory grow with the length of a run.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::Meter;
use crate::simulation::noise;

const PINFRAME: &str = env!("CARGO_BIN_EXE_pinframe");
const DECODE: &str = "--device pmod-oledrgb --style raw --running";
const SIGROK: &str = "-I vcd -i frame.vcd -P spi:clk=sck:mosi=mosi:cs=cs:cpol=1:cpha=1 -A spi=mosi-data";
const SIMULATE: &str = "--top scoreboard --device led-and-key --clock clk=12MHz --reset rst_n=0 --style raw";

pub fn measure(meter: &mut Meter) {
    let folder = tempfile::tempdir().expect("no temporary folder");
    let folder = folder.path();
    record_waveforms(folder);
    against_sigrok(meter, folder);
    let decode = |file| format!("decode {file} {DECODE}");
    growth(meter, folder, "decode", [decode("short.vcd"), decode("long.vcd")]);
    std::os::unix::fs::symlink(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/scoreboard/rtl"),
        folder.join("rtl"),
    )
    .expect("cannot link to the example");
    let simulate = |span| format!("sim rtl/scoreboard.sv {SIMULATE} --for {span}");
    growth(meter, folder, "sim", [simulate("1s"), simulate("10s")]);
}

/// One frame of noise, 10 frames, and 100, each with none of the start-up's silence.
fn record_waveforms(folder: &Path) {
    use pinframe::designs::OledRgb;
    use pinframe::device::{Device, PmodOledRgb};
    use pinframe::pins::Change;
    use pinframe::sim::Bench;

    let record = |name: &str, frames: u32| -> Result<(), Box<dyn std::error::Error>> {
        let mut bench = Bench::new(OledRgb::new(), PmodOledRgb::new())?;
        bench.load(&noise(96, 64))?;
        bench.run_frames(1)?;
        let pins: Vec<_> = bench.device().spec().pins[..4].iter().map(|&pin| (pin, 1)).collect();
        let file = std::io::BufWriter::new(std::fs::File::create(folder.join(name))?);
        // A finer unit would only slow sigrok-cli, which makes a sample of each.
        let mut writer = pinframe::capture::VcdWriter::new(file, &pins)?.with_unit(pinframe::Time::ns(1));
        let origin = bench.now();
        for _ in 0..frames {
            let start = bench.now();
            bench.run_frames(1)?;
            let changes = bench.recent_changes().into_iter().filter(|change| change.at > start);
            writer
                .write(&Vec::from_iter(changes.map(|change| Change { at: change.at - origin, ..change })))?;
        }
        writer.finish(bench.now() - origin)?;
        Ok(())
    };
    for (name, frames) in [("frame.vcd", 1), ("short.vcd", 10), ("long.vcd", 100)] {
        record(name, frames).expect("cannot record a waveform");
    }
}

fn against_sigrok(meter: &mut Meter, folder: &Path) {
    let theirs =
        meter.seconds("one OLED frame", "sigrok-cli", || run(folder, "sigrok-cli", SIGROK).map(drop));
    let words = format!("decode frame.vcd {DECODE}");
    let ours = meter.seconds("one OLED frame", "decode", || run(folder, PINFRAME, &words).map(drop));
    if let Some((theirs, ours)) = theirs.zip(ours) {
        let megabytes = folder.join("frame.vcd").metadata().map_or(0, |file| file.len()) as f64 / 1e6;
        let (times, ours, theirs) = (theirs / ours, ours * 1e3, theirs * 1e3);
        let measured =
            format!("{times:.0} times sigrok-cli: {ours:.1} against {theirs:.0} ms for {megabytes:.1} MB");
        meter.row("decode", &measured, "30 times", times >= 30.0);
    }
}

fn growth(meter: &mut Meter, folder: &Path, command: &str, runs: [String; 2]) {
    let [short, long] = [("once", &runs[0]), ("ten times", &runs[1])].map(|(length, words)| {
        let seconds = meter.seconds(command, length, || run(folder, PINFRAME, words).map(drop))?;
        Some((seconds, peak_megabytes(folder, words)))
    });
    if let Some(((short_time, short_memory), (long_time, long_memory))) = short.zip(long) {
        let times = long_time / short_time;
        let measured = format!("{times:.1} times the time; {long_memory:.1} against {short_memory:.1} MB");
        let met = times <= 11.0 && long_memory <= 1.1 * short_memory;
        meter.row(&format!("{command}, ten times longer"), &measured, "10 times; same", met);
    }
}

/// Through GNU time: a child of this large process would start with this one's peak.
fn peak_megabytes(folder: &Path, words: &str) -> f64 {
    let mut command = Command::new("/usr/bin/time");
    let said =
        finish(command.args(["-f", "%M", PINFRAME]).args(words.split_whitespace()).current_dir(folder));
    said.expect("GNU time fails").trim().parse::<f64>().expect("GNU time prints kilobytes") / 1e3
}

fn run(folder: &Path, program: &str, words: &str) -> pinframe::Result<String> {
    finish(Command::new(program).args(words.split_whitespace()).current_dir(folder))
}

/// Returns standard error.
fn finish(command: &mut Command) -> pinframe::Result<String> {
    let failed = |why: String| pinframe::Error::Input(why);
    let output =
        command.stdout(Stdio::null()).output().map_err(|why| failed(format!("{command:?}: {why}")))?;
    let said = String::from_utf8_lossy(&output.stderr).into_owned();
    if output.status.success() {
        Ok(said)
    } else {
        Err(failed(format!("{command:?}: {}\n{said}", output.status)))
    }
}
