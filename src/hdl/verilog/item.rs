//! The items of a module, and the assignments in them.

use std::ops::Range;

use super::declaration::Declaration;
use super::tokens::Tokens;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ItemKind {
    Always,
    /// Or `final`.
    Initial,
    /// Or a function.
    Task,
    /// What ends at its first semicolon: a declaration, an `assign`, an instance.
    #[default]
    Simple,
}

/// The numbers are indices of tokens.
#[derive(Debug, Default)]
pub struct ModuleItem {
    pub kind: ItemKind,
    pub span: Range<usize>,
    /// The innermost generate block around it, or else the module's body.
    pub scope: Range<usize>,
    /// The signals that it declares for its scope or, if it has statements, for itself.
    pub declarations: Vec<Declaration>,
    pub assignments: Vec<Assignment>,
    /// Each whole `for` statement.
    pub for_loops: Vec<Range<usize>>,
    /// The names of the tasks that it calls.
    pub calls: Vec<usize>,
    /// The inside of each `@(...)`.
    pub events: Vec<Range<usize>>,
    /// It has a `forever`, a `fork` or a `wait`, or an `@` other than that of `always @`.
    pub waits_for_events: bool,
    /// A `#` in it holds up its statements.
    pub has_delays: bool,
}

/// An assignment in a block, task or function.
#[derive(Debug)]
pub struct Assignment {
    pub target: Range<usize>,
    /// The `#1` of `q <= #1 d`, or an event control there. It is mostly empty.
    pub timing: Range<usize>,
    /// Up to the semicolon, or its like in the head of a `for`.
    pub value: Range<usize>,
    pub is_blocking: bool,
    /// How many loops it is in.
    pub loops: usize,
    /// What the `if`s and `case`s around it test.
    pub conditions: Vec<Range<usize>>,
}

impl Assignment {
    /// The paths that it writes: its target, or those in its braces.
    pub fn paths(&self, tokens: &Tokens) -> Vec<Range<usize>> {
        tokens.paths_in(self.target.clone())
    }

    /// With its semicolon.
    pub fn span(&self) -> Range<usize> {
        self.target.start..self.value.end + 1
    }
}

impl ModuleItem {
    /// Whether it is a whole branch of a generate construct, with no `begin`.
    pub fn stands_alone(&self) -> bool {
        self.scope == self.span
    }

    /// Whether time can pass between its statements.
    pub fn waits(&self) -> bool {
        self.waits_for_events || self.has_delays
    }

    /// The inside of the brackets of `always @(...)`.
    pub fn sensitivity(&self) -> Option<Range<usize>> {
        let first = self.events.first().filter(|it| it.start <= self.span.start + 3);
        first.filter(|_| self.kind == ItemKind::Always).cloned()
    }

    /// The name of a task or function.
    pub fn name<'a>(&self, tokens: &Tokens<'a>) -> Option<&'a str> {
        let mut header =
            tokens.outermost(self.span.clone()).filter(|_| self.kind == ItemKind::Task);
        Some(tokens.before(header.find(|&at| matches!(tokens.text(at), "(" | ";"))?, 1))
    }

    /// Whether `name` means something of its own in it.
    pub fn has_local(&self, tokens: &Tokens, name: &str) -> bool {
        self.kind != ItemKind::Simple
            && self.declarations.iter().any(|it| tokens.text(it.name) == name)
    }
}
