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

    /// By how many quarters the board is turned; `None` if the picture shows no board.
    pub(crate) fn turn_of_board(self) -> Option<u32> {
        (self.style == Style::Panel).then_some(self.turn as u32)
    }

    /// A raw frame is never turned, since fixtures hold it.
    pub(crate) fn draw(self, display: &dyn Device, now: Time) -> Frame {
        match self.style {
            Style::Raw => display.raw_frame(now),
            Style::Panel => display.panel_frame(now).turned_clockwise(self.turn as u32),
        }
    }
}
