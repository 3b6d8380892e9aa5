//! A bundled design's ports, read from its Verilog with no Verilator, which docs.rs does not have.

use std::collections::BTreeMap;
use std::ops::Range;

#[allow(dead_code, unused_imports, reason = "the crate uses the rest")]
#[path = "../src/hdl/verilog/mod.rs"]
mod verilog;

use verilog::{Declaration, Module, Tokens};

/// A port whose bits are numbered from `msb` down to 0.
#[derive(Debug, PartialEq)]
pub struct DeclaredPort {
    pub name: String,
    pub is_input: bool,
    pub msb: i64,
}

/// `parameters` take the place of the module's defaults.
pub fn ports(
    verilog: &str,
    parameters: &BTreeMap<String, i64>,
) -> Result<Vec<DeclaredPort>, String> {
    let tokens = Tokens::new(verilog);
    let module = Module::find_all(&tokens).into_iter().next().ok_or("it holds no module")?;
    let mut parameters = parameters.clone();
    for found in &module.parameters {
        if let Some(value) = found.value().and_then(|value| evaluate(&tokens, value, &parameters)) {
            parameters.entry(tokens.text(found.name).to_owned()).or_insert(value);
        }
    }
    let port = |found: &Declaration| {
        let name = tokens.text(found.name).to_owned();
        let msb =
            found.bounds(&tokens).map_or(Some(0), |[left, _]| evaluate(&tokens, left, &parameters));
        let msb = msb.ok_or(format!("cannot work out the width of {name}"))?;
        Ok(DeclaredPort { name, is_input: found.direction(&tokens) == Some("input"), msb })
    };
    module.ports.iter().map(port).collect()
}

/// Whole numbers and parameters, with `+ - * /` and brackets.
fn evaluate(
    tokens: &Tokens,
    expression: Range<usize>,
    parameters: &BTreeMap<String, i64>,
) -> Option<i64> {
    // The operator that is applied last is the rightmost of the weakest kind.
    for operators in [["+", "-"], ["*", "/"]] {
        let found =
            tokens.outermost(expression.clone()).filter(|&at| operators.contains(&tokens.text(at)));
        let Some(at) = found.last() else { continue };
        let left = evaluate(tokens, expression.start..at, parameters)?;
        let right = evaluate(tokens, at + 1..expression.end, parameters)?;
        return match tokens.text(at) {
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            _ => left.checked_div(right),
        };
    }
    match tokens.text(expression.start) {
        _ if tokens.skip(expression.start) != expression.end => None,
        "(" => evaluate(tokens, tokens.inside(expression.start), parameters),
        word => parameters.get(word).copied().or_else(|| word.replace('_', "").parse().ok()),
    }
}
