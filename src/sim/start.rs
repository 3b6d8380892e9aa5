//! The ways to make a bench.

use super::pinout::Pinout;
use super::{Bench, Design, Unconnected, port_choice};
use crate::Result;
use crate::device::Device;

impl<D: Design, V: Device> Bench<D, V> {
    /// Wires `design` to `device`, powers both on at time zero, and runs until the reset ends.
    ///
    /// # Errors
    /// [`Error::Input`](crate::Error::Input) if a pin has no signal or several, or if the circuit names a port, a
    /// value or a key that does not fit. [`Error::Stopped`](crate::Error::Stopped) if the design fails during the
    /// reset. A testbench is compiled here, so it can give [`Error::Build`](crate::Error::Build) too.
    pub fn new(design: D, device: V) -> Result<Self> {
        Self::from_box(design, Box::new(device))
    }
}

impl<D: Design> Bench<D, Unconnected> {
    /// A bench with no display, for testing a module through its ports.
    ///
    /// # Errors
    /// As [`Bench::new`].
    pub fn bare(design: D) -> Result<Self> {
        Self::new(design, Unconnected)
    }
}

impl<D: Design, V: Device + ?Sized> Bench<D, V> {
    /// As [`Bench::new`], for a device that was chosen at run time.
    ///
    /// # Errors
    /// As [`Bench::new`].
    pub fn from_box(design: D, device: Box<V>) -> Result<Self> {
        let circuit = port_choice::connect(design.into_circuit(), &*V::boxed_clone(&device))?;
        Self::start(Pinout::new(circuit, device.spec())?, device)
    }
}
