//! Elaborates the constants of a design, instance by instance, and checks each against its limits.

use std::collections::{BTreeMap, BTreeSet};

use super::count::{Count, Outcome, Rates, Stop};
use super::scope::{Constant, Scope, fault};
use super::syntax::SyntaxNode;
use super::{CountLimit, LIMITS};

const CLOCK: &str = "CLK_HZ";

/// A module with what is asked of it.
pub struct LimitedModule<'a> {
    syntax: &'a SyntaxNode,
    limits: Vec<CountLimit<'a>>,
    /// Each use of one of its parameters by its logic.
    uses: Vec<&'a SyntaxNode>,
    /// The names that its limits speak of.
    limited: BTreeSet<&'a str>,
    /// The constants of which the logic takes only the low bits, on purpose.
    wraps: &'a [String],
}

pub struct RtlModules<'a>(pub BTreeMap<&'a str, LimitedModule<'a>>);

impl<'a> LimitedModule<'a> {
    pub fn new(syntax: &'a SyntaxNode, limits: Vec<CountLimit<'a>>, wraps: &'a [String]) -> Self {
        let is_parameter =
            |name| syntax.children.iter().any(|p| p.is_parameter() && &p.name == name);
        let mut uses = syntax.read_by_logic();
        uses.retain(|identifier| is_parameter(&identifier.name));
        let mentioned = limits.iter().flat_map(|limit| limit.expression.identifiers());
        let limited =
            mentioned.map(|name| name.name.as_str()).filter(|&name| name != CLOCK).collect();
        Self { syntax, limits, uses, limited, wraps }
    }

    fn check_limits(&self, scope: &mut Scope<'a>) -> Outcome<()> {
        scope.in_limits = true;
        for CountLimit { name, text, expression } in &self.limits {
            if !scope.is_true(expression).map_err(inside(name))? {
                let names = expression.identifiers().into_iter().map(|node| node.name.as_str());
                let values = BTreeSet::from_iter(names).into_iter().filter_map(|name| {
                    Some(format!("\n  {name} = {}", scope.get(name)?.count.as_fixed()?))
                });
                return fault(format!("it breaks {name}: {text}{}", String::from_iter(values)));
            }
        }
        Ok(())
    }

    /// What follows the clock and reaches the logic must have a limit, and must keep all its bits.
    fn check_uses(&self, scope: &Scope<'a>) -> Outcome<()> {
        for SyntaxNode { name, children, .. } in &self.uses {
            let Some(value) = scope.get(name).filter(|value| value.follows_clock) else { continue };
            self.check_is_limited(name)?;
            let Some(range) = children.first().filter(|_| !self.wraps.contains(name)) else {
                continue;
            };
            let (low, bits) = scope.bits_of(range).map_err(inside(name))?;
            if low != 0 || !scope.is_within(&value.count, -1 << (bits - 1), 1 << bits)? {
                return fault(format!(
                    "{name} does not fit in the {bits} bits that its logic takes"
                ));
            }
        }
        Ok(())
    }

    fn check_is_limited(&self, name: &str) -> Outcome<()> {
        if self.limited.contains(name) {
            return Ok(());
        }
        fault(format!(
            "its logic depends on the clock through {name}, which has no limit. Work out each count \
             in a localparam, and say in {LIMITS} what it must be"
        ))
    }
}

impl<'a> RtlModules<'a> {
    /// The constants of an instance of `name` that is given these parameters.
    pub fn elaborate(
        &self,
        rates: &'a Rates,
        name: &str,
        given: &[(&str, Constant)],
    ) -> Outcome<Scope<'a>> {
        let Some(module) = self.0.get(name) else { return fault(format!("there is no {name}")) };
        let mut scope = Scope::new(rates, module.syntax);
        for declaration in module.syntax.children.iter().filter(|child| child.is_parameter()) {
            declare(&mut scope, declaration, given)?;
        }
        if let Some(clock) = scope.get(CLOCK) {
            let error = rates.decide(&clock.count.plus(-1, &rates.rate())?, |hz| hz.cmp(&0))?;
            if error.is_ne() {
                let believed = rates.value(&clock.count)?;
                return fault(format!("{name} is told that {CLOCK} is {believed}"));
            }
        }
        self.add_instances(module, &mut scope, module.syntax)?;
        module.check_uses(&scope)?;
        module.check_limits(&mut scope)?;
        Ok(scope)
    }

    fn add_instances(
        &self,
        module: &LimitedModule<'a>,
        scope: &mut Scope<'a>,
        block: &'a SyntaxNode,
    ) -> Outcome<()> {
        for item in &block.children {
            match item.kind.as_str() {
                "GENIF" => {
                    let branch = if scope.is_true(&item.children[0])? { 1 } else { 2 };
                    if let Some(branch) = item.children.get(branch) {
                        self.add_instances(module, scope, branch)?;
                    }
                }
                "GENBLOCK" | "GENFOR" => self.add_instances(module, scope, item)?,
                "CELL" if item.is_refusal() => {
                    return fault(format!("elaboration stops with {}", item.module_name()));
                }
                "CELL" => self.add_instance(module, scope, item)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn add_instance(
        &self,
        parent: &LimitedModule<'a>,
        scope: &mut Scope<'a>,
        cell: &'a SyntaxNode,
    ) -> Outcome<()> {
        let mut given = Vec::new();
        for setting in cell.children_of_kind("PARASET") {
            let [expression] = &setting.children[..] else { continue };
            if setting.name.is_empty() {
                return fault(format!("give the parameters of {} by name", cell.name));
            }
            let value = scope.evaluate(expression, false);
            if let Some(value) = unless_irrelevant(value, expression, scope)? {
                if value.follows_clock && setting.name != CLOCK {
                    parent.check_is_limited(&format!("{}.{}", cell.name, setting.name))?;
                }
                given.push((setting.name.as_str(), value));
            }
        }
        let child = self.elaborate(scope.rates, cell.module_name(), &given);
        scope.children.push((&cell.name, child.map_err(inside(&cell.name))?));
        Ok(())
    }
}

fn declare<'a>(
    scope: &mut Scope<'a>,
    declaration: &'a SyntaxNode,
    given: &[(&str, Constant)],
) -> Outcome<()> {
    let (name, expression) = (declaration.name.as_str(), &declaration.children[0]);
    let value = match given.iter().find(|setting| setting.0 == name) {
        Some((_, value)) => Some(scope.assigned(declaration, value.clone())?),
        None => unless_irrelevant(scope.evaluate_for(declaration, expression), expression, scope)
            .map_err(inside(name))?,
    };
    if let Some(mut value) = value {
        value.follows_clock |= name == CLOCK;
        scope.values.push((name, value));
    }
    Ok(())
}

/// A constant that cannot be worked out, such as a table, is left out if it does not follow the clock.
fn unless_irrelevant(
    value: Outcome<Constant>,
    expression: &SyntaxNode,
    scope: &Scope,
) -> Outcome<Option<Constant>> {
    let follows_clock =
        |name: &&SyntaxNode| scope.get(&name.name).is_some_and(|value| value.follows_clock);
    match value {
        Err(Stop::Fault(_)) if !expression.identifiers().iter().any(follows_clock) => Ok(None),
        value => value.map(Some),
    }
}

/// Adds the place to a fault's message.
fn inside(place: &str) -> impl Fn(Stop) -> Stop {
    move |stop| match stop {
        Stop::Fault(why) => Stop::Fault(format!("in {place}, {why}")),
        too_wide => too_wide,
    }
}

impl Constant {
    pub fn of(count: Count) -> Self {
        Self { count, is_wide: false, follows_clock: false }
    }
}
