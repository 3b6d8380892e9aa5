//! Values for the top's generics. Each becomes one literal, so that no user's text turns into code.

use crate::error::names_or_none;
use crate::hdl::is_one_word;
use crate::hdl::verilog::text_from_bytes;
use crate::hdl::vhdl::Entity;
use crate::{Error, Result};

/// Makes the `parameters` the defaults of the entity's generics, each of which must then have one.
pub(super) fn apply(entity: &mut Entity, parameters: &[(String, String)]) -> Result<()> {
    let top = &entity.name;
    let names: Vec<_> = entity.generics.iter().map(|generic| generic.name.clone()).collect();
    for (name, value) in parameters {
        let Some(index) = names.iter().position(|it| it.eq_ignore_ascii_case(name)) else {
            let names = names_or_none(&names);
            return Err(Error::Input(format!(
                "{top} has no generic {name:?}; its generics are: {names}"
            )));
        };
        let generic = &mut entity.generics[index];
        let literal = literal(&generic.subtype.to_ascii_lowercase(), value).ok_or_else(|| {
            Error::Input(format!(
                "{name}={value} is not a value of {}; write such as 42, 1.5, true, 10ns, 0110 or x\"2A\"",
                generic.subtype
            ))
        })?;
        generic.default = Some(literal);
    }
    match entity.generics.iter().find(|generic| generic.default.is_none()) {
        Some(generic) => Err(Error::Input(format!(
            "the generic {name} of {top} has no value; give one with --param {name}=VALUE",
            name = generic.name
        ))),
        None => Ok(()),
    }
}

fn literal(subtype: &str, value: &str) -> Option<String> {
    let mark = subtype.split(|c: char| c == '(' || c.is_whitespace()).next()?;
    let bare = value.trim_matches(['"', '\'']);
    let is_made_of =
        |text: &str, allowed: fn(char) -> bool| !text.is_empty() && text.chars().all(allowed);
    let is_bits = is_made_of(bare, |c| "01XZHLU-".contains(c));
    match mark {
        "string" if bare.contains(char::is_control) => None,
        "string" => Some(format!("\"{}\"", text_from_bytes(bare.as_bytes()).replace('"', "\"\""))),
        "boolean" => match &*value.to_ascii_lowercase() {
            "1" | "true" => Some("true".to_owned()),
            "0" | "false" => Some("false".to_owned()),
            _ => None,
        },
        "std_logic" | "std_ulogic" | "bit" => {
            (is_bits && bare.len() == 1).then(|| format!("'{bare}'"))
        }
        "real" => {
            let number: f64 = value.replace('_', "").parse().ok()?;
            number.is_finite().then(|| format!("{number:.17e}"))
        }
        "time" | "delay_length" => {
            Some(format!("{} ps", value.parse::<crate::Time>().ok()?.as_ps()))
        }
        _ if mark.ends_with("_vector") || mark.ends_with("signed") => {
            if is_bits {
                return Some(format!("\"{bare}\""));
            }
            let digits = ["x\"", "X\"", "0x"].iter().find_map(|start| bare.strip_prefix(start))?;
            is_made_of(digits, |c| c.is_ascii_hexdigit()).then(|| format!("x\"{digits}\""))
        }
        _ => {
            let plain = value.replace('_', "");
            let number = match plain.strip_prefix("0x") {
                Some(digits) => i64::from_str_radix(digits, 16).ok(),
                None => plain.parse().ok(),
            };
            // A name is a literal of an enumeration.
            let is_name =
                value.starts_with(|c: char| c.is_ascii_alphabetic()) && is_one_word(value);
            number.map(|number| number.to_string()).or(is_name.then(|| value.to_owned()))
        }
    }
}
