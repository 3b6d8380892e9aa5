//! Looks for files where Verilator does.

use std::path::{Path, PathBuf};

use crate::backend::verilator::toolchain::Job;

/// An include or a data file: in the working folder, or else in the job's folders.
pub fn find_file(job: &Job, name: &str) -> Option<PathBuf> {
    let folders = [Path::new("")].into_iter().chain(job.folders.iter().map(PathBuf::as_path));
    folders.map(|folder| folder.join(name)).find(|path| path.is_file())
}

/// The file that is named like `module`.
pub fn find_module(job: &Job, module: &str) -> Option<PathBuf> {
    ["v", "sv"].iter().find_map(|ending| find_file(job, &format!("{module}.{ending}")))
}

/// As [`find_file`], for a path that a wizard wrote. It counts from the project's folder, which need not be the
/// working one, and may come from Windows.
pub fn find_data(job: &Job, written: &str) -> Option<PathBuf> {
    let name = written.replace("\\\\", "/").replace('\\', "/");
    find_file(job, &name).or_else(|| find_file(job, name.rsplit('/').next()?))
}
