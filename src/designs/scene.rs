//! What `pinframe render` does with a bundled design. Each chip's module lists its own scenes.

use std::path::Path;

use crate::device::Device;
use crate::sim::{Bench, Board, Circuit, Design, Loads, Observer, Part, Refreshes};
use crate::{Error, Frame, Result, Time};

/// What the user can give a scene to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shows {
    Image,
    Text,
    Demo,
}

impl Shows {
    /// What a scene must be able to show; `None` if any will do.
    pub(crate) fn given(has_image: bool, has_text: bool) -> Option<Self> {
        has_image.then_some(Self::Image).or(has_text.then_some(Self::Text))
    }
}

/// One name that `pinframe render` takes.
pub(crate) struct Scene {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) shows: Shows,
    pub(crate) device: fn() -> Box<dyn Device>,
    /// Calls one of the methods of [`SceneSetup`] with the design.
    pub(crate) start: fn(SceneSetup) -> Result<Box<dyn Show>>,
}

impl Scene {
    pub(crate) fn showing(content: Option<Shows>) -> impl Iterator<Item = &'static Self> {
        super::scenes().filter(move |scene| content.is_none_or(|content| scene.shows == content))
    }

    pub(crate) fn named(name: &str, content: Option<Shows>) -> Result<&'static Self> {
        Self::showing(content).find(|scene| scene.name.eq_ignore_ascii_case(name)).ok_or_else(
            || {
                let that_can = match content {
                    Some(Shows::Image) => " that takes --image",
                    Some(Shows::Text) => " that takes --text",
                    _ => "",
                };
                let names =
                    Vec::from_iter(Self::showing(content).map(|scene| scene.name)).join(", ");
                Error::Input(format!("there is no design {name:?}{that_can}; choose among {names}"))
            },
        )
    }
}

/// What a scene starts with.
pub(crate) struct SceneSetup<'a> {
    /// Gives the design the run's inputs and seed.
    pub(crate) prepare: &'a dyn Fn(Circuit) -> Circuit,
    pub(crate) parts: Vec<Part>,
    pub(crate) ports: Vec<String>,
    pub(crate) observer: Box<dyn Observer>,
    pub(crate) image: Option<&'a Path>,
    pub(crate) text: Option<&'a str>,
}

impl SceneSetup<'_> {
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
        press: KeysOfBeat<D>,
    ) -> Result<Box<dyn Show>> {
        self.start(design, move |bench| bench.run_until(lit_by), press)
    }

    fn start<D: Design + 'static>(
        self,
        design: D,
        light_up: impl Fn(&mut Bench<D>) -> Result<()> + 'static,
        press: KeysOfBeat<D>,
    ) -> Result<Box<dyn Show>> {
        let design = D::from_circuit((self.prepare)(design.into_circuit()));
        let bench = Bench::start(design, self.parts, &self.ports, Some(self.observer))?;
        Ok(Box::new(Started { bench, light_up, press }))
    }
}

/// Sets a demo's keys for a beat.
type KeysOfBeat<D> = fn(&mut Bench<D>, u32) -> Result<()>;

/// A scene on its bench, whatever the type of its design.
pub(crate) trait Show {
    /// Runs until the display shows what it should.
    fn light_up(&mut self) -> Result<()>;
    fn press(&mut self, beat: u32) -> Result<()>;
    fn board(&mut self) -> &mut Board;
    fn into_board(self: Box<Self>) -> Board;
}

struct Started<D, F> {
    bench: Bench<D>,
    light_up: F,
    press: KeysOfBeat<D>,
}

impl<D: Design + 'static, F: Fn(&mut Bench<D>) -> Result<()>> Show for Started<D, F> {
    fn light_up(&mut self) -> Result<()> {
        (self.light_up)(&mut self.bench)
    }
    fn press(&mut self, beat: u32) -> Result<()> {
        (self.press)(&mut self.bench, beat)
    }
    fn board(&mut self) -> &mut Board {
        &mut self.bench.board
    }
    fn into_board(self: Box<Self>) -> Board {
        self.bench.board
    }
}
