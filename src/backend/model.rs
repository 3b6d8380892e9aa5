//! What a bench needs of a running design, whichever simulator runs it.

use std::fmt::Debug;
use std::io::{self, BufRead, PipeWriter};
use std::panic::RefUnwindSafe;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::surroundings::Surroundings;
use crate::trace::{Timeline, TraceSpan};
use crate::{Result, Time};

/// A bit of a port that goes into a word of each record.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct TappedBit {
    pub(crate) port: usize,
    /// 0 is the least significant.
    pub(crate) bit: u32,
    /// Which bit of the word it becomes.
    pub(crate) place: u32,
    /// The word tells whether the bit is undriven, and not its level. Only VHDL knows.
    pub(crate) tells_undriven: bool,
}

impl TappedBit {
    pub(crate) fn level(port: usize, bit: u32, place: u32) -> Self {
        Self { port, bit, place, tells_undriven: false }
    }
}

/// Makes models of one design.
pub(crate) trait Startable: Debug + Send + Sync + RefUnwindSafe {
    fn new_model(&self, start: &Start) -> Result<Box<dyn Model>>;
    /// Builds the design for a trace, in which its top is called `top`.
    fn traceable(&self, top: &str) -> Result<Box<dyn Traceable>>;
}

/// Makes models that dump their signals in their simulator's format, and reads that.
pub(crate) trait Traceable: Send + Sync {
    /// The dump is whole once the model has been finished and dropped.
    fn new_model(&self, start: &Start, dump: Dump) -> Result<Box<dyn Model>>;
    fn read(&self, dump: &mut dyn BufRead, timeline: &mut Timeline) -> io::Result<()>;
}

pub(crate) struct Dump {
    pub(crate) pipe: PipeWriter,
    /// What must be in it.
    pub(crate) span: TraceSpan,
    /// How far the model will be run.
    pub(crate) reached: Time,
}

#[derive(Clone)]
pub(crate) struct Start {
    /// 0 starts the registers at zero.
    pub(crate) seed: i32,
    /// Where `$readmem` looks after the working folder.
    pub(crate) data_folders: Vec<String>,
    /// How long, in real time, a loop may keep simulated time from passing.
    pub(crate) patience: Duration,
    /// The ports that may be tapped or read.
    pub(crate) ports: Vec<usize>,
    pub(crate) surroundings: Surroundings,
}

/// How far [`Model::run`] got.
#[derive(Default)]
pub(crate) struct Run {
    pub(crate) records: usize,
    /// In picoseconds.
    pub(crate) now: u64,
    pub(crate) awaited: bool,
}

/// One running design. Ports go by number, and their values are little-endian.
///
/// It tells of its pins in records: a time in picoseconds, and then a number for each word that was added.
pub(crate) trait Model: Send {
    fn write(&mut self, port: usize, bytes: &[u8]);
    fn read(&self, port: usize, bytes: &mut [u8]);
    /// Has `run` drive a bit of a port as a clock.
    fn add_clock(&mut self, port: usize, bit: u32, hertz: u64);
    /// Adds a word to each record. If it `pauses`, `run` returns as soon as it has changed.
    fn add_word(&mut self, bits: &[TappedBit], pauses: bool);
    /// Says that the chip will answer on this bit.
    fn expect_answers(&mut self, _port: usize, _bit: u32) {}
    /// Writes the record of this instant.
    fn sample(&mut self, record: &mut [u64]);
    /// Makes `run` stop when this port has this value.
    fn await_value(&mut self, awaited: Option<(usize, u64)>);
    /// Has `run` move two one-bit inputs. Each pair is a time and their levels. False if it cannot.
    fn queue_moves(&mut self, _ports: [usize; 2], _pairs: &[u64]) -> bool {
        false
    }
    /// Settles the logic without a clock edge.
    fn evaluate(&mut self);
    /// Runs through the picosecond `until`, or until `records` is full. It may return earlier.
    fn run(&mut self, until: u64, records: &mut [u64]) -> Run;
    /// The names of those that `run` takes.
    fn short_cuts(&mut self) -> Vec<&'static str> {
        Vec::new()
    }
    /// The benchmarks' baseline, for Verilator alone: the plainest loop that clocks the design.
    fn run_bare(&mut self, _cycles: u64) {}
    /// When the next of the design's own delays ends; `u64::MAX` if none is running.
    fn next_event_ps(&mut self) -> u64;
    /// How many instants of a design with delays have been simulated.
    fn instants(&self) -> u64;
    /// Runs the design's `final` blocks.
    fn finish(&mut self) {}
    /// Why the design ended the simulation, and whether that is a fault.
    fn stopped(&self) -> Option<(String, bool)>;
    /// A quick look: true only if it has neither stopped nor printed.
    fn is_silent(&self) -> bool {
        false
    }
    /// What it has printed since the last call.
    fn take_printed(&mut self) -> String;
}
