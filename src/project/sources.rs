//! The files to build, and where to look for those that they name.

use std::fs;
use std::path::{Path, PathBuf};

use super::contents::is_vhdl;
use crate::{Error, Result};

/// A top with its files, in an order that compiles.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    pub(crate) top: String,
    pub(crate) files: Vec<PathBuf>,
    /// The folders that the user gave to search. The first that has a file wins.
    pub(crate) folders: Vec<PathBuf>,
    /// The other folders of the project. None of them wins over another.
    pub(crate) nearby: Vec<PathBuf>,
    /// `NAME` or `NAME=VALUE`.
    pub(crate) defines: Vec<String>,
    pub(crate) parameters: Vec<(String, String)>,
    pub(crate) cores: Vec<Core>,
    /// What was taken from the project's own files.
    pub(crate) notes: Vec<String>,
}

/// A module that was made from a description of it.
#[derive(Clone, Debug)]
pub(crate) struct Core {
    /// That of the description.
    pub(crate) path: PathBuf,
    pub(crate) module: String,
    /// In the language of the top.
    pub(crate) text: String,
    /// The text of its memory file.
    pub(crate) words: Option<String>,
}

impl Core {
    /// In its Verilog, this stands for the name of that file.
    pub(crate) const WORDS_FILE: &str = "pinframe_words_file";
}

impl Sources {
    /// The files are all in the top's language.
    pub(crate) fn are_vhdl(&self) -> bool {
        self.files.iter().any(|file| is_vhdl(file))
    }

    pub(crate) fn all_folders(&self) -> Vec<PathBuf> {
        [&self.folders[..], &self.nearby].concat()
    }

    /// The file that the source `user` means by `name`: the one beside it, in the working folder, in a folder that
    /// was given, or else anywhere in the project. There, files that differ are an error.
    pub(crate) fn find(&self, name: &str, user: &Path) -> Result<Option<PathBuf>> {
        let preferred = user.parent().into_iter().chain([Path::new("")]);
        let preferred = preferred.chain(self.folders.iter().map(PathBuf::as_path));
        if let Some(path) = preferred.map(|folder| folder.join(name)).find(|path| path.is_file()) {
            return Ok(Some(path));
        }
        let mut found: Vec<_> = self.nearby.iter().map(|folder| folder.join(name)).collect();
        found.retain(|path| path.is_file());
        match found.iter().find(|other| differ(other, &found[0])) {
            None => Ok(found.into_iter().next()),
            Some(other) => Err(Error::Input(format!(
                "{} names {name}, which could be {} or {}; name the right one's folder with -I",
                user.display(),
                found[0].display(),
                other.display()
            ))),
        }
    }

    /// The file that is named like `module`.
    pub(crate) fn find_module(&self, module: &str, user: &Path) -> Result<Option<PathBuf>> {
        match self.find(&format!("{module}.v"), user)? {
            None => self.find(&format!("{module}.sv"), user),
            found => Ok(found),
        }
    }

    /// As [`Self::find`], for a path that a wizard wrote. It counts from the project's folder, which need not be the
    /// working one, and may come from Windows.
    pub(crate) fn find_data(&self, written: &str, user: &Path) -> Result<Option<PathBuf>> {
        let name = written.replace("\\\\", "/").replace('\\', "/");
        match (self.find(&name, user)?, name.rsplit_once('/')) {
            (None, Some((_, bare_name))) => self.find(bare_name, user),
            (found, _) => Ok(found),
        }
    }
}

/// Whether two files have other contents.
pub(crate) fn differ(one: &Path, other: &Path) -> bool {
    one != other && fs::read(one).ok() != fs::read(other).ok()
}
