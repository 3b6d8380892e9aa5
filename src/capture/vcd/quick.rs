//! Reads the words that make up nearly all of a VCD file, eight bytes at a time.
//!
//! Each function takes the bytes from the start of a word on, and gives up with `None` on anything
//! unusual. The word is then read again, slowly, by the code that knows every form and every error.

/// A 1 in each byte.
const ONES: u64 = u64::from_ne_bytes([1; 8]);
const TOP_BITS: u64 = 0x80 * ONES;

/// Eight bytes from `at`, the first in the lowest place.
#[inline(always)]
fn eight(bytes: &[u8], at: usize) -> Option<u64> {
    bytes.get(at..)?.first_chunk().copied().map(u64::from_le_bytes)
}

/// How many bytes of `word`, from its first on, lie in `low..=high`. Both are below 128.
#[inline(always)]
fn run_within(word: u64, low: u8, high: u8) -> usize {
    // A borrow or a carry spoils only the bytes after the first that is outside.
    let below = word.wrapping_sub(u64::from(low) * ONES);
    let above = word.wrapping_add(u64::from(127 - high) * ONES);
    ((below | above | word) & TOP_BITS).trailing_zeros() as usize / 8
}

/// The value of eight decimal digits, each from 0 to 9 in a byte of its own.
#[inline(always)]
fn decimal(digits: u64) -> u64 {
    // Each product joins neighbours: into pairs, then fours, then all eight.
    let pairs = (digits.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(1 + (10_000 << 32)) >> 32
}

/// The first letters of `word` as digits, behind so many `zero_bits`. Other letters give more than 9.
#[inline(always)]
fn digits(word: u64, zero_bits: u32) -> u64 {
    (word ^ (u64::from(b'0') * ONES)).wrapping_shl(zero_bits)
}

/// The place after the white space at `at`, if that is what is there.
#[inline(always)]
fn after_space(bytes: &[u8], at: usize) -> Option<usize> {
    bytes.get(at)?.is_ascii_whitespace().then_some(at + 1)
}

/// The whole number of up to 19 digits at `at`, and where the next word may begin.
fn number(bytes: &[u8], mut at: usize) -> Option<(u64, usize)> {
    const POWERS: [u64; 9] =
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let (start, mut value) = (at, 0_u64);
    loop {
        let word = eight(bytes, at)?;
        let count = run_within(word, b'0', b'9');
        if count > 0 {
            let part = decimal(digits(word, 64 - 8 * count as u32));
            value = value.wrapping_mul(POWERS[count]).wrapping_add(part);
            at += count;
        }
        if count < 8 {
            let fits = (1..=19).contains(&(at - start));
            return if fits { Some((value, after_space(bytes, at)?)) } else { None };
        }
    }
}

/// Reads times. Nearly every one has as many digits as the one before, and differs only in the last
/// eight, its tail. Expecting that saves work, and the next word need not wait for a count of digits.
#[derive(Clone, Copy)]
pub(super) struct Times {
    /// The letters before the tail, as a mask on the first eight and as what that should leave.
    head_mask: u64,
    head: u64,
    head_value: u64,
    tail_at: u8,
    /// What a tail of fewer than eight digits lacks.
    zero_bits: u8,
    space_at: u8,
    space: u8,
}

impl Times {
    /// It expects what no word has.
    pub const NEW: Self = Self {
        head_mask: 0,
        head: 1,
        head_value: 0,
        tail_at: 0,
        zero_bits: 0,
        space_at: 0,
        space: 0,
    };

    /// The number after the `#` with which `bytes` begin, and where the next word may begin.
    #[inline(always)]
    pub fn read(&mut self, bytes: &[u8; 32]) -> Option<(u64, usize)> {
        // The remainders change nothing, but spare the checks of bounds.
        let (tail_at, space_at) = (usize::from(self.tail_at % 16), usize::from(self.space_at % 32));
        let tail = digits(eight(bytes, tail_at)?, self.zero_bits.into());
        let is_as_expected = eight(bytes, 1)? & self.head_mask == self.head
            && (tail.wrapping_add((127 - 9) * ONES) | tail) & TOP_BITS == 0
            && bytes[space_at] == self.space;
        if is_as_expected {
            return Some((self.head_value + decimal(tail), space_at + 1));
        }
        self.read_unexpected(bytes)
    }

    #[cold]
    #[inline(never)]
    fn read_unexpected(&mut self, bytes: &[u8; 32]) -> Option<(u64, usize)> {
        let (value, next) = number(bytes, 1)?;
        if let length @ ..=16 = next as u8 - 2 {
            let head_length = length.saturating_sub(8);
            let head_mask = u64::MAX.unbounded_shr(64 - 8 * u32::from(head_length));
            *self = Self {
                head_mask,
                head: eight(bytes, 1)? & head_mask,
                head_value: value - value % 100_000_000,
                tail_at: 1 + head_length,
                zero_bits: 64 - 8 * (length - head_length),
                space_at: 1 + length,
                space: bytes[next - 1],
            };
        }
        Some((value, next))
    }
}

/// The identifier of up to seven letters at `at`, packed, and where the next word may begin.
#[inline(always)]
pub(super) fn identifier(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    let word = eight(bytes, at)?;
    // A branch that the processor foresees is quicker than the count, and small files have no other.
    if let [letter @ b'!'..=b'~', b'\n', ..] = word.to_le_bytes() {
        return Some((letter.into(), at + 2));
    }
    match run_within(word, b'!', b'~') {
        count @ 1..8 => Some((word & !(u64::MAX << (8 * count)), after_space(bytes, at + count)?)),
        _ => None,
    }
}

/// The binary digits at `at`, and where the next word may begin.
#[inline(always)]
pub(super) fn bits(bytes: &[u8], at: usize) -> Option<(&[u8], usize)> {
    let mut end = at;
    loop {
        let count = run_within(eight(bytes, end)?, b'0', b'1');
        end += count;
        if count < 8 {
            return if end > at { Some((&bytes[at..end], after_space(bytes, end)?)) } else { None };
        }
    }
}
