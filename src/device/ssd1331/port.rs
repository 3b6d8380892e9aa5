//! The 4-wire serial interface (datasheet p17, p57): the shared serial port, and D/C.

use super::byte::{Byte, marks_data};
use super::late_start::{Backlog, Bit, Tail};
use super::module::Module;
use super::pins::{CS, DC, MOSI, SCK};
use super::power::Power;
use super::rules::{PARTIAL_BYTE, T_AH, T_AS, T_CLKH, T_CLKL, T_CSH, T_CSS, T_CYCLE, T_DHW, T_DSW};
use crate::bus::{Activity, BitOrder, Clock, DataLine, DataTimer, SerialBus, SerialPort};
use crate::device::Setup;
use crate::pins::{Edges, Time};
use crate::rules::Checker;

pub(super) const BUS: SerialBus = SerialBus {
    select: CS,
    clock: Clock { pin: SCK, period: &T_CYCLE, low: &T_CLKL, high: &T_CLKH },
    data: DataLine { pin: MOSI, setup: &T_DSW, hold: &T_DHW },
    order: BitOrder::MsbFirst,
    select_setup: Some(&T_CSS),
    select_hold: &T_CSH,
    deselect: None,
    cut_frame: None,
};

const DC_LINE: DataLine = DataLine { pin: DC, setup: &T_AS, hold: &T_AH };

#[derive(Clone, Default)]
pub(super) struct Port {
    pub(super) serial: SerialPort,
    is_capture: bool,
    running: bool,
    /// While it is not known where bytes begin: the bits so far.
    pub(super) backlog: Option<Backlog>,
    tail: Tail,
    byte_began: Time,
    dc: DataTimer,
}

impl Port {
    pub(super) fn new(setup: &Setup) -> Self {
        let is_capture = !setup.simulated;
        Self {
            serial: SerialPort::new(is_capture),
            is_capture,
            running: setup.running,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub(super) fn step(&mut self, edges: &Edges, module: &mut Module, checker: &mut Checker) {
        if self.backlog.is_some() {
            self.seek_boundary(*edges, module, checker);
        }
        if Power::is_concerned(edges) {
            self.follow_power(edges, module, checker);
        }
        if edges.changed(&DC) {
            self.dc.follow(&DC_LINE, edges, checker);
        }
        let Some(activity) = self.serial.step(&BUS, edges, checker) else { return };
        if self.backlog.is_some() {
            return self.hold_back(activity, *edges, module, checker);
        }
        if activity.bit == Some(0) {
            self.byte_began = edges.at;
        }
        if let Some(value) = activity.byte {
            self.finish_byte(value, edges, module, checker);
        }
        if let Some(bits @ 1..) = activity.deselected
            && module.power.is_listening()
        {
            checker.report(&PARTIAL_BYTE, edges.at, move || {
                format!("CS rises after {bits} of a byte's 8 bits; look for a clock edge too many or too few")
            });
        }
    }

    #[cold]
    fn follow_power(&mut self, edges: &Edges, module: &mut Module, checker: &mut Checker) {
        module.check_past_picture(edges.at, checker);
        let was_listening = module.power.is_listening();
        module.power.step(edges, &mut module.chip, checker);
        module.note_light();
        module.events += 1;
        if module.power.is_listening() != was_listening {
            self.serial.restart_byte();
            self.tail = Tail::default();
        } else if edges.opening && self.is_capture && !edges.is_high(&CS) {
            self.backlog = Some(Backlog::new(edges.at, self.running));
        }
    }

    #[inline(always)]
    fn finish_byte(
        &mut self,
        value: u8,
        edges: &Edges,
        module: &mut Module,
        checker: &mut Checker,
    ) {
        let at = edges.at;
        self.dc.sample(&DC_LINE, at, checker);
        let is_data = marks_data(clocked_dc(edges), at, checker);
        let byte = Byte { value, is_data, began: self.byte_began, at };
        if !self.tail.takes(byte, checker) {
            module.take(byte, checker);
        }
    }

    /// Time has reached `now` with no change.
    pub(super) fn advance(&mut self, now: Time, module: &mut Module, checker: &mut Checker) {
        if self.backlog.as_ref().is_some_and(|backlog| backlog.has_paused(now)) {
            self.release(true, module, checker);
        }
    }

    /// Hosts move D/C and the power pins between bytes.
    #[cold]
    fn seek_boundary(&mut self, edges: Edges, module: &mut Module, checker: &mut Checker) {
        self.advance(edges.at, module, checker);
        if edges.rose(&DC) || edges.fell(&DC) || Power::is_concerned(&edges) {
            self.release(true, module, checker);
        }
    }

    #[cold]
    fn hold_back(
        &mut self,
        activity: Activity,
        edges: Edges,
        module: &mut Module,
        checker: &mut Checker,
    ) {
        let Some(backlog) = &mut self.backlog else { return };
        if activity.bit.is_some() {
            backlog.push(Bit {
                at: edges.at,
                high: edges.clocked_in(&MOSI) == Some(1),
                dc: clocked_dc(&edges),
            });
            self.serial.restart_byte();
        }
        if activity.deselected.is_some() || backlog.is_ready_to_decode() {
            self.release(activity.deselected.is_some(), module, checker);
        }
    }

    /// Decodes the backlog and goes on live. `at_boundary` says that its last bit ends a byte.
    fn release(&mut self, at_boundary: bool, module: &mut Module, checker: &mut Checker) {
        let Some(backlog) = self.backlog.take() else { return };
        let (tail, unfinished) = backlog.replay(at_boundary, module, checker);
        self.tail = tail;
        self.serial.resume_byte(&BUS, unfinished.iter().map(|bit| bit.high));
        if let Some(first) = unfinished.first() {
            self.byte_began = first.at;
        } else if let Some(at) = backlog.last_at() {
            self.dc.hold_from(at);
        }
    }
}

#[inline(always)]
fn clocked_dc(edges: &Edges) -> Option<bool> {
    edges.clocked_in(&DC).map(|level| level == 1)
}
