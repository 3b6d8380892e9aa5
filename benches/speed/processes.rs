//! Whole commands: `decode` against sigrok-cli, and how time and memory grow with the length of a run.

use std::fs::File;
use std::io::BufWriter;
use std::path::Path;
use std::process::{Command, Stdio};

use pinframe::capture::VcdWriter;
use pinframe::designs::OledRgb;
use pinframe::device::{Device, PmodOledRgb};
use pinframe::pins::Change;
use pinframe::sim::Bench;
use pinframe::{Error, Result, Time};

use crate::Meter;
use crate::simulation::noise;

pub const PINFRAME: &str = env!("CARGO_BIN_EXE_pinframe");
pub const DECODE: &str = "--device pmod-oledrgb --style raw --running";
/// It makes a sample of every nanosecond; one in five is as few as keeps each edge in its place.
const SIGROK: &str =
    "-I vcd:downsample=5 -i 1.vcd -P spi:clk=sck:mosi=mosi:cs=cs:cpol=1:cpha=1 -A spi=mosi-data";
const SIMULATE: &str =
    "--top scoreboard --device led-and-key --clock clk=12MHz --reset rst_n=0 --style raw";

pub fn measure(meter: &mut Meter) -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    record_frames(folder, &[1, 10, 100])?;
    against_sigrok(meter, folder)?;
    among_many_signals(meter, folder)?;
    growth(
        meter,
        folder,
        "decode",
        [10, 100].map(|frames| format!("decode {frames}.vcd {DECODE}")),
    )?;

    std::os::unix::fs::symlink(
        std::path::absolute("examples/scoreboard/rtl")?,
        folder.join("rtl"),
    )?;
    let simulate = |span| format!("sim rtl/scoreboard.sv {SIMULATE} --for {span}");
    run(folder, PINFRAME, &simulate("1ms"))?;
    if let Some(seconds) =
        meter.seconds("cached sim", || run(folder, PINFRAME, &simulate("1ms")).map(drop))
    {
        meter.row(
            "sim, a second run",
            &format!("{seconds:.2} s from start to end"),
            "under 1 s",
            seconds < 1.0,
        );
    }
    // Both are long enough to fill the bench's history of changes.
    growth(meter, folder, "sim", ["400ms", "4s"].map(simulate))?;
    Ok(tracing(meter, folder, simulate)?)
}

/// What a trace costs.
fn tracing(
    meter: &mut Meter,
    folder: &Path,
    simulate: impl Fn(&'static str) -> String,
) -> Result<()> {
    let plain = simulate("100ms");
    for (flags, most) in [("a.fst", 100.0), ("a.vcd", 100.0), ("a.fst --trace-span 99ms..", 10.0)] {
        let (name, traced) = (format!("trace {flags}"), format!("{plain} --trace {flags}"));
        // The first run compiles the traced build.
        run(folder, PINFRAME, &format!("{} --trace a.fst", simulate("1ms")))?;
        let seconds = meter.beside(
            &name,
            || run(folder, PINFRAME, &plain).map(drop),
            || run(folder, PINFRAME, &traced).map(drop),
        );
        if let Some((without, with)) = seconds {
            let times = with / without;
            let measured = format!("{times:.1} times the time: {with:.2} against {without:.2} s");
            meter.row(&name, &measured, &format!("{most} times"), times <= most);
        }
    }
    let traced = ["100ms", "1s"].map(|span| format!("{} --trace a.fst", simulate(span)));
    growth(meter, folder, "trace", traced)
}

/// For each count, a VCD with that many frames of noise, and none of the start-up's silence.
pub fn record_frames(folder: &Path, counts: &[u64]) -> Result<(), Box<dyn std::error::Error>> {
    let mut bench = Bench::new(OledRgb::new(), PmodOledRgb::new())?;
    bench.load(&noise(96, 64))?;
    bench.run_frames(1)?;
    let start = bench.now();
    bench.run_frames(1)?;
    let (period, mut frame) = (bench.now() - start, bench.recent_changes());
    frame.retain(|change| change.at > start);

    let bus: Vec<_> = bench
        .device()
        .spec()
        .pins
        .iter()
        .filter(|pin| !pin.is_optional())
        .map(|&pin| (pin, 1))
        .collect();
    for &count in counts {
        let file = BufWriter::new(File::create(folder.join(format!("{count}.vcd")))?);
        let mut writer = VcdWriter::new(file, &bus)?.with_unit(Time::ns(1));
        // From 1 s on, every time has ten digits, so ten times the frames are ten times the bytes.
        let origin = if count > 1 { Time::ms(1000) } else { Time::ZERO };
        for index in 0..count {
            let moved = |change: &Change| Change {
                at: change.at - start + origin + period * index,
                ..*change
            };
            writer.write(&Vec::from_iter(frame.iter().map(moved)))?;
        }
        writer.finish(origin + period * count)?;
    }
    Ok(())
}

fn against_sigrok(meter: &mut Meter, folder: &Path) -> std::io::Result<()> {
    let (words, megabytes) =
        (format!("decode 1.vcd {DECODE}"), folder.join("1.vcd").metadata()?.len() as f64 / 1e6);
    let seconds = meter.beside(
        "decode one frame",
        || run(folder, "sigrok-cli", SIGROK).map(drop),
        || run(folder, PINFRAME, &words).map(drop),
    );
    if let Some((theirs, ours)) = seconds {
        let (times, ours, theirs) = (theirs / ours, ours * 1e3, theirs * 1e3);
        let measured = format!(
            "{times:.0} times sigrok-cli: {ours:.1} against {theirs:.0} ms for {megabytes:.1} MB"
        );
        meter.row("decode", &measured, "80 times", times >= 80.0);
    }
    Ok(())
}

/// One frame, in a dump that declares many signals besides the pins.
fn among_many_signals(meter: &mut Meter, folder: &Path) -> Result<(), Box<dyn std::error::Error>> {
    const NAMES: [&str; 5] = ["clk", "valid", "ready", "count_q", "stage"];
    let module = |number: usize| {
        let variables = (0..100).map(|index| {
            let suffix = if index < NAMES.len() { String::new() } else { format!("_{index}_r") };
            let code = identifier(10_000 + 100 * number + index);
            format!("$var wire 1 {code} {}{suffix} $end\n", NAMES[index % NAMES.len()])
        });
        format!("$scope module u{number} $end\n{}$upscope $end\n", variables.collect::<String>())
    };
    let others = (0..2000).map(module).collect::<String>() + "$upscope";
    let crowded = std::fs::read_to_string(folder.join("1.vcd"))?.replacen("$upscope", &others, 1);
    std::fs::write(folder.join("crowded.vcd"), crowded)?;
    let [alone, crowded] = ["1", "crowded"].map(|name| format!("decode {name}.vcd {DECODE}"));
    let seconds = meter.beside(
        "decode among many signals",
        || run(folder, PINFRAME, &alone).map(drop),
        || run(folder, PINFRAME, &crowded).map(drop),
    );
    if let Some((short, long)) = seconds {
        let more =
            peak_megabytes(folder, PINFRAME, &crowded)? - peak_megabytes(folder, PINFRAME, &alone)?;
        let measured = format!("{more:.1} MB and {:.0} ms more", (long - short) * 1e3);
        meter.row("decode, 200,000 more signals", &measured, "under 10 MB", more < 10.0);
    }
    Ok(())
}

/// As simulators make them: the number's digits, in the 94 printable letters.
fn identifier(number: usize) -> String {
    let rests = std::iter::successors(Some(number), |rest| Some(rest / 94));
    rests.take_while(|&rest| rest > 0).map(|rest| char::from(b'!' + (rest % 94) as u8)).collect()
}

fn growth(
    meter: &mut Meter,
    folder: &Path,
    command: &str,
    [short, long]: [String; 2],
) -> Result<()> {
    let name = format!("{command}, ten times longer");
    let seconds = meter.beside(
        &name,
        || run(folder, PINFRAME, &short).map(drop),
        || run(folder, PINFRAME, &long).map(drop),
    );
    if let Some((short_time, long_time)) = seconds {
        let (short_memory, long_memory) =
            (peak_megabytes(folder, PINFRAME, &short)?, peak_megabytes(folder, PINFRAME, &long)?);
        let times = long_time / short_time;
        let measured =
            format!("{times:.1} times the time; {long_memory:.1} against {short_memory:.1} MB");
        // A tenth is allowed for noise.
        meter.row(
            &name,
            &measured,
            "10 times; same",
            times <= 11.0 && long_memory <= 1.1 * short_memory,
        );
    }
    Ok(())
}

/// Through GNU time: a child of this large process would start with this one's peak.
pub fn peak_megabytes(folder: &Path, program: &str, words: &str) -> Result<f64> {
    let mut command = Command::new("/usr/bin/time");
    let printed = finish(
        command.args(["-f", "%M", program]).args(words.split_whitespace()).current_dir(folder),
    )?;
    let kibibytes = printed.lines().last().and_then(|line| line.parse::<f64>().ok());
    Ok(kibibytes.ok_or_else(|| Error::Input(format!("GNU time printed {printed:?}")))? * 1024.0
        / 1e6)
}

pub fn run(folder: &Path, program: &str, words: &str) -> Result<String> {
    finish(Command::new(program).args(words.split_whitespace()).current_dir(folder))
}

/// Returns standard error.
pub fn finish(command: &mut Command) -> Result<String> {
    let output = command
        .stdout(Stdio::null())
        .output()
        .map_err(|why| Error::Input(format!("{command:?}: {why}")))?;
    let printed = String::from_utf8_lossy(&output.stderr).into_owned();
    if output.status.success() {
        Ok(printed)
    } else {
        Err(Error::Input(format!("{command:?}: {}\n{printed}", output.status)))
    }
}
