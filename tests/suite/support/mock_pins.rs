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

/// The output that is wired to one bit of a bus.
pub struct BusWire<'a, V: Device>(pub &'a RefCell<Wires<V>>, pub &'static str, pub u32);

impl<V: Device> BusWire<'_, V> {
    fn drive(&self, high: bool) -> Result<(), Infallible> {
        self.0.borrow_mut().set_bit(self.1, self.2, high).wait(Time::us(2));
        Ok(())
    }
}

impl<V: Device> OutputPin for BusWire<'_, V> {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

impl<V: Device> OutputPin for Gpio<'_, V> {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        BusWire(self.0, self.1, 0).set_low()
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        BusWire(self.0, self.1, 0).set_high()
    }
}
