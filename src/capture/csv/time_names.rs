//! What a column's name says about time.

use crate::capture::timebase::Timebase;
use crate::pins::unit_exponent;

/// What the numbers in a time column count.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Stated(Timebase),
    Samples,
    Unstated,
}

/// The unit, if the name alone makes it a time column: `Time [s]`, `time_ns`, `microseconds`, `Sample`.
pub(super) fn known(name: &str) -> Option<Unit> {
    let lower = name.to_lowercase();
    match words(&lower)[..] {
        ["sample" | "samples"]
        | ["sample", "number" | "index"]
        | ["sample", "in", "buffer"]
        | ["time", "samples"] => Some(Unit::Samples),
        ["time" | "timestamp"] => Some(Unit::Unstated),
        ["time" | "timestamp" | "t", .., last] => {
            in_brackets(name).or(word_unit(last)).map(Unit::Stated)
        }
        [word] if word.ends_with("seconds") => word_unit(word).map(Unit::Stated),
        _ => None,
    }
}

/// The unit of time in any name: `Zeit [s]`, `micros`, `elapsed_us`.
pub(super) fn any_unit(name: &str) -> Option<Timebase> {
    let lower = name.to_lowercase();
    let words = words(&lower);
    let inner = || words.iter().filter(|word| word.len() > 1).find_map(|word| word_unit(word));
    in_brackets(name).or_else(|| word_unit(words.last()?)).or_else(inner)
}

/// The unit that ends a name such as `Temps (ms)` or `Time [10 ns]`.
pub(super) fn in_brackets(name: &str) -> Option<Timebase> {
    let (_, inside) = name.trim().strip_suffix([']', ')', '）'])?.rsplit_once(['[', '(', '（'])?;
    word_unit(inside.trim())
}

/// `ns` or `10ns`.
pub(super) fn word_unit(word: &str) -> Option<Timebase> {
    Timebase::parse(word).or_else(|| Timebase::decimal(1, unit_exponent(word)?))
}

fn words(name: &str) -> Vec<&str> {
    // A letter that could not be decoded may have been the prefix of a unit.
    name.split(|c: char| !c.is_alphanumeric() && c != char::REPLACEMENT_CHARACTER)
        .filter(|word| !word.is_empty())
        .collect()
}
