//! Builds every bundled design into one static library. Unchanged designs come from the cache.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs, thread};

use serde::Deserialize;

use crate::bindings;
use crate::verilator::{CACHE_VARIABLE, Compiler, Job, PROGRAM_VARIABLE, Port, Result, Verilator};

const LIST: &str = "rtl/designs.toml";

/// One table of the list.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub about: String,
    pub file: PathBuf,
    pub clock_hz: u64,
    #[serde(default)]
    pub parameters: BTreeMap<String, i64>,
}

pub struct Built {
    pub entry: Entry,
    pub job: Job,
    pub ports: Vec<Port>,
    object: PathBuf,
}

pub fn build() -> Result<()> {
    println!("cargo::rerun-if-changed=rtl");
    for variable in [PROGRAM_VARIABLE, CACHE_VARIABLE, "VERILATOR_ROOT"] {
        println!("cargo::rerun-if-env-changed={variable}");
    }
    watch_program_on_path();
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("Cargo did not set OUT_DIR")?);
    let cache = env::var_os(CACHE_VARIABLE).map_or_else(|| out.join("cache"), PathBuf::from);
    let verilator = Verilator::find()?;
    let compiler = Compiler::new(cc::Build::new(), &verilator, &cache)?;

    let list = fs::read_to_string(LIST).map_err(|why| format!("cannot read {LIST}: {why}"))?;
    let entries: BTreeMap<String, Entry> =
        toml::from_str(&list).map_err(|why| format!("{LIST}: {why}"))?;
    let (runtime, designs) = thread::scope(|scope| {
        let runtime = scope.spawn(|| compiler.runtime());
        let designs = in_parallel(entries, |(name, entry)| {
            build_one(name, entry, &verilator, &compiler, &cache)
        });
        (runtime.join().expect("compiling does not panic"), designs)
    });
    let mut designs = designs.into_iter().collect::<Result<Vec<_>>>()?;
    designs.sort_by(|one, other| one.job.name.cmp(&other.job.name));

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

fn build_one(
    name: String,
    entry: Entry,
    verilator: &Verilator,
    compiler: &Compiler,
    scratch: &Path,
) -> Result<Built> {
    let file = Path::new("rtl").join(&entry.file);
    let parameters = entry.parameters.iter().map(|(name, value)| (name.clone(), value.to_string()));
    let job = Job {
        name,
        top: file.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        folders: file
            .parent()
            .into_iter()
            .chain([Path::new("rtl/common")])
            .map(Path::to_owned)
            .collect(),
        files: vec![file],
        defines: Vec::new(),
        parameters: parameters.chain([("CLK_HZ".to_owned(), entry.clock_hz.to_string())]).collect(),
    };
    let verilated = verilator.verilate(&job, scratch)?;
    Ok(Built { object: compiler.design(&verilated)?, ports: verilated.ports, entry, job })
}

fn in_parallel<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let queue = Mutex::new(Vec::from_iter(items));
    let next = || queue.lock().expect("no worker panics with the lock").pop();
    let workers = env::var("NUM_JOBS").ok().and_then(|jobs| jobs.parse().ok()).unwrap_or(1);
    thread::scope(|scope| {
        let spawn = |_| scope.spawn(|| std::iter::from_fn(next).map(&work).collect::<Vec<_>>());
        let workers: Vec<_> = (0..workers).map(spawn).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().expect("building does not panic"))
            .collect()
    })
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).map_err(|why| format!("cannot write {}: {why}", path.display()))
}
