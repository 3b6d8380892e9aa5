//! Modules, with their ports, their items and what those declare.

use std::collections::HashMap;
use std::ops::Range;

use super::declaration::Declaration;
use super::delay::Delay;
use super::instance::Instance;
use super::item::{Assignment, ItemKind, ModuleItem};
use super::pieces::Kind;
use super::tokens::Tokens;
use super::walk;

/// A module, interface or program. The numbers are indices of tokens.
pub struct Module<'a> {
    pub name: &'a str,
    /// From `module` to `endmodule`, both included.
    pub span: Range<usize>,
    /// What lies between the header's semicolon and `endmodule`.
    pub body: Range<usize>,
    pub parameters: Vec<Declaration>,
    /// The port list. In the old style, its entries have no prefix.
    pub ports: Vec<Declaration>,
    /// The signals of the body that are in no block, function or task.
    pub declarations: Vec<Declaration>,
    pub items: Vec<ModuleItem>,
    pub instances: Vec<Instance>,
    /// The ports, the signals and those of generate blocks, each with its scope.
    by_name: HashMap<&'a str, Vec<(Range<usize>, Declaration)>>,
}

impl<'a> Module<'a> {
    pub fn find_all(tokens: &Tokens<'a>) -> Vec<Self> {
        let is_module = |index: usize| matches!(tokens.text(index), "module" | "macromodule");
        let (mut modules, mut start) = (Vec::new(), 0);
        while start < tokens.all().end {
            let end_word = match tokens.text(start) {
                _ if is_module(start) => "endmodule",
                "interface"
                    if tokens.before(start, 1) != "virtual"
                        && tokens.text(start + 1) != "class" =>
                {
                    "endinterface"
                }
                "program" => "endprogram",
                _ => {
                    start += 1;
                    continue;
                }
            };
            let mut rest = start + 1..tokens.all().end;
            let end = rest.find(|&at| is_module(at) || tokens.before(at, 1) == end_word);
            let end = end.unwrap_or(tokens.all().end);
            modules.extend(Self::read(tokens, start..end));
            start = end;
        }
        modules
    }

    fn read(tokens: &Tokens<'a>, span: Range<usize>) -> Option<Self> {
        let has_lifetime = matches!(tokens.text(span.start + 1), "automatic" | "static");
        let name = span.start + 1 + usize::from(has_lifetime);
        if !tokens.is(name, Kind::Word) {
            return None;
        }
        let mut header = name + 1..tokens.find(name..span.end, ";")?;
        while tokens.text(header.start) == "import" {
            header = header.end + 1..tokens.find(header.end + 1..span.end, ";")?;
        }
        let (mut parameters, mut ports) = (Vec::new(), Vec::new());
        for open in tokens.outermost(header.clone()).filter(|&at| tokens.text(at) == "(") {
            let list = if tokens.before(open, 1) == "#" { &mut parameters } else { &mut ports };
            *list = Declaration::read_list(tokens, tokens.inside(open));
        }

        let body = header.end + 1..(span.end - 1).max(header.end + 1);
        let mut items = walk::items(tokens, body.clone());
        let (mut declarations, mut by_name) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        let mut add = |scope: &Range<usize>, found: &Declaration| {
            by_name
                .entry(tokens.text(found.name))
                .or_default()
                .push((scope.clone(), found.clone()));
        };
        ports.iter().for_each(|port| add(&span, port));
        for item in &mut items {
            let is_outermost = item.scope.start == body.start && item.scope.end >= body.end;
            if is_outermost {
                item.scope = span.clone();
            }
            if item.kind == ItemKind::Simple {
                item.declarations.iter().for_each(|found| add(&item.scope, found));
                declarations.extend(item.declarations.iter().filter(|_| is_outermost).cloned());
            }
            if tokens.text(item.span.start) == "parameter" {
                parameters
                    .extend(Declaration::read_list(tokens, item.span.start..item.span.end - 1));
            }
        }
        let (name, instances) = (tokens.text(name), Instance::find_all(tokens, body.clone()));
        Some(Self { name, span, body, parameters, ports, declarations, items, instances, by_name })
    }

    /// `top` and the modules below it.
    pub fn used_by<'m>(top: &str, tokens: &Tokens, modules: &'m [Self]) -> Vec<&'m Self> {
        let mut unused: HashMap<_, _> = modules.iter().rev().map(|it| (it.name, it)).collect();
        let mut used = Vec::from_iter(unused.remove(top));
        let mut next = 0;
        while let Some(&module) = used.get(next) {
            used.extend(
                module.instances.iter().filter_map(|it| unused.remove(tokens.text(it.module))),
            );
            next += 1;
        }
        used
    }

    /// As it is written.
    pub fn text(&self, tokens: &Tokens<'a>) -> &'a str {
        &tokens.source[tokens.bytes(self.span.start).start..tokens.bytes(self.span.end - 1).end]
    }

    /// The declarations of the port list, then those of the body.
    pub fn all_declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.ports.iter().chain(&self.declarations)
    }

    /// The declarations of the signal that `name` means at the token `at`. A port may have several.
    pub fn declared(&self, name: &str, at: usize) -> Vec<&Declaration> {
        let visible = || {
            self.by_name.get(name).into_iter().flatten().filter(|(scope, _)| scope.contains(&at))
        };
        let innermost = visible().map(|(scope, _)| scope.start).max();
        visible()
            .filter(|(scope, _)| Some(scope.start) == innermost)
            .map(|(_, found)| found)
            .collect()
    }

    /// Whether the name at `at` means a memory, or another signal with an unpacked range.
    pub fn is_array(&self, tokens: &Tokens, at: usize) -> bool {
        self.declared(tokens.text(at), at).iter().any(|it| it.is_array(tokens))
    }

    /// Those in all its blocks, tasks and functions.
    pub fn assignments(&self) -> impl Iterator<Item = &Assignment> {
        self.items.iter().flat_map(|item| &item.assignments)
    }

    /// The direction of the port `name`.
    pub fn direction(&self, tokens: &Tokens<'a>, name: &str) -> Option<&'a str> {
        self.declared(name, self.span.start).iter().find_map(|found| found.direction(tokens))
    }

    pub fn inputs(&self, tokens: &Tokens<'a>) -> Vec<&'a str> {
        let is_input = |found: &&Declaration| found.direction(tokens) == Some("input");
        self.all_declarations().filter(is_input).map(|found| tokens.text(found.name)).collect()
    }

    /// Whether the bus `name` is declared with its lowest index on the left.
    pub fn counts_upwards(&self, tokens: &Tokens, name: &str) -> bool {
        let spellings = [name.to_owned(), format!("\\{name}")];
        let mut declarations =
            spellings.iter().flat_map(|name| self.declared(name, self.span.start));
        declarations.any(|found| found.counts_upwards(tokens))
    }

    /// The item that holds the token `at`.
    pub fn item_at(&self, at: usize) -> Option<&ModuleItem> {
        let found = self.items.get(self.items.partition_point(|item| item.span.end <= at));
        found.filter(|item| item.span.contains(&at))
    }

    /// Whether `expression` names no signal, and so is known once the parameters are.
    pub fn is_constant(&self, tokens: &Tokens, expression: Range<usize>) -> bool {
        !expression.into_iter().any(|at| {
            let (name, is_local) =
                (tokens.text(at), |it: &ModuleItem| it.has_local(tokens, tokens.text(at)));
            matches!(name, "." | "$time" | "$random" | "$urandom")
                || !self.declared(name, at).is_empty()
                || tokens.is_name(at) && self.item_at(at).is_some_and(is_local)
        })
    }

    /// The text of `target`, with another in place of each index that depends on a signal: the `i` of `[i]` or of
    /// `[i +: 8]`.
    pub fn with_indices(
        &self,
        tokens: &Tokens,
        target: Range<usize>,
        mut other: impl FnMut(Range<usize>) -> String,
    ) -> String {
        let paths = tokens.paths_in(target.clone()).into_iter();
        let selects =
            paths.flat_map(|path| tokens.outermost(path)).filter(|&at| tokens.text(at) == "[");
        let index = |inside: Range<usize>| match tokens.find_colon(inside.clone()) {
            Some(colon) => {
                matches!(tokens.before(colon, 1), "+" | "-").then(|| inside.start..colon - 1)
            }
            None => Some(inside),
        };
        let (mut text, mut copied) = (String::new(), target.start);
        for index in selects.filter_map(|open| index(tokens.inside(open))) {
            if !self.is_constant(tokens, index.clone()) {
                text += &tokens.joined(copied..index.start);
                copied = index.end;
                text += &other(index);
            }
        }
        text + &tokens.joined(copied..target.end)
    }

    /// Whether `item` is a task that nothing here calls.
    pub fn is_for_others(&self, tokens: &Tokens, item: &ModuleItem) -> bool {
        let mut calls = self.items.iter().flat_map(|caller| &caller.calls);
        tokens.text(item.span.start) == "task"
            && !calls.any(|&call| Some(tokens.text(call)) == item.name(tokens))
    }

    /// `item`, and the tasks and functions of this module that it calls, at any depth.
    pub fn with_tasks<'m>(&'m self, tokens: &Tokens, item: &'m ModuleItem) -> Vec<&'m ModuleItem> {
        let (mut found, mut next) = (vec![item], 0);
        while let Some(&caller) = found.get(next) {
            for &call in caller.calls.iter().filter(|&&call| tokens.is_plain_name(call)) {
                let is_new =
                    |task: &&ModuleItem| !found.iter().any(|known| known.span == task.span);
                let task = self.items.iter().find(|it| it.name(tokens) == Some(tokens.text(call)));
                found.extend(task.filter(is_new));
            }
            next += 1;
        }
        found
    }

    /// The expression that an `instance` of this module connects to `port`, by name or by position.
    pub fn connection(
        &self,
        tokens: &Tokens,
        instance: &Instance,
        port: &str,
    ) -> Option<Range<usize>> {
        let connections = instance.connections(tokens);
        if !connections.iter().any(|part| tokens.text(part.start) == ".") {
            let position = self.ports.iter().position(|it| tokens.text(it.name) == port)?;
            return connections.get(position).cloned();
        }
        let named = connections.iter().find(|part| tokens.text(part.start + 1) == port)?;
        Some(if named.len() > 2 {
            tokens.inside(named.start + 2)
        } else {
            named.start + 1..named.end
        })
    }

    /// Whether it has outputs, and nothing but declarations.
    pub fn is_empty(&self, tokens: &Tokens<'a>) -> bool {
        let only_declares = |item: &ModuleItem| {
            matches!(tokens.text(item.span.start), "parameter" | "localparam")
                || item.kind == ItemKind::Simple && !item.declarations.is_empty()
        };
        self.all_declarations().any(|it| it.direction(tokens) == Some("output"))
            && self
                .all_declarations()
                .all(|it| it.equals.is_none() || it.direction(tokens) == Some("input"))
            && self.items.iter().all(only_declares)
    }

    pub fn has_delays(&self, tokens: &Tokens) -> bool {
        !Delay::find_all(tokens, self.body.clone()).is_empty()
    }

    /// Whether it makes a clock or waits for things, as a testbench or the model of a PLL does. Synthesisable
    /// code does neither, though it may have delays.
    pub fn is_behavioural(&self, tokens: &Tokens) -> bool {
        let runs_freely = |item: &ModuleItem| {
            tokens.text(item.span.start) == "always" && tokens.text(item.span.start + 1) != "@"
        };
        self.items.iter().any(|item| item.waits_for_events)
            || self.items.iter().any(runs_freely) && self.has_delays(tokens)
    }

    pub fn calls_finish(&self, tokens: &Tokens) -> bool {
        self.span.clone().any(|at| tokens.is_finish(at))
    }
}
