//! Whole numbers of any width, as little-endian bytes.

/// With no zeros at the top. `None` unless `digits` are a number of at most `most_bits` bits.
pub(crate) fn parse(digits: &str, radix: u32, most_bits: u32) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for digit in digits.chars() {
        let mut carry = digit.to_digit(radix)?;
        for byte in &mut bytes {
            carry += u32::from(*byte) * radix;
            (*byte, carry) = (carry as u8, carry >> 8);
        }
        bytes.extend((carry > 0).then_some(carry as u8));
        if bits_needed(&bytes) > most_bits {
            return None;
        }
    }
    Some(bytes)
}

/// Without the zeros at the top.
pub(crate) fn trimmed(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |top| top + 1)]
}

pub(crate) fn bits_needed(bytes: &[u8]) -> u32 {
    let bytes = trimmed(bytes);
    bytes.last().map_or(0, |top| 8 * bytes.len() as u32 - top.leading_zeros())
}

/// In as many digits as `bits` bits take.
pub(crate) fn in_hex(bytes: &[u8], bits: u32) -> String {
    let nibble = |at: usize| bytes.get(at / 2).map_or(0, |byte| byte >> (at % 2 * 4) & 0xF);
    let places = (0..bits.div_ceil(4).max(1) as usize).rev();
    places.map(|at| char::from(b"0123456789ABCDEF"[usize::from(nibble(at))])).collect()
}
