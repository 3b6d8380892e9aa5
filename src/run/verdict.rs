//! How a run ended: as data, as text and as JSON.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::conclusion::{Conclusion, DeviceConclusion};
use super::expect::{Exhibits, Unmet, brief};
use super::files::tagged;
use super::lineup::Member;
use super::pin_source::PinSource;
use super::plan::Plan;
use crate::device::Report;
use crate::rules::{Finding, Severity};
use crate::sim::Seed;
use crate::trace::TraceSpan;
use crate::{Result, Time};

/// How a run ended. It prints as the command line's report, and serialises to the JSON of `--json`.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// In the order in which they were given.
    pub devices: Vec<DeviceVerdict>,
    /// How much time was played.
    pub duration: Time,
    /// The power-on state of a design.
    pub seed: Option<Seed>,
    /// Where its trace went.
    pub trace: Option<PathBuf>,
    pub(super) unmet: Vec<Unmet>,
    /// Of a run with no device.
    pub(super) notes: Vec<String>,
    title: String,
    /// Flags could trace it, and do not yet. A test leaves a trace by itself.
    offers_trace: bool,
}

/// What one device made of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DeviceVerdict {
    /// What the run calls it.
    pub name: String,
    /// Its findings and its state.
    pub report: Report,
    /// Where its picture went. A host has none.
    pub picture: Option<PathBuf>,
    /// Where the picture went that it would show without its cause.
    pub cured: Option<PathBuf>,
}

impl Verdict {
    /// Writes the pictures.
    pub(super) fn new(plan: &Plan, conclusion: &Conclusion) -> Result<Self> {
        let is_simulated = !matches!(plan.spec.pin_source, PinSource::CaptureFile(_));
        let mut verdict = Self {
            devices: Vec::new(),
            duration: conclusion.end,
            seed: is_simulated.then(|| plan.seed.unwrap_or(Seed::ZEROS)),
            trace: plan.spec.products.trace.clone(),
            unmet: Vec::new(),
            notes: conclusion.notes.clone(),
            title: plan.lineup.title.clone(),
            offers_trace: is_simulated
                && plan.results.is_none()
                && plan.spec.products.trace.is_none(),
        };
        for (member, device) in plan.lineup.members.iter().zip(&conclusion.devices) {
            verdict.add(plan, member, device)?;
        }
        verdict.unmet.extend_from_slice(&conclusion.unmet_ports);
        Ok(verdict)
    }

    fn add(&mut self, plan: &Plan, member: &Member, conclusion: &DeviceConclusion) -> Result<()> {
        let (products, is_alone) = (&plan.spec.products, plan.lineup.members.len() == 1);
        if let Some(path) = member.picture.as_ref().filter(|_| products.animate.is_none()) {
            products.draw(&*conclusion.display, self.duration).save(path)?;
        }
        // Beside /dev/null is no place for a picture, and tests may share a folder of them.
        let file = member.picture.clone().filter(|path| path.is_file());
        let beside = match &plan.results {
            Some(folder) if is_alone => Some(folder.join("picture.png")),
            Some(folder) => Some(tagged(&folder.join("picture.png"), &member.name)),
            None => file,
        };
        let mut cured = None;
        if let Some((decoding, beside)) = conclusion.report.cured().zip(beside.as_ref()) {
            let path = plan.inputs.spare_name(beside.with_extension("cured.png"));
            products.draw(&*decoding.device, decoding.now).save(cured.insert(path))?;
        }
        let beside = beside.unwrap_or_else(|| format!("{}.png", member.name).into());
        let missed =
            conclusion.checks.iter().filter_map(|check| Some((check, check.miss.as_ref()?)));
        for (number, (check, miss)) in (1..).zip(missed) {
            let suffix = if number == 1 { "png".to_owned() } else { format!("{number}.png") };
            let (beside, is_test) = (beside.with_extension(suffix), plan.results.is_some());
            let mut unmet =
                Unmet::of(check, miss, &Exhibits { beside, inputs: &plan.inputs, is_test })?;
            unmet.device = (!is_alone).then(|| member.name.clone());
            self.unmet.push(unmet);
        }
        let (name, picture) = (member.name.clone(), member.picture.clone());
        self.devices.push(DeviceVerdict {
            name,
            report: conclusion.report.clone(),
            picture,
            cured,
        });
        Ok(())
    }

    /// Whether no device has a finding that fails it, and every expectation was met.
    pub fn passed(&self) -> bool {
        self.keeps_the_rules() && self.unmet.is_empty()
    }

    pub(super) fn keeps_the_rules(&self) -> bool {
        self.devices.iter().all(|device| device.report.passed())
    }

    /// `text` with the name of its device before it, if there are several.
    pub(super) fn attributed(&self, device: &DeviceVerdict, text: impl fmt::Display) -> String {
        if self.devices.len() > 1 { format!("{}: {text}", device.name) } else { text.to_string() }
    }

    /// What kind of failure it is, in a few words.
    pub(super) fn summary(&self) -> String {
        let failed = self.devices.iter().filter(|device| !device.report.passed());
        let kind = |device: &DeviceVerdict| match device.picture {
            Some(_) => self.attributed(device, device.report.summary()),
            None => self.attributed(device, "its rules are broken"),
        };
        let kinds = Vec::from_iter(failed.map(kind));
        if kinds.is_empty() { "not as expected".to_owned() } else { kinds.join("; ") }
    }

    /// The seed that a failure may be owed to.
    pub(super) fn suspect_seed(&self) -> Option<Seed> {
        self.seed.filter(|&seed| seed != Seed::ZEROS && !self.passed())
    }

    /// The end of a message about `moment`: the flags that trace it.
    fn trace_flags(&self, moment: Time) -> String {
        match self.offers_trace {
            true => format!(
                "; to look inside, add --trace trace.fst --trace-span {}",
                TraceSpan::around(moment)
            ),
            false => String::new(),
        }
    }

    /// What is said of time zero is about the whole run.
    fn trace_flags_of(&self, finding: &Finding) -> String {
        let has_moment = finding.severity > Severity::Note && finding.first > Time::ZERO;
        if has_moment { self.trace_flags(finding.first) } else { String::new() }
    }

    fn unmet_json(&self, unmet: &Unmet) -> Value {
        ending_in(json!(unmet), &self.trace_flags(unmet.moment()))
    }

    /// Every device's findings or waived findings, with its name if there are several.
    fn gathered(&self, list: fn(&Report) -> &[Finding]) -> Value {
        let mut all = Vec::new();
        for device in &self.devices {
            for finding in list(&device.report) {
                let mut json = ending_in(json!(finding), &self.trace_flags_of(finding));
                if self.devices.len() > 1 {
                    json["name"] = json!(device.name);
                }
                all.push(json);
            }
        }
        all.into()
    }
}

/// `json` with `ending` added to its message.
fn ending_in(mut json: Value, ending: &str) -> Value {
    if let Value::String(message) = &mut json["message"] {
        message.push_str(ending);
    }
    json
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (title, duration) = (&self.title, self.duration);
        let mut lines = vec![match self.passed() {
            true => format!("{title}: passed after {duration}"),
            false => format!("{title}: FAILED ({}) after {duration}", self.summary()),
        }];
        lines.extend(self.notes.iter().map(|note| format!("note: {note}")));
        for device in &self.devices {
            let findings = device.report.lines(|finding| self.trace_flags_of(finding));
            lines.extend(
                findings.iter().flat_map(|it| it.lines()).map(|it| self.attributed(device, it)),
            );
        }
        for unmet in &self.unmet {
            let files = Vec::from_iter(unmet.difference.iter().chain(&unmet.actual).cloned());
            let see = if files.is_empty() { "" } else { "; see " };
            lines.push(format!(
                "{unmet}{see}{}{}",
                files.join(" and "),
                self.trace_flags(unmet.moment())
            ));
        }
        for device in &self.devices {
            let state = device.report.state.as_object().into_iter().flatten();
            let state: String =
                state.map(|(key, value)| format!(" {key}={}", brief(value))).collect();
            lines.push(self.attributed(device, format!("state:{state}")));
            for (what, path) in [("picture", &device.picture), ("after the cure", &device.cured)] {
                let line = |path: &PathBuf| format!("{what}: {}", path.display());
                lines.extend(path.iter().map(|path| self.attributed(device, line(path))));
            }
        }
        lines.extend(self.trace.iter().map(|path| format!("trace: {}", path.display())));
        lines.extend(self.suspect_seed().map(|seed| {
            format!(
                "registers with no reset or initial value started at random: {}",
                seed.replay_hint()
            )
        }));
        writeln!(f, "{}", lines.join("\n  "))
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = |path: Option<&Path>| path.map(|path| path.display().to_string());
        let first = self.devices.first().map(|device| &device.report);
        let first_display = self.devices.iter().find(|device| device.picture.is_some());
        let entry = |device: &DeviceVerdict| {
            json!({
                "name": device.name,
                "device": device.report.device(),
                "passed": device.report.passed(),
                "state": device.report.state,
                "picture": text(device.picture.as_deref()),
                "cured": text(device.cured.as_deref()),
            })
        };
        let mut json = json!({
            "device": first.map(Report::device),
            "passed": self.passed(),
            "duration_ns": self.duration.as_ns(),
            "state": first.map_or(&json!({}), |report| &report.state),
            "findings": self.gathered(|report| &report.findings),
            "waived": self.gathered(|report| &report.waived),
            "picture": text(first_display.and_then(|device| device.picture.as_deref())),
            "devices": Value::from_iter(self.devices.iter().map(entry)),
        });
        let failed = !self.passed();
        let mismatch = self.unmet.iter().find(|unmet| unmet.difference.is_some());
        let unmet = Vec::from_iter(self.unmet.iter().map(|unmet| self.unmet_json(unmet)));
        for (key, value) in [
            ("summary", json!(failed.then(|| self.summary()))),
            ("cured", json!(text(first_display.and_then(|device| device.cured.as_deref())))),
            ("trace", json!(text(self.trace.as_deref()))),
            ("mismatch", json!(mismatch.map(|unmet| self.unmet_json(unmet)))),
            ("unmet", json!((!unmet.is_empty()).then_some(unmet))),
            ("seed", json!(self.seed.filter(|_| failed).map(Seed::number))),
            ("notes", json!((!self.notes.is_empty()).then_some(&self.notes))),
        ] {
            if !value.is_null() {
                json[key] = value;
            }
        }
        json.serialize(serializer)
    }
}
