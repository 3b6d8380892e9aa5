//! The hundreds of parameters that Intel's wizards set and that a model does not read.
//!
//! A model lists them in a comment at the end of its parameters. `NAME` changes nothing in a simulation, and
//! `NAME=VALUE|VALUE` is refused at any other value. `*` in a name stands for anything, and the first match counts.
//! A name that is not listed stays undeclared, so Verilator refuses it.

use wildmatch::WildMatch;

const LIST_START: &str = "/* other parameters:";

/// The `model` with those of `names` declared that its list covers. Its lines keep their numbers.
pub(super) fn declare_others(model: &str, names: &[&str]) -> String {
    let Some((before, rest)) = model.split_once(LIST_START) else { return model.to_owned() };
    let (list, after) = rest.split_once("*/").expect("the comment ends");
    let entries: Vec<_> =
        list.split_whitespace().map(|entry| entry.split_once('=').unwrap_or((entry, ""))).collect();
    let (mut declarations, mut checks) = (String::new(), String::new());
    for name in names {
        let Some((_, values)) =
            entries.iter().find(|(pattern, _)| WildMatch::new(pattern).matches(name))
        else {
            continue;
        };
        let values: Vec<_> = values.split_terminator('|').collect();
        declarations += &format!(", {name} = {}", values.first().unwrap_or(&"0"));
        if !values.is_empty() {
            let differs: Vec<_> =
                values.iter().map(|value| format!("256'({name}) != 256'({value})")).collect();
            checks +=
                &format!("initial if ({}) `PINFRAME_REFUSE(\"{name}\"); ", differs.join(" && "));
        }
    }
    let line_ends: String = list.matches('\n').collect();
    let body = after.strip_suffix("endmodule").expect("a model is one module");
    format!("{before}{declarations}{line_ends}{body}{checks}endmodule")
}
