//! Readers of the values that flags take.

/// A value, or what is wrong with its text.
pub(super) type Parsed<T> = Result<T, String>;

/// `NAME=VALUE`.
pub(super) fn pair(text: &str) -> Parsed<(String, String)> {
    let (name, value) = text.split_once('=').ok_or("it needs a name, an = and a value")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

/// A number of any size, as little-endian bytes.
pub(crate) fn number(text: &str) -> Parsed<Vec<u8>> {
    let number = text.trim().replace('_', "").to_ascii_lowercase();
    let based = number.split_once('\'').map(|(_, based)| based).or(number.strip_prefix('0'));
    let (radix, digits) = match based.and_then(|based| based.split_at_checked(1)) {
        Some(("x" | "h", digits)) => (16, digits),
        Some(("d", digits)) => (10, digits),
        Some(("o", digits)) => (8, digits),
        Some(("b", digits)) => (2, digits),
        _ => (10, number.as_str()),
    };
    let digits: Option<Vec<u32>> = digits.chars().map(|digit| digit.to_digit(radix)).collect();
    let digits = digits
        .filter(|digits| !digits.is_empty())
        .ok_or("write the value as 42, 0x2A, 0b101010 or 8'h2A")?;
    let mut bytes = Vec::new();
    for mut carry in digits {
        for byte in &mut bytes {
            carry += u32::from(*byte) * radix;
            (*byte, carry) = (carry as u8, carry >> 8);
        }
        bytes.extend((carry > 0).then_some(carry as u8));
    }
    Ok(bytes)
}
