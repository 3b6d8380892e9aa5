//! The same commands on the newest Verilator, which `PINFRAME_NEWEST` names, and on the usual one.

use std::path::Path;
use std::process::Command;

use pinframe::{Result, Time};

use crate::Meter;
use crate::processes::{PINFRAME, finish};

const LEAST_SHARE: f64 = 0.8;

/// Each with its flags, and a length that dwarfs the start of the command.
const DESIGNS: [(&str, &str, Time); 4] = [
    ("game", "examples/vga/game.v --device vga --clock clk=100MHz --reset rst", Time::ms(300)),
    (
        "demo",
        "examples/vga --top sunset --device vga --clock clk=25.175MHz --reset rst_n=0",
        Time::ms(2000),
    ),
    (
        "board",
        "examples/arcade --device vga --device seven-segment --device ps2-keyboard --clock clk=25MHz",
        Time::ms(2000),
    ),
    (
        "nexys4_oled",
        "rtl/boards/nexys4_oled.v -I rtl/boards --device pmod-oledrgb --clock clk=100MHz",
        Time::ms(300),
    ),
];

pub fn measure(meter: &mut Meter) -> Result<(), Box<dyn std::error::Error>> {
    let Some(newest) = std::env::var_os("PINFRAME_NEWEST") else { return Ok(()) };
    let folder = tempfile::tempdir()?;
    for (name, flags, length) in DESIGNS {
        let name = format!("newest Verilator, {name}");
        let command = || simulating(flags, length, folder.path());
        let seconds = meter.beside(
            &name,
            || finish(&mut command()).map(drop),
            || finish(command().env("VERILATOR", &newest)).map(drop),
        );
        if let Some((usual, new)) = seconds {
            let (share, speed) = (usual / new, |seconds: f64| length.as_secs_f64() / seconds);
            let measured = format!(
                "{share:.2} of the usual: {:.2} against {:.2} times real time",
                speed(new),
                speed(usual)
            );
            meter.row(&name, &measured, &format!("{LEAST_SHARE} of usual"), share >= LEAST_SHARE);
        }
    }
    Ok(())
}

fn simulating(flags: &str, length: Time, folder: &Path) -> Command {
    let mut command = Command::new(PINFRAME);
    command
        .arg("sim")
        .args(flags.split_whitespace())
        .args(["--style", "raw", "--for", &length.to_string(), "-o"])
        .arg(folder);
    command
}
