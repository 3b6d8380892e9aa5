//! What simulation cannot see at the pins, checked on the netlist: an outside input that skips its
//! synchroniser, an output that can glitch, and a register on another clock.

mod wiring;

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use crate::files::read_toml;
use crate::gates::{Bit, Cell, Gates};
use crate::ice40::Netlist;
use crate::{Result, constraints};
use wiring::Wiring;

const LIST: &str = "gate/pins.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct List {
    /// A port of a design is a pin if its name starts with one of these.
    prefixes: Vec<String>,
    /// The boards' inputs that need a pull-up.
    pulled_up: Vec<String>,
    /// By top module.
    second_clocks: BTreeMap<String, SecondClock>,
}

/// An exception: a pin that clocks one register, which takes another pin with no synchroniser.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SecondClock {
    clock: String,
    register: String,
    input: String,
}

pub fn check_designs(netlists: &[Netlist]) -> Result<String> {
    let list: List = read_toml(LIST)?;
    let is_pin = |port: &str| list.prefixes.iter().any(|prefix| port.starts_with(prefix));
    let mut pins = 0;
    for netlist in netlists {
        pins += check(&netlist.name, &netlist.json(), &list, is_pin)?;
    }
    Ok(format!("{pins} pins of {} designs are synchronised or come from registers", netlists.len()))
}

/// Every port of a board but its clock is a pin. `json` is Yosys's netlist.
pub fn check_board(name: &str, json: &str) -> Result<()> {
    check(name, json, &read_toml(LIST)?, |port| port != "clk").map(drop)
}

/// Holds a board's `file` of constraints against the ports in Yosys's netlist.
pub fn check_constraints(file: &str, json: &str) -> Result<()> {
    constraints::check(file, &Gates::read_top(json)?.1, &read_toml::<List>(LIST)?.pulled_up)
}

/// Returns the number of pins.
fn check(name: &str, json: &str, list: &List, is_pin: impl Fn(&str) -> bool) -> Result<usize> {
    let (module, gates) = Gates::read_top(json)?;
    let (wiring, exception) = (Wiring::new(&gates), list.second_clocks.get(&module));
    let pins: Vec<_> = gates.ports.iter().filter(|(port, _)| is_pin(port)).collect();
    if pins.iter().all(|(_, pin)| pin.direction == "input") {
        return Err(format!("{name} has no output pin; add the prefix of its pins to {LIST}"));
    }
    check_clocks(&wiring, exception).map_err(|why| format!("In {name}, {why}"))?;

    for (port, pin) in &pins {
        let is_excepted =
            exception.is_some_and(|second| [&second.clock, &second.input].contains(port));
        for (index, &bit) in pin.bits.iter().enumerate() {
            let index = if pin.bits.len() > 1 { format!("[{index}]") } else { String::new() };
            let failed = |why| format!("In {name}, the pin {port}{index} {why}");
            if pin.direction != "input" {
                check_output(&wiring, bit).map_err(failed)?;
            }
            if pin.direction != "output" && !is_excepted {
                check_input(&wiring, bit).map_err(failed)?;
            }
        }
    }
    Ok(pins.iter().map(|(_, pin)| pin.bits.len()).sum())
}

/// Every register changes on the rise of `clk`, apart from those of a listed second clock.
fn check_clocks(wiring: &Wiring, exception: Option<&SecondClock>) -> Result<()> {
    let gates = wiring.gates;
    let port = |name: &str| gates.ports.get(name).map(|port| port.bits[0]);
    for cell in gates.cells.values().filter(|cell| wiring::is_flip_flop(cell)) {
        let names = gates.names_of(wiring::stored_bit(cell));
        let is_excepted = |second: &&SecondClock| names.contains(&second.register.as_str());
        let clock = exception.filter(is_excepted).map_or("clk", |second| &second.clock);
        if wiring::rising_clock(cell).is_none_or(|bit| Some(bit) != port(clock)) {
            return Err(format!(
                "the register {} has a gated or second clock, a falling edge or an asynchronous reset",
                wiring.name_of(wiring::stored_bit(cell))
            ));
        }
    }

    let Some(SecondClock { clock, register, input }) = exception else { return Ok(()) };
    for name in [clock, input] {
        let readers = port(name).map_or(&[][..], |bit| wiring.readers(bit));
        let is_listed = |cell: &&Cell| {
            wiring::is_flip_flop(cell)
                && gates.names_of(wiring::stored_bit(cell)).contains(&register.as_str())
        };
        if readers.is_empty() || !readers.iter().all(is_listed) {
            return Err(format!("{name} must go to {register} and nowhere else, as {LIST} says"));
        }
    }
    Ok(())
}

/// It comes straight from a register. So do both the data and the enable of a two-way pin.
fn check_output(wiring: &Wiring, bit: Bit) -> Result<()> {
    let source = wiring.before_inverters(bit);
    match wiring.driver(source) {
        _ if matches!(source, Bit::Constant(_)) => Ok(()),
        Some(cell) if wiring::is_flip_flop(cell) => Ok(()),
        Some(cell) if cell.kind == "$_TBUF_" => {
            cell.inputs().try_for_each(|input| check_output(wiring, input))
        }
        Some(cell) => {
            let inputs = BTreeSet::from_iter(cell.inputs().map(|input| wiring.name_of(input)));
            Err(format!(
                "is driven through gates, so it can glitch: it is a function of {}. Give it a register",
                Vec::from_iter(inputs).join(", ")
            ))
        }
        None => Err("comes from an input with no register between".to_owned()),
    }
}

/// It goes to one plain flip-flop, which goes only to a second, and both are marked for vendor tools.
fn check_input(wiring: &Wiring, pin: Bit) -> Result<()> {
    let mut bit = pin;
    for stage in ["first", "second"] {
        bit = match wiring.readers_past_inverters(bit)[..] {
            // Nothing uses this input.
            [] if bit == pin => return Ok(()),
            [cell] if wiring::is_plain_flip_flop(cell) => wiring::stored_bit(cell),
            _ => {
                return Err(format!(
                    "is not synchronised: {} must go to nothing but the {stage} register of a `synchroniser`",
                    wiring.name_of(bit)
                ));
            }
        };
        if !wiring.gates.has_attribute(bit, "ASYNC_REG") {
            return Err(format!(
                "is not synchronised: its {stage} register, {}, is not marked ASYNC_REG. Use a `synchroniser`",
                wiring.name_of(bit)
            ));
        }
    }
    Ok(())
}
