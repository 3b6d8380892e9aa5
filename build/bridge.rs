//! Compiles the C++ half of the bridge, unless an earlier run of the build script has done so.
//!
//! Outside the tests, every edit of the RTL runs that script again, and this would add a second to each.

use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use sha2::{Digest, Sha256};

const FOLDER: &str = "src/backend/verilator/bridge";
const CPP_ARCHIVE: &str = "libstdc++.a";

pub fn build(out: &Path) -> io::Result<()> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut bridge = cxx_build::bridge(format!("{FOLDER}/mod.rs"));
    bridge.std("c++17").opt_level(2);

    let mut sources: Vec<_> = fs::read_dir(FOLDER)?.flatten().map(|entry| entry.path()).collect();
    sources.extend(bridge.get_files().map(Path::to_owned));
    sources.sort();
    let mut hash = Sha256::new_with_prefix(format!("{:?}", bridge.get_compiler().to_command()));
    for source in sources.iter().filter(|source| source.is_file()) {
        hash.update(fs::read(source)?);
    }
    let digest: String = hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect();

    let object = out.join(format!("bridge-{digest}.o"));
    if !object.is_file() {
        // One source file gives one object.
        fs::rename(&bridge.compile_intermediates()[0], &object)?;
    }
    cc::Build::new().object(object).compile("pinframe_bridge");
    put_cpp_library_in_command(&bridge, out)
}

/// Links the parts of GCC's C++ library that the `pinframe` command uses into it, where there is an
/// archive of it. Loading the shared one takes a good part of a short run's time and memory.
fn put_cpp_library_in_command(bridge: &cc::Build, out: &Path) -> io::Result<()> {
    let mut compiler = bridge.get_compiler().to_command();
    let printed = compiler.arg(format!("-print-file-name={CPP_ARCHIVE}")).output()?.stdout;
    let archive = PathBuf::from(String::from_utf8_lossy(&printed).trim());
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") && archive.is_absolute() {
        // A linker prefers the shared library, unless an earlier folder has only the archive.
        let folder = out.join("archives");
        fs::create_dir_all(&folder)?;
        let _ = fs::remove_file(folder.join(CPP_ARCHIVE));
        symlink(archive, folder.join(CPP_ARCHIVE))?;
        println!("cargo::rustc-link-arg-bins=-L{}", folder.display());
    }
    Ok(())
}
