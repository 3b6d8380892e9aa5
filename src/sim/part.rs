//! One of several devices on a bench.

use std::ops::Range;

use crate::Time;
use crate::device::{Device, Message};

/// A device with its name, its pins and what happens to it, for [`Bench::with_parts`](super::Bench::with_parts).
#[must_use]
pub struct Part<V: ?Sized = dyn Device> {
    pub(super) name: String,
    pub(super) pins: Vec<(String, String)>,
    pub(super) presses: Vec<(String, Range<Time>)>,
    pub(super) messages: Vec<(Message, Time)>,
    pub(super) device: Box<V>,
}

impl Part {
    /// `device` under `name`, as `--device NAME=DEVICE` puts it. Among signals that fit equally well, it gets
    /// those with `name` in theirs.
    pub fn new(name: &str, device: impl Device + 'static) -> Self {
        Self::from_box(name, Box::new(device))
    }
}

impl<V: Device + ?Sized> Part<V> {
    /// As [`Part::new`], for a device that was chosen at run time.
    pub fn from_box(name: &str, device: Box<V>) -> Self {
        Self {
            name: name.to_owned(),
            pins: Vec::new(),
            presses: Vec::new(),
            messages: Vec::new(),
            device,
        }
    }

    /// Connects a pin, as [`Circuit::pin`](super::Circuit::pin) does.
    pub fn pin(mut self, pin: &str, signal: &str) -> Self {
        self.pins.push((pin.to_owned(), signal.to_owned()));
        self
    }

    /// Holds a key down during `span`. It goes by its name, or on a display's board by its number.
    pub fn press(mut self, key: &str, span: Range<Time>) -> Self {
        self.presses.push((key.to_owned(), span));
        self
    }

    /// Has a host send `message` at the time `at`, or as soon as those before it have gone.
    pub fn send(mut self, message: Message, at: Time) -> Self {
        self.messages.push((message, at));
        self
    }
}
