//! Just enough reading of Verilog to find its modules, their delays and their instances.

use std::ops::Range;

use crate::hdl::verilog::Tokens;

/// A word, number, string or operator, with its place in the text.
#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) text: &'a str,
    start: usize,
}

/// A module, interface or program.
pub(crate) struct Module<'a> {
    pub(crate) name: &'a str,
    tokens: Vec<Token<'a>>,
}

/// A `#` delay.
pub(crate) struct Delay {
    /// Its bytes in the text, from the `#` on.
    pub(crate) span: Range<usize>,
    /// It is one expression, not such as `#(1, 2)` or `#(1:2:3)`.
    pub(crate) is_single: bool,
}

/// What can come just before a statement.
const BEFORE_STATEMENT: &[&str] = &[
    ";",
    ")",
    ":",
    "*",
    "begin",
    "end",
    "always",
    "initial",
    "forever",
    "else",
    "do",
    "fork",
    "join",
    "join_any",
    "join_none",
    "endcase",
    "default",
];
/// What else a `#` can follow and be a delay. After any other word, it starts a list of parameters.
const BEFORE_DELAY: &[&str] = &[
    "=", "]", "assign", "wire", "tri", "and", "nand", "or", "nor", "xor", "xnor", "not", "buf",
    "bufif0", "bufif1", "notif0", "notif1",
];

/// The modules in `text`. Macros are not expanded.
pub(crate) fn modules(text: &str) -> Vec<Module<'_>> {
    let tokens = tokens(text);
    let is_end = |token: &Token| matches!(token.text, "endmodule" | "endinterface" | "endprogram");
    let mut modules = Vec::new();
    for part in tokens.split(is_end) {
        let is_start = |token: &Token| {
            matches!(token.text, "module" | "macromodule" | "interface" | "program")
        };
        let Some(start) = part.iter().position(is_start) else { continue };
        let mut words = part[start + 1..].iter().map(|token| token.text);
        if let Some(name) = words.find(|word| !matches!(*word, "automatic" | "static")) {
            modules.push(Module { name, tokens: part[start..].to_vec() });
        }
    }
    modules
}

impl<'a> Module<'a> {
    /// The text of token `index`, or nothing if there is none.
    fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    /// The index of the bracket that closes the one at `open`.
    fn closing(&self, open: usize) -> usize {
        let mut depth = 0;
        for index in open..self.tokens.len() {
            match self.word(index) {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth <= 1 => return index,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
        }
        self.tokens.len() - 1
    }

    fn can_start_statement(&self, index: usize) -> bool {
        let back = |count: usize| self.word(index.wrapping_sub(count));
        let follows_label = back(2) == ":" && matches!(back(3), "begin" | "end" | "fork" | "join");
        let follows_bare_delay_or_event = matches!(back(2), "#" | "@");
        BEFORE_STATEMENT.contains(&back(1)) || follows_label || follows_bare_delay_or_event
    }

    pub(crate) fn delays(&self) -> Vec<Delay> {
        let is_delay = |&index: &usize| {
            self.word(index) == "#"
                && (self.can_start_statement(index)
                    || BEFORE_DELAY.contains(&self.word(index.wrapping_sub(1))))
        };
        (0..self.tokens.len() - 1).filter(is_delay).map(|hash| self.delay_at(hash)).collect()
    }

    fn delay_at(&self, hash: usize) -> Delay {
        let mut last = hash + 1;
        let mut is_single = self.word(last) != "1step";
        if self.word(last) == "(" {
            let (mut index, mut open_conditions) = (last + 1, 0);
            last = self.closing(last);
            while index < last {
                match self.word(index) {
                    "(" | "[" | "{" => index = self.closing(index),
                    "?" => open_conditions += 1,
                    ":" if open_conditions > 0 => open_conditions -= 1,
                    ":" | "," => is_single = false,
                    _ => {}
                }
                index += 1;
            }
        } else {
            while matches!(self.word(last + 1), "::" | ".") && last + 2 < self.tokens.len() {
                last += 2;
            }
        }
        let last = self.tokens[last];
        Delay { span: self.tokens[hash].start..last.start + last.text.len(), is_single }
    }

    /// Whether it makes a clock or waits for things, as a testbench or the model of a PLL does. Synthesisable
    /// code does neither, though it may have delays.
    pub(crate) fn keeps_time(&self) -> bool {
        let mut in_property = false;
        for (index, token) in self.tokens.iter().enumerate() {
            match token.text {
                "property" | "sequence" => in_property = self.word(index + 1) != "(",
                "endproperty" | "endsequence" => in_property = false,
                "forever" | "wait" | "fork" => return true,
                "always" if self.word(index + 1) != "@" && !self.delays().is_empty() => {
                    return true;
                }
                "@" if !in_property
                    && self.word(index - 1) != "always"
                    && self.can_start_statement(index) =>
                {
                    return true;
                }
                _ => {}
            }
        }
        false
    }

    pub(crate) fn calls_finish(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token.text, "$finish" | "$stop" | "$exit"))
    }

    /// The module, among `modules`, of its instance `name`.
    pub(crate) fn instance<'m>(
        &self,
        name: &str,
        modules: &'m [Module<'a>],
    ) -> Option<&'m Module<'a>> {
        (2..self.tokens.len()).find_map(|index| {
            let has_parameters = self.word(index + 1) == "#";
            let name_at = if has_parameters { self.closing(index + 2) + 1 } else { index + 1 };
            if self.word(name_at) != name {
                return None;
            }
            modules.iter().find(|module| module.name == self.word(index))
        })
    }

    /// Whether the bus `name` is declared with its lowest index on the left, as `[0:7]` or `[1:N]`.
    pub(crate) fn counts_upwards(&self, name: &str) -> bool {
        let declares = |word: &str| {
            ["input", "output", "inout", "wire", "reg", "logic", "bit", "tri", "tri0", "tri1"]
                .contains(&word)
        };
        let is_range_of_declaration = |&open: &usize| {
            let before = self.word(open - 1);
            self.word(open) == "[" && (declares(before) || before == "signed")
        };
        (1..self.tokens.len()).filter(is_range_of_declaration).any(|open| {
            let close = self.closing(open);
            let Ok(left) = self.word(open + 1).parse::<u32>() else { return false };
            let right = self.word(open + 3).parse::<u32>().ok().filter(|_| close == open + 4);
            let is_upwards = self.word(open + 2) == ":" && right.map_or(left <= 1, |r| left < r);
            let mut names = (close + 1..self.tokens.len())
                .take_while(|&index| !declares(self.word(index)) && self.word(index) != ";");
            is_upwards
                && names.any(|index| {
                    self.word(index) == name && (index == close + 1 || self.word(index - 1) == ",")
                })
        })
    }
}

fn tokens(text: &str) -> Vec<Token<'_>> {
    let tokens = Tokens::new(text);
    tokens.all().map(|at| Token { text: tokens.text(at), start: tokens.bytes(at).start }).collect()
}
