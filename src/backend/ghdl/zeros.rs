//! Starts registers at zero, as an FPGA does. In VHDL they start unknown, and a counter that is never reset
//! stays so.

use std::collections::HashMap;

use super::copy::File;
use crate::hdl::words::Words;

const VECTORS: [&str; 5] =
    ["bit_vector", "std_logic_vector", "std_ulogic_vector", "signed", "unsigned"];

/// The value of each type that has no bit set, by the type's name.
#[derive(Default)]
struct Zeros(HashMap<String, Zero>);

#[derive(Clone)]
struct Zero {
    value: String,
    /// It is of an array, which takes this value only once it has bounds.
    needs_bounds: bool,
}

/// Gives a first value to each signal, variable and output that has none. Packages come before their users.
pub(super) fn fill_in(files: &[File]) -> Vec<File> {
    let mut zeros = Zeros::default();
    files.iter().map(|file| File { text: zeros.fill_in(&file.text), ..file.clone() }).collect()
}

impl Zeros {
    fn fill_in(&mut self, text: &str) -> String {
        let words = Words::new(text);
        let mut changes = Vec::new();
        let mut ports_end = 0;
        for at in words.all() {
            let starts_declaration = at > 0 && !matches!(words.get(at - 1), "(" | ":");
            let found = match words.get(at) {
                "type" | "subtype" if words.get(at + 2) == "is" => {
                    let name = words.get(at + 1).to_owned();
                    match self.of_definition(&words, at + 3) {
                        Some(zero) => self.0.insert(name, zero),
                        None => self.0.remove(&name),
                    };
                    None
                }
                "port" if words.get(at + 1) == "(" => {
                    ports_end = words.find_outermost(at + 2, &[]);
                    None
                }
                "out" | "buffer" | "inout" if at < ports_end => self.for_port(&words, at),
                "signal" | "variable" if starts_declaration && at >= ports_end => {
                    self.for_object(&words, words.find_outermost(at, &[":"]) + 1)
                }
                _ => None,
            };
            changes.extend(found.map(|(last, value)| {
                (last..last + 1, format!("{} := {value}", words.as_written(last..last + 1)))
            }));
        }
        words.with_changes(&changes)
    }

    /// The last word of the declaration whose subtype begins at `start`, and the value to put after it.
    fn for_object(&self, words: &Words, start: usize) -> Option<(usize, String)> {
        let end = words.find_outermost(start, &[":=", ";"]);
        let zero = self.of_subtype(words, start).filter(|zero| !zero.needs_bounds)?;
        (words.get(end) != ":=" && !is_parameter(words, start)).then_some((end - 1, zero.value))
    }

    fn for_port(&self, words: &Words, mode: usize) -> Option<(usize, String)> {
        let (last, value) = self.for_object(words, mode + 1)?;
        if words.get(mode) == "inout" {
            let is_logic = value.contains("'0'") && !words.get(mode + 1).starts_with("bit");
            return is_logic.then(|| (last, value.replace("'0'", "'Z'")));
        }
        // An output that is never mentioned again stays unknown, so that the report shows it.
        let name = words.get(mode - 2);
        words.all().any(|at| at > mode && words.get(at) == name).then_some((last, value))
    }

    /// `start` is the word after `is`.
    fn of_definition(&self, words: &Words, start: usize) -> Option<Zero> {
        let whole = |value| Some(Zero { value, needs_bounds: false });
        match words.get(start) {
            "(" => whole(words.as_written(start + 1..start + 2).to_owned()),
            "array" => {
                let of = words.find_outermost(start, &["of"]);
                let element = self.of_subtype(words, of + 1).filter(|zero| !zero.needs_bounds)?;
                let has_one_index = words.get(words.find_outermost(start + 2, &[","])) != ",";
                has_one_index.then(|| Zero {
                    value: format!("(others => {})", element.value),
                    needs_bounds: words.get(of - 2) == "<>",
                })
            }
            "record" => {
                let (mut fields, mut at) = (Vec::new(), start + 1);
                while !matches!(words.get(at), "end" | "") {
                    let colon = words.find_outermost(at, &[":"]);
                    let zero = self.of_subtype(words, colon + 1).filter(|it| !it.needs_bounds)?;
                    let names = (at..colon).step_by(2).map(|name| words.get(name));
                    fields.extend(names.map(|name| format!("{name} => {}", zero.value)));
                    at = words.find_outermost(colon, &[";"]) + 1;
                }
                whole(format!("({})", fields.join(", ")))
            }
            _ => self.of_subtype(words, start),
        }
    }

    fn of_subtype(&self, words: &Words, mut mark: usize) -> Option<Zero> {
        while words.get(mark + 1) == "." {
            mark += 2;
        }
        let whole = |value: &str| Some(Zero { value: value.to_owned(), needs_bounds: false });
        if words.get(mark + 1) == "range" {
            // Synthesis starts it at its left bound too.
            let direction = words.find_outermost(mark, &["to", "downto", ";"]);
            let left = words.as_written(mark + 2..direction);
            return if words.get(direction).ends_with("to") && !left.contains('\n') {
                whole(left)
            } else {
                None
            };
        }
        let zero = match words.get(mark) {
            "std_logic" | "std_ulogic" | "bit" => whole("'0'"),
            "integer" | "natural" => whole("0"),
            "positive" => whole("1"),
            "boolean" => whole("false"),
            name if VECTORS.contains(&name) => {
                Some(Zero { value: "(others => '0')".to_owned(), needs_bounds: true })
            }
            name => self.0.get(name).cloned(),
        }?;
        Some(Zero { needs_bounds: zero.needs_bounds && words.get(mark + 1) != "(", ..zero })
    }
}

/// Whether the word is among the parameters of a subprogram, which can have no such value.
fn is_parameter(words: &Words, at: usize) -> bool {
    let close = words.find_outermost(at, &["begin", "end"]);
    words.get(close) == ")" && !matches!(words.get(at - 1), "out" | "buffer" | "inout")
}
