//! The mistakes that any display's wiring can have: a wire inverted, two swapped, or a bus reversed.

use super::cure::{Cure, Gain};
use super::traffic::{PinWire, Traffic};
use super::undo::Undo;
use crate::pins::{Mask, Pin};
use crate::rules::Shared;

pub(super) fn wiring_cures(traffic: &Traffic) -> Vec<Cure> {
    // On a parallel bus any word is legal, so a part of the run is too little to go by.
    if traffic.is_halfway && traffic.spec().is_parallel() {
        return Vec::new();
    }
    let (wires, spi) = (traffic.wires(), traffic.spec().spi());
    let idle = traffic.idle_wires();
    // An inverted SPI clock is another SPI mode. A data line that hardly moves is 00 or FF either way.
    let may_be_inverted = |wire: &&PinWire| {
        let is_idle = traffic.moves_of(wire.mask()) < traffic.seen.commands.max(16) as usize;
        let is_ruled_out = spi.is_some_and(|spi| {
            spi.clock.mask() == wire.mask() || spi.data.mask() == wire.mask() && is_idle
        });
        !is_ruled_out && !carries_any_value(wire.pin) && wire.mask() & idle == 0
    };
    let invert = |wire: &PinWire| inverted(traffic, wire.pin, wire.mask(), wire.name());
    let mut cures: Vec<_> = wires.iter().filter(may_be_inverted).map(invert).collect();

    let selects = spi.map_or(&[][..], |spi| spi.selects);
    if selects.len() > 1 && selects.iter().all(|pin| traffic.last_level(pin.mask()) == "low") {
        let names = selects.iter().map(Pin::name).collect::<Vec<_>>().join(" and ");
        cures.push(inverted(traffic, &selects[0], selects.iter().map(Pin::mask).sum(), names));
    }
    for bus in wires.chunk_by(|a, b| a.pin == b.pin) {
        if let [first, _, _, ..] = bus
            && !carries_any_value(first.pin)
        {
            let all = bus.iter().map(PinWire::mask).sum();
            cures.push(inverted(traffic, first.pin, all, first.pin.name().to_owned()));
            cures.push(reversed(traffic, bus));
        }
    }
    for (index, first) in wires.iter().enumerate() {
        let could_be_swapped = |second: &&PinWire| {
            could_do(traffic, first, second) && could_do(traffic, second, first)
        };
        let partners = wires[index + 1..].iter().filter(could_be_swapped);
        cures.extend(partners.map(|second| swapped(traffic, first, second)));
    }
    cures
}

/// Any value is legal on a bus that may rest, such as a colour: a fault there is the design's own.
fn carries_any_value(pin: &Pin) -> bool {
    pin.may_rest && pin.width() > 1
}

/// Whether what is now on `source` could be the signal for `wire`.
fn could_do(traffic: &Traffic, source: &PinWire, wire: &PinWire) -> bool {
    let moves = traffic.moves_of(source.mask());
    let is_clock = traffic.spec().serial.is_some_and(|serial| serial.clock.mask() == wire.mask());
    if carries_any_value(source.pin) {
        !wire.is_of_bus() && moves > 0 && ticks_steadily(traffic, source.mask())
    } else if is_clock {
        moves >= traffic.moves_of(wire.mask()).max(1)
    } else {
        let may_rest = wire.pin.may_rest || wire.pin.is_optional();
        moves > 0 || may_rest && traffic.last_level(source.mask()) != "undriven"
    }
}

/// Whether `wire` rises at an even pace, as a sync does.
fn ticks_steadily(traffic: &Traffic, wire: Mask) -> bool {
    let rises =
        traffic.changes.windows(2).filter(|it| it[1].levels.ones & !it[0].levels.ones & wire != 0);
    let mut times = rises.map(|pair| pair[1].at).skip(1);
    let (Some(first), Some(mut last)) = (times.next(), times.next()) else { return true };
    let period = last - first;
    times.all(|at| {
        let gap = at - std::mem::replace(&mut last, at);
        gap.max(period) - gap.min(period) < period / 8
    })
}

/// What a cure of the wires `mended` must gain.
fn gain(traffic: &Traffic, mended: Mask) -> Gain {
    let (spec, wires) = (traffic.spec(), traffic.wires());
    let is_mended = |wire: &&PinWire| wire.mask() & mended != 0;
    let rests = |wire: &PinWire| traffic.moves_of(wire.mask()) == 0;
    // Where both pins may be tied off, their swap cannot be told from one of them being so.
    let may_be_tied = match wires.iter().filter(is_mended).collect::<Vec<_>>()[..] {
        [a, b] => a.pin.is_optional() && b.pin.is_optional() && (rests(a) || rests(b)),
        _ => false,
    };
    if may_be_tied {
        Gain::NoneIsEnough
    } else if spec.serial.is_some() {
        Gain::SenseOrLight
    } else if spec.logs_whole_frames {
        Gain::Video
    } else if !wires.iter().filter(is_mended).any(PinWire::is_of_bus) {
        Gain::InTime
    } else if traffic.idle_wires() & !mended != 0 {
        // With another wire stuck, some wrong cure of a bus may make sense by chance.
        Gain::NoneIsEnough
    } else {
        Gain::OnBus
    }
}

fn inverted(traffic: &Traffic, pin: &Pin, wires: Mask, name: String) -> Cure {
    let level = traffic.last_level(wires);
    let (rule, mistake, advice) = if traffic.moves_of(wires) == 0 {
        let other = if level == "low" { "high" } else { "low" };
        let advice = format!("Check its wire and what drives it, or tie it {other}");
        (Shared::StuckPin, format!("{name} stays {level}"), advice)
    } else {
        let mut advice = "Invert it in the host".to_owned();
        if pin.width() == 1 {
            let pin = pin.name();
            advice +=
                &format!(". If the board has an inverter there, say so with --pin '{pin}=!SIGNAL'");
        }
        (Shared::InvertedPin, format!("the polarity of {name} is wrong"), advice)
    };
    let gain = match gain(traffic, wires) {
        // Such a pin is a strobe. Its other edge latches words too, so it must also rest active.
        Gain::InTime if !pin.is_optional() && pin.pull.is_none() => {
            let rests_active = pin.idles_high != traffic.is_mostly_high(wires);
            if rests_active { Gain::InTimeOrFlawless } else { Gain::NoneIsEnough }
        }
        Gain::InTime if pin.is_optional() && traffic.moves_of(wires) > 2 => Gain::OnBus,
        _ if traffic.spec().serial.is_some_and(|bus| bus.data.mask() == wires) => Gain::Commands,
        gain => gain,
    };
    let rule = traffic.spec().rule_set.shared(rule);
    Cure { rule, pin: Some(pin.name()), mistake, advice, undo: Undo::Invert(wires), gain }
}

fn swapped(traffic: &Traffic, first: &PinWire, second: &PinWire) -> Cure {
    Cure {
        rule: traffic.spec().rule_set.shared(Shared::SwappedWires),
        pin: None,
        mistake: format!("{} and {} have changed places", first.name(), second.name()),
        advice: "Swap the two wires, or their --pin flags".to_owned(),
        undo: Undo::Swap(vec![(first.mask(), second.mask())]),
        gain: gain(traffic, first.mask() | second.mask()),
    }
}

fn reversed(traffic: &Traffic, bus: &[PinWire]) -> Cure {
    let (name, masks) = (bus[0].pin.name(), bus.iter().map(PinWire::mask));
    Cure {
        rule: traffic.spec().rule_set.shared(Shared::SwappedWires),
        pin: Some(name),
        mistake: format!("the wires of {name} are in reverse order"),
        advice: format!("Turn the bus round; --pin {name}= lists the highest bit first"),
        undo: Undo::Swap(masks.clone().zip(masks.rev()).take(bus.len() / 2).collect()),
        gain: gain(traffic, bus.iter().map(PinWire::mask).sum()),
    }
}
