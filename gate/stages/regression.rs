//! The whole suite, through Cargo, so that the examples in the documentation run too.

use crate::Result;
use crate::suite::{cargo, failures};
use crate::tool::run;

pub fn check() -> Result<String> {
    let said = run(cargo().args(["test", "--locked", "--quiet", "--", "--include-ignored"]), "");
    let said = said.map_err(|said| format!("The suite fails:\n{}", failures(&said)))?;
    let passed = |line: &str| {
        line.strip_prefix("test result: ok. ")?.split(' ').next()?.parse::<usize>().ok()
    };
    match said.lines().filter_map(passed).sum() {
        0 => Err(format!("Cargo ran no test:\n{said}")),
        count => Ok(format!("{count} tests pass")),
    }
}
