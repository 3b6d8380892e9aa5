//! Starts registers at zero, as an FPGA does. In VHDL they start unknown, and a counter that is never reset
//! stays so.

use std::collections::HashMap;

use super::tokens::VhdlTokens;

const VECTORS: [&str; 5] =
    ["bit_vector", "std_logic_vector", "std_ulogic_vector", "signed", "unsigned"];

/// The value of each type that has no bit set, by the type's name.
#[derive(Default)]
pub(crate) struct Zeros(HashMap<String, Zero>);

#[derive(Clone)]
struct Zero {
    value: String,
    /// It is of an array, which takes this value only once it has bounds.
    needs_bounds: bool,
}

impl Zeros {
    /// Gives a first value to each signal, variable and output that has none. Packages come before their users.
    pub(crate) fn fill_in(&mut self, text: &str) -> String {
        let tokens = VhdlTokens::new(text);
        let mut changes = Vec::new();
        let mut ports_end = 0;
        for at in tokens.all() {
            let starts_declaration = at > 0 && !matches!(tokens.get(at - 1), "(" | ":");
            let found = match tokens.get(at) {
                "type" | "subtype" if tokens.get(at + 2) == "is" => {
                    let name = tokens.get(at + 1).to_owned();
                    match self.of_definition(&tokens, at + 3) {
                        Some(zero) => self.0.insert(name, zero),
                        None => self.0.remove(&name),
                    };
                    None
                }
                "port" if tokens.get(at + 1) == "(" => {
                    ports_end = tokens.find_outermost(at + 2, &[]);
                    None
                }
                "out" | "buffer" | "inout" if at < ports_end => self.for_port(&tokens, at),
                "signal" | "variable" if starts_declaration && at >= ports_end => {
                    self.for_object(&tokens, tokens.find_outermost(at, &[":"]) + 1)
                }
                _ => None,
            };
            changes.extend(found.map(|(last, value)| {
                (last..last + 1, format!("{} := {value}", tokens.as_written(last..last + 1)))
            }));
        }
        tokens.with_changes(&changes)
    }

    /// The last word of the declaration whose subtype begins at `start`, and the value to put after it.
    fn for_object(&self, tokens: &VhdlTokens, start: usize) -> Option<(usize, String)> {
        let end = tokens.find_outermost(start, &[":=", ";"]);
        let zero = self.of_subtype(tokens, start).filter(|zero| !zero.needs_bounds)?;
        (tokens.get(end) != ":=" && !is_parameter(tokens, start)).then_some((end - 1, zero.value))
    }

    fn for_port(&self, tokens: &VhdlTokens, mode: usize) -> Option<(usize, String)> {
        let (last, value) = self.for_object(tokens, mode + 1)?;
        if tokens.get(mode) == "inout" {
            let is_logic = value.contains("'0'") && !tokens.get(mode + 1).starts_with("bit");
            return is_logic.then(|| (last, value.replace("'0'", "'Z'")));
        }
        // An output that is never mentioned again stays unknown, so that the report shows it.
        let name = tokens.get(mode - 2);
        tokens.all().any(|at| at > mode && tokens.get(at) == name).then_some((last, value))
    }

    /// `start` is the word after `is`.
    fn of_definition(&self, tokens: &VhdlTokens, start: usize) -> Option<Zero> {
        let whole = |value| Some(Zero { value, needs_bounds: false });
        match tokens.get(start) {
            "(" => whole(tokens.as_written(start + 1..start + 2).to_owned()),
            "array" => {
                let of = tokens.find_outermost(start, &["of"]);
                let element = self.of_subtype(tokens, of + 1).filter(|zero| !zero.needs_bounds)?;
                let has_one_index = tokens.get(tokens.find_outermost(start + 2, &[","])) != ",";
                has_one_index.then(|| Zero {
                    value: format!("(others => {})", element.value),
                    needs_bounds: tokens.get(of - 2) == "<>",
                })
            }
            "record" => {
                let (mut fields, mut at) = (Vec::new(), start + 1);
                while !matches!(tokens.get(at), "end" | "") {
                    let colon = tokens.find_outermost(at, &[":"]);
                    let zero = self.of_subtype(tokens, colon + 1).filter(|it| !it.needs_bounds)?;
                    let names = (at..colon).step_by(2).map(|name| tokens.get(name));
                    fields.extend(names.map(|name| format!("{name} => {}", zero.value)));
                    at = tokens.find_outermost(colon, &[";"]) + 1;
                }
                whole(format!("({})", fields.join(", ")))
            }
            _ => self.of_subtype(tokens, start),
        }
    }

    fn of_subtype(&self, tokens: &VhdlTokens, mut mark: usize) -> Option<Zero> {
        while tokens.get(mark + 1) == "." {
            mark += 2;
        }
        let whole = |value: &str| Some(Zero { value: value.to_owned(), needs_bounds: false });
        if tokens.get(mark + 1) == "range" {
            // Synthesis starts it at its left bound too.
            let direction = tokens.find_outermost(mark, &["to", "downto", ";"]);
            let left = tokens.as_written(mark + 2..direction);
            return if tokens.get(direction).ends_with("to") && !left.contains('\n') {
                whole(left)
            } else {
                None
            };
        }
        let zero = match tokens.get(mark) {
            "std_logic" | "std_ulogic" | "bit" => whole("'0'"),
            "integer" | "natural" => whole("0"),
            "positive" => whole("1"),
            "boolean" => whole("false"),
            name if VECTORS.contains(&name) => {
                Some(Zero { value: "(others => '0')".to_owned(), needs_bounds: true })
            }
            name => self.0.get(name).cloned(),
        }?;
        Some(Zero { needs_bounds: zero.needs_bounds && tokens.get(mark + 1) != "(", ..zero })
    }
}

/// Whether the word is among the parameters of a subprogram, which can have no such value.
fn is_parameter(tokens: &VhdlTokens, at: usize) -> bool {
    let close = tokens.find_outermost(at, &["begin", "end"]);
    tokens.get(close) == ")" && !matches!(tokens.get(at - 1), "out" | "buffer" | "inout")
}
