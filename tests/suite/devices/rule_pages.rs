//! Each chip's page under `docs/rules` lists exactly the rules in the code.

use std::collections::HashSet;
use std::path::Path;
use std::{env, fs};

use pinframe::device::{self, Spec};
use pinframe::rules::{Rule, Severity};

const OPENING: &str = "<!-- rules -->\n";
const CLOSING: &str = "<!-- /rules -->";

const COMMON_PAGE: &str = "common";

/// Each rule of a device, and whether all displays share it.
fn rules_of(spec: &'static Spec) -> impl Iterator<Item = (&'static Rule, bool)> {
    let mut is_shared = false;
    spec.rules().map(move |rule| {
        is_shared |= rule.name.ends_with(".no-traffic");
        (rule, is_shared)
    })
}

/// The devices of a chip have most rules in common.
fn each_once(mut items: Vec<String>) -> Vec<String> {
    let mut seen = HashSet::new();
    items.retain(|item| seen.insert(item.clone()));
    items
}

/// The shared rules, less the causes, which the page on diagnosis has.
fn shared_table() -> String {
    let mut rows = Vec::new();
    for spec in device::all().iter().map(|device| device.spec()) {
        for (Rule { name, severity, description, .. }, is_shared) in rules_of(spec) {
            if is_shared && !description.starts_with("Cause:") {
                let name = &name[spec.chip.len() + 1..];
                rows.push(format!("| `{name}` | {severity} | {description} |\n"));
            }
        }
    }
    format!("| Rule | Severity | Description |\n|---|---|---|\n{}", each_once(rows).concat())
}

/// A chip's own rules: its limits in full, and the others by name. `pinframe list` describes those.
fn own_rules(chip: &str) -> String {
    let (mut rows, mut others) = (Vec::new(), Vec::new());
    for spec in device::all().iter().map(|device| device.spec()).filter(|spec| spec.chip == chip) {
        for (Rule { name, severity, description, limit, .. }, is_shared) in rules_of(spec) {
            if let Some(limit) = limit {
                let limit = limit.to_string().replace("at least", "≥").replace("at most", "≤");
                let remark = if *severity == Severity::Warning { " (warning)" } else { "" };
                rows.push(format!("| `{name}` | {limit}{remark} | {description} |\n"));
            } else if !is_shared {
                others.push((*severity, format!("`{name}`")));
            }
        }
    }
    let mut text = String::new();
    if !rows.is_empty() {
        text = format!("| Rule | Limit | Time |\n|---|---|---|\n{}\n", each_once(rows).concat());
    }
    for (severity, title) in
        [(Severity::Error, "Errors"), (Severity::Warning, "Warnings"), (Severity::Note, "Notes")]
    {
        let names = others.iter().filter(|other| other.0 == severity).map(|other| other.1.clone());
        let names = each_once(names.collect());
        if !names.is_empty() {
            text += &format!("- **{title}:** {}\n", names.join(", "));
        }
    }
    text + "\nThe [common rules](common.md) apply too.\n"
}

fn is_set(variable: &str) -> bool {
    env::var(variable).is_ok_and(|value| !["", "0", "false"].contains(&&*value.to_lowercase()))
}

#[test]
fn every_page_lists_its_chips_rules() {
    let accepts = is_set("PINFRAME_ACCEPT") && !is_set("CI");
    let mut stale = Vec::new();
    for chip in device::all().iter().map(|device| device.spec().chip).chain([COMMON_PAGE]) {
        let name = format!("docs/rules/{chip}.md");
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(&name);
        let page = fs::read_to_string(&path).expect(&name).replace("\r\n", "\n");
        let (before, rest) =
            page.split_once(OPENING).unwrap_or_else(|| panic!("{name} has no {OPENING}"));
        let (listed, after) =
            rest.split_once(CLOSING).unwrap_or_else(|| panic!("{name} has no {CLOSING}"));
        let table = if chip == COMMON_PAGE { shared_table() } else { own_rules(chip) };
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
