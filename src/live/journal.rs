//! All that a person has done since power-on, which `--set`, `--press` and `--send` can do again.

use std::collections::HashMap;

use crate::Time;
use crate::run::{Member, Press, Sending, Setting, Stimulus};

/// A button stays down, and then up, for at least this long. A click is over in a moment of a slow
/// simulation, and a debouncer would take it for a bounce.
const SHORTEST_PRESS: Time = Time::ms(40);
/// A keyboard queues its codes, so its keys need only keep their order.
const KEYBOARD_GAP: Time = Time::us(1);

#[derive(Default)]
pub(super) struct Journal {
    /// Each with whether it is of a push button, and not of a switch.
    settings: Vec<(Setting, bool)>,
    presses: Vec<KeyDown>,
    pub(super) sendings: Vec<Sending>,
    /// Those that are down, in the order in which they were pressed.
    pub(super) held: Vec<Button>,
    /// The earliest time at which each button may move again.
    free_from: HashMap<Button, Time>,
}

struct KeyDown {
    device: usize,
    key: u32,
    from: Time,
    /// `None` while it is held.
    to: Option<Time>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Button {
    Key { device: usize, key: u32, is_on_keyboard: bool },
    Input { port: String, is_active_low: bool },
}

impl Journal {
    /// Notes a press or a release, and returns when it takes place; `None` if the button is there already.
    pub(super) fn move_button(
        &mut self,
        button: &Button,
        pressed: bool,
        now: Time,
    ) -> Option<Time> {
        if pressed == self.held.contains(button) {
            return None;
        }
        self.held.retain(|held| held != button);
        self.held.extend(pressed.then(|| button.clone()));
        let (queue, gap) = match *button {
            Button::Key { device, is_on_keyboard: true, .. } => {
                (Button::Key { device, key: 0, is_on_keyboard: true }, KEYBOARD_GAP)
            }
            _ => (button.clone(), SHORTEST_PRESS),
        };
        let free_from = self.free_from.entry(queue).or_default();
        let at = now.max(*free_from);
        *free_from = at + gap;
        if let Button::Key { device, key, .. } = *button {
            match self.presses.iter_mut().rfind(|it| (it.device, it.key) == (device, key)) {
                Some(press) if !pressed => press.to = Some(at),
                _ => self.presses.push(KeyDown { device, key, from: at, to: None }),
            }
        }
        Some(at)
    }

    pub(super) fn set(&mut self, setting: Setting, is_push: bool) {
        self.settings.push((setting, is_push));
    }

    pub(super) fn pressed_keys(&self, device: usize, now: Time) -> Vec<u32> {
        let is_down = |press: &&KeyDown| {
            press.device == device && press.from <= now && press.to.is_none_or(|to| now < to)
        };
        self.presses.iter().filter(is_down).map(|press| press.key).collect()
    }

    /// The last setting of each switch and number field, which holds from the next power-on.
    pub(super) fn switches(&self) -> Vec<Setting> {
        let mut switches: Vec<Setting> = Vec::new();
        for (setting, _) in self.settings.iter().filter(|(_, is_push)| !is_push) {
            switches.retain(|earlier| earlier.port != setting.port);
            switches.push(Setting { at: Time::ZERO, ..setting.clone() });
        }
        switches
    }

    /// Makes `stimulus` replay all that has taken place up to `now`.
    pub(super) fn write(&self, stimulus: &mut Stimulus, members: &[Member], now: Time) {
        let settings = self.settings.iter().map(|(setting, _)| setting);
        stimulus.settings.extend(settings.filter(|setting| setting.at <= now).cloned());
        for KeyDown { device, key, from, to } in self.presses.iter().filter(|it| it.from <= now) {
            let member = &members[*device];
            let key = match member.is_display() {
                true => key.to_string(),
                false => member.device.keys().swap_remove(*key as usize - 1).name,
            };
            let key = if members.len() > 1 { format!("{}:{key}", member.name) } else { key };
            stimulus.presses.push(Press { key, span: *from..to.unwrap_or(now + SHORTEST_PRESS) });
        }
        stimulus.sendings.extend_from_slice(&self.sendings);
        stimulus.duration = Some(now);
    }
}
