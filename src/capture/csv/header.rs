//! What comes before a table's first row: titles, sigrok's comments and the names of the columns.

use super::preamble::{self, is_comment};
use super::radix::Radix;
use super::settings::ExportSettings;
use super::stamp::is_stamp;
use super::{advice, cells, time_names};
use crate::Frequency;
use crate::capture::caveat::Caveat;
use crate::capture::fault::{Fault, Outcome, damaged};
use crate::capture::foreign::unknown_format;
use crate::capture::text::{Text, decode};

const MAX_COLUMNS: usize = 4096;
const MAX_LINES: usize = 1000;

#[derive(Default)]
pub(super) struct Header {
    pub delimiter: u8,
    pub names: Vec<String>,
    /// Of each column, if a row gives them.
    pub radixes: Vec<Radix>,
    pub rate: Option<Frequency>,
    /// What was assumed about the names.
    pub caveat: Option<Caveat>,
}

impl Header {
    /// Reads up to the first row. The names are on the last line of text before it.
    pub fn read(text: &mut Text) -> Outcome<Self> {
        let (mut header, mut titles) = (Self::default(), Vec::new());
        let mut settings = ExportSettings::default();
        for _ in 0..MAX_LINES {
            let Some(span) = text.line()? else { break };
            let line = text.get(span);
            if !line.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii())
                || settings.take(line)?
            {
                continue;
            }
            let next = lines(text.ahead()).find(|line| line.iter().any(u8::is_ascii_alphanumeric));
            if let Some(joined) = preamble::with_time_unit(&titles, line) {
                titles = joined;
            } else if let Some(radixes) = preamble::radixes(line) {
                header.radixes = radixes;
            } else if let Some(delimiter) = preamble::row_delimiter(
                line,
                next.unwrap_or_default(),
                &titles,
                &settings.channels(),
            ) {
                (header.delimiter, header.rate) = (delimiter, settings.rate);
                text.step_back();
                header.name_columns(&titles, &settings, text.ahead())?;
                return Ok(header);
            } else if !is_comment(line) || preamble::is_header(line) {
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

    fn name_columns(&mut self, titles: &[u8], settings: &ExportSettings, ahead: &[u8]) -> Outcome {
        let channels = settings.channels();
        // Channels may be named 0, 1, 2. Other numbers are a row, and not a header.
        let is_row = self.cells(titles).all(is_stamp) && !titles.starts_with(b"0");
        if (titles.is_empty() || is_row) && channels.is_empty() {
            return Err(damaged!(
                "the columns have no names; add a header such as Time [s],CS,SCK"
            ));
        }
        let names = self.cells(titles).take(MAX_COLUMNS + 1);
        self.names = names.map(|name| decode(name).trim().to_owned()).collect();
        if self.names.len().max(channels.len()) > MAX_COLUMNS {
            return Err(damaged!("there are more columns than the limit of {MAX_COLUMNS}"));
        }
        if self.names.iter().all(String::is_empty) {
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
        self.drop_empty_columns(ahead);
        let has_time = self.names.iter().any(|name| time_names::known(name).is_some());
        self.caveat = settings.name_logic_columns(&mut self.names, has_time);
        Ok(())
    }

    /// Drops those on the right that have neither a name nor a first value.
    fn drop_empty_columns(&mut self, ahead: &[u8]) {
        let first_row: Vec<_> = self.cells(self.rows(ahead).next().unwrap_or_default()).collect();
        while self.names.last().is_some_and(String::is_empty)
            && first_row.get(self.names.len() - 1).is_none_or(|cell| cell.is_empty())
        {
            self.names.pop();
        }
    }
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| b"\r\n".contains(byte))
}
