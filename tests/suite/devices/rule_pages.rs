//! Each chip's page under `docs/rules` lists exactly the rules in the code.

use std::path::Path;
use std::{env, fs};

use pinframe::device;
use pinframe::rules::Rule;

const OPENING: &str = "<!-- rules -->\n";
const CLOSING: &str = "<!-- /rules -->";

/// The rules of every device that has this chip, each once, and those that all chips share last.
fn table(chip: &str) -> String {
    let row = |Rule { name, severity, description, limit, .. }: &Rule| {
        let limit = limit.map(|limit| limit.to_string()).unwrap_or_default();
        format!("| `{name}` | {severity} | {limit} | {} |\n", description.replace('|', "\\|"))
    };
    let specs = device::all().into_iter().map(|device| device.spec());
    let (mut own, mut shared) = (Vec::new(), Vec::new());
    for spec in specs.filter(|spec| spec.chip == chip) {
        let mut is_shared = false;
        for rule in spec.rules() {
            is_shared |= rule.name.ends_with(".no-traffic");
            let list = if is_shared { &mut shared } else { &mut own };
            if !list.contains(&rule) {
                list.push(rule);
            }
        }
    }
    let rows: String = own.into_iter().chain(shared).map(row).collect();
    format!("| Rule | Severity | Limit | Description |\n|---|---|---|---|\n{rows}")
}

fn is_set(variable: &str) -> bool {
    env::var(variable).is_ok_and(|value| !["", "0", "false"].contains(&&*value.to_lowercase()))
}

#[test]
fn every_page_lists_its_chips_rules() {
    let accepts = is_set("PINFRAME_ACCEPT") && !is_set("CI");
    let mut stale = Vec::new();
    for spec in device::all().iter().map(|device| device.spec()) {
        let name = format!("docs/rules/{}.md", spec.chip);
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(&name);
        let page = fs::read_to_string(&path).expect(&name).replace("\r\n", "\n");
        let (before, rest) =
            page.split_once(OPENING).unwrap_or_else(|| panic!("{name} has no {OPENING}"));
        let (listed, after) =
            rest.split_once(CLOSING).unwrap_or_else(|| panic!("{name} has no {CLOSING}"));
        let table = table(spec.chip);
        if listed != table && accepts {
            fs::write(&path, [before, OPENING, &table, CLOSING, after].concat()).expect(&name);
        } else if listed != table {
            stale.push(name);
        }
    }
    stale.dedup();
    assert!(
        stale.is_empty(),
        "the rules in {stale:?} are not those in the code; outside CI, rewrite them with: \
         PINFRAME_ACCEPT=1 cargo test rule_pages"
    );
}

#[test]
fn rule_names_are_unique_and_open_with_the_chip() {
    for spec in device::all().iter().map(|device| device.spec()) {
        // `--allow` ignores letter case.
        let names: Vec<_> = spec.rules().map(|rule| rule.name.to_lowercase()).collect();
        for (index, name) in names.iter().enumerate() {
            assert!(
                name.starts_with(&format!("{}.", spec.chip)) && !names[..index].contains(name),
                "{name}"
            );
        }
    }
}
