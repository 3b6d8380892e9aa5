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
use crate::run::FilesRead;
use crate::run::suite::Suite;

/// A design can compute the name of an include or a memory file, so every such file beside its sources counts.
const MAY_BE_READ: [&str; 13] =
    ["v", "sv", "vh", "svh", "h", "inc", "mem", "hex", "mif", "dat", "txt", "bin", "list"];
const VARIABLES: [&str; 4] = ["VERILATOR", "GHDL", "CXX", "PINFRAME_SEED"];
const TOOLS: [&str; 5] = ["verilator", "ghdl", "yosys", "nextpnr-ice40", "nextpnr-ecp5"];

pub(super) struct GreenStages {
    of_the_design: Vec<PathBuf>,
    of_the_tests: Vec<PathBuf>,
    constraints: Option<PathBuf>,
    /// Taken before any stage runs, so that an edit meanwhile is not missed.
    keys: [String; Stage::ALL.len()],
}

impl GreenStages {
    pub(super) fn new(suite: &Suite, design: &GatedDesign, settings: &GateSettings) -> Self {
        let mut cache = Self {
            of_the_design: with_neighbours(
                [design.project.files(), vec![suite.path.clone()]].concat(),
            ),
            of_the_tests: with_neighbours(suite.sources().chain(suite.fixtures()).collect()),
            constraints: settings.constraints.clone(),
            keys: Default::default(),
        };
        cache.keys = Stage::ALL.map(|stage| cache.key(stage));
        cache
    }

    pub(super) fn refuse_to_overwrite(&self, report: Option<&Path>) -> Result<()> {
        let inputs = self.of_the_design.iter().chain(&self.of_the_tests).chain(&self.constraints);
        inputs.cloned().collect::<FilesRead>().check(report)
    }

    fn key(&self, stage: Stage) -> String {
        let more = match stage {
            Stage::Tests | Stage::PowerOn | Stage::Netlist => &self.of_the_tests[..],
            Stage::Timing => self.constraints.as_slice(),
            _ => &[],
        };
        let mut digest = Sha256::new();
        for file in self.of_the_design.iter().chain(more) {
            digest.update(format!("{file:?}{:?}", fs::read(file).map(Sha256::digest).ok()));
        }
        let programs =
            TOOLS.iter().filter_map(|name| find_program(name).ok()).chain(env::current_exe());
        for program in programs {
            digest.update(format!(
                "{program:?}{:?}",
                fs::metadata(&program).and_then(|it| it.modified()).ok()
            ));
        }
        digest.update(format!("{:?}", VARIABLES.map(env::var_os)));
        digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
    }

    pub(super) fn green_result(&self, stage: Stage) -> Option<StageResult> {
        let (key, result): (String, StageResult) = read_json(&file_of(stage)).ok()?;
        let is_green = key == self.keys[stage as usize] && result.status == GateColour::Green;
        is_green.then_some(StageResult { seconds: 0.0, unchanged: true, ..result })
    }

    /// If it cannot be kept, the stage only runs again.
    pub(super) fn keep(&self, result: &StageResult) {
        let entry = serde_json::json!((&self.keys[result.stage as usize], result));
        let _ = write_whole(&file_of(result.stage), entry.to_string().as_bytes());
    }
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
    let may_be_read = |file: &PathBuf| {
        file.extension()
            .is_some_and(|ending| MAY_BE_READ.iter().any(|it| ending.eq_ignore_ascii_case(it)))
    };
    files.extend(entries.filter(may_be_read));
    files.sort();
    files.dedup();
    files
}
