//! How long a design runs if nobody says: until its displays have something to show.

use crate::rules::Severity;
use crate::sim::Board;
use crate::{Frame, Result, Time};

const STEP: Time = Time::ms(20);
/// A picture that has not changed for this long is taken to be finished.
const STEADY: Time = Time::ms(100);
/// One that keeps changing is watched for this long.
const MOVING: Time = Time::ms(400);
/// A display that is dark for this long is given up on.
const LIMIT: Time = Time::ms(3000);

/// What has been seen of one display.
#[derive(Default)]
struct SeenSoFar {
    first_lit: Option<Time>,
    /// With the time since which it is shown.
    last: Option<(Frame, Time)>,
}

/// Runs from `start` on, after which no input moves and nothing is expected.
pub(super) fn run(board: &mut Board, start: Time) -> Result<()> {
    board.run_until(start.max(board.now()))?;
    let mut sightings: Vec<_> = board.monitors().iter().map(|_| SeenSoFar::default()).collect();
    let mut now = start;
    let why = loop {
        now += STEP;
        board.run_until(now.max(board.now()))?;
        let (mut are_steady, mut are_done) = (true, true);
        let displays =
            board.monitors().iter().zip(&mut sightings).filter(|(it, _)| !it.spec().is_host());
        for (monitor, seen) in displays {
            let frame = monitor.frame();
            let is_lit = !frame.is_black();
            let since =
                seen.last.take().filter(|(last, _)| *last == frame).map_or(now, |(_, since)| since);
            (seen.last, seen.first_lit) =
                (Some((frame, since)), seen.first_lit.or(is_lit.then_some(now)));
            let is_steady = is_lit && now - since >= STEADY;
            are_steady &= is_steady;
            are_done &=
                is_steady || is_lit && seen.first_lit.is_some_and(|first| now - first >= MOVING);
        }
        if are_steady {
            break format!("the picture, which had stood still for {STEADY}");
        } else if are_done {
            break format!("the picture, which had been moving for {MOVING}");
        } else if now - start >= LIMIT {
            break "the limit for a display that stays dark".to_owned();
        }
    };
    let note = format!("took --for {} from {why}", board.now().to_string().replace(' ', ""));
    board.monitors_mut()[0].add_caveat(Severity::Note, note);
    Ok(())
}
