//! A file of constraints against the top's ports. Tcl is read, never run.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use wildmatch::WildMatch;

use super::logic::Logic;
use super::outcome::Hazard;
use crate::Result;
use crate::pins::bus_of;
use crate::project::pin_statements::{PinStatement, statements};
use crate::project::text;

/// A file with pins for this many ports that the top lacks may be about the whole board. They make one hazard, so
/// that one waiver will do.
const SPARE_PORTS_OF_A_BOARD: usize = 5;

/// What a `.pcf`, `.lpf`, `.xdc`, `.qsf`, `.tcl`, `.cst` or `.ucf` says of a top's ports.
#[derive(Default)]
#[non_exhaustive]
pub struct PinConstraints {
    /// For each bit of each port, such as `key[0]`.
    pub ports: BTreeMap<String, PortSettings>,
    /// A port with no pin or with two, a pin with two ports, or a name that is no port.
    pub hazards: Vec<Hazard>,
    /// The first word of each statement that is about no pin, such as `create_clock`.
    pub other_commands: Vec<String>,
    /// The file, with plain line ends.
    pub text: String,
}

/// What the constraints give to one bit of a port.
#[derive(Default)]
#[non_exhaustive]
pub struct PortSettings {
    /// The pin of the package.
    pub pin: Option<String>,
    /// The pull-up, the I/O standard and the like, in the file's own words. The last value counts.
    pub properties: BTreeMap<String, String>,
}

impl PinConstraints {
    /// Reads `file`, and holds it against the ports of `top`.
    ///
    /// # Errors
    /// If the file cannot be read as text.
    pub fn read(file: &Path, top: &Logic) -> Result<Self> {
        let mut all = Self { text: text::read(file)?, ..Self::default() };
        let bits = top.ports.iter().flat_map(|(port, it)| it.bit_names(port));
        all.ports.extend(bits.map(|bit| (bit, PortSettings::default())));
        let (mut missing, mut placed) = (BTreeMap::new(), BTreeSet::new());
        for statement in statements(file, &all.text) {
            let place = Some(format!("{}:{}", file.display(), statement.line));
            let PinStatement { port, pin, .. } = &statement;
            let bits = Vec::from_iter(all.ports.keys().filter(|it| names(&statement, it)).cloned());
            for bit in &bits {
                let clash = all.apply(&statement, bit);
                all.hazards.extend(clash.map(|message| Hazard::named(bit, place.clone(), message)));
            }
            placed.extend(pin.as_ref().map(|_| port.clone()));
            if bits.is_empty() && statement.needs_its_port {
                missing.entry(port.clone()).or_insert(place);
            } else if bits.is_empty() && pin.is_none() {
                all.other_commands.push(statement.command);
            }
        }

        for (port, bits) in &top.ports {
            for bit in bits.bit_names(port).iter().filter(|&bit| all.ports[bit].pin.is_none()) {
                let message = format!("{bit} has no pin; give it one in {}", file.display());
                let place = top.wires.get(port).and_then(|wire| wire.place());
                all.hazards.push(Hazard::named(bit, place, message));
            }
        }
        let placed = BTreeSet::from_iter(placed.iter().map(|bit| bus_of(bit)));
        let spare = missing.keys().map(|bit| bus_of(bit)).filter(|bus| placed.contains(bus));
        let spare = BTreeSet::from_iter(spare.map(str::to_owned));
        if spare.len() >= SPARE_PORTS_OF_A_BOARD {
            missing.retain(|port, _| !spare.contains(bus_of(port)));
            let message = format!(
                "the top lacks {} ports that have pins: {}; take their lines out, unless the file is the whole board's",
                spare.len(),
                Vec::from_iter(spare).join(", ")
            );
            all.hazards.push(Hazard::named(
                "spare-ports",
                Some(file.display().to_string()),
                message,
            ));
        }
        for (port, place) in missing {
            let message =
                format!("the top has no port {port}; correct the name, or take the line out");
            all.hazards.push(Hazard::named(&port, place, message));
        }
        Ok(all)
    }

    /// Returns what is wrong with the pin that `statement` gives to `bit`.
    fn apply(&mut self, statement: &PinStatement, bit: &str) -> Option<String> {
        let settings = self.ports.get_mut(bit)?;
        settings.properties.extend(statement.properties.clone());
        let pin = statement.pin.as_ref()?;
        if let Some(earlier) = settings.pin.replace(pin.clone()) {
            let message = format!("{bit} is on pin {earlier} and on pin {pin}; take one line out");
            return (earlier != *pin).then_some(message);
        }
        let mut others = self.ports.iter().filter(|(other, _)| *other != bit);
        let (other, _) = others.find(|(_, it)| it.pin.as_ref() == Some(pin))?;
        Some(format!("{bit} is on pin {pin}, and so is {other}; move one of them"))
    }
}

/// A bus of one bit may be named with its index or without, and a whole bus may take a property.
fn names(statement: &PinStatement, bit: &str) -> bool {
    let pattern = match statement.ignores_case {
        true => WildMatch::new_case_insensitive(&statement.port),
        false => WildMatch::new(&statement.port),
    };
    pattern.matches(bit)
        || pattern.matches(&format!("{bit}[0]"))
        || statement.pin.is_none() && pattern.matches(bus_of(bit))
}
