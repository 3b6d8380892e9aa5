//! Tells the runtime where `$readmem` is to find its files. Their names are only certain when it runs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::hdl::verilog::{self, Edits, Kind, Module, Tokens};
use crate::project::{Sources, differ};
use crate::{Error, Result};

/// Each place is a name and its file with a NUL between them or, for names that the design computes, a folder.
///
/// Where two sources mean different files by one name, the `edits` give each the path instead.
pub(super) fn find(
    edits: &mut Edits,
    modules: &[Module],
    sources: &Sources,
) -> Result<Vec<String>> {
    let tokens = edits.tokens;
    let readers = tokens.all().filter(|&at| tokens.text(at).starts_with("$readmem"));
    let mut folders: Vec<_> =
        readers.map(|at| PathBuf::from(tokens.place(at).0).with_file_name("")).collect();
    if folders.is_empty() {
        return Ok(Vec::new());
    }
    folders.push(PathBuf::new());
    folders.extend(sources.all_folders());

    let mut meant = BTreeMap::<String, Vec<(usize, PathBuf)>>::new();
    for at in tokens.all().filter(|&at| tokens.is(at, Kind::String) && may_name_a_file(tokens, at))
    {
        let (name, user) = (tokens.string(at), PathBuf::from(tokens.place(at).0));
        if let Some(path) = sources.find(&name, &user)? {
            meant.entry(name).or_default().push((at, path));
        } else if name.contains(['/', '\\'])
            && let Some(path) = sources.find_data(&name, &user)?
        {
            // The path is from another machine. Verilog takes the backslashes of Windows for escapes.
            if takes_any_length(tokens, modules, at) {
                edits.replace(at, &quoted(&path));
            } else {
                meant.entry(name).or_default().push((at, path));
            }
            edits.note(at);
        }
    }
    let mut places = Vec::new();
    let mut add = |name: &str, path: &Path| places.push(format!("{name}\0{}", path.display()));
    for name in sources.parameters.iter().map(|(_, value)| value.trim_matches('"')) {
        sources.find(name, Path::new(""))?.inspect(|path| add(name, path));
    }
    for (name, uses) in &meant {
        let (_, first) = &uses[0];
        match uses.iter().find(|(_, path)| differ(path, first)) {
            None => add(name, first),
            Some((_, other)) => {
                for (at, path) in uses {
                    if !takes_any_length(tokens, modules, *at) {
                        let (file, line) = tokens.place(*at);
                        return Err(Error::Input(format!(
                            "{file}:{line}: {name} could be {} or {}; rename one of them",
                            first.display(),
                            other.display()
                        )));
                    }
                    edits.replace(*at, &quoted(path));
                }
            }
        }
    }
    places.extend(folders.iter().map(|folder| Path::new(".").join(folder).display().to_string()));
    places.dedup();
    Ok(places)
}

/// A path that counts from the working folder could be taken for a name that counts from a source.
fn quoted(path: &Path) -> String {
    verilog::quoted(&std::path::absolute(path).unwrap_or_else(|_| path.to_owned()))
}

/// A message does not, nor a file that is opened in another way.
fn may_name_a_file(tokens: &Tokens, string: usize) -> bool {
    let task = tokens.before(string, 2);
    !task.starts_with('$') || task.starts_with("$readmem")
}

/// Whether the string is all of the first argument of `$readmem`, or all of the value of a parameter with no range.
fn takes_any_length(tokens: &Tokens, modules: &[Module], string: usize) -> bool {
    let has_range = |name: &str| {
        let mut parameters = modules.iter().flat_map(|module| &module.parameters);
        parameters.any(|it| tokens.text(it.name) == name && !it.range(tokens).is_empty())
    };
    let before = |places| tokens.before(string, places);
    matches!(tokens.text(string + 1), "," | ")" | ";")
        && match before(1) {
            "(" => before(2).starts_with("$readmem") || before(3) == "." && !has_range(before(2)),
            "=" => matches!(before(3), "parameter" | "localparam" | "string"),
            _ => false,
        }
}
