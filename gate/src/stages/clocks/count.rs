//! Exact integer arithmetic on a number that depends on the clock rate, for many rates at once.
//!
//! A [`Count`] is a linear formula in the rate. Division stays linear too, because `a / d` is
//! `(a - r) / d` for some remainder `r` from 0 to `d - 1`. So `CLK_HZ / 1000 + 1` clocks can be
//! shown to last a millisecond without trying its 700,000 values. Where a formula does not settle
//! a question, the answer is [`Stop::TooWide`], and the caller tries again with fewer rates.

use std::cell::Cell;

/// The clock rates from `first` to `last`, in Hz.
pub struct Rates {
    first: i128,
    last: i128,
    remainders_made: Cell<u32>,
}

/// Why an evaluation has no result.
pub enum Stop {
    /// The result is not the same for all the rates. Try again, up to this one.
    TooWide(i128),
    /// Something is wrong at the first rate.
    Fault(String),
}

pub type Outcome<T> = Result<T, Stop>;

/// `(constant + slope * rate + the remainders, each times its factor) / divisor`, a whole number.
#[derive(Clone)]
pub struct Count {
    constant: i128,
    slope: i128,
    remainders: Vec<Remainder>,
    divisor: i128,
    /// From the first rate up to this one, it keeps one value.
    steady_until: i128,
}

#[derive(Clone, Copy)]
struct Remainder {
    id: u32,
    largest: i128,
    factor: i128,
}

impl Count {
    pub fn fixed(number: i128) -> Self {
        Self {
            constant: number,
            slope: 0,
            remainders: Vec::new(),
            divisor: 1,
            steady_until: i128::MAX,
        }
    }

    /// Its value, if that is the same at every rate.
    pub fn as_fixed(&self) -> Option<i128> {
        (self.slope == 0 && self.remainders.is_empty()).then(|| self.constant / self.divisor)
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: i128, other: &Self) -> Outcome<Self> {
        if let (Some(a), Some(b)) = (self.as_fixed(), other.as_fixed()) {
            let sum = factor.checked_mul(b).and_then(|product| product.checked_add(a));
            return sum
                .map(Self::fixed)
                .ok_or_else(|| Stop::Fault("a number overflows".to_owned()));
        }
        let steady_until = self.steady_until.min(other.steady_until);
        self.checked_plus(factor, other, steady_until).ok_or(Stop::TooWide(steady_until))
    }

    /// `None` if the formula outgrows 128 bits.
    fn checked_plus(&self, factor: i128, other: &Self, steady_until: i128) -> Option<Self> {
        let shared = greatest_common_divisor(self.divisor, other.divisor);
        let (own_scale, scale) =
            (other.divisor / shared, factor.checked_mul(self.divisor / shared)?);
        // The margin leaves room to multiply by a rate or a remainder, and to add those up.
        let sum = |own: i128, others: i128| {
            let sum = own.checked_mul(own_scale)?.checked_add(others.checked_mul(scale)?)?;
            (sum.abs() < 1 << 90).then_some(sum)
        };
        let factor_in = |count: &Self, id| {
            count.remainders.iter().find(|term| term.id == id).map_or(0, |term| term.factor)
        };
        let new_terms = other.remainders.iter().filter(|term| factor_in(self, term.id) == 0);
        let mut remainders = Vec::new();
        for term in self.remainders.iter().chain(new_terms) {
            let factor = sum(factor_in(self, term.id), factor_in(other, term.id))?;
            if factor != 0 {
                remainders.push(Remainder { factor, ..*term });
            }
        }
        Some(Self {
            constant: sum(self.constant, other.constant)?,
            slope: sum(self.slope, other.slope)?,
            remainders,
            divisor: sum(self.divisor, 0)?,
            steady_until,
        })
    }

    /// The least and the most that it can be, from the rate `first` to the rate `last`.
    fn bounds(&self, first: i128, last: i128) -> (i128, i128) {
        let (at_first, at_last) = (self.slope * first, self.slope * last);
        let (mut least, mut most) = (at_first.min(at_last), at_first.max(at_last));
        for Remainder { largest, factor, .. } in &self.remainders {
            *if *factor < 0 { &mut least } else { &mut most } += factor * largest;
        }
        let rounded_up = -(-(self.constant + least)).div_euclid(self.divisor);
        (rounded_up, (self.constant + most).div_euclid(self.divisor))
    }
}

impl Rates {
    pub fn new(first: i128, last: i128) -> Self {
        Self { first, last, remainders_made: Cell::new(0) }
    }

    /// The clock rate itself.
    pub fn rate(&self) -> Count {
        if self.first == self.last {
            return Count::fixed(self.first);
        }
        Count { slope: 1, steady_until: self.first, ..Count::fixed(0) }
    }

    /// The answer to a question about `count`, which must be the same for every rate.
    ///
    /// The question must be one like "is it negative?": if two numbers have the same answer, then
    /// so has every number between them.
    pub fn decide<T: PartialEq>(&self, count: &Count, question: impl Fn(i128) -> T) -> Outcome<T> {
        if let Some(number) = count.as_fixed() {
            return Ok(question(number));
        }
        match self.answered_until(count, &question) {
            Some(last) if last == self.last => Ok(question(count.bounds(last, last).0)),
            last => Err(Stop::TooWide(count.steady_until.max(last.unwrap_or(self.first)))),
        }
    }

    /// The last rate up to which the bounds of `count` give one answer.
    fn answered_until<T: PartialEq>(
        &self,
        count: &Count,
        question: impl Fn(i128) -> T,
    ) -> Option<i128> {
        let is_answered = |last| {
            let (least, most) = count.bounds(self.first, last);
            question(least) == question(most)
        };
        if is_answered(self.last) {
            return Some(self.last);
        }
        if !is_answered(self.first) {
            return None;
        }
        let (mut answered, mut open) = (self.first, self.last);
        while open - answered > 1 {
            let middle = answered + (open - answered) / 2;
            *if is_answered(middle) { &mut answered } else { &mut open } = middle;
        }
        Some(answered)
    }

    pub fn value(&self, count: &Count) -> Outcome<i128> {
        self.decide(count, |number| number)
    }

    pub fn multiply(&self, a: &Count, b: &Count) -> Outcome<Count> {
        // One of the two must be fixed, so choose the one that stays so for longer.
        let (factor, other) = if a.steady_until >= b.steady_until { (a, b) } else { (b, a) };
        Count::fixed(0).plus(self.value(factor)?, other)
    }

    /// Rounds towards zero, as Verilog does.
    pub fn divide(&self, dividend: &Count, divisor: &Count) -> Outcome<Count> {
        let divisor = self.value(divisor)?;
        if divisor == 0 {
            return Err(Stop::Fault("it divides by zero".to_owned()));
        }
        let is_usual = (1..1 << 32).contains(&divisor) && self.decide(dividend, |n| n >= 0)?;
        if dividend.as_fixed().is_some() || !is_usual {
            return self.decide(dividend, |number| number / divisor).map(Count::fixed);
        }

        let mut quotient = dividend.clone();
        let id = self.remainders_made.replace(self.remainders_made.get() + 1);
        quotient.remainders.push(Remainder { id, largest: divisor - 1, factor: -dividend.divisor });
        quotient.divisor *= divisor;
        match self.answered_until(dividend, |number| number / divisor) {
            Some(last) if last == self.last => {
                Ok(Count::fixed(dividend.bounds(last, last).0 / divisor))
            }
            last => {
                quotient.steady_until = quotient.steady_until.max(last.unwrap_or(self.first));
                Ok(quotient)
            }
        }
    }
}

fn greatest_common_divisor(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

/// Calls `check` on stretches of rates that together cover `first` to `last`, and counts them.
///
/// An error has the first rate at which something is wrong.
pub fn for_every_rate(
    mut first: i128,
    last: i128,
    check: impl Fn(&Rates) -> Outcome<()>,
) -> Result<usize, (i128, String)> {
    const MOST_STRETCHES: usize = 100_000;
    let (mut until, mut stretches) = (last, 0);
    while first <= last {
        match check(&Rates::new(first, until)) {
            Ok(()) => (first, until, stretches) = (until + 1, last, stretches + 1),
            Err(Stop::TooWide(fewer)) => until = fewer.min(until - 1),
            // With one rate every count is a number, which the message can then give.
            Err(Stop::Fault(_)) if until > first => until = first,
            Err(Stop::Fault(why)) => return Err((first, why)),
        }
        if stretches > MOST_STRETCHES {
            return Err((first, "the counts step too often to be followed further".to_owned()));
        }
    }
    Ok(stretches)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first rate at which `(rate * a + b) / c / d + rate / e` clocks are under `rate / 7`.
    #[test]
    fn finds_the_same_first_fault_as_trying_every_rate() {
        let mut seed = 1_i128;
        let mut random = |below: i128| {
            seed = (seed * 48_271) % 2_147_483_647;
            seed % below + 1
        };
        let mut faults = 0;
        for _ in 0..300 {
            let [a, b, c, d, e] = [3, 900, 9, 9, 40].map(&mut random);
            let expected = (1..=3000).find(|rate| 7 * ((rate * a + b) / c / d + rate / e) < *rate);
            let found = for_every_rate(1, 3000, |rates| {
                let over = |count: &Count, divisor| rates.divide(count, &Count::fixed(divisor));
                let rate = rates.rate();
                let clocks = over(&over(&Count::fixed(b).plus(a, &rate)?, c)?, d)?;
                let shortfall = rate.plus(-7, &clocks.plus(1, &over(&rate, e)?)?)?;
                match rates.decide(&shortfall, |number| number > 0)? {
                    true => Err(Stop::Fault(String::new())),
                    false => Ok(()),
                }
            });
            assert_eq!(found.err().map(|(rate, _)| rate), expected, "{:?}", [a, b, c, d, e]);
            faults += usize::from(expected.is_some());
        }
        assert!((30..270).contains(&faults), "{faults} of the formulas have a fault");
    }
}
