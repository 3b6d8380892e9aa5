//! All that a person has done since power-on, which `--set` and `--press` can do again.

use std::collections::HashMap;

use crate::Time;
use crate::run::{Press, Setting, Stimulus};

/// A button stays down, and then up, for at least this long. A click is over in a moment of a slow
/// simulation, and a debouncer would take it for a bounce.
const SHORTEST_PRESS: Time = Time::ms(40);

#[derive(Default)]
pub(super) struct Journal {
    /// Each with whether it is of a push button, and not of a switch.
    settings: Vec<(Setting, bool)>,
    presses: Vec<KeyDown>,
    /// The earliest time at which each button may move again.
    free_from: HashMap<Button, Time>,
}

struct KeyDown {
    key: u32,
    from: Time,
    /// `None` while it is held.
    to: Option<Time>,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Button {
    Key(u32),
    Input(String),
}

impl Journal {
    /// When a move of `button` that is asked for at `now` takes place.
    pub(super) fn book(&mut self, button: Button, now: Time) -> Time {
        let free_from = self.free_from.entry(button).or_default();
        let at = now.max(*free_from);
        *free_from = at + SHORTEST_PRESS;
        at
    }

    pub(super) fn set(&mut self, setting: Setting, is_push: bool) {
        self.settings.push((setting, is_push));
    }

    /// Notes a press or a release, and returns when it takes place; `None` if the key is there already.
    pub(super) fn move_key(&mut self, key: u32, pressed: bool, now: Time) -> Option<Time> {
        let held = self.presses.iter().rposition(|press| press.key == key && press.to.is_none());
        if pressed == held.is_some() {
            return None;
        }
        let at = self.book(Button::Key(key), now);
        match held {
            Some(index) => self.presses[index].to = Some(at),
            None => self.presses.push(KeyDown { key, from: at, to: None }),
        }
        Some(at)
    }

    pub(super) fn pressed_keys(&self, now: Time) -> Vec<u32> {
        let is_down = |press: &&KeyDown| press.from <= now && press.to.is_none_or(|to| now < to);
        self.presses.iter().filter(is_down).map(|press| press.key).collect()
    }

    /// The last setting of each switch and number field, which a restart leaves where it is.
    pub(super) fn switches(&self) -> Vec<Setting> {
        let mut switches: Vec<Setting> = Vec::new();
        for (setting, _) in self.settings.iter().filter(|(_, is_push)| !is_push) {
            switches.retain(|earlier| earlier.port != setting.port);
            switches.push(setting.clone());
        }
        switches
    }

    /// Makes `stimulus` replay all that has taken place up to `now`. `owner` is what comes before a key's number.
    pub(super) fn write(&self, stimulus: &mut Stimulus, owner: &str, now: Time) {
        let settings = self.settings.iter().map(|(setting, _)| setting);
        stimulus.settings.extend(settings.filter(|setting| setting.at <= now).cloned());
        for KeyDown { key, from, to } in self.presses.iter().filter(|press| press.from <= now) {
            let span = *from..to.unwrap_or(now + SHORTEST_PRESS);
            stimulus.presses.push(Press { key: format!("{owner}{key}"), span });
        }
        stimulus.duration = Some(now);
    }
}
