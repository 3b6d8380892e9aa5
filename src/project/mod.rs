//! From the files, folders and lists that a user names to the files to build, and their top.

mod boards;
mod constraints;
mod contents;
mod cores;
mod description;
mod folder;
pub(crate) mod library;
mod list;
mod missing;
pub(crate) mod pin_statements;
mod ports;
mod roots;
mod selection;
mod sources;
mod tcl;
pub(crate) mod text;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::hdl::verilog::Mention;
use crate::{Error, Result};
pub(crate) use boards::squeezed;
pub(crate) use constraints::{Constraints, StatedClock};

use contents::{Contents, ContentsCache};
use description::Description;
pub(crate) use folder::has_ending;
pub(crate) use ports::DeclaredPort;
use roots::Roots;
use selection::{Chosen, FileChoice};
pub(crate) use sources::{Core, Sources, differ};
pub(crate) use text::read_source;

/// One thing that a user names.
#[derive(Clone, Debug)]
pub(crate) enum Named {
    FileOrFolder(PathBuf),
    List(PathBuf),
}

/// A user's sources, with lists read and folders searched.
#[derive(Default)]
pub(crate) struct Project {
    /// Its files are those that were named one by one. An empty top has yet to be found.
    sources: Sources,
    lists: Vec<PathBuf>,
    /// The files of folders, which are built only if the top needs them.
    offered: Vec<PathBuf>,
    offered_folders: Vec<PathBuf>,
    /// All other files of folders, among which are project files, constraints and cores.
    others: Vec<PathBuf>,
    description: Option<Description>,
    cache: Arc<ContentsCache>,
    /// Once it has been made with nothing in the way.
    chosen: OnceLock<Chosen>,
}

impl Project {
    fn new(sources: &Sources) -> Self {
        Self { sources: sources.clone(), ..Self::default() }
    }

    /// `sources` holds the settings, and `named` the files.
    pub(crate) fn gather(sources: &Sources, named: &[Named]) -> Result<Self> {
        let mut project = Self::new(sources);
        if named.is_empty() {
            let top = if sources.top.is_empty() { "the top" } else { &sources.top };
            return Err(Error::Input(format!("name the file that holds {top} with Source::file")));
        }
        named.iter().try_for_each(|one| project.add_named(one))?;
        project.read_description()?;
        let Sources { files, folders, nearby, .. } = &mut project.sources;
        for folder in folders.iter() {
            fs::read_dir(folder).map_err(Error::io("search", folder))?;
        }
        let all = files.clone();
        files.retain(|file| !folder::is_companion(file, &all));
        folder::add_folders_of(files.iter(), nearby);
        Ok(project)
    }

    /// Does not read again what `earlier` has read.
    pub(crate) fn after(self, earlier: &Self) -> Self {
        Self { cache: earlier.cache.clone(), ..self }
    }

    /// What a build reads or, if that cannot be told, all that was found.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let sources = match self.sound_choice() {
            Ok(chosen) => chosen.read.clone(),
            Err(_) => [&self.sources.files[..], &self.offered].concat(),
        };
        let description = self.description.iter().map(|it| it.path.clone());
        in_order(self.lists.iter().cloned().chain(sources).chain(description))
    }

    /// All that could be at fault if [`Self::gather`] fails.
    pub(crate) fn suspects(named: &[Named]) -> Vec<PathBuf> {
        let (mut project, mut refused) = (Self::default(), Vec::new());
        for one @ (Named::FileOrFolder(path) | Named::List(path)) in named {
            refused.extend(project.add_named(one).is_err().then(|| path.clone()));
        }
        in_order([refused, project.lists, project.sources.files, project.offered].concat())
    }

    fn add_named(&mut self, named: &Named) -> Result<()> {
        match named {
            Named::FileOrFolder(path) => self.add(path),
            Named::List(path) => self.add_list(path),
        }
    }

    fn add(&mut self, path: &Path) -> Result<()> {
        if fs::metadata(path).map_err(Error::io("read", path))?.is_dir() {
            let Self { offered, offered_folders, others, .. } = self;
            return folder::search(path, offered, offered_folders, others);
        }
        if !path.is_file() {
            return Err(Error::Input(format!("{} is not a file or a folder", path.display())));
        }
        if Description::can_be(path) {
            let folder = path.parent().filter(|it| *it != "").unwrap_or(Path::new("."));
            self.add(folder)?;
            self.others.retain(|other| !Description::can_be(other));
            self.others.push(path.to_owned());
            return Ok(());
        }
        if has_ending(path, &["f"]) {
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

    /// The files that the top needs.
    pub(crate) fn sources(&self) -> Result<Sources> {
        let needs_no_choice = !self.sources.top.is_empty()
            && self.sources.files.len() == 1
            && self.offered.is_empty();
        if needs_no_choice {
            return Ok(self.sources.clone());
        }
        self.sound_choice().map(|chosen| chosen.sources.clone())
    }

    fn sound_choice(&self) -> Result<&Chosen> {
        if let Some(chosen) = self.chosen.get() {
            return Ok(chosen);
        }
        let chosen = self.choose()?;
        if !chosen.obstacles.is_empty() {
            return Err(Error::together(chosen.obstacles));
        }
        Ok(self.chosen.get_or_init(|| chosen))
    }

    /// As [`Self::sources`], but it goes on past what it can.
    pub(crate) fn choose(&self) -> Result<Chosen> {
        let top = self.description.as_ref().and_then(|it| it.top.as_deref());
        if let Some(top) =
            top.filter(|_| self.sources.top.is_empty() && self.sources.files.is_empty())
        {
            missing::refuse_drawing(top, &self.offered, &self.others)?;
        }
        self.file_choice()?.complete(&self.offered_folders)
    }

    /// What could be the top of a folder, unless something has named it.
    pub(crate) fn roots(&self) -> Option<Roots> {
        let is_named = self.description.as_ref().is_some_and(|it| it.top.is_some());
        let is_open = self.sources.top.is_empty() && !self.offered.is_empty() && !is_named;
        is_open.then(|| self.file_choice().ok()?.roots().ok())?
    }

    /// Those of each of the `modules`.
    pub(crate) fn declared_ports(&self, modules: &[String]) -> Vec<Vec<DeclaredPort>> {
        let files = self.contents();
        let of = |module: &String| ports::of(module, files.iter().find(|it| it.defines(module))?);
        modules.iter().map(|module| of(module).unwrap_or_default()).collect()
    }

    /// The outermost README files of its folders.
    pub(crate) fn readmes(&self) -> impl Iterator<Item = &PathBuf> {
        let all = || {
            self.others
                .iter()
                .filter(|it| it.file_stem().is_some_and(|it| it.eq_ignore_ascii_case("readme")))
        };
        let outermost = all().map(|it| it.iter().count()).min();
        all().filter(move |it| Some(it.iter().count()) == outermost)
    }

    fn file_choice(&self) -> Result<FileChoice<'_>> {
        let Self { sources, offered, others, description, cache, .. } = self;
        FileChoice::new(sources.clone(), offered, others, description.as_ref(), cache)
    }

    /// Takes the only project file, or the only one with the top that was asked for, or the only one at the outermost level.
    fn read_description(&mut self) -> Result<()> {
        let all = [&self.offered[..], &self.others].concat();
        let paths = self.others.iter().filter(|path| Description::can_be(path));
        let mut found: Vec<_> = paths
            .filter_map(|path| Description::read(path, &all).transpose())
            .collect::<Result<_>>()?;
        if found.len() > 1 && !self.sources.top.is_empty() {
            found.retain(|it| it.top.as_ref() == Some(&self.sources.top));
        }
        let outermost = found.iter().map(|it| it.path.components().count()).min();
        found.retain(|it| Some(it.path.components().count()) == outermost);
        self.description = found.pop().filter(|_| found.is_empty());
        if let Some(description) = &self.description {
            let Sources { folders, defines, notes, .. } = &mut self.sources;
            let flags = description.include_folders.iter().map(|it| format!("-I {}", it.display()));
            let flags = flags.chain(description.defines.iter().map(|it| format!("-D {it}")));
            notes.extend(
                flags.map(|flag| format!("took {flag} from {}", description.path.display())),
            );
            folders.extend_from_slice(&description.include_folders);
            // Of two definitions Verilator takes the later, which should be the caller's.
            defines.splice(..0, description.defines.clone());
            let (sources, others): (Vec<_>, _) =
                description.files.iter().cloned().partition(|it| folder::is_source(it));
            self.offered.extend(sources);
            self.others.extend(others);
        }
        Ok(())
    }

    /// Those that the project file lists or, if it lists none, all in the folder.
    pub(crate) fn constraints(&self) -> Result<Vec<Constraints>> {
        if let Some(Description { clock_hz: Some(hertz), path, .. }) = &self.description {
            let (port, origin) = ("clk".to_owned(), path.display().to_string());
            let clock = StatedClock { port, rate: hertz.to_string().parse()?, origin };
            // The other constraints of such a project are for trying it on an FPGA.
            return Ok(vec![Constraints { clocks: vec![clock], ..Constraints::default() }]);
        }
        let is_constraints = |path: &&PathBuf| has_ending(path, &constraints::ENDINGS);
        let described =
            self.description.iter().flat_map(|it| it.files.iter().filter(is_constraints));
        let mut paths: Vec<_> = described.collect();
        if paths.is_empty() {
            // A core has constraints of its own, for its own ports.
            let cores = self.others.iter().filter(|it| has_ending(it, &["xci"]));
            let cores = Vec::from_iter(cores.filter_map(|it| it.file_stem()));
            let is_of_core = |path: &PathBuf| path.iter().any(|part| cores.contains(&part));
            paths =
                self.others.iter().filter(is_constraints).filter(|it| !is_of_core(it)).collect();
        } else {
            paths.extend(self.description.iter().map(|it| &it.path).filter(is_constraints));
        }
        let part = self.description.as_ref().map_or("", |it| &it.part);
        paths.into_iter().map(|path| Constraints::read(path, part)).collect()
    }

    /// The project's files that can be read.
    fn contents(&self) -> Vec<Arc<Contents>> {
        self.cache.read_all(self.sources.files.iter().chain(&self.offered))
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
        missing::modules(uses, &[self.contents(), self.cache.read_all(&neighbours)].concat())
    }
}

fn in_order(files: impl IntoIterator<Item = PathBuf>) -> Vec<PathBuf> {
    Vec::from_iter(BTreeSet::from_iter(files))
}
