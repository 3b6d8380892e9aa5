//! Undoes the mistakes that any display's wiring can have: a pin inverted, or two pins swapped.

use super::sense::Sense;
use super::trials::{Edit, Traffic, mapped};
use crate::device::Setup;
use crate::pins::{Levels, Pin};
use crate::rules::Shared;

/// A mistake, and how to undo it in the traffic.
pub(super) struct Cure {
    pub(super) cause: Shared,
    pub(super) pin: Option<Pin>,
    /// The mistake, in a few words.
    pub(super) mistake: String,
    /// What the user should do.
    pub(super) advice: String,
    pub(super) undo: Box<Edit<'static>>,
    /// Whether what was made of the cured traffic, and of the real one, proves the mistake.
    pub(super) is_proved: fn(&Sense, &Sense) -> bool,
}

pub(super) fn wiring_cures(traffic: &Traffic, setup: &Setup) -> Vec<Cure> {
    let spec = traffic.spec();
    // Any value is legal on a bus that may rest, such as a colour: a fault there is the design's own.
    let can_be_judged = |pin: &&Pin| setup.has(pin) && !(pin.may_rest && pin.width() > 1);
    let pins: Vec<_> = spec.pins.iter().filter(can_be_judged).copied().collect();
    // An inverted SPI clock is another SPI mode. A data line that hardly moves is 00 or FF either way.
    let spi = spec.spi();
    let may_be_inverted = |pin: &&Pin| {
        spi.is_none_or(|spi| {
            let is_idle_data = spi.data.mask() == pin.mask()
                && traffic.moves_of(pin) < traffic.seen.commands.max(16) as usize;
            spi.clock.mask() != pin.mask() && !is_idle_data
        })
    };
    let mut cures: Vec<_> =
        pins.iter().filter(may_be_inverted).map(|&pin| inverted(traffic, &[pin])).collect();
    let rests_low = |pin: &Pin| traffic.last_level(pin) == "low";
    if let Some(spi) = spi.filter(|spi| spi.selects.len() > 1 && spi.selects.iter().all(rests_low))
    {
        cures.push(inverted(traffic, spi.selects));
    }
    for (index, &first) in pins.iter().enumerate() {
        let partners = pins[index + 1..].iter().filter(|pin| pin.width() == first.width());
        let partners = partners.filter(|second| {
            could_do(traffic, &first, second) && could_do(traffic, second, &first)
        });
        cures.extend(partners.map(|&second| swapped(traffic, first, second)));
    }
    cures
}

/// Whether what is now on `source` moves enough to be the signal for `pin`.
fn could_do(traffic: &Traffic, source: &Pin, pin: &Pin) -> bool {
    let moves = traffic.moves_of(source);
    let is_clock = traffic.spec().serial.is_some_and(|serial| serial.clock.mask() == pin.mask());
    if is_clock {
        moves >= traffic.moves_of(pin).max(1)
    } else {
        moves > 0 || pin.may_rest || pin.is_optional()
    }
}

fn inverted(traffic: &Traffic, pins: &[Pin]) -> Cure {
    let (first, wires) = (pins[0], pins.iter().map(Pin::mask).sum::<u32>());
    let names = pins.iter().map(Pin::name).collect::<Vec<_>>().join(" and ");
    let level = traffic.last_level(&first);
    let (cause, mistake, advice) = if pins.iter().all(|pin| traffic.moves_of(pin) == 0) {
        let other = if level == "low" { "high" } else { "low" };
        let advice = format!("Check its wire and what drives it, or tie it {other}");
        (Shared::StuckPin, format!("{names} stays {level}"), advice)
    } else {
        let advice = format!(
            "Invert it in the host. If the board has an inverter there, say so with --pin '{}=!SIGNAL'",
            first.name()
        );
        (Shared::InvertedPin, format!("the polarity of {names} is wrong"), advice)
    };
    // On a parallel bus any word is legal, so timing is all the evidence, with a strobe that rests active.
    let rests_active = first.idles_high == (level == "low");
    let is_proved = match traffic.spec().serial {
        Some(bus) if bus.data.mask() == wires => turns_nonsense_into_commands,
        Some(_) => Sense::reads_better_than,
        None if rests_active => reads_better_or_is_flawless,
        None => reads_better_in_time,
    };
    let invert =
        move |Levels { ones, undriven }| Levels { ones: ones ^ wires & !undriven, undriven };
    Cure { cause, pin: Some(first), mistake, advice, undo: mapped(invert), is_proved }
}

fn swapped(traffic: &Traffic, first: Pin, second: Pin) -> Cure {
    let (first_wires, second_wires) = (first.mask(), second.mask());
    let distance = second.first_wire.wrapping_sub(first.first_wire);
    let swap_wires = move |wires: u32| {
        wires & !(first_wires | second_wires)
            | (wires & first_wires).rotate_left(distance)
            | (wires & second_wires).rotate_right(distance)
    };
    let swap = move |Levels { ones, undriven }| Levels {
        ones: swap_wires(ones),
        undriven: swap_wires(undriven),
    };

    Cure {
        cause: Shared::SwappedWires,
        pin: None,
        mistake: format!("{} and {} have changed places", first.name(), second.name()),
        advice: "Swap the two wires, or their --pin flags".to_owned(),
        undo: mapped(swap),
        is_proved: match traffic.spec().serial {
            Some(_) => reads_better_or_finds_pixels,
            None if traffic.spec().logs_whole_frames => finds_a_frame,
            None => reads_better_in_time,
        },
    }
}

/// Inverting the data loses no byte, so the bad ones must come back as commands or their parameters.
fn turns_nonsense_into_commands(cured: &Sense, seen: &Sense) -> bool {
    cured.reads_better_than(seen) && cured.commands * 3 >= seen.nonsense
}

/// With the select and D/C swapped, every command still arrives, and only the pixels go missing.
fn reads_better_or_finds_pixels(cured: &Sense, seen: &Sense) -> bool {
    cured.reads_better_than(seen) || cured.finds_the_pixels_of(seen)
}

fn finds_a_frame(cured: &Sense, seen: &Sense) -> bool {
    seen.commands == 0 && cured.commands > 0
}

fn reads_better_in_time(cured: &Sense, seen: &Sense) -> bool {
    cured.reads_better_than(seen) && cured.mistimed <= seen.mistimed
}

fn reads_better_or_is_flawless(cured: &Sense, seen: &Sense) -> bool {
    let is_flawless = cured.faults() == 0;
    reads_better_in_time(cured, seen)
        || is_flawless && seen.mistimed >= 4 && cured.reads_as_well_as(seen)
}
