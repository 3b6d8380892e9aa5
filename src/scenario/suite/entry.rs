//! Writes a command line as a `[[test]]`, and adds it to a `pinframe.toml`.

use std::path::Path;

use clap::ArgMatches;
use clap::parser::ValueSource;
use serde_json::Value;

use super::file::{Suite, slug};
use super::keys::Kind;
use crate::output::write_whole;
use crate::{Error, Frame, Result};

/// The folder for the fixtures of saved tests, beside the file.
const FIXTURES: &str = "fixtures";

/// The keys of a test, in order. JSON writes their strings, lists and booleans as TOML does.
#[derive(Clone)]
pub(crate) struct Entry {
    kind: Kind,
    keys: serde_json::Map<String, Value>,
}

impl Entry {
    /// The flags that were typed.
    pub(crate) fn from_matches(kind: Kind, matches: &ArgMatches) -> Self {
        let mut keys = serde_json::Map::new();
        for key in kind.keys() {
            let id = key.flag.get_id().as_str();
            if matches.value_source(id) != Some(ValueSource::CommandLine) {
                continue;
            }
            let mut texts =
                matches.get_raw(id).into_iter().flatten().map(|text| text.to_string_lossy());
            let value = match key.flag.get_action().takes_values() {
                true if key.takes_list => Value::from_iter(texts),
                true => texts.next().map_or(Value::Bool(true), Value::from),
                false => Value::Bool(true),
            };
            keys.insert(key.name, value);
        }
        Self { kind, keys }
    }

    /// Returns whether it was there.
    pub(crate) fn remove(&mut self, key: &str) -> bool {
        self.keys.shift_remove(key).is_some()
    }

    pub(crate) fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.keys.insert(key.to_owned(), value.into());
    }

    /// Adds to the list under `key`.
    pub(crate) fn push(&mut self, key: &str, value: String) {
        if let Value::Array(items) = self.keys.entry(key).or_insert(Value::Array(Vec::new())) {
            items.push(value.into());
        }
    }

    /// Appends this to the file `path` as the test `name`, which expects `picture` at its end.
    ///
    /// Returns the text that was added. Nothing that exists is overwritten.
    pub(crate) fn save(mut self, path: &Path, name: &str, picture: &Frame) -> Result<String> {
        if name.trim().is_empty() {
            return Err(Error::Input("give the test a name".to_owned()));
        }
        let mut text = String::new();
        if path.exists() {
            text = std::fs::read_to_string(path).map_err(Error::io("read", path))?;
        }
        let suite = Suite::parse(path, &text)?;
        if suite.tests.iter().any(|test| test.name == name.trim()) {
            let path = path.display();
            return Err(Error::Input(format!(
                "{path} has a test named {name:?}; choose another name"
            )));
        }
        let mut fixture = format!("{FIXTURES}/{}.png", slug(name));
        for number in 2.. {
            if !suite.folder().join(&fixture).exists() {
                break;
            }
            fixture = format!("{FIXTURES}/{}-{number}.png", slug(name));
        }
        self.push("expect", fixture.clone());
        // The run had none of the file's defaults, so its test must not get them.
        for key in self.kind.keys().into_iter().filter(|key| suite.default_keys.contains(&key.name))
        {
            self.keys.entry(key.name).or_insert(Value::Bool(false));
        }

        let mut added = format!("[[test]]\nname = {}\n", Value::from(name.trim()));
        added.extend(self.keys.iter().map(|(key, value)| line(key, value)));
        if !text.is_empty() {
            text += if text.ends_with('\n') { "\n" } else { "\n\n" };
        }
        text += &added;
        Suite::parse(path, &text)?;
        picture.save(suite.folder().join(fixture))?;
        write_whole(path, text.as_bytes()).map(|()| added)
    }
}

fn line(key: &str, value: &Value) -> String {
    let Value::Array(items) = value else { return format!("{key} = {value}\n") };
    let items: Vec<_> = items.iter().map(Value::to_string).collect();
    let on_one_line = format!("{key} = [{}]\n", items.join(", "));
    if on_one_line.len() <= 100 {
        return on_one_line;
    }
    format!("{key} = [\n    {},\n]\n", items.join(",\n    "))
}
