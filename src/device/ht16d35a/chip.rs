//! One chip's serial interface: what each byte of a frame does (pages 51 to 54).

use super::commands::Command;
use super::matrix::MatrixDriver;
use super::pins::{MOSI, SCK};
use super::ram::{ROWS, Ram};
use super::read_back::{ReadBack, ReadSource};
use super::registers::Registers;
use super::rules;
use super::transfer::{Transfer, TransferPhase};
use crate::bus::{Activity, SerialBus, SerialPort};
use crate::device::{Answer, Setup};
use crate::pins::{Edges, Time};
use crate::rules::Checker;

#[derive(Clone)]
pub(super) struct Ht16d35a {
    /// The name of its select pin, which opens messages.
    pub(super) name: &'static str,
    pub(super) matrix: MatrixDriver,
    pub(super) commands_seen: u64,
    /// How many bytes and frames have ended.
    pub(super) events: u64,
    pub(super) port: SerialPort,
    transfer: Transfer,
    simulated: bool,
    /// When power came up, if that is known, until the first transfer.
    powered_at: Option<Time>,
}

impl Ht16d35a {
    pub(super) fn new(name: &'static str, setup: &Setup) -> Self {
        Self {
            name,
            matrix: MatrixDriver::new(if setup.running {
                Registers::running()
            } else {
                Registers::RESET
            }),
            commands_seen: 0,
            events: 0,
            port: SerialPort::new(!setup.simulated),
            transfer: Transfer::START,
            simulated: setup.simulated,
            powered_at: setup.is_from_power_on().then_some(Time::ZERO),
        }
    }

    pub(super) fn is_being_read(&self) -> bool {
        matches!(self.transfer.phase, TransferPhase::Reading(_))
    }

    /// Returns whether a read has begun or a register has changed, which the board must look at.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        bus: &SerialBus,
        edges: &Edges,
        answer: &mut Option<Answer>,
        checker: &mut Checker,
    ) -> bool {
        let Some(activity) = self.port.step(bus, edges, checker) else { return false };
        if activity.bit == Some(0) {
            checker.measure(&rules::POWER_ON_WAIT, &SCK, self.powered_at.take(), edges.at);
            self.transfer.check_byte_gap(self.port.clock_fell_at(), edges.at, checker);
        } else if activity.byte.is_some() {
            self.transfer.byte_ended_at = Some(edges.at);
        }
        let mut notable = false;
        if self.is_being_read() {
            self.send(activity, *edges, answer, checker);
        } else if let Some(byte) = activity.byte {
            self.events += 1;
            notable = self.take_byte(byte, edges.at, checker);
        }
        if let Some(spare_bits) = activity.deselected {
            self.events += 1;
            self.end_frame(spare_bits, edges.at, checker);
        }
        notable
    }

    #[inline(never)]
    fn send(
        &mut self,
        activity: Activity,
        edges: Edges,
        answer: &mut Option<Answer>,
        checker: &mut Checker,
    ) {
        let TransferPhase::Reading(read) = &mut self.transfer.phase else { return };
        let mut driven = None;
        if activity.clock_fell {
            driven = Some(read.shift_out(self.port.bits(), &self.matrix, edges.at, checker));
        } else if activity.bit.is_some() && self.simulated {
            read.check_contention(&edges, checker);
        }
        if activity.deselected.is_some() {
            driven = Some(Answer { at: edges.at, pin: MOSI, value: None });
        }
        if self.simulated {
            *answer = driven.or(*answer);
        }
        if let Some(byte) =
            activity.byte.and_then(|byte| read.finish_byte((!self.simulated).then_some(byte)))
        {
            self.transfer.bytes.push(byte);
        }
    }

    #[inline(never)]
    fn take_byte(&mut self, byte: u8, at: Time, checker: &mut Checker) -> bool {
        match self.transfer.phase {
            TransferPhase::Writing { ram, address } => self.write(ram, address, byte, at, checker),
            TransferPhase::Opcode | TransferPhase::Parameter => {
                let before = self.matrix.registers;
                self.transfer.bytes.push(byte);
                self.transfer.phase = self.obey(byte, at, checker);
                return self.is_being_read() || self.matrix.registers != before;
            }
            TransferPhase::Complete => {
                let what = || {
                    format!("is followed by {byte:02X} in the same frame, whose rest is ignored")
                };
                checker.report(&rules::EXTRA_BYTES, at, || {
                    self.message(&(what() + "; raise CSB between commands"))
                });
                self.transfer.phase = TransferPhase::Ignoring;
            }
            TransferPhase::Reading(_) | TransferPhase::Ignoring => {}
        }
        false
    }

    fn write(&mut self, ram: Ram, address: u8, byte: u8, at: Time, checker: &mut Checker) {
        self.transfer.bytes.push(byte);
        self.matrix.memories.write(ram, address, byte, at);
        self.transfer.phase = TransferPhase::Writing {
            ram,
            address: ram.next_address(address, self.matrix.registers.coms()),
        };
        if ram == Ram::Useg && self.matrix.memories.read(ram, address).is_ok_and(|row| row >= ROWS)
        {
            checker.report(&rules::BAD_SOURCE_ROW, at, || {
                self.message(&format!(
                    "has {byte:02X} for address {address:02X}; the last row is 1B"
                ))
            });
        }
    }

    /// Takes an opcode or a parameter, already recorded.
    fn obey(&mut self, byte: u8, at: Time, checker: &mut Checker) -> TransferPhase {
        let taken = self.transfer.bytes.count() - 1;
        if taken == 0 {
            self.commands_seen += 1;
            self.transfer.command = Command::decode(byte, self.matrix.registers.display_ram());
        }
        match self.transfer.command {
            Command::Set(_) | Command::Write(_) | Command::Read(_) if taken == 0 => {
                TransferPhase::Parameter
            }
            Command::Set(register) => {
                self.matrix.check_setting(register, byte, || self.heading(), at, checker);
                self.matrix.set(register, taken - 1, byte, at);
                if taken < register.bytes() {
                    TransferPhase::Parameter
                } else {
                    TransferPhase::Complete
                }
            }
            Command::Write(ram) => {
                let start = self.start_address(ram, byte, at, checker);
                start.map_or(TransferPhase::Ignoring, |address| TransferPhase::Writing {
                    ram,
                    address,
                })
            }
            Command::Read(ram) => {
                let start = self.start_address(ram, byte, at, checker);
                self.begin_read(start.map(|address| ReadSource::Ram { ram, address }))
            }
            Command::ReadFlags => self.begin_read(Some(ReadSource::Flags)),
            Command::ReadRegisters => self.begin_read(Some(ReadSource::Registers { place: 0 })),
            Command::SoftReset => {
                self.matrix.soft_reset();
                TransferPhase::Complete
            }
            Command::Undefined => {
                checker.report(&rules::UNDEFINED_COMMAND, at, || self.message("has no effect"));
                TransferPhase::Complete
            }
        }
    }

    /// The host lets go of DIO even when the chip has nothing to answer.
    fn begin_read(&mut self, source: Option<ReadSource>) -> TransferPhase {
        self.port.turn_round();
        source
            .map_or(TransferPhase::Ignoring, |source| TransferPhase::Reading(ReadBack::new(source)))
    }

    fn start_address(&self, ram: Ram, byte: u8, at: Time, checker: &mut Checker) -> Option<u8> {
        let registers = &self.matrix.registers;
        if matches!(ram, Ram::Fade | Ram::Mask) && registers.display_ram() == Ram::Binary {
            checker.report(&rules::GRAY_ONLY, at, || {
                self.message("is ignored in binary mode; send 31 00 first")
            });
            return None;
        }
        let address = ram.start_address(byte, registers.coms());
        if address.is_none() {
            checker.report(&rules::BAD_ADDRESS, at, || {
                let last = ram.last_address(registers.coms());
                let fault = if byte > last {
                    format!("past the last address, {last:02X}")
                } else {
                    "past ROW27 of its COM".to_owned()
                };
                self.message(&format!("starts {fault}, so the frame is dropped"))
            });
        }
        address
    }

    fn end_frame(&mut self, spare_bits: u32, at: Time, checker: &mut Checker) {
        let Transfer { phase, command, bytes, .. } = &self.transfer;
        if bytes.count() > 0 {
            checker.log(at, || format!("{}: {}", self.name, self.transfer.describe()));
        }
        if matches!(phase, TransferPhase::Parameter) {
            checker.report(&rules::MISSING_PARAMETER, at, || {
                self.message(&format!(
                    "ends after {} of its {} parameter bytes",
                    bytes.count() - 1,
                    command.parameters()
                ))
            });
        }
        if let Command::Write(ram) = *command
            && matches!(phase, TransferPhase::Writing { .. })
        {
            let (sent, size) = (bytes.count() - 2, ram.size(self.matrix.registers.coms()));
            if sent > size {
                checker.report(&rules::BURST_WRAPS, at, || {
                    self.message(&format!(
                        "has {sent} bytes for {size} addresses, so it overwrites its own start"
                    ))
                });
            }
        }
        if spare_bits > 0 && self.is_being_read() {
            checker.report(&rules::PARTIAL_READ, at, || {
                self.message(&format!(
                    "ends after {spare_bits} of a byte's 8 bits; read whole bytes only"
                ))
            });
        } else if spare_bits > 0 && !matches!(phase, TransferPhase::Ignoring) {
            checker.report(&rules::PARTIAL_BYTE, at, || {
                format!(
                    "{} rises after {spare_bits} of a byte's 8 bits, which are discarded",
                    self.name
                )
            });
        }
        self.transfer = Transfer::START;
    }

    fn heading(&self) -> String {
        format!("{}: command {}", self.name, self.transfer.heading())
    }

    fn message(&self, what: &str) -> String {
        format!("{} {what}", self.heading())
    }
}
