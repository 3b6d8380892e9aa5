//! What one line of Yosys's list of mutations does, and where in the source.

use std::fmt;

use crate::Result;
use crate::files::read;

pub struct Mutation {
    /// A cell's pin, with the wire on it if that has a name.
    place: String,
    effect: String,
    /// `file:line: text`.
    source_line: String,
}

/// Some lines of source, counted from 1.
struct Span {
    file: String,
    start: usize,
    end: usize,
}

impl Mutation {
    pub fn parse(command: &str) -> Result<Self> {
        let words: Vec<_> = command.split_whitespace().collect();
        let values =
            |option| words.windows(2).filter(move |pair| pair[0] == option).map(|pair| pair[1]);
        let value =
            |option| values(option).next().ok_or_else(|| format!("no {option} in: {command}"));

        let port = value("-port")?;
        let effect = match value("-mode")? {
            "inv" => "is inverted".to_owned(),
            "const0" => "is stuck at 0".to_owned(),
            "const1" => "is stuck at 1".to_owned(),
            "cnot0" => format!("is inverted while {port}[{}] is 0", value("-ctrlbit")?),
            "cnot1" => format!("is inverted while {port}[{}] is 1", value("-ctrlbit")?),
            other => return Err(format!("unknown mode {other} in: {command}")),
        };
        let mut place = format!("{port}[{}] of {}", value("-portbit")?, kind_of(value("-cell")?));
        if let Ok(wire) = value("-wire") {
            place += &format!(" ({wire}[{}])", value("-wirebit")?);
        }
        let source_line = most_telling_line(values("-src").filter_map(Span::parse))?;
        Ok(Self { place, effect, source_line })
    }

    pub fn source_line(&self) -> &str {
        &self.source_line
    }

    pub fn file(&self) -> &str {
        self.source_line.split(':').next().unwrap_or_default()
    }
}

/// Yosys names the cell, its wire and the instances around them. A short statement says the most.
fn most_telling_line(spans: impl Iterator<Item = Span>) -> Result<String> {
    let mut candidates = Vec::new();
    for Span { file, start, end } in spans {
        let source = read(&file)?;
        let lines: Vec<_> = source.lines().take(end).skip(start - 1).map(str::trim).collect();
        let Some(first) = lines.first() else { continue };
        let is_instance = lines.iter().any(|line| line.contains(".clk"));
        let vagueness = (is_instance, first.starts_with("always"), declares(first), lines.len());
        candidates.push((vagueness, format!("{file}:{start}: {first}")));
    }
    let best = candidates.into_iter().min();
    Ok(best.map_or("in logic that Yosys derived".to_owned(), |(_, line)| line))
}

impl fmt::Display for Mutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.place, self.effect)
    }
}

impl Span {
    /// `file:12.5-14.8`. Yosys gives line 0 to what it cannot place.
    fn parse(text: &str) -> Option<Self> {
        let line =
            |position: &str| position.split('.').next()?.parse().ok().filter(|&line| line > 0);
        let (file, range) = text.rsplit_once(':')?;
        let (start, end) = range.split_once('-')?;
        Some(Self { file: file.to_owned(), start: line(start)?, end: line(end)? })
    }
}

/// A cell is named after the part of Yosys that made it, as in `$auto$simplemap.cc:278:simplemap_mux$386`.
fn kind_of(cell: &str) -> &str {
    match cell {
        _ if cell.contains("$ff.cc") => "a flip-flop",
        _ if cell.contains("simplemap_mux") => "a multiplexer",
        _ if cell.starts_with("$auto") => "a gate",
        _ => "an operator",
    }
}

fn declares(line: &str) -> bool {
    ["input", "output", "reg", "wire"].iter().any(|keyword| line.starts_with(keyword))
        && !line.contains(" = ")
}
