//! Verilator's warnings about a design.

use super::primitives::MODELS;
use super::repair::{self, original_name};
use super::tools::Tools;
use crate::hdl::verilog::with_spaces;
use crate::project::{Project, Sources};
use crate::{Error, Result};

#[derive(PartialEq)]
pub(crate) struct LintWarning {
    pub(crate) code: String,
    /// `FILE:LINE`
    pub(crate) place: String,
    pub(crate) text: String,
}

/// All that Verilator prints with the warnings of these `codes` on, and those about the user's own files.
pub(crate) fn lint(
    sources: &Sources,
    project: &Project,
    codes: &[&str],
) -> Result<(String, Vec<LintWarning>)> {
    let tools = Tools::shared()?;
    let mut job = repair::verilate(sources, project, tools).map_err(|it| it.error)?.0.job;
    job.flags.extend(codes.iter().map(|code| format!("-Wwarn-{code}")));
    let printed =
        original_name(&with_spaces(&tools.verilator.elaborate(&job).map_err(Error::Build)?));
    let read = |line: &str| {
        let (code, rest) = line.strip_prefix("%Warning-")?.split_once(": ")?;
        let (place, text) =
            rest.split_once(": ").filter(|(place, _)| !place.starts_with(MODELS))?;
        let (place, _column) = place.rsplit_once(':')?;
        Some(LintWarning { code: code.to_owned(), place: place.to_owned(), text: text.to_owned() })
    };
    let mut warnings = Vec::from_iter(printed.lines().filter_map(read));
    warnings.dedup();
    Ok((printed, warnings))
}

/// The design as one text, with every module that it needs but the primitives.
pub(crate) fn preprocess(sources: &Sources) -> Result<String> {
    repair::expand(sources, Tools::shared()?)
}
