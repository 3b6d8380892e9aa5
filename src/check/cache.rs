//! Remembers the stages that were green, until anything that they read changes.

use std::path::{Path, PathBuf};
use std::{env, fs};

use sha2::{Digest, Sha256};

use super::design::GatedDesign;
use super::result::{GateColour, StageResult};
use super::settings::GateSettings;
use super::stage::Stage;
use super::tool::{find_program, gate_folder, read_json};
use crate::Result;
use crate::output::write_whole;
use crate::project::has_ending;
use crate::run::FilesRead;
use crate::run::suite::Suite;

/// A design can compute the name of an include or a memory file, so every such file beside its sources counts.
const MAY_BE_READ: [&str; 13] =
    ["v", "sv", "vh", "svh", "h", "inc", "mem", "hex", "mif", "dat", "txt", "bin", "list"];
const VARIABLES: [&str; 4] = ["VERILATOR", "GHDL", "CXX", "PINFRAME_SEED"];
const TOOLS: [&str; 5] = ["verilator", "ghdl", "yosys", "nextpnr-ice40", "nextpnr-ecp5"];

pub(super) struct GreenStages {
    inputs: FilesRead,
    /// Taken before any stage runs, so that an edit meanwhile is not missed.
    keys: [Vec<u8>; Stage::ALL.len()],
}

impl GreenStages {
    pub(super) fn new(suite: &Suite, design: &GatedDesign, settings: &GateSettings) -> Self {
        let of_design =
            with_neighbours([design.project.files(), vec![suite.path.clone()]].concat());
        let of_tests = with_neighbours(suite.sources().chain(suite.fixtures()).collect());
        let for_all = with_files(digest_of_tools(), &of_design);
        let for_tests = with_files(for_all.clone(), &of_tests);
        let for_timing = with_files(for_all.clone(), settings.constraints.as_slice());
        let digest = |stage| match stage {
            Stage::Tests | Stage::PowerOn | Stage::Netlist => for_tests.clone(),
            Stage::Timing => for_timing.clone(),
            _ => for_all.clone(),
        };
        let inputs = of_design.into_iter().chain(of_tests).chain(settings.constraints.clone());
        Self { inputs: inputs.collect(), keys: Stage::ALL.map(|it| digest(it).finalize().to_vec()) }
    }

    pub(super) fn refuse_to_overwrite(&self, report: Option<&Path>) -> Result<()> {
        self.inputs.check(report)
    }

    pub(super) fn green_result(&self, stage: Stage) -> Option<StageResult> {
        let (key, result): (Vec<u8>, StageResult) = read_json(&file_of(stage)).ok()?;
        let is_green = key == self.keys[stage as usize] && result.status == GateColour::Green;
        is_green.then_some(StageResult { seconds: 0.0, unchanged: true, ..result })
    }

    /// If it cannot be kept, the stage only runs again.
    pub(super) fn keep(&self, result: &StageResult) {
        let entry = serde_json::json!((&self.keys[result.stage as usize], result));
        let _ = write_whole(&file_of(result.stage), entry.to_string().as_bytes());
    }
}

fn digest_of_tools() -> Sha256 {
    let programs =
        TOOLS.iter().filter_map(|name| find_program(name).ok()).chain(env::current_exe());
    let dated = programs.map(|it| (fs::metadata(&it).and_then(|it| it.modified()).ok(), it));
    Sha256::new_with_prefix(format!("{:?}{:?}", Vec::from_iter(dated), VARIABLES.map(env::var_os)))
}

fn with_files(mut digest: Sha256, files: &[PathBuf]) -> Sha256 {
    for file in files {
        digest.update(format!("{file:?}{:?}", fs::read(file).map(Sha256::digest).ok()));
    }
    digest
}

fn file_of(stage: Stage) -> PathBuf {
    gate_folder().join(format!("{stage}.json"))
}

fn with_neighbours(mut files: Vec<PathBuf>) -> Vec<PathBuf> {
    let mut folders =
        Vec::from_iter(files.iter().map(|file| Path::new(".").join(file.with_file_name(""))));
    folders.sort();
    folders.dedup();
    let entries =
        folders.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
    files.extend(entries.filter(|file| has_ending(file, &MAY_BE_READ)));
    files.sort();
    files.dedup();
    files
}
