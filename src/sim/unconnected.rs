//! The device of a bench that has none.

use crate::device::{Decoder, Device, Spec};
use crate::pins::Edges;
use crate::rules::Checker;
use crate::{Frame, Time};

mod table {
    crate::rules! { "unconnected"; }
}

static SPEC: Spec = Spec::new("unconnected", "No display", &[], &table::RULES);

/// No display: see [`Bench::bare`](super::Bench::bare). It checks nothing, so its report never passes.
#[derive(Clone, Copy, Debug)]
pub struct Unconnected;

impl Device for Unconnected {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }
}

impl Decoder for Unconnected {
    fn step(&mut self, _edges: &Edges, _checker: &mut Checker) {}

    fn saw_traffic(&self) -> bool {
        false
    }

    fn why_blank(&self, _now: Time) -> Option<String> {
        Some("no display is connected".to_owned())
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        Frame::new(1, 1)
    }

    fn panel_frame(&self, now: Time) -> Frame {
        self.raw_frame(now)
    }
}
