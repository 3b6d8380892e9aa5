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

/// The name that `key` begins with, and the indices that follow it.
pub(super) fn split_key(key: &str) -> (&str, Vec<usize>) {
    let mut parts = key.split(['.', '[']).map(|part| part.trim_end_matches(']'));
    (parts.next().unwrap_or(key), parts.map_while(|part| part.parse().ok()).collect())
}

/// The indices, through arrays and into a string, of the first place where `value` is not as `typed`.
pub(super) fn first_difference(typed: &str, value: &Value) -> Vec<usize> {
    fn between(wanted: &Value, value: &Value) -> Vec<usize> {
        match (wanted, value) {
            (Value::String(wanted), Value::String(text)) => {
                let mut wanted = wanted.chars();
                Vec::from_iter(text.chars().position(|character| wanted.next() != Some(character)))
            }
            (Value::Array(wanted), Value::Array(items)) => {
                let wrong = wanted.iter().zip(items).enumerate().find(|(_, (a, b))| a != b);
                wrong.map_or(Vec::new(), |(index, (a, b))| [vec![index], between(a, b)].concat())
            }
            _ => Vec::new(),
        }
    }
    match (serde_json::from_str(typed.trim()), value) {
        (Ok(wanted @ Value::String(_)), Value::String(_))
        | (Ok(wanted @ Value::Array(_)), Value::Array(_)) => between(&wanted, value),
        (_, Value::Array(_)) => between(&typed.trim().into(), &brief(value).into()),
        _ => between(&typed.into(), value),
    }
}

/// A row of booleans as ones and zeros, and anything else as JSON.
pub(crate) fn brief(value: &Value) -> String {
    let digit = |item: &Value| item.as_bool().map(|lit| if lit { '1' } else { '0' });
    let row = value.as_array().filter(|items| !items.is_empty());
    row.and_then(|items| items.iter().map(digit).collect()).unwrap_or_else(|| value.to_string())
}
