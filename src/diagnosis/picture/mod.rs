//! The one simple change that turns the expected picture into the one on the display.

mod colours;
mod figure;
mod geometry;
mod shear;

use std::fmt;

use self::figure::Figure;
use crate::device::Device;
use crate::{Frame, Time};

/// Why a picture is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PictureCause {
    /// Such as `mirrored` or `red-blue-swapped`, as `mismatch.cause` has it in the JSON report.
    pub name: &'static str,
    /// What is wrong, and what to do.
    pub advice: String,
}

impl fmt::Display for PictureCause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.advice)
    }
}

/// Why `device` does not show `expected` at `now`, if one simple change explains it.
pub(crate) fn explain_picture<V: Device + ?Sized>(
    device: &V,
    now: Time,
    expected: &Frame,
) -> Option<PictureCause> {
    let actual = device.raw_frame(now);
    if actual == *expected || expected.is_black() {
        return None;
    }
    if let Some(cure) = device.layout_cures(now).into_iter().find(|it| it.picture == *expected) {
        return Some(PictureCause { name: cure.cause, advice: cure.advice });
    }
    if actual.is_black() {
        return None;
    }
    let (actual, expected) = (Figure::of(&actual), Figure::of(expected));
    let explanations = [
        colours::red_blue_swapped,
        colours::bytes_swapped,
        geometry::turned_whole,
        geometry::shifted,
        geometry::turned_in_place,
        shear::sheared,
    ];
    let (name, advice) = explanations.iter().find_map(|explain| explain(&actual, &expected))?;
    Some(PictureCause { name, advice })
}
