//! The JUnit XML report that CI systems read.

use std::path::Path;

use super::file::Suite;
use super::outcome::{Outcome, Status};
use crate::Result;
use crate::output::write_whole;

pub(crate) fn write_junit(path: &Path, suite: &Suite, outcomes: &[Outcome]) -> Result<()> {
    let count = |status| outcomes.iter().filter(|outcome| outcome.status == status).count();
    let totals = format!(
        r#"tests="{}" failures="{}" errors="{}" time="{:.3}""#,
        outcomes.len(),
        count(Status::Failed),
        count(Status::CouldNotRun),
        outcomes.iter().map(|outcome| outcome.took.as_secs_f64()).sum::<f64>()
    );
    let file = escaped(&suite.path.display().to_string());
    let cases: String = outcomes.iter().map(|outcome| case(&file, outcome)).collect();
    let xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  \
         <testsuite name=\"{file}\" {totals}>\n{cases}  </testsuite>\n</testsuites>\n"
    );
    write_whole(path, xml.as_bytes())
}

fn case(file: &str, outcome: &Outcome) -> String {
    let (name, line) = (escaped(&outcome.test.name), outcome.test.line);
    let seconds = outcome.took.as_secs_f64();
    let mut xml = format!(
        "    <testcase name=\"{name}\" classname=\"pinframe\" file=\"{file}\" line=\"{line}\" time=\"{seconds:.3}\">\n"
    );
    if outcome.status >= Status::Failed {
        let tag = if outcome.status == Status::Failed { "failure" } else { "error" };
        let message = escaped(outcome.problems.first().map_or("", String::as_str));
        let details = escaped(&outcome.details().join("\n"));
        xml += &format!("      <{tag} message=\"{message}\">{details}</{tag}>\n");
    }
    if !outcome.printed.is_empty() {
        xml += &format!("      <system-err>{}</system-err>\n", escaped(&outcome.printed));
    }
    xml + "    </testcase>\n"
}

fn escaped(text: &str) -> String {
    // XML has no way to write these.
    let is_banned =
        |c: char| c.is_control() && !"\n\t".contains(c) || "\u{FFFE}\u{FFFF}".contains(c);
    let text = text.replace(is_banned, "\u{FFFD}").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
