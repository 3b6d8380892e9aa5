//! The short codes by which a VCD file refers to its variables.

use rustc_hash::FxHashMap;

/// The printable letters, and none at all.
const LETTERS: usize = 95;
const SHORT: usize = 3;

/// Numbers each code from zero.
pub(super) struct Identifiers {
    /// Codes of up to three letters, which is nearly all, need no hashing. An entry is the number
    /// plus one, or zero.
    short: Vec<u32>,
    /// Codes of up to eight letters, packed by [`pack`].
    medium: FxHashMap<u64, u32>,
    long: FxHashMap<Box<[u8]>, u32>,
    widths: Vec<u32>,
}

impl Identifiers {
    pub fn new() -> Self {
        let (medium, long) = Default::default();
        Self { short: vec![0; LETTERS.pow(SHORT as u32)], medium, long, widths: Vec::new() }
    }

    /// The number of `code`, which is new unless it is an alias.
    pub fn declare(&mut self, code: &[u8], width: u32) -> usize {
        if let Some(id) = self.find(code) {
            return id;
        }
        let id = self.widths.len() as u32;
        self.widths.push(width);
        match pack(code) {
            Some(packed) if code.len() <= SHORT => self.short[slot(packed)] = id + 1,
            Some(packed) => drop(self.medium.insert(packed, id)),
            None => drop(self.long.insert(code.into(), id)),
        }
        id as usize
    }

    pub fn find(&self, code: &[u8]) -> Option<usize> {
        match pack(code) {
            Some(packed) => self.find_packed(packed),
            None => self.long.get(code).map(|&id| id as usize),
        }
    }

    /// Finds a code of one to eight printable letters, the first in the lowest byte of `packed`.
    #[inline(always)]
    pub fn find_packed(&self, packed: u64) -> Option<usize> {
        if packed >> (8 * SHORT) == 0 {
            (*self.short.get(slot(packed))? as usize).checked_sub(1)
        } else {
            self.medium.get(&packed).map(|&id| id as usize)
        }
    }

    pub fn count(&self) -> usize {
        self.widths.len()
    }

    #[inline(always)]
    pub fn width(&self, id: usize) -> u32 {
        self.widths[id]
    }
}

fn pack(code: &[u8]) -> Option<u64> {
    let fits = code.len() <= 8 && code.iter().all(u8::is_ascii_graphic);
    fits.then(|| code.iter().rev().fold(0, |packed, &letter| packed << 8 | u64::from(letter)))
}

#[inline(always)]
fn slot(packed: u64) -> usize {
    let digit = |index: usize| usize::from(packed.to_le_bytes()[index].saturating_sub(b' '));
    digit(0) + LETTERS * (digit(1) + LETTERS * digit(2))
}
