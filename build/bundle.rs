//! Builds every bundled design into one static library. Unchanged designs come from the cache.

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use crate::bindings;
use crate::design_list::{Design, LIST};
use crate::parallel::in_parallel;
use crate::verilator::{CACHE_VARIABLE, Compiler, Job, PROGRAM_VARIABLE, Port, Result, Verilator};

pub struct Built<'a> {
    pub design: &'a Design,
    pub job: Job,
    pub ports: Vec<Port>,
    object: PathBuf,
}

pub fn build() -> Result<()> {
    let list = Design::all()?;
    println!("cargo::rerun-if-changed={LIST}");
    for folder in list.iter().flat_map(Design::folders) {
        println!("cargo::rerun-if-changed={folder}");
    }
    for variable in [PROGRAM_VARIABLE, CACHE_VARIABLE, "VERILATOR_ROOT"] {
        println!("cargo::rerun-if-env-changed={variable}");
    }
    watch_program_on_path();
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("Cargo did not set OUT_DIR")?);
    let cache = env::var_os(CACHE_VARIABLE).map_or_else(|| out.join("cache"), PathBuf::from);
    let verilator = Verilator::find()?;
    let compiler = Compiler::new(cc::Build::new(), &verilator, &cache)?;

    let (runtime, designs) = thread::scope(|scope| {
        let runtime = scope.spawn(|| compiler.runtime());
        let designs = in_parallel(&list, |design| build_one(design, &verilator, &compiler, &cache));
        (runtime.join().expect("compiling does not panic"), designs)
    });
    let designs = designs?;

    let objects = designs.iter().map(|design| &design.object);
    cc::Build::new().cpp(true).objects(objects).object(runtime?).compile("pinframe_designs");
    write(&out.join("designs.rs"), &bindings::designs(&designs))?;
    write(&out.join("factories.rs"), &bindings::factories(&designs))
}

/// Rebuilds when `PATH` chooses another Verilator.
fn watch_program_on_path() {
    if env::var_os(PROGRAM_VARIABLE).is_none() {
        println!("cargo::rerun-if-env-changed=PATH");
    }
}

fn build_one<'a>(
    design: &'a Design,
    verilator: &Verilator,
    compiler: &Compiler,
    scratch: &Path,
) -> Result<Built<'a>> {
    let file = PathBuf::from(design.path());
    let parameters = design.all_parameters().into_iter();
    let job = Job {
        name: design.name.clone(),
        top: file.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        folders: design.folders().into_iter().map(PathBuf::from).collect(),
        files: vec![file],
        defines: Vec::new(),
        parameters: parameters.map(|(name, value)| (name, value.to_string())).collect(),
    };
    let verilated = verilator.verilate(&job, scratch)?;
    Ok(Built { object: compiler.design(&verilated)?, ports: verilated.ports, design, job })
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).map_err(|why| format!("cannot write {}: {why}", path.display()))
}
