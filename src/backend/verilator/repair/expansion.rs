//! Preprocesses a design into one text.
//!
//! Verilator would take an include from the first folder that has it, let one file's `` `timescale `` reach the next,
//! and cut a file's name at a space. So it is shown copies, with each include already found.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::refusal::VerilatorErrors;
use crate::backend::verilator::toolchain::{Job, WORK_FOLDER_PREFIX};
use crate::backend::verilator::tools::{Tools, is_configuration};
use crate::hdl::verilog::{self, Kind, Mention, Module, Tokens, line_mark, text_from_bytes};
use crate::project::{Core, Sources, differ, library, read_source};
use crate::{Error, Result};

/// The names of the bundled modules' files start with this. Like the models, they need no repair.
pub(super) const BUNDLED: &str = "<pinframe>/rtl/";
/// Each source starts afresh, so that their order does not matter.
const START_OF_A_FILE: &str = "\n\n`timescale 1ns / 1ps\n`default_nettype wire\n";
/// The directives that the preprocessor only hands on.
const HANDED_ON: [&str; 4] = ["line ", "timescale ", "default_nettype ", "resetall"];

/// The text of the files, and of the modules that they lack: a core, a file that is named like it, or one of
/// pinframe's own.
pub(crate) fn expand(sources: &Sources, tools: &Tools) -> Result<String> {
    let folder = tempfile::TempDir::with_prefix(WORK_FOLDER_PREFIX);
    let folder = folder.map_err(Error::io("write in", &std::env::temp_dir()))?;
    let mut copies = Copies { sources, folder: folder.path(), included: HashMap::new() };
    let mut files = sources.files.clone();
    files.retain(|file| !is_configuration(file));
    let (mut joined, mut done, mut made) = (String::new(), 0, Vec::new());
    loop {
        for file in &files[done..] {
            joined.extend([START_OF_A_FILE, &copies.text_of(file)?]);
        }
        done = files.len();
        let (text, length) = (copies.preprocess(&joined, tools)?, joined.len());
        for Mention { name, file: user, .. } in missing_modules(&text, &sources.top) {
            if made.contains(&name) {
                continue;
            }
            if let Some(core) = sources.cores.iter().find(|core| core.module == name) {
                joined.extend([
                    START_OF_A_FILE,
                    &line_mark(&core.path),
                    &text_of_core(core, tools)?,
                ]);
            } else if let Some(file) = sources.find_module(&name, Path::new(&user))? {
                files.extend((!files.contains(&file)).then_some(file));
            } else if let Some((_, verilog)) = library::find(&name).filter(|_| name != sources.top)
            {
                let mark = line_mark(Path::new(&format!("{BUNDLED}{name}.v")));
                joined.extend([START_OF_A_FILE, &mark, &text_from_bytes(verilog.as_bytes())]);
            }
            made.push(name);
        }
        if done == files.len() && length == joined.len() {
            return Ok(text);
        }
    }
}

/// Each with a place that uses it.
fn missing_modules(text: &str, top: &str) -> Vec<Mention> {
    let tokens = Tokens::new(text);
    let modules = Module::find_all(&tokens);
    let used = Module::used_by(top, &tokens, &modules);
    let instances = used.iter().flat_map(|module| &module.instances).map(|it| it.module);
    // The `spi` of a port such as `spi.host bus`.
    let typed_ports = modules.iter().flat_map(|it| &it.ports).filter(|it| !it.prefix.is_empty());
    let mut wanted: Vec<_> = instances.chain(typed_ports.map(|port| port.prefix.start)).collect();
    wanted.retain(|&at| tokens.is_name(at) && !modules.iter().any(|it| it.name == tokens.text(at)));
    let top =
        used.is_empty().then(|| Mention { name: top.to_owned(), file: String::new(), line: 0 });
    wanted.into_iter().map(|at| tokens.mention(at)).chain(top).collect()
}

fn text_of_core(core: &Core, tools: &Tools) -> Result<String> {
    let Some(words) = &core.words else { return Ok(core.text.clone()) };
    let path = tools.store("memory", words, "hex")?;
    Ok(core.text.replace(Core::WORDS_FILE, &verilog::quoted(&path)))
}

struct Copies<'a> {
    sources: &'a Sources,
    folder: &'a Path,
    /// The copy of each file that is included.
    included: HashMap<PathBuf, PathBuf>,
}

impl Copies<'_> {
    /// The text of `file`, with each include pointed to a copy.
    fn text_of(&mut self, file: &Path) -> Result<String> {
        Job::plain_path(file).map_err(Error::Build)?;
        let text = read_source(file)?;
        let tokens = Tokens::new(&text);
        let mut edits = verilog::Edits::new(&tokens);
        for at in tokens
            .all()
            .filter(|&at| tokens.is(at, Kind::String) && tokens.before(at, 1) == "`include")
        {
            if let Some(path) = self.sources.find(&tokens.string(at), file)? {
                edits.replace(at, &verilog::quoted(&self.copy_of(path)?));
            }
        }
        Ok(line_mark(file) + &edits.apply() + "\n")
    }

    fn copy_of(&mut self, file: PathBuf) -> Result<PathBuf> {
        // A file may include itself, behind a guard and by way of `..`.
        let identity = fs::canonicalize(&file).map_err(Error::io("read", &file))?;
        if let Some(copy) = self.included.get(&identity) {
            return Ok(copy.clone());
        }
        let copy = self.folder.join(format!("{}.vh", self.included.len()));
        self.included.insert(identity, copy.clone());
        write(&copy, &self.text_of(&file)?)?;
        Ok(copy)
    }

    fn preprocess(&self, joined: &str, tools: &Tools) -> Result<String> {
        let is_handed_on = |rest: &str| HANDED_ON.iter().any(|name| rest.starts_with(name));
        if joined.split('`').skip(1).all(is_handed_on) {
            return Ok(joined.to_owned());
        }
        let mut job = Tools::job(self.sources);
        job.files = vec![self.folder.join("all.sv")];
        write(&job.files[0], joined)?;
        let bytes = tools.verilator.preprocess(&job);
        self.without_the_copies(&text_from_bytes(
            &bytes.map_err(|it| Error::Build(VerilatorErrors::new(&it).with_cure()))?,
        ))
    }

    /// Takes the names of the copies out of the `` `line `` marks, so that the same sources give the same text.
    fn without_the_copies(&self, text: &str) -> Result<String> {
        let (mut kept, mut current) = (String::new(), PathBuf::new());
        for line in text.split_inclusive('\n') {
            let mark =
                line.strip_prefix("`line ").and_then(|rest| rest.trim_end().rsplit_once(' '));
            match mark {
                None => kept += line,
                Some(_) if line.contains(WORK_FOLDER_PREFIX) => {
                    kept += &line_mark(Path::new("pinframe"))
                }
                Some((place, level)) => {
                    let name = verilog::readable(place.split('"').nth(1).unwrap_or_default());
                    let user = std::mem::replace(&mut current, verilog::with_spaces(&name).into());
                    if level == "1" {
                        check_choice(&current, &user)?;
                    }
                    kept += &format!("`line {place} 0\n");
                }
            }
        }
        Ok(kept)
    }
}

/// Verilator itself has found `included`, since a macro gave its name.
fn check_choice(included: &Path, user: &Path) -> Result<()> {
    let beside = user.with_file_name(included.file_name().unwrap_or_default());
    if user.is_file() && beside.is_file() && differ(&beside, included) {
        return Err(Error::Input(format!(
            "{} includes a file through a macro, which could mean {} or {}; write the name in the `include itself",
            user.display(),
            beside.display(),
            included.display()
        )));
    }
    Ok(())
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, verilog::bytes_from_text(text)).map_err(Error::io("write", path))
}
