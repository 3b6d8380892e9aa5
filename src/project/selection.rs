//! Finds the top, and follows what it uses from file to file.

use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use super::contents::{Contents, is_vhdl};
use super::folder::{add_folders_of, has_ending};
use super::missing;
use super::sources::{Sources, differ};
use crate::{Error, Result};

/// The choice of files, while it is being made.
pub(super) struct Selection {
    sources: Sources,
    named: Vec<Contents>,
    offered: Vec<Contents>,
    /// Every file visited so far, and the data files that they name.
    read: Vec<PathBuf>,
    /// What those files define or provide.
    available: BTreeSet<String>,
    /// Modules to look for, each with the file that uses it.
    wanted: VecDeque<(String, PathBuf)>,
}

impl Selection {
    pub(super) fn new(
        mut sources: Sources,
        named: Vec<Contents>,
        mut offered: Vec<Contents>,
    ) -> Self {
        sources.files.clear();
        let mut seen: BTreeSet<_> = named.iter().map(|file| identity(&file.path)).collect();
        offered.retain(|file| seen.insert(identity(&file.path)));
        let (read, available, wanted) = Default::default();
        Self { sources, named, offered, read, available, wanted }
    }

    /// Returns the sources, and every file that they read.
    pub(super) fn complete(mut self, folders: &[PathBuf]) -> Result<(Sources, Vec<PathBuf>)> {
        if self.sources.top.is_empty() {
            self.sources.top = self.only_top()?;
        }
        let top = self.sources.top.clone();
        let named_top = self.named.iter().find(|file| file.defines(&top)).cloned();
        let top_file = match named_top {
            None => self.choose(&top, Path::new("."), |file| file.defines(&top))?,
            found => found,
        };
        if top_file.is_none() && self.named.is_empty() {
            return Err(missing::top(&top, &self.offered));
        }
        let in_vhdl = match &top_file {
            Some(file) => is_vhdl(&file.path),
            None => self.named.iter().all(|file| is_vhdl(&file.path)),
        };
        self.named.retain(|file| is_vhdl(&file.path) == in_vhdl);
        self.offered.retain(|file| is_vhdl(&file.path) == in_vhdl);
        add_folders_of(
            &Vec::from_iter(top_file.iter().map(|it| it.path.clone())),
            &mut self.sources.nearby,
        );
        self.sources.nearby.extend_from_slice(folders);

        for file in self.named.clone().iter().chain(&top_file) {
            self.visit(file, true)?;
        }
        while let Some((module, user)) = self.wanted.pop_front() {
            if self.available.contains(&module) {
                continue;
            }
            if let Some(file) = self.choose(&module, &user, |file| file.defines(&module))? {
                self.visit(&file, true)?;
            } else if let Some(path) = self.sources.find_module(&module, &user)? {
                self.visit(&Contents::read(&path)?, false)?;
            }
        }
        Ok((self.sources, self.read))
    }

    /// The one module that no other uses. One in a file that was named by itself comes before those of folders.
    fn only_top(&self) -> Result<String> {
        let all = || self.named.iter().chain(&self.offered);
        if let Some(damage) = all().find_map(|file| file.damage.clone()) {
            return Err(Error::Build(damage));
        }
        let includes = all().flat_map(|file| file.includes.iter().map(|name| (name, &file.path)));
        let included = includes.filter_map(|(name, user)| self.sources.find(name, user).ok()?);
        let included: Vec<_> = included.filter_map(|path| Contents::read(&path).ok()).collect();
        let unused = |files: &[Contents], users: &[&Contents]| {
            let used: BTreeSet<_> = users
                .iter()
                .flat_map(|file| &file.instantiates)
                .map(|it| it.to_lowercase())
                .collect();
            let modules = files.iter().flat_map(|file| file.modules.iter().cloned());
            modules.filter(|module| !used.contains(&module.to_lowercase())).collect::<BTreeSet<_>>()
        };
        let mut candidates =
            unused(&self.named, &Vec::from_iter(self.named.iter().chain(&included)));
        if candidates.is_empty() {
            candidates = unused(&self.offered, &Vec::from_iter(all().chain(&included)));
        }
        match &Vec::from_iter(candidates)[..] {
            [] => Err(Error::Input(
                "these files hold no module that could be the top; name its file, or give --top"
                    .to_owned(),
            )),
            [only] => Ok(only.clone()),
            several => Err(Error::SeveralTops { candidates: several.to_vec() }),
        }
    }

    /// Takes `file` after what it needs to compile. A file that is not `listed` is one that Verilator finds itself.
    fn visit(&mut self, file: &Contents, listed: bool) -> Result<()> {
        if self.read.contains(&file.path) {
            let is_named = self.named.iter().any(|named| named.path == file.path);
            if listed && is_named && !self.sources.files.contains(&file.path) {
                self.sources.files.push(file.path.clone());
            }
            return Ok(());
        }
        self.read.push(file.path.clone());
        self.available.extend(file.modules.iter().chain(&file.provides).cloned());
        for name in &file.includes {
            if let Some(path) = self.sources.find(name, &file.path)? {
                self.visit(&Contents::read(&path)?, false)?;
            }
        }
        let provided = self.named.iter().chain(&self.offered).flat_map(|other| &other.provides);
        let needed: Vec<_> =
            provided.filter(|name| file.mentions.contains(*name)).cloned().collect();
        for name in needed {
            // A file of modules may define a macro for its own use, under a name that others use too.
            let provides = |other: &Contents| {
                other.provides.contains(&name)
                    && (other.modules.is_empty() || !name.starts_with('`'))
            };
            if self.available.contains(&name) {
                continue;
            }
            let provider = match self.named.iter().find(|other| provides(other)) {
                None => self.choose(&name, &file.path, provides)?,
                found => found.cloned(),
            };
            if let Some(provider) = provider {
                self.visit(&provider, true)?;
            }
        }
        if listed {
            self.sources.files.push(file.path.clone());
        }
        self.wanted.extend(file.instantiates.iter().map(|it| (it.clone(), file.path.clone())));
        let data: Vec<_> = file
            .strings
            .iter()
            .filter_map(|name| self.sources.find_data(name, &file.path).ok()?)
            .collect();
        self.read
            .extend(data.into_iter().filter(|path| !has_ending(path, &["v", "sv", "vcd", "fst"])));
        Ok(())
    }

    /// The offered file that `fits`. Among files that differ, only one beside `user` may be preferred.
    fn choose(
        &self,
        name: &str,
        user: &Path,
        fits: impl Fn(&Contents) -> bool,
    ) -> Result<Option<Contents>> {
        let mut found: Vec<_> = self.offered.iter().filter(|file| fits(file)).collect();
        if found.iter().any(|file| file.path.parent() == user.parent()) {
            found.retain(|file| file.path.parent() == user.parent());
        }
        let Some(&first) = found.first() else { return Ok(None) };
        if found[1..].iter().any(|other| differ(&other.path, &first.path)) {
            let paths: Vec<_> = found.iter().map(|file| file.path.display().to_string()).collect();
            return Err(Error::Input(format!(
                "{name} is defined in several files: {}; name the right one as well as the folder",
                paths.join(", ")
            )));
        }
        Ok(Some(first.clone()))
    }
}

fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
