//! What simulation cannot see at the pins, checked on the netlist: an outside input that skips its
//! synchroniser, an output that can glitch, and a register on another clock.

mod wiring;

use std::collections::BTreeSet;

use pinframe::check::{Logic, LogicBit, LogicCell};

use crate::Result;
use crate::netlist::MappedTop;
use crate::pin_list::{LIST, PinList, SecondClock};

pub fn check_designs(netlists: &[MappedTop]) -> Result<String> {
    let list = PinList::read()?;
    let is_pin = |port: &str| list.prefixes.iter().any(|prefix| port.starts_with(prefix));
    let mut pins = 0;
    for netlist in netlists {
        pins += check(netlist, &list, is_pin)?;
    }
    Ok(format!("{pins} pins of {} designs are synchronised or come from registers", netlists.len()))
}

/// Every port of a board but its clock is a pin.
pub fn check_board(netlist: &MappedTop) -> Result<()> {
    check(netlist, &PinList::read()?, |port| port != "clk").map(drop)
}

/// Returns the number of pins.
fn check(netlist: &MappedTop, list: &PinList, is_pin: impl Fn(&str) -> bool) -> Result<usize> {
    let (name, logic) = (&netlist.name, netlist.cells());
    let exception = list.second_clocks.get(&netlist.module);
    let pins: Vec<_> = logic.ports.iter().filter(|(port, _)| is_pin(port)).collect();
    if pins.iter().all(|(_, pin)| pin.direction == "input") {
        return Err(format!("{name} has no output pin; add the prefix of its pins to {LIST}"));
    }
    check_clocks(logic, exception).map_err(|why| format!("In {name}, {why}"))?;

    for (port, pin) in &pins {
        let is_excepted =
            exception.is_some_and(|second| [&second.clock, &second.input].contains(port));
        for (index, &bit) in pin.bits.iter().enumerate() {
            let index = if pin.bits.len() > 1 { format!("[{index}]") } else { String::new() };
            let failed = |why| format!("In {name}, the pin {port}{index} {why}");
            if pin.direction != "input" {
                check_output(logic, bit).map_err(failed)?;
            }
            if pin.direction != "output" && !is_excepted {
                check_input(logic, bit).map_err(failed)?;
            }
        }
    }
    Ok(pins.iter().map(|(_, pin)| pin.bits.len()).sum())
}

/// Every register changes on the rise of `clk`, apart from those of a listed second clock.
fn check_clocks(logic: &Logic, exception: Option<&SecondClock>) -> Result<()> {
    let port = |name: &str| logic.ports.get(name).map(|port| port.bits[0]);
    let is_of = |register: &str, cell: &LogicCell| {
        cell.is_register()
            && logic.wires.get(register).is_some_and(|it| it.bits.contains(&cell.pin("Q")))
    };
    for cell in logic.cells.iter().filter(|cell| cell.is_register()) {
        let second = exception.filter(|second| is_of(&second.register, cell));
        let clock = second.map_or("clk", |second| &second.clock);
        if wiring::rising_clock(cell).is_none_or(|bit| Some(bit) != port(clock)) {
            return Err(format!(
                "the register {} has a gated or second clock, a falling edge or an asynchronous reset",
                name_of(logic, cell.pin("Q"))
            ));
        }
    }

    let Some(SecondClock { clock, register, input }) = exception else { return Ok(()) };
    for name in [clock, input] {
        let readers = Vec::from_iter(port(name).into_iter().flat_map(|bit| logic.readers(bit)));
        if readers.is_empty() || !readers.iter().all(|cell| is_of(register, cell)) {
            return Err(format!("{name} must go to {register} and nowhere else, as {LIST} says"));
        }
    }
    Ok(())
}

/// It comes straight from a register. So do both the data and the enable of a two-way pin.
fn check_output(logic: &Logic, bit: LogicBit) -> Result<()> {
    let source = wiring::before_inverters(logic, bit);
    match logic.driver(source) {
        _ if matches!(source, LogicBit::Constant(_)) => Ok(()),
        Some(cell) if cell.is_register() => Ok(()),
        Some(cell) if cell.kind == "$_TBUF_" => {
            cell.nets("input").try_for_each(|input| check_output(logic, input))
        }
        Some(cell) => {
            let inputs = BTreeSet::from_iter(cell.nets("input").map(|input| name_of(logic, input)));
            Err(format!(
                "is driven through gates, so it can glitch: it is a function of {}. Give it a register",
                Vec::from_iter(inputs).join(", ")
            ))
        }
        None => Err("comes from an input with no register between".to_owned()),
    }
}

/// It goes to one plain flip-flop, which goes only to a second, and both are marked for vendor tools.
fn check_input(logic: &Logic, pin: LogicBit) -> Result<()> {
    let mut bit = pin;
    for stage in ["first", "second"] {
        bit = match wiring::readers_past_inverters(logic, bit)[..] {
            // Nothing uses this input.
            [] if bit == pin => return Ok(()),
            [cell] if wiring::is_plain_flip_flop(cell) => cell.pin("Q"),
            _ => {
                return Err(format!(
                    "is not synchronised: {} must go to nothing but the {stage} register of a `synchroniser`",
                    name_of(logic, bit)
                ));
            }
        };
        let mut wires = logic.wires.values().filter(|wire| wire.bits.contains(&bit));
        if !wires.any(|wire| wire.attribute("ASYNC_REG") == Some("TRUE")) {
            return Err(format!(
                "is not synchronised: its {stage} register, {}, is not marked ASYNC_REG. Use a `synchroniser`",
                name_of(logic, bit)
            ));
        }
    }
    Ok(())
}

fn name_of(logic: &Logic, bit: LogicBit) -> &str {
    logic.name(bit).unwrap_or("a net")
}
