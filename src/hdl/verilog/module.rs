//! Modules, with their ports and the declarations in their own scope.

use std::ops::Range;

use super::{Declaration, Instance, Kind, Tokens};

/// A module. The numbers are indices of tokens.
pub struct Module<'a> {
    pub name: &'a str,
    /// From `module` to `endmodule`, both included.
    pub span: Range<usize>,
    /// The port list. In the old style, its entries have no prefix.
    pub ports: Vec<Declaration>,
    /// The declarations of the body that are in no block, function or task.
    pub declarations: Vec<Declaration>,
    /// The first token of each such declaration, and of the other items beside them.
    pub items: Vec<usize>,
    pub instances: Vec<Instance>,
}

impl<'a> Module<'a> {
    pub fn find_all(tokens: &Tokens<'a>) -> Vec<Self> {
        let is_start = |index: usize| matches!(tokens.text(index), "module" | "macromodule");
        let read = |start: usize| {
            let next = (start + 1..tokens.all().end)
                .find(|&index| is_start(index) || tokens.before(index, 1) == "endmodule");
            Self::read(tokens, start..next.unwrap_or(tokens.all().end))
        };
        tokens.all().filter(|&index| is_start(index)).filter_map(read).collect()
    }

    fn read(tokens: &Tokens<'a>, span: Range<usize>) -> Option<Self> {
        let name = span.start + 1 + usize::from(tokens.text(span.start + 1) == "automatic");
        if !tokens.is(name, Kind::Word) {
            return None;
        }
        let semicolon_from = |start: usize| {
            tokens.outermost(start..span.end).find(|&index| tokens.text(index) == ";")
        };
        let mut header_end = semicolon_from(name).unwrap_or(span.end);
        let mut header_start = name + 1;
        while tokens.text(header_start) == "import" && header_end < span.end {
            header_start = header_end + 1;
            header_end = semicolon_from(header_start).unwrap_or(span.end);
        }
        let port_list = tokens
            .outermost(header_start..header_end)
            .find(|&index| tokens.text(index) == "(" && tokens.before(index, 1) != "#");
        let ports = port_list.map(|open| Declaration::read_list(tokens, tokens.inside(open)));

        let body = header_end + 1..span.end;
        let items = items(tokens, body.clone());
        let declarations = items
            .iter()
            .filter(|&&start| Declaration::can_start_with(tokens.text(start)))
            .filter_map(|&start| Some(start..semicolon_from(start)?))
            .flat_map(|statement| Declaration::read_list(tokens, statement))
            .collect();
        Some(Self {
            name: tokens.text(name),
            ports: ports.unwrap_or_default(),
            declarations,
            items,
            instances: Instance::find_all(tokens, body),
            span,
        })
    }

    /// The declarations of the port list, then those of the body.
    pub fn all_declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.ports.iter().chain(&self.declarations)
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

    pub fn inputs(&self, tokens: &Tokens<'a>) -> Vec<&'a str> {
        let is_input = |found: &&Declaration| found.direction(tokens) == Some("input");
        self.all_declarations().filter(is_input).map(|found| tokens.text(found.name)).collect()
    }
}

/// Where the items of a module's body start.
fn items(tokens: &Tokens, body: Range<usize>) -> Vec<usize> {
    let (mut starts, mut depth, mut at_start) = (Vec::new(), 0_usize, true);
    let mut label_end = 0;
    for index in tokens.outermost(body) {
        if index < label_end {
            continue;
        }
        if at_start && depth == 0 {
            starts.push(index);
        }
        let word = tokens.text(index);
        let opens = match word {
            "begin" | "case" | "casex" | "casez" | "specify" => true,
            "fork" => !matches!(tokens.before(index, 1), "disable" | "wait"),
            // After a string it is a DPI import, which has no body.
            "function" | "task" => !tokens.before(index, 1).ends_with('"'),
            _ => false,
        };
        let closes = matches!(word, "end" | "endcase" | "endspecify" | "endfunction" | "endtask")
            || matches!(word, "join" | "join_any" | "join_none");
        depth = (depth + usize::from(opens)).saturating_sub(usize::from(closes));
        at_start = closes || matches!(word, ";" | "generate" | "endgenerate");
        if closes && tokens.text(index + 1) == ":" {
            label_end = index + 3;
        }
    }
    starts
}
