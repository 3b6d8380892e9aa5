//! A test's keys are the flags of its command, so they are read from that command's definition.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, ArgAction, Args, Command};
use toml::de::DeValue;

use crate::scenario::flags::{Decode, Render, Sim};

/// The command that plays a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Sim,
    Decode,
    Render,
}

impl Kind {
    pub(super) const ALL: [Self; 3] = [Self::Sim, Self::Decode, Self::Render];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Sim => "sim",
            Self::Decode => "decode",
            Self::Render => "render",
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

    pub(super) fn command(self) -> Command {
        let command = Command::new(self.name()).no_binary_name(true).disable_help_flag(true);
        let mut command = match self {
            Self::Sim => Sim::augment_args(command),
            Self::Decode => Decode::augment_args(command),
            Self::Render => Render::augment_args(command),
        };
        command.build();
        command
    }

    /// Every key, with the flag that it stands for.
    pub(super) fn keys(self) -> Vec<Key> {
        let key = |flag: &Arg| {
            let name = match flag.get_long() {
                _ if flag.is_positional() => self.input_key(),
                Some(long) => long,
                None => flag.get_id().as_str(),
            };
            let takes_list = matches!(flag.get_action(), ArgAction::Append) && name != "design";
            Key { name: name.to_owned(), takes_list, flag: flag.clone() }
        };
        self.command().get_arguments().filter(|flag| !flag.is_hide_set()).map(key).collect()
    }

    /// Reads `words` as the command would. An error comes with the key at fault, if there is one.
    pub(super) fn check(self, words: &[String]) -> Result<(), (Option<String>, String)> {
        let Err(error) = self.command().try_get_matches_from(words) else { return Ok(()) };
        let flags = match error.get(ContextKind::InvalidArg) {
            Some(ContextValue::String(flag)) => vec![flag.clone()],
            Some(ContextValue::Strings(flags)) => flags.clone(),
            _ => Vec::new(),
        };
        let is_named = |key: &Key| {
            let shown = key.flag.to_string();
            // An argument that is required only at times is shown in either kind of bracket.
            flags
                .iter()
                .any(|flag| *flag == shown || *flag == shown.replace('[', "<").replace(']', ">"))
        };
        let keys: Vec<_> = self.keys().into_iter().filter(is_named).map(|key| key.name).collect();
        if error.kind() == ErrorKind::MissingRequiredArgument && !keys.is_empty() {
            return Err((None, format!("this test needs `{}`", keys.join("` and `"))));
        }
        let text = error.to_string();
        let first_paragraph = text.split("\n\n").next().unwrap_or_default();
        let message = first_paragraph.trim_start_matches("error: ").split_whitespace();
        Err((keys.into_iter().next(), message.collect::<Vec<_>>().join(" ")))
    }
}

pub(super) struct Key {
    pub(super) name: String,
    pub(super) takes_list: bool,
    pub(super) flag: Arg,
}

impl Key {
    /// The command-line words for this key with `value`. `false` leaves the flag out.
    pub(super) fn words(&self, value: &DeValue) -> Result<Vec<String>, String> {
        let name = &self.name;
        let may_stand_alone = self.flag.get_num_args().is_some_and(|count| count.min_values() == 0);
        let texts = match value {
            DeValue::Boolean(false) => Vec::new(),
            DeValue::Boolean(true) if may_stand_alone && !self.flag.is_positional() => {
                return Ok(vec![self.spelling()]);
            }
            _ if !self.flag.get_action().takes_values() => {
                return Err(format!("`{name}` is true or false, with no quotes"));
            }
            DeValue::Array(items) if self.takes_list || items.len() == 1 => {
                items.iter().map(|item| self.text(item.get_ref())).collect::<Result<_, _>>()?
            }
            DeValue::Table(pairs) if self.takes_list && !self.flag.is_positional() => {
                let mut texts = Vec::new();
                for (left, right) in pairs {
                    let right = match right.get_ref() {
                        DeValue::Boolean(value) => value.to_string(),
                        other => self.text(other)?,
                    };
                    texts.push(format!("{}={right}", left.get_ref()));
                }
                texts
            }
            DeValue::Array(_) => return Err(format!("`{name}` takes one value, not a list")),
            single => vec![self.text(single)?],
        };
        if self.flag.is_positional() {
            return Ok(texts);
        }
        Ok(texts.iter().map(|text| format!("{}={text}", self.spelling())).collect())
    }

    fn spelling(&self) -> String {
        match (self.flag.get_long(), self.flag.get_short()) {
            (None, Some(short)) => format!("-{short}"),
            _ => format!("--{}", self.name),
        }
    }

    fn text(&self, value: &DeValue) -> Result<String, String> {
        match value {
            DeValue::String(text) if !text.contains('\0') => Ok(text.to_string()),
            DeValue::Integer(number) => i128::from_str_radix(number.as_str(), number.radix())
                .map(|number| number.to_string())
                .map_err(|_| {
                    format!("the number for `{}` is too large; put it in quotes", self.name)
                }),
            DeValue::Float(number) => Ok(number.as_str().to_owned()),
            other => {
                Err(format!("`{}` takes text in quotes, not this {}", self.name, other.type_str()))
            }
        }
    }
}
