//! Adds what has been played on the live page to `pinframe.toml`, as a test.

use std::fs;
use std::path::{Component, Path, PathBuf};

use serde_json::Value;

use super::file::{FILE_NAME, Suite, slug};
use super::keys::TestKind;
use crate::device::Monitor;
use crate::output::write_whole;
use crate::run::conclusion::DeviceConclusion;
use crate::run::expect::PortCheck;
use crate::run::files::place_of;
use crate::run::pin_source::PinSource;
use crate::run::plan::Plan;
use crate::run::spec::Spec;
use crate::run::values::{Pair, SeedChoice, Sending};

use crate::{Error, Frame, Result};

/// The folder for the fixtures of saved tests, beside the file.
const FIXTURES: &str = "fixtures";
/// The entries of a state that no raw frame shows: how bright a display is, and what a host has had from the design.
const UNSEEN: [&str; 4] = ["brightness", "contrast", "intensity", "received"];

/// Appends the test `name`, which plays `spec` and expects what `monitors` show. `plan` is what they were played with.
///
/// Returns the text that was added. Nothing that exists is overwritten.
pub(crate) fn save(
    plan: &Plan,
    mut spec: Spec,
    monitors: &[Monitor],
    name: &str,
) -> Result<String> {
    let (name, path) = (name.trim(), Suite::find().unwrap_or_else(|_| FILE_NAME.into()));
    let mut text = String::new();
    if path.exists() {
        text = fs::read_to_string(&path).map_err(Error::io("read", &path))?;
    }
    let suite = Suite::parse(&path, &text)?;
    if name.is_empty() {
        return Err(Error::Input("give the test a name".to_owned()));
    } else if suite.tests.iter().any(|test| test.name == name) {
        let path = path.display();
        return Err(Error::Input(format!("{path} has a test named {name:?}; choose another name")));
    }
    spec.stimulus.seed = plan.seed.map(SeedChoice::Seeded);
    spec.products.log = None;
    refuse_worthless_pictures(plan, &spec, monitors)?;

    let mut pictures: Vec<(PathBuf, Frame)> = Vec::new();
    for (member, monitor) in plan.lineup.members.iter().zip(monitors) {
        let (prefix, stem) = match monitors {
            [_] => (String::new(), slug(name)),
            _ => (format!("{}:", member.name), format!("{}.{}", slug(name), member.name)),
        };
        if member.is_display() {
            let fixture = free_fixture(&suite, &stem);
            spec.criteria.pictures.push(format!("{prefix}{fixture}").into());
            pictures.push((suite.folder().join(fixture), monitor.frame()));
        }
        let state = monitor.state();
        spec.criteria.states.extend(UNSEEN.iter().filter_map(|key| {
            // A bare @ could be read as the start of a time.
            let value = state.get(key)?.to_string().replace('@', "\\u0040");
            Some(Pair { name: format!("{prefix}{key}"), value })
        }));
    }
    count_paths_from(suite.folder(), &mut spec);

    let added = as_toml(name, &spec, &suite.default_keys)?;
    let gap = if text.is_empty() {
        ""
    } else if text.ends_with('\n') {
        "\n"
    } else {
        "\n\n"
    };
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    text += &format!("{gap}{added}").replace('\n', line_end);
    Suite::parse(&path, &text)?;
    pictures.iter().try_for_each(|(fixture, picture)| picture.save(fixture))?;
    write_whole(&path, text.as_bytes()).map(|()| added)
}

/// A fixture that is dark, or is owed to one seed, would keep a broken design green.
fn refuse_worthless_pictures(plan: &Plan, spec: &Spec, monitors: &[Monitor]) -> Result<()> {
    for (member, monitor) in plan.lineup.members.iter().zip(monitors) {
        if member.is_display()
            && monitor.frame().is_black()
            && !plan.allows_darkness(monitor.device())
        {
            return Err(Error::Input(format!(
                "{} is dark; save once it shows something, or start with --allow '*.never-lit' to expect darkness",
                member.name
            )));
        }
    }
    let mut replay = plan.once_more();
    replay.spec.stimulus = spec.stimulus.clone();
    replay.ports = spec.criteria.ports.iter().map(PortCheck::new).collect::<Result<_>>()?;
    let shows_the_same = replay.holds_from_any_start(|conclusion| {
        let is_same = |(device, monitor): (&DeviceConclusion, &Monitor)| {
            let state = monitor.state();
            device.display.raw_frame(conclusion.end) == monitor.frame()
                && UNSEEN.iter().all(|key| device.report.state.get(key) == state.get(key))
        };
        conclusion.unmet_ports.is_empty() && conclusion.devices.iter().zip(monitors).all(is_same)
    });
    if shows_the_same {
        return Ok(());
    }
    Err(Error::Input(
        "what the page shows depends on the seed; reset the register behind it, or give it an initial value".into(),
    ))
}

/// A name that no file has, and no test expects.
fn free_fixture(suite: &Suite, stem: &str) -> String {
    let taken = Vec::from_iter(suite.fixtures().map(|path| place_of(&suite.folder().join(path))));
    let mut fixture = format!("{FIXTURES}/{stem}.png");
    for number in 2.. {
        let path = suite.folder().join(&fixture);
        if !path.exists() && !taken.contains(&place_of(&path)) {
            break;
        }
        fixture = format!("{FIXTURES}/{stem}-{number}.png");
    }
    fixture
}

/// Makes the paths of what `spec` reads count from `folder`, which is the current one or above it.
fn count_paths_from(folder: &Path, spec: &mut Spec) {
    let here = place_of(Path::new("."));
    let below = here.strip_prefix(place_of(folder)).unwrap_or(Path::new(""));
    if below.as_os_str().is_empty() {
        return;
    }
    let mut paths = Vec::from_iter(spec.stimulus.sendings.iter_mut().filter_map(Sending::file_mut));
    match &mut spec.pin_source {
        PinSource::Simulation(design) => {
            // Includes and memory files are looked for in the current folder too.
            design.includes.push(".".into());
            paths.extend(
                design.files.iter_mut().chain(&mut design.file_lists).chain(&mut design.includes),
            );
        }
        PinSource::CaptureFile(capture) => paths.push(&mut capture.path),
        PinSource::BundledDesign(design) => paths.extend(&mut design.image),
    }
    for path in paths {
        *path = below.join(&path).components().filter(|it| *it != Component::CurDir).collect();
    }
}

/// The run had none of the file's `default_keys`, so its test must not get them.
fn as_toml(name: &str, spec: &Spec, default_keys: &[String]) -> Result<String> {
    let values = serde_json::to_value(spec)
        .map_err(|why| Error::Input(format!("cannot write the test: {why}")))?;
    let mut text = format!("[[test]]\n{}", line("name", &name.into()));
    for (key, default) in TestKind::of(spec).defaults() {
        match values.get(&key).filter(|&value| *value != default) {
            Some(value) => text += &line(&key, value),
            None if default_keys.contains(&key) => text += &line(&key, &false.into()),
            None => {}
        }
    }
    // The one character that JSON leaves bare and TOML does not take.
    Ok(text.replace('\x7F', "\\u007F"))
}

/// In JSON's strings. A TOML writer would put a line's end into them bare, where an editor or git can change it.
fn line(key: &str, value: &Value) -> String {
    let Value::Array(items) = value else { return format!("{key} = {value}\n") };
    let items = Vec::from_iter(items.iter().map(Value::to_string));
    let on_one_line = format!("{key} = [{}]\n", items.join(", "));
    if on_one_line.len() <= 100 {
        return on_one_line;
    }
    format!("{key} = [\n    {},\n]\n", items.join(",\n    "))
}
