//! Plays a bundled design.

use std::sync::Arc;

use super::devices::Devices;
use super::flags::Render;
use super::listener::Listener;
use super::recorder::{Recorder, frame_times};
use super::request::Request;
use super::verdict::Verdict;
use crate::designs::scene::{Scene, Shows, Stage};
use crate::{Error, Result, Time, designs};

/// How long a demo's keys stay as they are.
const BEAT: Time = Time::ms(200);

/// Simulates `scene`, and judges it. An animation begins once the display is lit.
pub(crate) fn play(
    scene: &Scene,
    flags: &Render,
    devices: &Devices,
    listener: Arc<dyn Listener>,
) -> Result<Verdict> {
    let image = flags.image.as_deref();
    let request = Request::new(scene.name, &flags.common, image.as_slice(), devices)?;
    let device = (scene.device)();
    let device = request.prepare(device)?;
    let mut show =
        (scene.start)(Stage { device, log: request.log(), image, text: flags.text.as_deref() })?;
    let recorder = Recorder::new(listener);
    show.observe(recorder.observer(&request, show.connected_pins(), show.time_step())?)?;
    show.light_up()?;
    let start = show.monitor().now();
    if let Some(length) = request.flags.animate {
        recorder.expect_end(start + length);
    }
    for due in frame_times(&request) {
        let beat = (show.monitor().now() - start).as_ps() / BEAT.as_ps();
        show.press(beat as u32)?;
        show.run_until(start + due)?;
        recorder.add_frame(&request.draw(show.monitor()))?;
    }
    show.finish()?;
    recorder.finish(show.monitor().now())?;
    Verdict::judge(&request, show.monitor(), Some(show.seed()))
}

/// The scenes that `flags` name, or else all that can show their picture or text.
pub(crate) fn chosen_scenes(flags: &Render) -> Result<Vec<&'static Scene>> {
    let given =
        flags.image.as_ref().map(|_| Shows::Image).or(flags.text.as_ref().map(|_| Shows::Text));
    let fitting =
        || designs::scenes().filter(|scene| given.is_none_or(|content| scene.shows == content));
    if flags.designs.is_empty() {
        return Ok(fitting().collect());
    }
    let named = |name: &String| {
        fitting().find(|scene| scene.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let that_can = match given {
                Some(Shows::Image) => " that takes --image",
                Some(Shows::Text) => " that takes --text",
                _ => "",
            };
            let names: Vec<_> = fitting().map(|scene| scene.name).collect();
            Error::Input(format!(
                "there is no design {name:?}{that_can}; choose among {}",
                names.join(", ")
            ))
        })
    };
    flags.designs.iter().map(named).collect()
}
