//! From the files, folders and lists that a user names to the files to build, and their top.

mod build_error;
mod contents;
mod folder;
mod list;
mod missing;
mod search;
mod selection;

use std::fs;
use std::path::{Path, PathBuf};

use crate::backend::verilator::toolchain::Job;
use crate::hdl::verilog::Mention;
use crate::{Error, Result};
pub use build_error::BuildError;
use contents::Contents;
pub(crate) use contents::is_vhdl;
pub(crate) use search::{find_data, find_module};
use selection::Selection;

/// One thing that a user names.
#[derive(Clone, Debug)]
pub(crate) enum Named {
    FileOrFolder(PathBuf),
    List(PathBuf),
}

/// A user's sources, with lists read and folders searched.
pub(crate) struct Project {
    /// Its files are those that were named one by one. An empty top has yet to be found.
    job: Job,
    lists: Vec<PathBuf>,
    /// The files of folders, which are built only if the top needs them.
    offered: Vec<PathBuf>,
    offered_folders: Vec<PathBuf>,
}

impl Project {
    fn new(job: &Job) -> Self {
        let (lists, offered, offered_folders) = Default::default();
        Self { job: job.clone(), lists, offered, offered_folders }
    }

    /// `job` holds the settings, and `named` the files.
    pub(crate) fn gather(job: &Job, named: &[Named]) -> Result<Self> {
        let mut project = Self::new(job);
        if named.is_empty() {
            let top = if job.top.is_empty() { "the top" } else { &job.top };
            return Err(Error::Input(format!("name the file that holds {top} with Source::file")));
        }
        named.iter().try_for_each(|one| project.add_named(one))?;
        let Job { files, folders, .. } = &mut project.job;
        for folder in folders.iter() {
            fs::read_dir(folder).map_err(Error::io("search", folder))?;
        }
        let all = files.clone();
        files.retain(|file| !folder::is_companion(file, &all));
        folder::add_folders_of(files, folders);
        Ok(project)
    }

    /// What a build reads or, if that cannot be told, all that was found.
    pub(crate) fn files(job: &Job, named: &[Named]) -> Vec<PathBuf> {
        let mut files = Vec::new();
        if let Ok(project) = Self::gather(job, named)
            && let Ok((_, read)) = project.select()
        {
            files.extend(project.lists.into_iter().chain(read));
        } else {
            let mut project = Self::new(job);
            for one @ (Named::FileOrFolder(path) | Named::List(path)) in named {
                if project.add_named(one).is_err() {
                    files.push(path.clone());
                }
            }
            files.extend([project.lists, project.job.files, project.offered].concat());
        }
        files.sort();
        files.dedup();
        files
    }

    fn add_named(&mut self, named: &Named) -> Result<()> {
        match named {
            Named::FileOrFolder(path) => self.add(path),
            Named::List(path) => self.add_list(path),
        }
    }

    fn add(&mut self, path: &Path) -> Result<()> {
        if fs::metadata(path).map_err(Error::io("read", path))?.is_dir() {
            return folder::search(path, &mut self.offered, &mut self.offered_folders);
        }
        if !path.is_file() {
            return Err(Error::Input(format!("{} is not a file or a folder", path.display())));
        }
        if folder::has_ending(path, &["f"]) {
            return self.add_list(path);
        }
        contents::refuse_utf16(path)?;
        if !self.job.files.iter().any(|earlier| earlier == path) {
            self.job.files.push(path.to_owned());
        }
        Ok(())
    }

    fn add_list(&mut self, path: &Path) -> Result<()> {
        let identity = fs::canonicalize(path).map_err(Error::io("read", path))?;
        // Reading each list once also ends a circle of lists.
        if self.lists.contains(&identity) {
            return Ok(());
        }
        self.lists.push(identity);
        for entry in list::read(path)? {
            match entry {
                list::Entry::Source(path) => self.add(&path)?,
                list::Entry::List(path) => self.add_list(&path)?,
                list::Entry::Library(path) => self.offered.push(path),
                list::Entry::Folder(path) => self.job.folders.push(path),
                // Of two definitions Verilator takes the later, which should be the caller's.
                list::Entry::Define(text) => self.job.defines.insert(0, text),
                list::Entry::Top(name) if self.job.top.is_empty() => self.job.top = name,
                list::Entry::Top(_) => {}
            }
        }
        Ok(())
    }

    /// The job for the top, with its files in an order that compiles. They are all in the top's language.
    pub(crate) fn job(&self) -> Result<Job, BuildError> {
        let needs_no_choice =
            !self.job.top.is_empty() && self.job.files.len() == 1 && self.offered.is_empty();
        if needs_no_choice { Ok(self.job.clone()) } else { Ok(self.select()?.0) }
    }

    /// The job, and every file that it reads.
    fn select(&self) -> Result<(Job, Vec<PathBuf>), BuildError> {
        let named =
            self.job.files.iter().map(|path| Contents::read(path)).collect::<Result<_>>()?;
        let offered =
            self.offered.iter().map(|path| Contents::read(path)).collect::<Result<_>>()?;
        Selection::new(self.job.clone(), named, offered).complete(&self.offered_folders)
    }

    /// The project's files that can be read.
    fn contents(&self) -> Vec<Contents> {
        Contents::read_all(self.job.files.iter().chain(&self.offered))
    }

    pub(crate) fn is_instantiated(&self, module: &str) -> bool {
        self.contents().iter().any(|file| file.instantiates.contains(module))
    }

    pub(crate) fn no_such_top(&self, top: &str) -> Error {
        missing::top(top, &self.contents())
    }

    /// `uses` are where the design uses modules that none of its files defines.
    pub(crate) fn missing_modules(&self, uses: Vec<Mention>) -> BuildError {
        let folders = self.job.folders.iter().map(PathBuf::as_path).chain([Path::new(".")]);
        let neighbours: Vec<_> = folders.flat_map(folder::sources_in).collect();
        missing::modules(uses, &[self.contents(), Contents::read_all(&neighbours)].concat())
    }
}
