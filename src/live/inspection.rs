//! What the page shows of a display dot by dot, and the trace around a moment. `page/inspecting.js` has the other half.

use std::fs;

use serde_json::{Value, json};

use super::run::LiveRun;
use crate::run::Plan;
use crate::{Error, Result, Time};

/// A replay goes on for this long after the moment, so that its findings are not those of a run cut short.
const AFTERMATH: Time = Time::ms(1000);

/// The raw frame of each display, as RGB in hexadecimal.
pub(super) fn frames(run: &LiveRun) -> Value {
    let displays = run.members().iter().enumerate().filter(|(_, member)| member.is_display());
    let described = displays.map(|(device, member)| {
        let frame = run.board.monitors()[device].frame();
        let (width, height) = (frame.width(), frame.height());
        let rgb = String::from_iter(frame.rows(0..height).iter().map(|byte| format!("{byte:02X}")));
        json!({ "device": device, "name": member.name, "width": width, "height": height, "rgb": rgb })
    });
    described.collect()
}

/// When and by which command a dot was last written; null if it never was.
pub(super) fn last_write(run: &LiveRun, device: usize, x: u32, y: u32) -> Result<Value> {
    let has_dot = |frame: crate::Frame| x < frame.width() && y < frame.height();
    let monitor = run.board.monitors().get(device).filter(|monitor| has_dot(monitor.frame()));
    let monitor = monitor.ok_or_else(|| Error::Input(format!("there is no dot at {x}, {y}")))?;
    let write = monitor.device().last_write(x, y, run.now());
    Ok(json!(write.map(|it| json!({ "at_ns": it.at.as_ns(), "command": it.command }))))
}

/// A trace that is yet to be made. That can take as long as the run did, so the conductor leaves it to another thread.
pub(super) struct TraceOrder {
    replay: Plan,
    moment: Time,
}

impl TraceOrder {
    pub(super) fn new(run: &LiveRun, moment: Time) -> Result<Self> {
        if moment > run.now() {
            return Err(Error::Input(format!("the run has not reached {moment}")));
        }
        Ok(Self { replay: run.replay_until(run.now().min(moment + AFTERMATH)), moment })
    }

    /// The bytes of an FST file.
    pub(super) fn make(self) -> Result<Vec<u8>> {
        let folder = tempfile::tempdir().map_err(Error::io("write in", &std::env::temp_dir()))?;
        let file = folder.path().join("trace.fst");
        self.replay.write_trace(&file, Some(self.moment))?;
        fs::read(&file).map_err(Error::io("read", &file))
    }
}
