//! What Verilator is asked to compile, checked so that no user's text turns into an option or into code.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::system::ToolResult;

/// A top module with its sources.
#[derive(Clone, Debug, Default)]
pub struct Job {
    /// Makes the C++ names unique among designs that are linked together.
    pub name: String,
    pub top: String,
    pub files: Vec<PathBuf>,
    /// Searched for includes, and for modules in files named like them.
    pub folders: Vec<PathBuf>,
    /// `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    /// A value is a Verilog number, or else a string.
    pub parameters: Vec<(String, String)>,
    /// Delays and event controls wait. Otherwise delays are ignored, and event controls in statements refused.
    pub timing: bool,
    /// More options for Verilator, none of them from a user.
    pub flags: Vec<String>,
}

impl Job {
    /// The name of its C++ class, with which the names of Verilator's files begin.
    pub fn class(&self) -> String {
        format!("V{}", self.name)
    }

    /// The same, with every net and variable kept for `Verilated::inner_nets` to list.
    pub fn with_inner_nets(&self) -> Self {
        let flags =
            self.flags.iter().cloned().chain(["--flatten", "--public-flat-rw"].map(String::from));
        Self { flags: flags.collect(), ..self.clone() }
    }

    /// `path` in a form that no tool takes for an option. Fails if Verilator would take some letter of it for more.
    pub fn plain_path(path: &Path) -> ToolResult<PathBuf> {
        let text = path.to_string_lossy();
        if text.contains(|c: char| "$\"\\".contains(c) || c.is_control()) {
            return Err(format!(
                "Verilator would misread the path {text:?}; rename it without $, quotes or backslashes"
            ));
        }
        Ok(if text.starts_with(['-', '+', '~']) { Path::new(".").join(path) } else { path.into() })
    }

    pub(super) fn arguments(&self) -> ToolResult<Vec<OsString>> {
        identifier("module", &self.top)?;
        let mut arguments: Vec<OsString> = self.flags.iter().map(OsString::from).collect();
        for folder in &self.folders {
            arguments.extend(["-y".into(), Self::plain_path(folder)?.into()]);
        }
        for define in &self.defines {
            identifier("macro", define.split('=').next().unwrap_or_default())?;
            arguments.push(format!("-D{define}").into());
        }
        for (name, literal) in self.parameter_literals()? {
            arguments.push(format!("-G{name}={literal}").into());
        }
        for file in &self.files {
            arguments.push(Self::plain_path(file)?.into());
        }
        Ok(arguments)
    }

    /// Each parameter with its value as one Verilog literal.
    pub fn parameter_literals(&self) -> ToolResult<Vec<(&str, String)>> {
        self.parameters
            .iter()
            .map(|(name, value)| Ok((identifier("parameter", name)?, literal(name, value)?)))
            .collect()
    }
}

fn identifier<'a>(kind: &str, name: &'a str) -> ToolResult<&'a str> {
    let starts_well = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    if starts_well && name.chars().all(|c| c.is_ascii_alphanumeric() || "_$".contains(c)) {
        return Ok(name);
    }
    Err(format!("{name:?} is not a {kind} name; use letters, digits and underscores"))
}

fn literal(name: &str, value: &str) -> ToolResult<String> {
    if is_number(value) {
        let is_decimal = !value.contains(|c: char| !c.is_ascii_digit() && !"-_".contains(c));
        if is_decimal && value.replace('_', "").parse::<i128>().is_err() {
            return Err(format!(
                "{name}={value} is too long for a decimal; give its size, as in 256'h2A"
            ));
        }
        return Ok(whole_decimal(value).unwrap_or_else(|| value.to_owned()));
    }
    let text = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(value);
    if text.contains(|c: char| c == '"' || c == '\\' || c.is_control()) {
        return Err(format!(
            "the value of {name} is a string with a quote, backslash or control character; leave those out"
        ));
    }
    // A mistyped number would otherwise become the number that its characters spell.
    if text == value && !value.starts_with(|c: char| c.is_alphabetic() || "./_".contains(c)) {
        return Err(format!(
            "{name}={value} is not a Verilog number; write 42 or 8'h2A, or put a string in double quotes"
        ));
    }
    Ok(format!("\"{text}\""))
}

/// A decimal that does not fit in 32 bits, as a signed number of the size that it needs. Verilator would cut it.
pub fn whole_decimal(text: &str) -> Option<String> {
    let number: i128 =
        text.replace('_', "").parse().ok().filter(|&it| i32::try_from(it).is_err())?;
    let size =
        i128::BITS + 1 - if number < 0 { number.leading_ones() } else { number.leading_zeros() };
    Some(format!("{size}'sh{:x}", number.cast_unsigned() & u128::MAX >> (u128::BITS - size)))
}

fn is_number(text: &str) -> bool {
    let made_of =
        |part: &str, allowed: &str| part.chars().all(|c| allowed.contains(c.to_ascii_lowercase()));
    let text = text.strip_prefix('-').unwrap_or(text);
    match text.split_once('\'') {
        Some((size, digits)) => {
            made_of(size, "0123456789")
                && digits.len() > 1
                && made_of(digits, "0123456789abcdef_shoxz")
        }
        None => {
            text.starts_with(|c: char| c.is_ascii_digit())
                && text.replace('_', "").parse::<f64>().is_ok()
        }
    }
}
