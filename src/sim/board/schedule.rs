//! Inputs, keys and messages that are due at given times.

use std::collections::BTreeMap;

use crate::Time;
use crate::device::Message;
use crate::sim::field::Field;

pub(super) enum Event {
    Set(Field, Vec<u8>),
    Send { device: usize, message: Message },
    Key { device: usize, key: u32, pressed: bool },
}

#[derive(Default)]
pub(super) struct Schedule {
    /// Events of one instant keep the order in which they were added.
    events: BTreeMap<Time, Vec<Event>>,
    /// How many presses hold each device's key down, since their spans may overlap.
    presses: BTreeMap<(usize, u32), usize>,
}

impl Schedule {
    pub(super) fn add(&mut self, at: Time, event: Event) {
        self.events.entry(at).or_default().push(event);
    }

    pub(super) fn next_due(&self) -> Time {
        self.events.first_key_value().map_or(Time::MAX, |(&at, _)| at)
    }

    /// When the next input moves or the next key goes down.
    pub(super) fn next_stimulus(&self) -> Option<Time> {
        let is_stimulus = |event: &Event| !matches!(event, Event::Key { pressed: false, .. });
        self.events.iter().find(|(_, events)| events.iter().any(is_stimulus)).map(|(&at, _)| at)
    }

    /// The events up to `now`, less each release of a key that another press still holds.
    pub(super) fn take_due(&mut self, now: Time) -> Vec<Event> {
        let mut due = Vec::new();
        while self.next_due() <= now
            && let Some((_, events)) = self.events.pop_first()
        {
            due.extend(events);
        }
        due.retain(|event| match *event {
            Event::Set(..) | Event::Send { .. } => true,
            Event::Key { device, key, pressed } => {
                let holding = self.presses.entry((device, key)).or_default();
                *holding = if pressed { *holding + 1 } else { *holding - 1 };
                pressed || *holding == 0
            }
        });
        due
    }
}
