//! Moves inputs and keys at given times. Flags, Rust and the live page share this, so each replays the others exactly.

use std::ops::Range;

use super::Board;
use super::schedule::Event;
use crate::device::{Device, Message};
use crate::error::names_or_none;
use crate::{Error, Result, Time};

impl<V: Device + ?Sized> Board<V> {
    /// `value` is little-endian.
    pub(crate) fn set_input(&mut self, port: &str, value: &[u8], at: Time) -> Result<()> {
        let field = self.engine.field_for(port, value)?;
        self.check_not_past(at, &format!("set {port}"))?;
        self.schedule.add(at, Event::Set(field, value.to_vec()));
        self.apply_due_events()
    }

    /// Holds down the key with the name or the number `key`.
    pub(crate) fn press(&mut self, device: usize, key: &str, span: Range<Time>) -> Result<()> {
        let number = key_number(&mut *V::boxed_clone(self.monitors[device].device()), key)?;
        if span.is_empty() {
            return Err(Error::Input(format!(
                "key {key} is pressed at {} and released at {}; release it later",
                span.start, span.end
            )));
        }
        self.check_not_past(span.start, &format!("press key {key}"))?;
        self.schedule.add(span.end, Event::Key { device, key: number, pressed: false });
        self.move_key(device, number, true, span.start)
    }

    /// The device must have `key`, and each release must follow a press of its own.
    pub(crate) fn move_key(
        &mut self,
        device: usize,
        key: u32,
        pressed: bool,
        at: Time,
    ) -> Result<()> {
        self.schedule.add(at, Event::Key { device, key, pressed });
        self.apply_due_events()
    }

    pub(crate) fn send(&mut self, device: usize, message: Message, at: Time) -> Result<()> {
        // On a copy, so that a wrong message is refused now and not when its time comes.
        send_from(&mut *V::boxed_clone(self.monitors[device].device()), &message)?;
        self.check_not_past(at, "send")?;
        self.schedule.add(at, Event::Send { device, message });
        self.apply_due_events()
    }

    /// Lets each host make the moves that are due.
    pub(super) fn drive_hosts(&mut self) -> Result<()> {
        for &device in &self.hosts {
            if let Some(host) = self.monitors[device].device_mut().sender() {
                self.wires[device].drive(host, &mut self.engine)?;
            }
        }
        Ok(())
    }

    fn check_not_past(&self, at: Time, action: &str) -> Result<()> {
        let now = self.now();
        if at < now {
            return Err(Error::Input(format!(
                "cannot {action} at {at}, since it is {now} already"
            )));
        }
        Ok(())
    }

    pub(super) fn apply_due_events(&mut self) -> Result<()> {
        if self.schedule.next_due() > self.now() {
            return Ok(());
        }
        for event in self.schedule.take_due(self.now()) {
            match event {
                Event::Set(field, value) => self.engine.give(field, value),
                Event::Send { device, message } => {
                    send_from(self.monitors[device].device_mut(), &message)?
                }
                Event::Key { device, key, pressed } => {
                    self.monitors[device].device_mut().set_key(key, pressed)?
                }
            }
        }
        self.drive_hosts()
    }
}

fn send_from(device: &mut (impl Device + ?Sized), message: &Message) -> Result<()> {
    let name = device.spec().name;
    let not_a_host = || {
        Error::Input(format!("{name} is a display and sends nothing; name a host, such as uart"))
    };
    device.sender().ok_or_else(not_a_host)?.send(message)
}

/// Tries the key on a `copy`, so that a wrong one is refused now and not when its time comes.
fn key_number(copy: &mut dyn Device, key: &str) -> Result<u32> {
    let names: Vec<_> = copy.keys().into_iter().map(|key| key.name).collect();
    let named = (1..).zip(&names).find(|(_, name)| name.eq_ignore_ascii_case(key));
    match named.map(|(number, _)| number).or(key.parse().ok().filter(|_| !copy.spec().is_host())) {
        Some(number) => copy.set_key(number, true).map(|()| number),
        None => {
            let (device, names) = (copy.spec().name, names_or_none(names));
            Err(Error::Input(format!("{device} has no key {key:?}; its keys are: {names}")))
        }
    }
}
