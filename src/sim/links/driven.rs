//! The inputs of a design that a host drives.

use super::pinout::Plug;
use crate::pins::{Level, Levels, Pin};
use crate::sim::engine::Engine;
use crate::sim::field::Field;
use crate::{Error, Result};

pub(super) struct DrivenInput {
    pin: &'static Pin,
    field: Field,
    is_inverted: bool,
}

impl DrivenInput {
    /// All those of `plug`. From now on nothing else may set them.
    pub(super) fn claim(engine: &mut Engine, plug: &Plug) -> Result<Vec<Self>> {
        let claim = |(pin, _, port, offset): (&'static Pin, _, _, _)| {
            let named = engine.circuit.port_at(port);
            let field = Field { port, offset, width: 1, enable: None }.driven_from_outside(named);
            let (name, role) =
                (named.name.clone(), format!("pin {} of {}", pin.name(), plug.spec.name));
            if let Some(other) = engine.driver_of(field) {
                return Err(Error::Input(format!(
                    "{name} cannot be both {other} and {role}; choose with --pin"
                )));
            }
            engine.reserve(field, role);
            Ok(Self { pin, field, is_inverted: plug.wiring.inverted & pin.mask() != 0 })
        };
        plug.bits().filter(|(pin, ..)| plug.driven.contains(pin)).map(claim).collect()
    }

    /// A line that the host lets go is pulled up.
    pub(super) fn drive(&self, levels: Levels, engine: &mut Engine) {
        let (level, Field { port, offset, enable, .. }) = (levels.level(self.pin, 0), self.field);
        engine.write_bit(port, offset, (level != Level::Low) != self.is_inverted);
        if let Some(enable) = enable {
            engine.write_bit(enable, offset, level != Level::Floating);
        }
    }
}
