//! Compiles the C++ half of the bridge, unless an earlier run of the build script has done so.
//!
//! Outside the tests, every edit of the RTL runs that script again, and this would add a second to each.

use std::path::Path;
use std::{fs, io};

use sha2::{Digest, Sha256};

const FOLDER: &str = "src/backend/verilator/bridge";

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
    Ok(())
}
