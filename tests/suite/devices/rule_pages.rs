//! Each chip's page under `docs/rules` lists exactly the rules in the code.

use std::path::Path;
use std::{env, fs};

use pinframe::device;
use pinframe::rules::Rule;

const OPENING: &str = "<!-- rules -->\n";
const CLOSING: &str = "<!-- /rules -->";

const COMMON_PAGE: &str = "common";

/// The rules on a page, each once: a chip's own, or those that all chips share.
fn table(page: &str) -> String {
    let mut rows = Vec::new();
    for spec in device::all().iter().map(|device| device.spec()) {
        let mut is_shared = false;
        for Rule { name, severity, description, limit, .. } in spec.rules() {
            is_shared |= name.ends_with(".no-traffic");
            let description = description.replace('|', "\\|");
            let row = match (is_shared, limit.map(|limit| limit.to_string()).unwrap_or_default()) {
                (true, _) if page == COMMON_PAGE => {
                    format!("| `{}` | {severity} | {description} |\n", &name[spec.chip.len() + 1..])
                }
                (false, limit) if page == spec.chip => {
                    format!("| `{name}` | {severity} | {limit} | {description} |\n")
                }
                _ => continue,
            };
            if !rows.contains(&row) {
                rows.push(row);
            }
        }
    }
    if page == COMMON_PAGE {
        // Diagnosis has the causes.
        rows.retain(|row| !row.contains("| Cause:"));
        format!("| Rule | Severity | Description |\n|---|---|---|\n{}", rows.concat())
    } else {
        let head = "| Rule | Severity | Limit | Description |\n|---|---|---|---|";
        format!("{head}\n{}\nThe [common rules](common.md) apply too.\n", rows.concat())
    }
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
        let table = table(chip);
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
