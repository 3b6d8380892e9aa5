//! Proof that the gate can go red: one-line faults, each planted in a copy of the project.

use std::collections::BTreeMap;
use std::process::Command;
use std::{env, fs, path};

use serde::Deserialize;

use crate::files::{folder_of, fresh_folder, project_files, read, read_toml, write};
use crate::stages::RtlStage;
use crate::tool::attempt;
use crate::{Result, choice};

const LIST: &str = "gate/faults.toml";
/// Kept between faults, and apart from the project's own, where a faulty build must never land.
const CARGO_TARGET: &str = "target/gate/faults/target";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PlantedFault {
    design: String,
    file: String,
    sound: String,
    faulty: String,
    stage: RtlStage,
    reason: String,
    #[serde(default)]
    alone: bool,
}

/// Tries the faults with these names, or all if there is no name.
pub fn plant(names: &[String]) -> Result<()> {
    let all: BTreeMap<String, PlantedFault> = read_toml(LIST)?;
    let faults = choice::named(Vec::from_iter(all), |(name, _)| name, names, [LIST, "fault"])?;
    for (name, fault) in &faults {
        let log = format!("target/gate/faults/{name}.log");
        fault.turns_the_gate_red(&log).map_err(|why| format!("{name}: {why}"))?;
        println!("{name:<24} red at {:<10}  {log}", fault.stage.name());
    }
    Ok(())
}

impl PlantedFault {
    fn turns_the_gate_red(&self, log: &str) -> Result<()> {
        let Self { design, file, sound, faulty, stage, reason, alone } = self;
        let source = read(file)?;
        if source.matches(sound).count() != 1 {
            return Err(format!("{file} does not hold {sound:?} exactly once; update {LIST}"));
        }
        let copy = copy_project()?;
        write(&format!("{copy}/{file}"), &source.replace(sound, faulty))?;

        let lost = |why| format!("cannot find the gate's own files: {why}");
        let mut gate = Command::new(env::current_exe().map_err(lost)?);
        gate.env("CARGO_TARGET_DIR", path::absolute(CARGO_TARGET).map_err(lost)?).current_dir(copy);
        let run =
            attempt(gate.args(["check", "--design", design]).args(alone.then(|| stage.name())))?;
        write(log, &run.output)?;
        if run.succeeded || !run.output.ends_with(&stage.red()) || !run.output.contains(reason) {
            return Err(format!(
                "the gate should be red at {} with {reason:?}, but:\n{}",
                stage.name(),
                run.output
            ));
        }
        Ok(())
    }
}

fn copy_project() -> Result<String> {
    let copy = fresh_folder("faults/project")?;
    for file in project_files()? {
        let to = format!("{copy}/{file}");
        // Not `fs::copy`, which may keep the time of a file and so hide the last fault's removal from Cargo.
        let copied =
            fs::create_dir_all(folder_of(&to)).and_then(|()| fs::write(&to, fs::read(&file)?));
        copied.map_err(|why| format!("cannot copy {file} to {to}: {why}"))?;
    }
    Ok(copy)
}
