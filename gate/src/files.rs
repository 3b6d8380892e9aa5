//! Reading and writing, with errors that name the file.

use std::collections::BTreeSet;
use std::fs;

use serde::de::DeserializeOwned;
use walkdir::{DirEntry, WalkDir};

use crate::Result;

/// Simulation models of vendors' cells. They are not for synthesis, and the suite lints them.
const PRIMITIVES: &str = "rtl/primitives/";

pub fn read(path: &str) -> Result<String> {
    fs::read_to_string(path).map_err(|why| format!("cannot read {path}: {why}"))
}

pub fn read_toml<T: DeserializeOwned>(path: &str) -> Result<T> {
    toml::from_str(&read(path)?).map_err(|why| format!("{path}: {why}"))
}

pub fn write(path: &str, text: &str) -> Result<()> {
    fs::write(path, text).map_err(|why| format!("cannot write {path}: {why}"))
}

/// An empty folder under `target/gate/`, so that nothing left by an earlier run can pass for a result.
pub fn fresh_folder(name: &str) -> Result<String> {
    let folder = format!("target/gate/{name}");
    empty(&folder)?;
    Ok(folder)
}

/// Makes `folder` exist, with nothing in it.
pub fn empty(folder: &str) -> Result<()> {
    let removed =
        if fs::exists(folder).unwrap_or(true) { fs::remove_dir_all(folder) } else { Ok(()) };
    removed
        .and_then(|()| fs::create_dir_all(folder))
        .map_err(|why| format!("cannot empty {folder}: {why}"))
}

/// Every file of the project, in order, apart from what is hidden and what Cargo has built.
pub fn project_files() -> Result<Vec<String>> {
    let is_the_projects = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        name != "target" && !name.starts_with('.')
    };
    let mut files = Vec::new();
    for entry in WalkDir::new(".").min_depth(1).into_iter().filter_entry(is_the_projects) {
        let entry = entry.map_err(|why| format!("cannot list the project: {why}"))?;
        if !entry.file_type().is_dir() {
            files.push(entry.path().to_string_lossy().trim_start_matches("./").to_owned());
        }
    }
    files.sort();
    Ok(files)
}

/// The project's Verilog and SystemVerilog files that lie in these top folders, without headers.
pub fn verilog_in(folders: &[&str]) -> Result<Vec<String>> {
    files_in(folders, &[".v", ".sv"])
}

/// Where tools should look for the modules and headers that lie in these top folders.
pub fn search_path(folders: &[&str]) -> Result<Vec<String>> {
    let files = files_in(folders, &[".v", ".sv", ".vh", ".svh"])?;
    Ok(Vec::from_iter(files.iter().map(|file| folder_of(file).to_owned()).collect::<BTreeSet<_>>()))
}

fn files_in(folders: &[&str], endings: &[&str]) -> Result<Vec<String>> {
    let mut files = project_files()?;
    files.retain(|file| endings.iter().any(|ending| file.ends_with(ending)));
    files.retain(|file| !file.starts_with(PRIMITIVES));
    files.retain(|file| file.split_once('/').is_some_and(|(folder, _)| folders.contains(&folder)));
    Ok(files)
}

pub fn folder_of(file: &str) -> &str {
    file.rsplit_once('/').map_or(".", |(folder, _)| folder)
}
