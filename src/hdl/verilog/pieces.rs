//! Tells where one token, comment or gap of Verilog ends.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a keyword.
    Word,
    Number,
    /// A string, with its quotes.
    String,
    /// A directive or a macro, with its backtick.
    Directive,
    /// `::`, `##`, or any other single character.
    Symbol,
}

/// The kind and length of what `text` starts with. What is no token has no kind.
pub(super) fn next_piece(text: &str) -> (Option<Kind>, usize) {
    let through = |end: &str, from: usize| {
        text[from..].find(end).map_or(text.len(), |at| from + at + end.len())
    };
    let word_end = |from: usize| from + word_length(&text[from..]);
    let first = text.chars().next().unwrap_or_default();
    match first {
        ' ' | '\t' | '\r' | '\n' => (None, text.len() - text.trim_ascii_start().len()),
        '/' if text.starts_with("//") => (None, through("\n", 2)),
        '/' if text.starts_with("/*") => (None, through("*/", 2)),
        '(' if text.starts_with("(*") && !text[2..].trim_start().starts_with(')') => {
            (None, through("*)", 2))
        }
        '"' => (Some(Kind::String), string_length(text)),
        '\\' => {
            (Some(Kind::Word), text.find(|c: char| c.is_ascii_whitespace()).unwrap_or(text.len()))
        }
        '`' => match &text[..word_end(1)] {
            "`line" => (None, through("\n", 1)),
            "`else" | "`endif" => (None, word_end(1)),
            "`ifdef" | "`ifndef" | "`elsif" | "`default_nettype" => {
                (None, word_end(text.len() - text[word_end(1)..].trim_ascii_start().len()))
            }
            _ => (Some(Kind::Directive), word_end(1)),
        },
        '\'' => (Some(Kind::Number), word_end(1)),
        '0'..='9' => (Some(Kind::Number), number_length(text)),
        _ if text.starts_with("##") || text.starts_with("::") => (Some(Kind::Symbol), 2),
        'a'..='z' | 'A'..='Z' | '_' | '$' => (Some(Kind::Word), word_end(1)),
        // A byte order mark, for example.
        _ if !first.is_ascii() => (None, first.len_utf8()),
        _ => (Some(Kind::Symbol), 1),
    }
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_ascii_alphanumeric() && !"_$".contains(c)).unwrap_or(text.len())
}

/// The length of such as `12`, `8'hFF`, `1.5e-3` or `10ns`. In `#5clk = 1`, the name is no part of it.
fn number_length(text: &str) -> usize {
    let digits_from = |start: usize| {
        let is_other = |c: char| !c.is_ascii_digit() && !"_.".contains(c);
        text[start..].find(is_other).map_or(text.len(), |length| start + length)
    };
    let end = digits_from(0);
    match text.as_bytes()[end..] {
        [b'\'', ..] => end + 1 + word_length(&text[end + 1..]),
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            digits_from(end + 2)
        }
        _ => match &text[end..end + word_length(&text[end..])] {
            unit @ ("s" | "ms" | "us" | "ns" | "ps" | "fs" | "step") => end + unit.len(),
            _ => end,
        },
    }
}

fn string_length(text: &str) -> usize {
    let mut escaped = false;
    for (at, character) in text.char_indices().skip(1) {
        if !escaped && matches!(character, '"' | '\n') {
            return at + 1;
        }
        escaped = !escaped && character == '\\';
    }
    text.len()
}
