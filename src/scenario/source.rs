//! From the flags of `sim` to the [`Source`] that they name.

use super::flags::Sim;
use crate::sim::Source;

pub(super) fn source(flags: &Sim) -> Source {
    let mut source = flags.top.as_deref().map_or_else(Source::default, Source::new);
    for list in &flags.file_list {
        source = source.list(list);
    }
    for file in &flags.files {
        source = source.file(file);
    }
    for folder in &flags.include {
        source = source.include(folder);
    }
    for definition in &flags.define {
        source = source.define(definition);
    }
    for (name, value) in &flags.param {
        source = source.parameter(name, value);
    }
    source
}
