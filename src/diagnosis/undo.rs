//! Rewrites pin changes as they would have been without a mistake.

use super::bytes::{self, Byte, data_follows_rises, hold, meant_as_data};
use crate::device::{Serial, Suspect};
use crate::pins::{Change, Mask};

#[derive(Clone)]
pub(super) enum Undo {
    /// The decoder does it, and the pins stay as they are.
    InDecoder(Suspect),
    Invert(Mask),
    /// Each pair of wires changes places.
    Swap(Vec<(Mask, Mask)>),
    /// Inverts the clock in the frames whose data moves at its rising edge.
    SpiMode(Serial),
    ReverseBits(Serial),
    /// Leaves out every other byte, from the first (0) or the second (1).
    DropPadding(Serial, usize),
    /// Moves the rises of D/C a byte earlier, and its falls too if `both_edges`.
    EarlierDc {
        bus: Serial,
        both_edges: bool,
    },
}

impl Undo {
    /// Whether it has to see whole frames, and not just one change at a time.
    pub(super) fn needs_frames(&self) -> bool {
        !matches!(self, Self::InDecoder(_) | Self::Invert(_) | Self::Swap(_))
    }

    /// The wires that it inverts or moves.
    pub(super) fn wires(&self) -> Mask {
        match self {
            Self::Invert(wires) => *wires,
            Self::Swap(pairs) => pairs.iter().map(|(first, second)| first | second).sum(),
            _ => 0,
        }
    }

    /// If it [needs frames](Self::needs_frames), `changes` begin and end as [`bytes::last_cut`] allows.
    pub(super) fn apply(&self, changes: &mut [Change], is_sampled: bool) {
        let bytes_in = |bus: &Serial, changes: &[Change]| -> Vec<Byte> {
            bytes::bytes(bus, changes, &bytes::frames(bus, changes), is_sampled)
        };
        match self {
            Self::InDecoder(_) => {}
            Self::Invert(wires) => invert(changes, *wires),
            Self::Swap(pairs) => pairs.iter().for_each(|&pair| swap(changes, pair)),
            Self::SpiMode(bus) => {
                let mut frames = bytes::frames(bus, changes);
                frames.retain(|frame| data_follows_rises(bus, changes, frame));
                for span in frames.into_iter().map(|frame| frame.span) {
                    // It takes its new idle level before the select falls.
                    invert(&mut changes[span.start.saturating_sub(1)..span.end], bus.clock.mask());
                }
            }
            Self::ReverseBits(bus) => {
                for byte in bytes_in(bus, changes) {
                    for (place, span) in byte.bits.into_iter().enumerate() {
                        hold(&mut changes[span], &bus.data, byte.value >> place & 1 != 0);
                    }
                }
            }
            Self::DropPadding(bus, half) => {
                for byte in bytes_in(bus, changes).iter().skip(*half).step_by(2) {
                    // A byte that is no padding stays, and spoils the cure.
                    if byte.value == 0 {
                        hold(&mut changes[byte.span()], &bus.clock, false);
                    }
                }
            }
            Self::EarlierDc { bus, both_edges } => {
                let (Some(pin), bytes) = (bus.data_command, bytes_in(bus, changes)) else { return };
                for (byte, is_data) in bytes.iter().zip(meant_as_data(&bytes, *both_edges)) {
                    hold(&mut changes[byte.span()], &pin, is_data);
                }
            }
        }
    }
}

fn invert(changes: &mut [Change], wires: Mask) {
    for Change { levels, .. } in changes {
        levels.ones ^= wires & !levels.undriven;
    }
}

fn swap(changes: &mut [Change], (first, second): (Mask, Mask)) {
    for Change { levels, .. } in changes {
        for wires in [&mut levels.ones, &mut levels.undriven] {
            if (*wires & first == 0) != (*wires & second == 0) {
                *wires ^= first | second;
            }
        }
    }
}
