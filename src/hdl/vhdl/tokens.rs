//! Splits VHDL into tokens. This is no parser: it never fails, and judging the code is GHDL's job.

use std::ops::Range;

/// The names, literals and symbols of a text, without its comments. Other code refers to them by index.
pub(crate) struct VhdlTokens<'a> {
    source: &'a str,
    lower_case: String,
    /// The bytes of each word.
    spans: Vec<Range<usize>>,
}

impl<'a> VhdlTokens<'a> {
    pub(crate) fn new(source: &'a str) -> Self {
        let (mut spans, mut start) = (Vec::new(), 0);
        while start < source.len() {
            let (length, is_word) = next_piece(&source[start..]);
            if is_word {
                spans.push(start..start + length);
            }
            start += length;
        }
        Self { source, lower_case: source.to_ascii_lowercase(), spans }
    }

    pub(crate) fn all(&self) -> Range<usize> {
        0..self.spans.len()
    }

    /// The word in lower case; empty past the end.
    pub(crate) fn get(&self, index: usize) -> &str {
        self.spans.get(index).map_or("", |span| &self.lower_case[span.clone()])
    }

    /// Whether these words stand from `start` on.
    pub(crate) fn are(&self, start: usize, tokens: &[&str]) -> bool {
        (start..).zip(tokens).all(|(index, word)| self.get(index) == *word)
    }

    /// The strings that may name a file to read. In a text that writes files too, none can be told to.
    pub(crate) fn names_of_files_read(&self) -> impl Iterator<Item = usize> {
        let writes = self.all().any(|at| matches!(self.get(at), "write_mode" | "append_mode"));
        self.all().filter(move |&at| {
            !writes && self.get(at).starts_with('"') && self.get(at).contains('.')
        })
    }

    /// The source from the first of these words to the last.
    pub(crate) fn as_written(&self, tokens: Range<usize>) -> &'a str {
        &self.source[self.bytes(tokens)]
    }

    fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        match self.spans.get(tokens) {
            Some(spans @ [first, ..]) => first.start..spans[spans.len() - 1].end,
            _ => 0..0,
        }
    }

    /// From `start` on, the first of `wanted` that is in no further brackets, or else the bracket that closes
    /// those around `start`, or else the end.
    pub(crate) fn find_outermost(&self, start: usize, wanted: &[&str]) -> usize {
        let mut depth = 0;
        for index in start..self.spans.len() {
            match self.get(index) {
                "(" => depth += 1,
                ")" if depth == 0 => return index,
                ")" => depth -= 1,
                word if depth == 0 && wanted.contains(&word) => return index,
                _ => {}
            }
        }
        self.spans.len().max(start)
    }

    /// The source with other text in place of some tokens. The `changes` are in order; of two that overlap, the
    /// first is made.
    pub(crate) fn with_changes(&self, changes: &[(Range<usize>, String)]) -> String {
        let (mut text, mut copied) = (String::new(), 0);
        for (tokens, replacement) in changes {
            let bytes = self.bytes(tokens.clone());
            if !bytes.is_empty() && bytes.start >= copied {
                text.extend([&self.source[copied..bytes.start], replacement]);
                copied = bytes.end;
            }
        }
        text + &self.source[copied..]
    }
}

/// The length of what `text` starts with, and whether it is a word.
fn next_piece(text: &str) -> (usize, bool) {
    let through =
        |ends: &[char], from: usize| text[from..].find(ends).map_or(text.len(), |at| from + at + 1);
    let first = text.chars().next().unwrap_or_default();
    match first {
        '-' if text.starts_with("--") => (through(&['\n', '\r'], 2), false),
        '/' if text.starts_with("/*") => {
            (text[2..].find("*/").map_or(text.len(), |at| at + 4), false)
        }
        '"' => (string_length(text, 0), true),
        '\\' => (through(&['\\'], 1), true),
        '\'' => {
            // In `bit'('0')`, the first apostrophe starts no character.
            let is_qualifier = text.starts_with("'('") && text.get(4..5) == Some("'");
            (if text.get(2..3) == Some("'") && !is_qualifier { 3 } else { 1 }, true)
        }
        _ if first.is_ascii_alphanumeric() => {
            let goes_on = |c: char| {
                c.is_ascii_alphanumeric() || c == '_' || first.is_ascii_digit() && ".#".contains(c)
            };
            let length = text.len() - text.trim_start_matches(goes_on).len();
            // A bit string such as x"3F".
            let is_bit_string =
                text[length..].starts_with('"') && !matches!(&text[..length], "is" | "report");
            (if is_bit_string { string_length(text, length) } else { length }, true)
        }
        _ if [":=", "=>", "<=", ">=", "/=", "<>"].iter().any(|pair| text.starts_with(pair)) => {
            (2, true)
        }
        _ => (first.len_utf8(), first.is_ascii_graphic()),
    }
}

/// Up to the end of the string that opens at `open`. Two quotes in a row stand for one.
fn string_length(text: &str, open: usize) -> usize {
    let mut end = open;
    while text[end..].starts_with('"') {
        end = text[end + 1..].find(['"', '\n']).map_or(text.len(), |at| end + at + 2);
    }
    end
}
