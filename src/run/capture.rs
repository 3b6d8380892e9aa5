//! Hands a capture to the player.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::conclusion::Conclusion;
use super::files::is_stream;
use super::listener::Listener;
use super::pin_source::CaptureFile;
use super::plan::Plan;
use super::player::Player;
use crate::capture::{Capture, CaptureBuilder};
use crate::decode::monitor_for;
use crate::device::Setup;
use crate::{Error, Result, Time};

/// The file is read once for each device, as far as that device's pins go.
pub(super) fn play(
    plan: &Arc<Plan>,
    file: &CaptureFile,
    listener: Arc<dyn Listener>,
) -> Result<Conclusion> {
    let path = file.path.display();
    let is_read_once = file.path.as_os_str() == "-" || is_stream(&file.path);
    if is_read_once && plan.lineup.members.len() > 1 {
        return Err(Error::Input(format!(
            "each device reads the capture in turn, and {path} can be read only once; save it as a file"
        )));
    }
    let setup = Setup::capture().logging(plan.spec.products.log_level());
    let setup = if file.running { setup.running() } else { setup };
    let stop = file.at.unwrap_or(Time::MAX);
    let mut player = Player::new(plan, listener.clone())?;
    player.start_animations(Time::ZERO);

    let (mut monitors, mut end) = (Vec::new(), Time::ZERO);
    for (index, member) in plan.lineup.members.iter().enumerate() {
        let pins = member.device.spec().pins;
        let capture = open(file, Capture::builder(pins), &member.pins)?;
        let mut monitor = monitor_for(&capture, member.device.clone(), setup.clone())?;
        let widths = pins.iter().copied().zip(capture.widths().iter().copied());
        let connected = Vec::from_iter(widths.filter(|&(_, bits)| bits > 0));
        player.connect(index, &connected, capture.step(), capture.sample_rate())?;

        // On one thread: handing the changes to another core costs as much as decoding them.
        let summary = capture.read(|changes, share| {
            let wanted = &changes[..changes.partition_point(|change| change.at <= stop)];
            player.share = (index as f32 + share) / plan.lineup.members.len() as f32;
            player.decode(
                index,
                &mut monitor,
                wanted,
                wanted.last().map_or(Time::ZERO, |it| it.at),
            )?;
            player.record(index, wanted)?;
            let is_done = wanted.len() < changes.len();
            Ok(if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        for caveat in summary.assumptions {
            listener.note(&caveat.message);
            monitor.add_caveat(caveat.severity, caveat.message);
        }
        monitors.push(monitor);
        end = end.max(summary.end);
    }
    if let Some(at) = file.at.filter(|&at| at > end) {
        return Err(Error::Input(format!("--at {at} is past the end of {path}, at {end}")));
    }
    player.finish(&mut monitors, end.min(stop))
}

fn open(file: &CaptureFile, builder: CaptureBuilder, pins: &[(String, String)]) -> Result<Capture> {
    let builder = pins.iter().fold(builder, |builder, (pin, signal)| builder.pin(pin, signal));
    let builder = file.sample_rate.into_iter().fold(builder, CaptureBuilder::sample_rate);
    file.time_unit.into_iter().fold(builder, CaptureBuilder::time_unit).open(&file.path)
}
