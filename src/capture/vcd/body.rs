//! The times and values of a VCD file. Signals that no pin needs are checked too, so damage never hides.

use super::arguments::Arguments;
use super::dialect::Dialect;
use super::identifiers::Identifiers;
use super::quick;
use super::tick::Tick;

use crate::capture::collector::{Collector, level, not_a_value};
use crate::capture::fault::{Outcome, damaged, quoted};
use crate::capture::format::Body;
use crate::capture::text::Text;
use crate::capture::timebase::{Timebase, nearest_sample};
use crate::pins::Mask;
use crate::pins::{Frequency, Time};

/// By its letter, the wires of each one-bit signal whose identifier has just one. A logic analyser's
/// file has no other signals.
type ShortNames = [Option<Mask>; 256];

pub(super) struct Changes {
    pub text: Text,
    pub identifiers: Identifiers,
    pub timebase: Timebase,
    /// The rate of the samples that the times were rounded from.
    pub grid: Option<Frequency>,
    pub dialect: Dialect,
    pub tick: Tick,
}

impl Body for Changes {
    fn read(&mut self, collector: &mut Collector) -> Outcome {
        self.read_words(collector).map_err(|fault| self.text.locate_in_body(fault))
    }
}

impl Changes {
    fn read_words(&mut self, collector: &mut Collector) -> Outcome {
        let (mut word, short_names) = (Vec::new(), self.short_names(collector));
        loop {
            collector.share = self.text.share();
            // The quick way knows no dialect, and those files are small.
            if matches!(self.dialect, Dialect::Plain) && collector.is_under_way() {
                self.read_usual_words(&short_names, collector)?;
            }
            let Some(span) = self.text.word()? else {
                self.dialect.finish(self.tick, collector);
                return Ok(());
            };
            self.text.get(span).clone_into(&mut word);
            self.take_word(&word, collector)?;
        }
    }

    fn short_names(&self, collector: &Collector) -> ShortNames {
        std::array::from_fn(|letter| {
            let id = self.identifiers.find(&[letter as u8])?;
            (self.identifiers.width(id) == 1).then(|| collector.wires_of(id))
        })
    }

    /// The hot loop. It stops when `collector` is full, and before the first word that is unusual,
    /// wrong, or near the end of what is in memory.
    #[inline(never)]
    fn read_usual_words(&mut self, short_names: &ShortNames, collector: &mut Collector) -> Outcome {
        let (mut rest, identifiers) = (self.text.ahead(), &self.identifiers);
        let (mut times, mut tick) = (quick::Times::NEW, self.tick.whole);
        let plain_tick = self.timebase.whole_ps().filter(|_| self.grid.is_none());
        while let Some(start @ &[first, ..]) = rest.first_chunk::<32>() {
            let mut next;
            if first == b'#' {
                let Some((whole, after)) = times.read(start) else { break };
                let time = match plain_tick {
                    Some(ps) => whole.checked_mul(ps).map(Time::ps),
                    None => self.timebase.checked_time(whole).map(|time| self.on_grid(time)),
                };
                let Some(time) = time.filter(|_| whole > tick && !collector.is_full()) else {
                    break;
                };
                collector.advance_under_way(time);
                (tick, next) = (whole, after);
            } else if first | 1 == b'1' {
                let Some((id, after)) = signal_at(rest, 1, identifiers) else { break };
                if identifiers.width(id) != 1 {
                    break;
                }
                collector.set_wires(collector.wires_of(id), first == b'1');
                next = after;
            } else if first == b'b' {
                let Some((bits, after)) = quick::bits(rest, 1) else { break };
                let Some((id, after)) = signal_at(rest, after, identifiers) else { break };
                if collector.is_connected(id)
                    && (bits.len() > identifiers.width(id) as usize
                        || collector.set(id, bits).is_err())
                {
                    break;
                }
                next = after;
            } else if first.is_ascii_whitespace() {
                next = 1;
            } else {
                break;
            }
            while let Some(&[value @ (b'0' | b'1'), name, b'\n']) = rest.get(next..next + 3)
                && let Some(wires) = short_names[usize::from(name)]
            {
                collector.set_wires(wires, value == b'1');
                next += 3;
            }
            rest = &rest[next..];
        }
        self.text.skip(self.text.ahead().len() - rest.len());
        if tick > self.tick.whole {
            self.tick = Tick { whole: tick, billionths: 0 };
        }
        if collector.is_full() { collector.deliver() } else { Ok(()) }
    }

    /// Takes a word of any form, with the identifier that follows it if it needs one.
    fn take_word(&mut self, word: &[u8], collector: &mut Collector) -> Outcome {
        let (first, rest) = word.split_at(1);
        if level(first[0]).is_some() {
            let id = if rest.is_empty() { self.next_identifier()? } else { self.find(rest)? };
            self.dialect.before_value(self.tick, id, first, collector);
            return collector.set(id, first);
        }
        match first[0] {
            b'#' => self.advance(Tick::parse(rest)?, collector),
            b'b' | b'B' => self.take_vector(word, collector),
            b'r' | b'R' | b's' | b'S' => {
                if collector.is_connected(self.next_identifier()?) {
                    return Err(damaged!(
                        "a pin's signal is given a real or a string, not a logic value"
                    ));
                }
                Ok(())
            }
            b'$' => self.command(&word.to_ascii_lowercase(), collector),
            _ => Err(damaged!("{} is neither a time nor a value", quoted(word))),
        }
    }

    fn take_vector(&mut self, word: &[u8], collector: &mut Collector) -> Outcome {
        let letters = match word {
            // PyMTL leaves Python's prefix in.
            [_, b'0', b'b' | b'B', letters @ ..] => letters,
            _ => &word[1..],
        };
        if !letters.iter().all(|&letter| level(letter).is_some()) {
            return Err(not_a_value(word));
        }
        let id = self.next_identifier()?;
        let width = self.identifiers.width(id) as usize;
        if letters.len() > width && collector.is_connected(id) {
            return Err(damaged!("{} is wider than its {width}-bit signal", quoted(letters)));
        }
        self.dialect.before_value(self.tick, id, letters, collector);
        collector.set(id, letters)
    }

    fn advance(&mut self, tick: Tick, collector: &mut Collector) -> Outcome {
        if tick < self.tick {
            return Err(damaged!("time runs backwards, from {} to {tick}", self.tick));
        }
        if tick > self.tick {
            self.tick = tick;
            collector.advance(self.on_grid(tick.time(self.timebase)?))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn on_grid(&self, time: Time) -> Time {
        self.grid.map_or(time, |rate| nearest_sample(time, rate))
    }

    fn command(&mut self, keyword: &[u8], collector: &mut Collector) -> Outcome {
        match keyword {
            b"$dumpvars" | b"$dumpall" | b"$end" => {}
            b"$dumpoff" => collector.pause(),
            b"$dumpon" => collector.resume(),
            b"$comment" | b"$vcdclose" | b"$attrbegin" | b"$attrend" => {
                Arguments::default().read(&mut self.text, keyword)?;
            }
            _ => return Err(damaged!("{} does not belong after $enddefinitions", quoted(keyword))),
        }
        Ok(())
    }

    fn next_identifier(&mut self) -> Outcome<usize> {
        let span = self.text.word()?.ok_or_else(|| damaged!("a value has no identifier"))?;
        self.find(self.text.get(span))
    }

    fn find(&self, code: &[u8]) -> Outcome<usize> {
        let id = self.identifiers.find(code);
        id.ok_or_else(|| damaged!("no $var declares the identifier {}", quoted(code)))
    }
}

/// The signal whose identifier is at `at`, and where the next word may begin.
#[inline(always)]
fn signal_at(bytes: &[u8], at: usize, identifiers: &Identifiers) -> Option<(usize, usize)> {
    let (packed, next) = quick::identifier(bytes, at)?;
    Some((identifiers.find_packed(packed)?, next))
}
