//! A design that Verilator compiled, behind the interface that a bench drives.

use super::bridge::{self, Factory, OwnedModel};
use crate::Result;
use crate::backend::model::{Dump, Model, Run, Start, TappedBit};

/// In the order of their bits in clocked.h.
const SHORT_CUTS: [&str; 6] = [
    "no call of eval",
    "no falls",
    "no search for events",
    "recycled delays",
    "flat timing_resume",
    "inline regions",
];

pub(super) struct Compiled(OwnedModel);

impl Compiled {
    pub(super) fn start(
        factory: Factory,
        start: &Start,
        dump: Option<Dump>,
    ) -> Result<Box<dyn Model>> {
        Ok(Box::new(Self(factory.create(start, dump)?)))
    }
}

impl Model for Compiled {
    fn write(&mut self, port: usize, bytes: &[u8]) {
        bridge::write_port(self.0.pin_mut(), port, bytes);
    }

    fn read(&self, port: usize, bytes: &mut [u8]) {
        bridge::read_port(&self.0, port, bytes);
    }

    fn add_clock(&mut self, port: usize, bit: u32, hertz: u64) {
        self.0.pin_mut().add_clock(port, bit, hertz);
    }

    fn add_word(&mut self, bits: &[TappedBit], pauses: bool) {
        self.0.pin_mut().add_word(pauses);
        for tapped in bits.iter().filter(|tapped| !tapped.tells_undriven) {
            self.0.pin_mut().tap(tapped.port, tapped.bit, tapped.place);
        }
    }

    fn sample(&mut self, record: &mut [u64]) {
        bridge::sample(self.0.pin_mut(), record);
    }

    fn await_value(&mut self, awaited: Option<(usize, u64)>) {
        match awaited {
            Some((port, value)) => self.0.pin_mut().await_value(port, value),
            None => self.0.pin_mut().await_nothing(),
        }
    }

    fn queue_moves(&mut self, [first, second]: [usize; 2], pairs: &[u64]) -> bool {
        bridge::queue_moves(self.0.pin_mut(), first, second, pairs);
        true
    }

    fn evaluate(&mut self) {
        self.0.pin_mut().evaluate();
    }

    fn run(&mut self, until: u64, records: &mut [u64]) -> Run {
        let (mut now, mut awaited) = (until, false);
        let records = bridge::run(self.0.pin_mut(), &mut now, &mut awaited, records);
        Run { records, now, awaited }
    }

    fn short_cuts(&mut self) -> Vec<&'static str> {
        let bits = self.0.pin_mut().short_cuts();
        let taken = (0..).zip(SHORT_CUTS).filter(|(bit, _)| bits >> bit & 1 == 1);
        taken.map(|(_, name)| name).collect()
    }

    fn run_bare(&mut self, cycles: u64) {
        self.0.pin_mut().run_bare(cycles);
    }

    fn next_event_ps(&mut self) -> u64 {
        self.0.pin_mut().next_event_ps()
    }

    fn instants(&self) -> u64 {
        self.0.instants()
    }

    fn finish(&mut self) {
        self.0.pin_mut().finish();
    }

    fn stopped(&self) -> Option<(String, bool)> {
        let reason = bridge::stopped(&self.0);
        let described = || (String::from_utf8_lossy(reason).into(), bridge::has_fault(&self.0));
        (!reason.is_empty()).then(described)
    }

    fn is_silent(&self) -> bool {
        bridge::is_silent(&self.0)
    }

    fn take_printed(&mut self) -> String {
        let printed = String::from_utf8_lossy(bridge::printed(&self.0)).into_owned();
        self.0.pin_mut().clear_printed();
        printed
    }
}
