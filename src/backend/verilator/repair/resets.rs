//! An asynchronous reset that is active from power-on.
//!
//! In hardware it acts by its level, and a four-state simulator sees it move from `x`. Verilator sees no edge. So
//! each such reset is masked until the logic has first settled, which gives it one.

use std::ops::Range;

use crate::backend::verilator::role::users_own;
use crate::hdl::verilog::{Edits, Module, ModuleItem, Tokens};

const POWERED: &str = "pinframe_powered";
/// Verilator notes the levels that edges count from, and then settles the logic that has inputs. It cannot see
/// through `$c`.
const DECLARATION: &str = "bit pinframe_powered, pinframe_supply; ";
const SUPPLY: &str =
    r#"initial pinframe_supply = $c1("1"); assign pinframe_powered = $c1("", pinframe_supply); "#;

pub(super) fn act_at_power_on(edits: &mut Edits, modules: &[Module], top: &str) {
    let tokens = edits.tokens;
    let used = Module::used_by(top, tokens, modules);
    for item in users_own(tokens, used.iter().copied()).flat_map(|module| &module.items) {
        for reset in resets_of(tokens, item) {
            let mask = if tokens.before(reset.start, 1) == "posedge" { "&" } else { "| !" };
            edits.wrap(reset, "((", &format!(") {mask}{POWERED})"));
        }
    }
    if !edits.is_empty() {
        edits.insert_before(0, DECLARATION);
        edits.insert_before(used[0].body.end, SUPPLY);
    }
}

/// The signals whose edges start the block, and whose levels it then looks at. Its clock is the one that it does not.
fn resets_of(tokens: &Tokens, item: &ModuleItem) -> Vec<Range<usize>> {
    let Some(list) = item.sensitivity() else { return Vec::new() };
    let (mut edges, mut start) = (Vec::new(), list.start);
    let separators =
        tokens.outermost(list.clone()).filter(|&at| matches!(tokens.text(at), "or" | ","));
    for end in separators.chain([list.end]) {
        if matches!(tokens.text(start), "posedge" | "negedge") && start + 1 < end {
            edges.push(start + 1..tokens.find(start..end, "iff").unwrap_or(end));
        }
        start = end + 1;
    }
    // A clock may be used as data too, but the first `if` tests a reset.
    let first_test = item.assignments.first().and_then(|it| it.conditions.first().cloned());
    for place in std::iter::once(list.end..item.span.end).chain(first_test) {
        let is_at = |edge: &Range<usize>, at: usize| {
            edge.clone().zip(at..).all(|(a, b)| tokens.text(a) == tokens.text(b))
        };
        let mut tested = edges.clone();
        tested.retain(|edge| place.clone().any(|at| is_at(edge, at)));
        if tested.len() < edges.len() {
            return tested;
        }
    }
    Vec::new()
}
