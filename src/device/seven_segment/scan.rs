//! Follows a scan of the digits, and gives what an eye makes of the last whole one.

use std::collections::VecDeque;
use std::ops::Range;

use super::pins::{AN, SEG};
use super::rules::{FLICKER, GHOST, PERSISTENCE, STEADY_SCAN};
use super::turn::{DigitTurn, bits, mask_of};
use crate::Time;
use crate::rules::Checker;

/// Room for a scan of eight digits with glitches between them.
const TURNS_KEPT: usize = 40;
/// A turn, or a digit's light, that is this many times less than another's does not count beside it.
const FAINT: u64 = 16;
/// A digit that is enabled this many times less than another is dark.
const UNSEEN: u64 = 500;

#[derive(Clone, Default)]
pub(super) struct DigitScan {
    /// The newest, which has not ended, is last.
    turns: VecDeque<DigitTurn>,
    since: Time,
    enabled: u8,
    segments: u8,
    /// The segments that have stayed lit since a digit was last enabled.
    still_lit: u8,
    /// When each of the first two turns began that shared no digit with the turn before.
    handovers: [Option<Time>; 2],
    shortest_period: Option<Time>,
}

impl DigitScan {
    /// From `at`, the digits `enabled` show `segments`.
    pub(super) fn step(&mut self, at: Time, enabled: u8, segments: u8, checker: &mut Checker) {
        if let Some(turn) = self.turns.back_mut().filter(|_| self.enabled != 0) {
            turn.shine(self.segments, at - self.since);
            self.still_lit = self.segments;
        }
        self.still_lit &= segments;
        match self.turns.back_mut() {
            Some(turn) if enabled == 0 || enabled == turn.digits => {
                turn.change_segments(self.segments, segments);
            }
            None if enabled == 0 => {}
            _ => self.begin_turn(DigitTurn::new(enabled, at, segments, self.still_lit), checker),
        }
        (self.since, self.enabled, self.segments) = (at, enabled, segments);
    }

    fn begin_turn(&mut self, next: DigitTurn, checker: &mut Checker) {
        if let Some(mut ended) = self.turns.pop_back() {
            ended.end(self.still_lit);
            ended.is_glitch =
                self.turns.back().is_some_and(|it| ended.enabled * FAINT < it.enabled);
            if !ended.is_glitch {
                self.judge(&mut ended, checker);
            }
            if let Some(free) = self.handovers.iter_mut().find(|it| it.is_none()) {
                *free = (ended.digits & next.digits == 0).then_some(next.start);
            }
            self.turns.push_back(ended);
        }
        if self.turns.len() >= TURNS_KEPT {
            self.turns.pop_front();
        }
        self.turns.push_back(next);
    }

    /// A fault must show in two scans running: one slow scan is a blink, and one ghost a new value.
    fn judge(&mut self, turn: &mut DigitTurn, checker: &mut Checker) {
        let Some(before) = self.turns.iter().rfind(|it| it.digits == turn.digits && !it.is_glitch)
        else {
            return;
        };
        let period = turn.start - before.start;
        turn.period = Some(period);
        self.shortest_period = Some(self.shortest_period.unwrap_or(period).min(period));
        if let Some(earlier) = before.period.filter(|&earlier| earlier > STEADY_SCAN) {
            checker.measure(&FLICKER, &AN, Some(turn.start - period.min(earlier)), turn.start);
        }
        if let Some(bit) = bits(turn.ghosts() & before.ghosts()).next() {
            checker.report_on(&GHOST, &SEG, turn.start, || {
                format!(
                    "the digit on an[{}] shows a neighbour's segments for {:.1} % of its time; change \
                     the segments and the enables in the same clock, or enable no digit in between",
                    turn.digits.trailing_zeros(),
                    100.0 * turn.lit[bit].as_secs_f64() / turn.enabled.as_secs_f64()
                )
            });
        }
    }

    /// Judges a scan that is too slow to come round twice.
    pub(super) fn conclude(&self, now: Time, checker: &mut Checker) {
        let period = match (self.shortest_period, self.last_whole(), self.handovers) {
            (Some(shortest), ..) => shortest,
            (None, Some(scan), _) => self.turns[scan.end].start - self.turns[scan.start].start,
            (None, None, [Some(first), Some(_)]) => now - first,
            _ => return,
        };
        if !checker.has_found(&FLICKER) {
            checker.measure(&FLICKER, &AN, Some(now - period), now);
        }
    }

    /// Whether digits have begun to take turns, and none has had its second.
    pub(super) fn is_unfinished(&self) -> bool {
        self.handovers[0].is_some() && self.last_whole().is_none()
    }

    /// The latest turns after which the digits of the first of them had their turn again.
    fn last_whole(&self) -> Option<Range<usize>> {
        (0..self.turns.len()).rev().find_map(|end| {
            let alike =
                || (0..end).rev().filter(|&it| self.turns[it].digits == self.turns[end].digits);
            Some(alike().find(|&it| !self.turns[it].is_glitch).or(alike().next())?..end)
        })
    }

    /// Whether the last whole scan leaves out each of three digits or more in turn, of those in `all`.
    pub(super) fn is_inverted(&self, all: u8) -> bool {
        let turns = self.turns.range(self.last_whole().unwrap_or_default());
        let mut left_out = turns.filter(|turn| !turn.is_glitch).map(|turn| all & !turn.digits);
        let digits =
            left_out.try_fold(0, |seen, out| (out.count_ones() <= 1).then_some(seen | out));
        digits.is_some_and(|digits| digits.count_ones() >= 3)
    }

    /// The last whole scan, unless scanning has stopped.
    fn shown(&self, now: Time) -> Option<Range<usize>> {
        self.turns.back().filter(|turn| now - turn.start <= PERSISTENCE)?;
        self.last_whole()
    }

    /// When a digit's turn in the picture began.
    pub(super) fn turn_of(&self, digit: usize, now: Time) -> Option<Time> {
        let turns = self.turns.range(self.shown(now)?).filter(|turn| turn.digits >> digit & 1 == 1);
        turns.max_by_key(|turn| turn.enabled).map(|turn| turn.start)
    }

    /// The segments of each digit, while a scan is running.
    pub(super) fn picture(&self, now: Time) -> Option<[u8; 8]> {
        let scan = self.shown(now)?;
        let mut enabled = [Time::ZERO; 8];
        let mut lit = [[Time::ZERO; 8]; 8];
        for turn in self.turns.range(scan) {
            for digit in bits(turn.digits) {
                enabled[digit] += turn.enabled;
                bits(!turn.spilled).for_each(|bit| lit[digit][bit] += turn.lit[bit]);
            }
        }
        // PWM on the segments shortens a digit's time, so its brightest segment stands for that.
        let brightest = lit.map(|times| times.into_iter().max().unwrap_or_default());
        let share = |digit: usize| brightest[digit].as_secs_f64() / enabled[digit].as_secs_f64();
        let longest = enabled.into_iter().max().unwrap_or_default();
        let seen =
            mask_of(|digit| brightest[digit] > Time::ZERO && enabled[digit] * UNSEEN >= longest);
        let best_share = bits(seen).map(share).fold(0.0, f64::max);
        let mut digits = [0; 8];
        for digit in bits(seen).filter(|&digit| share(digit) * FAINT as f64 >= best_share) {
            digits[digit] = mask_of(|bit| lit[digit][bit] * 2 >= brightest[digit]);
        }
        Some(digits)
    }
}
