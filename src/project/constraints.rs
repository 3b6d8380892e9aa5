//! The rates of a board's clocks, from its constraints: `.xdc`, `.sdc`, `.pcf`, `.lpf`, `.ucf`, `.qsf` and `.cst`.

use std::path::Path;

use super::folder::has_ending;
use super::tcl::{self, TclCommand};
use super::text;
use crate::{Frequency, Result};

pub(super) const ENDINGS: [&str; 7] = ["xdc", "sdc", "pcf", "lpf", "ucf", "qsf", "cst"];

/// Boards whose projects often constrain no clock: the start of the part number, the oscillator's pin, and its MHz.
const BOARDS: [(&str, &str, &str, u64); 11] = [
    ("Basys 3", "xc7a35tcpg236", "W5", 100),
    ("Nexys 4 or A7", "xc7a100tcsg324", "E3", 100),
    ("Arty A7", "xc7a35ticsg324", "E3", 100),
    ("DE10-Lite", "10M50DAF484", "P11", 50),
    ("DE10-Lite", "10M50DAF484", "N14", 50),
    ("DE0-CV", "5CEBA4F23", "M9", 50),
    ("DE0-Nano", "EP4CE22F17", "R8", 50),
    ("DE1-SoC", "5CSEMA5F31", "AF14", 50),
    ("DE2", "EP2C35F672", "N2", 50),
    ("DE2-115", "EP4CE115F29", "Y2", 50),
    ("Tang Nano 9K", "GW1NR-LV9QN88", "52", 27),
];

/// What some file says of a clock.
#[derive(Clone, Debug)]
pub(crate) struct StatedClock {
    /// It may hold wildcards.
    pub(crate) port: String,
    pub(crate) rate: Frequency,
    /// For the report.
    pub(crate) origin: String,
    /// It is only known from the pin that the port is on.
    pub(crate) is_of_board: bool,
}

/// `part` is the chip's part number, or empty.
pub(super) fn clocks(path: &Path, part: &str) -> Result<Vec<StatedClock>> {
    let mut text = text::read(path)?;
    if has_ending(path, &["lpf", "ucf", "cst"]) {
        // Their statements split as Tcl's do, once these are out of the way.
        let line = |line: &str| {
            line.split("//").next().unwrap_or_default().replace(['=', '|'], " ") + "\n"
        };
        text = text.lines().map(line).collect();
    }
    let (commands, mut clocks) = (tcl::commands(&text), Vec::new());
    for command in &commands {
        let place = format!("{}:{}", path.display(), command.line);
        for (port, rate) in rates(command, &commands).unwrap_or_default() {
            clocks.push(StatedClock { port, rate, origin: place.clone(), is_of_board: false });
        }
        if let Some((port, pin)) = location(command) {
            let is_it = |(_, chip, oscillator, _): &&(&str, &str, &str, u64)| {
                part.to_ascii_lowercase().starts_with(&chip.to_ascii_lowercase())
                    && pin.eq_ignore_ascii_case(oscillator)
            };
            clocks.extend(BOARDS.iter().find(is_it).map(|(board, .., megahertz)| StatedClock {
                port,
                rate: Frequency::mhz(*megahertz),
                origin: format!("{place}, which puts it on the oscillator of a {board}"),
                is_of_board: true,
            }));
        }
    }
    Ok(clocks)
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
            command.after("-to").first()?.clone(),
            words.get(1)?.strip_prefix("PIN_")?.to_owned(),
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
