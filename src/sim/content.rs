//! Designs that say how to give them content, and when it is on the display.

use super::{Bench, Design, Output};
use crate::device::Device;
use crate::{Result, Time};

/// A design that sends frame after frame, so that [`Bench::run_frames`] can wait for them.
pub trait Refreshes: Design {
    /// An output that pulses once a frame, when the last one is wholly on the display.
    const STROBE: Output<Self, bool>;
    /// How long one strobe may take, power-on included.
    const DEADLINE: Time;
}

/// A design that [`Bench::load`] can give a picture or a text.
pub trait Loads<Content: ?Sized>: Design {
    /// Puts `content` in through the design's ports. After this and one more frame, the display shows it.
    ///
    /// # Errors
    /// If the content does not suit the display, or the design fails while it takes it.
    fn load<V: Device + ?Sized>(bench: &mut Bench<Self, V>, content: &Content) -> Result<()>;
}

impl<D: Design, V: Device + ?Sized> Bench<D, V> {
    /// Puts a picture or a text in through the design's own ports.
    ///
    /// # Errors
    /// If the content does not suit the display, or the design fails while it takes it.
    pub fn load<Content: ?Sized>(&mut self, content: &Content) -> Result<()>
    where
        D: Loads<Content>,
    {
        D::load(self, content)
    }
}
