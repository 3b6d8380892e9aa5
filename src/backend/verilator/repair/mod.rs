//! Gets Verilog that FPGA tools take through Verilator.
//!
//! Most designs go through as they are. Any other is preprocessed into one text, which is repaired and given
//! the models that it lacks. Its `` `line `` marks keep Verilator's messages in the user's files and lines.

mod buses;
mod copy;
mod expansion;
mod names;
mod pulled;
mod redeclared;
mod refusal;
mod syntax;

use std::fs;

use super::assemble;
use super::toolchain::{Job, Verilated};
use super::tools::Tools;
use crate::backend::built::Built;
use crate::hdl::verilog::{Module, Tokens, text_from_bytes};
use crate::project::BuildError;
use crate::project::Project;
use crate::{Error, Result};
use copy::Copy;
use refusal::Refusal;

/// Errors that an option of Verilator gets past. Each has the options, and a note if it bends the language.
const REMEDIES: [(&str, &[&str], &str); 5] = [
    ("PROCASSWIRE", &["-Wno-PROCASSWIRE"], "took a wire that a block assigns to for a reg"),
    ("CONTASSREG", &["-Wno-CONTASSREG"], "took a reg that `assign` drives for a wire"),
    ("BLKANDNBLK", &["-Wno-BLKANDNBLK"], "allowed both = and <= to one variable"),
    ("ENUMVALUE", &["-Wno-ENUMVALUE"], "allowed a number where an enum belongs"),
    ("BLKLOOPINIT", &["--unroll-count", "16384", "--unroll-stmts", "1000000"], ""),
];

/// Builds `job`, which is of `project`.
pub(crate) fn build(job: &Job, project: &Project, tools: &Tools) -> Result<Built, BuildError> {
    let mut job = job.clone();
    let mut verilate = |timing| {
        job.timing = timing;
        tools.verilator.verilate(&job, &tools.cache).map_err(Refusal::new)
    };
    let as_it_is = match verilate(false) {
        Err(refusal) if refusal.has_code("NOTIMING") => verilate(true),
        other => other,
    };
    if let Ok(design) = as_it_is
        && is_sound(&job, &design, tools)?
    {
        return Ok(assemble::build(&job, design, tools)?);
    }
    let mut copy = Copy::new(&job, tools)?;
    let design = loop {
        match copy.verilate(tools)? {
            Ok(design) if copy.rename(&names::clashes(&design, tools)?) => {}
            Ok(design) => break design,
            Err(refusal) if remedy(&mut copy, &refusal, tools)? => {}
            Err(refusal) => return Err(refusal.explain(&job.top, project)),
        }
    };
    let built = assemble::build(&copy.job, design, tools).map_err(|error| match error {
        Error::Build(message) => Error::Build(Refusal::new(message).with_cure()),
        other => other,
    })?;
    Ok(copy.finish(built))
}

/// Whether what Verilator made of the files as they are will compile, obey its inputs, and name its files whole.
fn is_sound(job: &Job, design: &Verilated, tools: &Tools) -> Result<bool> {
    for file in design.files_read(&job.class()).map_err(Error::Build)? {
        let bytes = fs::read(&file).unwrap_or_default();
        let holds = |word: &&str| memchr::memmem::find(&bytes, word.as_bytes()).is_some();
        let has_a_bus = || {
            let text = text_from_bytes(&bytes);
            let tokens = Tokens::new(&text);
            Module::find_all(&tokens).iter().any(|module| buses::has_one(&tokens, module))
        };
        if expansion::has_space(&file)
            || pulled::PULL_KEYWORDS.iter().any(holds)
            || holds(&"inout") && has_a_bus()
        {
            return Ok(false);
        }
    }
    Ok(names::clashes(design, tools)?.is_empty())
}

/// Changes `copy` so that Verilator gets further. False if nothing does.
fn remedy(copy: &mut Copy, refusal: &Refusal, tools: &Tools) -> Result<bool> {
    if let Some(first) = refusal.first_syntax_error() {
        // The error of the reading that gets further is the real one.
        let Some(mut older) = copy.with_old_keywords(&first) else { return Ok(false) };
        let next = older.verilate(tools)?.err().and_then(|refusal| refusal.first_syntax_error());
        let gets_further = next.is_none_or(|next| copy.position(&next) > copy.position(&first));
        if gets_further {
            *copy = older;
        }
        return Ok(gets_further);
    }
    let undeclared = refusal.subjects("implicit disabled");
    if !undeclared.is_empty() {
        return Ok(copy.allow_implicit_nets(&undeclared));
    }
    let mut changed = refusal.has_code("NOTIMING") && !copy.job.timing;
    copy.job.timing |= changed;
    for (code, flags, note) in REMEDIES {
        if refusal.has_code(code) && !copy.job.flags.iter().any(|flag| flag == flags[0]) {
            copy.job.flags.extend(flags.iter().map(|&flag| flag.to_owned()));
            if !note.is_empty() {
                copy.note(note, &refusal.subjects(code));
            }
            changed = true;
        }
    }
    Ok(changed)
}
