//! The picture is mirrored, turned or moved.

use super::figure::{Explanation, Figure, Position};

/// Where a point of a box of some size goes, in a box of that size.
type Reorientation = fn(Position, Position) -> Position;

const REMAP: &str = "check the chip's remap or scan direction, and the order of the pixels";

#[rustfmt::skip]
const TURNS: [(&str, &str, Reorientation); 6] = [
    ("mirrored", "mirrored left to right", |(x, y), (width, _)| (width - 1 - x, y)),
    ("mirrored", "mirrored top to bottom", |(x, y), (_, height)| (x, height - 1 - y)),
    ("rotated", "turned by a half", |(x, y), (width, height)| (width - 1 - x, height - 1 - y)),
    ("rotated", "turned by a quarter", |(x, y), (width, _)| (width - 1 - y, x)),
    ("rotated", "turned by a quarter", |(x, y), (_, height)| (y, height - 1 - x)),
    ("mirrored", "mirrored on its diagonal, with rows as columns", |(x, y), _| (y, x)),
];

fn turn_that(fits: impl Fn(Reorientation) -> bool) -> Explanation {
    let (name, how, _) = TURNS.iter().find(|&&(_, _, turn)| fits(turn))?;
    Some((name, format!("the picture is {how}; {REMAP}")))
}

/// The whole screen is turned. A quarter turn may push part of it over the edge.
pub(super) fn turned_whole(actual: &Figure, expected: &Figure) -> Explanation {
    let fits = |from: &Figure, to: &Figure, turn: Reorientation| {
        is_moved(from, to, |it| turn(it, to.size))
    };
    turn_that(|turn| fits(expected, actual, turn) || fits(actual, expected, turn))
}

/// What is drawn is turned within its own window.
pub(super) fn turned_in_place(actual: &Figure, expected: &Figure) -> Explanation {
    let (((left, top), _), (corner, size)) = (expected.bounds()?, actual.bounds()?);
    turn_that(|turn| {
        is_moved(expected, actual, |(x, y)| {
            let (x, y) = turn((x - left, y - top), size);
            (corner.0 + x, corner.1 + y)
        })
    })
}

/// Whether `moved` takes most of the detail of `from` to `to`, and that is all that `to` shows.
fn is_moved(from: &Figure, to: &Figure, moved: impl Fn(Position) -> Position) -> bool {
    let mut kept = 0;
    for &(place, colour) in &from.detail {
        match to.at(moved(place)) {
            Some(shown) if shown != colour => return false,
            Some(_) => kept += 1,
            None => {}
        }
    }
    let is_black = |&&(_, colour): &&(Position, _)| colour == [0; 3];
    // What the move has left bare is black, whatever the background.
    let lit = to.detail.len() - to.detail.iter().filter(is_black).count();
    let kept_lit = from.detail.iter().filter(|it| !is_black(it) && to.at(moved(it.0)).is_some());
    let shows_no_more = kept == to.detail.len() || lit > 0 && kept_lit.count() == lit;
    kept > 0 && kept * 2 >= from.detail.len() && shows_no_more
}

pub(super) fn shifted(actual: &Figure, expected: &Figure) -> Explanation {
    let (width, height) = expected.size;
    let (across, down) = likely_shifts(actual, expected)?.into_iter().find(|&(across, down)| {
        let cut = |(x, y): Position| (x + across, y + down);
        let wrapped =
            |(x, y): Position| ((x + across).rem_euclid(width), (y + down).rem_euclid(height));
        // A stream of pixels that starts in the wrong place runs on into the next row.
        let streamed = |(x, y): Position| {
            let index = ((y + down) * width + x + across).rem_euclid(width * height);
            (index % width, index / width)
        };
        is_moved(expected, actual, cut)
            || is_moved(expected, actual, wrapped)
            || is_moved(expected, actual, streamed)
    })?;
    let part = |pixels: i32, forward: &str, back: &str| {
        (pixels != 0)
            .then(|| format!("{} {}", pixels.abs(), if pixels > 0 { forward } else { back }))
    };
    let parts: Vec<_> =
        [part(across, "right", "left"), part(down, "down", "up")].into_iter().flatten().collect();
    let advice = format!(
        "the picture is moved by {} (in pixels); check the start address, the window and any offset",
        parts.join(" and ")
    );
    Some(("shifted", advice))
}

/// The shifts that a sample of the pixels does not rule out, the smallest first.
fn likely_shifts(actual: &Figure, expected: &Figure) -> Option<Vec<Position>> {
    const SAMPLE: usize = 64;
    const MOST_SHIFTS: usize = 256;
    let wrong = actual.differences(expected)?;
    let sample: Vec<_> = wrong.iter().step_by(wrong.len().div_ceil(SAMPLE).max(1)).collect();
    let is_likely = |&(across, down): &Position| {
        sample.iter().all(|&&((x, y), shown, wanted)| {
            expected.at((x - across, y - down)).is_none_or(|colour| colour == shown)
                && actual.at((x + across, y + down)).is_none_or(|colour| colour == wanted)
        })
    };
    let (width, height) = expected.size;
    let shifts = (1 - height..height).flat_map(|down| (1 - width..width).map(move |it| (it, down)));
    let mut shifts: Vec<_> = shifts.filter(|&shift| shift != (0, 0)).filter(is_likely).collect();
    shifts.sort_by_key(|&(across, down)| across.abs() + down.abs());
    shifts.truncate(MOST_SHIFTS);
    Some(shifts)
}
