//! Plays a bundled design.

use std::sync::Arc;

use super::circuit::with_stimulus;
use super::devices::Devices;
use super::flags::Render;
use super::listener::Listener;
use super::recorder::{Recorder, frame_times};
use super::request::{Request, check_waivers};
use super::subject::Subject;
use super::verdict::Verdict;
use crate::designs::scene::{Scene, Show, Shows, Stage};
use crate::device::Device;
use crate::sim::{Circuit, Design, Transcript};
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
    let mut show = start(scene, flags, request.prepare((scene.device)())?, None)?;
    let recorder = Recorder::new(listener);
    show.observe(recorder.observer(&request, show.connected_pins(), show.time_step())?)?;
    // With `--for`, a demo's keys are the user's to press.
    let plays_itself = flags.duration.is_none();
    if plays_itself || scene.shows != Shows::Demo {
        show.light_up()?;
    }
    let (start, end) = (show.bench().monitor().now(), flags.duration.unwrap_or(Time::MAX));
    if end < start {
        let name = scene.name;
        return Err(Error::Input(format!("{name} takes {start} to start; make --for longer")));
    }
    if let Some(end) = flags.duration.or(flags.common.animate.map(|length| start + length)) {
        recorder.expect_end(end);
    }
    for due in frame_times(&request) {
        if plays_itself {
            let beat = (show.bench().monitor().now() - start).as_ps() / BEAT.as_ps();
            show.press(beat as u32)?;
        }
        show.bench().run_until(end.min(start + due))?;
        recorder.add_frame(&request.draw(show.bench().monitor()))?;
    }
    let bench = show.bench();
    if let Some(end) = flags.duration {
        bench.run_until(end)?;
    }
    bench.finish()?;
    recorder.finish(bench.monitor().now())?;
    Verdict::judge(&request, bench.monitor(), Some(bench.seed()))
}

/// The one scene that `flags` name, for the live page. It starts as it does with `--for`.
pub(crate) fn subject<'a>(flags: &'a Render, devices: &Devices) -> Result<Subject<'a>> {
    let [scene] = chosen_scenes(flags)?[..] else {
        return Err(Error::Input(
            "--live plays one design; name it, as in `pinframe render led-and-key-demo --live`"
                .to_owned(),
        ));
    };
    check_waivers(&flags.common, devices)?;
    let device = flags.common.apply_options((scene.device)())?;
    let start = move |transcript: &Transcript| {
        let mut show = start(scene, flags, device.clone(), Some(transcript))?;
        if scene.shows != Shows::Demo {
            show.light_up()?;
        }
        Ok(show.into_bench())
    };
    let files = Box::new(|| flags.image.iter().cloned().collect());
    Ok(Subject {
        title: scene.name.to_owned(),
        flags: &flags.common,
        files,
        start: Box::new(start),
    })
}

fn start(
    scene: &Scene,
    flags: &Render,
    device: Box<dyn Device>,
    transcript: Option<&Transcript>,
) -> Result<Box<dyn Show>> {
    let hook_up = |circuit: Circuit| {
        let mut circuit =
            with_stimulus(circuit, &flags.set, &flags.press).logging(flags.common.log());
        if let Some(seed) = flags.seed {
            circuit = circuit.seeded(seed);
        }
        transcript.into_iter().fold(circuit, Circuit::printing_to)
    };
    let (image, text) = (flags.image.as_deref(), flags.text.as_deref());
    (scene.start)(Stage { device, hook_up: &hook_up, image, text })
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
