//! The chip: frames, display RAM and display control (pages 3 to 5 and 10).

use super::commands::{Command, DataMode};
use super::key_read::{KeyRead, RELEASE_DELAY};
use super::keys::{KeyMatrix, KeyScanner};
use super::pins::{BUS, DIO};
use super::rules;
use crate::bus::{Excerpt, SerialPort, hex};
use crate::device::{Answer, LastWrite, Setup};
use crate::pins::{Edges, Time};
use crate::rules::Checker;
use crate::{Error, Result};

pub(super) const RAM_BYTES: usize = 16;
const FULL_BRIGHTNESS: u8 = 7;
/// The pulse width of each brightness, in sixteenths (page 4).
const PULSE_WIDTHS: [u8; 8] = [1, 2, 4, 10, 11, 12, 13, 14];

/// What the next byte means.
#[derive(Clone)]
enum FramePhase {
    Command,
    /// This command takes nothing more.
    Complete(u8),
    /// The address command named `start`, and `data` has followed it.
    Writing {
        start: u8,
        data: Excerpt<RAM_BYTES>,
    },
    Reading(KeyRead),
    /// The frame is invalid.
    Ignoring,
}

#[derive(Clone)]
pub(super) struct Tm1638 {
    pub(super) keys: KeyScanner,
    /// A byte whose content is not known is 0 here.
    pub(super) ram: [u8; RAM_BYTES],
    /// When each address was last written.
    written_at: [Option<Time>; RAM_BYTES],
    pub(super) on: bool,
    pub(super) brightness: u8,
    pub(super) answer: Option<Answer>,
    pub(super) saw_command: bool,
    /// Masks of addresses: those that the board has LEDs on, and those whose content is known.
    wired: u16,
    known: u16,
    /// How long the board's pull-up takes to raise DIO, from the fall of CLK.
    rise: Time,
    mode: DataMode,
    port: SerialPort,
    phase: FramePhase,
    simulated: bool,
    /// The input begins at power-on, so RAM that it does not write is surely random.
    from_power_on: bool,
    pub(super) ever_on: bool,
}

impl Tm1638 {
    pub(super) fn new(wired: u16, matrix: &'static KeyMatrix) -> Self {
        Self {
            keys: KeyScanner::new(matrix),
            ram: [0; RAM_BYTES],
            written_at: [None; RAM_BYTES],
            on: false,
            brightness: 0,
            answer: None,
            saw_command: false,
            wired,
            known: 0,
            rise: RELEASE_DELAY,
            mode: DataMode::default(),
            port: SerialPort::default(),
            phase: FramePhase::Command,
            simulated: false,
            from_power_on: false,
            ever_on: false,
        }
    }

    /// Takes the value of the option `rise`.
    pub(super) fn set_rise(&mut self, value: &str) -> Result<()> {
        match value.parse() {
            Ok(rise) if rise <= Time::ms(1) => self.rise = rise,
            _ => {
                return Err(Error::Input(format!(
                    "option rise is a time of 1ms at most, such as 930ns, not {value:?}"
                )));
            }
        }
        Ok(())
    }

    pub(super) fn start(&mut self, setup: &Setup) {
        self.simulated = setup.simulated;
        self.from_power_on = setup.is_from_power_on();
        self.port = SerialPort::new(!setup.simulated);
        if setup.running {
            (self.on, self.ever_on, self.brightness) = (true, true, FULL_BRIGHTNESS);
        }
    }

    #[inline(always)]
    pub(super) fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        let Some(activity) = self.port.step(&BUS, edges, checker) else { return };
        if let FramePhase::Reading(read) = &mut self.phase {
            self.answer = read.step(activity, *edges, checker).or(self.answer);
        } else if let Some(byte) = activity.byte {
            self.take_byte(byte, *edges, checker);
        }
        if let Some(spare_bits) = activity.deselected {
            self.end_frame(spare_bits, edges.at, checker);
        }
    }

    #[inline(never)]
    fn take_byte(&mut self, byte: u8, edges: Edges, checker: &mut Checker) {
        match &mut self.phase {
            FramePhase::Command => self.phase = self.obey(byte, &edges, checker),
            FramePhase::Writing { start, data } => {
                let offset = if self.mode.fixed_address { 0 } else { data.count() };
                let address = usize::from(*start).saturating_add(offset);
                data.push(byte);
                self.write(address, byte, edges.at, checker);
            }
            &mut FramePhase::Complete(command) => {
                checker.report(&rules::EXTRA_BYTES, edges.at, || {
                    format!(
                        "{byte:02X} follows command {command:02X} in the same frame, whose rest is ignored; \
                         raise STB between commands"
                    )
                });
                self.phase = FramePhase::Ignoring;
            }
            FramePhase::Reading(_) | FramePhase::Ignoring => {}
        }
    }

    fn obey(&mut self, byte: u8, edges: &Edges, checker: &mut Checker) -> FramePhase {
        let command = Command::decode(byte, edges.at, checker);
        checker.log(edges.at, || format!("{byte:02X} {command}"));
        self.saw_command = true;
        match command {
            Command::Data(mode) => {
                self.mode = mode;
                if mode.read {
                    self.port.turn_round();
                    let scan = self.simulated.then(|| self.keys.scan_at(edges.at));
                    return FramePhase::Reading(KeyRead::new(scan, self.rise, edges));
                }
                FramePhase::Complete(byte)
            }
            Command::Display { on, brightness } => {
                (self.on, self.brightness) = (on, brightness);
                self.ever_on |= on;
                if self.from_power_on {
                    self.check_shown_ram(edges.at, checker);
                }
                FramePhase::Complete(byte)
            }
            Command::Address(start) => FramePhase::Writing { start, data: Excerpt::EMPTY },
            Command::Invalid => FramePhase::Ignoring,
        }
    }

    fn write(&mut self, address: usize, byte: u8, at: Time, checker: &mut Checker) {
        if let Some(written_at) = self.written_at.get_mut(address) {
            *written_at = Some(at);
        }
        if address >= RAM_BYTES {
            checker.report(&rules::ADDRESS_OVERRUN, at, || {
                format!("data byte {byte:02X} lies past the last address, 0F, and is dropped")
            });
        } else if self.mode.read {
            checker.report(&rules::WRITE_IN_READ_MODE, at, || {
                format!(
                    "{byte:02X} is written to address {address:02X} while the chip is still in read mode; \
                     send 40 or 44 after each key read"
                )
            });
            self.ram[address] = 0;
            self.known &= !(1 << address);
        } else {
            self.ram[address] = byte;
            self.known |= 1 << address;
        }
    }

    pub(super) fn last_write(&self, address: usize) -> Option<LastWrite> {
        let at = (*self.written_at.get(address)?)?;
        let command = match self.known >> address & 1 {
            1 => format!("data {:02X} for address {address:02X}", self.ram[address]),
            _ => format!("data for address {address:02X}, in read mode"),
        };
        Some(LastWrite { at, command })
    }

    fn end_frame(&mut self, spare_bits: u32, at: Time, checker: &mut Checker) {
        match std::mem::replace(&mut self.phase, FramePhase::Command) {
            FramePhase::Reading(read) => {
                checker.log(at, || read.describe(&self.keys));
                read.check_keys(&self.keys, at, checker);
                self.answer = self.simulated.then_some(Answer { at, pin: DIO, value: None });
                return;
            }
            FramePhase::Ignoring => return,
            FramePhase::Writing { start, data } if data.count() > 0 => {
                checker.log(at, || {
                    format!("data from address {start:02X}: {}", data.describe_from(0))
                });
            }
            _ => {}
        }
        if spare_bits > 0 {
            checker.report(&rules::PARTIAL_BYTE, at, || {
                format!("STB rises after {spare_bits} of a byte's 8 bits, which are discarded")
            });
        }
    }

    pub(super) fn conclude(&self, now: Time, checker: &mut Checker) {
        if let FramePhase::Reading(read) = &self.phase {
            read.check_pull(now, checker);
        }
        self.check_shown_ram(now, checker);
    }

    /// Reports, once, a lit display with RAM of unknown content behind it (page 5).
    fn check_shown_ram(&self, at: Time, checker: &mut Checker) {
        let unknown = self.wired & !self.known;
        if self.on && unknown != 0 && !checker.has_found(&rules::UNWRITTEN_RAM) {
            checker.report(&rules::UNWRITTEN_RAM, at, || {
                let addresses: Vec<_> = (0..16).filter(|address| unknown >> address & 1 != 0).collect();
                format!(
                    "the display is on, but nothing valid was written to address {}; RAM is random at \
                     power-on (drawn dark here), so write all of it before switching on",
                    hex(&addresses)
                )
            });
        }
    }

    /// How bright a lit segment is, from 0 (off) to 1.
    pub(super) fn light(&self) -> f32 {
        let width = |brightness: u8| f32::from(PULSE_WIDTHS[usize::from(brightness)]);
        if self.on { width(self.brightness) / width(FULL_BRIGHTNESS) } else { 0.0 }
    }

    /// Why nothing is lit, given that nothing is.
    pub(super) fn why_blank(&self) -> &'static str {
        match self {
            _ if !self.port.was_ever_selected() => "STB never went low",
            _ if self.port.is_skipping() => {
                "STB stays low; it must rise and fall before each command"
            }
            Self { saw_command: false, .. } => "STB went low, but no whole command was clocked in",
            Self { ever_on: false, simulated: true, .. } => {
                "it was never switched on; send 88 to 8F"
            }
            Self { ever_on: false, .. } => {
                "it was never switched on (88 to 8F); if that happened before the capture began, try --running"
            }
            Self { on: false, .. } => "it was switched off again (80 to 87)",
            Self { known: 0, .. } => "nothing valid was written to its RAM",
            Self { ram, .. } if *ram == [0; RAM_BYTES] => "its RAM is all zero",
            _ => "only RAM bits with no LED on this board are set; is it the other TM1638 board?",
        }
    }
}
