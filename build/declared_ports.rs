//! A bundled design's ports, read from its Verilog with no Verilator, which docs.rs does not have.
//!
//! It knows only this project's style: one port a line, as in `output wire [WIDTH-1:0] name,`.

use std::collections::BTreeMap;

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
    let (mut parameters, mut ports) = (parameters.clone(), Vec::new());
    for line in verilog.lines().take_while(|line| line.trim() != ");") {
        let code = line.split("//").next().unwrap_or_default().trim().trim_end_matches(',');
        if let Some(assignment) = code.strip_prefix("parameter integer") {
            if let Some((name, value)) = assignment.split_once('=')
                && let Some(value) = evaluate(value, &parameters)
            {
                parameters.entry(name.trim().to_owned()).or_insert(value);
            }
        } else if code.starts_with("input ") || code.starts_with("output ") {
            ports.push(port(code, &parameters).ok_or(format!("cannot read the port `{code}`"))?);
        }
    }
    Ok(ports)
}

fn port(code: &str, parameters: &BTreeMap<String, i64>) -> Option<DeclaredPort> {
    let msb = match code.split_once('[') {
        Some((_, range)) => evaluate(range.split_once(":0]")?.0, parameters)?,
        None => 0,
    };
    let name = code.split_whitespace().last()?.to_owned();
    Some(DeclaredPort { name, is_input: code.starts_with("input"), msb })
}

/// Whole numbers and parameters, with `+ - * /` and brackets.
fn evaluate(text: &str, parameters: &BTreeMap<String, i64>) -> Option<i64> {
    let text = text.trim();
    // The operator that is applied last is the rightmost of the weakest kind, outside all brackets.
    for operators in [['+', '-'], ['*', '/']] {
        let is_outside =
            |at: usize| text[at..].matches('(').count() == text[at..].matches(')').count();
        let Some((at, operator)) = text.rmatch_indices(operators).find(|&(at, _)| is_outside(at))
        else {
            continue;
        };
        let left = evaluate(&text[..at], parameters)?;
        let right = evaluate(&text[at + 1..], parameters)?;
        return match operator {
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            _ => left.checked_div(right),
        };
    }
    match text.strip_prefix('(') {
        Some(rest) => evaluate(rest.strip_suffix(')')?, parameters),
        None => parameters.get(text).copied().or_else(|| text.replace('_', "").parse().ok()),
    }
}
