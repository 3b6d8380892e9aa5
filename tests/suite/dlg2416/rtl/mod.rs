//! The bundled serial interface, against the reference decoder.

mod protocol;
mod text;
mod timing;

use pinframe::device::Dlg2416;
use pinframe::sim::{Bench, Design, Host};
use pinframe::{Result, Time};

const CLEAR: u16 = 0x000;
const LOAD: u16 = 0x080;
const ADVANCE: u16 = 0x100;
const GOTO: u16 = 0x180;

type DlgBench<D> = Bench<D, Dlg2416>;

/// A bench whose clear after reset is over.
fn ready<D: Design>(design: D) -> Result<DlgBench<D>> {
    let mut bench = Bench::new(design, Dlg2416::new())?;
    bench.run_for(Time::us(3))?;
    Ok(bench)
}

fn shift<D: Design>(bench: &mut DlgBench<D>, host: Host, bits: u16, count: u32) -> Result<()> {
    host.shift(bench, ["host_dclk", "host_din"], bits.into(), count)
}

/// Shifts a word in no time to speak of, so that only the latch's timing is under test.
fn preset<D: Design>(bench: &mut DlgBench<D>, word: u16) -> Result<()> {
    shift(bench, Host::new(pinframe::Frequency::mhz(100_000)), word, 9)
}

fn latch<D: Design>(bench: &mut DlgBench<D>, pulse: Time) -> Result<()> {
    bench.set("host_dlatch", 1)?;
    bench.run_for(pulse)?;
    bench.set("host_dlatch", 0)
}

/// The display's text, once every word has been carried out.
fn settled_text<D: Design>(bench: &mut DlgBench<D>) -> Result<String> {
    bench.run_for(Time::us(4))?;
    Ok(bench.state()["text"].as_str().unwrap().to_owned())
}
