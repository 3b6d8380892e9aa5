//! Gets a design through Verilator with its meaning intact.
//!
//! The design is preprocessed into one text, which is given the models that it lacks and then repaired. A repair
//! keeps the meaning exactly, or refuses the design. The text's `` `line `` marks keep Verilator's messages in the
//! user's files and lines.

mod buses;
mod copy;
mod delays;
mod directions;
mod draft;
mod expansion;
mod floating;
mod mixed;
mod names;
mod nonblocking;
mod numbers;
mod pulled;
mod redeclared;
mod refusal;
mod resets;
mod stale;
mod stand_in;
mod stubs;
mod syntax;

use super::toolchain::Verilated;
use super::tools::Tools;
use crate::backend::built::BuildFailure;
use crate::hdl::verilog::Tokens;
use crate::project::{Project, Sources};
use crate::{Error, Result};
use copy::Remedies;
pub(super) use copy::Repaired;
pub(super) use expansion::expand;
pub(super) use names::original as original_name;
use refusal::{Place, VerilatorErrors};

/// Errors that an option of Verilator gets past. Each has the options, and a note if it bends the language.
const OPTIONS: [(&str, &[&str], &str); 4] = [
    ("PROCASSWIRE", &["-Wno-PROCASSWIRE"], "took a wire that a block assigns to for a reg"),
    ("CONTASSREG", &["-Wno-CONTASSREG"], "took a reg that `assign` drives for a wire"),
    ("ENUMVALUE", &["-Wno-ENUMVALUE"], "allowed a number where an enum belongs"),
    ("BLKLOOPINIT", &["--unroll-count", "16384", "--unroll-stmts", "1000000"], ""),
];

/// The copy of `sources` that Verilator takes, and what it makes of it.
pub(super) fn verilate(
    sources: &Sources,
    project: &Project,
    tools: &Tools,
) -> Result<(Repaired, Verilated), BuildFailure> {
    let attempts = Attempts { text: expansion::expand(sources, tools)?, sources, project, tools };
    attempts.until_taken(Remedies::default()).map_err(|failure| {
        // That message quotes no line.
        if matches!(failure.error, Error::MissingModules { .. }) {
            return failure;
        }
        let as_written = Remedies { keeps_lines: true, ..Remedies::default() };
        attempts.until_taken(as_written).err().unwrap_or(failure)
    })
}

struct Attempts<'a> {
    text: String,
    sources: &'a Sources,
    project: &'a Project,
    tools: &'a Tools,
}

impl Attempts<'_> {
    fn once(&self, remedies: &Remedies) -> Result<(Repaired, Result<Verilated, VerilatorErrors>)> {
        let copy = Repaired::new(&self.text, self.sources, remedies, self.tools)?;
        // Verilator would find no error in a testbench's logic that nothing looks at.
        let job =
            if copy.role.is_testbench { copy.job.with_inner_nets() } else { copy.job.clone() };
        let outcome = self.tools.verilator.verilate(&job, &self.tools.cache);
        Ok((copy, outcome.map_err(|printed| VerilatorErrors::new(&printed))))
    }

    fn until_taken(&self, mut remedies: Remedies) -> Result<(Repaired, Verilated), BuildFailure> {
        loop {
            match self.once(&remedies)? {
                (copy, Ok(design)) => {
                    let mut clashes = names::clashes(&design, self.tools)?;
                    clashes.retain(|name| !remedies.clashing_names.contains(name));
                    if clashes.is_empty() {
                        return Ok((copy, design));
                    }
                    remedies.clashing_names.extend(clashes);
                }
                (_, Err(refusal)) if self.remedy(&mut remedies, &refusal)? => {}
                (_, Err(refusal)) => return Err(refusal.explain(&self.sources.top, self.project)),
            }
        }
    }

    /// Adds to the `remedies`, so that Verilator gets further. False if nothing does.
    fn remedy(&self, remedies: &mut Remedies, refusal: &VerilatorErrors) -> Result<bool, Error> {
        if let Some(fault) = refusal.first_syntax_error() {
            return self.read_as_old(remedies, &fault);
        }
        let mut changed = refusal.has_code("NOTIMING") && !remedies.timing;
        remedies.timing |= changed;
        for (code, flags, note) in OPTIONS {
            if refusal.has_code(code) && !remedies.options.iter().any(|known| known.code == code) {
                let subjects = refusal.subjects(code);
                remedies.options.push(copy::Allowance { code, flags, note, subjects });
                changed = true;
            }
        }
        // Verilator loses its way to a task if the top is called `TOP`, like a scope of its own.
        if refusal.has_words("resolve inlined scope") && !remedies.keeps_modules {
            (remedies.keeps_modules, changed) = (true, true);
        }
        if refusal.has_code("ASSIGNIN") && !remedies.turns_ports {
            (remedies.turns_ports, changed) = (true, true);
        }
        Ok(changed)
    }

    /// Has the file at `fault` read as Verilog-2005, if that gets further: its error is then the real one.
    fn read_as_old(&self, remedies: &mut Remedies, fault: &Place) -> Result<bool> {
        let is_known = remedies.old_files.iter().any(|known| known.file == fault.file);
        if is_known || fault.file.ends_with(".sv") || fault.file.ends_with(".svh") {
            return Ok(false);
        }
        let mut older = remedies.clone();
        older.old_files.push(fault.clone());
        let next = self.once(&older)?.1.err().and_then(|refusal| refusal.first_syntax_error());
        let tokens = Tokens::new(&self.text);
        let position = |place: &Place| tokens.first_on_line(&place.file, place.line);
        let gets_further = next.is_none_or(|next| position(&next) > position(fault));
        if gets_further {
            *remedies = older;
        }
        Ok(gets_further)
    }
}
