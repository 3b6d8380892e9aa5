//! Reads Verilator's errors, and tells the user the cure.

use super::names;
use crate::Error;
use crate::backend::built::BuildFailure;
use crate::backend::verilator::toolchain::WORK_FOLDER_PREFIX;
use crate::hdl::verilog::{Mention, text_from_bytes, with_spaces};
use crate::project::Project;

/// Words of the error for a module that no file defines.
const MISSING_MODULE: &str = "find file containing module";

/// Parts of the names of the copies.
const COPIES: [&str; 2] = ["repaired-", WORK_FOLDER_PREFIX];

/// Words of an error, and what to do about it.
const CURES: [(&str, &str); 5] = [
    ("Assigning to input", "Declare that port as an output, or drive another signal in its place."),
    (
        "unexpected end of file",
        "If the file does not end there, look for a character outside ASCII, such as a no-break space.",
    ),
    ("tristate construct", "Drive such a signal as `assign pin = enable ? level : 1'bz`."),
    ("find include file", "Name the folder of that file with -I."),
    (
        "Define or directive not defined",
        "Name the file that defines the macro, or define it with -D.",
    ),
];

/// The error for something that no repair would keep exact. `why` goes on from the name, and ends with the cure.
pub(super) fn refuse(Mention { name, file, line }: &Mention, why: &str) -> Error {
    Error::Build(format!("{file}:{line}: {} {why}", names::original(name)))
}

/// The same for what is only known once the parameters are: an item that stops the run unless `condition` holds.
pub(super) fn stop_unless(condition: &str, place: &Mention, why: &str) -> String {
    format!("initial if (!({condition})) {} ", stop(place, why))
}

/// A statement that stops the run.
pub(super) fn stop(Mention { file, line, .. }: &Mention, why: &str) -> String {
    let message = format!("{file}:{line}: {why}").replace(['"', '\\'], "");
    format!("$fatal(1, \"%s\", \"{}\");", text_from_bytes(message.as_bytes()))
}

/// What Verilator printed when it refused a design.
pub(super) struct VerilatorErrors(String);

/// Where an error is.
#[derive(Clone)]
pub(super) struct Place {
    pub(super) file: String,
    pub(super) line: usize,
}

impl VerilatorErrors {
    pub(super) fn new(printed: &str) -> Self {
        Self(with_spaces(printed))
    }

    /// The first line of each error that holds `words`, such as `%Error-CODE: top.v:3:9: Message: 'name'`.
    fn errors(&self, words: &str) -> impl Iterator<Item = &str> {
        self.0.lines().filter(move |line| line.starts_with("%Error") && line.contains(words))
    }

    pub(super) fn has_code(&self, code: &str) -> bool {
        self.has_words(&format!("%Error-{code}:"))
    }

    pub(super) fn has_words(&self, words: &str) -> bool {
        self.errors(words).next().is_some()
    }

    pub(super) fn first_syntax_error(&self) -> Option<Place> {
        // A keyword that Verilator does not implement is reported as such, also where it is meant as a name.
        let is_syntax = |line: &&str| {
            ["syntax error", "reserved word", "SystemVerilog keyword"]
                .iter()
                .any(|it| line.contains(it))
        };
        self.errors("").find(is_syntax).and_then(place)
    }

    /// The name that each error with these words quotes, and its place.
    pub(super) fn subjects(&self, words: &str) -> Vec<Mention> {
        let subject = |error: &str| {
            let Place { file, line } = place(error)?;
            let quoted = error.rsplit('\'').nth(1).unwrap_or("a value");
            let name = quoted.rsplit('.').next()?.to_owned();
            Some(Mention { name, file, line })
        };
        self.errors(words).filter_map(subject).collect()
    }

    pub(super) fn with_cure(&self) -> String {
        let cures = CURES.iter().filter(|(words, _)| self.has_words(words));
        let cures: String = cures.map(|(_, cure)| format!("\n{cure}")).collect();
        // The copy is none of the user's business.
        let is_about_copy = |line: &&str| {
            line.contains("In file included from") && COPIES.iter().any(|it| line.contains(it))
        };
        let mut is_warning = false;
        let is_of_an_error = |line: &&str| {
            is_warning = line.starts_with("%Warning") || is_warning && !line.starts_with('%');
            !is_warning
        };
        let lines: Vec<_> =
            self.0.lines().filter(is_of_an_error).filter(|line| !is_about_copy(line)).collect();
        names::original(&lines.join("\n")) + &cures
    }

    pub(super) fn explain(&self, top: &str, project: &Project) -> BuildFailure {
        let missing = self.subjects(MISSING_MODULE);
        if !missing.is_empty() {
            return project.missing_modules(missing).into();
        }
        let mut message = self.with_cure();
        if self.has_words("--top-module") || self.has_words("No top level") {
            message += &format!("\n{}", project.no_such_top(top));
        }
        BuildFailure { error: Error::Build(message), is_of_syntax: self.has_words("syntax error") }
    }
}

fn place(error: &str) -> Option<Place> {
    let mut parts = error.split(": ").nth(1)?.rsplitn(3, ':');
    let line = parts.nth(1)?.parse().ok()?;
    Some(Place { file: parts.next()?.to_owned(), line })
}
