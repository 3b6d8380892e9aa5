//! How a display is drawn: `--style` and `--rotate`.

use super::flags::{Common, Style, Turn};
use crate::device::Device;
use crate::{Frame, Time};

#[derive(Clone, Copy)]
pub(crate) struct Look {
    style: Style,
    turn: Turn,
}

impl Look {
    pub(crate) fn of(flags: &Common) -> Self {
        Self { style: flags.style, turn: flags.rotate }
    }

    /// A raw frame is never turned, since fixtures hold it.
    pub(crate) fn draw(self, display: &dyn Device, now: Time) -> Frame {
        match self.style {
            Style::Raw => display.raw_frame(now),
            Style::Panel => display.panel_frame(now).turned_clockwise(self.turn as u32),
        }
    }
}
