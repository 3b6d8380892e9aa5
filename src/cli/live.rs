//! `--live`.

use std::mem::take;

use super::console;
use crate::run::{Catalog, Plan, Spec};
use crate::{Result, live};

/// Serves the page until Ctrl-C.
pub(super) fn run(mut spec: Spec, as_json: bool, catalog: &Catalog) -> Result<bool> {
    // These are about the end of a run, and a live one has none.
    let unused = [
        ("for", spec.stimulus.duration.take().is_some()),
        ("expect", !take(&mut spec.criteria.pictures).is_empty()),
        ("expect-state", !take(&mut spec.criteria.states).is_empty()),
        ("expect-port", !take(&mut spec.criteria.ports).is_empty()),
        ("output", spec.products.picture.take().is_some()),
        ("animate", spec.products.animate.take().is_some()),
        ("vcd", spec.products.vcd.take().is_some()),
        ("trace", spec.products.trace.take().is_some()),
        ("trace-span", spec.products.trace_span.take().is_some()),
        ("json", as_json),
    ];
    for (flag, _) in unused.into_iter().filter(|&(_, is_given)| is_given) {
        console::remark(&format!("note: --{flag} is not used with --live"));
    }
    let announce = |address: &str| {
        console::remark("Open this in a browser. Ctrl-C ends it.");
        console::print(&format!("{address}\n"))
    };
    live::serve(Plan::live(spec, catalog)?, &console::remark, announce).map(|()| true)
}
