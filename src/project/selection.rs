//! Finds the top, and follows what it uses from file to file.

use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use super::contents::{Contents, is_vhdl};
use super::cores;
use super::description::Description;
use super::folder::{add_folders_of, has_ending};
use super::missing;
use super::sources::{Sources, differ};
use crate::{Error, Result};

/// The choice of files, while it is being made.
pub(super) struct FileChoice<'a> {
    description: Option<&'a Description>,
    /// The files that it lists.
    listed: BTreeSet<PathBuf>,
    /// The `.xci` files.
    cores: Vec<&'a PathBuf>,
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

impl<'a> FileChoice<'a> {
    pub(super) fn new(
        mut sources: Sources,
        named: Vec<Contents>,
        mut offered: Vec<Contents>,
        description: Option<&'a Description>,
        cores: Vec<&'a PathBuf>,
    ) -> Self {
        sources.files.clear();
        let mut seen: BTreeSet<_> = named.iter().map(|file| identity(&file.path)).collect();
        offered.retain(|file| seen.insert(identity(&file.path)));
        let (read, available, wanted) = Default::default();
        let listed = description.iter().flat_map(|it| &it.files).map(|it| identity(it)).collect();
        Self { description, listed, cores, sources, named, offered, read, available, wanted }
    }

    /// Returns the sources, and every file that they read.
    pub(super) fn complete(mut self, folders: &[PathBuf]) -> Result<(Sources, Vec<PathBuf>)> {
        if self.sources.top.is_empty() {
            self.sources.top = match self.described_top() {
                Some((top, origin)) => {
                    self.sources.notes.push(format!("took --top {top} from {}", origin.display()));
                    top
                }
                None => self.only_top()?,
            };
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
            if self.available.contains(&module) || self.take_core(&module)? {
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

    /// The top that the project file names, if there is such a module, and no file that was named holds another.
    fn described_top(&self) -> Option<(String, &'a Path)> {
        let (description, all) = (self.description?, || self.named.iter().chain(&self.offered));
        let is_used = |module: &String| all().any(|file| file.instantiates.contains(module));
        let wanted = description
            .top
            .as_ref()
            .filter(|_| self.named.iter().flat_map(|it| &it.modules).all(is_used))?;
        let alike =
            all().flat_map(|file| &file.modules).filter(|it| it.eq_ignore_ascii_case(wanted));
        Some((alike.min_by_key(|it| *it != wanted)?.clone(), &description.path))
    }

    /// Makes `module` from its `.xci`, unless a file that is not the wizard's own defines it.
    fn take_core(&mut self, module: &str) -> Result<bool> {
        let mut found: Vec<_> = self
            .cores
            .iter()
            .filter(|it| it.file_stem().is_some_and(|stem| stem == module))
            .collect();
        found.sort_by_key(|it| !self.listed.contains(&identity(it)));
        let is_generated = |file: &Contents| {
            file.is_stub
                || file.path.parent().is_some_and(|it| it.iter().any(|part| part == module))
        };
        let mut files = self.offered.iter().filter(|file| file.defines(module)).peekable();
        let has_verilog = files.peek().is_some();
        let Some(xci) = found.first().filter(|_| files.all(is_generated)) else { return Ok(false) };
        let (core, read) = match cores::build(xci, module, &self.sources) {
            Ok(Some(built)) => built,
            Err(refusal) if !has_verilog => return Err(refusal),
            _ => return Ok(false),
        };
        self.sources.notes.push(format!("made {module} from its description, {}", xci.display()));
        self.available.insert(module.to_owned());
        self.read.extend(read);
        self.sources.cores.push(core);
        Ok(true)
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
            let mut files = self.offered.clone();
            prefer(&mut files, |file| self.listed.contains(&identity(&file.path)));
            let tops_of = |files: &[Contents]| {
                unused(files, &Vec::from_iter(self.named.iter().chain(files).chain(&included)))
            };
            candidates = tops_of(&files);
            // Among many testbenches, it is the design that they test.
            files.retain(|file| !file.is_testbench);
            candidates = Some(tops_of(&files))
                .filter(|it| it.len() == 1 && candidates.len() > 1)
                .unwrap_or(candidates);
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
            let provider = match self.named.iter().find(|other| provides(other)).cloned() {
                None => self.choose(&name, &file.path, provides)?,
                found => found,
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

    /// The offered file that `fits`. Among files that differ, one that the project file lists comes first, then one
    /// that is not empty, and then one beside `user`.
    fn choose(
        &mut self,
        name: &str,
        user: &Path,
        fits: impl Fn(&Contents) -> bool,
    ) -> Result<Option<Contents>> {
        let mut found: Vec<_> = self.offered.iter().filter(|file| fits(file)).collect();
        let rivals = found.len();
        prefer(&mut found, |file| self.listed.contains(&identity(&file.path)));
        if let (Some(description), [only]) = (self.description.filter(|_| rivals > 1), &found[..]) {
            let (file, origin) = (only.path.display(), description.path.display());
            self.sources.notes.push(format!("took {file} for {name} from {origin}"));
        }
        prefer(&mut found, |file| !file.is_stub);
        prefer(&mut found, |file| file.path.parent() == user.parent());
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

/// Keeps only those that are `better`, if there are any.
fn prefer<T>(all: &mut Vec<T>, better: impl Fn(&T) -> bool) {
    if all.iter().any(&better) {
        all.retain(better);
    }
}

fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
