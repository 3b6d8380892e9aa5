//! From the files, folders and lists that a user names to the files to build, and their top.

mod contents;
mod folder;
mod list;
mod missing;
mod selection;
mod sources;

use std::fs;
use std::path::{Path, PathBuf};

use crate::hdl::verilog::Mention;
use crate::{Error, Result};
use contents::Contents;
pub(crate) use contents::{is_vhdl, read_source};
use selection::Selection;
pub(crate) use sources::{Sources, differ};

/// One thing that a user names.
#[derive(Clone, Debug)]
pub(crate) enum Named {
    FileOrFolder(PathBuf),
    List(PathBuf),
}

/// A user's sources, with lists read and folders searched.
pub(crate) struct Project {
    /// Its files are those that were named one by one. An empty top has yet to be found.
    sources: Sources,
    lists: Vec<PathBuf>,
    /// The files of folders, which are built only if the top needs them.
    offered: Vec<PathBuf>,
    offered_folders: Vec<PathBuf>,
}

impl Project {
    fn new(sources: &Sources) -> Self {
        let (lists, offered, offered_folders) = Default::default();
        Self { sources: sources.clone(), lists, offered, offered_folders }
    }

    /// `sources` holds the settings, and `named` the files.
    pub(crate) fn gather(sources: &Sources, named: &[Named]) -> Result<Self> {
        let mut project = Self::new(sources);
        if named.is_empty() {
            let top = if sources.top.is_empty() { "the top" } else { &sources.top };
            return Err(Error::Input(format!("name the file that holds {top} with Source::file")));
        }
        named.iter().try_for_each(|one| project.add_named(one))?;
        let Sources { files, folders, nearby, .. } = &mut project.sources;
        for folder in folders.iter() {
            fs::read_dir(folder).map_err(Error::io("search", folder))?;
        }
        let all = files.clone();
        files.retain(|file| !folder::is_companion(file, &all));
        folder::add_folders_of(files, nearby);
        Ok(project)
    }

    /// What a build reads or, if that cannot be told, all that was found.
    pub(crate) fn files(sources: &Sources, named: &[Named]) -> Vec<PathBuf> {
        let mut files = Vec::new();
        if let Ok(project) = Self::gather(sources, named)
            && let Ok((_, read)) = project.select()
        {
            files.extend(project.lists.into_iter().chain(read));
        } else {
            let mut project = Self::new(sources);
            for one @ (Named::FileOrFolder(path) | Named::List(path)) in named {
                if project.add_named(one).is_err() {
                    files.push(path.clone());
                }
            }
            files.extend([project.lists, project.sources.files, project.offered].concat());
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
        if !self.sources.files.iter().any(|earlier| earlier == path) {
            self.sources.files.push(path.to_owned());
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
                list::Listed::Source(path) => self.add(&path)?,
                list::Listed::List(path) => self.add_list(&path)?,
                list::Listed::Library(path) => self.offered.push(path),
                list::Listed::Folder(path) => self.sources.folders.push(path),
                // Of two definitions Verilator takes the later, which should be the caller's.
                list::Listed::Define(text) => self.sources.defines.insert(0, text),
                list::Listed::Top(name) if self.sources.top.is_empty() => self.sources.top = name,
                list::Listed::Top(_) => {}
            }
        }
        Ok(())
    }

    /// The files that the top needs. They are all in the top's language.
    pub(crate) fn sources(&self) -> Result<Sources> {
        let needs_no_choice = !self.sources.top.is_empty()
            && self.sources.files.len() == 1
            && self.offered.is_empty();
        if needs_no_choice { Ok(self.sources.clone()) } else { Ok(self.select()?.0) }
    }

    /// Those, and every file that it reads.
    fn select(&self) -> Result<(Sources, Vec<PathBuf>)> {
        let named =
            self.sources.files.iter().map(|path| Contents::read(path)).collect::<Result<_>>()?;
        // A file that cannot be read does no harm unless the top needs it, and then it is missed.
        let offered = Contents::read_all(&self.offered);
        Selection::new(self.sources.clone(), named, offered).complete(&self.offered_folders)
    }

    /// The project's files that can be read.
    fn contents(&self) -> Vec<Contents> {
        Contents::read_all(self.sources.files.iter().chain(&self.offered))
    }

    pub(crate) fn is_instantiated(&self, module: &str) -> bool {
        self.contents().iter().any(|file| file.instantiates.contains(module))
    }

    pub(crate) fn no_such_top(&self, top: &str) -> Error {
        missing::top(top, &self.contents())
    }

    /// `uses` are where the design uses modules that none of its files defines.
    pub(crate) fn missing_modules(&self, uses: Vec<Mention>) -> Error {
        let folders = self.sources.all_folders().into_iter().chain([".".into()]);
        let neighbours: Vec<_> = folders.flat_map(|it| folder::sources_in(&it)).collect();
        missing::modules(uses, &[self.contents(), Contents::read_all(&neighbours)].concat())
    }
}
