//! What a device implements. The trait is not exported, so it can change without breaking anyone.

use super::{Setup, State};
use crate::Frame;
use crate::pins::{Change, EdgeFinder, Level, Time};
use crate::rules::Checker;

/// What the chip drives on its answering pin, from `at` on. `at` may lie ahead: an output delay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(crate) at: Time,
    /// `Floating` lets go of the line.
    pub(crate) level: Level,
}

/// An event-driven model of a chip on its board. It sees pins only, and knows no system clock.
pub trait Decoder {
    /// Called once, before any change.
    fn start(&mut self, setup: &Setup);

    /// Takes changes of the pins, by way of [`EdgeFinder::for_each`]. Time never runs backwards.
    fn feed(&mut self, changes: &[Change], finder: &mut EdgeFinder, checker: &mut Checker);

    /// Time has reached `now` with no further change. Where and how often this is called must not alter any result.
    fn advance(&mut self, _now: Time, _checker: &mut Checker) {}

    /// The latest decision about the answering pin. A bench asks after every change and applies it at
    /// its time. In a simulation that pin's level in the changes is what the host alone drives
    /// (`Floating` once it lets go); in a capture it is the wire, with the chip's answers on it.
    fn answer(&self) -> Option<Answer> {
        None
    }

    /// Adds the findings that hold if the input ends at `now`. Decoding may still go on afterwards.
    fn conclude(&self, _now: Time, _checker: &mut Checker) {}

    /// Whether anything whole reached the chip: a byte, a write, a latched step.
    fn saw_traffic(&self) -> bool;

    /// If the display shows nothing at `now`: why, and what to try.
    fn why_blank(&self, now: Time) -> Option<String>;

    /// The exact picture at `now`.
    fn raw_frame(&self, now: Time) -> Frame;

    /// The picture at `now`, drawn like the real part. Its size never changes during a run.
    fn panel_frame(&self, now: Time) -> Frame;

    /// The report's `state` at `now`: a JSON object.
    fn state(&self, now: Time) -> State;
}
