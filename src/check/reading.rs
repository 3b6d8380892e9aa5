//! The commands with which Yosys reads a design.

use std::path::{Path, PathBuf};

use super::part::FpgaFamily;
use crate::backend::verilator::toolchain::Job;
use crate::backend::verilator::{self, Models};
use crate::hdl::verilog::{Module, Tokens, bytes_from_text};
use crate::hdl::{is_one_word, number};
use crate::output::write_whole;
use crate::project::{Sources, read_source};
use crate::{Error, Result};

/// An instance's place would be added to that of all that is inside it.
const FLATTEN: &str = "proc\nsetattr -unset src t:* t:$* %d t:$paramod* %u\nflatten\ntribuf";

pub(super) struct YosysInput<'a> {
    sources: &'a Sources,
    folder: &'a Path,
    /// No testbench, but those found by a module's name.
    files: Vec<PathBuf>,
    models: Models,
}

impl<'a> YosysInput<'a> {
    /// Modules that pinframe supplies are written into `folder`.
    pub(super) fn new(sources: &'a Sources, folder: &'a Path) -> Result<Self> {
        let mut files = files_used(sources)?;
        let expanded = verilator::preprocess(sources)?;
        let tokens = Tokens::new(&expanded);
        let modules = Module::find_all(&tokens);
        let used = Module::used_by(&sources.top, &tokens, &modules);
        for module in &used {
            let mut file = PathBuf::from(tokens.place(module.span.start).0);
            if !file.is_file() {
                file = folder.join(format!("{}.v", module.name));
                write_whole(&file, &bytes_from_text(module.text(&tokens)))?;
            }
            if !files.contains(&file) {
                files.push(file);
            }
        }
        Ok(Self { sources, folder, files, models: Models::for_design(&tokens, &modules, &used) })
    }

    /// They leave one flat module. With `all_are_new`, a `.v` file is SystemVerilog too.
    pub(super) fn commands(&self, family: FpgaFamily, all_are_new: bool) -> Result<String> {
        let Self { sources, folder, files, models } = self;
        let libraries = family.libraries().iter();
        let mut script: String =
            libraries.map(|file| format!("read_verilog -lib -specify +/{file}\n")).collect();
        let boxes = folder.join("primitives.v");
        write_whole(&boxes, black_boxes(models, family).as_bytes())?;
        script += &format!("read_verilog -lib -nooverwrite {}\n", boxes.display());

        // A script has no way to quote a macro or a folder.
        let macros = folder.join("macros.vh");
        let define =
            |text: &String| format!("`define {}\n", text.replacen('=', " ", 1).replace('\n', " "));
        write_whole(&macros, sources.defines.iter().map(define).collect::<String>().as_bytes())?;
        let mut includes = String::new();
        for (number, included) in sources.all_folders().iter().enumerate() {
            let link = folder.join(format!("folder-{number}"));
            let target = std::path::absolute(Path::new(".").join(included))
                .map_err(Error::io("find", included))?;
            if !link.is_symlink() {
                std::os::unix::fs::symlink(target, &link).map_err(Error::io("write", &link))?;
            }
            includes += &format!(" -I{}", link.display());
        }

        for file in [&macros].into_iter().chain(files) {
            let path = Job::plain_path(file).map_err(Error::Build)?;
            let is_new = all_are_new || file.extension().is_some_and(|ending| ending == "sv");
            let edition = if is_new { " -sv" } else { "" };

            script += &format!(
                "read_verilog -defer -overwrite{edition}{includes} \"{}\"\n",
                path.display()
            );
        }
        let job = Job { parameters: sources.parameters.clone(), ..Job::default() };
        let literals = job.parameter_literals().map_err(Error::Build)?;
        let parameters: String = literals
            .iter()
            .map(|(name, value)| format!(" -chparam {name} {}", as_number(value)))
            .collect();
        let top = &sources.top;
        if !is_one_word(top) {
            return Err(Error::Input(format!(
                "{top:?} is not a module name; use letters, digits and underscores"
            )));
        }
        Ok(format!("{script}hierarchy -check -top {top}{parameters}\nrename -top {top}\n{FLATTEN}"))
    }
}

/// Not preprocessed, since synthesis may take other branches than simulation does.
fn files_used(sources: &Sources) -> Result<Vec<PathBuf>> {
    let texts = sources.files.iter().map(|file| read_source(file)).collect::<Result<Vec<_>>>()?;
    let joined = texts.join("\n");
    let tokens = Tokens::new(&joined);
    let modules = Module::find_all(&tokens);
    let used = Module::used_by(&sources.top, &tokens, &modules);
    let is_needed = |text: &str| {
        let own = Module::find_all(&Tokens::new(text));
        own.is_empty() || own.iter().any(|module| used.iter().any(|it| it.name == module.name))
    };
    let needed = sources.files.iter().zip(&texts).filter(|(_, text)| is_needed(text));
    Ok(needed.map(|(file, _)| file.clone()).collect())
}

/// The headers of those `models` that are the family's own. Yosys lacks most of Intel's, and some of Gowin's.
fn black_boxes(models: &Models, family: FpgaFamily) -> String {
    let (tokens, folder) = (Tokens::new(&models.source), format!("/{family:?}/").to_lowercase());
    let header = |model: &Module| {
        let parameters = model.parameters.iter().map(|it| {
            // Only a number can give a port its width.
            let value = it.value().and_then(|value| tokens.joined(value).trim().parse().ok());
            format!("parameter {} = {}", tokens.text(it.name), value.unwrap_or(0_u32))
        });
        let ports = model.ports.iter().map(|it| {
            let (name, range) = (tokens.text(it.name), it.range(&tokens));
            format!("{} {range} {name}", model.direction(&tokens, name).unwrap_or("input"))
        });
        let [parameters, ports] =
            [Vec::from_iter(parameters), Vec::from_iter(ports)].map(|list| list.join(", "));
        format!("module {} #({parameters}) ({ports});\nendmodule\n", model.name)
    };
    let is_wanted = |model: &&Module| {
        models.names.iter().any(|name| name == model.name)
            && tokens.place(model.span.start).0.contains(&folder)
            && family.router().is_none()
    };
    Module::find_all(&tokens).iter().filter(is_wanted).map(header).collect()
}

/// `-chparam` takes neither a string nor a sign.
fn as_number(literal: &str) -> String {
    let string = literal.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    match (string, literal.parse::<i32>()) {
        (Some(text), _) => {
            let (bytes, bits) = (Vec::from_iter(text.bytes().rev()), 8 * text.len().max(1) as u32);
            format!("{bits}'h{}", number::in_hex(&bytes, bits))
        }
        (_, Ok(number @ ..0)) => format!("32'sh{number:x}"),
        _ => literal.to_owned(),
    }
}
