//! A board's keys, and the chip's scan of them (pages 7 and 8).

use crate::{Error, Result, Time};

/// The chip latches the keys at the end of each cycle of this length.
const SCAN_CYCLE: Time = Time::us(4700);

/// How a board's keys are wired to the chip. Key masks have S1 in bit 0.
#[derive(Debug)]
pub(super) struct KeyMatrix {
    /// For S1, S2 and so on, its place among the 32 bits of a key read.
    pub(super) read_bits: &'static [u8],
    /// The keys that the chip sees while these are held.
    pub(super) sensed: fn(u16) -> u16,
    /// Whether these keys together disturb the digits.
    pub(super) make_ghosts: fn(u16) -> bool,
}

/// The keys that are held, and those that the chip last latched.
#[derive(Clone, Debug)]
pub(super) struct KeyScanner {
    matrix: &'static KeyMatrix,
    held: u16,
    latched: u16,
    /// From then on the latch has `held`.
    next_latch: Time,
    /// How far the input has got: a key that moves does so at this time.
    pub(super) now: Time,
}

impl KeyScanner {
    pub(super) fn new(matrix: &'static KeyMatrix) -> Self {
        Self { matrix, held: 0, latched: 0, next_latch: Time::ZERO, now: Time::ZERO }
    }

    pub(super) fn held(&self) -> u16 {
        self.held
    }

    pub(super) fn hold(&mut self, keys: u16) {
        self.latched = self.latched_at(self.now);
        self.held = keys;
        self.next_latch = SCAN_CYCLE * (self.now.as_ps() / SCAN_CYCLE.as_ps() + 1);
    }

    pub(super) fn press(&mut self, key: u32) -> Result<()> {
        self.hold(self.held | self.mask(key)?);
        Ok(())
    }

    pub(super) fn release(&mut self, key: u32) -> Result<()> {
        self.hold(self.held & !self.mask(key)?);
        Ok(())
    }

    /// Holds exactly the keys of a list such as `1,5` or `S1,S5`.
    pub(super) fn hold_listed(&mut self, list: &str) -> Result<()> {
        let mut keys = 0;
        for name in list.split(',').map(str::trim).filter(|name| !name.is_empty()) {
            let number = name.strip_prefix(['S', 's']).unwrap_or(name).parse();
            keys |= self.mask(number.map_err(|_| self.no_such_key(&format!("{name:?}")))?)?;
        }
        self.hold(keys);
        Ok(())
    }

    /// The 32 bits that answer a read command at `at`; the first is bit 0.
    pub(super) fn scan_at(&self, at: Time) -> u32 {
        let sensed = (self.matrix.sensed)(self.latched_at(at));
        let places = self.matrix.read_bits.iter().enumerate();
        places.map(|(key, bit)| u32::from(sensed >> key & 1) << bit).sum()
    }

    /// Whether the keys that are down in `scan` disturb the digits.
    pub(super) fn make_ghosts(&self, scan: u32) -> bool {
        let places = self.matrix.read_bits.iter().enumerate();
        (self.matrix.make_ghosts)(
            places.map(|(key, bit)| u16::from(scan >> bit & 1 != 0) << key).sum(),
        )
    }

    /// The keys that are down in `scan`, as `S1 S5`.
    pub(super) fn names(&self, scan: u32) -> String {
        let down = (1..).zip(self.matrix.read_bits).filter(|&(_, bit)| scan >> bit & 1 != 0);
        let names: Vec<_> = down.map(|(key, _)| format!("S{key}")).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(" ") }
    }

    fn latched_at(&self, at: Time) -> u16 {
        if at >= self.next_latch { self.held } else { self.latched }
    }

    fn mask(&self, key: u32) -> Result<u16> {
        let exists = (1..=self.matrix.read_bits.len()).contains(&(key as usize));
        if exists { Ok(1 << (key - 1)) } else { Err(self.no_such_key(&key.to_string())) }
    }

    fn no_such_key(&self, name: &str) -> Error {
        let last = self.matrix.read_bits.len();
        Error::Input(format!("there is no key {name}; the keys are numbered 1 to {last}"))
    }
}
