//! Simulation models of FPGA primitives, for the modules that a design uses and its files lack.
//!
//! The models are the SystemVerilog in `rtl/primitives`. This module chooses among them, and fits them and their
//! instances to each other.

mod fitting;
mod memory_file;
mod parameters;

use std::collections::BTreeSet;

use crate::hdl::verilog::{Instance, Module, Tokens};
pub(crate) use fitting::fit_instances;
pub(crate) use memory_file::convert_memory_files;

/// The file name under which a model appears in messages starts with this.
pub(crate) const MODELS: &str = "<pinframe>/";

macro_rules! embedded {
    ($($path:literal)*) => {
        [$(($path, include_str!(concat!("../../../../rtl/primitives/", $path)))),*]
    };
}

/// Where vendors share a name and an instance would fit both, the earlier file wins.
const FILES: [(&str, &str); 14] = embedded! {
    "common/buffers.sv" "common/clocks.sv"
    "xilinx/buffers.sv" "xilinx/clocks.sv"
    "gowin/clocks.sv" "gowin/pads.sv"
    "ice40/clocks.sv" "ice40/memory.sv" "ice40/pads.sv"
    "ecp5/clocks.sv" "ecp5/pads.sv"
    "intel/cells.sv" "intel/clocks.sv" "intel/memory.sv"
};

/// The macro with which a model stops the run.
const REFUSE: &str = include_str!("../../../../rtl/primitives/common/refuse.svh");

const INTEL_FAMILIES: [&str; 5] = ["cyclone", "arria", "stratix", "fiftyfivenm", "twentynm"];

/// One module of those files.
struct PrimitiveModel {
    name: &'static str,
    file: &'static str,
    line: usize,
    text: &'static str,
    words: BTreeSet<&'static str>,
    uses: Vec<&'static str>,
}

impl PrimitiveModel {
    fn all() -> Vec<Self> {
        let mut models = Vec::new();
        for (file, source) in FILES {
            let tokens = Tokens::new(source);
            models.extend(Module::find_all(&tokens).into_iter().map(|module| Self {
                name: module.name,
                file,
                line: tokens.place(module.span.start).1,
                text: module.text(&tokens),
                words: module.span.map(|index| tokens.text(index)).collect(),
                uses: module.instances.iter().map(|it| tokens.text(it.module)).collect(),
            }));
        }
        models
    }

    /// Those of `names` that it has neither as a port nor as a parameter.
    fn lacks<'a>(&self, names: &BTreeSet<&'a str>) -> Vec<&'a str> {
        names.iter().copied().filter(|name| !self.words.contains(name)).collect()
    }

    fn source(&self, names_used: &BTreeSet<&str>) -> String {
        let text = parameters::declare_others(self.text, &self.lacks(names_used));
        let place = format!("`line {} \"{MODELS}{}\" 0", self.line, self.file);
        let mut source = format!("{place}\n{text}\n");
        if let Some(variant) = fitting::with_input_pad(self.name, &text) {
            source += &format!("{place}\n{variant}\n");
        }
        source
    }
}

/// The models that a design needs.
pub(crate) struct Models {
    /// The primitives that the design uses itself.
    pub(crate) names: Vec<String>,
    /// Verilog to put after the design's.
    pub(crate) source: String,
}

impl Models {
    /// `modules` are all of the design's, and `used` those of them that its top uses.
    pub(crate) fn for_design(tokens: &Tokens, modules: &[Module], used: &[&Module]) -> Self {
        let is_missing = |name: &&str| !modules.iter().any(|module| module.name == *name);
        let instances = used.iter().flat_map(|module| &module.instances);
        let missing: BTreeSet<_> =
            instances.map(|it| tokens.text(it.module)).filter(is_missing).collect();
        let all = if missing.is_empty() { Vec::new() } else { PrimitiveModel::all() };

        let (mut chosen, mut names, mut source) =
            (Vec::<&PrimitiveModel>::new(), Vec::new(), String::new());
        for name in missing {
            let names_used = names_used(tokens, used, name);
            let same_name = all.iter().filter(|model| model.name == model_name(name));
            if let Some(model) = same_name.min_by_key(|model| model.lacks(&names_used).len()) {
                source += &model.source(&names_used).replacen(model.name, name, 1);
                names.push(name.to_owned());
                chosen.push(model);
            }
        }

        let mut parts: Vec<_> = chosen.iter().flat_map(|model| &model.uses).collect();
        while let Some(name) = parts.pop() {
            if is_missing(name)
                && !chosen.iter().any(|model| model.name == *name)
                && let Some(part) = all.iter().find(|model| model.name == *name)
            {
                source += &part.source(&BTreeSet::new());
                parts.extend(&part.uses);
                chosen.push(part);
            }
        }
        if !source.is_empty() {
            source.insert_str(0, &format!("\n`timescale 1ps / 1ps\n{REFUSE}"));
        }
        Self { names, source }
    }

    /// Whether a model makes a clock, and so needs Verilator's timing.
    pub(crate) fn need_timing(&self) -> bool {
        self.source.contains("initial forever")
    }
}

/// Each Intel family has the same I/O cells under its own name, such as `cyclonev_io_obuf`.
fn model_name(primitive: &str) -> &str {
    match primitive.rsplit_once("_io_") {
        Some((family, cell)) if INTEL_FAMILIES.iter().any(|it| family.starts_with(it)) => {
            match cell {
                "ibuf" => "cycloneive_io_ibuf",
                "obuf" => "cycloneive_io_obuf",
                _ => primitive,
            }
        }
        _ => primitive,
    }
}

/// The ports and parameters that the instances of `primitive` name, also in `defparam`.
fn names_used<'a>(tokens: &Tokens<'a>, modules: &[&Module], primitive: &str) -> BTreeSet<&'a str> {
    let mut names = BTreeSet::new();
    for module in modules {
        let is_of_primitive = |instance: &&Instance| tokens.text(instance.module) == primitive;
        for instance in module.instances.iter().filter(is_of_primitive) {
            names.extend(instance.names_used(tokens));
            let Some(name) = instance.name.map(|index| tokens.text(index)) else { continue };
            let is_set = |&index: &usize| {
                [tokens.before(index, 2), tokens.before(index, 1), tokens.text(index + 1)]
                    == [name, ".", "="]
            };
            names.extend(module.span.clone().filter(is_set).map(|index| tokens.text(index)));
        }
    }
    names.remove("*");
    names
}
