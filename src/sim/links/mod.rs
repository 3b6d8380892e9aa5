//! What lies between a design's ports and the devices' pins.

mod before_reset;
mod companions;
mod driven;
mod history;
mod pinout;
mod port_watch;
mod two_way;
mod wires;

pub(super) use before_reset::BeforeReset;
pub(super) use history::History;
pub(super) use pinout::{Pinout, Plug, outermost_first};
pub(super) use port_watch::PortWatch;
pub(super) use wires::{Wires, show_answers};
