//! The short codes by which a VCD file refers to its variables.

use std::collections::HashMap;

const LETTERS: usize = 95;

/// Numbers each code from zero. Codes of up to three letters, which is nearly all, need no hashing.
pub(super) struct Identifiers {
    /// The number plus one, or zero.
    short: Vec<u32>,
    long: HashMap<Vec<u8>, usize>,
    /// The width of each.
    pub widths: Vec<u32>,
}

impl Identifiers {
    pub fn new() -> Self {
        Self { short: vec![0; LETTERS.pow(3)], long: HashMap::new(), widths: Vec::new() }
    }

    /// The number of `code`, which is new unless it is an alias.
    pub fn declare(&mut self, code: &[u8], width: u32) -> usize {
        self.find(code).unwrap_or_else(|| {
            let id = self.widths.len();
            self.widths.push(width);
            match slot(code) {
                Some(slot) => self.short[slot] = id as u32 + 1,
                None => drop(self.long.insert(code.to_vec(), id)),
            }
            id
        })
    }

    #[inline(always)]
    pub fn find(&self, code: &[u8]) -> Option<usize> {
        match slot(code) {
            Some(slot) => (self.short[slot] as usize).checked_sub(1),
            None => self.long.get(code).copied(),
        }
    }
}

#[inline(always)]
fn slot(code: &[u8]) -> Option<usize> {
    if code.len() > 3 {
        return None;
    }
    code.iter().try_fold(0, |slot, &letter| {
        letter.is_ascii_graphic().then(|| slot * LETTERS + usize::from(letter - b' '))
    })
}
