//! Changes to tokens. Verilator's messages keep the user's line numbers through all of them.

use std::collections::BTreeMap;
use std::ops::Range;

use super::declaration::Declaration;
use super::item::ModuleItem;
use super::module::Module;
use super::tokens::{Mention, Tokens};

/// The changes that one repair makes, and a note on each.
pub struct Edits<'a> {
    pub tokens: &'a Tokens<'a>,
    changes: BTreeMap<usize, TokenEdit>,
    pub repaired: Vec<Mention>,
}

#[derive(Default)]
struct TokenEdit {
    before: String,
    instead: Option<String>,
    after: String,
}

impl<'a> Edits<'a> {
    pub fn new(tokens: &'a Tokens<'a>) -> Self {
        Self { tokens, changes: BTreeMap::new(), repaired: Vec::new() }
    }

    /// Lists the token in the repair's note.
    pub fn note(&mut self, index: usize) {
        self.repaired.push(self.tokens.mention(index));
    }

    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    pub fn insert_before(&mut self, index: usize, text: &str) {
        self.changes.entry(index).or_default().before.push_str(text);
    }

    pub fn insert_after(&mut self, index: usize, text: &str) {
        self.changes.entry(index).or_default().after.extend([" ", text]);
    }

    /// Puts text around `range`, and around all that was put at its ends already.
    pub fn wrap(&mut self, range: Range<usize>, before: &str, after: &str) {
        self.changes.entry(range.start).or_default().before.insert_str(0, before);
        self.insert_after(range.end - 1, after);
    }

    /// Puts more items right after `item`, in the same scope.
    pub fn add_items(&mut self, item: &ModuleItem, text: &str) {
        self.insert_after(item.span.end - 1, text);
        if item.stands_alone() {
            self.wrap(item.span.clone(), "begin ", "end");
        }
    }

    pub fn replace(&mut self, index: usize, text: &str) {
        self.changes.entry(index).or_default().instead = Some(text.to_owned());
    }

    /// Puts `text` in place of `range`, which is not empty.
    pub fn replace_all(&mut self, range: Range<usize>, text: &str) {
        self.remove(range.clone());
        self.replace(range.start, text);
    }

    pub fn remove(&mut self, range: Range<usize>) {
        range.for_each(|index| self.replace(index, ""));
    }

    /// Gives `declaration` another prefix. The names that shared the old one keep it.
    pub fn set_prefix(&mut self, module: &Module, declaration: &Declaration, text: &str) {
        let all = module.item_at(declaration.name).map_or(&module.ports, |it| &it.declarations);
        let siblings = || all.iter().filter(|other| other.prefix == declaration.prefix);
        let in_body = siblings().any(|sibling| self.tokens.text(sibling.end) == ";");
        for sibling in siblings() {
            let was_split = self.changes.get(&sibling.name).is_some_and(|it| !it.before.is_empty());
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
        self.changes.entry(declaration.name).or_default().before = format!("{text} ");
    }

    /// Takes `declaration` out of a module's body, but keeps what it assigns.
    pub fn drop_declaration(&mut self, module: &Module, declaration: &Declaration) {
        let keyword = match (declaration.equals, declaration.variable_type(self.tokens)) {
            (Some(_), Some(_)) => "initial",
            (Some(_), None) => "assign",
            (None, _) => "",
        };
        self.set_prefix(module, declaration, keyword);
        if declaration.equals.is_none() {
            self.remove(declaration.name..declaration.end);
        }
    }

    /// The text with the changes made.
    pub fn apply(&self) -> String {
        let (mut text, mut copied) = (String::new(), 0);
        for (&index, TokenEdit { before, instead, after }) in self.changes.range(self.tokens.all())
        {
            let bytes = self.tokens.bytes(index);
            text += &self.tokens.source[copied..bytes.start];
            text += before;
            text += instead.as_deref().unwrap_or(self.tokens.text(index));
            text += after;
            copied = bytes.end;
        }
        text + &self.tokens.source[copied..]
    }
}
