//! A microcontroller whose pins are [`Wires`], for drivers that are written against `embedded-hal`.

use std::cell::RefCell;
use std::convert::Infallible;

use embedded_hal::blocking::delay::{DelayMs, DelayUs};
use embedded_hal::digital::v2::OutputPin;
use pinframe::Time;
use pinframe::device::Device;

use super::Wires;

/// Its timer. Each display's tests add the buses that they need.
pub struct Board<'a, V: Device>(pub &'a RefCell<Wires<V>>);

/// The output that is wired to the pin of this name.
pub struct Gpio<'a, V: Device>(pub &'a RefCell<Wires<V>>, pub &'static str);

impl<V: Device> DelayMs<u8> for Board<'_, V> {
    fn delay_ms(&mut self, count: u8) {
        self.0.borrow_mut().wait(Time::ms(count.into()));
    }
}

impl<V: Device> DelayUs<u16> for Board<'_, V> {
    fn delay_us(&mut self, count: u16) {
        self.0.borrow_mut().wait(Time::us(count.into()));
    }
}

impl<V: Device> Gpio<'_, V> {
    fn drive(&mut self, level: u32) -> Result<(), Infallible> {
        self.0.borrow_mut().set(self.1, level).wait(Time::us(2));
        Ok(())
    }
}

impl<V: Device> OutputPin for Gpio<'_, V> {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(0)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(1)
    }
}
