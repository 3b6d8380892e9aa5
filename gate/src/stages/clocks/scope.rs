//! The value of a Verilog constant expression, among the parameters of one instance.

use std::cmp::Ordering;

use super::count::{Count, Outcome, Rates, Stop};
use super::syntax::SyntaxNode;

#[derive(Clone)]
pub struct Constant {
    pub count: Count,
    /// Verilog works it out in 64 bits rather than 32.
    pub is_wide: bool,
    /// It was worked out from `CLK_HZ`.
    pub follows_clock: bool,
}

/// The constants of an instance, or the variables of a function call in it.
pub struct Scope<'a> {
    pub rates: &'a Rates,
    pub module: &'a SyntaxNode,
    pub values: Vec<(&'a str, Constant)>,
    /// The instances inside it, which a limit may look into.
    pub children: Vec<(&'a str, Scope<'a>)>,
    /// A limit is arithmetic on paper, which cannot overflow.
    pub in_limits: bool,
}

pub fn fault<T>(why: String) -> Outcome<T> {
    Err(Stop::Fault(why))
}

impl<'a> Scope<'a> {
    pub fn new(rates: &'a Rates, module: &'a SyntaxNode) -> Self {
        Self { rates, module, values: Vec::new(), children: Vec::new(), in_limits: false }
    }

    /// `name` may be a path, such as `timer.PERIOD`.
    pub fn get(&self, name: &str) -> Option<&Constant> {
        match name.split_once('.') {
            Some((first, rest)) => self.children.iter().find(|child| child.0 == first)?.1.get(rest),
            None => self.values.iter().rfind(|value| value.0 == name).map(|(_, value)| value),
        }
    }

    pub fn is_true(&self, node: &'a SyntaxNode) -> Outcome<bool> {
        Ok(self.sign(&self.evaluate(node, false)?.count)?.is_ne())
    }

    fn sign(&self, count: &Count) -> Outcome<Ordering> {
        self.rates.decide(count, |number| number.cmp(&0))
    }

    /// The value of `expression` as it is stored in `target`, which it must fit.
    pub fn assigned(&self, target: &'a SyntaxNode, value: Constant) -> Outcome<Constant> {
        let Some(bits) = self.declared_bits(target)? else { return Ok(value) };
        let (least, end) = match target.is_signed {
            true => (-1 << (bits - 1), 1 << (bits - 1)),
            false => (0, 1 << bits),
        };
        if !self.is_within(&value.count, least, end)? {
            return fault(format!("{} does not fit in its {bits} bits", target.name));
        }
        Ok(Constant { is_wide: bits > 32, ..value })
    }

    /// Evaluates `expression` in the width of `target`, and checks that it fits there.
    pub fn evaluate_for(
        &self,
        target: &'a SyntaxNode,
        expression: &'a SyntaxNode,
    ) -> Outcome<Constant> {
        let is_wide = self.declared_bits(target)?.is_some_and(|bits| bits > 32);
        self.assigned(target, self.evaluate(expression, is_wide)?)
    }

    fn declared_bits(&self, declaration: &'a SyntaxNode) -> Outcome<Option<i128>> {
        let range = declaration.children.last().filter(|child| child.is("RANGE"));
        range.map(|range| Ok(self.bits_of(range)?.1)).transpose()
    }

    /// The lowest bit of a range, and its width.
    pub fn bits_of(&self, range: &'a SyntaxNode) -> Outcome<(i128, i128)> {
        let number = |node: &'a SyntaxNode| match node.number {
            Some(number) => Ok(number),
            None => self.rates.value(&self.evaluate(node, false)?.count),
        };
        let (high, low) =
            (number(&range.children[0])?, number(&range.children[range.children.len() - 1])?);
        if low < 0 || high < low || high >= 64 {
            return fault(format!("the bits [{high}:{low}] are not within [63:0]"));
        }
        Ok((low, high - low + 1))
    }

    pub fn is_within(&self, count: &Count, least: i128, end: i128) -> Outcome<bool> {
        Ok(self.rates.decide(count, |number| (number >= least, number < end))? == (true, true))
    }

    /// `is_wide` says that the expression around this one has 64 bits.
    pub fn evaluate(&self, node: &'a SyntaxNode, is_wide: bool) -> Outcome<Constant> {
        match (node.kind.as_str(), &node.children[..]) {
            ("CONSTANT", _) if node.number.is_some() => Ok(Constant {
                count: Count::fixed(node.number.unwrap_or_default()),
                is_wide: node.bits > 32,
                follows_clock: false,
            }),
            ("IDENTIFIER", _) => self.read(node),
            ("FCALL", _) => self.call(node),
            ("TO_SIGNED" | "TO_UNSIGNED" | "POS", [inner]) => self.evaluate(inner, is_wide),
            ("NEG", [inner]) => {
                let value = self.evaluate(inner, is_wide)?;
                Ok(Constant { count: Count::fixed(0).plus(-1, &value.count)?, ..value })
            }
            ("TERNARY", [condition, if_true, if_false]) => {
                let (is_true, follows_clock) = self.condition(condition)?;
                let value = self.evaluate(if is_true { if_true } else { if_false }, is_wide)?;
                Ok(Constant { follows_clock: follows_clock || value.follows_clock, ..value })
            }
            (
                "LOGIC_NOT" | "LOGIC_AND" | "LOGIC_OR" | "LT" | "LE" | "GT" | "GE" | "EQ" | "NE",
                _,
            ) => {
                let (is_true, follows_clock) = self.condition(node)?;
                Ok(Constant { count: Count::fixed(is_true.into()), is_wide: false, follows_clock })
            }
            (operator, [left, right]) => self.arithmetic(operator, left, right, is_wide),
            (kind, _) => fault(format!("the gate cannot work out Yosys's AST_{kind}")),
        }
    }

    /// Whether it holds, and whether it follows the clock.
    fn condition(&self, node: &'a SyntaxNode) -> Outcome<(bool, bool)> {
        match (node.kind.as_str(), &node.children[..]) {
            ("LOGIC_NOT", [inner]) => {
                self.condition(inner).map(|(holds, follows)| (!holds, follows))
            }
            (operator @ ("LOGIC_AND" | "LOGIC_OR"), [left, right]) => {
                let (holds, follows) = self.condition(left)?;
                if holds == (operator == "LOGIC_OR") {
                    return Ok((holds, follows));
                }
                self.condition(right).map(|(holds, also)| (holds, follows || also))
            }
            (operator @ ("LT" | "LE" | "GT" | "GE" | "EQ" | "NE"), [left, right]) => {
                let (left, right) = (self.evaluate(left, false)?, self.evaluate(right, false)?);
                let difference = left.count.plus(-1, &right.count)?;
                let holds = match operator {
                    "LT" => self.rates.decide(&difference, |number| number < 0)?,
                    "LE" => self.rates.decide(&difference, |number| number <= 0)?,
                    "GT" => self.rates.decide(&difference, |number| number > 0)?,
                    "GE" => self.rates.decide(&difference, |number| number >= 0)?,
                    _ => self.sign(&difference)?.is_eq() == (operator == "EQ"),
                };
                Ok((holds, left.follows_clock || right.follows_clock))
            }
            _ => {
                let value = self.evaluate(node, false)?;
                Ok((self.sign(&value.count)?.is_ne(), value.follows_clock))
            }
        }
    }

    fn arithmetic(
        &self,
        operator: &str,
        left: &'a SyntaxNode,
        right: &'a SyntaxNode,
        is_wide: bool,
    ) -> Outcome<Constant> {
        let left = self.evaluate(left, is_wide)?;
        let right = self.evaluate(right, is_wide || left.is_wide)?;
        let (rates, a, b) = (self.rates, &left.count, &right.count);
        let power_of_two = || Ok(Count::fixed(1 << rates.value(b)?.clamp(0, 64)));
        let count = match operator {
            "ADD" => a.plus(1, b)?,
            "SUB" => a.plus(-1, b)?,
            "MUL" => rates.multiply(a, b)?,
            "DIV" => rates.divide(a, b)?,
            "MOD" => a.plus(-1, &rates.multiply(&rates.divide(a, b)?, b)?)?,
            "SHIFT_LEFT" => rates.multiply(a, &power_of_two()?)?,
            "SHIFT_RIGHT" if self.sign(a)?.is_ge() => rates.divide(a, &power_of_two()?)?,
            "BIT_OR" => Count::fixed(rates.value(a)? | rates.value(b)?),
            "BIT_AND" => Count::fixed(rates.value(a)? & rates.value(b)?),
            _ => return fault(format!("the gate cannot work out Yosys's AST_{operator}")),
        };
        let is_wide = is_wide || left.is_wide || right.is_wide;
        let (bits, least, end) = if is_wide { (64, 0, 1 << 64) } else { (32, -1 << 31, 1 << 31) };
        if !self.in_limits && !self.is_within(&count, least, end)? {
            return fault(format!("a step of its arithmetic overflows {bits} bits"));
        }
        Ok(Constant { count, is_wide, follows_clock: left.follows_clock || right.follows_clock })
    }

    fn read(&self, identifier: &'a SyntaxNode) -> Outcome<Constant> {
        let name = &identifier.name;
        let Some(value) = self.get(name) else {
            return fault(format!("{name} is not a constant that the gate can work out"));
        };
        let Some(range) = identifier.children.first() else { return Ok(value.clone()) };
        let (low, bits) = self.bits_of(range)?;
        let count = self.rates.divide(&value.count, &Count::fixed(1 << low))?;
        if self.sign(&value.count)?.is_lt() || !self.is_within(&count, 0, 1 << bits)? {
            return fault(format!("{name} does not fit in the {bits} bits that are taken of it"));
        }
        Ok(Constant { count, is_wide: bits > 32, ..*value })
    }

    fn call(&self, call: &'a SyntaxNode) -> Outcome<Constant> {
        let arguments = call.children.iter().map(|argument| self.evaluate(argument, false));
        let arguments = arguments.collect::<Outcome<Vec<_>>>()?;
        let follows_clock = arguments.iter().any(|argument| argument.follows_clock);
        let number = match (call.name.as_str(), &arguments[..]) {
            ("$clog2", [value]) => {
                let bits = |number: i128| 128 - (number.max(1) - 1).leading_zeros();
                self.rates.decide(&value.count, bits)?.into()
            }
            (name @ ("lasts" | "within"), [clocks, ns]) if self.in_limits => {
                let needed = self.rates.multiply(&ns.count, &self.rates.rate())?;
                let shortfall = needed.plus(-1_000_000_000, &clocks.count)?;
                let holds = |short| if name == "lasts" { short <= 0 } else { short >= 0 };
                self.rates.decide(&shortfall, holds)?.into()
            }
            _ => {
                let result = self.run_function(&call.name, arguments)?;
                return Ok(Constant {
                    follows_clock: follows_clock || result.follows_clock,
                    ..result
                });
            }
        };
        Ok(Constant { count: Count::fixed(number), is_wide: false, follows_clock })
    }

    fn run_function(&self, name: &str, arguments: Vec<Constant>) -> Outcome<Constant> {
        let Some(function) = self.module.children_of_kind("FUNCTION").find(|f| f.name == name)
        else {
            return fault(format!("there is no function {name}"));
        };
        let mut inside = Self { values: self.values.clone(), ..Self::new(self.rates, self.module) };
        for (input, value) in function.children.iter().filter(|child| child.is_input).zip(arguments)
        {
            inside.values.push((&input.name, self.assigned(input, value)?));
        }
        inside.run(function, function)?;
        inside.get(name).cloned().map_or_else(|| fault(format!("{name} has no result")), Ok)
    }

    fn run(&mut self, statement: &'a SyntaxNode, function: &'a SyntaxNode) -> Outcome<()> {
        match (statement.kind.as_str(), &statement.children[..]) {
            ("WIRE", _) => {}
            ("FUNCTION" | "BLOCK", statements) => {
                statements.iter().try_for_each(|inner| self.run(inner, function))?;
            }
            ("ASSIGN_EQ", [target, expression]) if target.children.is_empty() => {
                let declared =
                    function.children_of_kind("WIRE").find(|wire| wire.name == target.name);
                let value = self.evaluate_for(declared.unwrap_or(target), expression)?;
                self.values.push((&target.name, value));
            }
            ("FOR", [start, condition, step, body]) => {
                self.run(start, function)?;
                while self.is_true(condition)? {
                    self.run(body, function)?;
                    self.run(step, function)?;
                }
            }
            (kind, _) => return fault(format!("the gate cannot run Yosys's AST_{kind}")),
        }
        Ok(())
    }
}
