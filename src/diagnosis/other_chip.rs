//! Traffic that is meant for another chip.

use super::bytes::{Byte, is_high};
use super::lead::Lead;
use super::sense::Sense;
use super::traffic::{Traffic, play};
use crate::device::{self, Decoding, Device, Serial, Setup};
use crate::pins::{Change, Level, Levels, Mask};
use crate::rules::Shared;

/// Common chips that have no decoder here, by how they begin a picture: a column window and a row
/// window with so many data bytes each, and then the command to write.
const WINDOW_COMMANDS: [(&str, [u8; 3], usize); 2] = [
    ("a TFT controller such as the ST7735, ST7789 or ILI9341", [0x2A, 0x2B, 0x2C], 4),
    ("an SSD1351", [0x15, 0x75, 0x5C], 2),
];

pub(super) fn wrong_chip(traffic: &Traffic, bus: &Serial, bytes: &[Byte]) -> Option<Lead> {
    let seen = traffic.seen;
    if seen.nonsense < 3 || !seen.is_senseless() {
        return None;
    }
    let ours = traffic.spec().chip;
    let others = device::all().into_iter().filter(|other| other.spec().chip != ours);
    let readings = others.filter_map(|other| Some((other.spec(), read_as(other, traffic, bus)?)));
    let fitting = readings.filter(|(_, sense)| {
        sense.was_switched_on && sense.errors == 0 && sense.reads_better_than(&seen)
    });
    let evidence = match fitting.min_by_key(|(_, sense)| sense.nonsense) {
        Some((other, sense)) => format!(
            "the traffic is for another chip, the {}: there it is {} commands, and switches the display on \
             (try --device {})",
            other.chip.to_uppercase(),
            sense.commands,
            other.name
        ),
        None => {
            let (name, [columns, rows, write], _) = WINDOW_COMMANDS
                .iter()
                .find(|(_, opcodes, length)| opens_window(bytes, opcodes, *length))?;
            format!(
                "the traffic is for {name}: it begins a picture with {columns:02X}, {rows:02X} and {write:02X}"
            )
        }
    };
    let message = format!("{evidence}. Use a driver for the {}", ours.to_uppercase());
    Some(Lead::of_garbage(traffic, Shared::WrongChip, None, message))
}

/// What `other` makes of the traffic, with each of its pins wired to ours of the same purpose.
fn read_as(other: Box<dyn Device>, traffic: &Traffic, ours: &Serial) -> Option<Sense> {
    let spec = other.spec();
    let theirs =
        spec.serial.filter(|theirs| theirs.carries_bytes() && theirs.is_i2c == ours.is_i2c)?;
    let mut wires = vec![(ours.clock, theirs.clock), (ours.data, theirs.data)];
    if let Some(data_command) = theirs.data_command {
        wires.push((ours.data_command?, data_command));
    }
    let is_wired = |mask: Mask| {
        mask & theirs.select_wires() != 0 || wires.iter().any(|(_, pin)| pin.mask() == mask)
    };
    let absent = spec.pins.iter().filter(|pin| !is_wired(pin.mask()));
    let setup = Setup::capture().sampled_every(traffic.start.checker.sample_period());
    let setup = absent.fold(setup, |setup, pin| setup.without(pin.name()));
    let rewired = |seen| {
        let mut levels = Levels::UNKNOWN;
        levels.set_wires(theirs.select_wires(), Level::from(!ours.is_selected(seen)));
        for (from, to) in &wires {
            levels.set_value(to, is_high(seen, from).into());
        }
        levels
    };
    let rewire =
        |batch: &mut [Change]| batch.iter_mut().for_each(|it| it.levels = rewired(it.levels));
    let start = Decoding::new(other, &setup).ok()?;
    let mut end = play(start.clone(), traffic.changes, rewire)?;
    end.advance(traffic.end.now);
    Some(Sense::between(&start, &end))
}

fn opens_window(bytes: &[Byte], [columns, rows, write]: &[u8; 3], length: usize) -> bool {
    let is_command = |byte: &Byte, opcode: &u8| !byte.is_data && byte.value == *opcode;
    bytes.windows(2 * length + 3).any(|run| {
        let (first, second) = (&run[0], &run[length + 1]);
        let has_windows = is_command(first, columns) && is_command(second, rows)
            || is_command(first, rows) && is_command(second, columns);
        has_windows
            && is_command(&run[2 * length + 2], write)
            && run.iter().filter(|byte| byte.is_data).count() == 2 * length
    })
}
