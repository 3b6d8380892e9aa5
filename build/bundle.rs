//! Builds every bundled design into one static library. Unchanged designs come from the cache.

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use crate::bindings;
use crate::declared_ports::{self, DeclaredPort};
use crate::design_list::{Design, LIST};
use crate::parallel::in_parallel;
use crate::verilator::{
    CACHE_VARIABLE, Compiler, Direction, Job, PROGRAM_VARIABLE, Port, Result, Verilator,
};

/// What the Rust side needs to know of a design.
pub struct Built<'a> {
    pub design: &'a Design,
    pub job: Job,
    pub ports: Vec<Port>,
}

pub fn build(out: &Path) -> Result<()> {
    let list = watched_designs()?;
    for variable in [PROGRAM_VARIABLE, CACHE_VARIABLE, "VERILATOR_ROOT"] {
        println!("cargo::rerun-if-env-changed={variable}");
    }
    watch_program_on_path();
    let cache = env::var_os(CACHE_VARIABLE).map_or_else(|| out.join("cache"), PathBuf::from);
    let verilator = Verilator::find()?;
    let compiler = Compiler::new(cc::Build::new(), &verilator, &cache)?;

    let build_one = |design| -> Result<_> {
        let job = job(design);
        let verilated = verilator.verilate(&job, &cache)?;
        let object = compiler.design(&verilated)?;
        Ok((Built { design, job, ports: verilated.ports }, object))
    };
    let (runtime, built) = thread::scope(|scope| {
        let runtime = scope.spawn(|| compiler.runtime());
        let built = in_parallel(&list, build_one);
        (runtime.join().expect("compiling does not panic"), built)
    });
    let (designs, objects): (Vec<_>, Vec<_>) = built?.into_iter().unzip();
    cc::Build::new().cpp(true).objects(objects).object(runtime?).compile("pinframe_designs");
    write_bindings(out, &designs)
}

/// Writes only the Rust side, which is all that documentation needs. It runs no Verilator.
pub fn describe(out: &Path) -> Result<()> {
    let (list, mut designs) = (watched_designs()?, Vec::new());
    for design in &list {
        let path = design.path();
        let verilog =
            fs::read_to_string(&path).map_err(|why| format!("cannot read {path}: {why}"))?;
        let declared = declared_ports::ports(&verilog, &design.all_parameters())
            .map_err(|why| format!("{path}: {why}"))?;
        let ports = declared.into_iter().map(|DeclaredPort { name, is_input, msb }| {
            let direction = if is_input { Direction::Input } else { Direction::Output };
            Port { member: name, direction, msb, lsb: 0 }
        });
        designs.push(Built { design, job: job(design), ports: ports.collect() });
    }
    write_bindings(out, &designs)
}

/// Reads the list, and has Cargo run this script again when it or a design's RTL changes.
fn watched_designs() -> Result<Vec<Design>> {
    println!("cargo::rerun-if-changed={LIST}");
    let list = Design::all()?;
    for folder in list.iter().flat_map(Design::folders) {
        println!("cargo::rerun-if-changed={folder}");
    }
    Ok(list)
}

/// Rebuilds when `PATH` chooses another Verilator.
fn watch_program_on_path() {
    if env::var_os(PROGRAM_VARIABLE).is_none() {
        println!("cargo::rerun-if-env-changed=PATH");
    }
}

fn job(design: &Design) -> Job {
    let file = PathBuf::from(design.path());
    let parameters = design.all_parameters().into_iter();
    Job {
        name: design.name.clone(),
        top: file.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        folders: design.folders().into_iter().map(PathBuf::from).collect(),
        files: vec![file],
        parameters: parameters.map(|(name, value)| (name, value.to_string())).collect(),
        ..Job::default()
    }
}

fn write_bindings(out: &Path, designs: &[Built]) -> Result<()> {
    write(&out.join("designs.rs"), &bindings::designs(designs))?;
    write(&out.join("factories.rs"), &bindings::factories(designs))
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).map_err(|why| format!("cannot write {}: {why}", path.display()))
}
