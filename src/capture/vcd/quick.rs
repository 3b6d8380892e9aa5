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

/// The value of the first `count` bytes of `word`, which are from one to eight decimal digits.
#[inline(always)]
fn decimal(word: u64, count: usize) -> u64 {
    let digits = (word << (64 - 8 * count)) & (0x0f * ONES);
    // Neighbours are joined, into pairs, then fours, then all eight.
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff
}

/// The place after the white space at `at`, if that is what is there.
#[inline(always)]
fn after_space(bytes: &[u8], at: usize) -> Option<usize> {
    bytes.get(at)?.is_ascii_whitespace().then_some(at + 1)
}

/// The whole number of up to 19 digits at `at`, and where the next word may begin.
#[inline(always)]
pub(super) fn number(bytes: &[u8], mut at: usize) -> Option<(u64, usize)> {
    const POWERS: [u64; 9] =
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let (start, mut value) = (at, 0_u64);
    loop {
        let word = eight(bytes, at)?;
        let count = run_within(word, b'0', b'9');
        if count > 0 {
            value = value.wrapping_mul(POWERS[count]).wrapping_add(decimal(word, count));
            at += count;
        }
        if count < 8 {
            let fits = (1..=19).contains(&(at - start));
            return if fits { Some((value, after_space(bytes, at)?)) } else { None };
        }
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
