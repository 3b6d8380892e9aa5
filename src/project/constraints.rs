//! The rates of clocks and the pins of ports, from `.xdc`, `.sdc`, `.pcf`, `.lpf`, `.ucf`, `.qsf` and `.cst`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::boards::DevBoard;
use super::pin_statements::{self, PinStatement};
use super::tcl::{self, TclCommand};
use super::text;
use crate::{Frequency, Result};

pub(super) const ENDINGS: [&str; 7] = ["xdc", "sdc", "pcf", "lpf", "ucf", "qsf", "cst"];

/// What one file says.
#[derive(Default)]
pub(crate) struct Constraints {
    pub(crate) path: PathBuf,
    pub(crate) clocks: Vec<StatedClock>,
    pub(crate) commented_out_clocks: Vec<StatedClock>,
    /// Ports or bits of them, each with the pin of the chip that it is on.
    pub(crate) placed: Vec<(String, String)>,
    pub(crate) board: Option<&'static DevBoard>,
}

/// What some file says of a clock.
pub(crate) struct StatedClock {
    /// It may hold wildcards.
    pub(crate) port: String,
    pub(crate) rate: Frequency,
    /// For the report.
    pub(crate) origin: String,
}

impl Constraints {
    /// `part` is the chip's part number, or empty.
    pub(super) fn read(path: &Path, part: &str) -> Result<Self> {
        let text = text::read(path)?;
        let commands = pin_statements::commands(path, &text);
        let mut found = Self { path: path.to_owned(), ..Self::default() };
        let clock = |port, rate, line: usize, remark: &str| StatedClock {
            port,
            rate,
            origin: format!("{}:{line}{remark}", path.display()),
        };
        let mut lines = HashMap::new();
        for command in &commands {
            for (port, rate) in rates(command, &commands).unwrap_or_default() {
                found.clocks.push(clock(port, rate, command.line, ""));
            }
            for PinStatement { port, pin, line, .. } in pin_statements::of_command(command) {
                let Some(pin) = pin else { continue };
                found.placed.retain(|(earlier, _)| *earlier != port);
                found.placed.push((port.clone(), pin));
                lines.insert(port, line);
            }
        }

        let name = path.file_name().unwrap_or_default().to_string_lossy();
        found.board = DevBoard::find(part, &name, |pin| found.ports_on(pin).next().is_some());
        if let Some(DevBoard { name, oscillators, megahertz, .. }) = found.board {
            let remark = format!(", which puts it on the oscillator of the {name}");
            let ports = oscillators.split(' ').flat_map(|pin| found.ports_on(pin));
            for port in Vec::from_iter(ports.map(str::to_owned)) {
                let line = lines[&port];
                found.clocks.push(clock(port, Frequency::mhz(*megahertz), line, &remark));
            }
        }

        // A board's master file is all comments, and users often bring back only the lines with pins.
        for command in commented_out_clocks(&text) {
            for (port, rate) in rates(&command, &[]).unwrap_or_default() {
                if lines.contains_key(&port) {
                    let remark = ", where it is commented out";
                    found.commented_out_clocks.push(clock(port, rate, command.line, remark));
                }
            }
        }
        Ok(found)
    }

    /// What is on that `pin` of the chip. A board's file may have several names for it.
    pub(crate) fn ports_on(&self, pin: &str) -> impl Iterator<Item = &str> {
        self.placed.iter().filter(move |(_, it)| it == pin).map(|(port, _)| port.as_str())
    }
}

fn rates(command: &TclCommand, all: &[TclCommand]) -> Option<Vec<(String, Frequency)>> {
    let words = &command.words;
    let (ports, rate) = match words[0].to_ascii_lowercase().as_str() {
        "create_clock" => {
            let period = command.after("-period").first()?;
            let is_set = |it: &&TclCommand| {
                it.is("set") && it.words.get(1).is_some_and(|name| format!("${name}") == *period)
            };
            let period = all.iter().rfind(is_set).and_then(|it| it.words.get(2)).unwrap_or(period);
            let takes_a_value = |word: &str| ["-period", "-name", "-waveform"].contains(&word);
            let targets = words
                .windows(2)
                .filter(|pair| !takes_a_value(&pair[0]) && !pair[1].starts_with('-'));
            (targets.flat_map(|pair| ports_in(&pair[1])).collect(), rate_of(period, "ns")?)
        }
        "set_frequency" => (vec![words.get(1)?.clone()], rate_of(words.get(2)?, "mhz")?),
        "frequency" => (vec![words.get(2)?.clone()], rate_of(&words.get(3..)?.join(" "), "mhz")?),
        "net" => (vec![words.get(1)?.clone()], rate_of(&command.after("PERIOD").join(" "), "ns")?),
        "timespec" => {
            let (group, period) = command.after("PERIOD").split_first()?;
            let nets =
                all.iter().filter(|it| it.is("NET") && it.after("TNM_NET").first() == Some(group));
            (
                nets.filter_map(|it| it.words.get(1).cloned()).collect(),
                rate_of(&period.join(" "), "ns")?,
            )
        }
        _ => return None,
    };
    Some(ports.into_iter().map(|port| (port, rate)).collect())
}

fn commented_out_clocks(text: &str) -> Vec<TclCommand> {
    let clock = |line: &str| {
        let comment = line.trim_start().strip_prefix('#').unwrap_or_default();
        let bare = comment.trim_start_matches(['#', ' ', '\t']);
        format!("{}\n", if bare.starts_with("create_clock") { bare } else { "" })
    };
    tcl::commands(&String::from_iter(text.lines().map(clock)))
}

/// The names in `[get_ports {a b}]`, or in a plain list.
fn ports_in(target: &str) -> Vec<String> {
    let mut words = tcl::words_of(target);
    if target.starts_with('[')
        && !words.is_empty()
        && !["get_ports", "get_nets"].contains(&words.remove(0).as_str())
    {
        return Vec::new();
    }
    words
        .iter()
        .flat_map(|word| word.split_whitespace())
        .filter(|it| !it.starts_with('-'))
        .map(str::to_owned)
        .collect()
}

/// Reads a period or a rate, such as `10.00`, `20 ns HIGH 50%` or `50MHz`.
fn rate_of(text: &str, usual_unit: &str) -> Option<Frequency> {
    let text = text.trim().to_ascii_lowercase();
    let (number, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let unit = rest
        .split_whitespace()
        .next()
        .filter(|it| it.ends_with('s') || it.ends_with("hz"))
        .unwrap_or(usual_unit);
    if unit.ends_with("hz") {
        return format!("{number}{unit}").parse().ok();
    }
    let period = format!("1{unit}").parse::<crate::Time>().ok()?.as_secs_f64()
        * number.parse::<f64>().ok()?;
    // A period of 83.33 ns means 12 MHz: the roundest rate that is as close as its digits are.
    let leeway = period / number.parse::<f64>().ok()?
        * 0.1_f64.powi(number.split('.').nth(1).map_or(0, str::len).max(2) as i32);
    let rounded =
        (1..12).filter_map(|digits| format!("{:.digits$e}", 1.0 / period).parse::<f64>().ok());
    let hertz = rounded.into_iter().find(|hertz| (1.0 / hertz - period).abs() < 0.99 * leeway)?;
    format!("{hertz:.0}").parse().ok()
}
