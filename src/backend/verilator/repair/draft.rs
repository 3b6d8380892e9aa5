//! The text of a design while it is being repaired, and the notes on what was done to it.

use std::cell::OnceCell;

use super::names;
use crate::backend::verilator::primitives::MODELS;
use crate::hdl::verilog::{Edits, Mention, Module, Tokens};

/// A note lists no more names than this.
const MOST_NAMED: usize = 8;

/// Owns a text and each later one, so that a [`Draft`] can borrow from whichever is the latest.
#[derive(Default)]
pub(super) struct Versions {
    text: String,
    next: OnceCell<Box<Self>>,
}

/// Most repairs change nothing, so the text is parsed again only after one that does.
pub(super) struct Draft<'v> {
    latest: &'v Versions,
    pub(super) tokens: Tokens<'v>,
    pub(super) modules: Vec<Module<'v>>,
    pub(super) notes: Vec<String>,
}

impl<'v> Draft<'v> {
    /// `earlier` has no later text yet.
    pub(super) fn new(earlier: &'v Versions, text: String) -> Self {
        let latest =
            earlier.next.get_or_init(|| Box::new(Versions { text, next: OnceCell::new() }));
        let tokens = Tokens::new(&latest.text);
        Self { latest, modules: Module::find_all(&tokens), tokens, notes: Vec::new() }
    }

    pub(super) fn text(&self) -> &'v str {
        &self.latest.text
    }

    pub(super) fn set_text(&mut self, text: String) {
        if text != self.text() {
            *self = Self { notes: std::mem::take(&mut self.notes), ..Self::new(self.latest, text) };
        }
    }

    /// Makes one kind of change. If it lists any place, `what` starts the note.
    pub(super) fn edit<T>(
        &mut self,
        what: &str,
        change: impl for<'a> FnOnce(&mut Edits<'a>, &[Module<'a>]) -> T,
    ) -> T {
        let mut edits = Edits::new(&self.tokens);
        let outcome = change(&mut edits, &self.modules);
        let (text, repaired) = (edits.apply(), edits.repaired);
        self.set_text(text);
        self.note(what, &repaired);
        outcome
    }

    pub(super) fn note(&mut self, what: &str, repaired: &[Mention]) {
        let mut listed = Vec::<&Mention>::new();
        for found in repaired.iter().filter(|it| !it.file.starts_with(MODELS)) {
            if !listed.iter().any(|known| (&known.name, &known.file) == (&found.name, &found.file))
            {
                listed.push(found);
            }
        }
        let mut listed: Vec<_> = listed.iter().map(ToString::to_string).collect();
        if listed.len() > MOST_NAMED {
            let others = listed.drain(MOST_NAMED..).count();
            listed.push(format!("and {others} more"));
        }
        if !listed.is_empty() && !what.is_empty() {
            self.notes.push(names::original(&format!(
                "on a copy, pinframe {what}: {}",
                listed.join(", ")
            )));
        }
    }
}
