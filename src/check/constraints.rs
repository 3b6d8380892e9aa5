//! A file of constraints against the top's ports. Tcl is read, never run.

use std::collections::BTreeMap;
use std::path::Path;

use super::logic::Logic;
use super::outcome::Hazard;
use crate::{Error, Result};

/// A line that puts a port on a pin.
struct Placement {
    port: String,
    pin: String,
    line: usize,
    /// It says that the design need not have this port.
    is_optional: bool,
}

pub(super) fn read(file: &Path) -> Result<String> {
    let bytes = std::fs::read(file).map_err(Error::io("read", file))?;
    Ok(encoding_rs::UTF_8.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Every port is placed, no missing one is, and no pin is used twice.
pub(super) fn check(file: &Path, text: &str, logic: &Logic) -> Vec<Hazard> {
    let placements =
        Vec::from_iter((1..).zip(text.lines()).flat_map(|(line, text)| placements(line, text)));
    let at = |placement: &Placement| Some(format!("{}:{}", file.display(), placement.line));
    let mut hazards = Vec::new();
    // A bus of one bit may be named with its index or without.
    let mut bits = BTreeMap::new();
    for (name, port) in &logic.ports {
        for bit in port.bit_names(name) {
            let aliases = [bit.clone(), format!("{bit}[0]")];
            if !placements.iter().any(|it| aliases.contains(&it.port)) {
                let message = format!("{bit} has no pin; give it one in {}", file.display());
                hazards.push(Hazard::named(
                    &bit,
                    logic.wires.get(name).and_then(|it| it.place()),
                    message,
                ));
            }
            bits.extend(aliases.map(|alias| (alias, bit.clone())));
        }
    }
    let mut taken = BTreeMap::new();
    for placement @ Placement { port, pin, is_optional, .. } in &placements {
        let Some(bit) = bits.get(port) else {
            let message =
                format!("the top has no port {port}; correct the name, or take the line out");
            hazards.extend((!is_optional).then(|| Hazard::named(port, at(placement), message)));
            continue;
        };
        if let Some(other) =
            taken.insert(pin.to_ascii_uppercase(), bit).filter(|&other| other != bit)
        {
            let message = format!("{port} is on pin {pin}, and so is {other}; move one of them");
            hazards.push(Hazard::named(port, at(placement), message));
        }
    }
    hazards
}

/// From a line of a `.pcf`, `.lpf`, `.xdc`, `.qsf`, `.cst` or `.ucf`.
fn placements(line: usize, text: &str) -> Vec<Placement> {
    let code = text.split('#').next().and_then(|text| text.split("//").next()).unwrap_or_default();
    let placement = |statement: &str| {
        let words = Vec::from_iter(
            statement
                .split(|c: char| c.is_whitespace() || "\"{}=".contains(c))
                .filter(|it| !it.is_empty()),
        );
        let after = |keyword: &str| {
            words
                .iter()
                .position(|it| it.eq_ignore_ascii_case(keyword))
                .and_then(|at| words.get(at + 1))
                .copied()
        };
        let (port, pin) = match (&*words.first()?.to_ascii_lowercase(), &words[1..]) {
            ("set_io", rest) => {
                let is_value = |at: usize| at > 0 && rest[at - 1].starts_with("-pullup");
                let mut plain =
                    (0..rest.len()).filter(|&at| !rest[at].starts_with('-') && !is_value(at));
                (rest[plain.next()?], rest[plain.next()?])
            }
            ("locate", _) => (after("comp")?, after("site")?),
            ("set_property", _) => (after("[get_ports")?, after("package_pin").or(after("loc"))?),
            ("set_location_assignment", rest) => (
                after("-to")?,
                *rest.iter().find(|it| it.to_ascii_uppercase().starts_with("PIN_"))?,
            ),
            ("io_loc", [port, pin, ..]) => (*port, *pin),
            ("net", [port, ..]) => (*port, after("loc")?),
            _ => return None,
        };
        // The bracket of `[get_ports name]` may follow the name.
        let mut port = port.replace('<', "[").replace('>', "]").replace('\\', "");
        if port.matches(']').count() > port.matches('[').count() {
            port.pop();
        }
        let is_optional = words.iter().any(|word| ["-nowarn", "--warn-no-port"].contains(word));
        Some(Placement { port, pin: pin.to_owned(), line, is_optional })
    };
    code.split(';').filter_map(placement).collect()
}
