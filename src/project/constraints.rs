//! The rates of clocks and the pins of ports, from `.xdc`, `.sdc`, `.pcf`, `.lpf`, `.ucf`, `.qsf` and `.cst`.

use std::path::{Path, PathBuf};

use super::boards::DevBoard;
use super::folder::has_ending;
use super::tcl::{self, TclCommand};
use super::text;
use crate::{Frequency, Result};

pub(super) const ENDINGS: [&str; 7] = ["xdc", "sdc", "pcf", "lpf", "ucf", "qsf", "cst"];

/// What one file says.
#[derive(Default)]
pub(crate) struct Constraints {
    pub(crate) path: PathBuf,
    pub(crate) clocks: Vec<StatedClock>,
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
    pub(crate) is_commented_out: bool,
}

impl Constraints {
    /// `part` is the chip's part number, or empty.
    pub(super) fn read(path: &Path, part: &str) -> Result<Self> {
        let mut text = text::read(path)?;
        if has_ending(path, &["lpf", "ucf", "cst"]) {
            // Their statements split as Tcl's do, once these are out of the way.
            let line = |line: &str| {
                line.split("//").next().unwrap_or_default().replace(['=', '|'], " ") + "\n"
            };
            text = text.lines().map(line).collect();
        }
        let (commands, mut found) =
            (tcl::commands(&text), Self { path: path.to_owned(), ..Self::default() });
        let place = |command: &TclCommand| format!("{}:{}", path.display(), command.line);
        let mut add = |port: String, rate: Frequency, origin: String, is_commented_out: bool| {
            found.clocks.push(StatedClock { port, rate, origin, is_commented_out });
        };
        for command in &commands {
            for (port, rate) in rates(command, &commands).unwrap_or_default() {
                add(port, rate, place(command), false);
            }
        }

        let mut placed: Vec<(String, String, &TclCommand)> = Vec::new();
        for command in &commands {
            if let Some((port, pin)) = location(command) {
                placed.retain(|(earlier, ..)| *earlier != port);
                placed.push((port, pin.to_ascii_uppercase(), command));
            }
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let board = DevBoard::find(part, &name, |pin| placed.iter().any(|(_, it, _)| it == pin));
        for (port, pin, command) in &placed {
            if let Some(board) = board.filter(|it| it.oscillators.split(' ').any(|it| it == pin)) {
                let origin = format!(
                    "{}, which puts it on the oscillator of the {}",
                    place(command),
                    board.name
                );
                add(port.clone(), Frequency::mhz(board.megahertz), origin, false);
            }
        }
        // A board's master file is all comments, and users often bring back only the lines with pins.
        let comments = text.lines().map(|line| {
            let bare = line
                .trim_start()
                .strip_prefix('#')
                .map(|it| it.trim_start_matches(['#', ' ', '\t']));
            format!("{}\n", bare.filter(|it| it.starts_with("create_clock")).unwrap_or_default())
        });
        for command in tcl::commands(&String::from_iter(comments)) {
            for (port, rate) in rates(&command, &[]).unwrap_or_default() {
                if placed.iter().any(|(it, ..)| *it == port) {
                    add(
                        port,
                        rate,
                        format!("{}, where it is commented out", place(&command)),
                        true,
                    );
                }
            }
        }
        Ok(Self {
            placed: placed.into_iter().map(|(port, pin, _)| (port, pin)).collect(),
            board,
            ..found
        })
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

/// A port, and the pin of the package that it is on.
fn location(command: &TclCommand) -> Option<(String, String)> {
    let words = &command.words;
    match words[0].to_ascii_lowercase().as_str() {
        "set_property" => {
            let pairs = command
                .after("-dict")
                .first()
                .map_or_else(|| words.clone(), |it| tcl::words_of(it));
            let pin = pairs.windows(2).find(|pair| pair[0].eq_ignore_ascii_case("PACKAGE_PIN"))?[1]
                .clone();
            Some((ports_in(words.last()?).pop()?, pin))
        }
        "set_location_assignment" => Some((
            command.after("-to").first()?.replace('\\', ""),
            words.iter().find_map(|it| it.strip_prefix("PIN_"))?.to_owned(),
        )),
        "set_io" => match &words[1..] {
            [.., port, pin] => Some((port.clone(), pin.clone())),
            _ => None,
        },
        "locate" => Some((words.get(2)?.clone(), command.after("SITE").first()?.clone())),
        "net" => Some((
            words.get(1)?.replace('<', "[").replace('>', "]"),
            command.after("LOC").first()?.clone(),
        )),
        "io_loc" => Some((words.get(1)?.clone(), words.get(2)?.clone())),
        _ => None,
    }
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
