//! The pixels are right and in order, but were written to a window of another width.

use super::figure::{Explanation, Figure, Position};

/// How far from the picture's width a window's is tried, besides the whole screen's.
const NEAR: i32 = 8;
/// The picture may have so many columns of plain background on its right.
const MARGIN: i32 = 2;

pub(super) fn sheared(actual: &Figure, expected: &Figure) -> Explanation {
    // A window that is too small wraps round and spoils its first row, so some pixels may stay wrong.
    let allowed = actual.differences(expected)?.len() / 8;
    let (corner, (width, height)) = expected.bounds()?;
    if allowed == 0 || height < 3 {
        return None;
    }
    let screen = expected.size.0;
    let pictures = (width..=width + MARGIN).map(|width| (corner, width)).chain([((0, 0), screen)]);
    let windows = pictures.flat_map(|(corner, width)| {
        let others = (width - NEAR..=width + NEAR).chain([screen - corner.0]);
        others.filter(move |&it| it > 0 && it != width).map(move |window| (corner, width, window))
    });
    let errors = |&(corner, width, window): &(Position, i32, i32)| {
        let is_wrong = |&((x, y), shown): &(Position, _)| {
            let (x, y) = (x - corner.0, y - corner.1);
            let index = y * window + x;
            let source = (corner.0 + index % width, corner.1 + index / width);
            let sent = expected.at(source).filter(|_| (0..window).contains(&x) && y >= 0);
            sent.map_or(shown != expected.background && shown != [0; 3], |sent| shown != sent)
        };
        actual.pixels().filter(is_wrong).take(allowed + 1).count()
    };
    let (wrong, (_, width, window)) = windows.map(|it| (errors(&it), it)).min()?;
    let advice = format!(
        "a picture {width} pixels wide was written to a window {window} wide; a window's end is its \
         last address, so one less than start plus width"
    );
    (wrong <= allowed).then_some(("sheared", advice))
}
