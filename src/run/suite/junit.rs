//! The JUnit XML report that CI systems read.

use std::io;
use std::path::Path;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::file::Suite;
use super::outcome::{Standing, TestResult};
use crate::output::write_whole;
use crate::{Error, Result};

pub(crate) fn write_junit(path: &Path, suite: &Suite, results: &[TestResult]) -> Result<()> {
    let (file, took) = (suite.path.display().to_string(), results.iter().map(|it| it.took).sum());
    let mut tests = TestSuite::new(&file);
    tests.set_time(took).add_test_cases(results.iter().map(|result| case(&file, result)));
    write_cases(path, tests)
}

/// The gate's stages are written so too.
pub(crate) fn write_cases(path: &Path, cases: TestSuite) -> Result<()> {
    let mut report = Report::new("pinframe");
    report.time = cases.time;
    report.add_test_suite(cases);
    let xml = report.to_string().map_err(io::Error::other).map_err(Error::io("write", path))?;
    write_whole(path, xml.as_bytes())
}

fn case(file: &str, result: &TestResult) -> TestCase {
    let details = writable(&result.lines.join("\n"));
    let mut status = match (&result.reply, result.standing) {
        (Err(breakdown), _) => {
            let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
            status.set_type(format!("{:?}", breakdown.kind));
            status
        }
        (_, Standing::Failed) => TestCaseStatus::non_success(NonSuccessKind::Failure),
        _ => TestCaseStatus::success(),
    };
    status.set_message(details.lines().next().unwrap_or_default()).set_description(&details);
    let mut case = TestCase::new(writable(&result.test.name), status);
    case.set_classname("pinframe").set_time(result.took);
    case.extra.insert("file".into(), file.into());
    case.extra.insert("line".into(), result.test.line.to_string().into());
    if result.has_warnings() {
        case.set_system_out(details);
    }
    if !result.printed.is_empty() {
        case.set_system_err(writable(&result.printed));
    }
    case
}

/// XML has no way to write these two, and quick-junit takes out only control characters.
fn writable(text: &str) -> String {
    text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
