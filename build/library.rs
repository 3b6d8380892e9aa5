//! Lists the modules of `rtl/` with their text, for projects that lack them.
//!
//! The text is copied. With `include_str!`, every edit of the RTL would compile the crate again.

use std::path::Path;
use std::{fs, io};

use walkdir::WalkDir;

pub fn write(out: &Path) -> io::Result<()> {
    if !cfg!(feature = "rtl") {
        println!("cargo::rerun-if-changed=rtl");
    }
    // The other files of `boards` are whole designs.
    let is_for_users = |it: &walkdir::DirEntry| {
        it.file_name() != "primitives"
            && (!it.path().with_file_name("").ends_with("boards")
                || it.file_name() == "power_on_reset.v")
    };
    let mut rows = String::new();
    for found in WalkDir::new("rtl").sort_by_file_name().into_iter().filter_entry(is_for_users) {
        let path = found?.into_path();
        if let Some(module) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".v")) {
            rows += &format!("({module:?}, {:?}),\n", fs::read_to_string(&path)?);
        }
    }
    fs::write(out.join("library.rs"), format!("&[{rows}]"))
}
