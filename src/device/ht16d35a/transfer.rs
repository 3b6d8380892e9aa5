//! The frame under way: how far it has got, the gaps between its bytes, and its line in the log.

use super::commands::Command;
use super::pins::SCK;
use super::ram::Ram;
use super::read_back::ReadBack;
use super::rules;
use crate::Time;
use crate::bus::{Activity, hex};
use crate::rules::Checker;

/// How much of a frame's start the log shows: enough for an opcode and all the registers.
const LOGGED_BYTES: usize = 21;

/// What the next byte means.
pub(super) enum Phase {
    Opcode,
    Parameter,
    Writing {
        ram: Ram,
        address: u8,
    },
    Reading(ReadBack),
    /// The command takes nothing more.
    Complete,
    /// The frame is invalid, or its start was not captured.
    Ignoring,
}

pub(super) struct Transfer {
    pub(super) phase: Phase,
    pub(super) command: Command,
    pub(super) count: usize,
    first_bytes: [u8; LOGGED_BYTES],
    /// The clock fell before the frame's first bit.
    idles_high: bool,
    byte_ended_at: Option<Time>,
    fell_at: Time,
}

impl Transfer {
    pub(super) const START: Self = Self {
        phase: Phase::Opcode,
        command: Command::Undefined,
        count: 0,
        first_bytes: [0; LOGGED_BYTES],
        idles_high: false,
        byte_ended_at: None,
        fell_at: Time::ZERO,
    };

    pub(super) fn record(&mut self, byte: u8) {
        if let Some(logged) = self.first_bytes.get_mut(self.count) {
            *logged = byte;
        }
        self.count = self.count.saturating_add(1);
    }

    /// `bits` is how many bits of a byte the port now holds.
    #[inline(always)]
    pub(super) fn check_byte_gap(&mut self, activity: Activity, bits: u8, at: Time, checker: &mut Checker) {
        if activity.clock_fell {
            self.fell_at = at;
            self.idles_high |= self.count == 0 && bits == 0;
        } else if activity.bit == Some(0) {
            // A clock that idles low falls straight after a byte, so its gap runs to the next rise.
            let gap_end = if self.idles_high { self.fell_at } else { at };
            checker.measure(&rules::BYTE_GAP, &SCK, self.byte_ended_at, gap_end);
        } else if activity.byte.is_some() && !self.is_cut() {
            self.byte_ended_at = Some(at);
        }
    }

    /// The frame's start was not captured, so nothing tells where its bytes begin.
    fn is_cut(&self) -> bool {
        self.count == 0 && matches!(self.phase, Phase::Ignoring)
    }

    /// The opcode and its parameters so far: `37 20 (global brightness)`.
    pub(super) fn heading(&self) -> String {
        format!("{} ({})", hex(&self.first_bytes[..self.heading_bytes()]), self.command)
    }

    fn heading_bytes(&self) -> usize {
        self.count.min(1 + self.command.parameters())
    }

    /// The heading, and the data after it.
    pub(super) fn describe(&self) -> String {
        let (heading, data) = (self.heading(), self.heading_bytes()..self.count);
        if data.is_empty() {
            return heading;
        }
        let shown = hex(&self.first_bytes[data.start..data.end.min(LOGGED_BYTES)]);
        let more =
            if data.end > LOGGED_BYTES { format!(" ... {} bytes in all", data.len()) } else { String::new() };
        format!("{heading}: {shown}{more}")
    }
}
