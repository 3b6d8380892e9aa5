//! The modules and memory files that a design names and does not have, as far as its text tells.

use std::path::Path;

use super::lint::preprocess;
use super::primitives::Models;
use crate::Result;
use crate::hdl::verilog::{Kind, Mention, Module, Tokens};
use crate::project::Sources;

/// Each with a place that names it. A branch that no parameter takes counts too, so this is no ground to refuse a design.
#[derive(Default)]
pub(crate) struct Lacking {
    pub(crate) modules: Vec<Mention>,
    pub(crate) memory_files: Vec<Mention>,
}

impl Lacking {
    pub(crate) fn in_design(sources: &Sources) -> Result<Self> {
        let text = preprocess(sources)?;
        let tokens = Tokens::new(&text);
        let all = Module::find_all(&tokens);
        let used = Module::used_by(&sources.top, &tokens, &all);
        let modelled = Models::for_design(&tokens, &all, &used).names;

        // One with no name may be the call of a task.
        let instances = used.iter().flat_map(|it| &it.instances).filter(|it| it.name.is_some());
        let mut modules = Vec::from_iter(instances.map(|it| tokens.mention(it.module)));
        modules.retain(|it| {
            !modelled.contains(&it.name) && !all.iter().any(|known| known.name == it.name)
        });

        let is_read = |&at: &usize| {
            tokens.is(at, Kind::String)
                && tokens.before(at, 2).starts_with("$readmem")
                && tokens.text(at + 1) == ","
        };
        let names = used.iter().flat_map(|module| module.span.clone()).filter(is_read);
        let mut memory_files = Vec::from_iter(
            names.map(|at| Mention { name: tokens.string(at), ..tokens.mention(at) }),
        );
        memory_files
            .retain(|it| matches!(sources.find_data(&it.name, Path::new(&it.file)), Ok(None)));
        Ok(Self { modules, memory_files })
    }
}
