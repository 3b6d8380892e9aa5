//! Columns that hold several bits as one number.

use super::radix::Radix;
use super::survey::ColumnSurvey;
use crate::capture::collector::level;

#[derive(Clone, Copy)]
pub(super) struct Bus {
    pub width: u32,
    /// Of the cells that have no prefix such as `0x`.
    pub radix: Radix,
}

impl Bus {
    /// The bus that `survey` shows, and whether it would make as much sense in another radix.
    /// `usual` wins a tie.
    pub fn guess(width: u32, survey: &ColumnSurvey, usual: Radix) -> (Self, bool) {
        let bare: Vec<_> =
            survey.cells.iter().filter(|cell| cell.iter().all(u8::is_ascii_digit)).collect();
        let is_padded = bare.iter().any(|cell| matches!(cell, [b'0', _, ..]));
        let digits = bare.first().map_or(0, |cell| cell.len());
        let is_binary = bare
            .iter()
            .all(|cell| cell.len() == digits && cell.iter().all(|digit| digit | 1 == b'1'));
        if is_binary
            && digits > 1
            && (digits == width as usize || digits > width.div_ceil(4).min(2) as usize)
        {
            return (Self { width, radix: Radix::Binary }, false);
        }
        let fitting = |radix: Radix| {
            let (bus, mut letters) = (Self { width, radix }, Vec::new());
            survey.cells.iter().filter(|cell| bus.letters(cell, &mut letters).is_some()).count()
        };
        let first = if is_padded { Radix::Hex } else { usual };
        // Of equals, `max_by_key` takes the last.
        let radixes = [Radix::Binary, Radix::Hex, Radix::Decimal, first];
        let radix = radixes.into_iter().max_by_key(|&radix| fitting(radix)).unwrap_or(usual);
        let radix_matters =
            bare.iter().any(|cell| cell.iter().skip_while(|&&digit| digit == b'0').count() > 1);
        let is_doubtful = radix != Radix::Binary
            && radix_matters
            && fitting(Radix::Decimal) == fitting(Radix::Hex);
        (Self { width, radix }, is_doubtful)
    }

    /// Puts the bits of `cell` into `letters`, top bit first and as few as VCD needs. `None` if it is
    /// no number or does not fit.
    pub fn letters(self, cell: &[u8], letters: &mut Vec<u8>) -> Option<()> {
        let text = str::from_utf8(cell).ok()?.to_ascii_lowercase().replace([' ', '_'], "");
        letters.clear();
        match self.split_prefix(&text) {
            (_, "") | (Radix::Other, _) => return None,
            (Radix::Binary, digits) => push_digits(digits, 1, letters)?,
            (Radix::Octal, digits) => push_digits(digits, 3, letters)?,
            (Radix::Hex, digits) => push_digits(digits, 4, letters)?,
            (Radix::Decimal, unknown @ ("x" | "z")) => letters.extend(unknown.bytes()),
            (Radix::Decimal, digits) => self.push_decimal(digits, letters)?,
        }
        let excess = letters.len().saturating_sub(self.width as usize);
        letters.drain(..excess).all(|letter| letter != b'1').then_some(())
    }

    /// `0x41`, `h41`, `41h` and `7'h41` are hex whatever the column is.
    fn split_prefix(self, text: &str) -> (Radix, &str) {
        let after_size = text.split_once('\'').map(|(_, rest)| rest);
        let strip =
            |prefixes: &[&str]| prefixes.iter().find_map(|prefix| text.strip_prefix(prefix));
        let hex = strip(&["0x", "h"])
            .or(text.strip_suffix('h'))
            .or(after_size.and_then(|rest| rest.strip_prefix('h')));
        // In a hex column, `0b` is eleven.
        let binary = if self.radix == Radix::Hex { None } else { strip(&["0b", "b"]) };
        if let Some(digits) = hex
            && !digits.is_empty()
            && self.radix != Radix::Other
            && (self.radix != Radix::Binary || !text.bytes().all(|letter| level(letter).is_some()))
        {
            (Radix::Hex, digits)
        } else if let Some(digits) = binary.or(after_size.and_then(|rest| rest.strip_prefix('b'))) {
            (Radix::Binary, digits)
        } else if let Some(digits) = after_size.and_then(|rest| rest.strip_prefix('d')) {
            (Radix::Decimal, digits)
        } else {
            (self.radix, text)
        }
    }

    fn push_decimal(self, text: &str, letters: &mut Vec<u8>) -> Option<()> {
        let whole = match text.split_once(['.', ',']) {
            Some((whole, "0" | "00")) => whole,
            _ => text,
        };
        let mut number: i128 = whole.parse().ok()?;
        if number < 0 {
            let half = 1_i128.checked_shl(self.width - 1)?;
            if self.width > 126 || number < -half {
                return None;
            }
            number += 2 * half;
        }
        letters.extend(format!("{number:b}").bytes());
        Some(())
    }
}

fn push_digits(digits: &str, bits: u32, letters: &mut Vec<u8>) -> Option<()> {
    for digit in digits.chars() {
        match digit.to_digit(1 << bits) {
            Some(value) => {
                letters.extend((0..bits).rev().map(|bit| b'0' + (value >> bit & 1) as u8))
            }
            None if "xzu".contains(digit) => letters.extend((0..bits).map(|_| digit as u8)),
            None => return None,
        }
    }
    Some(())
}
