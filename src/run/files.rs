//! Keeps a command from writing over what it reads.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};

use same_file::Handle;

use crate::{Error, Result};

/// The files that a command reads, under whatever names.
#[derive(Default)]
pub(crate) struct FilesRead {
    places: HashSet<PathBuf>,
    /// Whichever file the shell has put there.
    standard_input: Option<Handle>,
}

impl FromIterator<PathBuf> for FilesRead {
    fn from_iter<I: IntoIterator<Item = PathBuf>>(paths: I) -> Self {
        let mut inputs = Self::default();
        for path in paths {
            if path == Path::new("-") {
                inputs.standard_input = Handle::stdin().ok();
            } else {
                inputs.places.insert(place_of(&path));
            }
        }
        inputs
    }
}

impl FilesRead {
    pub(super) fn contains(&self, path: &Path) -> bool {
        let is_open =
            |stdin: &Handle| path.is_file() && Handle::from_path(path).is_ok_and(|it| it == *stdin);
        self.places.contains(&place_of(path)) || self.standard_input.as_ref().is_some_and(is_open)
    }

    /// One of them that is in or below `folder`.
    pub(super) fn one_within(&self, folder: &Path) -> Option<&PathBuf> {
        let folder = place_of(folder);
        self.places.iter().find(|place| place.starts_with(&folder))
    }

    /// Refuses `outputs` if one is an input, or if two are one file.
    pub(crate) fn check<'a>(&self, outputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
        let mut written = HashSet::new();
        for output in outputs.into_iter().filter(|output| !is_stream(output)) {
            let other = if output == Path::new("-") {
                return Err(Error::Input("this cannot go to standard output; name a file".into()));
            } else if self.contains(output) {
                "a file that this command reads"
            } else if !written.insert(place_of(output)) {
                "another file that this command writes"
            } else {
                continue;
            };
            let output = output.display();
            return Err(Error::Input(format!(
                "writing {output} would overwrite {other}; choose another name"
            )));
        }
        Ok(())
    }

    /// `path`, or a name like it that is no input's. It is for files whose names the user did not choose.
    pub(super) fn spare_name(&self, mut path: PathBuf) -> PathBuf {
        while self.contains(&path) {
            path = tagged(&path, "new");
        }
        path
    }
}

/// Such as /dev/null or a pipe, where writing replaces nothing.
pub(super) fn is_stream(path: &Path) -> bool {
    path.exists() && !path.is_file() && !path.is_dir()
}

/// `STEM.TAG.ENDING`. A stream keeps its name.
pub(super) fn tagged(path: &Path, tag: &str) -> PathBuf {
    match path.extension() {
        _ if is_stream(path) => path.to_owned(),
        Some(ending) => path.with_extension(format!("{tag}.{}", ending.display())),
        None => path.with_extension(tag),
    }
}

/// The one name of the file that `path` leads to, or will once the folders on its way have been made.
pub(crate) fn place_of(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        let mut place = std::env::current_dir().unwrap_or_default();
        for part in path.components() {
            if part == Component::ParentDir {
                place.pop();
            } else {
                place.push(part);
                place = place.canonicalize().unwrap_or(place);
            }
        }
        place
    })
}
