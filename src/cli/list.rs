//! `pinframe list`.

use serde_json::{Value, json};

use super::console;
use crate::Result;
use crate::device::Spec;
use crate::pins::Pin;
use crate::rules::{Limit, Rule};
use crate::run::Catalog;

pub(super) fn run(catalog: &Catalog, device: Option<&str>, as_json: bool) -> Result<()> {
    let specs = match device {
        Some(name) => vec![catalog.named(name)?.spec()],
        None => catalog.specs().collect(),
    };
    console::print(&match (as_json, device) {
        (true, _) => format!("{:#}\n", data(&specs)),
        (false, None) => designs_text() + &devices_text(&specs),
        (false, Some(_)) => devices_text(&specs),
    })
}

/// The name and the description of each design that `render` takes.
fn designs() -> Vec<(&'static str, &'static str)> {
    #[cfg(feature = "rtl")]
    return crate::designs::scenes().map(|scene| (scene.name, scene.about)).collect();
    #[cfg(not(feature = "rtl"))]
    Vec::new()
}

fn designs_text() -> String {
    let mut text = "Designs, for `render`\n".to_owned();
    text.extend(designs().iter().map(|(name, about)| format!("  {name:24}{about}\n")));
    if designs().is_empty() {
        text += "  none in this build\n";
    }
    text + "\n"
}

fn devices_text(specs: &[&'static Spec]) -> String {
    let mut text = "Devices, for `--device`; pins in brackets are optional\n".to_owned();
    for spec in specs {
        let pins: Vec<_> = spec.pins.iter().map(pin_label).collect();
        text += &format!("  {:24}{}\n  {:24}pins: {}\n", spec.name, spec.title, "", pins.join(" "));
        for (usage, about) in spec.options {
            text += &format!("  {:24}--option {usage}: {about}\n", "");
        }
    }
    let have_same_rules = |one: &&Spec, next: &&Spec| std::ptr::eq(one.rule_set, next.rule_set);
    for devices in specs.chunk_by(have_same_rules) {
        let names: Vec<_> = devices.iter().map(|spec| spec.name).collect();
        let (chip, names) = (devices[0].chip.to_uppercase(), names.join(", "));
        text += &format!("\nRules of the {chip}, for `--allow` with {names}\n");
        for Rule { name, severity, description, limit } in devices[0].rules() {
            let limit = limit.map(|limit| format!(": {limit}")).unwrap_or_default();
            text += &format!("  {name:32} {severity:8} {description}{limit}\n");
        }
    }
    text
}

fn pin_label(pin: &Pin) -> String {
    let label = if pin.width() > 1 {
        format!("{}({})", pin.name(), pin.width())
    } else {
        pin.name().to_owned()
    };
    if pin.is_optional() { format!("[{label}]") } else { label }
}

fn data(specs: &[&'static Spec]) -> Value {
    let pin = |pin: &Pin| json!({ "name": pin.name(), "width": pin.width(), "optional": pin.is_optional() });
    let rule = |rule: &Rule| {
        let limit = rule.limit.as_ref().map(Limit::to_string);
        json!({ "name": rule.name, "severity": rule.severity, "description": rule.description, "limit": limit })
    };
    let described = |&(name, about): &(&str, &str)| json!({ "name": name, "description": about });
    let device = |spec: &&'static Spec| {
        json!({
            "name": spec.name,
            "chip": spec.chip,
            "description": spec.title,
            "pins": Value::from_iter(spec.pins.iter().map(pin)),
            "options": Value::from_iter(spec.options.iter().map(described)),
            "rules": Value::from_iter(spec.rules().map(rule)),
        })
    };
    json!({
        "designs": Value::from_iter(designs().iter().map(described)),
        "devices": Value::from_iter(specs.iter().map(device)),
    })
}
