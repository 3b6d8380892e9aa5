//! VHDL, with decoding and all rules on, against GHDL alone. Each time includes GHDL's start.

use std::error::Error;
use std::process::Command;

use pinframe::device::LedAndKey;
use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Time};

use crate::Meter;
use crate::processes::finish;

const FILES: [&str; 2] = ["examples/vhdl/key_display.vhd", "examples/vhdl/key_display_tb.vhd"];
const MILLISECONDS: u64 = 50;
/// That of the testbench.
const CLOCK: Frequency = Frequency::mhz(10);

pub fn measure(meter: &mut Meter) -> Result<(), Box<dyn Error>> {
    let mut alone = Command::new(std::env::var_os("GHDL").unwrap_or("ghdl".into()));
    alone.args(["-c", "--std=08"]).args(FILES).args(["-r", "key_display_tb"]);
    alone.args([&format!("-gMILLISECONDS={MILLISECONDS}"), "--ieee-asserts=disable"]);

    let source = |top| FILES.into_iter().fold(Source::new(top), Source::file);
    let testbench = source("key_display_tb").parameter("MILLISECONDS", MILLISECONDS).compile()?;
    let top = source("key_display").parameter("CLK_HZ", CLOCK.as_hz()).compile()?;
    let top = top.clock("clk", CLOCK).reset("rst");
    for (name, circuit) in [("VHDL testbench", testbench), ("VHDL top with key reads", top)] {
        let run = || Bench::new(circuit.clone(), LedAndKey::new())?.run_for(Time::ms(MILLISECONDS));
        let Some((baseline, seconds)) = meter.beside(name, || finish(&mut alone).map(drop), run)
        else {
            continue;
        };
        let rate = |seconds: f64| (CLOCK.as_hz() * MILLISECONDS) as f64 / 1e9 / seconds;
        let measured = format!("{:.2} M cycles/s; GHDL alone {:.2}", rate(seconds), rate(baseline));
        meter.rows.push(format!("{name:30} {measured}"));
    }
    Ok(())
}
