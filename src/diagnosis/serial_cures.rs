//! The mistakes of an SPI host: its mode, its bit order, its word size, and a late D/C.

use super::bytes::{Burst, Byte, data_moves, is_high, is_late, meant_as_data};
use super::cure::{Cure, Gain};
use super::undo::Undo;
use crate::device::Serial;
use crate::pins::Change;
use crate::rules::{RuleSet, Shared};

/// What to do about an SPI mode in which data moves at the rising edge.
pub(super) const MODE_ADVICE: &str = "Use mode 0 or 3, in which it moves at the falling edge";

/// The SPI mode of a host that moves its data at the rising edge.
pub(super) fn wrong_mode(clock_idles_high: bool) -> &'static str {
    if clock_idles_high { "SPI mode 2" } else { "SPI mode 1" }
}

pub(super) fn spi_mode(
    rules: &RuleSet,
    bus: &Serial,
    changes: &[Change],
    frames: &[Burst],
) -> Option<Cure> {
    let moves: Vec<_> = frames.iter().map(|frame| data_moves(bus, changes, frame)).collect();
    let first = moves.iter().position(|&moves| is_late(moves))?;
    // On a shared bus, other frames may be right.
    let all_are_late = moves.iter().all(|&moves| is_late(moves) || moves == (0, 0));
    let mistake = format!(
        "the host uses {}: {} moves at the rising edge of {}, just as the chip reads it",
        wrong_mode(is_high(changes[frames[first].span.start].levels, &bus.clock)),
        bus.data.name(),
        bus.clock.name()
    );
    Some(Cure {
        rule: rules.shared(Shared::SpiMode),
        pin: Some(bus.data.name()),
        mistake,
        advice: MODE_ADVICE.to_owned(),
        undo: if all_are_late { Undo::Invert(bus.clock.mask()) } else { Undo::SpiMode(*bus) },
        gain: Gain::HoldTime,
    })
}

pub(super) fn bit_order(rules: &RuleSet, bus: &Serial) -> Cure {
    let (sent, needed) = if bus.lsb_first { ("most", "least") } else { ("least", "most") };
    Cure {
        rule: rules.shared(Shared::BitOrder),
        pin: Some(bus.data.name()),
        mistake: format!("each byte is sent {sent} significant bit first"),
        advice: format!("This chip takes the {needed} significant bit first"),
        undo: Undo::ReverseBits(*bus),
        gain: Gain::SenseOrLight,
    }
}

/// If one half of each 16-bit word is always zero.
pub(super) fn word_size(rules: &RuleSet, bus: &Serial, bytes: &[Byte]) -> Option<Cure> {
    let is_padding = |&half: &usize| bytes.iter().skip(half).step_by(2).all(|byte| byte.value == 0);
    Some(Cure {
        rule: rules.shared(Shared::WordSize),
        pin: Some(bus.clock.name()),
        mistake: "each byte goes out as a 16-bit word, half of which is 00".to_owned(),
        advice: "Set the host's SPI to 8 bits a word".to_owned(),
        undo: Undo::DropPadding(*bus, (0..2).find(is_padding)?),
        // Some chips take 00 as a command, so the padding may cause very few faults.
        gain: Gain::AnyFault,
    })
}

pub(super) fn late_dc(
    rules: &RuleSet,
    bus: &Serial,
    bytes: &[Byte],
    both_edges: bool,
) -> Option<Cure> {
    let pin = bus.data_command?.name();
    // A stray opcode before the pixels looks the same, but taken as data it makes their number odd.
    let meant = meant_as_data(bytes, both_edges);
    let mut runs = meant.chunk_by(|a, b| a == b).filter(|run| run[0]).peekable();
    (runs.peek().is_some() && runs.all(|run| run.len() % 2 == 0)).then(|| Cure {
        rule: rules.shared(Shared::LateDc),
        pin: Some(pin),
        mistake: format!(
            "{pin} changes one byte late, so the first byte of the pixels is taken as a command"
        ),
        advice: "Wait until the last byte has gone out, and set it before the next begins"
            .to_owned(),
        undo: Undo::EarlierDc { bus: *bus, both_edges },
        gain: Gain::AnyFault,
    })
}
