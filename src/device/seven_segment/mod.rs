//! Seven-segment digits on a design's own pins: scanned, or with a port for each.

mod layout;
mod panel;
mod pins;
mod rules;
mod scan;
mod steady;
mod turn;
mod wiring;

use serde_json::json;

use self::pins::{AN, DP, HEX, PINS, SEG};
use self::scan::DigitScan;
use self::steady::SteadyDigit;
use self::wiring::DigitWiring;
use super::{Decoder, Device, LastWrite, LayoutCure, Setup, Spec, State, Suspect, stamp_of};
use crate::device::digit_row::{digit_of, place_at};
use crate::frame::seven_segment;
use crate::pins::{Edges, Pin, Time};
use crate::rules::{Checker, Shared};
use crate::{Error, Frame, Result};

static SPEC: Spec = Spec::new(
    "seven-segment",
    "Up to eight seven-segment digits: scanned (seg, an, dp), or with a port each (hex0 and on)",
    &PINS,
    &rules::RULES,
)
.with_options(&[
    ("segments=low|high", "The level that lights a segment"),
    ("enables=low|high", "The level that enables a scanned digit"),
    ("first=right|left", "Where an[0] or hex0 is"),
]);

/// The digits of a development board, as an eye sees them.
///
/// ```
/// use pinframe::Time;
/// use pinframe::device::{Monitor, Setup, SevenSegment};
/// use pinframe::pins::{Change, Levels};
///
/// let setup = Setup::capture().with_width("seg", 7).with_width("an", 2).without("dp");
/// let mut monitor = Monitor::new(SevenSegment::new(), &setup)?;
/// let mut levels = Levels::UNKNOWN;
/// for (ms, an, seg) in [(0, 0b01, !0x66), (1, 0b10, !0x5B), (2, 0b01, !0x66)] {
///     levels.set_value(monitor.spec().pin("an")?, an);
///     levels.set_value(monitor.spec().pin("seg")?, seg);
///     monitor.feed(&[Change { at: Time::ms(ms), levels }])?;
/// }
/// assert_eq!(monitor.device().text(), "42");
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct SevenSegment {
    board: DigitWiring,
    scan: DigitScan,
    steady: [SteadyDigit; 8],
    now: Time,
    was_driven: bool,
    /// This copy tries the enables inverted.
    is_trial: bool,
    /// A pin whose level is unknown where it shows, and since when if it had one before.
    unknown: Option<(&'static Pin, Option<Time>)>,
}

impl SevenSegment {
    /// Digits as on Digilent's and Terasic's boards: all active low, and digit 0 on the right.
    pub fn new() -> Self {
        Self::default()
    }

    /// Each digit's lit segments, leftmost first. Bit 0 is segment a, and bit 7 the point.
    pub fn segments(&self) -> Vec<u8> {
        self.digits(self.now)
    }

    /// What a person would read. A shape that is no character is `?`.
    pub fn text(&self) -> String {
        seven_segment::text(&self.segments())
    }

    fn digits(&self, now: Time) -> Vec<u8> {
        let by_pin = self.scan.picture(now).unwrap_or_else(|| self.steady.map(|it| it.shown(now)));
        let mut digits = by_pin[..self.board.count].to_vec();
        if !self.board.first_is_left {
            digits.reverse();
        }
        digits
    }

    /// `place` counts from the left.
    fn last_write_of(&self, place: usize, now: Time) -> Option<LastWrite> {
        let from_right = self.board.count.checked_sub(place + 1)?;
        let digit = if self.board.first_is_left { place } else { from_right };
        let command = match self.board.is_scanned {
            true => format!("the turn of an[{digit}]"),
            false => format!("a change of hex{digit}"),
        };
        Some(LastWrite {
            at: self.scan.turn_of(digit, now).or(self.steady[digit].changed_at)?,
            command,
        })
    }

    fn has_inverted_enables(&self) -> bool {
        self.scan.is_inverted(AN.field(self.board.connected) as u8)
    }

    /// Returns the pins that can light something now.
    fn take_levels(&mut self, edges: &Edges, checker: &mut Checker) -> &'static [Pin] {
        let (at, active) = (edges.at, |pin: &Pin| self.board.active(pin, edges.now));
        if !self.board.is_scanned {
            self.steady.iter_mut().zip(&HEX).for_each(|(digit, pin)| digit.step(at, active(pin)));
            return &HEX;
        }
        let (enabled, segments) = (active(&AN), active(&SEG) | active(&DP) << 7);
        self.scan.step(at, enabled, segments, checker);
        // Any levels are legal on these pins, so they are evidence for no cure but that one.
        if self.is_trial {
            checker.count_command();
        }
        for (place, digit) in self.steady.iter_mut().enumerate() {
            digit.step(at, segments * (enabled >> place & 1));
        }
        if enabled == 0 { &[AN] } else { &[AN, SEG, DP] }
    }
}

impl Device for SevenSegment {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        let (setting, words) = match &*key.to_ascii_lowercase() {
            "segments" => (&mut self.board.segments_are_high, ["low", "high"]),
            "enables" => (&mut self.board.enables_are_high, ["low", "high"]),
            "first" => (&mut self.board.first_is_left, ["right", "left"]),
            _ => return Err(SPEC.unknown_option(key)),
        };
        let Some(index) = words.iter().position(|word| word.eq_ignore_ascii_case(value)) else {
            let choices = words.join(" or ");
            return Err(Error::Input(format!("{key} cannot be {value:?}; choose {choices}")));
        };
        *setting = index == 1;
        Ok(())
    }
}

impl Decoder for SevenSegment {
    fn start(&mut self, setup: &Setup) {
        *self = Self { board: self.board.connected_as(setup), ..Self::default() };
    }

    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        // Registers have no level until their reset, and that is too brief to see.
        if let Some((pin, Some(since))) = self.unknown
            && edges.at > since
        {
            checker.unknown_level(pin, since, "while it can light a segment");
        }
        let (levels, connected) = (edges.now, self.board.connected);
        let pins = self.take_levels(edges, checker);
        let unknown =
            pins.iter().find(|pin| pin.field(levels.undriven & levels.ones & connected) != 0);
        self.unknown = unknown.map(|pin| (pin, edges.is_lost(pin).then_some(edges.at)));
        self.was_driven |= !levels.undriven & connected != 0;
        self.now = edges.at;
    }

    fn advance(&mut self, now: Time, _checker: &mut Checker) {
        self.now = now;
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        if let Some((pin, _)) = self.unknown {
            checker.unknown_level(pin, now, "while it can light a segment");
        }
        self.scan.conclude(now, checker);
        if self.scan.is_unfinished() {
            checker.report(&rules::PART_SCAN, now, || {
                "no digit has had a second turn, so the picture is only the last instant; run for longer"
                    .to_owned()
            });
        }
        if self.has_inverted_enables() {
            checker.report_on(&rules::INVERTED_ENABLES, &AN, now, || {
                "all digits but one are enabled in turn, so each shows the others' segments"
                    .to_owned()
            });
        } else if let Some(why) = layout::why_unreadable(&self.digits(now), self.board.segments()) {
            checker.report(&rules::UNREADABLE, now, || why);
        }
    }

    fn suspects(&self) -> Vec<Suspect> {
        let [level, other] =
            if self.board.enables_are_high { ["high", "low"] } else { ["low", "high"] };
        Vec::from_iter(self.has_inverted_enables().then(|| Suspect {
            rule: SPEC.rule_set.shared(Shared::InvertedPin),
            at: Time::ZERO,
            message: format!(
                "the polarity of an is wrong: a digit is enabled while its bit is {level}. Invert an, \
                 or for another board use --option enables={other}"
            ),
        }))
    }

    fn undo(&mut self, _suspect: &Suspect) {
        (self.board.enables_are_high, self.is_trial) = (!self.board.enables_are_high, true);
    }

    fn saw_traffic(&self) -> bool {
        self.was_driven
    }

    fn why_blank(&self, now: Time) -> Option<String> {
        let level = |is_high| if is_high { "high" } else { "low" };
        self.digits(now).iter().all(|&digit| digit == 0).then(|| {
            let segment = format!(
                "a segment lights while its pin is {}",
                level(self.board.segments_are_high)
            );
            match self.board.is_scanned {
                true => format!(
                    "{segment} and its digit's bit of an is {}",
                    level(self.board.enables_are_high)
                ),
                false => segment,
            }
        })
    }

    fn last_write(&self, x: u32, y: u32, now: Time) -> Option<LastWrite> {
        self.last_write_of(place_at(x, y, false).0, now)
    }

    fn last_write_in_state(&self, key: &str, path: &[usize], now: Time) -> Option<LastWrite> {
        let place = match (key, path) {
            ("text", &[index]) => digit_of(&seven_segment::text(&self.digits(now)), index),
            ("segments", &[place]) => place,
            _ => return None,
        };
        self.last_write_of(place, now)
    }

    fn raw_frame(&self, now: Time) -> Frame {
        seven_segment::draw(&self.digits(now), None)
    }

    fn panel_frame(&self, now: Time) -> Frame {
        panel::draw(&self.digits(now))
    }

    fn picture_stamp(&self, now: Time) -> Option<u64> {
        Some(stamp_of(self.digits(now)))
    }

    fn layout_cures(&self, now: Time) -> Vec<LayoutCure> {
        layout::cures(&self.digits(now), self.board.segments())
    }

    fn state(&self, now: Time) -> State {
        let digits = self.digits(now);
        json!({ "segments": digits, "text": seven_segment::text(&digits) })
    }
}
