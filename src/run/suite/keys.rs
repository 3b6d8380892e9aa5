//! A test's keys are those of a [`Spec`] as serde writes it. TOML may spell their values in more ways.

use std::path::Path;

use serde::Deserialize;
use serde_json::{Map, Value, json};
use toml::de::DeValue;

use crate::run::expect::check_spelling;
use crate::run::pin_source::{BundledDesign, CaptureFile, PinSource, Simulation};
use crate::run::spec::Spec;

/// Says which [`PinSource`] the other keys describe.
const TAG: &str = "command";
/// Flags that say how a run is shown, and so mean nothing in a test.
const OF_THE_TERMINAL: [&str; 2] = ["json", "live"];
/// What `true` means for the flags whose value may be left out.
const STANDING_ALONE: [(&str, &str); 2] = [("rotate", "180"), ("log", "commands")];

/// The command whose flags are a test's keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TestKind {
    Sim,
    Decode,
    Render,
}

impl TestKind {
    pub(super) const ALL: [Self; 3] = [Self::Sim, Self::Decode, Self::Render];

    pub(super) fn of(spec: &Spec) -> Self {
        match spec.pin_source {
            PinSource::Simulation(_) => Self::Sim,
            PinSource::CaptureFile(_) => Self::Decode,
            PinSource::BundledDesign(_) => Self::Render,
        }
    }

    /// The key for the arguments that follow no flag.
    pub(super) fn input_key(self) -> &'static str {
        match self {
            Self::Sim => "files",
            Self::Decode => "capture",
            Self::Render => "design",
        }
    }

    /// Each key with its default, whose type tells a list and a switch from a single value.
    pub(super) fn defaults(self) -> Map<String, Value> {
        let (spec, foreign): (_, &[&str]) = match self {
            Self::Sim => (Spec::new(Simulation::default()), &[]),
            Self::Decode => (
                Spec::new(CaptureFile::default()),
                &["seed", "set", "press", "send", "for", "expect-port", "trace", "trace-span"],
            ),
            Self::Render => (Spec::new(BundledDesign::default()), &["device", "pin", "send"]),
        };
        let Value::Object(mut keys) = json!(spec) else { unreachable!("a struct is an object") };
        keys.retain(|key, _| !foreign.contains(&key.as_str()));
        keys.extend(OF_THE_TERMINAL.map(|key| (key.to_owned(), false.into())));
        keys
    }

    pub(super) fn key_names(self) -> impl Iterator<Item = String> {
        self.defaults().into_iter().map(|(name, _)| name).filter(|name| name != TAG)
    }
}

/// The keys of one test, as far as they have been read.
pub(super) struct TestKeys {
    kind: TestKind,
    values: Map<String, Value>,
}

impl TestKeys {
    pub(super) fn new(kind: TestKind) -> Self {
        Self { kind, values: kind.defaults() }
    }

    /// `false` leaves the default, and so does a key of another kind of test. Paths count from `folder`.
    pub(super) fn read(&mut self, key: &str, value: &DeValue, folder: &Path) -> Result<(), String> {
        let Some(default) = self.values.get(key) else { return Ok(()) };
        let alone = STANDING_ALONE.iter().find(|(name, _)| *name == key);
        let json = match (value, default, alone) {
            (DeValue::Boolean(false), ..) => return Ok(()),
            _ if key == "live" => return Err("a test cannot be live; it would never end".into()),
            (DeValue::Boolean(true), Value::Bool(_), _) => true.into(),
            (DeValue::Boolean(true), _, Some((_, meaning))) => (*meaning).into(),
            (_, Value::Bool(_), _) => {
                return Err(format!("`{key}` is true or false, with no quotes"));
            }
            (_, Value::Array(_), _) => {
                let items = items(key, value)?;
                items.iter().try_for_each(|item| self.try_out(key, item, json!([item]), folder))?;
                items.into()
            }
            (DeValue::Array(items), ..) if items.len() == 1 => {
                return self.read(key, items[0].get_ref(), folder);
            }
            (DeValue::Array(_), ..) => return Err(format!("`{key}` takes one value, not a list")),
            _ => {
                let text = text(key, value)?;
                self.try_out(key, &text, json!(text), folder)?;
                text.into()
            }
        };
        self.values.insert(key.to_owned(), json);
        Ok(())
    }

    /// Reads one value in a run of its own, so that a mistake is blamed on the right line.
    fn try_out(&self, key: &str, text: &str, value: Value, folder: &Path) -> Result<(), String> {
        let spec = Spec::deserialize(json!({ TAG: self.values[TAG], key: value }))
            .map_err(|why| format!("invalid value '{text}' for `{key}`: {why}"))?;
        check_spelling(&spec.criteria, folder).map_err(|why| why.to_string())
    }

    pub(super) fn into_spec(self) -> Result<Spec, String> {
        let spec = Spec::deserialize(Value::Object(self.values)).map_err(|why| why.to_string())?;
        let missing = match &spec.pin_source {
            PinSource::Simulation(it) if it.files.is_empty() && it.file_lists.is_empty() => "files",
            _ if self.kind != TestKind::Render
                && spec.devices.is_empty()
                && spec.criteria.ports.is_empty() =>
            {
                "device"
            }
            _ => return Ok(spec),
        };
        Err(format!("this test needs `{missing}`"))
    }
}

/// A list, a single item, or a table whose entries are `NAME=VALUE`.
fn items(key: &str, value: &DeValue) -> Result<Vec<String>, String> {
    match value {
        DeValue::Array(items) => items.iter().map(|item| text(key, item.get_ref())).collect(),
        DeValue::Table(pairs) if key != TestKind::Sim.input_key() => {
            let mut items = Vec::new();
            for (left, right) in pairs {
                let right = match right.get_ref() {
                    DeValue::Boolean(value) => value.to_string(),
                    other => text(key, other)?,
                };
                items.push(format!("{}={right}", left.get_ref()));
            }
            Ok(items)
        }
        single => Ok(vec![text(key, single)?]),
    }
}

fn text(key: &str, value: &DeValue) -> Result<String, String> {
    match value {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) => i128::from_str_radix(number.as_str(), number.radix())
            .map(|number| number.to_string())
            .map_err(|_| format!("the number for `{key}` is too large; put it in quotes")),
        DeValue::Float(number) => Ok(number.as_str().to_owned()),
        other => Err(format!("`{key}` takes text in quotes, not this {}", other.type_str())),
    }
}
