//! Compares an entry of the report's `state` with what a user has typed.

use serde_json::Value;

use crate::{Error, Result};

/// The entry `key` of `state`. Dots and brackets lead inside it, as in `brightness.dim` or `leds[2]`.
pub(super) fn entry<'a>(state: &'a Value, key: &str) -> Result<&'a Value> {
    let mut found = state;
    for part in key.split(['.', '[']).map(|part| part.trim_end_matches(']')) {
        let (inner, choices) = match found {
            Value::Object(entries) if !entries.is_empty() => {
                let keys: Vec<_> = entries.keys().map(String::as_str).collect();
                (entries.get(part), format!("choose among {}", keys.join(", ")))
            }
            Value::Array(items) => (
                part.parse().ok().and_then(|index: usize| items.get(index)),
                format!("there are {} items, counted from 0", items.len()),
            ),
            other => (None, format!("there is nothing inside {other}")),
        };
        found = inner
            .ok_or_else(|| Error::Input(format!("the state has no entry {key:?}; {choices}")))?;
    }
    Ok(found)
}

/// Whether `typed` spells `value`: as JSON, as the report's text does, or as plain text.
pub(super) fn spells(typed: &str, value: &Value) -> bool {
    let trimmed = typed.trim();
    let as_json = serde_json::from_str::<Value>(trimmed).ok();
    match value {
        Value::String(text) => typed == text || as_json.as_ref() == Some(value),
        Value::Number(number) => match trimmed.strip_prefix("0x") {
            Some(hex) => u64::from_str_radix(hex, 16).is_ok_and(|typed| *value == typed),
            None => trimmed.parse().ok() == number.as_f64(),
        },
        Value::Bool(on) => as_json.as_ref() == Some(value) || trimmed == u8::from(*on).to_string(),
        _ => as_json.as_ref() == Some(value) || trimmed == brief(value),
    }
}

/// A row of booleans as ones and zeros, and anything else as JSON.
pub(crate) fn brief(value: &Value) -> String {
    let digit = |item: &Value| item.as_bool().map(|lit| if lit { '1' } else { '0' });
    let row = value.as_array().filter(|items| !items.is_empty());
    row.and_then(|items| items.iter().map(digit).collect()).unwrap_or_else(|| value.to_string())
}
