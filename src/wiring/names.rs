//! What a signal's name says: `o_oled_cs_n` is the `cs` of the group `oled`.

const DIRECTION_MARKS: &[&str] = &["i", "o", "io", "in", "out", "inout", "input", "output"];
const OTHER_MARKS: &[&str] = &["n", "b", "l", "ni", "no", "bar", "not", "pin", "pad", "port"];

/// Words that tie a signal to a display or its bus. They may also follow the name: `CLOCK_TM`.
const DISPLAY_WORDS: &[&str] = &[
    "oled", "oledrgb", "pmod", "ssd", "ssd1331", "tm", "tm1638", "hat", "unicorn", "ht16d35a",
    "vfd", "mn15439a", "dlg", "dlg2416", "disp", "display", "spi", "sio",
];

/// Words that tie a signal to the design's own clocking.
const SYSTEM_WORDS: &[&str] =
    &["sys", "system", "core", "cpu", "pll", "main", "board", "fpga", "axi", "wb"];

/// Names that most designs have for purposes of their own.
const COMMON_NAMES: &[&str] = &[
    "clk", "clock", "reset", "rst", "data", "dat", "din", "dout", "en", "enable", "sel", "select",
    "clear", "write", "address",
];

/// One way to read a name.
pub(super) struct Reading {
    /// The part that may be a pin's usual name.
    pub core: String,
    /// The words around it, without marks.
    pub group: String,
    pub has_direction: bool,
    /// The group names a display or its bus.
    pub of_display: bool,
}

impl Reading {
    /// Whether a design may well have a signal of this name that has nothing to do with a display.
    pub fn is_common(&self) -> bool {
        !self.of_display && COMMON_NAMES.contains(&self.core.as_str())
    }
}

/// Reads `name` so that its core passes `wanted`, with the longest core that leaves a display's prefix alone.
pub(super) fn read(name: &str, wanted: impl Fn(&str) -> bool) -> Option<Reading> {
    const MOST_WORDS_IN_CORE: usize = 3;
    let words = words(name);
    let is = |list: &[&str], word: &String| list.contains(&word.as_str());
    let trailing =
        words.iter().rev().take_while(|word| is_mark(word) || is(DISPLAY_WORDS, word)).count();
    let mut found = Vec::new();
    for end in (words.len() - trailing..=words.len()).rev().take(MOST_WORDS_IN_CORE + 1) {
        for start in end.saturating_sub(MOST_WORDS_IN_CORE)..end {
            let joined = words[start..end].concat();
            let bare = [Some(&*joined), joined.strip_suffix(['n', 'b']), joined.strip_prefix('n')];
            let Some(core) = bare.into_iter().flatten().find(|core| wanted(core)) else { continue };
            let around = || words[..start].iter().chain(&words[end..]);
            if !around().any(|word| is(SYSTEM_WORDS, word)) {
                found.push(Reading {
                    core: core.to_owned(),
                    group: around().filter(|word| !is_mark(word)).cloned().collect(),
                    has_direction: around().any(|word| is(DIRECTION_MARKS, word)),
                    of_display: around().any(|word| is(DISPLAY_WORDS, word)),
                });
            }
        }
    }
    found.into_iter().min_by_key(|reading| !reading.of_display)
}

/// The group of a name that no pin usually has: all but its last word.
pub(super) fn group(name: &str) -> String {
    let mut words = words(name);
    words.retain(|word| !is_mark(word));
    words.pop();
    words.concat()
}

pub(super) fn is_clock(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.contains("clk") || name.contains("clock")
}

/// Whether `text` tells at most a signal's direction or polarity.
pub(super) fn are_marks(text: &str) -> bool {
    words(text).iter().all(|word| is_mark(word))
}

fn is_mark(word: &str) -> bool {
    DIRECTION_MARKS.contains(&word) || OTHER_MARKS.contains(&word)
}

/// In lower case, split at punctuation and where a capital follows a small letter.
fn words(name: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut after_small = false;
    for letter in name.chars() {
        if !letter.is_alphanumeric() || after_small && letter.is_uppercase() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphanumeric()) {
            word.push(letter.to_ascii_lowercase());
        }
        after_small = letter.is_lowercase();
    }
    words.retain(|word| !word.is_empty());
    words
}
