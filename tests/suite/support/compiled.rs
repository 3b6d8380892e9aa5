//! Verilog that tests compile at run time.

use std::collections::HashMap;
use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

use pinframe::sim::{Circuit, Source};

/// Compiles `source` once in a run.
pub fn compiled(source: &Source) -> Circuit {
    static CIRCUITS: LazyLock<Mutex<HashMap<String, Arc<OnceLock<Circuit>>>>> =
        LazyLock::new(Mutex::default);
    let slot = Arc::clone(CIRCUITS.lock().unwrap().entry(format!("{source:?}")).or_default());
    slot.get_or_init(|| source.compile().unwrap()).clone()
}

/// A folder that holds these files, by name and text, and has the same path in every run.
///
/// Verilator writes paths into its C++, so a design in a temporary folder would never be found in the cache.
pub fn lasting_folder(files: &[(&str, &str)]) -> PathBuf {
    let parent = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(files);
    let (folder, draft) =
        (parent.join(format!("sources-{hash:016x}")), tempfile::tempdir_in(parent).unwrap());
    for (name, text) in files {
        let path = draft.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    // This fails if another test or an earlier run has made it.
    assert!(fs::rename(draft.path(), &folder).is_ok() || folder.is_dir());
    folder
}
