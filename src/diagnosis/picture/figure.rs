//! A picture as a figure on a background.

use std::collections::BTreeMap;

use crate::Frame;
use crate::frame::Rgb;

/// A column and a row, which may lie outside the picture.
pub(super) type Position = (i32, i32);

/// A cause's name, and the advice for it.
pub(super) type Explanation = Option<(&'static str, String)>;

pub(super) struct Figure<'a> {
    frame: &'a Frame,
    pub(super) size: Position,
    /// The commonest colour. A photograph has none, and gets black.
    pub(super) background: Rgb,
    /// The pixels of any other colour, row by row.
    pub(super) detail: Vec<(Position, Rgb)>,
}

impl<'a> Figure<'a> {
    pub(super) fn of(frame: &'a Frame) -> Self {
        let mut counts = BTreeMap::new();
        for (.., colour) in frame.pixels() {
            *counts.entry(colour).or_insert(0_u32) += 1;
        }
        let is_plain = |&(_, count): &(Rgb, u32)| count >= frame.width() * frame.height() / 4;
        let commonest = counts.into_iter().max_by_key(|&(_, count)| count).filter(is_plain);
        let background = commonest.map_or([0; 3], |(colour, _)| colour);
        let size = (frame.width() as i32, frame.height() as i32);
        let mut figure = Self { frame, size, background, detail: Vec::new() };
        figure.detail = figure.pixels().filter(|&(_, colour)| colour != background).collect();
        figure
    }

    pub(super) fn at(&self, (x, y): Position) -> Option<Rgb> {
        let is_inside = (0..self.size.0).contains(&x) && (0..self.size.1).contains(&y);
        is_inside.then(|| self.frame.pixel(x as u32, y as u32))
    }

    pub(super) fn pixels(&self) -> impl Iterator<Item = (Position, Rgb)> + use<'a> {
        self.frame.pixels().map(|(x, y, colour)| ((x as i32, y as i32), colour))
    }

    /// The top left corner and the size of the smallest box around the detail.
    pub(super) fn bounds(&self) -> Option<(Position, Position)> {
        let columns = self.detail.iter().map(|&((x, _), _)| x);
        let (left, right) = (columns.clone().min()?, columns.max()?);
        let (top, bottom) = (self.detail.first()?.0.1, self.detail.last()?.0.1);
        Some(((left, top), (right - left + 1, bottom - top + 1)))
    }

    /// Each place where `other`, a picture of the same size, differs, with the colours here and there.
    pub(super) fn differences(&self, other: &Self) -> Option<Vec<(Position, Rgb, Rgb)>> {
        let pairs = self.pixels().zip(other.pixels());
        let pairs = pairs.map(|((place, ours), (_, theirs))| (place, ours, theirs));
        (self.size == other.size)
            .then(|| pairs.filter(|(_, ours, theirs)| ours != theirs).collect())
    }
}
