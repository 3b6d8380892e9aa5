//! The bases in which a table may write a bus.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Radix {
    Binary,
    Octal,
    Decimal,
    Hex,
    /// Such as ASCII, which says nothing sure about the bits.
    Other,
}

impl Radix {
    /// By a word in Vivado's row of radixes, or in Saleae's `Data[Hex]`.
    pub fn named(word: &str) -> Option<Self> {
        match word.trim().to_ascii_lowercase().as_str() {
            "bin" | "binary" => Some(Self::Binary),
            "oct" | "octal" => Some(Self::Octal),
            "dec" | "decimal" | "unsigned" | "signed" => Some(Self::Decimal),
            "hex" | "hexadecimal" => Some(Self::Hex),
            "ascii" | "real" => Some(Self::Other),
            _ => None,
        }
    }
}
