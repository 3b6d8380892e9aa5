//! The frame under way: how far it has got, the gaps between its bytes, and its line in the log.

use super::commands::Command;
use super::pins::SCK;
use super::ram::Ram;
use super::read_back::ReadBack;
use super::rules;
use crate::Time;
use crate::bus::{Excerpt, hex};
use crate::rules::Checker;

/// How much of a frame's start the log shows: enough for an opcode and all the registers.
const LOGGED_BYTES: usize = 21;

/// What the next byte means.
#[derive(Clone)]
pub(super) enum TransferPhase {
    Opcode,
    Parameter,
    Writing {
        ram: Ram,
        address: u8,
    },
    Reading(ReadBack),
    /// The command takes nothing more.
    Complete,
    /// The frame is invalid.
    Ignoring,
}

#[derive(Clone)]
pub(super) struct Transfer {
    pub(super) phase: TransferPhase,
    pub(super) command: Command,
    pub(super) bytes: Excerpt<LOGGED_BYTES>,
    pub(super) byte_ended_at: Option<Time>,
    /// The clock fell before the frame's first bit.
    idles_high: bool,
}

impl Transfer {
    pub(super) const START: Self = Self {
        phase: TransferPhase::Opcode,
        command: Command::Undefined,
        bytes: Excerpt::EMPTY,
        byte_ended_at: None,
        idles_high: false,
    };

    /// A byte's first clock rise comes at `at`, after the frame's last fall at `fell_at`.
    #[inline]
    pub(super) fn check_byte_gap(
        &mut self,
        fell_at: Option<Time>,
        at: Time,
        checker: &mut Checker,
    ) {
        if self.byte_ended_at.is_none() {
            self.idles_high = fell_at.is_some();
        }
        // A clock that idles low falls straight after a byte, so its gap runs to the next rise.
        let gap_end = fell_at.filter(|_| self.idles_high).unwrap_or(at);
        checker.measure(&rules::BYTE_GAP, &SCK, self.byte_ended_at, gap_end);
    }

    /// The opcode and its parameters so far: `37 20 (global brightness)`.
    pub(super) fn heading(&self) -> String {
        format!("{} ({})", hex(&self.bytes.kept()[..self.heading_bytes()]), self.command)
    }

    fn heading_bytes(&self) -> usize {
        self.bytes.count().min(1 + self.command.parameters())
    }

    /// The heading, and the data after it.
    pub(super) fn describe(&self) -> String {
        match self.bytes.describe_from(self.heading_bytes()).as_str() {
            "" => self.heading(),
            data => format!("{}: {data}", self.heading()),
        }
    }
}
