//! Compiles the C++ bridge and, with the `rtl` feature, the designs listed in `rtl/designs.toml`.

#[cfg(feature = "rtl")]
#[path = "build/bindings.rs"]
mod bindings;
#[cfg(feature = "rtl")]
#[path = "build/bundle.rs"]
mod bundle;
#[cfg(feature = "rtl")]
#[path = "build/design_list.rs"]
mod design_list;
#[cfg(feature = "rtl")]
#[path = "build/parallel.rs"]
mod parallel;
#[cfg(feature = "rtl")]
#[path = "src/sim/verilator/mod.rs"]
mod verilator;

fn main() {
    #[cfg(feature = "rtl")]
    if let Err(message) = bundle::build() {
        message.lines().for_each(|line| println!("cargo::error={line}"));
        return;
    }
    cxx_build::bridge("src/sim/bridge/mod.rs").std("c++17").opt_level(2).compile("pinframe_bridge");
    println!("cargo::rerun-if-changed=src/sim/bridge");
    // Designs compiled at run time are loaded into this very program.
    println!("cargo::rustc-env=PINFRAME_TARGET={}", std::env::var("TARGET").unwrap_or_default());
}
