//! Finds the sources in a project's folder, among all that FPGA tools leave there.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::text::read_source;
use crate::hdl::verilog::{Module, Tokens};
use crate::{Error, Result};

const SOURCE_ENDINGS: [&str; 7] = ["v", "sv", "vh", "svh", "verilog", "vhd", "vhdl"];
const DATA_ENDINGS: [&str; 10] =
    ["h", "inc", "mem", "hex", "mif", "coe", "txt", "dat", "data", "bin"];

/// Where Vivado, Quartus, Gowin's tools, Verilator, Cargo and pinframe keep netlists and copies of the sources.
const OUTPUT_FOLDERS: [&str; 8] = [
    "db",
    "incremental_db",
    "output_files",
    "greybox_tmp",
    "impl",
    "obj_dir",
    "target",
    "pinframe-results",
];
const OUTPUT_FOLDER_ENDINGS: [&str; 5] = ["cache", "runs", "sim", "hw", "ip_user_files"];

/// Empty shells and netlists of an IP core, which wizards write beside its source.
const STAND_INS: [&str; 3] = ["_bb", "_stub", "_sim_netlist"];
const NETLIST_WORDS: [&str; 6] = ["netlist", "funcsim", "lvs", "gl", "nl", "pnl"];
/// Examples of how to use the core. They are not whole modules.
const TEMPLATES: [&str; 2] = ["_inst", "_tmp"];

/// Adds the sources in and below `root` to `files`, to `folders` those that hold sources or data, and the other files to `others`.
pub(super) fn search(
    root: &Path,
    files: &mut Vec<PathBuf>,
    folders: &mut Vec<PathBuf>,
    others: &mut Vec<PathBuf>,
) -> Result<()> {
    fs::read_dir(root).map_err(Error::io("search", root))?;
    let already_found = files.len();
    let is_searched = |it: &DirEntry| {
        it.depth() == 0 || it.file_type().is_dir() && !is_hidden(it) && !is_output(it.path())
    };
    for found in
        WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_searched).flatten()
    {
        let folder = if found.depth() == 0 { root.to_owned() } else { without_dot(found.path()) };
        let mut all = entries(&folder);
        files.extend(sources_among(&all));
        let is_of_use =
            |it: &PathBuf| has_ending(it, &SOURCE_ENDINGS) || has_ending(it, &DATA_ENDINGS);
        if all.iter().any(is_of_use) {
            folders.push(folder);
        }
        all.retain(|it| !is_source(it));
        others.extend(all);
    }
    if files.len() == already_found {
        return Err(Error::Input(format!(
            "{} holds no source file; pinframe looks for .{}",
            root.display(),
            SOURCE_ENDINGS.join(", .")
        )));
    }
    Ok(())
}

/// The sources in `folder` itself.
pub(super) fn sources_in(folder: &Path) -> Vec<PathBuf> {
    sources_among(&entries(folder))
}

pub(super) fn is_source(path: &Path) -> bool {
    has_ending(path, &SOURCE_ENDINGS)
}

fn sources_among(all: &[PathBuf]) -> Vec<PathBuf> {
    let mut files = all.to_vec();
    files.retain(|path| {
        // A driver such as `i2c_bb.v` has no main file beside it.
        let is_stand_in = is_companion(path, all) || main_file(path, "_stub").is_some();
        is_source(path) && path.is_file() && !is_stand_in
    });
    files
}

/// Whether a wizard wrote `file` beside a main file among `all`, as it writes `pll_inst.v` beside `pll.v`.
pub(super) fn is_companion(file: &Path, all: &[PathBuf]) -> bool {
    let has_main = |suffix: &&str| main_file(file, suffix).is_some_and(|main| all.contains(&main));
    let holds_no_module =
        || read_source(file).is_ok_and(|it| Module::find_all(&Tokens::new(&it)).is_empty());
    STAND_INS.iter().any(has_main) || TEMPLATES.iter().any(has_main) && holds_no_module()
}

/// Whether a word of its name says that synthesis wrote it, as in `top.lvs.v` or `core_sim_netlist.v`.
pub(super) fn is_netlist(file: &Path) -> bool {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    stem.split(['.', '_']).skip(1).any(|word| NETLIST_WORDS.contains(&word))
}

/// Adds the folder of each file, unless it is there already.
pub(super) fn add_folders_of<'a>(
    files: impl Iterator<Item = &'a PathBuf>,
    folders: &mut Vec<PathBuf>,
) {
    for folder in files.filter_map(|file| file.parent()) {
        if !folder.as_os_str().is_empty() && !folders.iter().any(|known| known == folder) {
            folders.push(folder.to_owned());
        }
    }
}

pub(crate) fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|found| endings.iter().any(|it| found.eq_ignore_ascii_case(it)))
}

/// The same for every path to one file.
pub(super) fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// `pll.v` for `pll_bb.v` and the suffix `_bb`.
fn main_file(path: &Path, suffix: &str) -> Option<PathBuf> {
    let stem = path.file_stem()?.to_str()?.strip_suffix(suffix)?;
    Some(path.with_file_name(stem).with_extension(path.extension()?))
}

/// In order of name, without hidden ones.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let all = WalkDir::new(folder).min_depth(1).max_depth(1).sort_by_file_name().into_iter();
    all.flatten().filter(|it| !is_hidden(it)).map(|it| without_dot(it.path())).collect()
}

fn is_hidden(entry: &DirEntry) -> bool {
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}

fn is_output(folder: &Path) -> bool {
    OUTPUT_FOLDERS.iter().any(|name| folder.ends_with(name))
        || has_ending(folder, &OUTPUT_FOLDER_ENDINGS)
}
