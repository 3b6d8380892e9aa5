//! Compiles C++ into a cache whose entries are named by their content.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use sha2::{Digest, Sha256};

use super::glue;
use super::program::Verilator;
use super::system::{ToolResult, run, sources_in, temporary_folder};
use super::verilated::Verilated;

/// Embedded, so that an installed binary needs no checkout.
const INCLUDED: [(&str, &str); 10] = [
    ("model.h", include_str!("../bridge/model.h")),
    ("prelude.h", include_str!("../bridge/prelude.h")),
    ("signals.h", include_str!("../bridge/signals.h")),
    ("driven.h", include_str!("../bridge/driven.h")),
    ("driven.cc", include_str!("../bridge/driven.cc")),
    ("evaluation.h", include_str!("../bridge/evaluation.h")),
    ("clocked.h", include_str!("../bridge/clocked.h")),
    ("timed.h", include_str!("../bridge/timed.h")),
    ("traced.h", include_str!("../bridge/traced.h")),
    ("outside.h", include_str!("../bridge/outside.h")),
];
const RUNTIME: &str = include_str!("../bridge/runtime.cc");

/// A C++ compiler, set up for one Verilator and one cache.
pub struct Compiler {
    tool: cc::Tool,
    include: PathBuf,
    cache: PathBuf,
    /// Covers all that goes into every library: compiler, flags, Verilator's runtime and our C++.
    common_hash: Sha256,
}

impl Compiler {
    /// `build` says which target to compile for.
    pub fn new(mut build: cc::Build, verilator: &Verilator, cache: &Path) -> ToolResult<Self> {
        // Optimised whatever Cargo's profile is: at -O0 a simulation is ten times slower.
        build
            .cpp(true)
            .std("c++17")
            .opt_level(2)
            .debug(false)
            .pic(true)
            .warnings(false)
            .cargo_warnings(false);
        build.force_frame_pointer(false).flag("-w").flag("-fvisibility=hidden");
        // Signals are written a byte at a time, and a vector that reads several must wait for all those writes.
        // Verilator 5.006 also has a short loop for each question about its events.
        build.flag("-fno-tree-vectorize").flag("-fpeel-loops");
        let cure = "install g++ or clang++, or set CXX to its path";
        let tool =
            build.try_get_compiler().map_err(|why| format!("no C++ compiler: {why}; {cure}"))?;
        let version = run(tool.to_command().arg("--version"))
            .map_err(|why| format!("no C++ compiler: {why}; {cure}"))?;

        let mut common_hash = Sha256::new_with_prefix(version.stdout);
        common_hash.update(format!("{:?}{INCLUDED:?}{RUNTIME}", tool.args()));
        sources_in(&verilator.include)?.iter().for_each(|(_, code)| common_hash.update(code));
        Ok(Self { tool, include: verilator.include.clone(), cache: cache.to_owned(), common_hash })
    }

    /// Verilator's runtime, as an object file.
    pub fn runtime(&self) -> ToolResult<PathBuf> {
        let entry = self.entry("runtime", self.common_hash.clone(), "o");
        self.cached(entry, |command, folder| self.compile_unit(command, folder, RUNTIME))
    }

    /// The library that this runtime needs besides C++'s own, if there is one.
    pub fn runtime_library(&self) -> Option<&'static str> {
        (cfg!(target_os = "linux") && self.tool.is_like_clang()).then_some("atomic")
    }

    /// The part of that runtime which only a traced design needs.
    pub fn vcd_writer(&self) -> ToolResult<PathBuf> {
        let unit = "#include \"prelude.h\"\n#include \"verilated_vcd_c.cpp\"\n";
        let entry = self.entry("vcd", self.common_hash.clone(), "o");
        self.cached(entry, |command, folder| self.compile_unit(command, folder, unit))
    }

    /// A design with its clock loop, as an object file.
    pub fn design(&self, design: &Verilated) -> ToolResult<PathBuf> {
        let sources = Vec::from_iter(
            design.sources.iter().map(|(name, code)| (name, glue::with_hooks(code))),
        );
        let glue = glue::write(design, &sources);
        let mut hash = self.common_hash.clone().chain_update(&glue);
        sources.iter().for_each(|(_, code)| hash.update(code));
        self.cached(self.entry("design", hash, "o"), |command, folder| {
            for (name, code) in sources {
                fs::write(folder.join(name), code)?;
            }
            // It only saves time: GCC reads the header itself if this is missing or unfit.
            if let Some(precompiled) = self.precompiled_header(design) {
                let name = format!("{}.gch", glue::header(design));
                let _ = fs::hard_link(precompiled, folder.join(name));
            }
            self.compile_unit(command.args(self.language(design)), folder, &glue)
        })
    }

    /// A file with a `#define` line for each macro that a design's C++ is compiled with.
    pub fn macros(&self) -> ToolResult<PathBuf> {
        self.cached(self.entry("macros", self.common_hash.clone(), "h"), |command, folder| {
            self.compile_unit(command.args(["-E", "-dM"]), folder, "#include \"clocked.h\"\n")
        })
    }

    /// Only designs with delays need C++20, so the others still build with an older compiler.
    fn language(&self, design: &Verilated) -> &'static [&'static str] {
        match (design.has_delays(), self.tool.is_like_gnu()) {
            (false, _) => &[],
            (true, false) => &["-std=c++20"],
            (true, true) => &["-std=c++20", "-fcoroutines"],
        }
    }

    /// Reading Verilator's headers is half the work of compiling a small design.
    fn precompiled_header(&self, design: &Verilated) -> Option<PathBuf> {
        // The macro lets a test see that it was used.
        let unit =
            format!("#include \"{}\"\n#define PINFRAME_PRECOMPILED 1\n", glue::header(design));
        let precompile = |command: &mut Command, folder: &Path| {
            command.args(self.language(design)).args(["-x", "c++-header"]);
            self.compile_unit(command, folder, &unit)
        };
        let entry = self.entry("headers", self.common_hash.clone().chain_update(&unit), "gch");
        self.tool.is_like_gnu().then(|| self.cached(entry, precompile).ok())?
    }

    fn entry(&self, kind: &str, hash: Sha256, ending: &str) -> PathBuf {
        cache_entry(&self.cache, kind, hash, ending)
    }

    fn compile_unit(
        &self,
        command: &mut Command,
        folder: &Path,
        source: &str,
    ) -> std::io::Result<()> {
        for (name, text) in INCLUDED.into_iter().chain([("unit.cc", source)]) {
            fs::write(folder.join(name), text)?;
        }
        command.arg("-I").arg(&self.include).arg("-I").arg(self.include.join("vltstd"));
        command.arg("-c").arg(folder.join("unit.cc"));
        Ok(())
    }

    /// Makes `entry` with the compiler unless it is there. `prepare` gets the command and a scratch folder.
    pub fn cached(
        &self,
        entry: PathBuf,
        prepare: impl FnOnce(&mut Command, &Path) -> std::io::Result<()>,
    ) -> ToolResult<PathBuf> {
        if entry.is_file() {
            // The cache is pruned of what has not been used for longest.
            let _ = File::open(&entry).and_then(|file| file.set_modified(SystemTime::now()));
            return Ok(entry);
        }
        let folder = temporary_folder(&self.cache)?;
        let failed = |why: std::io::Error| format!("cannot write {}: {why}", entry.display());
        // The lock only saves work. What keeps parallel runs safe is that an entry appears by one rename.
        let lock = File::create(entry.with_extension("lock")).map_err(failed)?;
        let _ = lock.lock();
        if !entry.is_file() {
            let (mut command, made) = (self.tool.to_command(), folder.path().join("made"));
            prepare(&mut command, folder.path()).map_err(failed)?;
            run(command.arg("-o").arg(&made))
                .map_err(|output| format!("the C++ compiler failed:\n{output}"))?;
            fs::rename(made, &entry).map_err(failed)?;
        }
        Ok(entry)
    }
}

/// The place in `cache` of a file that is made from what went into `hash`.
pub fn cache_entry(cache: &Path, kind: &str, hash: Sha256, ending: &str) -> PathBuf {
    let digest: String = hash.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect();
    cache.join(format!("{kind}-{digest}.{ending}"))
}
