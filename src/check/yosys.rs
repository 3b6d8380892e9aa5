//! What Yosys makes of the design. Whichever stage first needs a product makes it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use super::design::GatedDesign;
use super::logic::Logic;
use super::outcome::Halt;
use super::part::FpgaPart;
use super::tool::{self, first_error, fresh_folder};
use crate::backend::verilator::toolchain::Job;
use crate::output::write_whole;
use crate::{Error, Result};

/// An instance's place would be added to that of all that is inside it.
const FLATTEN: &str = "proc\nsetattr -unset src t:* t:$* %d t:$paramod* %u\nflatten\ntribuf";
/// Single gates, so that a vector that feeds itself is no loop. Nothing here merges two drivers.
const TO_GATES: &str =
    "opt_expr; opt_clean; opt_dff -keepdc; wreduce; techmap; opt_expr; opt_clean";
/// A newer Yosys keeps a cell for each flattened instance, which an older nextpnr cannot place.
const WITHOUT_SCOPES: &str = "delete t:$scopeinfo";

pub(super) struct Yosys<'a> {
    design: &'a GatedDesign,
    part: &'a FpgaPart,
    elaborated: OnceLock<Result<(String, Logic), Halt>>,
    mapped: OnceLock<Result<Logic, Halt>>,
}

impl<'a> Yosys<'a> {
    pub(super) fn new(design: &'a GatedDesign, part: &'a FpgaPart) -> Self {
        Self { design, part, elaborated: OnceLock::new(), mapped: OnceLock::new() }
    }

    /// The design as it is written, in gates and flip-flops.
    pub(super) fn logic(&self) -> Result<&Logic, Halt> {
        Ok(&self.elaborated()?.1)
    }

    /// The design in the cells of its FPGA.
    pub(super) fn mapped(&self) -> Result<&Logic, Halt> {
        let map = || {
            let synthesis = self.part.family.synthesis(&self.design.sources.top);
            self.to_json(
                &format!("{}\n{synthesis}", self.elaborated()?.0),
                &fresh_folder("synthesis")?,
            )
        };
        self.mapped.get_or_init(map).as_ref().map_err(Halt::clone)
    }

    /// The synthesised design as Verilog. Primitives stay as they are, for pinframe's models.
    pub(super) fn netlist(&self) -> Result<PathBuf, Halt> {
        let (folder, top) = (fresh_folder("netlist-source")?, &self.design.sources.top);
        let file = folder.join("netlist.v");
        let synthesis = format!(
            "synth -top {top} -noalumacc -run coarse:fine\nopt -full\nsetundef -zero\nopt_clean -purge"
        );
        let writing = format!("{WITHOUT_SCOPES}\nwrite_verilog -noattr {}", file.display());
        run(&format!("{}\n{synthesis}\n{writing}", self.elaborated()?.0), &folder)?;
        Ok(file)
    }

    /// With the commands that read it.
    fn elaborated(&self) -> Result<&(String, Logic), Halt> {
        let elaborate = || {
            self.design.refuse_vhdl("Yosys")?;
            tool::find("yosys")?;
            let folder = fresh_folder("elaboration")?;
            let files = self.design.files_to_synthesise(&folder)?;
            let attempt = |all_are_new| {
                let reading = self.reading(&files, all_are_new, &folder)?;
                self.to_json(&format!("{reading}\n{TO_GATES}"), &folder)
                    .map(|logic| (reading, logic))
            };
            // A .v file may hold SystemVerilog, or use its keywords as names.
            attempt(false).or_else(|as_old| match attempt(true) {
                Err(Halt::Refused(..)) if matches!(&as_old, Halt::Refused(it, _) if !it.message.contains("syntax error")) => attempt(false),
                other => other,
            })
        };
        self.elaborated.get_or_init(elaborate).as_ref().map_err(Halt::clone)
    }

    fn reading(&self, files: &[PathBuf], all_are_new: bool, folder: &Path) -> Result<String> {
        let sources = &self.design.sources;
        let libraries = self.part.family.libraries().iter();
        let mut script: String =
            libraries.map(|file| format!("read_verilog -lib -specify +/{file}\n")).collect();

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
            Job::check_path(file).map_err(Error::Build)?;
            let is_new = all_are_new || file.extension().is_some_and(|ending| ending == "sv");
            let edition = if is_new { " -sv" } else { "" };
            let start = if file.to_string_lossy().starts_with(['-', '+', '~']) { "./" } else { "" };
            script += &format!(
                "read_verilog -defer -overwrite{edition}{includes} \"{start}{}\"\n",
                file.display()
            );
        }
        let job = Job { parameters: sources.parameters.clone(), ..Job::default() };
        let literals = job.parameter_literals().map_err(Error::Build)?;
        let parameters: String = literals
            .iter()
            .map(|(name, value)| format!(" -chparam {name} {}", as_number(value)))
            .collect();
        let top = &sources.top;
        if !top.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
            return Err(Error::Input(format!(
                "{top:?} is not a module name; use letters, digits and underscores"
            )));
        }
        Ok(format!("{script}hierarchy -check -top {top}{parameters}\nrename -top {top}\n{FLATTEN}"))
    }

    fn to_json(&self, commands: &str, folder: &Path) -> Result<Logic, Halt> {
        let json = folder.join("netlist.json");
        let printed =
            run(&format!("{commands}\n{WITHOUT_SCOPES}\nwrite_json {}", json.display()), folder);
        let printed = printed.map_err(|halt| match &halt {
            Halt::Refused(hazard, _) if self.part.family.router().is_none() => {
                lacks_a_primitive(&hazard.message).map_or(halt.clone(), Halt::NotRun)
            }
            _ => halt,
        })?;
        Ok(Logic::read(json, &self.design.sources.top, printed)?)
    }
}

/// Returns the log.
fn run(commands: &str, folder: &Path) -> Result<String, Halt> {
    let (script, log) = (folder.join("script.ys"), folder.join("yosys.log"));
    write_whole(&script, format!("{commands}\n").as_bytes())?;
    let mut yosys = Command::new(tool::find("yosys")?);
    tool::run(yosys.arg("-q").arg("-l").arg(&log).arg("-s").arg(&script), &log)?.map_err(
        |printed| {
            let (place, why) = first_error(&printed);
            let cure = if why.contains("syntax error") {
                "; Yosys knows only a part of SystemVerilog, so write this more plainly"
            } else {
                ""
            };
            Halt::refused(place, format!("Yosys fails: {}{cure}", why.trim_end_matches('.')), &log)
        },
    )
}

/// Yosys declares only some primitives of the families that it cannot route, and only some of their parameters.
fn lacks_a_primitive(error: &str) -> Option<String> {
    let is_lack = [
        "is not part of the design",
        "does not have a parameter named",
        "does not have a port named",
    ];
    let module = error.split_once("Module `")?.1.split('\'').next()?.trim_start_matches('\\');
    is_lack
        .iter()
        .any(|words| error.contains(words))
        .then(|| format!("Yosys does not know {module} as the design uses it"))
}

/// `-chparam` takes neither a string nor a sign.
fn as_number(literal: &str) -> String {
    match (
        literal.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')),
        literal.parse::<i32>(),
    ) {
        (Some(""), _) => "8'h0".to_owned(),
        (Some(text), _) => format!(
            "{}'h{}",
            8 * text.len(),
            text.bytes().map(|byte| format!("{byte:02x}")).collect::<String>()
        ),
        (_, Ok(number @ ..0)) => format!("32'sh{number:x}"),
        _ => literal.to_owned(),
    }
}
