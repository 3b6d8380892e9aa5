//! A variable that is given `z`, as in `output reg sda` with `sda <= 1'bz`.
//!
//! Verilator 5.006 takes each assignment for a driver of its own, or refuses it. So the variable becomes a net, and
//! two others keep its level and which of its bits float.

use std::collections::BTreeMap;
use std::ops::Range;

use super::refusal::refuse;
use super::stand_in::{Variable, type_of};
use crate::Result;
use crate::backend::verilator::role::users_own;
use crate::hdl::verilog::{Assignment, Edits, Kind, Module, Tokens};

pub(super) fn split_variables(edits: &mut Edits, modules: &[Module]) -> Result<()> {
    let tokens = edits.tokens;
    for module in users_own(tokens, modules) {
        let floating = FloatingVariables::find(tokens, module);
        for variable in floating.by_id.values() {
            floating.split(edits, modules, variable)?;
        }
        for assignment in module.assignments().filter(|_| !floating.by_id.is_empty()) {
            floating.follow(edits, assignment)?;
        }
    }
    Ok(())
}

fn level(id: usize) -> String {
    format!("pinframe_level_{id}")
}

fn floats(id: usize) -> String {
    format!("pinframe_floats_{id}")
}

/// Those of one module.
struct FloatingVariables<'m, 'a> {
    tokens: &'m Tokens<'a>,
    module: &'m Module<'a>,
    by_id: BTreeMap<usize, Variable<'m, 'a>>,
}

impl<'m, 'a> FloatingVariables<'m, 'a> {
    fn find(tokens: &'m Tokens<'a>, module: &'m Module<'a>) -> Self {
        let mut found = Self { tokens, module, by_id: BTreeMap::new() };
        if !module.span.clone().any(|at| tokens.is_floating(at)) {
            return found;
        }
        let assigned = module
            .assignments()
            .flat_map(|it| it.paths(tokens).into_iter().map(|path| (path.start, it.value.clone())));
        let variables = module
            .all_declarations()
            .filter(|it| it.variable_type(tokens).is_some() && !it.is_net(tokens));
        let values: Vec<_> =
            assigned.chain(variables.filter_map(|it| Some((it.name, it.value()?)))).collect();
        // One may be copied to another.
        loop {
            let known = found.by_id.len();
            for (name, value) in &values {
                if found.floating_bits(value.clone()).is_none_or(|bits| {
                    bits.contains("pinframe") || value.clone().any(|at| tokens.is_floating(at))
                }) && let Some(variable) = Variable::at(tokens, module, *name)
                {
                    found.by_id.insert(variable.id, variable);
                }
            }
            if found.by_id.len() == known {
                return found;
            }
        }
    }

    fn id_at(&self, at: usize) -> Option<usize> {
        Variable::at(self.tokens, self.module, at)
            .map(|it| it.id)
            .filter(|id| self.by_id.contains_key(id))
    }

    fn split(&self, edits: &mut Edits, modules: &[Module], variable: &Variable) -> Result<()> {
        let (tokens, id) = (self.tokens, variable.id);
        let (name, level, floats) = (tokens.text(id), level(id), floats(id));
        // With no initial value it is `x`, which is no level that it could be said to drive.
        let starts = match variable.initial_value() {
            Some(value) => {
                let bits = self.floating_bits(value.clone()).ok_or_else(|| self.refusal(id))?;
                format!("{level} = {}, {floats} = {bits}", self.levels(value))
            }
            None => format!("{level}, {floats} = '1"),
        };
        let driver = if variable.declarations.iter().all(|it| it.range(tokens).is_empty()) {
            format!("assign {name} = {floats} ? 1'bz : {level};")
        } else {
            let i = format!("{floats}_bit");
            format!(
                "for (genvar {i} = $low({level}); {i} <= $high({level}); {i}++) \
                 assign {name} [{i}] = {floats}[{i}] ? 1'bz : {level}[{i}];"
            )
        };
        let kind = type_of(tokens, &variable.declarations);
        variable.hand_over(edits, modules, &format!("{kind} {starts}; {driver}"))?;
        for found in variable.declarations.iter().filter(|it| it.variable_type(tokens).is_some()) {
            let signed = found.find(tokens, &["signed"]).map_or("", |_| "signed");
            let direction = found.direction(tokens).unwrap_or_default();
            let prefix = format!("{direction} wire {signed} {}", found.range(tokens));
            edits.set_prefix(self.module, found, &prefix);
        }
        // Only the net can be compared with `z`.
        let is_compared = |at: usize| {
            tokens.joined(tokens.skip_path(at)..tokens.skip_path(at) + 3).trim_end().ends_with("==")
        };
        for at in variable.uses_in_blocks(tokens) {
            if !(is_compared(at) && tokens.text(tokens.skip_path(at) + 2) == "=") {
                edits.replace(at, &level);
            }
        }
        Ok(())
    }

    /// Has an assignment to some of these variables say which of their bits float, too.
    fn follow(&self, edits: &mut Edits, assignment: &Assignment) -> Result<()> {
        let (tokens, value) = (self.tokens, assignment.value.clone());
        let paths = assignment.paths(tokens);
        let mut statements = String::new();
        for (path, id) in paths.iter().filter_map(|path| Some((path, self.id_at(path.start)?))) {
            let bits =
                self.floating_bits(value.clone()).filter(|bits| paths.len() == 1 || bits == "1'b0");
            let bits = bits.ok_or_else(|| self.refusal(path.start))?;
            let operator = if assignment.is_blocking { "=" } else { "<=" };
            let timing = tokens.joined(assignment.timing.clone());
            if assignment.is_blocking && !timing.is_empty() {
                return Err(self.refusal(path.start));
            }
            let selects = self.levels(path.start + 1..path.end);
            statements += &format!("{} {selects} {operator} {timing} {bits}; ", floats(id));
        }
        if !statements.is_empty() {
            value
                .filter(|&at| tokens.is_floating(at))
                .for_each(|at| edits.replace(at, &self.levels(at..at + 1)));
            edits.wrap(assignment.span(), &format!("begin {statements}"), "end");
        }
        Ok(())
    }

    /// `expression` with a 0 for each `z`.
    fn levels(&self, expression: Range<usize>) -> String {
        let (tokens, mut text, mut copied) = (self.tokens, String::new(), expression.start);
        for at in expression.clone() {
            let zeros = || tokens.is_floating(at).then(|| tokens.text(at).replace(['z', 'Z'], "0"));
            if let Some(other) = self.id_at(at).map(level).or_else(zeros) {
                text += &format!("{} {other} ", tokens.joined(copied..at));
                copied = at + 1;
            }
        }
        text + &tokens.joined(copied..expression.end)
    }

    /// An expression with a 1 for each bit of `value` that floats. `None` if a `z` stands where that cannot be told.
    fn floating_bits(&self, value: Range<usize>) -> Option<String> {
        let (tokens, start) = (self.tokens, value.start);
        if !value.clone().any(|at| tokens.is_floating(at) || self.id_at(at).is_some()) {
            return Some("1'b0".to_owned());
        }
        if let Some(mark) = tokens.find(value.clone(), "?") {
            let colon = tokens.find_colon(mark + 1..value.end)?;
            let (one, other) =
                (self.floating_bits(mark + 1..colon)?, self.floating_bits(colon + 1..value.end)?);
            let is_plain = one == "1'b0" && other == one;
            return Some(if is_plain {
                one
            } else {
                format!("({} ? {one} : {other})", self.levels(start..mark))
            });
        }
        let (is_one_piece, inside) = (tokens.skip_path(start) == value.end, tokens.inside(start));
        match tokens.text(start) {
            "(" if is_one_piece => self.floating_bits(inside),
            "{" if is_one_piece => self.floating_bits_of_braces(inside),
            word if is_one_piece && tokens.is(start, Kind::Number) => z_digits(word),
            _ if is_one_piece && self.id_at(start).is_some() => Some(format!(
                "{} {}",
                floats(self.id_at(start)?),
                self.levels(start + 1..value.end)
            )),
            _ => (!value.clone().any(|at| tokens.is_floating(at))).then(|| "1'b0".to_owned()),
        }
    }

    fn floating_bits_of_braces(&self, inside: Range<usize>) -> Option<String> {
        let tokens = self.tokens;
        let parts = tokens.split_at_commas(inside.clone());
        if let ([_], Some(repeated)) = (&parts[..], tokens.find(inside.start + 1..inside.end, "{"))
        {
            let bits = self.floating_bits_of_braces(tokens.inside(repeated))?;
            return Some(format!("{{{}{bits}}}", tokens.joined(inside.start..repeated)));
        }
        let part = |part: Range<usize>| {
            Some(format!("($bits({}))'({})", self.levels(part.clone()), self.floating_bits(part)?))
        };
        Some(format!("{{{}}}", parts.into_iter().map(part).collect::<Option<Vec<_>>>()?.join(", ")))
    }

    fn refusal(&self, at: usize) -> crate::Error {
        let cure = "can be z, and Verilator cannot follow that through this assignment; write it as \
                    `assign pin = enable ? level : 1'bz`";
        refuse(&self.tokens.mention(at), cure)
    }
}

/// A number with a 1 for each `z` of `number`. A `z` at the front fills the bits that have no digit.
fn z_digits(number: &str) -> Option<String> {
    let number = number.to_ascii_lowercase().replace(['_', 's'], "");
    let (size, rest) = number.split_once('\'')?;
    let digits = rest.trim_start_matches(['b', 'o', 'd', 'h']);
    let bits_a_digit = match rest.chars().next()? {
        'b' => 1,
        'o' => 3,
        _ => 4,
    };
    let digits = rest.strip_prefix('h').unwrap_or(digits);
    let bits: String = digits
        .chars()
        .map(|digit| if digit == 'z' { "1" } else { "0" }.repeat(bits_a_digit))
        .collect();
    let fill = bits.chars().next()?;
    match size.parse::<u16>().map(usize::from) {
        Ok(size) if size > bits.len() => {
            Some(format!("{size}'b{}{bits}", fill.to_string().repeat(size - bits.len())))
        }
        Ok(size) => Some(format!("{size}'b{}", &bits[bits.len() - size..])),
        Err(_) => (!bits.contains('0')).then(|| "'1".to_owned()),
    }
}
