//! Splits Verilog into tokens, each of which knows its place in the user's files.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::LazyLock;

use super::pieces::{Kind, next_piece};

/// Those of Verilog-2005, and those of SystemVerilog that could be mistaken for the name of a module.
const KEYWORDS: &str = "always always_comb always_ff always_latch and assert assign assume automatic begin buf \
    bufif0 bufif1 case casex casez cmos cover default defparam disable edge else end endcase endfunction \
    endgenerate endmodule endspecify endtask event for force foreach forever fork function generate genvar if \
    initial inout input integer join join_any join_none localparam modport module nand negedge nmos nor not notif0 \
    notif1 or output parameter pmos posedge property pulldown pullup rcmos real reg release repeat return rnmos \
    rpmos rtran rtranif0 rtranif1 signed specify supply0 supply1 task time tran tranif0 tranif1 tri tri0 tri1 \
    triand trior unique unsigned void wait wand while wire wor xnor xor";

static KEYWORD_SET: LazyLock<HashSet<&str>> = LazyLock::new(|| KEYWORDS.split(' ').collect());

struct Token {
    kind: Kind,
    bytes: Range<usize>,
    file: usize,
    line: usize,
}

/// The tokens of a text, without comments, attributes and conditionals. Other code refers to them by index.
pub struct Tokens<'a> {
    pub source: &'a str,
    list: Vec<Token>,
    /// The names that `` `line `` directives gave.
    files: Vec<&'a str>,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut tokens = Self { source, list: Vec::new(), files: vec![""] };
        let (mut start, mut line) = (0, 1);
        while start < source.len() {
            let rest = &source[start..];
            let (kind, length) = next_piece(rest);
            let piece = &rest[..length];
            if let Some(kind) = kind {
                let file = tokens.files.len() - 1;
                tokens.list.push(Token { kind, bytes: start..start + length, file, line });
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
        self.list.get(index).map_or("", |token| &self.source[token.bytes.clone()])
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
        self.is(index, Kind::Word) && !text.starts_with('$') && !KEYWORD_SET.contains(text)
    }

    /// Where the token is in the source.
    pub fn bytes(&self, index: usize) -> Range<usize> {
        self.list[index].bytes.clone()
    }

    /// The token's file and line, by the `` `line `` directives.
    pub fn place(&self, index: usize) -> (String, usize) {
        let token = &self.list[index];
        (super::readable(self.files[token.file]), token.line)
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
