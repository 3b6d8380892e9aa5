//! Moving a bench's inputs and keys at given times.

use std::ops::Range;

use super::schedule::Event;
use super::{Bench, Design, Value, Writable};
use crate::device::Device;
use crate::{Error, Result, Time};

impl<D: Design, V: Device + ?Sized> Bench<D, V> {
    /// Sets an input when the time `at` comes, just as [`Self::set`] would after [`Self::run_until`].
    ///
    /// # Errors
    /// If there is no such input, the value does not fit, or the time has passed.
    pub fn set_at<P: Writable<D>>(&mut self, port: P, value: P::Value, at: Time) -> Result<()> {
        self.set_bytes_at(port.name(), value.to_bytes().as_ref(), at)
    }

    pub(super) fn set_bytes_at(&mut self, port: &str, value: &[u8], at: Time) -> Result<()> {
        let field = self.engine.field_for(port, value)?;
        self.check_not_past(at, &format!("set {port}"))?;
        self.schedule.add(at, Event::Set(field, value.to_vec()));
        self.apply_due_events()
    }

    /// Holds a key of the display's board down during `span`. Keys count from 1.
    ///
    /// ```
    /// # use pinframe::device::LedAndKey;
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::{Frequency, Time};
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let mut bench = Bench::new(circuit, LedAndKey::new())?;
    /// bench.press(3, Time::ms(1)..Time::ms(20))?;
    /// bench.run_until(Time::ms(15))?;
    /// assert_eq!(bench.state()["leds"][2], true);
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the board has no such key, or the span is empty or began before now.
    pub fn press(&mut self, key: u32, span: Range<Time>) -> Result<()> {
        // On a copy, so that a wrong key is refused now and not when its time comes.
        V::boxed_clone(self.device()).set_key(key, true)?;
        if span.is_empty() {
            return Err(Error::Input(format!(
                "key {key} is pressed at {} and released at {}; release it later",
                span.start, span.end
            )));
        }
        self.check_not_past(span.start, &format!("press key {key}"))?;
        self.schedule.add(span.start, Event::Press(key));
        self.schedule.add(span.end, Event::Release(key));
        self.apply_due_events()
    }

    fn check_not_past(&self, at: Time, action: &str) -> Result<()> {
        if at < self.now() {
            return Err(Error::Input(format!(
                "cannot {action} at {at}, since it is {} already",
                self.now()
            )));
        }
        Ok(())
    }

    pub(super) fn schedule_from_circuit(&mut self) -> Result<()> {
        for (port, value, at) in self.engine.circuit.timed_inputs.clone() {
            self.set_bytes_at(&port, &value, at)?;
        }
        for (key, span) in self.engine.circuit.presses.clone() {
            self.press(key, span)?;
        }
        Ok(())
    }

    pub(super) fn apply_due_events(&mut self) -> Result<()> {
        if self.schedule.next_due() > self.now() {
            return Ok(());
        }
        for event in self.schedule.take_due(self.now()) {
            match event {
                Event::Set(field, value) => self.engine.write_field(field, &value),
                Event::Press(key) => self.device_mut().set_key(key, true)?,
                Event::Release(key) => self.device_mut().set_key(key, false)?,
            }
        }
        Ok(())
    }
}
