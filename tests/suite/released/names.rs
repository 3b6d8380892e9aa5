//! Commands, flags, devices, rules, and the RTL's ports and parameters.

use std::collections::BTreeMap;
use std::fs;

use rstest::rstest;
use serde_json::Value;

use super::listed;
use crate::cli::Folder;

#[rstest]
fn every_command_keeps_its_flags(#[values("v1", "v2")] release: &str) {
    let (folder, mut help_of) = (Folder::new(), BTreeMap::new());
    for line in listed(&format!("{release}/flags.txt")) {
        let (command, flag) = line.split_once(' ').unwrap();
        let help = help_of
            .entry(command.to_owned())
            .or_insert_with(|| folder.run(&format!("{command} --help")).exits(0).stdout.clone());
        let declares = |row: &str| row.split([' ', ',', '[']).take(8).any(|word| word == flag);
        assert!(help.lines().any(declares), "`pinframe {command}` has lost {flag}");
    }
}

#[rstest]
fn designs_pins_options_and_rules_keep_their_names(#[values("v1", "v2")] release: &str) {
    let list = Folder::new().run("list --json").exits(0).json();
    let items = |parent: &Value, key: &str| {
        let items = parent[key].as_array().unwrap().clone();
        items.into_iter().map(|item| (item["name"].as_str().unwrap().to_owned(), item))
    };
    let mut offered = Vec::new();
    for (name, design) in items(&list, "designs") {
        assert!(design["description"].is_string());
        offered.push(format!("design {name}"));
    }
    for (device, entry) in items(&list, "devices") {
        assert!(entry["chip"].is_string() && entry["description"].is_string());
        for (name, pin) in items(&entry, "pins") {
            let need = if pin["optional"] == true { "optional" } else { "required" };
            offered.push(format!("pin {device} {name} {} {need}", pin["width"]));
        }
        for (usage, _) in items(&entry, "options") {
            offered.push(format!("option {device} {}", usage.split('=').next().unwrap()));
        }
        for (name, rule) in items(&entry, "rules") {
            assert!(["severity", "description", "limit"].iter().all(|key| rule.get(key).is_some()));
            offered.push(format!("rule {name}"));
        }
    }
    let mut gone = listed(&format!("{release}/names.txt"));
    gone.retain(|name| !offered.contains(name));
    assert!(gone.is_empty(), "no longer listed: {gone:#?}");
}

/// The text from `module` to the end of the port list, without comments and attributes.
fn header_of(source: &str) -> String {
    let code: Vec<_> = source.lines().map(|line| line.split("//").next().unwrap()).collect();
    let code = code.join(" ");
    let header = code[code.find("module ").unwrap()..].split(';').next().unwrap();
    header.split("(*").map(|part| part.rsplit("*)").next().unwrap()).collect()
}

fn last_name(text: &str) -> &str {
    let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    text.rsplit(|letter| !is_in_name(letter)).find(|word| !word.is_empty()).unwrap()
}

fn parameters_of(header: &str) -> Vec<String> {
    let declarations = header.split("parameter ").skip(1);
    declarations.map(|rest| last_name(rest.split('=').next().unwrap()).to_owned()).collect()
}

/// Each as `output[7:0]:name`.
fn ports_of(header: &str) -> Vec<String> {
    let port = |item: &str| {
        let mut words = item.split([' ', '(']);
        let direction = words.find(|word| ["input", "output", "inout"].contains(word))?;
        let declaration = item.rsplit(&format!("{direction} ")).next()?.split('=').next()?;
        let range = match (declaration.find('['), declaration.rfind(']')) {
            (Some(from), Some(to)) => declaration[from..=to].replace(' ', ""),
            _ => String::new(),
        };
        Some(format!("{direction}{range}:{}", last_name(declaration)))
    };
    header.split(',').filter_map(port).collect()
}

/// An instance may connect by position, so new ports and parameters go after the old ones.
#[rstest]
fn every_module_keeps_its_parameters_and_ports_in_order(#[values("v1", "v2")] release: &str) {
    for line in listed(&format!("{release}/modules.txt")) {
        let [file, parameters, ports] = line.split('|').collect::<Vec<_>>()[..] else { panic!() };
        let header = header_of(&fs::read_to_string(file.trim()).expect(file));
        for (released, now) in [(parameters, parameters_of(&header)), (ports, ports_of(&header))] {
            let released: Vec<_> = released.split_whitespace().map(str::to_owned).collect();
            assert!(now.starts_with(&released), "{file} had {released:?}, and has {now:?}");
        }
    }
}
