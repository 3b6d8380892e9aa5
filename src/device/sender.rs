//! What a host implements, besides decoding its own pins.

use std::path::PathBuf;

use crate::pins::{Levels, Pin};
use crate::{Result, Time};

/// What a host is told to send, as `--send` gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Message {
    /// Text or other bytes. A keyboard types them.
    Bytes(Vec<u8>),
    /// Words of the host's own size. A keyboard sends them as scan codes.
    Words(Vec<u32>),
    /// The bytes of a file, which is read as they go out.
    File(PathBuf),
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Self::Bytes(text.into())
    }
}

/// A device that drives some of the design's inputs.
pub trait Sender {
    /// Those of its pins that go into the design.
    fn driven_pins(&self) -> &'static [Pin];

    /// Sends `message` as soon as those before it have gone.
    ///
    /// # Errors
    /// If a word is too wide, or a file cannot be read.
    fn send(&mut self, message: &Message) -> Result<()>;

    /// Makes the moves that are due at `now`, and returns what it drives. It is first called at power-on, and then
    /// at each [`Self::next_move`] and whenever it has been told something.
    ///
    /// # Errors
    /// As [`Self::send`], for what comes out of a file.
    fn drive(&mut self, now: Time) -> Result<Levels>;

    /// When it will next move a pin, or [`Time::MAX`].
    fn next_move(&self) -> Time;
}
