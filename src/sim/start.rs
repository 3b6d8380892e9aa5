//! The ways to make a bench.

use super::pinout::Pinout;
use super::{Bench, Design, Unconnected, port_choice};
use crate::Result;
use crate::device::Device;

impl<D: Design, V: Device> Bench<D, V> {
    /// Wires `design` to `device`, powers both on at time zero, and runs until the reset ends.
    ///
    /// ```
    /// # use pinframe::device::LedAndKey;
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::{Frequency, Time};
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let mut bench = Bench::new(circuit, LedAndKey::new())?;
    /// bench.set("score", 0xC0FFEE)?;
    /// bench.run_for(Time::ms(1))?;
    /// bench.finish()?;
    /// bench.assert_clean();
    /// assert_eq!(bench.state()["text"], "00C0FFEE");
    /// # Ok::<(), pinframe::Error>(())
    /// ```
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
    /// ```
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::{Frequency, Time};
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let mut bench = Bench::bare(circuit)?;
    /// assert_eq!(bench.get("tm_stb")?, 1);
    /// bench.wait_for("tm_stb", 0, Time::us(10))?;
    /// # Ok::<(), pinframe::Error>(())
    /// ```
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
    /// ```
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::Frequency;
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let bench = Bench::from_box(circuit, pinframe::device::by_name("led-and-key")?)?;
    /// assert_eq!(bench.report().device(), "led-and-key");
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Bench::new`].
    pub fn from_box(design: D, device: Box<V>) -> Result<Self> {
        let circuit = port_choice::connect(design.into_circuit(), &*V::boxed_clone(&device))?;
        Self::start(Pinout::new(circuit, device.spec())?, device)
    }
}
