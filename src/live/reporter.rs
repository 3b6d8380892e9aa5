//! Works out the findings and their cause, which can take far longer than a picture lasts.

use std::thread;
use std::time::Instant;

use serde_json::{Value, json};

use super::exchange::{Exchange, MonitorCopies, PATIENCE};
use crate::Time;
use crate::device::Monitor;
use crate::run::Criteria;

/// By then any display should be lit. Before, a dark or silent one is still starting.
const START_UP: Time = Time::ms(500);
/// It rests so many times as long as it has worked.
const REST: u32 = 4;

pub(super) fn report(exchange: &Exchange, criteria: &Criteria) -> ! {
    loop {
        let wanted = exchange.report_wanted.take(PATIENCE);
        let Some(MonitorCopies { run, monitors, has_ended }) =
            wanted.and_then(|()| exchange.to_report.take(PATIENCE))
        else {
            continue;
        };
        let began = Instant::now();
        let reports = monitors.iter().map(|monitor| report_of(monitor, criteria, has_ended));
        exchange.reports.put((run, reports.collect()));
        thread::sleep(began.elapsed() * REST);
    }
}

fn report_of(monitor: &Monitor, criteria: &Criteria, has_ended: bool) -> Value {
    // A host is silent until a person uses it.
    let may_wait = !has_ended && (monitor.now() < START_UP || monitor.spec().is_host());
    if may_wait && !monitor.device().saw_traffic() {
        return json!({ "passed": true, "findings": [], "state": monitor.state() });
    }
    let report = criteria.weigh(monitor.report());
    json!(if may_wait { report.allow("*.never-lit").allow("*.cut-short") } else { report })
}
