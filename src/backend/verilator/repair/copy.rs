//! The repaired copy of a design: which repairs are made, and in what order.

use super::draft::{Draft, Versions};
use super::expansion::BUNDLED;
use super::refusal::Place;
use super::{
    buses, delays, directions, floating, mixed, names, nonblocking, numbers, pulled, redeclared,
    resets, stale, stubs, syntax,
};
use crate::Result;
use crate::backend::verilator::memory_places;
use crate::backend::verilator::primitives::{self, Models};
use crate::backend::verilator::role::TopRole;
use crate::backend::verilator::toolchain::Job;
use crate::backend::verilator::tools::Tools;
use crate::hdl::verilog::{Mention, Module, Netlist, PortUses};
use crate::project::Sources;

/// What Verilator's answers to earlier copies have called for.
#[derive(Clone, Default)]
pub(super) struct Remedies {
    /// Leave out the repairs that cure no error. They would only spoil the lines that an error quotes.
    pub(super) keeps_lines: bool,
    pub(super) timing: bool,
    /// Verilator is not to inline them.
    pub(super) keeps_modules: bool,
    /// Some input is driven from inside.
    pub(super) turns_ports: bool,
    pub(super) options: Vec<Allowance>,
    /// The first error in each file that is read as Verilog-2005.
    pub(super) old_files: Vec<Place>,
    pub(super) clashing_names: Vec<String>,
}

/// An error of Verilator's, and the flags that turn it off.
#[derive(Clone)]
pub(super) struct Allowance {
    pub(super) code: &'static str,
    pub(super) flags: &'static [&'static str],
    pub(super) note: &'static str,
    pub(super) subjects: Vec<Mention>,
}

/// A whole design as one text.
#[derive(Default)]
pub(crate) struct Repaired {
    /// Its last file holds the text.
    pub(crate) job: Job,
    pub(crate) text: String,
    /// The text once it is plain Verilog, before any signal has been given another driver.
    pub(crate) legal_text: String,
    pub(crate) role: TopRole,
    pub(crate) uses: PortUses,
    pub(crate) notes: Vec<String>,
    pub(crate) data_folders: Vec<String>,
    /// The top's inputs that have a pull or a default value.
    pulls: Vec<pulled::Pull>,
}

impl Repaired {
    pub(super) fn new(
        text: &str,
        sources: &Sources,
        remedies: &Remedies,
        tools: &Tools,
    ) -> Result<Self> {
        let mut copy = Self { job: Tools::job(sources), ..Self::default() };
        let versions = Versions::default();
        let mut draft = Draft::new(&versions, text.to_owned());
        copy.job.flags.push(mixed::ALLOWED.to_owned());
        copy.job.flags.extend(remedies.keeps_modules.then(|| "-fno-inline".to_owned()));
        copy.make_legal(&mut draft, sources, remedies, tools)?;
        copy.legal_text = draft.text().to_owned();
        copy.mend_nets(&mut draft, &sources.top)?;
        if !remedies.keeps_lines {
            copy.mend_events(&mut draft, &sources.top, tools)?;
        }
        for Allowance { flags, note, subjects, .. } in &remedies.options {
            copy.job.flags.extend(flags.iter().map(|&flag| flag.to_owned()));
            draft.note(note, subjects);
        }
        let job = tools.with_text(&copy.job, draft.text())?;
        Ok(Self { job, text: draft.text().to_owned(), notes: draft.notes, ..copy })
    }

    /// The liberties that FPGA tools take with the language, and the models of their primitives.
    fn make_legal(
        &mut self,
        draft: &mut Draft,
        sources: &Sources,
        remedies: &Remedies,
        tools: &Tools,
    ) -> Result<()> {
        for Place { file, line } in &remedies.old_files {
            draft.edit("", |edits, _| syntax::escape_new_keywords(edits, file));
            draft.notes.push(format!(
                "read {file} as Verilog-2005, since it uses a keyword of SystemVerilog as a name ({file}:{line})"
            ));
        }
        draft.edit("left out an empty module, for its own model", |edits, modules| {
            stubs::remove(edits, modules, &sources.top)
        })?;
        let primitives = self.add_models(draft);
        draft.edit("removed a comma at the end of a list", syntax::drop_last_commas);
        draft.edit("named an instance that had no name", syntax::name_instances);
        if !primitives.is_empty() {
            draft.edit("", |edits, modules| primitives::fit_instances(edits, modules, &primitives));
        }
        if primitives.iter().any(|name| name == "altsyncram") {
            let store = |text: &str| tools.store("memory", text, "txt");
            draft.edit("", |edits, _| primitives::convert_memory_files(edits, sources, store))?;
        }
        self.data_folders = draft
            .edit("found a memory file of another machine in the project", |edits, modules| {
                memory_places::find(edits, modules, sources)
            })?;
        draft.edit("merged the declarations of a port that was declared twice", redeclared::merge);
        if remedies.turns_ports {
            draft.edit(
                "took an input that only its own module drives for an output",
                |edits, modules| directions::turn_round(edits, modules, &sources.top),
            );
        }
        draft.edit("", syntax::drop_overridden_values);
        draft.edit("", |edits, modules| numbers::keep_whole(edits, modules, sources));
        if !remedies.clashing_names.is_empty() {
            let what = "renamed a signal whose name C++ has a use for (to you it keeps its name)";
            draft.edit(what, |edits, modules| {
                names::rename(edits, modules, &remedies.clashing_names)
            });
        }
        let Draft { tokens, modules, .. } = &*draft;
        self.role = TopRole::of(&sources.top, tokens, modules);
        if let Some(top) = modules.iter().find(|module| module.name == sources.top) {
            self.uses = PortUses::of(tokens, &Netlist::new(tokens, modules), top);
        }
        self.job.timing |= remedies.timing || self.role.needs_timing;
        Ok(())
    }

    /// Verilator has two levels, and makes up for the third only in simple cases.
    fn mend_nets(&mut self, draft: &mut Draft, top: &str) -> Result<()> {
        draft.edit("", floating::split_variables)?;
        self.pulls = draft.edit(
            "applied an input's pull or default value only where nothing drives it",
            |edits, modules| pulled::make_plain(edits, modules, top),
        );
        draft.edit(
            "kept the driver of part of an inout bus to its own bits",
            buses::confine_drivers,
        );
        Ok(())
    }

    /// Where Verilator would run something at another time than the language says.
    fn mend_events(&self, draft: &mut Draft, top: &str, tools: &Tools) -> Result<()> {
        let role = &self.role;
        draft.edit("", |edits, modules| resets::act_at_power_on(edits, modules, top));
        draft.edit("", |edits, modules| nonblocking::defer(edits, modules, role, tools))?;
        draft.edit("allowed both = and <= to one variable", |edits, modules| {
            mixed::separate(edits, modules, top)
        })?;
        if self.job.timing {
            draft.edit("", |edits, modules| stale::refresh(edits, modules, role));
            draft
                .edit("", |edits, modules| delays::stop_at_overlaps(edits, modules, role, tools))?;
            draft.edit("", |edits, modules| delays::rewrite(edits, modules, role, tools))?;
        }
        Ok(())
    }

    /// Returns the names of the primitives.
    fn add_models(&mut self, draft: &mut Draft) -> Vec<String> {
        let Draft { tokens, modules, .. } = &*draft;
        let used = Module::used_by(&self.job.top, tokens, modules);
        let models = Models::for_design(tokens, modules, &used);
        let bundled = Vec::from_iter(
            used.iter()
                .filter(|it| tokens.place(it.span.start).0.starts_with(BUNDLED))
                .map(|it| it.name),
        );
        if !bundled.is_empty() {
            draft.notes.push(format!(
                "used pinframe's own {}; `pinframe rtl` writes them out for synthesis",
                bundled.join(", ")
            ));
        }

        if !models.names.is_empty() {
            draft
                .notes
                .push(format!("used pinframe's simulation models of {}", models.names.join(", ")));
        }
        self.job.timing |= models.need_timing();
        draft.set_text(draft.text().to_owned() + &models.source);
        models.names
    }

    /// The little-endian value that the top's `input` has while nothing drives it.
    pub(crate) fn default_of(&self, input: &str, width: u32) -> Option<Vec<u8>> {
        self.pulls.iter().find(|pull| pull.input.trim_start_matches('\\') == input)?.bytes(width)
    }
}
