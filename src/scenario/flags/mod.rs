//! The flags that describe a run. A field here is all it takes to add one.

mod common;
mod decode;
#[cfg_attr(not(feature = "rtl"), allow(dead_code))]
mod render;
mod sim;
mod stimulus;
mod values;

pub(crate) use common::{Common, Style, Turn};
pub(crate) use decode::Decode;
pub(crate) use render::Render;
pub(crate) use sim::Sim;
pub(crate) use stimulus::{Press, Setting};
pub(crate) use values::number;
