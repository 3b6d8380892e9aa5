//! Starts a bundled design with something to show, and hands its pins to the player.

use std::sync::Arc;

use super::conclusion::Conclusion;
use super::harness::Harness;
use super::listener::Listener;
use super::pin_source::BundledDesign;
use super::plan::Plan;
use crate::designs::scene::{SceneSetup, Show, Shows};
use crate::sim::Board;
use crate::{Error, Result, Time};

/// How long a demo's keys stay as they are.
const BEAT: Time = Time::ms(200);

/// An animation begins once the display is lit.
pub(super) fn play(
    plan: &Arc<Plan>,
    design: &BundledDesign,
    listener: Arc<dyn Listener>,
) -> Result<Conclusion> {
    let (harness, spec) = (Harness::new(plan, listener)?, &plan.spec);
    let mut show = start(design, &harness)?;
    // With a length or with keys of the user's, a demo leaves its keys alone.
    let has_keys = spec.options.iter().any(|option| option.name.ends_with("keys"));
    let plays_itself =
        spec.stimulus.duration.is_none() && spec.stimulus.presses.is_empty() && !has_keys;
    if plays_itself {
        show.press(0)?;
    }
    if spec.stimulus.duration.is_none() || design.scene()?.shows != Shows::Demo {
        show.light_up()?;
    }
    let start = show.board().now();
    let animation = spec.products.animate.map_or(Time::ZERO, |length| length.0);
    let end = spec.stimulus.duration.unwrap_or(start + animation);
    if end < start {
        let name = &plan.lineup.title;
        return Err(Error::Input(format!("{name} takes {start} to start; make --for longer")));
    }
    harness.player().end = Some(end);
    harness.player().start_animations(start);
    if plays_itself {
        for beat in 0..(end - start).as_ps().div_ceil(BEAT.as_ps()) {
            show.press(beat as u32)?;
            show.board().run_until(end.min(start + BEAT * (beat + 1)))?;
        }
    }
    show.board().run_until(end)?;
    harness.finish(show.board())
}

/// It starts as it does with `--for`.
pub(super) fn power_on(design: &BundledDesign, harness: &Harness) -> Result<Board> {
    let mut show = start(design, harness)?;
    if design.scene()?.shows != Shows::Demo {
        show.light_up()?;
    }
    Ok(show.into_board())
}

fn start(design: &BundledDesign, harness: &Harness) -> Result<Box<dyn Show>> {
    (design.scene()?.start)(SceneSetup {
        prepare: &|circuit| harness.prepare(circuit).given_inputs_win(),
        parts: harness.parts()?,
        ports: harness.ports(),
        observer: Box::new(harness.clone()),
        image: design.image.as_deref(),
        text: design.text.as_deref(),
    })
}
