//! Reads a table's rows.

use super::columns::Column;
use super::header::Header;
use super::stamp::Stamp;
use super::time_column::TimeColumn;
use super::timing::Timing;
use super::{advice, cells};
use crate::capture::caveat::Caveat;
use crate::capture::collector::Collector;
use crate::capture::fault::{Fault, Outcome, damaged, quoted};
use crate::capture::format::Body;
use crate::capture::text::Text;

pub(super) struct Rows {
    pub text: Text,
    pub header: Header,
    pub time: Option<TimeColumn>,
    pub timing: Timing,
    pub columns: Vec<Column>,
}

impl Body for Rows {
    fn read(&mut self, collector: &mut Collector) -> Outcome {
        for id in collector.connected() {
            if let Some(caveat) = self.columns[id].caveat.take() {
                collector.add_caveat(caveat);
            }
        }
        self.read_rows(collector).map_err(|fault| self.text.locate_in_body(fault))
    }
}

impl Rows {
    fn read_rows(&mut self, collector: &mut Collector) -> Outcome {
        let ila_window = self.header.column("Sample in Window");
        let (mut rows, mut previous, mut stamp) = (0, Vec::new(), Stamp::default());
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
            if rows > 1
                && ila_window.is_some_and(|index| self.header.cells(line).nth(index) == Some(b"0"))
            {
                collector.add_caveat(Caveat::of_ila_windows());
            }
            stamp = match &self.time {
                Some(column) => column.stamp(&self.header, line)?,
                None => Stamp::whole(rows - 1),
            };
            let time = self.timing.time(stamp)?;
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
        // Where each row is a sample, the last lasts as long as the others.
        let end = match &self.time {
            None => Stamp::whole(rows),
            Some(column) if column.numbers_rows && self.timing.rate().is_some() => stamp.next(),
            Some(_) => return Ok(()),
        };
        collector.advance(self.timing.time(end)?)
    }

    fn set_levels(&self, line: &[u8], collector: &mut Collector) -> Outcome {
        let (expected, mut count) = (self.columns.len(), 0);
        for (index, cell) in self.header.cells(line).enumerate() {
            if collector.is_connected(index) {
                self.set_level(index, cell, collector)?;
            }
            if index < expected || !cell.is_empty() {
                count = index + 1;
            }
        }
        if count != expected {
            return Err(damaged!("this row has {count} cells, but the header has {expected}"));
        }
        Ok(())
    }

    #[inline]
    fn set_level(&self, index: usize, cell: &[u8], collector: &mut Collector) -> Outcome {
        match (self.columns[index].bus, cell) {
            (None, &[digit @ (b'0' | b'1')]) => {
                collector.set_bit(index, digit == b'1');
                Ok(())
            }
            (None, _) => collector
                .set(index, &[cells::letter(cell).ok_or_else(|| self.refusal(index, cell))?]),
            (Some(bus), _) => {
                let mut letters = Vec::new();
                bus.letters(cell, &mut letters).ok_or_else(|| self.refusal(index, cell))?;
                collector.set(index, &letters)
            }
        }
    }

    #[cold]
    fn refusal(&self, index: usize, cell: &[u8]) -> Fault {
        let place = format!("{} in column {:?}", quoted(cell), self.header.names[index]);
        match (self.columns[index].bus, advice::for_cell(cell)) {
            (Some(bus), _) => {
                damaged!("{place} is not a number of {} bits, in binary, decimal or hex", bus.width)
            }
            (None, Some(advice)) => damaged!("{place} is not a level such as 0 or 1; {advice}"),
            (None, None) => damaged!("{place} is not a level such as 0 or 1"),
        }
    }
}
