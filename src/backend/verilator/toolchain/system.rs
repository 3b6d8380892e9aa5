//! Programs, files and folders, with errors that are whole messages for the user.

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Output, Stdio};

pub type ToolResult<T> = std::result::Result<T, String>;

/// Names the folder for compiled objects.
pub const CACHE_VARIABLE: &str = "PINFRAME_CACHE";
/// The names of the folders that work is done in start with this.
pub const WORK_FOLDER_PREFIX: &str = ".pinframe-work";

/// Runs a tool; its failure is all that it printed.
pub(super) fn run(command: &mut Command) -> ToolResult<Output> {
    let output = output_of(command)?;
    checked(command.get_program(), output)
}

pub(super) fn output_of(command: &mut Command) -> ToolResult<Output> {
    let output = command.stdin(Stdio::null()).output();
    output.map_err(|why| format!("cannot run {:?}: {why}", command.get_program()))
}

pub(super) fn checked(program: &OsStr, output: Output) -> ToolResult<Output> {
    if output.status.success() {
        return Ok(output);
    }
    let printed = String::from_utf8_lossy(&output.stderr);
    Err(if printed.trim().is_empty() {
        format!("{program:?} ended with {}", output.status)
    } else {
        printed.trim_end().to_owned()
    })
}

pub(super) fn read(path: &Path) -> ToolResult<String> {
    let bytes =
        std::fs::read(path).map_err(|why| format!("cannot read {}: {why}", path.display()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The name and text of each C++ file in `folder`, in order of name.
pub(super) fn sources_in(folder: &Path) -> ToolResult<Vec<(String, String)>> {
    let entries = std::fs::read_dir(folder)
        .map_err(|why| format!("cannot read {}: {why}", folder.display()))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "h" || ending == "cpp"));
    paths.sort();
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    paths.iter().map(|path| Ok((name(path), read(path)?))).collect()
}

/// A folder of its own for each piece of work, so that parallel runs never meet.
pub(super) fn temporary_folder(parent: &Path) -> ToolResult<tempfile::TempDir> {
    let create = |()| tempfile::TempDir::with_prefix_in(WORK_FOLDER_PREFIX, parent);
    std::fs::create_dir_all(parent).and_then(create).map_err(|why| {
        format!(
            "cannot write in {}: {why}; set {CACHE_VARIABLE} to a folder that you can write in",
            parent.display()
        )
    })
}
