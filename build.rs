//! Compiles the C++ bridge and, with the `rtl` feature, the designs listed in `rtl/designs.toml`.

#[cfg(feature = "rtl")]
#[path = "src/backend"]
#[allow(dead_code, reason = "the library uses the rest")]
mod backend {
    pub mod port;
    pub mod undriven;
}
#[cfg(feature = "rtl")]
#[path = "build/bindings.rs"]
mod bindings;
#[path = "build/bridge.rs"]
mod bridge;
#[cfg(feature = "rtl")]
#[path = "build/bundle.rs"]
mod bundle;
#[cfg(feature = "rtl")]
#[path = "build/declared_ports.rs"]
mod declared_ports;
#[cfg(feature = "rtl")]
#[path = "build/design_list.rs"]
mod design_list;
#[path = "build/library.rs"]
mod library;
#[cfg(feature = "rtl")]
#[path = "build/parallel.rs"]
mod parallel;
#[cfg(feature = "rtl")]
#[path = "src/backend/verilator/toolchain/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the library uses the rest")]
mod verilator;

use std::env;
use std::path::PathBuf;

fn main() {
    // Designs compiled at run time are loaded into this very program.
    println!("cargo::rustc-env=PINFRAME_TARGET={}", env::var("TARGET").unwrap_or_default());
    // docs.rs sets this. It links nothing, and has no Verilator.
    println!("cargo::rerun-if-env-changed=DOCS_RS");
    let only_documents = env::var_os("DOCS_RS").is_some();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));

    #[cfg(feature = "rtl")]
    {
        let outcome = if only_documents { bundle::describe(&out) } else { bundle::build(&out) };
        if let Err(message) = outcome {
            message.lines().for_each(|line| println!("cargo::error={line}"));
            return;
        }
    }
    if let Err(why) = library::write(&out) {
        println!("cargo::error=cannot list the modules of rtl/: {why}");
    }
    if !only_documents && let Err(why) = bridge::build(&out) {
        println!("cargo::error=cannot build the C++ bridge: {why}");
    }
}
