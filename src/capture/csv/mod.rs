//! Tables of levels, as Saleae Logic and sigrok export them and as spreadsheets save them again.

mod cells;
mod evidence;
mod header;
mod timing;

use super::collector::Collector;
use super::fault::{Outcome, damaged, quoted};
use super::text::Text;
use super::timebase::{Timebase, agreed_rate};
use super::{Body, Opened};
use crate::pins::{Frequency, Time};
use crate::wiring::Signal;
use header::Header;
use timing::Timing;

struct Table {
    text: Text,
    header: Header,
    timing: Timing,
    /// For each column its radix, if it packs several channels.
    radixes: Vec<Option<u32>>,
}

pub(super) fn open(mut text: Text, given_rate: Option<Frequency>) -> Outcome<Opened> {
    text.look_further()?;
    let header = Header::read(&mut text)?;
    let rate = agreed_rate(header.rate, given_rate)?;
    let timing = Timing::new(&header, rate, text.ahead())?;
    let radixes: Vec<_> = header.names.iter().map(|name| cells::radix(name)).collect();
    let signal = |(id, name): (usize, &String)| match radixes[id] {
        Some(_) => {
            Signal { path: "Data".to_owned(), id, msb: cells::PACKED_BITS as i64 - 1, lsb: 0 }
        }
        None => Signal { path: name.clone(), id, msb: 0, lsb: 0 },
    };
    let columns = header.names.iter().enumerate();
    let signals =
        columns.filter(|&(id, name)| !name.is_empty() && !header.is_time(id)).map(signal).collect();
    let caveat = rate.is_none().then(|| match timing.rate {
        Some(rate) => {
            format!("the times look sampled at {rate}; if that is wrong, give --sample-rate")
        }
        None => "the times are taken as exact; if an analyser sampled them, give --sample-rate"
            .to_owned(),
    });
    // A written time may lie anywhere; a row's number cannot.
    let step = rate
        .filter(|_| header.time.is_none())
        .map_or(Time::ps(1), |rate| Timebase::samples(rate).step());
    let sample_rate = timing.rate;
    Ok(Opened {
        signals,
        sample_rate,
        step,
        caveat,
        body: Box::new(Table { text, header, timing, radixes }),
    })
}

impl Body for Table {
    fn read(&mut self, collector: &mut Collector) -> Outcome {
        self.read_rows(collector).map_err(|fault| self.text.locate_in_body(fault))
    }
}

impl Table {
    fn read_rows(&mut self, collector: &mut Collector) -> Outcome {
        let (mut rows, mut previous) = (0, Vec::new());
        // The wires that have moved at the present instant.
        let mut moved = 0;
        while let Some(span) = self.text.line()? {
            let line = self.text.get(span);
            if self.header.is_filler(line) {
                continue;
            }
            rows += 1;
            if line == previous {
                continue;
            }
            line.clone_into(&mut previous);
            let time = self.row_time(line, rows - 1)?;
            if time != collector.now() {
                collector.share = self.text.share();
                collector.advance(time)?;
                moved = 0;
            }
            let before = collector.levels();
            self.set_levels(line, collector)?;
            let moving = if rows == 1 { 0 } else { before.differences(collector.levels()) };
            if moved & moving != 0 {
                return Err(damaged!(
                    "a pin changes twice at {time}; were the times saved with too few digits?"
                ));
            }
            moved |= moving;
        }
        if self.header.time.is_none() {
            collector.advance(self.timing.time(rows as f64)?)?;
        }
        Ok(())
    }

    fn row_time(&self, line: &[u8], row: u64) -> Outcome<Time> {
        let Some(column) = &self.header.time else { return self.timing.time(row as f64) };
        let cell = self.header.cells(line).nth(column.index).unwrap_or_default();
        self.timing.time(
            self.header
                .time_in(cell)
                .ok_or_else(|| damaged!("the time {} is not a number", quoted(cell)))?,
        )
    }

    fn set_levels(&self, line: &[u8], collector: &mut Collector) -> Outcome {
        let (names, mut count) = (&self.header.names, 0);
        for (index, cell) in self.header.cells(line).enumerate() {
            if collector.is_connected(index) {
                let refusal = |wanted| {
                    damaged!("{} in column {:?} is not {wanted}", quoted(cell), names[index])
                };
                if let Some(radix) = self.radixes[index] {
                    let letters =
                        cells::packed(cell, radix).ok_or_else(|| refusal("a 16-bit number"))?;
                    collector.set(index, &letters)?;
                } else {
                    let letter =
                        cells::letter(cell).ok_or_else(|| refusal("a level such as 0 or 1"))?;
                    collector.set(index, &[letter])?;
                }
            }
            if index < names.len() || !cell.is_empty() {
                count = index + 1;
            }
        }
        if count != names.len() {
            return Err(damaged!("this row has {count} cells, but the header has {}", names.len()));
        }
        Ok(())
    }
}
