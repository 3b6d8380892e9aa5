//! What a host is given to send.

use std::fmt::{self, Display, Formatter};
use std::path::PathBuf;
use std::str::FromStr;

use super::signals::{Pair, tight};
use crate::device::Message;
use crate::{Error, Result, Time};

const USAGE: &str = "write text=TEXT@TIME, hex='1F 40'@TIME or file=PATH@TIME";

/// `text=TEXT@TIME`, `hex=1F 40@TIME` or `file=PATH@TIME`. With no time, it goes as soon as its host is free.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sending {
    /// `text`, `hex` or `file`, after any `NAME:`.
    pub(in crate::run) form: String,
    payload: Payload,
    pub(in crate::run) at: Time,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Payload {
    Text(String),
    Hex(Vec<u32>),
    File(PathBuf),
}

impl Sending {
    pub(crate) fn new(form: String, content: &str, at: Time) -> Result<Self> {
        let payload = match form.rsplit(':').next().map(str::trim) {
            Some("text") => Payload::Text(content.to_owned()),
            Some("hex") => Payload::Hex(hex_words(content)?),
            Some("file") => Payload::File(content.into()),
            _ => return Err(Error::Input(USAGE.into())),
        };
        if content.is_empty() || payload == Payload::Hex(Vec::new()) {
            return Err(Error::Input("there is nothing to send".into()));
        }
        Ok(Self { form, payload, at })
    }

    pub(crate) fn message(&self) -> Message {
        match &self.payload {
            Payload::Text(text) => Message::Bytes(text.clone().into_bytes()),
            Payload::Hex(words) => Message::Words(words.clone()),
            Payload::File(path) => Message::File(path.clone()),
        }
    }

    pub(in crate::run) fn file(&self) -> Option<&PathBuf> {
        if let Payload::File(path) = &self.payload { Some(path) } else { None }
    }

    pub(in crate::run) fn file_mut(&mut self) -> Option<&mut PathBuf> {
        if let Payload::File(path) = &mut self.payload { Some(path) } else { None }
    }
}

impl FromStr for Sending {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let Pair { name: form, value } = text.parse().map_err(|_| Error::Input(USAGE.into()))?;
        let (content, at) = value.rsplit_once('@').unwrap_or((&value, "0"));
        Self::new(form, content, at.parse()?)
    }
}

/// Quotes are dropped, since no shell has taken them off in `pinframe.toml`.
fn hex_words(text: &str) -> Result<Vec<u32>> {
    let words = text.split(|c: char| c.is_whitespace() || ",'\"".contains(c));
    let number = |word: &str| {
        let digits = word.strip_prefix("0x").or(word.strip_prefix("0X")).unwrap_or(word);
        u32::from_str_radix(digits, 16).map_err(|_| {
            Error::Input(format!(
                "{word:?} is not a word of up to 8 hex digits; put a space between words, as in hex='1F 40'"
            ))
        })
    };
    words.filter(|word| !word.is_empty()).map(number).collect()
}

impl Display for Sending {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let content = match &self.payload {
            Payload::Text(text) => text.clone(),
            Payload::Hex(words) => {
                Vec::from_iter(words.iter().map(|word| format!("{word:02X}"))).join(" ")
            }
            Payload::File(path) => path.display().to_string(),
        };
        write!(f, "{}={content}@{}", self.form, tight(self.at))
    }
}
