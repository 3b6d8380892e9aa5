//! Finds the files that VHDL opens for writing.

use std::ops::Range;

use super::tokens::VhdlTokens;

const NOWHERE: &str = "\"/dev/null\"";

/// `text` with each of those turned into one that keeps nothing.
pub(crate) fn without_writes(text: &str) -> String {
    let tokens = VhdlTokens::new(text);
    let names = tokens.all().filter_map(|at| match tokens.get(at) {
        "file" => declared_name(&tokens, at),
        "file_open" if tokens.get(at + 1) == "(" => opened_name(&tokens, at + 2),
        _ => None,
    });
    tokens.with_changes(&Vec::from_iter(names.map(|name| (name, NOWHERE.to_owned()))))
}

fn is_for_writing(word: &str) -> bool {
    matches!(word, "write_mode" | "append_mode")
}

/// In `file f : text open write_mode is NAME;`, or VHDL-87's `file f : text is out NAME;`.
fn declared_name(tokens: &VhdlTokens, start: usize) -> Option<Range<usize>> {
    let (is, end) =
        (tokens.find_outermost(start, &["is", ";"]), tokens.find_outermost(start, &[";"]));
    if tokens.are(is, &["is", "out"]) {
        return Some(is + 2..end);
    }
    (tokens.get(is) == "is" && is_for_writing(tokens.get(is - 1))).then_some(is + 1..end)
}

/// In `file_open([status,] f, NAME, write_mode)`, whose arguments may also be named.
fn opened_name(tokens: &VhdlTokens, mut start: usize) -> Option<Range<usize>> {
    let mut arguments = Vec::new();
    while arguments.is_empty() || tokens.get(start - 1) == "," {
        let end = tokens.find_outermost(start, &[","]);
        arguments.push(start..end);
        start = end + 1;
    }
    let mode = arguments.iter().position(|it| is_for_writing(tokens.get(it.end - 1)))?;
    match arguments.iter().find(|it| tokens.are(it.start, &["external_name", "=>"])) {
        Some(named) => Some(named.start + 2..named.end),
        None => arguments.get(mode.checked_sub(1)?).cloned(),
    }
}
