//! The modules that no other uses, one of which is the top.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::contents::{Contents, ContentsCache};
use super::sources::Sources;
use crate::{Error, Result};

pub(crate) struct Roots {
    pub(crate) all: Vec<String>,
    /// Those that there are once a folder's testbenches are left out.
    pub(crate) designs: Vec<String>,
}

impl Roots {
    /// One in a file that was `named` by itself comes before those of folders. Of these, only the ones that
    /// are `listed` in the project file count, if any is.
    pub(super) fn find(
        sources: &Sources,
        named: &[Arc<Contents>],
        offered: &[Arc<Contents>],
        cache: &ContentsCache,
        is_listed: impl Fn(&Path) -> bool,
    ) -> Result<Self> {
        let all = || named.iter().chain(offered);
        if let Some(damage) = all().find_map(|file| file.damage.clone()) {
            return Err(Error::Build(damage));
        }
        let includes = all().flat_map(|file| file.includes.iter().map(|name| (name, &file.path)));
        let included = includes.filter_map(|(name, user)| sources.find(name, user).ok()?);
        let included: Vec<_> = included.filter_map(|path| cache.read(&path).ok()).collect();
        let unused = |files: &[&Arc<Contents>]| {
            let users = named.iter().chain(&included).chain(files.iter().copied());
            let used: BTreeSet<_> =
                users.flat_map(|file| &file.instantiates).map(|it| it.to_lowercase()).collect();
            let modules = files.iter().flat_map(|file| file.modules.iter().cloned());
            let roots = modules.filter(|module| !used.contains(&module.to_lowercase()));
            Vec::from_iter(BTreeSet::from_iter(roots))
        };
        let all = unused(&Vec::from_iter(named));
        if !all.is_empty() {
            return Ok(Self { all, designs: Vec::new() });
        }
        let mut files = Vec::from_iter(offered);
        prefer(&mut files, |file| is_listed(&file.path));
        let all = unused(&files);
        files.retain(|file| !file.is_testbench);
        Ok(Self { all, designs: unused(&files) })
    }

    /// Among many testbenches, it is the design that they test.
    pub(crate) fn only(&self) -> Result<&str> {
        match (&self.all[..], &self.designs[..]) {
            ([], _) => Err(Error::Input(
                "these files hold no module that could be the top; name its file, or give --top"
                    .to_owned(),
            )),
            ([only], _) | (_, [only]) => Ok(only),
            (several, []) | (_, several) => {
                Err(Error::SeveralTops { candidates: several.to_vec() })
            }
        }
    }
}

/// Keeps only those that are `better`, if there are any.
pub(super) fn prefer<T>(all: &mut Vec<T>, better: impl Fn(&T) -> bool) {
    if all.iter().any(&better) {
        all.retain(better);
    }
}
