//! What `pinframe render` does with a bundled design. Each chip's module lists its own scenes.

use std::path::Path;

use crate::device::Device;
use crate::pins::{Change, Pin};
use crate::rules::LogEntry;
use crate::sim::{Bench, Circuit, Controls, Design, Loads, Refreshes};
use crate::{Frame, Result, Time};

/// What the user can give a scene to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shows {
    Image,
    Text,
    Demo,
}

/// One name that `pinframe render` takes.
pub(crate) struct Scene {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) shows: Shows,
    pub(crate) device: fn() -> Box<dyn Device>,
    /// Calls one of the methods of [`Stage`] with the design.
    pub(crate) start: fn(Stage) -> Result<Box<dyn Show>>,
}

/// What a scene starts with.
pub(crate) struct Stage<'a> {
    pub(crate) device: Box<dyn Device>,
    /// Gives the design what the flags say.
    pub(crate) hook_up: &'a dyn Fn(Circuit) -> Circuit,
    pub(crate) image: Option<&'a Path>,
    pub(crate) text: Option<&'a str>,
}

impl Stage<'_> {
    /// Shows the user's picture, or else `sample`.
    pub(super) fn picture<D: Loads<Frame> + Refreshes + 'static>(
        self,
        design: D,
        sample: Frame,
    ) -> Result<Box<dyn Show>> {
        let picture = match self.image {
            Some(path) => Frame::open_fitted(path, sample.width(), sample.height())?,
            None => sample,
        };
        let light_up =
            move |bench: &mut Bench<D>| bench.load(&picture).and_then(|()| bench.run_frames(1));
        self.start(design, light_up, |_, _| Ok(()))
    }

    /// Shows the user's text, or else `sample`.
    pub(super) fn text<D: Loads<str> + 'static>(
        self,
        design: D,
        sample: &str,
        await_display: fn(&mut Bench<D>) -> Result<()>,
    ) -> Result<Box<dyn Show>> {
        let text = self.text.unwrap_or(sample).to_owned();
        let light_up = move |bench: &mut Bench<D>| {
            bench.load(text.as_str()).and_then(|()| await_display(bench))
        };
        self.start(design, light_up, |_, _| Ok(()))
    }

    /// `lit_by` is a time by which the demo has started and seen the first beat's keys.
    pub(super) fn demo<D: Design + 'static>(
        self,
        design: D,
        lit_by: Time,
        press: Press<D>,
    ) -> Result<Box<dyn Show>> {
        let light_up =
            move |bench: &mut Bench<D>| press(bench, 0).and_then(|()| bench.run_until(lit_by));
        self.start(design, light_up, press)
    }

    fn start<D: Design + 'static>(
        self,
        design: D,
        light_up: impl Fn(&mut Bench<D>) -> Result<()> + 'static,
        press: Press<D>,
    ) -> Result<Box<dyn Show>> {
        let design = D::from_circuit((self.hook_up)(design.into_circuit()));
        let bench = Bench::from_box(design, self.device)?;
        Ok(Box::new(Started { bench, light_up, press }))
    }
}

/// Sets a demo's keys for a beat.
type Press<D> = fn(&mut Bench<D>, u32) -> Result<()>;
type Observer = Box<dyn FnMut(&[Change], Vec<LogEntry>, Time) -> Result<()> + Send>;

/// A scene on its bench, whatever the type of its design.
pub(crate) trait Show {
    /// Runs until the display shows what it should.
    fn light_up(&mut self) -> Result<()>;
    fn press(&mut self, beat: u32) -> Result<()>;

    fn observe(&mut self, observer: Observer) -> Result<()>;

    fn connected_pins(&self) -> &[(Pin, u32)];
    fn time_step(&self) -> Time;
    fn bench(&mut self) -> &mut dyn Controls;
    fn into_bench(self: Box<Self>) -> Box<dyn Controls>;
}

struct Started<D, F> {
    bench: Bench<D>,
    light_up: F,
    press: Press<D>,
}

impl<D: Design + 'static, F: Fn(&mut Bench<D>) -> Result<()>> Show for Started<D, F> {
    fn light_up(&mut self) -> Result<()> {
        (self.light_up)(&mut self.bench)
    }
    fn press(&mut self, beat: u32) -> Result<()> {
        (self.press)(&mut self.bench, beat)
    }
    fn observe(&mut self, observer: Observer) -> Result<()> {
        self.bench.observe(observer)
    }
    fn connected_pins(&self) -> &[(Pin, u32)] {
        self.bench.connected_pins()
    }
    fn time_step(&self) -> Time {
        self.bench.time_step()
    }
    fn bench(&mut self) -> &mut dyn Controls {
        &mut self.bench
    }
    fn into_bench(self: Box<Self>) -> Box<dyn Controls> {
        Box::new(self.bench)
    }
}
