//! The numbers and marks of which a GHW file is made.

use std::io::{self, BufRead};

pub(super) struct GhwInput<'a>(pub(super) &'a mut dyn BufRead);

pub(super) fn unknown(what: &str) -> io::Error {
    io::Error::other(format!("GHDL's waveform has {what} that pinframe does not know"))
}

impl GhwInput<'_> {
    pub(super) fn bytes<const COUNT: usize>(&mut self) -> io::Result<[u8; COUNT]> {
        let mut bytes = [0; COUNT];
        self.0.read_exact(&mut bytes).map(|()| bytes)
    }

    pub(super) fn byte(&mut self) -> io::Result<u8> {
        self.bytes().map(|[byte]| byte)
    }

    /// GHDL runs on this machine, so the order of bytes is our own.
    pub(super) fn word(&mut self) -> io::Result<usize> {
        Ok(u32::from_ne_bytes(self.bytes()?) as usize)
    }

    pub(super) fn expect(&mut self, mark: &[u8]) -> io::Result<()> {
        for &letter in mark {
            if self.byte()? != letter {
                return Err(unknown("a section"));
            }
        }
        Ok(())
    }

    /// Groups of seven bits, the lowest first. Also returns how many bits there were.
    fn groups(&mut self) -> io::Result<(u64, u32)> {
        let (mut number, mut bits) = (0, 0);
        loop {
            let group = self.byte()?;
            number |=
                u64::from(group & 0x7F).checked_shl(bits).ok_or_else(|| unknown("a number"))?;
            bits += 7;
            if group < 0x80 {
                return Ok((number, bits));
            }
        }
    }

    pub(super) fn unsigned(&mut self) -> io::Result<usize> {
        Ok(self.groups()?.0 as usize)
    }

    pub(super) fn signed(&mut self) -> io::Result<i64> {
        let (number, bits) = self.groups()?;
        let spare = u64::BITS.saturating_sub(bits);
        Ok((number << spare) as i64 >> spare)
    }

    /// Reads the number of an entry of `table`. They count from 1.
    pub(super) fn entry<T: Clone>(&mut self, table: &[T]) -> io::Result<T> {
        let index = self.unsigned()?.wrapping_sub(1);
        table.get(index).cloned().ok_or_else(|| unknown("a reference"))
    }

    /// Reads the number of one of the `strings`. 0 is no name.
    pub(super) fn name(&mut self, strings: &[String]) -> io::Result<String> {
        let index = self.unsigned()?.wrapping_sub(1);
        Ok(strings.get(index).cloned().unwrap_or_default())
    }

    /// The table of names. Each is followed by how many of its letters the next one shares, five bits to a byte.
    pub(super) fn strings(&mut self) -> io::Result<Vec<String>> {
        self.expect(b"STR\0\0\0\0\0")?;
        let (count, _letters) = (self.word()?, self.word()?);
        let (mut strings, mut latin1) = (Vec::new(), Vec::new());
        for _ in 0..count {
            let mut byte = self.byte()?;
            while byte & 0x60 != 0 {
                latin1.push(char::from(byte));
                byte = self.byte()?;
            }
            strings.push(String::from_iter(&latin1));
            let (mut shared, mut shift) = (usize::from(byte & 0x1F), 0);
            while byte >= 0x80 {
                (byte, shift) = (self.byte()?, shift + 5);
                shared |= usize::from(byte & 0x1F) << shift;
            }
            latin1.truncate(shared);
        }
        self.expect(b"EOS\0").map(|()| strings)
    }
}
