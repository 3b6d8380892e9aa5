//! What a signal's name says: `o_oled_cs_n` is the `cs` of the group `oled`.

use std::ops::Range;

use crate::pins::Pin;

/// Words that tie a signal to some display or its bus. They may also follow the name: `CLOCK_SPI`.
/// Each display adds its own, in [`Pin::display_words`].
const GENERIC_DISPLAY_WORDS: &[&str] = &["disp", "display", "pmod", "spi", "sio", "i2c"];

/// Words that tie a signal to the design's own clocking.
const SYSTEM_WORDS: &[&str] =
    &["sys", "system", "core", "cpu", "pll", "main", "board", "fpga", "axi", "wb"];

/// Names that most designs have for purposes of their own.
const COMMON_NAMES: &[&str] = &[
    "clk", "clock", "reset", "rst", "data", "dat", "din", "dout", "en", "enable", "sel", "select",
    "clear", "write", "address",
];

const MOST_WORDS_IN_CORE: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum DirectionMark {
    In,
    Out,
    Both,
}

/// Vivado names a top-level net after its pad's buffer: `stb_OBUF`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Buffer {
    None,
    Input,
    Output,
}

/// How closely a name's prefix ties it to the display in question.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Affinity {
    None,
    AnyDisplay,
    ThisDisplay,
}

/// One way to read a name.
pub(super) struct Reading {
    /// The part that may be a pin's usual name.
    pub core: String,
    /// The words around it, without marks.
    pub group: String,
    pub direction: Option<DirectionMark>,
    pub buffer: Buffer,
    pub affinity: Affinity,
}

impl Reading {
    /// Whether the group names a display or its bus.
    pub fn is_of_display(&self) -> bool {
        self.affinity != Affinity::None
    }

    /// Whether a design may well have a signal of this name that has nothing to do with a display.
    pub fn is_common(&self) -> bool {
        !self.is_of_display() && COMMON_NAMES.contains(&self.core.as_str())
    }
}

pub(super) fn is_usual(core: &str, pin: &Pin) -> bool {
    core == pin.name() || pin.usual_names.contains(&core)
}

/// Reads `name` as one of the usual names of `pin`.
pub(super) fn read_as_pin(name: &str, pin: &Pin) -> Option<Reading> {
    read(name, pin.display_words, |core| is_usual(core, pin))
}

/// Reads `name` so that its core passes `wanted`, with the longest core that leaves a display's
/// prefix alone.
pub(super) fn read(
    name: &str,
    display_words: &[&str],
    wanted: impl Fn(&str) -> bool,
) -> Option<Reading> {
    let words = SplitName::new(name);
    let affinity = |word: &str| {
        if display_words.contains(&word) {
            Affinity::ThisDisplay
        } else if GENERIC_DISPLAY_WORDS.contains(&word) {
            Affinity::AnyDisplay
        } else {
            Affinity::None
        }
    };
    let count = words.count();
    let may_trail = |word: &&str| is_mark(word) || affinity(word) != Affinity::None;
    let trailing = words.each(0..count).rev().take_while(may_trail).count();
    let mut found = Vec::new();
    for end in (count - trailing..=count).rev().take(MOST_WORDS_IN_CORE + 1) {
        for start in end.saturating_sub(MOST_WORDS_IN_CORE)..end {
            let joined = words.joined(start..end);
            let bare = [Some(joined), joined.strip_suffix(['n', 'b']), joined.strip_prefix('n')];
            let Some(core) = bare.into_iter().flatten().find(|core| wanted(core)) else { continue };
            let around = |from: usize| words.each(from..start).chain(words.each(end..count));
            if around(words.in_path).any(|word| SYSTEM_WORDS.contains(&word)) {
                continue;
            }
            found.push(Reading {
                core: core.to_owned(),
                group: around(0).filter(|word| !is_mark(word)).collect(),
                direction: around(words.in_path).find_map(direction),
                buffer: around(words.in_path).find_map(buffer).unwrap_or(Buffer::None),
                affinity: around(0).map(affinity).max().unwrap_or(Affinity::None),
            });
        }
    }
    found.into_iter().min_by_key(|reading| !reading.is_of_display())
}

/// The group of a name that no pin usually has: all but its last word.
pub(super) fn group(name: &str) -> String {
    let words = SplitName::new(name);
    let mut kept: Vec<_> = words.each(0..words.count()).filter(|word| !is_mark(word)).collect();
    kept.pop();
    kept.concat()
}

pub(super) fn is_clock(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.contains("clk") || name.contains("clock")
}

/// Whether `name` is such as `dio_oe`.
pub(super) fn is_output_enable(name: &str) -> bool {
    let words = SplitName::new(name);
    words.each(1..words.count()).any(|word| word == "oe")
}

/// Whether `text` tells at most a signal's direction or polarity.
pub(super) fn are_marks(text: &str) -> bool {
    let words = SplitName::new(text);
    words.each(0..words.count()).all(is_mark)
}

fn is_mark(word: &str) -> bool {
    direction(word).is_some()
        || buffer(word).is_some()
        || matches!(word, "n" | "b" | "l" | "ni" | "no" | "bar" | "not" | "pin" | "pad" | "port")
}

fn direction(word: &str) -> Option<DirectionMark> {
    match word {
        "i" | "in" | "input" => Some(DirectionMark::In),
        "o" | "out" | "output" | "obuf" | "obuft" => Some(DirectionMark::Out),
        "io" | "inout" => Some(DirectionMark::Both),
        _ => None,
    }
}

fn buffer(word: &str) -> Option<Buffer> {
    match word {
        "ibuf" => Some(Buffer::Input),
        "obuf" | "obuft" | "iobuf" => Some(Buffer::Output),
        _ => None,
    }
}

/// A name in lower case, split at punctuation and where a capital follows a small letter.
struct SplitName {
    letters: String,
    /// Where each word begins in `letters`, and where the last one ends.
    bounds: Vec<usize>,
    /// How many of the words are instances, as in the name of a probe: `core_i/u_tm/stb`.
    in_path: usize,
}

impl SplitName {
    fn new(name: &str) -> Self {
        let name = without_channel_number(name);
        let mut words =
            Self { letters: String::with_capacity(name.len()), bounds: vec![0], in_path: 0 };
        let mut after_small = false;
        for letter in name.chars() {
            if !letter.is_alphanumeric() || after_small && letter.is_uppercase() {
                words.end_word();
            }
            if letter.is_alphanumeric() {
                words.letters.push(letter.to_ascii_lowercase());
            } else if letter == '/' {
                words.in_path = words.count();
            }
            after_small = letter.is_lowercase();
        }
        words.end_word();
        // Vivado numbers a net that is probed twice: `stb_OBUF_1`.
        if let [.., before, last, _] = words.bounds[..]
            && buffer(&words.letters[before..last]).is_some()
            && words.letters[last..].parse::<u8>().is_ok()
        {
            words.bounds.pop();
        }
        words
    }

    fn end_word(&mut self) {
        if self.bounds.last() != Some(&self.letters.len()) {
            self.bounds.push(self.letters.len());
        }
    }

    fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    fn joined(&self, words: Range<usize>) -> &str {
        &self.letters[self.bounds[words.start]..self.bounds[words.end]]
    }

    fn each(&self, words: Range<usize>) -> impl DoubleEndedIterator<Item = &str> {
        words.map(|index| self.joined(index..index + 1))
    }
}

/// Some analysers put the channel before its label: `CH1 STB`.
fn without_channel_number(name: &str) -> &str {
    let is_channel = |word: &str| {
        word.split_at_checked(2).is_some_and(|(letters, number)| {
            letters.eq_ignore_ascii_case("ch") && number.parse::<u8>().is_ok()
        })
    };
    match name.split_once(' ') {
        Some((first, label)) if is_channel(first) => label,
        _ => name,
    }
}
