//! Declarations of ports, nets and variables.

use std::ops::Range;

use super::pieces::Kind;
use super::tokens::Tokens;

const DIRECTIONS: [&str; 3] = ["input", "output", "inout"];
const NETS: [&str; 9] = ["wire", "uwire", "tri", "tri0", "tri1", "wand", "wor", "triand", "trior"];
const VARIABLES: [&str; 11] = [
    "reg", "logic", "integer", "bit", "byte", "shortint", "int", "longint", "time", "real",
    "realtime",
];
const OTHER_STARTS: [&str; 7] = ["var", "enum", "struct", "union", "static", "automatic", "ref"];

/// One name of a declaration such as `output reg [7:0] a = 0, b`. The numbers are indices of tokens.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// The direction, type and range: `output reg [7:0]`, for `a` and for `b`.
    pub prefix: Range<usize>,
    pub name: usize,
    /// The `=` before its initial value.
    pub equals: Option<usize>,
    /// The comma, semicolon or bracket after it.
    pub end: usize,
}

impl Declaration {
    /// Whether the statement declares signals, of a built-in type or of the design's own.
    pub(super) fn is_one(tokens: &Tokens, statement: Range<usize>) -> bool {
        let word = tokens.text(statement.start);
        if [&DIRECTIONS[..], &NETS, &VARIABLES, &OTHER_STARTS].iter().any(|it| it.contains(&word)) {
            return true;
        }
        let name = tokens.skip_path(statement.start);
        tokens.is_name(statement.start)
            && !matches!(word, "import" | "export" | "alias")
            && tokens.is_name(name)
            && matches!(tokens.text(tokens.skip_path(name)), ";" | "," | "=")
    }

    /// Reads a port list, or one statement without its semicolon.
    pub(super) fn read_list(tokens: &Tokens, list: Range<usize>) -> Vec<Self> {
        let mut prefix = list.start..list.start;
        let mut declarations = Vec::new();
        for part in tokens.split_at_commas(list) {
            let equals = tokens.find(part.clone(), "=");
            let words = tokens.outermost(part.start..equals.unwrap_or(part.end));
            let Some(name) = words.filter(|&index| tokens.is(index, Kind::Word)).last() else {
                continue;
            };
            if name > part.start {
                prefix = part.start..name;
            }
            declarations.push(Self { prefix: prefix.clone(), name, equals, end: part.end });
        }
        declarations
    }

    /// Whether the prefix stands right before this name, and not before an earlier one.
    pub fn owns_prefix(&self) -> bool {
        self.prefix.end == self.name
    }

    /// The first token of the prefix that is one of `words`.
    pub fn find(&self, tokens: &Tokens, words: &[&str]) -> Option<usize> {
        self.prefix.clone().find(|&index| words.contains(&tokens.text(index)))
    }

    pub fn direction<'a>(&self, tokens: &Tokens<'a>) -> Option<&'a str> {
        self.find(tokens, &DIRECTIONS).map(|index| tokens.text(index))
    }

    /// The keyword that makes it a variable, such as `reg`.
    pub fn variable_type<'a>(&self, tokens: &Tokens<'a>) -> Option<&'a str> {
        self.find(tokens, &VARIABLES).map(|index| tokens.text(index))
    }

    /// The keyword of its net or variable type.
    pub fn type_keyword<'a>(&self, tokens: &Tokens<'a>) -> Option<&'a str> {
        self.find(tokens, &NETS).map(|index| tokens.text(index)).or(self.variable_type(tokens))
    }

    /// Its range, such as `[7:0] `; empty for one bit.
    pub fn range(&self, tokens: &Tokens) -> String {
        self.ranges(tokens).map(|open| tokens.joined(open..tokens.skip(open))).collect()
    }

    fn ranges(&self, tokens: &Tokens) -> impl Iterator<Item = usize> {
        tokens.outermost(self.prefix.clone()).filter(|&at| tokens.text(at) == "[")
    }

    /// The left and right bound of its first range.
    pub fn bounds(&self, tokens: &Tokens) -> Option<[Range<usize>; 2]> {
        let inside = tokens.inside(self.ranges(tokens).next()?);
        let colon = tokens.find_colon(inside.clone())?;
        Some([inside.start..colon, colon + 1..inside.end])
    }

    /// Whether its lowest index is on the left, as in `[0:7]` or `[1:N]`.
    pub fn counts_upwards(&self, tokens: &Tokens) -> bool {
        let number = |bound: Range<usize>| tokens.joined(bound).trim().parse::<u32>().ok();
        match self.bounds(tokens).map(|bounds| bounds.map(number)) {
            Some([Some(left), Some(right)]) => left < right,
            Some([Some(left), None]) => left <= 1,
            _ => false,
        }
    }

    /// Whether it has an unpacked range, as a memory does.
    pub fn is_array(&self, tokens: &Tokens) -> bool {
        tokens.text(self.name + 1) == "["
    }

    pub fn is_net(&self, tokens: &Tokens) -> bool {
        self.find(tokens, &NETS).is_some()
    }

    /// The expression after its `=`.
    pub fn value(&self) -> Option<Range<usize>> {
        Some(self.equals? + 1..self.end)
    }
}
