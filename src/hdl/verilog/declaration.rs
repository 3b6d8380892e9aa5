//! Declarations of ports, nets and variables.

use std::ops::Range;

use super::{Kind, Tokens};

const DIRECTIONS: [&str; 3] = ["input", "output", "inout"];
const NETS: [&str; 6] = ["wire", "tri", "tri0", "tri1", "wand", "wor"];
const VARIABLES: [&str; 3] = ["reg", "logic", "integer"];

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
    pub(super) fn can_start_with(word: &str) -> bool {
        [&DIRECTIONS[..], &NETS, &VARIABLES].iter().any(|words| words.contains(&word))
    }

    /// Reads a port list, or one statement without its semicolon.
    pub(super) fn read_list(tokens: &Tokens, list: Range<usize>) -> Vec<Self> {
        let mut prefix = list.start..list.start;
        let mut declarations = Vec::new();
        for part in tokens.split_at_commas(list) {
            let equals = tokens.outermost(part.clone()).find(|&index| tokens.text(index) == "=");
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
        let brackets = tokens.outermost(self.prefix.clone()).filter(|&at| tokens.text(at) == "[");
        brackets.map(|open| tokens.joined(open..tokens.skip(open))).collect()
    }
}
