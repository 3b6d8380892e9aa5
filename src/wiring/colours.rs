//! All three colours on one bus, such as `rgb[11:0]`, with red at the top.

use super::names;
use super::signal::Signal;
use crate::pins::Pin;

const BUSES: [&str; 2] = ["rgb", "rrggbb"];
const PINS: [&str; 3] = ["r", "g", "b"];

/// The `--pin` pairs for the colours, if `pins` has such and just one of `signals` is such a bus.
pub(super) fn on_one_bus(pins: &[Pin], signals: &[Signal]) -> Option<Vec<(String, String)>> {
    let has_colours = PINS.iter().all(|name| pins.iter().any(|pin| pin.name() == *name));
    let mut buses = signals.iter().filter(|signal| {
        let name = signal.path.rsplit('.').next().unwrap_or_default();
        has_colours
            && names::read(name, pins[0].display_words, |core| BUSES.contains(&core)).is_some()
    });
    let Signal { path, msb, lsb, .. } = buses.next().filter(|_| buses.next().is_none())?;
    let widths = match msb.abs_diff(*lsb) as i64 + 1 {
        8 => [3, 3, 2],
        16 => [5, 6, 5],
        width if width % 3 == 0 => [width / 3; 3],
        _ => return None,
    };
    let (step, mut left) = ((lsb - msb).signum(), *msb);
    let pair = |(pin, width): (&str, i64)| {
        let range = format!("{path}[{left}:{}]", left + step * (width - 1));
        left += step * width;
        (pin.to_owned(), range)
    };
    Some(PINS.into_iter().zip(widths).map(pair).collect())
}
