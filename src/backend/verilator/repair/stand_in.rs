//! Moves what blocks do with a variable to another one, from which the first then takes its value.

use std::ops::Range;

use super::refusal::refuse;
use crate::Result;
use crate::hdl::verilog::{Declaration, Edits, ItemKind, Module, Tokens};

/// A variable that is no array. The numbers are indices of tokens.
pub(super) struct Variable<'m, 'a> {
    pub(super) module: &'m Module<'a>,
    pub(super) declarations: Vec<&'m Declaration>,
    /// Its name in its first declaration, which tells it from its namesakes.
    pub(super) id: usize,
}

impl<'m, 'a> Variable<'m, 'a> {
    /// The one that the name at `at` means.
    pub(super) fn at(tokens: &Tokens, module: &'m Module<'a>, at: usize) -> Option<Self> {
        let declarations = module.declared(tokens.text(at), at);
        let is_local =
            module.item_at(at).is_some_and(|item| item.has_local(tokens, tokens.text(at)));
        let id = declarations.first()?.name;
        let is_plain = tokens.is_plain_name(at) && !is_local && !module.is_array(tokens, at);
        // A port with no direction is an interface.
        let is_interface = |it: &&Declaration| {
            it.name < module.body.start
                && !it.prefix.is_empty()
                && it.direction(tokens).is_none()
                && tokens.is_name(it.prefix.start)
                && it.variable_type(tokens).is_none()
        };
        let is_one = is_plain && !declarations.iter().any(is_interface);
        is_one.then_some(Self { module, declarations, id })
    }

    pub(super) fn initial_value(&self) -> Option<Range<usize>> {
        self.declarations.iter().find_map(|found| found.value())
    }

    /// Where blocks and tasks name it, other than to wait for it.
    pub(super) fn uses_in_blocks(&self, tokens: &Tokens) -> Vec<usize> {
        let items = self.module.items.iter().filter(|item| item.kind != ItemKind::Simple);
        let uses = items.flat_map(|item| {
            let named = item.span.clone().filter(|&at| tokens.text(at) == tokens.text(self.id));
            named.filter(|at| !item.events.iter().any(|event| event.contains(at)))
        });
        uses.filter(|&at| Self::at(tokens, self.module, at).is_some_and(|it| it.id == self.id))
            .collect()
    }

    /// Takes its initial value away, and puts the `items` after its declaration.
    pub(super) fn hand_over(
        &self,
        edits: &mut Edits,
        modules: &[Module],
        items: &str,
    ) -> Result<()> {
        let tokens = edits.tokens;
        let instances = || {
            modules.iter().flat_map(|it| &it.instances).filter_map(|it| Some((it.name?, it.module)))
        };
        let leads_here = |at: usize| {
            let mut modules =
                instances().filter(|&(name, _)| tokens.text(name) == tokens.text(at)).peekable();
            // Or else it is the name of a block.
            modules.peek().is_none()
                && self.module.body.contains(&at)
                && self.module.declared(tokens.text(at), at).is_empty()
                || modules.any(|(_, module)| tokens.text(module) == self.module.name)
        };
        let is_by_path = |path: &Range<usize>| {
            let last = tokens.last_name(path.clone());
            tokens.text(last) == tokens.text(self.id)
                && (path.start..last).any(|at| tokens.is_name(at) && leads_here(at))
        };
        let assignments = modules.iter().flat_map(Module::assignments);
        if let Some(path) = assignments.flat_map(|it| it.paths(tokens)).find(is_by_path) {
            let cure = "is assigned through a path, which Verilator cannot do for a variable that gets z, or both = \
                        and <=; assign it in its own module";
            return Err(refuse(&tokens.mention(tokens.last_name(path)), cure));
        }
        if let Some(value) = self.initial_value() {
            edits.remove(value.start - 1..value.end);
        }
        match self.declarations.last().and_then(|last| self.module.item_at(last.name)) {
            Some(item) => edits.add_items(item, items),
            None => edits.insert_after(self.module.body.start - 1, items),
        }
        Ok(())
    }
}

/// The type of a variable that holds what these declare, such as `reg signed [7:0]`.
pub(super) fn type_of(tokens: &Tokens, declarations: &[&Declaration]) -> String {
    let prefix = || declarations.iter().flat_map(|found| tokens.outermost(found.prefix.clone()));
    let signed = prefix()
        .map(|at| tokens.text(at))
        .find(|word| word.ends_with("signed"))
        .unwrap_or_default();
    if prefix().any(|at| tokens.text(at) == "{") {
        // A second `enum {...}` would declare its names again.
        return format!("reg [$bits({} ) - 1:0]", tokens.text(declarations[0].name));
    }
    let own_type = prefix()
        .find(|&at| tokens.is_name(at) && !matches!(tokens.text(at), "var" | "static" | "uwire"));
    let keyword =
        match (declarations.iter().find_map(|found| found.variable_type(tokens)), own_type) {
            (Some(keyword), _) => keyword.to_owned(),
            (None, Some(at)) => {
                tokens.joined(at..at + if tokens.text(at + 1) == "::" { 3 } else { 1 })
            }
            (None, None) => "reg".to_owned(),
        };
    let range =
        declarations.iter().map(|found| found.range(tokens)).find(|range| !range.is_empty());
    format!("{keyword} {signed} {}", range.unwrap_or_default())
}
