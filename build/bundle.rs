//! Builds every bundled design into one static library. Unchanged designs come from the cache.

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use crate::backend::port::{Direction, Port};
use crate::bindings;
use crate::declared_ports::{self, DeclaredPort};
use crate::design_list::{Design, LIST};
use crate::parallel::in_parallel;
use crate::verilator::{
    CACHE_VARIABLE, Compiler, Job, PROGRAM_VARIABLE, ToolResult, Verilator, digest_of,
};

/// The project's own `.cargo/config.toml` sets it.
const CHECKOUT_VARIABLE: &str = "PINFRAME_CHECKOUT";

/// What the Rust side needs to know of a design.
pub struct Built<'a> {
    pub design: &'a Design,
    pub job: Job,
    pub ports: Vec<Port>,
    /// That of the folders with its RTL, if they stood still while Verilator read them.
    pub digest: Option<[u8; 32]>,
}

pub fn build(out: &Path) -> ToolResult<()> {
    let checkout = checkout_to_follow();
    let list = watched_designs(checkout.is_some())?;
    if let Some(checkout) = checkout {
        println!("cargo::rustc-env=PINFRAME_FOLLOWED={checkout}");
    }
    for variable in [PROGRAM_VARIABLE, CACHE_VARIABLE, "VERILATOR_ROOT"] {
        println!("cargo::rerun-if-env-changed={variable}");
    }
    watch_program_on_path();
    let cache = env::var_os(CACHE_VARIABLE).map_or_else(|| out.join("cache"), PathBuf::from);
    let verilator = Verilator::find()?;
    let compiler = Compiler::new(cc::Build::new(), &verilator, &cache)?;

    let build_one = |design| -> ToolResult<_> {
        let job = job(design);
        let before = digest_of(&job.folders);
        let verilated = verilator.verilate(&job, &cache)?;
        let digest = digest_of(&job.folders).filter(|&after| Some(after) == before);
        let object = compiler.design(&verilated)?;
        Ok((Built { design, job, ports: verilated.ports, digest }, object))
    };
    let (runtime, built) = thread::scope(|scope| {
        let runtime = scope.spawn(|| compiler.runtime());
        let built = in_parallel(&list, build_one);
        (runtime.join().expect("compiling does not panic"), built)
    });
    let (designs, objects): (Vec<_>, Vec<_>) = built?.into_iter().unzip();
    cc::Build::new().cpp(true).objects(objects).object(runtime?).compile("pinframe_designs");
    if let Some(library) = compiler.runtime_library() {
        println!("cargo::rustc-link-lib={library}");
    }
    write_bindings(out, &designs)
}

/// Writes only the Rust side, which is all that documentation needs. It runs no Verilator.
pub fn describe(out: &Path) -> ToolResult<()> {
    let (list, mut designs) = (watched_designs(false)?, Vec::new());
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
        designs.push(Built { design, job: job(design), ports: ports.collect(), digest: None });
    }
    write_bindings(out, &designs)
}

/// This checkout, if the build is for its own tests, whose designs follow edits of the RTL by themselves.
fn checkout_to_follow() -> Option<String> {
    println!("cargo::rerun-if-env-changed={CHECKOUT_VARIABLE}");
    let checkout = fs::canonicalize(env::var_os(CHECKOUT_VARIABLE)?).ok()?;
    let is_ours = cfg!(feature = "edited-rtl") && checkout == env::current_dir().ok()?;
    checkout
        .into_os_string()
        .into_string()
        .ok()
        .filter(|path| is_ours && Job::plain_path(path.as_ref()).is_ok())
}

/// Reads the list, and has Cargo run this script again when it or a design's RTL changes. If the designs
/// `follow_edits`, it watches the Rust that may come to name a new port instead of the RTL.
fn watched_designs(follow_edits: bool) -> ToolResult<Vec<Design>> {
    println!("cargo::rerun-if-changed={LIST}");
    let list = Design::all()?;
    let users = |design: &Design| {
        let folders = ["src/designs".to_owned(), format!("tests/suite/{}/rtl", design.chip())];
        // Cargo takes a missing folder for one that always changes.
        folders.into_iter().filter(|folder| Path::new(folder).exists()).collect()
    };
    for folder in list.iter().flat_map(if follow_edits { users } else { Design::folders }) {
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

fn write_bindings(out: &Path, designs: &[Built]) -> ToolResult<()> {
    write(&out.join("designs.rs"), &bindings::designs(designs))?;
    write(&out.join("factories.rs"), &bindings::factories(designs))
}

fn write(path: &Path, text: &str) -> ToolResult<()> {
    fs::write(path, text).map_err(|why| format!("cannot write {}: {why}", path.display()))
}
