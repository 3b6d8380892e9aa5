//! Which ports of a design are wired to its board's displays, headers and buttons, by its constraints.

use crate::pins::{bus_of, split_range};
use crate::project::Constraints;
use crate::sim::Outline;
use crate::wiring::Signal;
use crate::wiring::pmod::PmodHeader;

/// `--pin PIN=SIGNAL` pairs.
pub(super) type Pairs = Vec<(String, String)>;

/// The output of `outline`, or the bit of one, that is on `pin`.
fn output_on(pin: &str, file: &Constraints, outline: &Outline) -> Option<String> {
    file.ports_on(pin).find_map(|placed| {
        let (name, bit) =
            split_range(placed).map_or((placed, None), |(name, bits)| (name, Some(bits.0)));
        let is_it = |it: &&Signal| it.path.eq_ignore_ascii_case(name);
        let Signal { path, msb, lsb, .. } = outline.outputs.first()?.iter().find(is_it)?;
        match bit {
            None => (msb == lsb).then(|| path.clone()),
            Some(bit) => {
                (msb.min(lsb)..=msb.max(lsb)).contains(&&bit).then(|| format!("{path}[{bit}]"))
            }
        }
    })
}

/// The pins of the board's own `device`, with their origin. `None` also if the files of two boards disagree.
pub(super) fn of_display(
    device: &str,
    all: &[Constraints],
    outline: &Outline,
) -> Option<(Pairs, String)> {
    let in_file = |file: &Constraints| {
        let board = file.board?;
        let (_, pins) = board.displays.iter().find(|(name, _)| *name == device)?;
        let pair = |(name, pins): &(&str, &str)| {
            let bits = pins.split(' ').map(|pin| output_on(pin, file, outline));
            // A colour or a display may have fewer bits or digits, but each segment has its place.
            let are_segments = name.starts_with("seg") || name.starts_with("hex");
            let mut bits =
                Vec::from_iter(bits.take_while(|it| it.is_some() || !are_segments).flatten());
            bits.reverse();
            (!bits.is_empty()).then(|| ((*name).to_owned(), joined(&bits)))
        };
        let pairs = Pairs::from_iter(pins.iter().filter_map(pair));
        let origin = format!("{}, and the pins of the {}", file.path.display(), board.name);
        (!pairs.is_empty()).then_some((pairs, origin))
    };
    let mut found = all.iter().filter_map(in_file);
    let first = found.next()?;
    found.all(|other| other.0 == first.0).then_some(first)
}

/// `bits`, top one first, as a range if they are one.
pub(super) fn joined(bits: &[String]) -> String {
    let parts: Option<Vec<_>> = bits.iter().map(|it| split_range(it)).collect();
    if let Some(all @ [(name, (left, _)), .., (_, (right, _))]) = parts.as_deref() {
        let step = (right - left).signum();
        let follows = |(place, (other, (bit, _))): (i64, &(&str, (i64, i64)))| {
            other == name && *bit == left + step * place
        };
        if step != 0 && (0..).zip(all).all(follows) {
            return format!("{name}[{left}:{right}]");
        }
    }
    bits.join(",")
}

pub(super) fn headers(all: &[Constraints], outline: &Outline) -> Vec<PmodHeader> {
    let mut headers = Vec::<PmodHeader>::new();
    for file in all {
        for (name, pins) in file.board.iter().flat_map(|board| board.pmods) {
            let mut pins = pins.split(' ');
            let wires = std::array::from_fn(|_| output_on(pins.next()?, file, outline));
            if !headers.iter().any(|it| it.wires == wires) {
                let origin = file.path.display().to_string();
                headers.push(PmodHeader { name: format!("Pmod {name}"), wires, origin });
            }
        }
    }
    headers
}

/// The inputs, or bits of them, that are on a button which reads 1 when released. Each has its origin.
pub(super) fn keys(all: &[Constraints], outline: &Outline) -> Vec<(String, String)> {
    let mut keys = Vec::new();
    for (file, board) in all.iter().filter_map(|file| Some((file, file.board?))) {
        for placed in board.keys.split(' ').flat_map(|pin| file.ports_on(pin)) {
            let (name, bit) = placed.split_at(bus_of(placed).len());
            let index = split_range(placed).map_or(0, |(_, bits)| bits.0);
            let is_it = |(input, width): &&(String, u32)| {
                input.eq_ignore_ascii_case(name)
                    && index < i64::from(*width)
                    && bit.is_empty() == (*width == 1)
            };
            let origin =
                format!("{}, which puts it on a button of the {}", file.path.display(), board.name);
            let input = outline.inputs.iter().find(is_it);
            keys.extend(input.map(|(input, _)| (format!("{input}{bit}"), origin)));
        }
    }
    keys
}
