//! What comes before a table's first row: titles, sigrok's comments and the names of the columns.

use super::cells;
use crate::Frequency;
use crate::capture::fault::{Outcome, damaged};
use crate::capture::text::{Text, decode, unknown_format};
use crate::capture::timebase::{stated_rate, unit_exponent};

const DELIMITERS: [u8; 5] = *b"\t;,| ";
const MAX_COLUMNS: usize = 4096;
const MAX_LINES: usize = 1000;

#[derive(Default)]
pub(super) struct Header {
    delimiter: u8,
    pub names: Vec<String>,
    pub time: Option<TimeColumn>,
    pub rate: Option<Frequency>,
}

pub(super) struct TimeColumn {
    pub index: usize,
    pub unit: Unit,
}

#[derive(Clone, Copy)]
pub(super) enum Unit {
    /// Ten to this power of a second.
    Seconds(i32),
    Samples,
    Unstated,
}

impl Header {
    /// Reads up to the first row. The names are on the last line of text before it.
    pub fn read(text: &mut Text) -> Outcome<Self> {
        let (mut header, mut titles, mut channels) = (Self::default(), Vec::new(), Vec::new());
        for _ in 0..MAX_LINES {
            let Some(span) = text.line().map_err(|fault| text.locate(fault))? else { break };
            let line = text.get(span);
            if let Some(delimiter) =
                row_delimiter(line, &titles).filter(|_| !titles.is_empty() || !channels.is_empty())
            {
                header.delimiter = delimiter;
                header.name_columns(&titles, channels).map_err(|fault| text.locate(fault))?;
                text.step_back();
                return Ok(header);
            } else if is_comment(line) && !is_commented_header(line) {
                header.comment(&decode(line), &mut channels).map_err(|fault| text.locate(fault))?;
            } else if titles.is_empty() && row_delimiter(line, line).is_some() {
                return Err(
                    text.locate(damaged!("the columns have no names; add a header such as Time [s],CS,SCK"))
                );
            } else if line.iter().any(u8::is_ascii_alphanumeric) {
                titles = line.strip_prefix(b"#").unwrap_or(line).to_vec();
            }
        }
        Err(if titles.iter().any(|byte| b",;\t".contains(byte)) {
            damaged!("there is no row of numbers and levels; export raw digital data, with times as numbers")
        } else {
            unknown_format()
        })
    }

    pub fn cells<'a>(&self, line: &'a [u8]) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        cells::split(line, self.delimiter)
    }

    pub fn is_time(&self, index: usize) -> bool {
        self.time.as_ref().is_some_and(|column| column.index == index)
    }

    /// Whether `line` is an empty row or a comment. `;1;0` is neither, but a row that lacks its first cell.
    #[inline]
    pub fn is_filler(&self, line: &[u8]) -> bool {
        !line.first().is_some_and(u8::is_ascii_digit)
            && (self.cells(line).all(<[u8]>::is_empty)
                || is_comment(line) && line.iter().any(u8::is_ascii_lowercase))
    }

    /// sigrok writes `; Channels (2/8): D0, D1` and `; Samplerate: 8 MHz`.
    fn comment(&mut self, line: &str, channels: &mut Vec<String>) -> Outcome {
        let Some((key, value)) = line.split_once(':') else { return Ok(()) };
        let key = key.replace(|c: char| !c.is_alphabetic(), "").to_lowercase();
        let value = value.trim_matches([' ', ',', ';', '"']);
        if key == "samplerate" {
            self.rate = Some(stated_rate(value)?);
        } else if key == "channels" {
            *channels =
                value.split([',', ';']).map(|name| name.trim_matches([' ', '"']).to_owned()).collect();
        }
        Ok(())
    }

    fn name_columns(&mut self, titles: &[u8], channels: Vec<String>) -> Outcome {
        let names = self.cells(titles).take(MAX_COLUMNS + 1);
        self.names = names.map(|name| decode(name).trim().to_owned()).collect();
        if self.names.len().max(channels.len()) > MAX_COLUMNS {
            return Err(damaged!("there are more columns than the limit of {MAX_COLUMNS}"));
        }
        while self.names.last().is_some_and(String::is_empty) {
            self.names.pop();
        }
        let columns = self.names.iter().enumerate();
        let mut times: Vec<_> =
            columns.filter_map(|(index, name)| Some(TimeColumn { index, unit: unit(name)? })).collect();
        if times.iter().any(|column| !matches!(column.unit, Unit::Samples)) {
            times.retain(|column| !matches!(column.unit, Unit::Samples));
        }
        if times.len() > 1 {
            return Err(damaged!(
                "there are several time columns; export one row for each change of any channel"
            ));
        }
        self.time = times.pop();
        // Unless told otherwise, sigrok heads each column with its kind, and names them in a comment.
        if self.names.is_empty() {
            self.names = channels;
        } else if self.names.iter().any(|name| name.eq_ignore_ascii_case("logic")) {
            let first = usize::from(self.is_time(0));
            let channels = channels.into_iter().chain((0..).map(|index| format!("D{index}")));
            self.names[first..].iter_mut().zip(channels).for_each(|(name, channel)| *name = channel);
        }
        Ok(())
    }
}

fn is_comment(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [b';' | b'#', ..] | [b'"', b';' | b'#', ..])
}

/// NumPy puts a `#` before the names.
fn is_commented_header(line: &[u8]) -> bool {
    let first_name =
        line.strip_prefix(b"#").and_then(|names| names.split(|byte| b",;\t".contains(byte)).next());
    first_name.is_some_and(|name| unit(&decode(name)).is_some())
}

/// The delimiter by which `line` is a row: it holds a level, and nothing but levels and numbers.
///
/// `0,5;1;0` splits at commas too, so the delimiter must also be one that `titles` uses.
fn row_delimiter(line: &[u8], titles: &[u8]) -> Option<u8> {
    // A damaged first row must be reported, not taken for a title, so a time at its start is enough.
    let is_row = |delimiter: &u8| {
        let mut cells = cells::split(line, *delimiter).filter(|cell| !cell.is_empty()).peekable();
        let is_timed = cells::split(titles, *delimiter).any(|name| unit(&decode(name)).is_some());
        let is_value = |cell: &[u8]| cells::number(cell).is_some() || cells::letter(cell).is_some();
        let is_timed_row =
            is_timed && line.contains(delimiter) && cells.peek().is_some_and(|cell| is_value(cell));
        is_timed_row || line.contains(delimiter) && cells.peek().is_some() && cells.all(is_value)
    };
    DELIMITERS.into_iter().filter(|delimiter| titles.is_empty() || titles.contains(delimiter)).find(is_row)
}

/// The unit of a column that holds times: `Time [s]`, `time_ns`, `microseconds`, `Sample`.
fn unit(name: &str) -> Option<Unit> {
    let name = name.to_lowercase();
    let words: Vec<_> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    match words[..] {
        ["sample" | "samples"] | ["sample", "number" | "index"] | ["time", "samples"] => Some(Unit::Samples),
        ["time" | "timestamp"] => Some(Unit::Unstated),
        ["time" | "timestamp" | "t", .., unit] => unit_exponent(unit).map(Unit::Seconds),
        [unit] if unit.ends_with("seconds") => unit_exponent(unit).map(Unit::Seconds),
        _ => None,
    }
}
