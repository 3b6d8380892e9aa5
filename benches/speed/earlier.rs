//! The same commands from this build and from an earlier `pinframe`, if `PINFRAME_BASELINE` names one.

use std::error::Error;
use std::path::{Path, absolute};
use std::{fs, io};

use crate::Meter;
use crate::processes::{DECODE, PINFRAME, peak_megabytes, record_frames, run};

const MOST_TIME: f64 = 1.05;

/// They leave nothing to a default that has changed.
const SIMULATIONS: [(&str, &str); 8] = [
    (
        "game",
        "sim examples/vga/game.v --top game --device vga --clock clk=100MHz --reset rst --seed 0 --for 100ms",
    ),
    (
        "demo",
        "sim examples/vga --top sunset --device vga --clock clk=25.175MHz --reset rst_n=0 --seed 0 --for 1s",
    ),
    (
        "scoreboard",
        "sim examples/scoreboard/rtl/scoreboard.sv --top scoreboard --device led-and-key --clock clk=12MHz \
         --reset rst_n=0 --for 1s",
    ),
    (
        "second sim",
        "sim examples/scoreboard/rtl/scoreboard.sv --top scoreboard --device led-and-key --clock clk=12MHz \
         --reset rst_n=0 --for 1ms",
    ),
    ("OLED", "render pmod-oledrgb-demo --for 350ms"),
    ("LED&KEY", "render led-and-key-demo --for 300ms"),
    ("Unicorn", "render unicorn-hat-mini-demo --for 200ms"),
    ("VFD", "render mn15439a --for 800ms"),
];

pub fn measure(meter: &mut Meter) -> Result<(), Box<dyn Error>> {
    let Some(earlier) = std::env::var_os("PINFRAME_BASELINE") else { return Ok(()) };
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    let earlier = installed(earlier, &folder.join("earlier"))?;
    let current = installed(PINFRAME, &folder.join("current"))?;
    std::os::unix::fs::symlink(absolute("examples")?, folder.join("examples"))?;
    record_frames(folder, &[1, 100])?;
    let simulations = SIMULATIONS.map(|(name, words)| (name, format!("{words} --style raw")));
    let decodings = [("one frame", 1), ("100 frames", 100)]
        .map(|(name, frames)| (name, format!("decode {frames}.vcd {DECODE}")));
    for (name, words) in simulations.into_iter().chain(decodings) {
        let name = format!("earlier build, {name}");
        let seconds = meter.beside(
            &name,
            || run(folder, &earlier, &words).map(drop),
            || run(folder, &current, &words).map(drop),
        );
        if let Some((before, now)) = seconds {
            let (memory, memory_before) = (
                peak_megabytes(folder, &current, &words)?,
                peak_megabytes(folder, &earlier, &words)?,
            );
            let times = now / before;
            let measured = format!(
                "{times:.2} of its time: {now:.3} s; {memory:.1} against {memory_before:.1} MB"
            );
            meter.row(&name, &measured, &format!("{MOST_TIME} of it"), times <= MOST_TIME);
        }
    }
    Ok(())
}

/// How a program's file came into the kernel's cache moves its start by half a millisecond, so both are fresh copies.
fn installed(program: impl AsRef<Path>, copy: &Path) -> io::Result<String> {
    fs::copy(program, copy).map(|_| copy.display().to_string())
}
