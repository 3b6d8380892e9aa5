//! What a back end has found that nothing drives. The build script includes this file too.

/// A signal, or some bits of one, that nothing drives.
#[derive(Clone, Debug)]
pub struct Undriven {
    /// Its instance and its name, joined by dots, from the top module on.
    pub path: String,
    /// Ranges of indices, each with its lowest first. Empty for the whole signal.
    pub bits: Vec<(i64, i64)>,
    /// The file and line of its declaration.
    pub place: String,
}

impl Undriven {
    /// Whether it includes bit `index` of the signal at `path`.
    pub fn covers(&self, path: &str, index: i64) -> bool {
        let has_bit = self.bits.iter().any(|&(low, high)| (low..=high).contains(&index));
        self.path == path && (self.bits.is_empty() || has_bit)
    }
}
