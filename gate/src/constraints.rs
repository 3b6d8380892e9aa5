//! A board's constraints against its top: every port has a ball of its own, the right pull-up and 3.3 V levels.

use std::collections::{BTreeMap, BTreeSet};

use crate::Result;
use crate::files::read;
use crate::gates::Gates;

/// Every bundled display takes 3.3 V. An iCE40's levels follow its bank's supply, so a `.pcf` names none.
const STANDARDS: [(&str, &str); 2] = [(".xdc", "LVCMOS33"), (".tcl", "3.3-V LVTTL")];

/// What a line gives to the ports that its pattern matches.
enum Setting<'a> {
    Ball(&'a str),
    PullUp,
    Standard(&'a str),
}

#[derive(Default)]
struct Pin<'a> {
    balls: Vec<&'a str>,
    is_pulled_up: bool,
    standard: Option<&'a str>,
}

/// `pulled_up` names the inputs that need a pull-up. Every two-way pin needs one too, and no other port may have one.
pub fn check(file: &str, top: &Gates, pulled_up: &[String]) -> Result<()> {
    let mut ports = BTreeMap::new();
    for (name, port) in &top.ports {
        let needs_pull_up = port.direction == "inout" || pulled_up.contains(name);
        match port.bits.len() {
            1 => drop(ports.insert(name.clone(), needs_pull_up)),
            bits => ports.extend((0..bits).map(|bit| (format!("{name}[{bit}]"), needs_pull_up))),
        }
    }
    let standard = STANDARDS.iter().find(|(ending, _)| file.ends_with(ending)).map(|it| it.1);
    compare(&read(file)?, &ports, standard).map_err(|why| format!("In {file}, {why}"))
}

/// `ports` tells of each bit whether it needs a pull-up.
fn compare(text: &str, ports: &BTreeMap<String, bool>, standard: Option<&str>) -> Result<()> {
    let mut pins: BTreeMap<_, _> = ports.keys().map(|port| (port, Pin::default())).collect();
    for line in text.lines() {
        let Some((pattern, settings)) = read_line(line)? else { continue };
        let mut matched = pins.iter_mut().filter(|(port, _)| matches(pattern, port)).peekable();
        if matched.peek().is_none() {
            return Err(format!("{pattern} is no port of the top"));
        }
        for (_, pin) in matched {
            for setting in &settings {
                match setting {
                    Setting::Ball(ball) => pin.balls.push(ball),
                    Setting::PullUp => pin.is_pulled_up = true,
                    Setting::Standard(name) => pin.standard = Some(name),
                }
            }
        }
    }

    let mut taken = BTreeSet::new();
    for (port, pin) in pins {
        let [ball] = pin.balls[..] else {
            return Err(format!("{port} is placed {} times", pin.balls.len()));
        };
        if !taken.insert(ball) {
            return Err(format!("{ball} is used twice"));
        }
        if pin.is_pulled_up != ports[port] {
            let fault = if pin.is_pulled_up { "must have no" } else { "lacks its" };
            return Err(format!("{port} {fault} pull-up"));
        }
        if pin.standard != standard {
            return Err(format!("{port} needs the I/O standard {}", standard.unwrap_or_default()));
        }
    }
    Ok(())
}

/// A line that this does not know is an error, as it could undo the others.
fn read_line(line: &str) -> Result<Option<(&str, Vec<Setting<'_>>)>> {
    let line = line.split('#').next().unwrap_or_default();
    let (port, settings) = match words(line)[..] {
        [] | ["create_clock", ..] => return Ok(None),
        ["set_io", port, ball] => (port, vec![Setting::Ball(ball)]),
        ["set_io", "-pullup", "yes", port, ball] => {
            (port, vec![Setting::Ball(ball), Setting::PullUp])
        }
        ["set_location_assignment", ball, "-to", port] => (port, vec![Setting::Ball(ball)]),
        ["set_instance_assignment", "-name", "IO_STANDARD", name, "-to", port] => {
            (port, vec![Setting::Standard(name)])
        }
        ["set_instance_assignment", "-name", "WEAK_PULL_UP_RESISTOR", "ON", "-to", port] => {
            (port, vec![Setting::PullUp])
        }
        ["set_property", property, value, "[get_ports", port] => {
            let setting = match (property, value) {
                ("PACKAGE_PIN", ball) => Setting::Ball(ball),
                ("IOSTANDARD", name) => Setting::Standard(name),
                ("PULLTYPE", "PULLUP") => Setting::PullUp,
                _ => return Err(format!("the gate does not know the property {property}")),
            };
            (port.strip_suffix(']').unwrap_or(port), vec![setting])
        }
        _ => return Err(format!("the gate cannot read `{line}`")),
    };
    Ok(Some((port.trim_matches(['{', '}']), settings)))
}

/// What stands in quotes is one word.
fn words(line: &str) -> Vec<&str> {
    let split = |(index, part)| match index % 2 {
        0 => str::split_whitespace(part).collect(),
        _ => vec![part],
    };
    line.split('"').enumerate().flat_map(split).collect()
}

fn matches(pattern: &str, port: &str) -> bool {
    match pattern.split_once('*') {
        Some((start, end)) => port.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => pattern == port,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SOUND: &str = r#"set_location_assignment PIN_A1 -to clk
set_location_assignment PIN_A2 -to {key[0]}
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to *
set_instance_assignment -name WEAK_PULL_UP_RESISTOR ON -to {key[*]}"#;

    #[test]
    fn each_wrong_setting_is_named() {
        let ports = BTreeMap::from([("clk".to_owned(), false), ("key[0]".to_owned(), true)]);
        let verdict = |text: &str| compare(text, &ports, Some("3.3-V LVTTL"));
        assert_eq!(verdict(SOUND), Ok(()));
        for (sound, faulty, reason) in [
            ("PIN_A2", "PIN_A1", "PIN_A1 is used twice"),
            ("set_location_assignment PIN_A1", "# PIN_A1", "clk is placed 0 times"),
            ("-to clk", "-to clock", "clock is no port of the top"),
            ("3.3-V LVTTL", "2.5 V", "clk needs the I/O standard 3.3-V LVTTL"),
            ("set_instance_assignment -name WEAK", "# ", "key[0] lacks its pull-up"),
            ("{key[*]}", "*", "clk must have no pull-up"),
        ] {
            assert_eq!(verdict(&SOUND.replace(sound, faulty)), Err(reason.to_owned()));
        }
        assert!(verdict(&SOUND.replace(" ON ", " OFF ")).unwrap_err().contains("cannot read"));
    }
}
