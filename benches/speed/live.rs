//! The live page on the OLED's plasma: how many pictures reach a page, and what that costs the simulation.

#[allow(dead_code)]
#[path = "../../tests/suite/live/client.rs"]
mod client;

use std::process::Command;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use pinframe::device::PmodOledRgb;
use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Result, Time};
use serde_json::json;

use crate::Meter;
use client::Live;

/// At this clock it is slower than real time, so the page's run never waits.
const SIM: &str = "sim rtl/ssd1331/oled_demo.v -I rtl/ssd1331 -I rtl/common --top oled_demo \
                   --device pmod-oledrgb --clock clk=100MHz --reset rst";
const LIT: Time = Time::ms(300);
const SPAN: Time = Time::ms(200);
const PICTURES_A_SECOND: f64 = 25.0;
const SHARE_OF_PLAIN: f64 = 0.8;

pub fn measure(meter: &mut Meter) -> Result<()> {
    let source = Source::new("oled_demo").file("rtl/ssd1331/oled_demo.v");
    let circuit = source.include("rtl/ssd1331").include("rtl/common").compile()?;
    let circuit = circuit.clock("clk", Frequency::mhz(100)).reset("rst");
    let mut plain = Bench::new(circuit, PmodOledRgb::new())?;
    plain.run_until(LIT)?;

    let mut command = Command::new(env!("CARGO_BIN_EXE_pinframe"));
    let live = Live::start(command.args(SIM.split_whitespace()));
    let tell = |what: &str| live.ask(json!({ "do": what })).expect("the design runs");
    let run_to = |end: u64| live.wait_for(|status| status["time_ns"].as_u64() >= Some(end));
    run_to(LIT.as_ns());
    tell("pause");

    let (pictures, is_over) = (AtomicU32::new(0), AtomicBool::new(false));
    let (mut real, mut simulated_ns, mut counted) = (Duration::ZERO, 0, 0);
    let seconds = thread::scope(|scope| {
        scope.spawn(|| {
            let mut shown = 0;
            while !is_over.load(Ordering::Relaxed) {
                if let Some(number) = live.next_picture(shown) {
                    shown = number;
                    pictures.fetch_add(1, Ordering::Relaxed);
                }
            }
        });
        let played = || {
            let (from, began) = (live.time_ns(), Instant::now());
            pictures.store(0, Ordering::Relaxed);
            tell("resume");
            run_to(from + SPAN.as_ns());
            tell("pause");
            real += began.elapsed();
            counted += pictures.load(Ordering::Relaxed);
            simulated_ns += live.time_ns() - from;
            Ok(())
        };
        let seconds = meter.beside("live page", || plain.run_for(SPAN), played);
        is_over.store(true, Ordering::Relaxed);
        seconds
    });

    let Some((plain_seconds, _)) = seconds else { return Ok(()) };
    let rate = f64::from(counted) / real.as_secs_f64();
    let measured = format!("{rate:.1} pictures a second");
    meter.row("live page, pictures", &measured, "25 a second", rate >= PICTURES_A_SECOND);
    let with = simulated_ns as f64 / real.as_nanos() as f64;
    let without = SPAN.as_secs_f64() / plain_seconds;
    let share = with / without;
    let measured = format!("{share:.2} of plain: {with:.2} against {without:.2} times real time");
    meter.row("live page, simulation", &measured, "0.8 of plain", share >= SHARE_OF_PLAIN);
    Ok(())
}
