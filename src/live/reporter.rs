//! Works out the findings and their cause, which can take far longer than a picture lasts.

use std::thread;
use std::time::Instant;

use serde_json::json;

use super::exchange::{Exchange, MonitorCopy, PATIENCE};
use crate::Time;
use crate::run::Criteria;

/// By then any display should be lit. Before, a dark or silent one is still starting.
const START_UP: Time = Time::ms(500);
/// It rests so many times as long as it has worked.
const REST: u32 = 4;

pub(super) fn report(exchange: &Exchange, criteria: &Criteria) -> ! {
    loop {
        let wanted = exchange.report_wanted.take(PATIENCE);
        let Some(MonitorCopy { run, mut monitor, has_ended }) =
            wanted.and_then(|()| exchange.to_report.take(PATIENCE))
        else {
            continue;
        };
        let began = Instant::now();
        let is_starting = monitor.now() < START_UP && !has_ended;
        if !is_starting {
            monitor.finish();
        }
        let report = if is_starting && !monitor.device().saw_traffic() {
            json!({ "passed": true, "findings": [], "state": monitor.state() })
        } else if is_starting {
            json!(criteria.weigh(monitor.report()).allow("*.never-lit"))
        } else {
            json!(criteria.weigh(monitor.report()))
        };
        exchange.report.put((run, report));
        thread::sleep(began.elapsed() * REST);
    }
}
