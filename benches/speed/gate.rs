//! `pinframe gate` on the example from cold, against one run of each tool that it uses.

use std::error::Error;
use std::fs;
use std::process::Command;

use crate::Meter;
use crate::processes::{PINFRAME, finish};

const FILES: [&str; 4] = ["pinframe.toml", "rtl/scoreboard.sv", "rtl/font.hex", "tests/coffee.png"];
const MOST_SECONDS: f64 = 60.0;
/// They build one model and route the design, and simulate nothing.
const BARE_TOOLS: &str = "${VERILATOR:-verilator} --cc --build -Wno-fatal rtl/scoreboard.sv &&
    yosys -q -p 'synth_ice40 -top scoreboard; delete t:$scopeinfo; write_json bare.json' rtl/scoreboard.sv &&
    nextpnr-ice40 -q --hx8k --package ct256 --freq 12 --json bare.json";

pub fn measure(meter: &mut Meter) -> Result<(), Box<dyn Error>> {
    let seconds = meter.beside(
        "gate from cold",
        || in_a_new_copy(Command::new("sh").args(["-c", BARE_TOOLS])),
        || in_a_new_copy(Command::new(PINFRAME).arg("gate")),
    );
    if let Some((bare, gate)) = seconds {
        let measured = format!("{gate:.1} s; Verilator, Yosys and nextpnr once each {bare:.1} s");
        let target = format!("under {MOST_SECONDS} s");
        meter.row("gate from cold", &measured, &target, gate < MOST_SECONDS);
    }
    Ok(())
}

/// With no earlier results, and nothing compiled.
fn in_a_new_copy(command: &mut Command) -> pinframe::Result<()> {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    for file in FILES {
        let copy = folder.path().join(file);
        fs::create_dir_all(copy.with_file_name(""))
            .and_then(|()| fs::copy(format!("examples/scoreboard/{file}"), copy))
            .expect("the example can be copied");
    }
    finish(command.current_dir(&folder).env("PINFRAME_CACHE", folder.path().join("cache")))
        .map(drop)
}
