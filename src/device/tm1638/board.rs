//! What the two boards share: a board is the chip and its wiring, and that makes it a decoder.

use serde_json::json;

use super::chip::Tm1638;
use super::layout::DigitRow;
use super::misplaced;
use super::pins::BUS;
use crate::Frame;
use crate::device::digit_row;
use crate::device::{Answer, Decoder, LastWrite, LayoutCure, Setup, State, stamp_of};
use crate::frame::seven_segment;
use crate::pins::{Edges, Mask, Time};
use crate::rules::Checker;

/// The options that both boards have.
pub(super) const KEYS_OPTION: (&str, &str) =
    ("keys=N,N,...", "Holds these keys down in a simulation; 1 is S1");
pub(super) const RISE_OPTION: (&str, &str) = (
    "rise=TIME",
    "In a simulated key read, DIO is high this long after CLK falls; 300ns by default",
);

pub(super) trait LedBoard: Clone {
    fn chip(&self) -> &Tm1638;

    fn chip_mut(&mut self) -> &mut Tm1638;

    /// The digits that the RAM holds.
    fn digits(&self) -> DigitRow;

    /// The address that holds a segment, 0 to 7, of a digit; segment 8 is its single LED.
    fn address_of(digit: usize, segment: usize) -> usize;

    /// The digits that the same RAM would show on the chip's other board.
    fn digits_on_other_board(&self) -> DigitRow;

    /// The digits that light up while the display is on.
    fn lit_digits(&self) -> DigitRow {
        self.digits()
    }

    /// The single LEDs that the RAM holds, if the board has any.
    fn single_leds(&self) -> Option<[bool; 8]> {
        None
    }

    /// Draws the board with these digits and LEDs lit.
    fn draw_panel(&self, digits: DigitRow, leds: [bool; 8]) -> Frame;
}

/// The digits and LEDs that give light.
fn shown(board: &impl LedBoard) -> (DigitRow, Option<[bool; 8]>) {
    if board.chip().on {
        (board.lit_digits(), board.single_leds())
    } else {
        ([0; 8], board.single_leds().and(Some([false; 8])))
    }
}

impl<B: LedBoard> Decoder for B {
    fn start(&mut self, setup: &Setup) {
        self.chip_mut().start(setup);
    }

    #[inline(always)]
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        self.chip_mut().step(edges, checker);
    }

    fn layout_cures(&self, _now: Time) -> Vec<LayoutCure> {
        if !self.chip().on {
            return Vec::new();
        }
        let read = |ram| {
            let mut board = self.clone();
            board.chip_mut().ram = ram;
            (board.digits(), board.single_leds())
        };
        misplaced::cures(self.chip().ram, read, self.digits_on_other_board())
    }

    /// A mode, an address and the whole RAM, as one known driver has it.
    fn longest_frame(&self) -> usize {
        18
    }

    fn busy_wires(&self) -> Mask {
        BUS.busy_wires()
    }

    fn advance(&mut self, now: Time, _checker: &mut Checker) {
        self.chip_mut().keys.now = now;
    }

    fn answer(&self) -> Option<Answer> {
        self.chip().answer
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        self.chip().conclude(now, checker);
    }

    fn saw_traffic(&self) -> bool {
        self.chip().saw_command
    }

    fn was_switched_on(&self) -> bool {
        self.chip().ever_on
    }

    fn why_blank(&self, now: Time) -> Option<String> {
        self.raw_frame(now).is_black().then(|| self.chip().why_blank().to_owned())
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        let (digits, leds) = shown(self);
        seven_segment::draw(&digits, leds.as_ref().map(<[bool; 8]>::as_slice))
    }

    fn panel_frame(&self, _now: Time) -> Frame {
        let (digits, leds) = shown(self);
        self.draw_panel(digits, leds.unwrap_or_default())
    }

    fn last_write(&self, x: u32, y: u32, _now: Time) -> Option<LastWrite> {
        let (digit, segment) = digit_row::place_at(x, y, self.single_leds().is_some());
        self.chip().last_write(Self::address_of(digit, segment))
    }

    fn last_write_in_state(&self, key: &str, path: &[usize], _now: Time) -> Option<LastWrite> {
        let (digit, segments) = match (key, path) {
            ("text", &[index]) => {
                (digit_row::digit_of(&seven_segment::text(&self.digits()), index), 0..8)
            }
            ("segments", &[digit]) => (digit, 0..8),
            ("leds", &[digit]) => (digit, 8..9),
            _ => return None,
        };
        let writes = segments.filter_map(|it| self.chip().last_write(Self::address_of(digit, it)));
        writes.max_by_key(|write| write.at)
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        let (chip, held) = (self.chip(), (self.digits(), self.single_leds()));
        Some(stamp_of((chip.on, chip.brightness, held, self.lit_digits())))
    }

    fn state(&self, _now: Time) -> State {
        let (chip, digits) = (self.chip(), self.digits());
        let mut state = json!({
            "on": chip.on,
            "brightness": chip.brightness,
            "segments": digits,
            "text": seven_segment::text(&digits),
        });
        if let Some(leds) = self.single_leds() {
            state["leds"] = json!(leds);
        }
        state
    }
}
