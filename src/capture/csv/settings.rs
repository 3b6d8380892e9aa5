//! The settings that sigrok and WaveForms write in comments above a table.

use crate::Frequency;
use crate::capture::caveat::Caveat;
use crate::capture::fault::Outcome;
use crate::capture::text::decode;
use crate::capture::timebase::stated_rate;

/// From `; Samplerate: 8 MHz` and `; Channels (2/8): D0, D1`. A spreadsheet cuts such a comment into
/// cells, saves it with its own delimiter, and moves the cells along with their columns.
#[derive(Default)]
pub(super) struct ExportSettings {
    pub rate: Option<Frequency>,
    /// The cells of the comment that names the channels, the empty ones too.
    cells: Vec<String>,
    /// That comment no longer begins its line.
    has_moved: bool,
}

impl ExportSettings {
    /// Returns whether `line` is one of the settings.
    pub fn take(&mut self, line: &[u8]) -> Outcome<bool> {
        let Some(colon) = line.iter().position(|&byte| byte == b':') else { return Ok(false) };
        let mark = line[..colon].iter().rposition(|byte| b";#".contains(byte));
        let (before, key) = line[..colon].split_at(mark.unwrap_or(0));
        let key = decode(key).replace(|c: char| !c.is_alphabetic(), "").to_lowercase();
        let after = &line[colon + 1..];
        match (key.as_str(), mark) {
            ("samplerate", Some(_)) | ("metasamplerate", _) => {
                let cells: Vec<_> = cells(after).filter(|cell| !cell.is_empty()).collect();
                let unit = cells.iter().position(|cell| cell.to_lowercase().ends_with("hz"));
                let end = unit.map_or(cells.len(), |last| last + 1);
                self.rate = Some(stated_rate(&cells[..end].join(","))?);
            }
            ("channels", Some(_)) => {
                self.cells = cells(&[before, after].concat()).collect();
                self.has_moved = cells(before).count() > 1;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The names of the channels, in order.
    pub fn channels(&self) -> Vec<String> {
        self.cells.iter().filter(|cell| !cell.is_empty()).cloned().collect()
    }

    /// Unless told otherwise, sigrok heads each column `logic`. This gives those their channels' names.
    pub fn name_logic_columns(&self, names: &mut [String], has_time: bool) -> Option<Caveat> {
        let unnamed: Vec<_> =
            (0..names.len()).filter(|&index| names[index].eq_ignore_ascii_case("logic")).collect();
        // Each name stands above its column, unless a time column pushes them apart.
        let above = |&index: &usize| self.cells.get(index).filter(|cell| !cell.is_empty()).cloned();
        let mut channels = match unnamed.iter().map(above).collect() {
            Some(channels) if !has_time => channels,
            _ => self.channels(),
        };
        channels.truncate(unnamed.len());
        let caveat = (self.has_moved && !channels.is_empty()).then(|| {
            Caveat::assumed(format!(
                "the columns have been moved, and are taken for {} in this order; \
                 if that is wrong, write each name in place of \"logic\"",
                channels.join(", ")
            ))
        });
        let channels = channels.into_iter().chain((0..).map(|index| format!("D{index}")));
        for (index, channel) in unnamed.into_iter().zip(channels) {
            names[index] = channel;
        }
        caveat
    }
}

fn cells(text: &[u8]) -> impl Iterator<Item = String> {
    let cells = text.split(|byte| b",;\t".contains(byte));
    cells.map(|cell| decode(cell).trim_matches([' ', '"']).to_owned())
}
