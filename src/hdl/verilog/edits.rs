//! Changes to tokens. Verilator's messages keep the user's line numbers through all of them.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Declaration, Tokens, text_from_bytes};

/// The changes that one repair makes, and a note on each.
pub struct Edits<'a> {
    pub tokens: &'a Tokens<'a>,
    /// By token: what to put before it, and what to put in its place.
    changes: BTreeMap<usize, (String, Option<String>)>,
    pub repaired: Vec<Mention>,
}

/// A name, and where in the user's files it stands.
pub struct Mention {
    pub name: String,
    pub file: String,
    pub line: usize,
}

impl<'a> Edits<'a> {
    pub fn new(tokens: &'a Tokens<'a>) -> Self {
        Self { tokens, changes: BTreeMap::new(), repaired: Vec::new() }
    }

    /// Lists the token in the repair's note.
    pub fn note(&mut self, index: usize) {
        let (file, line) = self.tokens.place(index);
        self.repaired.push(Mention { name: self.tokens.text(index).to_owned(), file, line });
    }

    pub fn insert_before(&mut self, index: usize, text: &str) {
        self.changes.entry(index).or_default().0.push_str(text);
    }

    /// Puts a line of its own before the token, which keeps its line and its column.
    pub fn insert_line_before(&mut self, index: usize, text: &str) {
        let (file, line) = self.tokens.place(index);
        let file = text_from_bytes(file.as_bytes());
        let before = &self.tokens.source[..self.tokens.bytes(index).start];
        let indent = " ".repeat(before.chars().rev().take_while(|&it| it != '\n').count());
        self.insert_before(index, &format!("\n{text}\n`line {line} \"{file}\" 0\n{indent}"));
    }

    /// As [`Self::insert_before`], but ahead of what was inserted there already.
    pub fn prepend(&mut self, index: usize, text: &str) {
        self.changes.entry(index).or_default().0.insert_str(0, text);
    }

    pub fn replace(&mut self, index: usize, text: &str) {
        self.changes.entry(index).or_default().1 = Some(text.to_owned());
    }

    pub fn remove(&mut self, range: Range<usize>) {
        range.for_each(|index| self.replace(index, ""));
    }

    /// Gives `declaration` another prefix. The names that shared the old one keep it.
    pub fn set_prefix(&mut self, all: &[Declaration], declaration: &Declaration, text: &str) {
        let in_body = self.tokens.text(all.last().map_or(0, |last| last.end)) == ";";
        for sibling in all.iter().filter(|other| other.prefix == declaration.prefix) {
            let was_split = self.changes.contains_key(&sibling.name);
            if !sibling.owns_prefix() && !was_split {
                self.insert_before(sibling.name, &self.tokens.joined(sibling.prefix.clone()));
                if in_body {
                    self.replace(sibling.name - 1, ";");
                }
            }
        }
        if declaration.owns_prefix() {
            self.remove(declaration.prefix.clone());
        }
        self.changes.entry(declaration.name).or_default().0 = format!("{text} ");
    }

    /// Takes `declaration` out of a module's body, but keeps what it assigns.
    pub fn drop_declaration(&mut self, all: &[Declaration], declaration: &Declaration) {
        let keyword = match (declaration.equals, declaration.variable_type(self.tokens)) {
            (Some(_), Some(_)) => "initial",
            (Some(_), None) => "assign",
            (None, _) => "",
        };
        self.set_prefix(all, declaration, keyword);
        if declaration.equals.is_none() {
            self.remove(declaration.name..declaration.end);
        }
    }

    /// The text with the changes made.
    pub fn apply(&self) -> String {
        let (mut text, mut copied) = (String::new(), 0);
        for (&index, (before, replacement)) in &self.changes {
            let bytes = self.tokens.bytes(index);
            text += &self.tokens.source[copied..bytes.start];
            text += before;
            text += replacement.as_deref().unwrap_or(self.tokens.text(index));
            copied = bytes.end;
        }
        text + &self.tokens.source[copied..]
    }
}
