//! Instances of modules.

use std::ops::Range;

use super::pieces::Kind;
use super::tokens::Tokens;

/// What may stand right before a statement or an item of a module.
#[rustfmt::skip]
const BEFORE_A_STATEMENT: [&str; 12] = [
    ";", ")", ":", "begin", "end", "else", "generate", "endgenerate", "endcase", "endfunction", "endtask", "endspecify",
];

/// `module #(parameters) name (connections)`. The numbers are indices of tokens.
///
/// One with no name looks just like the call of a task, and may be one.
#[derive(Clone, Debug)]
pub struct Instance {
    pub module: usize,
    pub parameters: Range<usize>,
    pub name: Option<usize>,
    /// The bracket that opens the connections.
    pub open: usize,
}

impl Instance {
    pub fn find_all(tokens: &Tokens, range: Range<usize>) -> Vec<Self> {
        let (mut instances, mut after_parameters) = (Vec::new(), usize::MAX);
        for index in range {
            if tokens.text(index) == "#" {
                // In `adder #(8) sum (...)`, the bracket before `sum` ends no condition.
                after_parameters = tokens.skip(index + 1);
            } else if index != after_parameters
                && tokens.is_name(index)
                && starts_statement(tokens, index)
            {
                instances.extend(Self::read_statement(tokens, index).unwrap_or_default());
            }
        }
        instances
    }

    /// One statement can hold several instances of its module.
    fn read_statement(tokens: &Tokens, module: usize) -> Option<Vec<Self>> {
        let (mut at, mut parameters) = (module + 1, 0..0);
        if tokens.text(at) == "#" {
            parameters = tokens.inside(at + 1);
            at = tokens.skip(at + 1);
        }
        let mut instances = Vec::new();
        loop {
            let name = tokens.is_name(at).then_some(at);
            at += usize::from(name.is_some());
            while name.is_some() && tokens.text(at) == "[" {
                at = tokens.skip(at);
            }
            if tokens.text(at) != "(" {
                return None;
            }
            instances.push(Self { module, parameters: parameters.clone(), name, open: at });
            at = tokens.skip(at);
            match tokens.text(at) {
                "," => at += 1,
                ";" => return Some(instances),
                _ => return None,
            }
        }
    }

    /// Each of `.port(net)`, `.port`, `.*` or a bare expression.
    pub fn connections(&self, tokens: &Tokens) -> Vec<Range<usize>> {
        tokens.split_at_commas(tokens.inside(self.open))
    }

    /// The `*` of its `.*`.
    pub fn wildcard(&self, tokens: &Tokens) -> Option<usize> {
        let mut starts = self.connections(tokens).into_iter().map(|part| part.start + 1);
        starts.find(|&at| tokens.text(at) == "*" && tokens.before(at, 1) == ".")
    }

    /// The names of the ports and parameters that it sets by name.
    pub fn names_used<'a>(&self, tokens: &Tokens<'a>) -> Vec<&'a str> {
        let parts = [self.connections(tokens), tokens.split_at_commas(self.parameters.clone())];
        let named = parts.into_iter().flatten().filter(|part| tokens.text(part.start) == ".");
        named.map(|part| tokens.text(part.start + 1)).collect()
    }
}

fn starts_statement(tokens: &Tokens, index: usize) -> bool {
    let is_label = |at: usize| {
        tokens.before(at, 1) == ":" && matches!(tokens.before(at, 2), "begin" | "end" | "fork")
    };
    let Some(previous) = index.checked_sub(1) else { return true };
    let follows_statement = BEFORE_A_STATEMENT.contains(&tokens.text(previous));
    let follows_directive = tokens.is(previous, Kind::Directive)
        || tokens.before(index, 2) == "`include"
        || tokens.before(index, 3) == "`define";
    (follows_statement && !is_label(index)) || is_label(previous) || follows_directive
}
