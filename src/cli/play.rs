//! Plays a run, and prints its verdict.

use std::sync::Arc;

use super::terminal::Terminal;
use super::{console, interrupt};
use crate::Result;
use crate::run::{Catalog, Plan, Spec, Verdict};

/// Returns whether it passed.
pub(super) fn run(spec: Spec, as_json: bool, catalog: &Catalog) -> Result<bool> {
    announce(&play(Plan::new(spec, catalog)?, as_json)?, as_json)
}

pub(super) fn play(plan: Plan, as_json: bool) -> Result<Verdict> {
    let products = &plan.spec.products;
    if products.vcd.is_some() || products.trace.is_some() || products.animate.is_some() {
        interrupt::remove_unfinished_files_first();
    }
    Arc::new(plan).play(Terminal::new(as_json))
}

/// Returns whether it passed.
pub(super) fn announce(verdict: &Verdict, as_json: bool) -> Result<bool> {
    console::print(&match as_json {
        true => format!("{:#}\n", serde_json::json!(verdict)),
        false => console::harmless(&verdict.to_string()),
    })?;
    Ok(verdict.passed())
}
