//! Notes down all that is done to a model, so that it can be done again to another.

use std::hash::{BuildHasher, Hash};
use std::io;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use crate::backend::model::{Model, Run, TappedBit};
use crate::trace::Spool;
use crate::{Result, Time};

/// A call of a [`Model`]'s method. A `digest` is that of the records that came back.
#[derive(Serialize, Deserialize)]
pub(super) enum ModelCall {
    Write(usize, Vec<u8>),
    AddClock(usize, u32, u64),
    AddWord(Vec<TappedBit>, bool),
    ExpectAnswers(usize, u32),
    AwaitValue(Option<(usize, u64)>),
    QueueMoves([usize; 2], Vec<u64>),
    Evaluate,
    Sample { digest: u64 },
    Run { reached: u64, room: usize, digest: u64 },
}

#[derive(Default)]
pub(super) struct CallJournal {
    calls: Spool<ModelCall>,
    /// The time that the calls reach, once the model has been evaluated.
    pub(super) reached: Option<Time>,
}

/// A model that fills a journal, up to the first call that passes the time `until`.
pub(super) struct Journalled {
    pub(super) model: Box<dyn Model>,
    pub(super) journal: Arc<Mutex<CallJournal>>,
    pub(super) until: Time,
    pub(super) words: usize,
}

impl Journalled {
    fn note(&self, call: ModelCall) {
        let mut journal = self.journal.lock().unwrap_or_else(PoisonError::into_inner);
        if journal.reached > Some(self.until) {
            return;
        }
        match call {
            ModelCall::Evaluate => drop(journal.reached.get_or_insert(Time::ZERO)),
            ModelCall::Run { reached, .. } => journal.reached = Some(Time::ps(reached)),
            _ => {}
        }
        journal.calls.push(&call);
    }
}

#[deny(clippy::missing_trait_methods)]
impl Model for Journalled {
    fn write(&mut self, port: usize, bytes: &[u8]) {
        self.note(ModelCall::Write(port, bytes.to_vec()));
        self.model.write(port, bytes);
    }

    fn add_clock(&mut self, port: usize, bit: u32, hertz: u64) {
        self.note(ModelCall::AddClock(port, bit, hertz));
        self.model.add_clock(port, bit, hertz);
    }

    fn add_word(&mut self, bits: &[TappedBit], pauses: bool) {
        self.note(ModelCall::AddWord(bits.to_vec(), pauses));
        self.words += 1;
        self.model.add_word(bits, pauses);
    }

    fn expect_answers(&mut self, port: usize, bit: u32) {
        self.note(ModelCall::ExpectAnswers(port, bit));
        self.model.expect_answers(port, bit);
    }

    fn await_value(&mut self, awaited: Option<(usize, u64)>) {
        self.note(ModelCall::AwaitValue(awaited));
        self.model.await_value(awaited);
    }

    fn queue_moves(&mut self, ports: [usize; 2], pairs: &[u64]) -> bool {
        self.note(ModelCall::QueueMoves(ports, pairs.to_vec()));
        self.model.queue_moves(ports, pairs)
    }

    fn evaluate(&mut self) {
        self.note(ModelCall::Evaluate);
        self.model.evaluate();
    }

    fn sample(&mut self, record: &mut [u64]) {
        self.model.sample(record);
        self.note(ModelCall::Sample { digest: digest_of(&*record) });
    }

    fn run(&mut self, until: u64, records: &mut [u64]) -> Run {
        let run = self.model.run(until, records);
        let digest = digest_of(&records[..run.records * (1 + self.words)]);
        self.note(ModelCall::Run { reached: run.now, room: records.len(), digest });
        run
    }

    fn read(&self, port: usize, bytes: &mut [u8]) {
        self.model.read(port, bytes);
    }

    fn short_cuts(&mut self) -> Vec<&'static str> {
        self.model.short_cuts()
    }

    fn run_bare(&mut self, cycles: u64) {
        self.model.run_bare(cycles);
    }

    fn next_event_ps(&mut self) -> u64 {
        self.model.next_event_ps()
    }

    fn instants(&self) -> u64 {
        self.model.instants()
    }

    fn finish(&mut self) {
        self.model.finish();
    }

    fn stopped(&self) -> Option<(String, bool)> {
        self.model.stopped()
    }

    fn is_silent(&self) -> bool {
        self.model.is_silent()
    }

    fn take_printed(&mut self) -> String {
        self.model.take_printed()
    }
}

fn digest_of(records: impl Hash) -> u64 {
    FxBuildHasher.hash_one(records)
}

impl CallJournal {
    pub(super) fn read(self) -> Result<impl Iterator<Item = io::Result<ModelCall>>> {
        self.calls.read()
    }
}

/// Makes the `calls`. If the model's pins ever differ from the first one's, returns up to when they were the same.
pub(super) fn replay(
    calls: impl Iterator<Item = io::Result<ModelCall>>,
    model: &mut dyn Model,
) -> io::Result<Option<Time>> {
    let (mut length, mut now, mut same_until, mut records) = (1, 0, None, Vec::new());
    for call in calls {
        let (before, mut is_same) = (now, true);
        match call? {
            ModelCall::Write(port, bytes) => model.write(port, &bytes),
            ModelCall::AddClock(port, bit, hertz) => model.add_clock(port, bit, hertz),
            ModelCall::AddWord(bits, pauses) => {
                model.add_word(&bits, pauses);
                length += 1;
            }
            ModelCall::ExpectAnswers(port, bit) => model.expect_answers(port, bit),
            ModelCall::AwaitValue(awaited) => model.await_value(awaited),
            ModelCall::QueueMoves(ports, pairs) => drop(model.queue_moves(ports, &pairs)),
            ModelCall::Evaluate => model.evaluate(),
            ModelCall::Sample { digest } => {
                let mut record = vec![0; length];
                model.sample(&mut record);
                is_same = digest_of(&*record) == digest;
            }
            ModelCall::Run { reached, room, digest } => {
                records.resize(room, 0);
                let mut filled = 0;
                // A traced build has more to do, so it may pause where the first did not.
                loop {
                    let run = model.run(reached, &mut records[filled..]);
                    (now, filled) = (run.now, filled + run.records * length);
                    if now >= reached || model.stopped().is_some() {
                        break;
                    }
                    if filled + length > room {
                        (is_same, filled) = (false, 0);
                    }
                }
                is_same &= now == reached && digest_of(&records[..filled]) == digest;
                model.take_printed();
            }
        }
        same_until = same_until.or((!is_same).then_some(Time::ps(before)));
    }
    Ok(same_until)
}
