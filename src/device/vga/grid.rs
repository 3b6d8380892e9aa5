//! A line with a pixel too many or too few looks like a right one at another clock. Only the spacing of
//! its edges tells them apart.

use super::rules;
use super::scan::WholeFrame;
use crate::rules::Checker;

/// How many lines are looked at, and how many edges of each.
const LINES: usize = 16;
const EDGES: usize = 256;
/// How far, in pixels, an edge may be off its grid. With more blur than the most, grids are all alike.
const JITTER: f64 = 0.03;
const MOST_BLUR: f64 = 0.3;
/// Edges that span less of a line than this prove nothing.
const LEAST_SHARE: f64 = 0.1;

pub(super) fn check(scan: &WholeFrame, checker: &mut Checker) {
    let tolerance = JITTER + checker.sample_period().as_ps() as f64 / scan.pixel_ps();
    if tolerance > MOST_BLUR {
        return;
    }
    // Colours may lag behind the syncs, so each edge counts from the first of its line.
    let mut shares = Vec::new();
    for line in scan.whole_lines().iter().step_by(scan.lines.len().div_ceil(LINES)) {
        let mut edges = line.edges().take(EDGES);
        if let Some(first) = edges.next() {
            shares.extend(edges.map(|edge| (edge - first).as_ps() as f64 / scan.syncs.line_ps));
        }
    }
    if !shares.iter().any(|&share| share >= LEAST_SHARE) {
        return;
    }
    shares.push(scan.syncs.hsync_pulse.as_ps() as f64 / scan.syncs.line_ps);
    let fits = |pixels: &u32| {
        let places = shares.iter().map(|share| share * f64::from(*pixels));
        places.into_iter().all(|place| (place - place.round()).abs() <= tolerance)
    };
    let (name, total) = (scan.nearest.name, scan.nearest.across.total());
    let found = [total, total + 1, total - 1, total + 2, total - 2].into_iter().find(fits);
    if let Some(pixels) = found.filter(|&pixels| pixels != total) {
        checker.report(&rules::LINE_PIXELS, scan.vsync.start, || {
            format!(
                "going by its edges a line has {pixels} pixels, and {name} has {total}, so columns \
                 are {}; count them from 0 to {}",
                if pixels > total { "skipped" } else { "doubled" },
                total - 1
            )
        });
    }
}
