//! From a user's project to a circuit: primitives, repairs, folders and lists, the cache, and VHDL.

mod boards;
mod cache;
mod cell_edges;
mod cells;
mod clocks;
mod cores;
mod drivers;
mod facts;
mod files;
mod obstacles;
mod projects;
mod repairs;
mod unhonoured;
mod vhdl;

use pinframe::sim::{Circuit, Source};

use crate::cli::Folder;

/// Writes the `files` into `folder`, and names each of them as a source.
fn source(folder: &Folder, files: &[(&str, &str)]) -> Source {
    files.iter().fold(Source::default(), |source, (name, text)| {
        source.file(folder.write(name, text).path(name))
    })
}

/// Why the `files` do not build, with their paths counted from their folder.
#[track_caller]
fn refusal(files: &[(&str, &str)]) -> String {
    let folder = Folder::new();
    let error = source(&folder, files).compile().unwrap_err().to_string();
    error.replace(folder.path("").to_str().unwrap(), "")
}

#[track_caller]
fn assert_says(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

/// One note must hold all the `parts`.
#[track_caller]
fn assert_note(circuit: &Circuit, parts: &[&str]) {
    let fits = |note: &String| parts.iter().all(|part| note.contains(part));
    assert!(circuit.notes().iter().any(fits), "no note has {parts:?}: {:#?}", circuit.notes());
}
