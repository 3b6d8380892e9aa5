//! Keeps a run from writing over its own files.

use std::path::Path;

use same_file::Handle;

use crate::{Error, Result};

/// Refuses an `output` that is one of `others`.
pub(crate) fn refuse_overwrite(output: &Path, others: &[&Path]) -> Result<()> {
    if output == Path::new("-") {
        return Err(Error::Input(
            "pictures and waveforms cannot go to standard output; name a file".to_owned(),
        ));
    }

    let is_device = output.exists() && !output.is_file();
    if !is_device && others.iter().any(|other| is_same_file(other, output)) {
        let output = output.display();
        return Err(Error::Input(format!(
            "writing {output} would overwrite another file of this run; choose another name"
        )));
    }
    Ok(())
}

/// An `input` of `-` is whichever file the shell has put on standard input.
pub(super) fn is_same_file(input: &Path, output: &Path) -> bool {
    if input == Path::new("-") {
        return matches!((Handle::stdin(), Handle::from_path(output)), (Ok(a), Ok(b)) if a == b);
    }
    let identity = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    identity(input) == identity(output)
}
