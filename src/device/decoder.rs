//! What a display implements.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use super::{Sender, Setup, Spec};
use crate::pins::{Change, EdgeFinder, Edges, Level, Mask, Pin, Time};
use crate::rules::{Checker, Rule};
use crate::{Error, Frame, Result};

/// A JSON object with what a picture does not tell exactly: `on`, `brightness`, `text` and the like.
pub type State = serde_json::Value;

/// A display with its chip and board wiring: what is known of it, and what a user can set on it.
///
/// Implement this and [`Decoder`], and derive `Clone`, to add a display of your own. The
/// [module's page](crate::device) has an example.
pub trait Device: Decoder + BoxedClone + Send + Sync {
    /// Its name, pins and rules.
    fn spec(&self) -> &'static Spec;

    /// Chooses a board variant by name, as `--option KEY=VALUE` does. It is called before [`Decoder::start`].
    ///
    /// # Errors
    /// If [`Spec::options`] has no such key, or the value does not suit it.
    fn set_option(&mut self, key: &str, _value: &str) -> Result<()> {
        Err(self.spec().unknown_option(key))
    }

    /// The keys on its board. The first is key 1.
    fn keys(&self) -> Vec<Key> {
        Vec::new()
    }

    /// The buttons on its board that are wired to the design's inputs, low while pressed, and not to its chip.
    #[doc(hidden)]
    fn wired_buttons(&self) -> Vec<Key> {
        Vec::new()
    }

    /// Presses or releases one of [`Self::keys`], counted from 1, at the time that decoding has reached.
    ///
    /// # Errors
    /// If the board has no such key.
    fn set_key(&mut self, _key: u32, _pressed: bool) -> Result<()> {
        Err(Error::Input(format!("{} has no keys to press", self.spec().name)))
    }

    /// The side of a [host](Spec::is_host) that drives the design's inputs. A display has none.
    fn sender(&mut self) -> Option<&mut dyn Sender> {
        None
    }
}

/// A key on a display's board, and where the panel picture shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    /// As printed on the board.
    pub name: String,
    /// Its middle, as shares of the picture's width and height.
    pub centre: (f32, f32),
    /// As a share of the picture's width.
    pub width: f32,
}

/// Copies a device whose type is not known. Every device that is `Clone` has it.
pub trait BoxedClone {
    /// A copy, which diagnosis can try a cure on.
    fn boxed_clone(&self) -> Box<dyn Device>;
}

impl<V: Device + Clone + 'static> BoxedClone for V {
    fn boxed_clone(&self) -> Box<dyn Device> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Device> {
    fn clone(&self) -> Self {
        (**self).boxed_clone()
    }
}

/// What the chip drives on its answering pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer {
    /// From when. It may lie ahead, by the chip's output delay.
    pub at: Time,
    /// The pin, or the part of a bus, that it drives.
    pub pin: Pin,
    /// The number that it puts there. `None` lets go.
    pub value: Option<u32>,
}

impl Answer {
    /// What it puts on one wire, given as a mask.
    pub(crate) fn level_on(&self, wire: Mask) -> Level {
        match (self.value, self.pin.field(wire)) {
            (Some(value), bit @ 1..) => Level::from(value & bit != 0),
            _ => Level::Floating,
        }
    }
}

/// The picture that a display would show if one mistake in the layout of its data were put right.
#[doc(hidden)]
pub struct LayoutCure {
    pub(crate) cause: &'static str,
    /// What is wrong, and what to do.
    pub(crate) advice: String,
    pub(crate) picture: Frame,
}

/// When something on the display was last written, and how.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LastWrite {
    /// When the chip took it, whether or not that changed anything.
    pub at: Time,
    /// It ends the sentence "it was last written at 3 ms by ...".
    pub command: String,
}

/// A mistake that a decoder suspects, of a kind that only its chip knows.
///
/// It becomes the run's cause if [undoing it](Decoder::undo) mends the whole run.
#[derive(Clone, Debug)]
pub struct Suspect {
    /// One of the chip's own rules. The cause takes the place of any finding that the rule has.
    pub rule: &'static Rule,
    /// When the mistake begins.
    pub at: Time,
    /// What is wrong, and its cure.
    pub message: String,
}

/// A [`Decoder::picture_stamp`] from all that decides the picture and the state.
pub(crate) fn stamp_of(parts: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(parts)
}

/// A model of a chip on its board, which sees the pins and nothing else.
///
/// A [`Monitor`](crate::device::Monitor) calls [`start`](Self::start) once, and then [`step`](Self::step) for each
/// change of the pins, in order of time. It may ask for the picture, the state and the findings
/// between any two steps. Only `step`, `saw_traffic` and `raw_frame` have to be written.
pub trait Decoder {
    /// Called once, before the first step. `setup` tells which pins are connected, and whether the
    /// display was set up before the input began.
    fn start(&mut self, _setup: &Setup) {}

    /// Called each time one or more pins move. Update the model, and tell `checker` of each command and
    /// each broken rule. It must not panic, whatever the pins do.
    fn step(&mut self, edges: &Edges, checker: &mut Checker);

    /// Called when time has reached `now` with no further change. How often it is called depends on the
    /// source, so that must not alter any result.
    fn advance(&mut self, _now: Time, _checker: &mut Checker) {}

    /// Called after every step of a simulation, if a pin is [answering](crate::pins::Pin::answering).
    /// Return the chip's latest decision about that pin.
    ///
    /// In a simulation the steps show what the host alone drives there. In a capture they show the
    /// wire, with the chip's answers on it.
    fn answer(&self) -> Option<Answer> {
        None
    }

    /// Called for each report. Add the findings that hold if the input ends at `now`. More steps may follow.
    fn conclude(&self, _now: Time, _checker: &mut Checker) {}

    /// Return whether anything whole has reached the chip: a byte, a write, a latched word. Until then
    /// the run fails with `no-traffic`.
    fn saw_traffic(&self) -> bool;

    /// Return whether the display has been switched on at any time. Until then it counts as dark.
    /// The default suits a display that has no switch.
    fn was_switched_on(&self) -> bool {
        self.saw_traffic()
    }

    /// If the display shows nothing at `now`, return why, and what to try. It ends the sentence
    /// "the display is blank: ...".
    fn why_blank(&self, now: Time) -> Option<String> {
        self.raw_frame(now).is_black().then(|| "nothing on it is lit".to_owned())
    }

    /// Return whether some dot or segment gives light at `now`, or will once a start-up delay is over.
    ///
    /// A run fails with `never-lit` unless this holds at its end, or has for 20 ms in all. Until then it is
    /// asked three times a millisecond, so write it if there is a quicker way than the default's.
    fn is_lit(&self, now: Time) -> bool {
        self.was_switched_on() && self.why_blank(now).is_none()
    }

    /// Return whether the input has shown a set-up from its first command on. If any word is a legal
    /// command, a piece from the middle of a run can be misread in many ways; `false` keeps those from being named.
    fn saw_set_up(&self) -> bool {
        true
    }

    /// Return the mistakes that may lie behind a failed run, the likeliest first.
    fn suspects(&self) -> Vec<Suspect> {
        Vec::new()
    }

    /// Called on a copy from before one of its [`suspects`](Self::suspects) began. Decode the steps that
    /// follow as the host meant them.
    fn undo(&mut self, _suspect: &Suspect) {}

    /// Return the exact picture at `now`. Fixtures are compared with it, so keep its layout for good.
    fn raw_frame(&self, now: Time) -> Frame;

    /// Return the picture at `now`, drawn for people. Its size must not change during a run.
    /// The default enlarges the raw frame.
    fn panel_frame(&self, now: Time) -> Frame {
        const LONGER_SIDE: u32 = 480;
        let raw = self.raw_frame(now);
        let scale = (LONGER_SIDE / raw.width().max(raw.height()).max(1)).max(1);
        Frame::from_fn(raw.width() * scale, raw.height() * scale, |x, y| {
            raw.pixel(x / scale, y / scale)
        })
    }

    /// Return the report's `state` at `now`, as a JSON object.
    fn state(&self, _now: Time) -> State {
        State::Object(serde_json::Map::new())
    }

    /// Return the write behind the dot at `x`, `y` of the raw frame, if there has been one. A failed
    /// expectation tells it.
    fn last_write(&self, _x: u32, _y: u32, _now: Time) -> Option<LastWrite> {
        None
    }

    /// The same for a part of the state's entry `key`. `path` counts into its arrays, and then into the
    /// characters of a string.
    fn last_write_in_state(&self, _key: &str, _path: &[usize], _now: Time) -> Option<LastWrite> {
        None
    }

    /// A cheap number that differs whenever the raw frame, the light or the state may differ. It spares an
    /// expectation over a span from drawing the picture after every step. `None` means "perhaps".
    #[doc(hidden)]
    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        None
    }

    /// The mistakes of layout that only this display's wiring makes possible, each with its cured picture.
    #[doc(hidden)]
    fn layout_cures(&self, _now: Time) -> Vec<LayoutCure> {
        Vec::new()
    }

    /// The most bytes that a host sends while the select stays low, if it has to rise between commands.
    #[doc(hidden)]
    fn longest_frame(&self) -> usize {
        300
    }

    /// A constant mask of the wires that move most. An inlined `step` gets a faster loop for them.
    #[doc(hidden)]
    fn busy_wires(&self) -> Mask {
        0
    }

    /// Takes a whole batch, so that a boxed device costs one indirect call for all of its steps.
    #[doc(hidden)]
    fn feed(&mut self, changes: &[Change], finder: &mut EdgeFinder, checker: &mut Checker) {
        finder.for_each(
            changes,
            self.busy_wires(),
            #[inline(always)]
            |edges| self.step(edges, checker),
        );
    }
}
