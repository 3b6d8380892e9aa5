//! What comes before a table's first row: titles, sigrok's comments and the names of the columns.

use super::bus::Radix;
use super::preamble::{self, is_comment};
use super::{advice, cells};
use crate::Frequency;
use crate::capture::fault::{Fault, Outcome, damaged};
use crate::capture::foreign::unknown_format;
use crate::capture::text::{Text, decode};
use crate::capture::timebase::stated_rate;

const MAX_COLUMNS: usize = 4096;
const MAX_LINES: usize = 1000;

#[derive(Default)]
pub(super) struct Header {
    pub delimiter: u8,
    pub names: Vec<String>,
    /// Of each column, if a row gives them.
    pub radixes: Vec<Radix>,
    pub rate: Option<Frequency>,
}

impl Header {
    /// Reads up to the first row. The names are on the last line of text before it.
    pub fn read(text: &mut Text) -> Outcome<Self> {
        let (mut header, mut titles, mut channels) = (Self::default(), Vec::new(), Vec::new());
        for _ in 0..MAX_LINES {
            let Some(span) = text.line()? else { break };
            let line = text.get(span);
            if !line.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii()) {
                continue;
            }
            let next = lines(text.ahead()).find(|line| line.iter().any(u8::is_ascii_alphanumeric));
            if let Some(joined) = preamble::with_time_unit(&titles, line) {
                titles = joined;
            } else if let Some(radixes) = preamble::radixes(line) {
                header.radixes = radixes;
            } else if let Some(delimiter) =
                preamble::row_delimiter(line, next.unwrap_or_default(), &titles, &channels)
            {
                header.delimiter = delimiter;
                text.step_back();
                header.name_columns(&titles, channels, text.ahead())?;
                return Ok(header);
            } else if is_comment(line) && !preamble::is_header(line) {
                header.comment(line, &mut channels)?;
            } else {
                advice::refuse_decoded_title(line)?;
                titles = line.strip_prefix(b"#").unwrap_or(line).to_vec();
            }
        }
        Err(if titles.iter().any(|byte| b",;\t".contains(byte)) {
            Fault::unsupported(
                "there is no row of numbers and levels; export raw digital data, with times as numbers",
            )
        } else {
            unknown_format()
        })
    }

    /// The index of the column with this name, in any letter case.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|title| title.eq_ignore_ascii_case(name))
    }

    /// Whether Vivado's ILA wrote it.
    pub fn is_ila(&self) -> bool {
        self.column("Sample in Buffer").is_some()
    }

    pub fn cells<'a>(&self, line: &'a [u8]) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        cells::split(line, self.delimiter)
    }

    /// The rows among `text`.
    pub fn rows<'a>(&self, text: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        lines(text).filter(|line| !self.is_filler(line))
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
        if titles.is_empty() && channels.is_empty() {
            return Err(damaged!(
                "the columns have no names; add a header such as Time [s],CS,SCK"
            ));
        }
        let names = self.cells(titles).take(MAX_COLUMNS + 1);
        self.names = names.map(|name| decode(name).trim().to_owned()).collect();
        if self.names.len().max(channels.len()) > MAX_COLUMNS {
            return Err(damaged!("there are more columns than the limit of {MAX_COLUMNS}"));
        }
        while self.names.last().is_some_and(String::is_empty) {
            self.names.pop();
        }
        if self.names.is_empty() {
            self.names = channels;
            let has_time = |row| {
                let first_is_level = self.cells(row).next().and_then(cells::letter).is_some();
                self.cells(row).count() > self.names.len() && !first_is_level
            };
            if self.rows(ahead).take(3).any(has_time) {
                self.names.insert(0, "Time".to_owned());
            }
            return Ok(());
        }
        // Unless told otherwise, sigrok heads each column with its kind, and names them in a comment.
        let channels = channels.into_iter().chain((0..).map(|index| format!("D{index}")));
        let unnamed = self.names.iter_mut().filter(|name| name.eq_ignore_ascii_case("logic"));
        for (name, channel) in unnamed.zip(channels) {
            *name = channel;
        }
        Ok(())
    }
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| b"\r\n".contains(byte))
}
