//! What comes before a table's first row: titles, sigrok's comments and the names of the columns.

use super::cells::{self, Date};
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
    /// The first row's date, if times are dates.
    start: Option<Date>,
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
            if let Some(joined) = with_time_unit(&titles, line) {
                titles = joined;
            } else if let Some(delimiter) = row_delimiter(line, &titles, &channels) {
                if titles.is_empty() && channels.is_empty() {
                    let why =
                        damaged!("the columns have no names; add a header such as Time [s],CS,SCK");
                    return Err(text.locate(why));
                }
                header.delimiter = delimiter;
                text.step_back();
                header
                    .name_columns(&titles, channels, text.ahead())
                    .map_err(|fault| text.locate(fault))?;
                return Ok(header);
            } else if is_comment(line) && !is_header(line) {
                header.comment(line, &mut channels).map_err(|fault| text.locate(fault))?;
            } else if line.iter().any(u8::is_ascii_alphanumeric) {
                titles = line.strip_prefix(b"#").unwrap_or(line).to_vec();
            }
        }
        Err(if titles.iter().any(|byte| b",;\t".contains(byte)) {
            damaged!(
                "there is no row of numbers and levels; export raw digital data, with times as numbers"
            )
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

    /// The rows among `lines`.
    pub fn rows<'a>(&'a self, lines: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        lines.split(|byte| b"\r\n".contains(byte)).filter(|line| !self.is_filler(line))
    }

    /// Whether `line` is an empty row or a comment. `;x;0` and `#N/A,1,0` are rows that lack their time.
    #[inline]
    pub fn is_filler(&self, line: &[u8]) -> bool {
        !line.first().is_some_and(u8::is_ascii_digit)
            && (self.cells(line).all(<[u8]>::is_empty)
                || is_comment(line)
                    && line.iter().any(u8::is_ascii_alphabetic)
                    && self.cells(line).all(|cell| cells::letter(cell).is_none()))
    }

    /// What a cell of the time column holds, in that column's unit.
    pub fn time_in(&self, cell: &[u8]) -> Option<f64> {
        match self.start {
            Some(start) => Some(Date::parse(cell)?.seconds_since(start)),
            None => cells::number(cell),
        }
    }

    /// sigrok writes `; Channels (2/8): D0, D1` and `; Samplerate: 8 MHz`.
    fn comment(&mut self, line: &[u8], channels: &mut Vec<String>) -> Outcome {
        let Some(colon) = line.iter().position(|&byte| byte == b':') else { return Ok(()) };
        let key = decode(&line[..colon]).replace(|c: char| !c.is_alphabetic(), "").to_lowercase();
        // A spreadsheet cuts a comment into cells, and saves it with its own delimiter.
        let cells = line[colon + 1..].split(|byte| b",;\t".contains(byte));
        let cells = cells.map(|cell| decode(cell).trim_matches([' ', '"']).to_owned());
        let cells = cells.filter(|cell| !cell.is_empty());
        if key == "samplerate" || key == "metasamplerate" {
            let cells: Vec<_> = cells.collect();
            let unit = cells.iter().position(|cell| cell.to_lowercase().ends_with("hz"));
            self.rate =
                Some(stated_rate(&cells[..unit.map_or(cells.len(), |last| last + 1)].join(","))?);
        } else if key == "channels" {
            *channels = cells.collect();
        }
        Ok(())
    }

    fn name_columns(&mut self, titles: &[u8], channels: Vec<String>, ahead: &[u8]) -> Outcome {
        let names = self.cells(titles).take(MAX_COLUMNS + 1);
        self.names = names.map(|name| decode(name).trim().to_owned()).collect();
        if self.names.len().max(channels.len()) > MAX_COLUMNS {
            return Err(damaged!("there are more columns than the limit of {MAX_COLUMNS}"));
        }
        while self.names.last().is_some_and(String::is_empty) {
            self.names.pop();
        }
        let columns = self.names.iter().enumerate();
        let mut times: Vec<_> = columns
            .filter_map(|(index, name)| Some(TimeColumn { index, unit: unit(name)? }))
            .collect();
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
            let is_count =
                |row| self.cells(row).next().is_some_and(|cell| cells::letter(cell).is_none());
            if self
                .rows(ahead)
                .take(3)
                .any(|row| self.cells(row).count() > self.names.len() && is_count(row))
            {
                self.names.insert(0, "Time".to_owned());
                self.time = Some(TimeColumn { index: 0, unit: Unit::Unstated });
            }
        } else if self.names.iter().any(|name| name.eq_ignore_ascii_case("logic")) {
            let first = usize::from(self.is_time(0));
            let channels = channels.into_iter().chain((0..).map(|index| format!("D{index}")));
            self.names[first..]
                .iter_mut()
                .zip(channels)
                .for_each(|(name, channel)| *name = channel);
        }
        let first_time =
            |column: &TimeColumn| self.cells(self.rows(ahead).next()?).nth(column.index);
        self.start = self.time.as_ref().and_then(first_time).and_then(Date::parse);
        if let (Some(column), Some(_)) = (&mut self.time, self.start) {
            column.unit = Unit::Seconds(0);
        }
        Ok(())
    }
}

fn is_comment(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [b';' | b'#', ..] | [b'"', b';' | b'#', ..])
        || line.starts_with(b"META ")
}

/// Whether `line` names a time column. NumPy puts a `#` before it, and an empty first column a `;`.
fn is_header(line: &[u8]) -> bool {
    !line.contains(&b':') && b"\t;,".iter().any(|&delimiter| names_time(line, delimiter))
}

fn names_time(line: &[u8], delimiter: u8) -> bool {
    line.contains(&delimiter)
        && cells::split(line, delimiter).any(|name| unit(&decode(name)).is_some())
}

/// If `line` is a row of units, such as `(s),(V),(V)`: `titles` with that unit in the time column's name.
fn with_time_unit(titles: &[u8], line: &[u8]) -> Option<Vec<u8>> {
    let delimiter = b"\t;,".iter().copied().find(|&delimiter| names_time(titles, delimiter))?;
    let mut names: Vec<_> = titles.split(|&byte| byte == delimiter).map(<[u8]>::to_vec).collect();
    let is_time =
        |name: &Vec<u8>| matches!(unit(&decode(name)), Some(Unit::Unstated | Unit::Seconds(_)));
    let index = names.iter().position(is_time)?;
    let name = [b"Time ", cells::split(line, delimiter).nth(index)?].concat();
    let Unit::Seconds(exponent) = unit(&decode(&name))? else { return None };
    let disagrees =
        matches!(unit(&decode(&names[index])), Some(Unit::Seconds(stated)) if stated != exponent);
    if disagrees || cells::split(line, delimiter).any(|cell| cells::number(cell).is_some()) {
        return None;
    }
    names[index] = name;
    Some(names.join(&delimiter))
}

/// The delimiter by which `line` is a row, and not one more line of text after `titles`.
///
/// `0,5;1;0` splits at commas too, so the delimiter must also be one that `titles` uses.
fn row_delimiter(line: &[u8], titles: &[u8], channels: &[String]) -> Option<u8> {
    let is_row = |&delimiter: &u8| {
        let filled = || cells::split(line, delimiter).filter(|cell| !cell.is_empty());
        let is_level = |cell: &[u8]| cells::letter(cell).is_some();
        let is_value = |cell: &[u8]| is_level(cell) || cells::number(cell).is_some();
        let (count, values) = (filled().count(), filled().filter(|cell| is_value(cell)).count());
        // Channels may be named 0, 1, 2.
        if count < 2
            || names_time(line, delimiter)
            || filled().eq(channels.iter().map(String::as_bytes))
        {
            return false;
        }
        // A damaged first row must be reported, so under a time column it need only resemble one.
        let resembles = delimiter != b' '
            && names_time(titles, delimiter)
            && (2 * values > count || filled().next().is_some_and(is_value));
        resembles || values == count && filled().any(is_level)
    };
    DELIMITERS
        .into_iter()
        .filter(|delimiter| titles.is_empty() || titles.contains(delimiter))
        .find(is_row)
}

/// The unit of a column that holds times: `Time [s]`, `time_ns`, `microseconds`, `Sample`.
fn unit(name: &str) -> Option<Unit> {
    let name = name.to_lowercase();
    let words: Vec<_> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    match words[..] {
        ["sample" | "samples"] | ["sample", "number" | "index"] | ["time", "samples"] => {
            Some(Unit::Samples)
        }
        ["time" | "timestamp"] => Some(Unit::Unstated),
        ["time" | "timestamp" | "t", .., unit] => unit_exponent(unit).map(Unit::Seconds),
        [unit] if unit.ends_with("seconds") => unit_exponent(unit).map(Unit::Seconds),
        _ => None,
    }
}
