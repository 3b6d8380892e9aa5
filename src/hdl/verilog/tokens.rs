//! Splits Verilog into tokens, each of which knows its place in the user's files.

use std::fmt;
use std::ops::{Range, RangeInclusive};

use super::bytes::{readable, with_spaces};
use super::keywords::{is_no_name, without_needless_escape};
use super::pieces::{Kind, next_piece};

/// A name, and where in the user's files it stands.
#[derive(Clone, Debug)]
pub struct Mention {
    pub name: String,
    pub file: String,
    pub line: usize,
}

impl fmt::Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}:{})", self.name, self.file, self.line)
    }
}

struct Token<'a> {
    text: &'a str,
    kind: Kind,
    bytes: Range<usize>,
    file: usize,
    line: usize,
}

/// The tokens of a text, without comments, attributes and conditionals. Other code refers to them by index.
pub struct Tokens<'a> {
    pub source: &'a str,
    list: Vec<Token<'a>>,
    /// The names that `` `line `` directives gave.
    files: Vec<&'a str>,
    /// The line of a `/*` that nothing closes.
    pub open_comment: Option<usize>,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut tokens = Self { source, list: Vec::new(), files: vec![""], open_comment: None };
        let (mut start, mut line) = (0, 1);
        while start < source.len() {
            let rest = &source[start..];
            let (kind, length) = next_piece(rest);
            let piece = &rest[..length];
            if let Some(kind) = kind {
                let file = tokens.files.len() - 1;
                tokens.list.push(Token {
                    text: without_needless_escape(piece),
                    kind,
                    bytes: start..start + length,
                    file,
                    line,
                });
            }
            if piece.starts_with("/*") && !piece[2..].ends_with("*/") {
                tokens.open_comment = Some(line);
            }
            line += piece.matches('\n').count();
            if let Some((next_line, file)) = line_directive(piece) {
                tokens.files.push(file);
                line = next_line;
            }
            start += length;
        }
        tokens
    }

    pub fn all(&self) -> Range<usize> {
        0..self.list.len()
    }

    /// The token's text; empty past either end.
    pub fn text(&self, index: usize) -> &'a str {
        self.list.get(index).map_or("", |token| token.text)
    }

    /// The text of the token so many places before `index`.
    pub fn before(&self, index: usize, places: usize) -> &'a str {
        index.checked_sub(places).map_or("", |earlier| self.text(earlier))
    }

    /// The tokens with a space after each.
    pub fn joined(&self, range: Range<usize>) -> String {
        let gap = |index: usize| {
            let touches_next = self.list.get(index + 1).is_some_and(|next| {
                next.bytes.start == self.list[index].bytes.end && index + 1 < range.end
            });
            if touches_next { "" } else { " " }
        };
        range.clone().flat_map(|index| [self.text(index), gap(index)]).collect()
    }

    pub fn is(&self, index: usize, kind: Kind) -> bool {
        self.list.get(index).is_some_and(|token| token.kind == kind)
    }

    /// Whether the token is a word other than a keyword or a system task.
    pub fn is_name(&self, index: usize) -> bool {
        let text = self.text(index);
        self.is(index, Kind::Word) && !text.starts_with('$') && !is_no_name(text)
    }

    /// Where the token is in the source.
    pub fn bytes(&self, index: usize) -> Range<usize> {
        self.list[index].bytes.clone()
    }

    /// The token's file and line, by the `` `line `` directives.
    pub fn place(&self, index: usize) -> (String, usize) {
        let token = &self.list[index];
        (with_spaces(&readable(self.files[token.file])), token.line)
    }

    pub fn mention(&self, index: usize) -> Mention {
        let (file, line) = self.place(index);
        Mention { name: self.text(index).trim_start_matches('\\').to_owned(), file, line }
    }

    /// What stands between the quotes of a string.
    pub fn string(&self, index: usize) -> String {
        readable(self.text(index).trim_matches('"'))
    }

    /// Whether the token is a number with a `z` in it, other than one that something is compared with.
    pub fn is_floating(&self, index: usize) -> bool {
        let is_compared = matches!(self.before(index, 2), "=" | "!")
            && self.before(index, 1) == "="
            || self.before(index, 1) == "?" && self.before(index, 2) == "=";
        self.is(index, Kind::Number) && self.text(index).contains(['z', 'Z']) && !is_compared
    }

    /// Whether the token is a task that ends the simulation.
    pub fn is_finish(&self, index: usize) -> bool {
        matches!(self.text(index), "$finish" | "$stop" | "$exit")
    }

    /// Whether the token is a name that stands by itself: not one that follows `.` or `::`.
    pub fn is_plain_name(&self, index: usize) -> bool {
        self.is_name(index) && !matches!(self.before(index, 1), "." | "::")
    }

    /// The first token on that line of that file.
    pub fn first_on_line(&self, file: &str, line: usize) -> Option<usize> {
        self.all().find(|&index| self.list[index].line == line && self.place(index).0 == file)
    }

    /// The index after the token; for an opening bracket, after the one that closes it.
    pub fn skip(&self, index: usize) -> usize {
        let mut depth = 0;
        for at in index..self.list.len() {
            match self.text(at) {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            if depth <= 0 {
                return at + 1;
            }
        }
        self.list.len().max(index + 1)
    }

    /// The tokens of `range` that are not inside brackets. An opening bracket stands for all that it holds.
    pub fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(range.start), |&index| Some(self.skip(index)))
            .take_while(move |&index| index < range.end)
    }

    /// The first token of `range` that is `text` and not inside brackets.
    pub fn find(&self, range: Range<usize>, text: &str) -> Option<usize> {
        self.outermost(range).find(|&index| self.text(index) == text)
    }

    /// The first `:` of `range` that is neither inside brackets nor paired with a `?` in `range`.
    pub fn find_colon(&self, range: Range<usize>) -> Option<usize> {
        let mut open_conditions = 0;
        self.outermost(range).find(|&index| {
            open_conditions += match self.text(index) {
                "?" => 1,
                ":" => -1,
                _ => 0,
            };
            open_conditions < 0
        })
    }

    /// The index after a path such as `a.b[1].c[7:0]` or `p::x`, or after the braces at `start`.
    pub fn skip_path(&self, start: usize) -> usize {
        let mut at = self.skip(start);
        loop {
            match self.text(at) {
                "[" => at = self.skip(at),
                "." | "::" => at += 2,
                _ => return at,
            }
        }
    }

    /// The `c` of `a.b[1].c[7:0]`.
    pub fn last_name(&self, path: Range<usize>) -> usize {
        self.outermost(path.clone()).filter(|&at| self.is_name(at)).last().unwrap_or(path.start)
    }

    /// The paths that something assigned to `target` goes to: itself, or those in its braces.
    pub fn paths_in(&self, target: Range<usize>) -> Vec<Range<usize>> {
        let (mut paths, mut at) = (Vec::new(), target.start);
        while at < target.end {
            if self.is_name(at) {
                paths.push(at..self.skip_path(at).min(target.end));
                at = self.skip_path(at);
            } else {
                at += 1;
            }
        }
        paths
    }

    /// The lowest and highest index of a path such as `a[3]` or `a[7:4]`, if they are plain numbers.
    pub fn selected_bits(&self, path: &Range<usize>) -> Option<RangeInclusive<i64>> {
        let number = |offset: usize| self.text(path.start + offset).parse::<i64>().ok();
        let (left, right) = match path.len() {
            4 => (number(2)?, number(2)?),
            6 if self.text(path.start + 3) == ":" => (number(2)?, number(4)?),
            _ => return None,
        };
        Some(left.min(right)..=left.max(right))
    }

    /// The tokens between the bracket at `open` and the one that closes it.
    pub fn inside(&self, open: usize) -> Range<usize> {
        open + 1..(self.skip(open) - 1).max(open + 1)
    }

    /// The parts of a list, some of which may be empty.
    pub fn split_at_commas(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let (mut parts, mut start) = (Vec::new(), range.start);
        for comma in self.outermost(range.clone()).filter(|&index| self.text(index) == ",") {
            parts.push(start..comma);
            start = comma + 1;
        }
        if !range.is_empty() {
            parts.push(start..range.end);
        }
        parts
    }
}

/// Reads `` `line 12 "top.v" 0 ``.
fn line_directive(piece: &str) -> Option<(usize, &str)> {
    let (number, rest) = piece.strip_prefix("`line ")?.split_once('"')?;
    Some((number.trim().parse().ok()?, rest.rsplit_once('"')?.0))
}
