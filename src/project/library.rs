//! The bundled controllers and their parts, for a project that lacks them.

use crate::hdl::verilog::{Instance, Tokens};
use crate::{Error, Result};

/// Each module with the text of its file, which is named like it.
pub(crate) const MODULES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

pub(crate) fn find(module: &str) -> Option<(&'static str, &'static str)> {
    MODULES.iter().copied().find(|(name, _)| *name == module)
}

/// `module`, and all that it needs.
pub(crate) fn with_parts(module: &str) -> Result<Vec<(&'static str, &'static str)>> {
    let names = || Vec::from_iter(MODULES.iter().map(|(name, _)| *name)).join(", ");
    let first = find(module).ok_or_else(|| {
        Error::Input(format!("there is no module {module:?}; choose one of {}", names()))
    })?;
    let (mut found, mut next) = (vec![first], 0);
    while let Some(&(_, text)) = found.get(next) {
        let tokens = Tokens::new(text);
        let instances = Instance::find_all(&tokens, tokens.all());
        for part in instances.iter().filter_map(|it| find(tokens.text(it.module))) {
            if !found.contains(&part) {
                found.push(part);
            }
        }
        next += 1;
    }
    Ok(found)
}
