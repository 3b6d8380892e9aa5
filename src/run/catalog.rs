//! The devices that a run can choose from.

use crate::device::{self, Device, Spec};
use crate::{Error, Result};

/// pinframe's own devices, and those that another crate adds.
pub(crate) struct Catalog(Vec<Box<dyn Device>>);

impl Catalog {
    /// One of `extra` takes the place of a built-in device of the same name.
    pub(crate) fn with(extra: Vec<Box<dyn Device>>) -> Self {
        let mut devices = device::all();
        devices.extend(device::hosts());
        for device in extra {
            devices.retain(|other| !other.spec().name.eq_ignore_ascii_case(device.spec().name));
            devices.push(device);
        }
        Self(devices)
    }

    pub(crate) fn specs(&self) -> impl Iterator<Item = &'static Spec> {
        self.0.iter().map(|device| device.spec())
    }

    /// The device with this name, as at power-on.
    pub(crate) fn named(&self, name: &str) -> Result<Box<dyn Device>> {
        match self.0.iter().find(|device| device.spec().name.eq_ignore_ascii_case(name)) {
            Some(device) => Ok(device.clone()),
            None => {
                let names = self.specs().map(|spec| spec.name).collect::<Vec<_>>().join(", ");
                Err(Error::Input(format!("there is no device {name:?}; choose one of {names}")))
            }
        }
    }
}
