//! All that a chip holds behind its serial port, and the checks on changing it.

use super::ram::Memories;
use super::registers::{Effect, Register, Registers};
use super::rules;
use super::scan::FrameCounter;
use crate::Time;
use crate::rules::Checker;

#[derive(Clone)]
pub(super) struct MatrixDriver {
    pub(super) registers: Registers,
    pub(super) memories: Memories,
    pub(super) scan: FrameCounter,
    pub(super) ever_on: bool,
}

impl MatrixDriver {
    pub(super) fn new(registers: Registers) -> Self {
        Self {
            registers,
            memories: Memories::UNWRITTEN,
            scan: FrameCounter::default(),
            ever_on: registers.display_on(),
        }
    }

    pub(super) fn soft_reset(&mut self) {
        (self.registers, self.scan) = (Registers::RESET, FrameCounter::default());
    }

    /// Takes parameter `index` of a register. It applies at once, though some wait for the scan frame's end.
    pub(super) fn set(&mut self, register: Register, index: usize, byte: u8, at: Time) {
        let old = self.registers;
        self.registers.set(register, index, byte);
        self.scan.follow(&old, &self.registers, at);
        self.ever_on |= self.registers.display_on();
    }

    /// Checks the parameter `byte` of `register` before it is taken. `command` opens the messages.
    pub(super) fn check_setting(
        &self,
        register: Register,
        byte: u8,
        command: impl Fn() -> String,
        at: Time,
        checker: &mut Checker,
    ) {
        let (old, mut new) = (&self.registers, self.registers);
        new.set(register, 0, byte);
        let mut report =
            |rule, what: &str| checker.report(rule, at, || format!("{} {what}", command()));

        if register == Register::Current && byte & 0x08 != 0 {
            report(&rules::RESERVED_BITS, "sets bit 3, which must be 0");
        }
        if new == *old {
            return;
        }
        // The advice of pages 21, 24 and 28.
        match register {
            Register::BinaryGray if old.display_on() => {
                report(&rules::CHANGE_WHILE_ON, "is changed with the display on; send 35 02 first");
            }
            Register::ComCount | Register::Cascade | Register::DirectPins
                if old.oscillator_on() =>
            {
                report(
                    &rules::CHANGE_WHILE_ON,
                    "is changed with the oscillator on; send 35 00 first",
                );
            }
            _ => {}
        }
        if has_scroll_conflict(&new) && !has_scroll_conflict(old) {
            report(
                &rules::SCROLL_CONFLICT,
                "combines scrolling with fade or cascade; use one at a time",
            );
        }
        if let Some(trouble) = board_trouble(register, new.get(register)) {
            report(&rules::BOARD_SETTING, trouble);
        }
    }
}

fn has_scroll_conflict(registers: &Registers) -> bool {
    registers.scrolls() && (registers.has(Effect::Fade) || registers.get(Register::Cascade) != 0)
}

fn board_trouble(register: Register, value: u8) -> Option<&'static str> {
    match register {
        Register::ComCount if value & 0x80 != 0 => Some(
            "chooses the active-low scan, which is for outside drivers; it is drawn as active-high",
        ),
        Register::Cascade if value >= 2 => Some(
            "needs a clock on OSC, which the HAT is not known to give; it is drawn as if it had one",
        ),
        Register::DirectPins if value & 0x0F != 0 => {
            Some("takes over ROWs that carry pixels on the HAT")
        }
        _ => None,
    }
}
