//! The same commands on the newest Verilator, which `PINFRAME_NEWEST` names, and on the usual one.

use std::fs;
use std::path::{Path, absolute};
use std::process::Command;

use pinframe::{Result, Time};

use crate::Meter;
use crate::processes::{PINFRAME, finish};
use crate::timing::{BEHIND_A_PLL, UNDER_A_TESTBENCH};

const LEAST_SHARE: f64 = 0.8;

/// Each with its flags, and a length that dwarfs the start of the command.
const DESIGNS: [(&str, &str, Time); 9] = [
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
    (
        "stripes",
        "benches/speed/stripes.v examples/vga/vga_timing.v --device vga --clock clk=25.175MHz --reset rst_n=0",
        Time::ms(3000),
    ),
    (
        "scoreboard",
        "examples/scoreboard/rtl --device led-and-key --clock clk=12MHz --reset rst_n=0",
        Time::ms(2000),
    ),
    (
        "unicorn",
        "rtl/ht16d35a --top unicorn_hat_mini_demo --device unicorn-hat-mini --clock clk=50MHz --reset rst",
        Time::ms(400),
    ),
    ("testbench", "testbench.sv --device unicorn-hat-mini", Time::ms(150)),
    ("PLL", "pll.sv --top top --device unicorn-hat-mini --clock clk=12.5MHz", Time::ms(100)),
];

pub fn measure(meter: &mut Meter) -> Result<(), Box<dyn std::error::Error>> {
    let Some(newest) = std::env::var_os("PINFRAME_NEWEST") else { return Ok(()) };
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("testbench.sv"), UNDER_A_TESTBENCH)?;
    fs::write(folder.path().join("pll.sv"), BEHIND_A_PLL)?;
    for sources in ["benches", "examples", "rtl"] {
        std::os::unix::fs::symlink(absolute(sources)?, folder.path().join(sources))?;
    }
    for (name, flags, length) in DESIGNS {
        let name = format!("newest, {name}");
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
        .args(["--style", "raw", "--for", &length.to_string()])
        .current_dir(folder);
    command
}
