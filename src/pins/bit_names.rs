//! The bit or the range after the name of a bus.

/// Splits `name[3]`, `name [5:2]`, VHDL's `name(5 downto 2)` or a schematic's `name<3>` into the name and
/// the left and right index.
pub(crate) fn split_range(text: &str) -> Option<(&str, (i64, i64))> {
    let mut brackets = [('[', ']'), ('(', ')'), ('<', '>')].into_iter();
    let (name, range) =
        brackets.find_map(|(open, close)| text.strip_suffix(close)?.rsplit_once(open))?;
    let ends = [":", " downto ", " to "].into_iter().find_map(|between| range.split_once(between));
    let (left, right) = ends.unwrap_or((range, range));
    let index = |text: &str| text.trim().parse::<i32>().ok().map(i64::from);
    Some((name.trim_end(), (index(left)?, index(right)?)))
}

/// The `key` of `key[0]`, or of `key`.
pub(crate) fn bus_of(bit: &str) -> &str {
    bit.split('[').next().unwrap_or(bit)
}
