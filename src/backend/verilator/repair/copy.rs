//! The repaired copy of a design, and the notes on what was done to it.

use super::refusal::{Place, Refusal};
use super::{buses, expansion, names, pulled, redeclared, syntax};
use crate::backend::built::Built;
use crate::backend::verilator::primitives::{self, MODELS, Models};
use crate::backend::verilator::toolchain::{Job, Verilated};
use crate::backend::verilator::tools::Tools;
use crate::hdl::verilog::{self, Edits, Mention, Module, Tokens, with_spaces};
use crate::{Error, Result};

/// A note lists no more names than this.
const MOST_NAMED: usize = 8;

/// A whole design as one text.
#[derive(Clone)]
pub(super) struct Copy {
    /// After [`Self::verilate`], its one file holds the text.
    pub(super) job: Job,
    text: String,
    notes: Vec<String>,
    /// The values of the top's pulled inputs.
    defaults: pulled::Defaults,
    /// The files that are read as Verilog-2005.
    old_files: Vec<String>,
}

impl Copy {
    /// Makes every repair that the text alone calls for.
    pub(super) fn new(job: &Job, tools: &Tools) -> Result<Self> {
        let (notes, defaults, old_files) = Default::default();
        let text = expansion::expand(job, tools)?;
        let mut copy = Self { job: job.clone(), text, notes, defaults, old_files };
        let primitives = copy.add_models();
        copy.edit("removed a comma at the end of a list", |edits, modules| {
            modules.iter().for_each(|module| syntax::drop_last_commas(edits, module));
        });
        copy.edit("named an instance that had no name", syntax::name_instances);
        copy.edit("", |edits, modules| primitives::fit_instances(edits, modules, &primitives));
        if primitives.iter().any(|name| name == "altsyncram") {
            let store = |text: &str| tools.store("memory", text, "txt").map_err(Error::Build);
            copy.edit("", |edits, _| primitives::convert_memory_files(edits, job, store))?;
        }
        copy.defaults = copy.edit(
            "applied an input's pull or default value only where nothing drives it",
            |edits, modules| pulled::make_plain(edits, modules, &job.top),
        );
        copy.edit("merged the declarations of a port that was declared twice", |edits, modules| {
            modules.iter().for_each(|module| redeclared::merge(edits, module));
        });
        copy.edit(
            "kept the driver of part of an inout bus to its own bits",
            buses::confine_drivers,
        );
        Ok(copy)
    }

    /// Returns the names of the primitives.
    fn add_models(&mut self) -> Vec<String> {
        let tokens = Tokens::new(&self.text);
        let modules = Module::find_all(&tokens);
        let used = expansion::used_by(&self.job.top, &tokens, &modules);
        let models = Models::for_design(&tokens, &modules, &used);
        if !models.names.is_empty() {
            self.notes
                .push(format!("used pinframe's simulation models of {}", models.names.join(", ")));
        }
        self.job.timing |= models.need_timing();
        self.text += &models.source;
        models.names
    }

    /// Makes one kind of change. If it lists any place, `what` starts the note.
    fn edit<T>(&mut self, what: &str, change: impl FnOnce(&mut Edits, &[Module]) -> T) -> T {
        let tokens = Tokens::new(&self.text);
        let mut edits = Edits::new(&tokens);
        let outcome = change(&mut edits, &Module::find_all(&tokens));
        let (text, repaired) = (edits.apply(), edits.repaired);
        self.text = text;
        self.note(what, &repaired);
        outcome
    }

    pub(super) fn note(&mut self, what: &str, repaired: &[Mention]) {
        let mut listed = Vec::<String>::new();
        for Mention { name, file, line } in
            repaired.iter().filter(|it| !it.file.starts_with(MODELS))
        {
            let is_listed = |entry: &String| entry.starts_with(&format!("{name} ({file}:"));
            if !listed.iter().any(is_listed) {
                listed.push(format!("{name} ({file}:{line})"));
            }
        }
        if listed.len() > MOST_NAMED {
            let others = listed.drain(MOST_NAMED..).count();
            listed.push(format!("and {others} more"));
        }
        if !listed.is_empty() {
            self.notes
                .push(with_spaces(&format!("on a copy, pinframe {what}: {}", listed.join(", "))));
        }
    }

    pub(super) fn verilate(&mut self, tools: &Tools) -> Result<Result<Verilated, Refusal>> {
        let stored = tools.store("repaired", verilog::bytes_from_text(&self.text), "sv");
        self.job.files.retain(|file| expansion::is_configuration(file));
        self.job.files.push(stored.map_err(Error::Build)?);
        Ok(tools.verilator.verilate(&self.job, &tools.cache).map_err(Refusal::new))
    }

    /// Gives other names to the signals that C++ would not take. False if there is none.
    pub(super) fn rename(&mut self, clashes: &[String]) -> bool {
        let before = self.text.len();
        if !clashes.is_empty() {
            let what = "renamed a signal whose name C++ has a use for (to you it keeps its name)";
            self.edit(what, |edits, modules| names::rename(edits, modules, clashes));
        }
        self.text.len() != before
    }

    /// A copy in which the modules of the file at fault are Verilog-2005. `None` if that cannot help.
    pub(super) fn with_old_keywords(&self, fault: &Place) -> Option<Self> {
        let tokens = Tokens::new(&self.text);
        let at_fault = tokens.first_on_line(&fault.file, fault.line)?;
        let modules = Module::find_all(&tokens);
        let module = modules.iter().find(|module| module.span.end > at_fault)?;
        let (file, _) = tokens.place(module.span.start);
        if file.ends_with(".sv") || file.ends_with(".svh") || self.old_files.contains(&file) {
            return None;
        }
        let mut older = self.clone();
        older.edit("", |edits, modules| {
            for module in modules.iter().filter(|it| tokens.place(it.span.start).0 == file) {
                syntax::use_old_keywords(edits, module);
            }
        });
        older.notes.push(with_spaces(&format!(
            "read {file} as Verilog-2005, since it uses a keyword of SystemVerilog as a name ({}:{})",
            fault.file, fault.line
        )));
        older.old_files.push(file);
        Some(older)
    }

    /// Ends each `` `default_nettype none `` with its own file. False if that was done before.
    pub(super) fn allow_implicit_nets(&mut self, uses: &[Mention]) -> bool {
        let text = syntax::end_net_type_with_its_file(&self.text);
        let is_new = text != self.text;
        if is_new {
            self.text = text;
            self.note("kept another file's `default_nettype none from an undeclared net", uses);
        }
        is_new
    }

    /// A key that puts places in the order in which Verilator reads them.
    pub(super) fn position(&self, place: &Place) -> (Option<usize>, usize) {
        (Tokens::new(&self.text).first_on_line(&place.file, place.line), place.column)
    }

    /// Gives the built that was made from this copy the user's names, the pulls and the notes.
    pub(super) fn finish(self, mut built: Built) -> Built {
        for port in &mut built.ports {
            port.name = names::original(&port.name);
        }
        for (input, value) in &self.defaults {
            let port = built.ports.iter().find(|port| port.name == input.trim_start_matches('\\'));
            if let Some(port) = port
                && let Some(bytes) = pulled::value_bytes(value, port.port.width())
            {
                built.defaults.push((port.name.clone(), bytes));
            }
        }
        for undriven in &mut built.undriven {
            undriven.path = names::original(&undriven.path);
            undriven.place = with_spaces(&undriven.place);
        }
        built.notes.splice(..0, self.notes);
        built
    }
}
