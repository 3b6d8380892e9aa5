//! Choosing among a file's entries by name.

use crate::Result;

/// Those of `all` that have these `names`, or all if there is no name. `file` lists them, each as a `kind`.
pub fn named<T>(
    mut all: Vec<T>,
    name_of: fn(&T) -> &String,
    names: &[String],
    [file, kind]: [&str; 2],
) -> Result<Vec<T>> {
    let known = Vec::from_iter(all.iter().map(|it| name_of(it).as_str()));
    if let Some(unknown) = names.iter().find(|name| !known.contains(&name.as_str())) {
        return Err(format!("{file} has no {kind} {unknown:?}; choose among {}", known.join(", ")));
    }
    all.retain(|it| names.is_empty() || names.contains(name_of(it)));
    Ok(all)
}
