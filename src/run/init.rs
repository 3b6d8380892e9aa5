//! Writes what is found in a project as its first test.

use std::path::Path;
use std::sync::Arc;

use serde_json::{Map, json};

use super::catalog::Catalog;
use super::listener::Listener;
use super::pin_source::PinSource;
use super::plan::Plan;
use super::spec::Spec;
use super::suite::FILE_NAME;
use super::survey::Drive;
use crate::output::write_whole;
use crate::{Error, Result};

const HEADING: &str = "# `pinframe test` runs this. To keep the picture too, add `expect = \"picture.png\"`, and run\n\
                       # `pinframe test --accept` once.\n\n";

/// The project is the working folder. Returns the file's text, and whether its test passes now.
pub(crate) fn write_first_test(
    spec: Spec,
    catalog: &Catalog,
    listener: Arc<dyn Listener>,
) -> Result<(String, bool)> {
    if Path::new(FILE_NAME).symlink_metadata().is_ok() {
        return Err(Error::Input(format!(
            "{FILE_NAME} is there already; add to it, or move it away"
        )));
    }
    let plan = Arc::new(Plan::new(spec, catalog)?);
    let PinSource::Simulation(design) = &plan.spec.pin_source else {
        unreachable!("init takes sources")
    };
    let survey = plan.surveyed(design)?;
    let (circuit, constraints) = survey.build(design, None)?;
    let drive = Drive::find(circuit, constraints, design, &[]);
    let (conclusion, drive) = (plan.play_and_explain(listener)?, drive?);

    let clocks = design.clocks.iter().chain(drive.clocks.iter().map(|it| &it.value));
    let mut keys = Map::new();
    for (key, value) in [
        ("name", json!(circuit.top_name())),
        ("files", json!(design.files)),
        ("top", json!(circuit.top_name())),
        ("device", json!(plan.spec.devices)),
        ("clock", json!(Vec::from_iter(clocks))),
        ("reset", json!(design.reset.clone().or(drive.reset.map(|it| it.value)))),
        ("set", json!(Vec::from_iter(drive.levels.iter().map(|it| &it.value)))),
        ("for", json!((!circuit.is_testbench()).then_some(conclusion.end))),
    ] {
        if !value.is_null() && value != json!([]) {
            keys.insert(key.to_owned(), value);
        }
    }
    let test = toml::to_string(&json!({ "test": [keys] }))
        .map_err(|why| Error::Input(format!("cannot write the test: {why}")))?;
    let text = format!("{HEADING}{test}");
    write_whole(Path::new(FILE_NAME), text.as_bytes())?;
    Ok((text, conclusion.passed()))
}
