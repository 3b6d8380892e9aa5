//! The times and values of a VCD file. Signals that no pin needs are checked too, so damage never hides.

use super::header::arguments;
use super::identifiers::Identifiers;
use crate::Frequency;
use crate::capture::Body;
use crate::capture::collector::{Collector, level, not_a_value};
use crate::capture::fault::{Fault, Outcome, damaged, quoted};
use crate::capture::text::Text;
use crate::capture::timebase::{Timebase, nearest_sample, too_late};

pub(super) struct Changes {
    text: Text,
    identifiers: Identifiers,
    timebase: Timebase,
    /// The rate of the samples that the times were rounded from.
    grid: Option<Frequency>,
    tick: u64,
}

impl Body for Changes {
    fn read(&mut self, collector: &mut Collector) -> Outcome {
        self.read_words(collector).map_err(|fault| self.text.locate_in_body(fault))
    }
}

impl Changes {
    pub fn new(
        text: Text,
        identifiers: Identifiers,
        timebase: Timebase,
        grid: Option<Frequency>,
    ) -> Self {
        Self { text, identifiers, timebase, grid, tick: 0 }
    }

    fn read_words(&mut self, collector: &mut Collector) -> Outcome {
        let mut vector = Vec::new();
        while let Some(span) = self.text.word()? {
            let word = self.text.get(span);
            let (first, rest) = word.split_at(1);
            if let Some(level) = level(first[0]) {
                let id = if rest.is_empty() { None } else { Some(self.find(rest)?) };
                let letter = first[0];
                let id = id.map_or_else(|| self.next_identifier(), Ok)?;
                if self.identifiers.widths[id] == 1 {
                    collector.set_scalar(id, level);
                } else {
                    collector.set(id, &[letter])?;
                }
                continue;
            }
            match first[0] {
                b'#' => self.advance(parse_tick(rest)?, collector)?,
                b'b' | b'B' => {
                    let is_binary =
                        rest.iter().fold(true, |all, letter| all & (letter | 1 == b'1'));
                    if !is_binary && !rest.iter().all(|&letter| level(letter).is_some()) {
                        return Err(not_a_value(word));
                    }
                    vector.clear();
                    vector.extend_from_slice(rest);
                    let id = self.next_identifier()?;
                    let width = self.identifiers.widths[id] as usize;
                    if vector.len() > width && collector.is_connected(id) {
                        return Err(damaged!(
                            "{} is wider than its {width}-bit signal",
                            quoted(&vector)
                        ));
                    }
                    collector.set(id, &vector)?;
                }
                b'r' | b'R' | b's' | b'S' => {
                    if collector.is_connected(self.next_identifier()?) {
                        return Err(damaged!(
                            "a pin's signal is given a real or a string, not a logic value"
                        ));
                    }
                }
                b'$' => self.command(&word.to_ascii_lowercase(), collector)?,
                _ => return Err(damaged!("{} is neither a time nor a value", quoted(word))),
            }
        }
        Ok(())
    }

    #[inline]
    fn advance(&mut self, tick: u64, collector: &mut Collector) -> Outcome {
        if tick < self.tick {
            return Err(damaged!("time runs backwards, from #{} to #{tick}", self.tick));
        }
        if tick > self.tick {
            self.tick = tick;
            let time = self.timebase.time(tick)?;
            collector.share = self.text.share();
            collector.advance(self.grid.map_or(time, |rate| nearest_sample(time, rate)))?;
        }
        Ok(())
    }

    fn command(&mut self, keyword: &[u8], collector: &mut Collector) -> Outcome {
        match keyword {
            b"$dumpvars" | b"$dumpall" | b"$end" => {}
            b"$dumpoff" => collector.pause(),
            b"$dumpon" => collector.resume(),
            b"$comment" | b"$vcdclose" | b"$attrbegin" | b"$attrend" => {
                drop(arguments(&mut self.text, keyword)?)
            }
            _ => return Err(damaged!("{} does not belong after $enddefinitions", quoted(keyword))),
        }
        Ok(())
    }

    #[inline(always)]
    fn next_identifier(&mut self) -> Outcome<usize> {
        let span = self.text.word()?.ok_or_else(|| damaged!("a value has no identifier"))?;
        self.find(self.text.get(span))
    }

    #[inline(always)]
    fn find(&self, code: &[u8]) -> Outcome<usize> {
        self.identifiers.find(code).ok_or_else(|| undeclared(code))
    }
}

#[cold]
fn undeclared(code: &[u8]) -> Fault {
    damaged!("no $var declares the identifier {}", quoted(code))
}

#[inline(always)]
fn parse_tick(word: &[u8]) -> Outcome<u64> {
    const DIGITS_THAT_FIT: usize = u64::MAX.ilog10() as usize;
    let push =
        |tick: u64, byte: &u8| byte.is_ascii_digit().then(|| tick * 10 + u64::from(byte - b'0'));
    let usual = if (1..=DIGITS_THAT_FIT).contains(&word.len()) {
        word.iter().try_fold(0, push)
    } else {
        None
    };
    usual.map_or_else(|| parse_unusual_tick(word), Ok)
}

#[cold]
fn parse_unusual_tick(word: &[u8]) -> Outcome<u64> {
    // Some scripts write whole times with a fraction.
    let digits = word.strip_suffix(b".0").unwrap_or(word);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return Err(damaged!("{} is not a whole number of ticks", quoted(word)));
    }
    let push = |tick: u64, digit: &u8| tick.checked_mul(10)?.checked_add(u64::from(digit - b'0'));
    digits.iter().try_fold(0, push).ok_or_else(too_late)
}
