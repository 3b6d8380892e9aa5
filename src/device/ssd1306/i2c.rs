//! The I2C interface: the two addresses, and the control bytes (pages 19 to 21, and 54).

use super::chip::Chip;
use super::pins::{SCL, SDA};
use super::rules::i2c::{
    CONTENTION, CONTROL_BYTE, CUT_TRANSFERS, NO_ACKNOWLEDGE, T_CYCLE, T_HD, T_HSTART, T_IDLE, T_SD,
    T_SSTART, T_SSTOP,
};
use super::rules::{CUT_START, PARTIAL_BYTE, UNWRITTEN_RAM};
use crate::bus::{I2cBus, I2cEvent, I2cTarget, hex};
use crate::device::{Answer, Setup};
use crate::pins::{Edges, Time};
use crate::rules::Checker;

/// With the D/C pin low, and high.
pub(super) const ADDRESSES: [u8; 2] = [0x3C, 0x3D];

pub(super) const BUS: I2cBus = I2cBus {
    scl: SCL,
    sda: SDA,
    period: &T_CYCLE,
    data_setup: &T_SD,
    data_hold: &T_HD,
    start_setup: &T_SSTART,
    start_hold: &T_HSTART,
    stop_setup: &T_SSTOP,
    idle: &T_IDLE,
    partial_byte: &PARTIAL_BYTE,
    cut_start: &CUT_START,
    no_acknowledge: &NO_ACKNOWLEDGE,
    contention: &CONTENTION,
};

#[derive(Clone, Copy)]
enum Next {
    Control,
    /// With `only_one`, another control byte follows it.
    Payload {
        is_data: bool,
        only_one: bool,
    },
}

#[derive(Clone)]
pub(super) struct I2cPort {
    target: I2cTarget,
    /// The chip's address: the one chosen, or else the first of the two that is sent a byte.
    pub(super) address: Option<u8>,
    /// The address of the transfer under way.
    called: u8,
    /// A bit for each address that has been called.
    calls: u128,
    next: Next,
    lengths: DataLengths,
}

/// How many data bytes the transfers that had any have brought.
#[derive(Clone, Default)]
struct DataLengths {
    under_way: u64,
    ended: u64,
    shortest: u64,
    longest: u64,
}

impl DataLengths {
    fn end_transfer(&mut self) {
        if let length @ 1.. = std::mem::take(&mut self.under_way) {
            self.shortest = if self.ended == 0 { length } else { self.shortest.min(length) };
            (self.longest, self.ended) = (self.longest.max(length), self.ended + 1);
        }
    }

    /// The length of them all, if it is more than a character's and less than a page. One transfer
    /// alone counts only at the length that Arduino's buffer leaves.
    fn common(mut self) -> Option<u64> {
        // The end of the input may have cut the last one.
        if self.under_way >= self.longest {
            self.end_transfer();
        }
        let likely = if self.ended == 1 { 30..33 } else { 14..128 };
        Some(self.longest).filter(|length| *length == self.shortest && likely.contains(length))
    }
}

impl I2cPort {
    pub(super) fn new(setup: &Setup, address: Option<u8>) -> Self {
        Self {
            target: I2cTarget::new(setup.simulated),
            address,
            called: 0,
            calls: 0,
            next: Next::Control,
            lengths: DataLengths::default(),
        }
    }

    #[inline(always)]
    pub(super) fn step(&mut self, edges: &Edges, chip: &mut Chip, checker: &mut Checker) {
        match self.target.step(&BUS, edges, checker) {
            Some(I2cEvent::Write { address }) => self.hear_call(address, edges.at, checker),
            Some(I2cEvent::Byte(byte)) => self.take(byte, edges.at, chip, checker),
            None => {}
        }
    }

    fn hear_call(&mut self, address: u8, at: Time, checker: &mut Checker) {
        self.calls |= 1 << address;
        self.lengths.end_transfer();
        if self.may_have(address) {
            self.target.accept(at, checker);
            (self.called, self.next) = (address, Next::Control);
        }
    }

    fn may_have(&self, address: u8) -> bool {
        self.address.map_or(ADDRESSES.contains(&address), |own| own == address)
    }

    fn take(&mut self, byte: u8, at: Time, chip: &mut Chip, checker: &mut Checker) {
        match self.next {
            Next::Control => {
                if byte & 0x3F != 0 {
                    checker.report(&CONTROL_BYTE, at, || {
                        format!(
                            "{byte:02X} comes where a control byte is due; after the address send \
                             00 for commands or 40 for data. 80 and C0 cover one byte only"
                        )
                    });
                }
                self.address = Some(self.called);
                self.next = Next::Payload { is_data: byte & 0x40 != 0, only_one: byte & 0x80 != 0 };
            }
            Next::Payload { is_data, only_one } => {
                chip.take(byte, is_data, at, checker);
                self.lengths.under_way += u64::from(is_data);
                if only_one {
                    self.next = Next::Control;
                }
            }
        }
    }

    /// Call it after the chip has concluded.
    pub(super) fn conclude(&self, now: Time, checker: &mut Checker) {
        if let Some(length) = self.lengths.clone().common()
            && checker.has_found(&UNWRITTEN_RAM)
        {
            checker.report(&CUT_TRANSFERS, now, || {
                format!(
                    "every data transfer stops after {length} bytes, and RAM is left unwritten. \
                     The host's I2C buffer may cut them off (32 bytes on Arduino); if so, send \
                     the rest in further transfers"
                )
            });
        }
    }

    pub(super) fn answer(&self) -> Option<Answer> {
        let (at, pulls) = self.target.acknowledge()?;
        Some(Answer { at, pin: SDA, value: pulls.then_some(0) })
    }

    /// Why the chip has heard nothing.
    pub(super) fn why_deaf(&self, chip: &Chip) -> Option<String> {
        if chip.heard {
            return None;
        }
        let own = self.address.map_or("3C or 3D".to_owned(), |own| hex(&[own]));
        let calls: Vec<u8> = (0..128).filter(|address| self.calls >> address & 1 == 1).collect();
        let tried: Vec<u8> = calls.iter().copied().filter(|&it| self.may_have(it)).collect();
        Some(match calls[..] {
            _ if !tried.is_empty() => {
                let other = match tried[..] {
                    [one] => {
                        format!("try {:02X}, the other address of these modules, and ", one ^ 1)
                    }
                    _ => String::new(),
                };
                format!(
                    "the host calls {}, but sends no command or data; if it gives up for want of \
                     an acknowledge, {other}check that it lets go of SDA and reads it",
                    hex(&tried)
                )
            }
            [] => "no START and address reached the chip; check SCL and SDA".to_owned(),
            [called @ (0x78 | 0x7A)] => format!(
                "the host calls address {called:02X}, which already holds the R/W bit and has been \
                 shifted again; the 7-bit address is {:02X}",
                called >> 1
            ),
            [0x1E] => "the host sends 3C as the whole first byte, which calls address 1E; with \
                       the R/W bit that byte is 78"
                .to_owned(),
            [_] | [_, _] | [_, _, _] => format!("the host calls {}, but not {own}", hex(&calls)),
            _ => format!("the host calls {} addresses, but not {own}", calls.len()),
        })
    }
}
