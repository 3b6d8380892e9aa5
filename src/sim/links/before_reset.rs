//! Hides the levels that pins have before a reset first acts, in a design that makes its own clock.
//!
//! A four-state simulator shows them as `x`, and a pin's first known level is no edge. Verilator shows some level
//! instead, and the step from there would break a timing limit. Such a pin is told by running the start from several
//! power-on states: they disagree about it until one instant, and agree from then on. When in doubt, an edge stays.

use super::pinout::Pinout;
use crate::sim::engine::Engine;
use crate::sim::{Circuit, Design, Seed};
use crate::{Result, Time};

/// How long a testbench's own reset is looked for.
const WINDOW: Time = Time::us(2);
/// So many that they do not agree on a free-running pin by chance.
const OTHER_STATES: i32 = 16;
const MOST_CHANGES: usize = 512;

/// A device's wires that are shown from time zero with the level that the reset gives them.
#[derive(Default)]
pub(in crate::sim) struct BeforeReset {
    wires: Vec<ResetWire>,
}

struct ResetWire {
    mask: u64,
    /// The picosecond at which the reset acts on it.
    known_from: u64,
    /// Its bit of the word from then on.
    level: u64,
}

impl BeforeReset {
    /// One for each device, for a run that starts from `seed`.
    pub(in crate::sim) fn find(pinout: &Pinout, seed: Seed) -> Vec<Self> {
        let circuit = &pinout.circuit;
        let nothing_hidden = || pinout.plugs.iter().map(|_| Self::default()).collect();
        // Any other design gets a clock under reset before time zero, and GHDL knows `x` itself.
        if circuit.is_vhdl()
            || !(circuit.is_testbench() || circuit.has_delays() && circuit.has_reset())
        {
            return nothing_hidden();
        }
        // If the design fails so early, the real run says so.
        let own = match Opening::run(pinout, seed) {
            Ok(own) if own.records.len() > 1 => own,
            _ => return nothing_hidden(),
        };
        let others: Vec<_> = (1..=OTHER_STATES)
            .filter_map(|number| Opening::run(pinout, Seed(number)).ok())
            .collect();
        let words = 1..=pinout.plugs.len();
        words.map(|word| Self::of_word(word, &own, &others, circuit.has_reset())).collect()
    }

    fn of_word(word: usize, own: &Opening, others: &[Opening], holds_reset: bool) -> Self {
        let masks = || (0..u64::BITS).map(|wire| 1 << wire);
        let agreed: Vec<_> = masks().map(|mask| own.agreed_from(others, word, mask)).collect();
        let later_moves = |mask, from: Option<u64>| {
            own.moves(word, mask).filter(move |&at| at > from.unwrap_or(0))
        };
        // While the bench holds the reset and nothing is sent, a pin's one move is that reset's doing.
        let is_quiet = holds_reset
            && masks().zip(&agreed).all(|(mask, &from)| later_moves(mask, from).count() <= 1);
        let wire = |(mask, &from): (u64, &Option<u64>)| {
            let known_from = later_moves(mask, from).next().filter(|_| is_quiet).or(from)?;
            Some(ResetWire { mask, known_from, level: own.at(word, known_from) & mask })
        };
        Self { wires: masks().zip(&agreed).filter_map(wire).collect() }
    }

    /// Corrects the device's `word` in `records`, which reach up to `now`.
    pub(in crate::sim) fn correct<'a>(
        &mut self,
        records: impl Iterator<Item = &'a mut [u64]>,
        word: usize,
        now: Time,
    ) {
        if self.wires.is_empty() {
            return;
        }
        for record in records {
            let at = record[0];
            for wire in self.wires.iter().filter(|wire| at <= wire.known_from) {
                record[word] = record[word] & !wire.mask | wire.level;
            }
        }
        self.wires.retain(|wire| wire.known_from >= now.as_ps());
    }
}

/// The start of a run: the records at time zero and after each change, with a word for each device.
struct Opening {
    records: Vec<Vec<u64>>,
    /// The picosecond up to which they tell all.
    end: u64,
}

impl Opening {
    fn run(pinout: &Pinout, seed: Seed) -> Result<Self> {
        let circuit: Circuit = pinout.circuit.clone().quiet().seeded(seed);
        let mut engine = Engine::new(circuit, &*pinout.startable)?;
        for plug in &pinout.plugs {
            engine.add_word(&plug.level_bits(), false);
        }
        engine.hold_given_inputs()?;
        engine.power_on()?;
        let length = engine.record_length();
        let mut records = vec![0; length * MOST_CHANGES];
        engine.model().sample(&mut records[..length]);
        let has_reset = engine.circuit.has_reset();
        let end = if has_reset { engine.rising_edge(engine.reset_cycles() - 1) } else { WINDOW };
        let (count, _) = engine.run(end, &mut records[length..])?;
        let records = records.chunks(length).take(1 + count).map(Vec::from).collect();
        Ok(Self { records, end: engine.now.as_ps() })
    }

    fn at(&self, word: usize, picosecond: u64) -> u64 {
        self.records.iter().rfind(|record| record[0] <= picosecond).map_or(0, |record| record[word])
    }

    /// The times at which a wire moves.
    fn moves(&self, word: usize, mask: u64) -> impl Iterator<Item = u64> {
        let pairs = self.records.windows(2);
        pairs.filter(move |pair| (pair[0][word] ^ pair[1][word]) & mask != 0).map(|pair| pair[1][0])
    }

    /// When something pulled a wire of the `others` to this run's level for good, if they differed before.
    fn agreed_from(&self, others: &[Self], word: usize, mask: u64) -> Option<u64> {
        let runs = || others.iter().chain([self]);
        let end = runs().map(|run| run.end).min()?;
        let mut instants: Vec<_> = runs()
            .flat_map(|run| run.moves(word, mask))
            .filter(|&at| at <= end)
            .chain([0])
            .collect();
        instants.sort_unstable();
        instants.dedup();
        let differ = |&at: &u64| {
            others.iter().any(|other| (other.at(word, at) ^ self.at(word, at)) & mask != 0)
        };
        let from = *instants.get(instants.iter().rposition(differ)? + 1)?;
        // If this run alone moves, its power-on state was a rare one, and no reset acted.
        others.iter().any(|other| other.moves(word, mask).any(|at| at == from)).then_some(from)
    }
}
