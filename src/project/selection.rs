//! Finds the top, and follows what it uses from file to file.

use std::collections::{BTreeSet, VecDeque};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::contents::{Contents, ContentsCache, is_vhdl};
use super::cores;
use super::description::Description;
use super::folder::{add_folders_of, has_ending, identity, is_netlist};
use super::missing;
use super::roots::{Roots, prefer};
use super::sources::{Core, Sources, differ};
use super::text::not_text;
use crate::{Error, Result};

/// What a top needs, as far as it could be found.
pub(crate) struct Chosen {
    pub(crate) sources: Sources,
    /// Every file that they read.
    pub(super) read: Vec<PathBuf>,
    /// Unless there is none, the sources must not be run.
    pub(crate) obstacles: Vec<Error>,
    /// The cores that those are about.
    pub(crate) unmade: Vec<String>,
}

/// The choice of files, while it is being made.
pub(super) struct FileChoice<'a> {
    description: Option<&'a Description>,
    /// The files that it lists.
    listed: BTreeSet<PathBuf>,
    /// The `.xci` files and the block designs.
    cores: Vec<&'a PathBuf>,
    cache: &'a ContentsCache,
    sources: Sources,
    named: Vec<Arc<Contents>>,
    offered: Vec<Arc<Contents>>,
    /// Every file visited so far, and the data files that they name.
    read: Vec<PathBuf>,
    /// What those files define or provide.
    available: BTreeSet<String>,
    /// Modules to look for, each with the file that uses it.
    wanted: VecDeque<(String, PathBuf)>,
    obstacles: Vec<Error>,
    unmade: Vec<String>,
}

impl<'a> FileChoice<'a> {
    /// The files of `sources` are those that were named one by one, and `others` those of folders that are no sources.
    pub(super) fn new(
        mut sources: Sources,
        offered: &[PathBuf],
        others: &'a [PathBuf],
        description: Option<&'a Description>,
        cache: &'a ContentsCache,
    ) -> Result<Self> {
        let files = std::mem::take(&mut sources.files);
        let named: Vec<_> = files.iter().map(|path| cache.read(path)).collect::<Result<_>>()?;
        // A file that cannot be read does no harm unless the top needs it, and then it is missed.
        let mut offered = cache.read_all(files.iter().chain(offered));
        offered.retain(|file| !files.contains(&file.path));
        Ok(Self {
            description,
            listed: description.iter().flat_map(|it| &it.files).map(|it| identity(it)).collect(),
            cores: others.iter().filter(|it| has_ending(it, &["xci", "bd"])).collect(),
            cache,
            sources,
            named,
            offered,
            read: Vec::new(),
            available: BTreeSet::new(),
            wanted: VecDeque::new(),
            obstacles: Vec::new(),
            unmade: Vec::new(),
        })
    }

    pub(super) fn complete(mut self, folders: &[PathBuf]) -> Result<Chosen> {
        if self.sources.top.is_empty() {
            self.sources.top = match self.described_top() {
                Some((top, origin)) => {
                    self.sources.notes.push(format!("took --top {top} from {}", origin.display()));
                    top
                }
                None => match self.description.filter(|_| self.named.is_empty()) {
                    Some(Description { top: Some(top), path, .. }) => {
                        let why = missing::top(top, &self.offered);
                        return Err(Error::Build(format!(
                            "{} names the top, but {why}",
                            path.display()
                        )));
                    }
                    _ => self.roots()?.only()?.to_owned(),
                },
            };
        }
        let top = self.sources.top.clone();
        let named_top = self.named.iter().find(|file| file.defines(&top)).cloned();
        let top_file = match named_top {
            None => self.choose(&top, Path::new("."), |file| file.defines(&top)),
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
        add_folders_of(top_file.iter().map(|it| &it.path), &mut self.sources.nearby);
        self.sources.nearby.extend_from_slice(folders);

        for file in self.named.clone().iter().chain(&top_file) {
            self.visit(file, true)?;
        }
        while let Some((module, user)) = self.wanted.pop_front() {
            if self.available.contains(&module) || self.take_core(&module, in_vhdl) {
                continue;
            }
            if let Some(file) = self.choose(&module, &user, |file| file.defines(&module)) {
                match file.is_stub.then(|| cores::from_stub(&file.path, &module)).flatten() {
                    Some(core) => self.add_core(core, vec![file.path.clone()]),
                    None => self.visit(&file, true)?,
                }
            } else if let Some(path) = self.sources.find_module(&module, &user)? {
                self.visit(&*self.cache.read(&path)?, false)?;
            }
        }
        let Self { sources, read, obstacles, unmade, .. } = self;
        Ok(Chosen { sources, read, obstacles, unmade })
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

    /// Makes `module` from its `.xci`, unless a file that is not the wizard's own defines it, and is listed if the
    /// `.xci` is.
    fn take_core(&mut self, module: &str, in_vhdl: bool) -> bool {
        let is_it = |name: &OsStr| name == module || in_vhdl && name.eq_ignore_ascii_case(module);
        let mut found: Vec<_> =
            self.cores.iter().filter(|it| it.file_stem().is_some_and(is_it)).collect();
        if let Some(refusal) = found.iter().find_map(|it| missing::processor_in(it)) {
            self.give_up(module, refusal);
            return true;
        }
        found.retain(|it| has_ending(it, &["xci"]));
        found.sort_by_key(|it| !self.is_listed(it));
        let is_generated = |file: &Contents| {
            file.is_stub || file.path.parent().is_some_and(|it| it.iter().any(is_it))
        };
        let mut files = self.offered.iter().filter(|file| file.defines(module)).peekable();
        let has_source = files.peek().is_some();
        let Some(xci) = found.first() else { return false };

        if !files
            .all(|file| is_generated(file) || self.is_listed(xci) && !self.is_listed(&file.path))
        {
            return false;
        }
        match cores::from_xci(xci, module, &self.sources, in_vhdl) {
            Ok(Some((core, read))) => self.add_core(core, read),
            // The generator's own source for a memory only wraps a model that the folder may lack.
            Err(refusal) if !has_source || matches!(refusal, Error::Input(_)) => {
                self.give_up(module, refusal)
            }
            _ => return false,
        }
        true
    }

    fn give_up(&mut self, module: &str, why: Error) {
        self.available.insert(module.to_owned());
        self.unmade.push(module.to_owned());
        self.obstacles.push(why);
    }

    fn add_core(&mut self, core: Core, read: Vec<PathBuf>) {
        let (module, origin) = (&core.module, core.path.display());
        self.sources.notes.push(format!("made {module} from its description, {origin}"));
        self.available.insert(module.clone());
        self.read.extend(read);
        self.sources.cores.push(core);
    }

    pub(super) fn roots(&self) -> Result<Roots> {
        Roots::find(&self.sources, &self.named, &self.offered, self.cache, |it| self.is_listed(it))
    }

    fn is_listed(&self, path: &Path) -> bool {
        self.listed.contains(&identity(path))
    }

    /// Takes `file` after what it needs to compile. A file that is not `listed` is one that Verilator finds itself.
    fn visit(&mut self, file: &Contents, listed: bool) -> Result<()> {
        if !file.suits_the_tools {
            return Err(not_text(&file.path));
        }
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
                self.visit(&*self.cache.read(&path)?, false)?;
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
                None => self.choose(&name, &file.path, provides),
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
        let data =
            file.strings.iter().filter_map(|it| self.sources.find_data(it, &file.path).ok()?);
        self.read.extend(data.filter(|path| !has_ending(path, &["v", "sv", "vcd", "fst"])));
        Ok(())
    }

    /// The offered file that `fits`. Among files that differ, one that the project file lists comes first, then one
    /// that is neither empty nor a netlist, and then one beside `user`.
    fn choose(
        &mut self,
        name: &str,
        user: &Path,
        fits: impl Fn(&Contents) -> bool,
    ) -> Option<Arc<Contents>> {
        let mut found: Vec<_> = self.offered.iter().filter(|file| fits(file)).collect();
        let rivals = found.len();
        prefer(&mut found, |file| self.is_listed(&file.path));
        if let (Some(description), [only]) = (self.description.filter(|_| rivals > 1), &found[..]) {
            let (file, origin) = (only.path.display(), description.path.display());
            self.sources.notes.push(format!("took {file} for {name} from {origin}"));
        }
        prefer(&mut found, |file| !file.is_stub);
        prefer(&mut found, |file| !is_netlist(&file.path));
        // Vivado writes each core twice, and builds the chip from this one.
        if found
            .iter()
            .all(|file| file.path.ancestors().nth(2).is_some_and(|it| it.ends_with(name)))
        {
            prefer(&mut found, |file| file.path.parent().is_some_and(|it| it.ends_with("synth")));
        }
        prefer(&mut found, |file| file.path.parent() == user.parent());
        let first = *found.first()?;
        if found[1..].iter().any(|other| differ(&other.path, &first.path)) {
            let paths: Vec<_> = found.iter().map(|file| file.path.display().to_string()).collect();
            self.obstacles.push(Error::Input(format!(
                "{name} is defined in several files: {}; name the right one as well as the folder",
                paths.join(", ")
            )));
        }
        Some(first.clone())
    }
}
