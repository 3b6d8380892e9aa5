//! Bytes as findings and logs show them.

/// Bytes as messages give them: `15 00 5F`.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

/// A run of bytes of any length, of which the first `KEPT` are kept for the log.
#[derive(Clone)]
pub(crate) struct Excerpt<const KEPT: usize> {
    first: [u8; KEPT],
    count: usize,
}

impl<const KEPT: usize> Excerpt<KEPT> {
    pub(crate) const EMPTY: Self = Self { first: [0; KEPT], count: 0 };

    #[inline]
    pub(crate) fn push(&mut self, byte: u8) {
        if let Some(kept) = self.first.get_mut(self.count) {
            *kept = byte;
        }
        self.count = self.count.saturating_add(1);
    }

    /// How many bytes there have been, kept or not.
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn kept(&self) -> &[u8] {
        &self.first[..self.count.min(KEPT)]
    }

    /// The bytes after the first `skipped`, which must have been kept.
    pub(crate) fn describe_from(&self, skipped: usize) -> String {
        let shown = hex(&self.kept()[skipped..]);
        if self.count > KEPT {
            format!("{shown} ... {} bytes in all", self.count - skipped)
        } else {
            shown
        }
    }
}
