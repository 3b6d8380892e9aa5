//! Which signal each column holds.

use super::bus::Bus;
use super::header::Header;
use super::radix::Radix;
use super::survey::ColumnSurvey;
use crate::capture::caveat::Caveat;
use crate::capture::hierarchy::MAX_WIDTH;
use crate::pins::split_range;
use crate::wiring::{Shortlist, Signal};

/// A number of all an analyser's channels is taken to have this many bits.
const PACKED_WIDTH: u32 = 32;
const SALEAE_WIDTH: u32 = 16;

#[derive(Default)]
pub(super) struct Column {
    /// `None` for a single wire.
    pub bus: Option<Bus>,
    /// What to say if a pin is connected to it.
    pub caveat: Option<Caveat>,
}

/// Adds the signal in column `id` to `signals`. With `is_alone`, the table has no other.
pub(super) fn declare(
    header: &Header,
    id: usize,
    survey: &ColumnSurvey,
    is_alone: bool,
    signals: &mut Shortlist,
) -> Column {
    let (title, named_radix) = split_radix(&header.names[id]);
    let (name, (msb, lsb)) = match split_range(title) {
        Some((name, (msb, lsb))) if (1..MAX_WIDTH.into()).contains(&msb.abs_diff(lsb)) => {
            (name, (msb, lsb))
        }
        _ if named_radix.is_some() && title.eq_ignore_ascii_case("data") => {
            ("Data", (i64::from(SALEAE_WIDTH) - 1, 0))
        }
        _ if header.is_ila() => (title, (0, 0)),
        _ => (title, (i64::from(undeclared_width(title, survey, is_alone, signals)) - 1, 0)),
    };
    signals.add(Signal { path: name.to_owned(), id, msb, lsb });
    let width = msb.abs_diff(lsb) as u32 + 1;
    if width == 1 {
        return Column::default();
    }
    if let Some(radix) = named_radix.or(header.radixes.get(id).copied()) {
        return Column { bus: Some(Bus { width, radix }), caveat: None };
    }
    let (bus, is_doubtful) =
        Bus::guess(width, survey, if header.is_ila() { Radix::Hex } else { Radix::Decimal });
    let (taken, other) = if bus.radix == Radix::Hex { ("hex", "dec") } else { ("decimal", "hex") };
    let caveat = is_doubtful.then(|| {
        Caveat::assumed(format!(
            "the numbers in column {title:?} are taken as {taken}; if that is wrong, name it \"{title} ({other})\""
        ))
    });
    Column { bus: Some(bus), caveat }
}

/// The name and the radix in `Data[Hex]` or `d[6:0] (dec)`.
fn split_radix(title: &str) -> (&str, Option<Radix>) {
    if let Some((name, word)) =
        title.strip_suffix([']', ')']).and_then(|open| open.rsplit_once(['[', '(']))
        && let Some(radix) = Radix::named(word)
    {
        return (name.trim_end(), Some(radix));
    }
    (title, None)
}

/// The width of a column whose name has no range: what its pin needs, or else what its cells show.
fn undeclared_width(name: &str, survey: &ColumnSurvey, is_alone: bool, signals: &Shortlist) -> u32 {
    let numbers_that_fit = |width| {
        let ((bus, _), mut letters) = (Bus::guess(width, survey, Radix::Decimal), Vec::new());
        survey.cells.iter().filter(|cell| bus.letters(cell, &mut letters).is_some()).count()
    };
    let holds_numbers =
        || !survey.holds_only_levels() && numbers_that_fit(PACKED_WIDTH) == survey.cells.len();
    if signals.is_indexed(name) {
        return PACKED_WIDTH;
    }
    // A protocol analyser heads its bytes so.
    if ["value", "byte", "mosi", "miso"].iter().any(|title| name.eq_ignore_ascii_case(title))
        && signals.pin_for(name).is_none_or(|pin| pin.width() == 1)
    {
        return 1;
    }
    match signals.pin_for(name) {
        _ if is_alone && holds_numbers() => PACKED_WIDTH,
        Some(pin) if pin.width() == 1 => 1,
        Some(pin) => {
            let mut widths = (1..pin.width()).filter(|&width| pin.takes_width(width));
            widths
                .find(|&width| numbers_that_fit(width) == survey.cells.len())
                .unwrap_or(pin.width())
        }
        None if holds_numbers() => PACKED_WIDTH,
        None => 1,
    }
}
