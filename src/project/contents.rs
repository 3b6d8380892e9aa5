//! What a source file defines and what it refers to, in any branch of its conditionals.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::folder::{has_ending, identity};
use super::text::skim_source;
use crate::Result;
use crate::hdl::verilog::{self, Instance, Kind, Module, Tokens};
use crate::hdl::vhdl::VhdlTokens;

/// A source file. VHDL's names are in lower case.
#[derive(Default)]
pub(super) struct Contents {
    pub(super) path: PathBuf,
    /// If not, it still counts when the top is chosen, and is refused if that needs it.
    pub(super) suits_the_tools: bool,
    /// Its modules or entities.
    pub(super) modules: Vec<String>,
    /// Its one module has outputs, and nothing in it.
    pub(super) is_stub: bool,
    /// None of its modules has a port.
    pub(super) is_testbench: bool,
    pub(super) instantiates: BTreeSet<String>,
    /// What else it gives other files: packages, interfaces, macros, and VHDL's architectures and package bodies.
    pub(super) provides: Vec<String>,
    /// Every name that may refer to what another file provides.
    pub(super) mentions: BTreeSet<String>,
    pub(super) includes: Vec<String>,
    /// Its other strings, some of which name files.
    pub(super) strings: Vec<String>,
    /// A mistake that hides modules from this reading, with its place.
    pub(super) damage: Option<String>,
}

pub fn is_vhdl(path: &Path) -> bool {
    has_ending(path, &["vhd", "vhdl"])
}

/// Reads each file once. A Vivado folder can hold tens of megabytes of netlists.
#[derive(Default)]
pub(super) struct ContentsCache(Mutex<HashMap<PathBuf, Arc<Contents>>>);

impl ContentsCache {
    pub(super) fn read(&self, path: &Path) -> Result<Arc<Contents>> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !known.contains_key(path) {
            known.insert(path.to_owned(), Arc::new(Contents::read(path)?));
        }
        Ok(known[path].clone())
    }

    /// Leaves out those that cannot be read, and any second path to a file.
    pub(super) fn read_all<'a>(
        &self,
        paths: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Vec<Arc<Contents>> {
        let mut seen = BTreeSet::new();
        let distinct = paths.into_iter().filter(|path| seen.insert(identity(path)));
        distinct.filter_map(|path| self.read(path).ok()).collect()
    }
}

impl Contents {
    fn read(path: &Path) -> Result<Self> {
        let (text, suits_the_tools) = skim_source(path)?;
        let mut contents = Self { path: path.to_owned(), suits_the_tools, ..Self::default() };
        if is_vhdl(path) {
            contents.read_vhdl(&text);
        } else {
            contents.read_verilog(&text);
        }
        Ok(contents)
    }

    pub(super) fn defines(&self, module: &str) -> bool {
        let ignores_case = is_vhdl(&self.path);
        self.modules
            .iter()
            .any(|it| it == module || ignores_case && it.eq_ignore_ascii_case(module))
    }

    fn read_verilog(&mut self, text: &str) {
        let tokens = Tokens::new(text);
        let first = |words: &[&str]| tokens.all().find(|&at| words.contains(&tokens.text(at)));
        // A macro may hold the word `module`.
        let is_stray = |&end: &usize| {
            first(&["module", "macromodule"]).is_none()
                && !(0..end)
                    .any(|at| tokens.is(at, Kind::Directive) && tokens.text(at) != "`timescale")
        };
        let misspelt = "no module begins before this endmodule; look for a misspelt `module`";
        let stray_end =
            first(&["endmodule"]).filter(is_stray).map(|at| (tokens.place(at).1, misspelt));
        let open =
            tokens.open_comment.map(|line| (line, "this comment never ends; close it with */"));
        let damage = open.or(stray_end);
        self.damage = damage.map(|(line, what)| format!("{}:{line}: {what}", self.path.display()));
        let instances = Instance::find_all(&tokens, tokens.all());
        self.is_stub = instances.is_empty()
            && first(&["assign", "always"]).is_none()
            && matches!(&Module::find_all(&tokens)[..], [only] if only.is_empty(&tokens));
        let has_ports = |at: usize| {
            tokens.text(at) == "module"
                && !matches!([2, 3].map(|it| tokens.text(at + it)), [";", _] | ["(", ")"])
        };
        self.is_testbench = !tokens.all().any(has_ports);
        self.instantiates = instances.iter().map(|it| tokens.text(it.module).to_owned()).collect();
        for index in tokens.all() {
            let word = tokens.text(index);
            let is_word = tokens.is(index, Kind::Word) && word != "automatic";
            let back = 1 + usize::from(tokens.before(index, 1) == "automatic");
            match tokens.before(index, back) {
                "module" | "macromodule" if is_word => self.modules.push(word.to_owned()),
                "package" | "interface" | "primitive" if is_word => {
                    self.provides.push(word.to_owned())
                }
                "`define" => self.provides.push(format!("`{word}")),
                "`include" => self.includes.push(tokens.string(index)),
                _ if tokens.is(index, Kind::String) && !is_written(&tokens, index) => {
                    self.strings.push(tokens.string(index))
                }
                _ if tokens.is(index, Kind::Directive) || is_word => {
                    self.mentions.insert(word.to_owned());
                }
                _ => {}
            }
        }
    }

    fn read_vhdl(&mut self, text: &str) {
        let words = VhdlTokens::new(text);
        let strings = words.names_of_files_read().map(|at| words.as_written(at..at + 1));
        self.strings = strings.map(|word| verilog::readable(word.trim_matches('"'))).collect();
        let lower: Vec<_> = words.all().map(|at| words.get(at)).collect();
        self.is_testbench = true;
        for start in 0..lower.len() {
            match lower[start..] {
                ["entity", name, "is", ..] => {
                    let after_generics = words.find_outermost(start, &[";"]) + 1;
                    self.is_testbench &=
                        ![start + 3, after_generics].iter().any(|&at| words.get(at) == "port");
                    self.modules.push(name.to_owned());
                    self.mentions.insert(format!("architecture of {name}"));
                }
                ["architecture", _, "of", name, ..] => {
                    self.provides.push(format!("architecture of {name}"));
                }
                ["package", "body", name, "is", ..] => {
                    self.provides.push(format!("body of {name}"))
                }
                ["package" | "context", name, "is", ..] => {
                    self.provides.push(name.to_owned());
                    self.mentions.insert(format!("body of {name}"));
                }
                [":" | "use", "entity", _, ".", name, ..]
                | [":", "entity" | "component", name, "port" | "generic" | "(" | ";", ..]
                | [":", name, "port" | "generic", "map", ..] => {
                    self.instantiates.insert(name.to_owned());
                }
                [".", name, ..] => {
                    self.mentions.insert(name.to_owned());
                }
                _ => {}
            }
        }
    }
}

/// Whether the string names a file that the design writes, which is no source.
fn is_written(tokens: &Tokens, string: usize) -> bool {
    match tokens.before(string, 2) {
        "$fopen" => !tokens.text(string + 2).starts_with("\"r"),
        call => matches!(call, "$dumpfile" | "$writememh" | "$writememb"),
    }
}
