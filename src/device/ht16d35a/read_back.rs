//! The rest of a read frame: a dummy byte and then data, which the chip drives on DIO (pages 53 and 54).

use super::matrix::MatrixDriver;
use super::pins::{MOSI, SCK};
use super::ram::Ram;
use super::registers::REGISTER_BYTES;
use super::rules;
use crate::Time;
use crate::device::Answer;
use crate::pins::{Edges, Level};
use crate::rules::Checker;

/// tPD at its worst (page 5).
const OUTPUT_DELAY: Time = Time::ns(350);
const DUMMY: u8 = 0x00;
const COM0_FLAG: u8 = 0b10;

/// Where the next byte comes from.
#[derive(Clone, Copy)]
pub(super) enum ReadSource {
    Ram { ram: Ram, address: u8 },
    Registers { place: usize },
    Flags,
}

impl ReadSource {
    fn next_byte(&mut self, matrix: &MatrixDriver, at: Time) -> u8 {
        match *self {
            Self::Ram { ram, address } => {
                *self =
                    Self::Ram { ram, address: ram.next_address(address, matrix.registers.coms()) };
                matrix.memories.read(ram, address).unwrap_or(0)
            }
            Self::Registers { place } => {
                *self = Self::Registers { place: (place + 1) % REGISTER_BYTES };
                matrix.registers.0[place]
            }
            // The other flag is over-temperature, which is never set here.
            Self::Flags if matrix.scan.is_at_com0(&matrix.registers, at) => COM0_FLAG,
            Self::Flags => 0,
        }
    }
}

/// A read under way.
#[derive(Clone)]
pub(super) struct ReadBack {
    source: ReadSource,
    past_dummy: bool,
    sending: u8,
    fell_at: Option<Time>,
    driving: Option<Answer>,
}

impl ReadBack {
    pub(super) fn new(source: ReadSource) -> Self {
        Self { source, past_dummy: false, sending: DUMMY, fell_at: None, driving: None }
    }

    /// The clock fell with `bits` of a byte gone: returns what the chip drives next.
    pub(super) fn shift_out(
        &mut self,
        bits: u32,
        matrix: &MatrixDriver,
        at: Time,
        checker: &mut Checker,
    ) -> Answer {
        checker.measure(&rules::OUTPUT_DELAY, &SCK, self.fell_at.replace(at), at);
        if bits == 0 && self.past_dummy {
            self.sending = self.source.next_byte(matrix, at);
        }
        let value = Some(u32::from(self.sending & 0x80 >> bits != 0));
        // A level that stays has been there since it was first driven.
        let staying = self.driving.filter(|driving| driving.value == value);
        *self.driving.insert(staying.unwrap_or(Answer { at: at + OUTPUT_DELAY, pin: MOSI, value }))
    }

    /// Through a two-way port the host's level shows only while it differs from the chip's, so it is judged
    /// at rising clock edges, once the chip's level has settled.
    pub(super) fn check_contention(&self, edges: &Edges, checker: &mut Checker) {
        let Some(chip) = self.driving.filter(|driving| driving.at <= edges.at) else { return };
        let (host, own) = match (edges.driven.level(&MOSI, 0), chip.level_on(MOSI.mask())) {
            (Level::High, Level::Low) => ("high", "low"),
            (Level::Low, Level::High) => ("low", "high"),
            _ => return,
        };
        checker.report(&rules::CONTENTION, edges.at, || {
            format!(
                "the host drives DIO {host} while the chip drives it {own}; let go of DIO from the end of the \
                 read command until CSB rises"
            )
        });
    }

    /// A byte is complete: returns it unless it is the dummy. A capture has it on the wire.
    pub(super) fn finish_byte(&mut self, captured: Option<u8>) -> Option<u8> {
        std::mem::replace(&mut self.past_dummy, true).then_some(captured.unwrap_or(self.sending))
    }
}
