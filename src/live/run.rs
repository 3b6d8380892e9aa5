//! One run, from a power-on to the next.

use std::sync::Arc;

use super::journal::{Button, Journal};
use super::transcript::Transcript;
use crate::device::Key;
use crate::run::{Listener, Member, Number, Pair, PinSource, Plan, Sending, Setting, suite};
use crate::sim::{Board, SparePort};
use crate::{Error, Result, Time};

/// A wider port is only a number, with no switch or lamp for each bit.
pub(super) const MOST_BITS: usize = 16;
/// The frame of a display that does not tell its own rate.
const USUAL_RATE: f64 = 60.0;

pub(super) struct LiveRun {
    plan: Plan,
    pub(super) board: Board,
    /// Each with its value at the start.
    pub(super) ports: Vec<(SparePort, Vec<u8>)>,
    pub(super) journal: Journal,
}

impl LiveRun {
    /// Builds the design, and powers it on with the `switches` that it still has.
    pub(super) fn new(
        plan: &Plan,
        listener: Arc<dyn Listener>,
        switches: &[Setting],
    ) -> Result<Self> {
        let power_on = |switches: &[Setting], listener| {
            let mut plan = plan.clone();
            plan.spec.stimulus.settings.extend_from_slice(switches);
            let mut journal = Journal::default();
            switches.iter().for_each(|switch| journal.set(switch.clone(), false));
            Arc::new(plan).power_on(listener).map(|board| (board, journal))
        };
        let (board, journal) = match power_on(switches, listener.clone()) {
            // An edit may have taken a port away.
            Err(Error::Input(_)) if !switches.is_empty() => {
                let bare = Self::new(&plan.once_more(), Arc::new(Transcript::default()), &[])?;
                let mut kept = switches.to_vec();
                kept.retain(|it| bare.board.takes_input(&it.port, it.value.bytes()));
                power_on(&kept, listener)?
            }
            other => other?,
        };
        let mut run = Self { plan: plan.clone(), board, ports: Vec::new(), journal };
        for port in run.board.spare_ports() {
            let rest = run.board.peek(&port)?;
            run.ports.push((port, rest));
        }
        Ok(run)
    }

    pub(super) fn members(&self) -> &[Member] {
        &self.plan.lineup.members
    }

    pub(super) fn now(&self) -> Time {
        self.board.now()
    }

    /// What is given at time zero makes no edge, so it could not replay one.
    fn next_instant(&self) -> Time {
        self.now().max(Time::us(1))
    }

    /// Returns whether there is more to run.
    pub(super) fn run_until(&mut self, end: Time) -> Result<bool> {
        self.board.run_until(end)?;
        if self.board.has_ended() { self.board.finish().map(|()| false) } else { Ok(true) }
    }

    /// How long one frame of the slowest display takes, in whole microseconds.
    pub(super) fn frame_time(&self) -> Time {
        let rates = self.board.monitors().iter().filter_map(|it| it.state()["refresh_hz"].as_f64());
        let rate = rates.filter(|&rate| rate >= 1.0).reduce(f64::min);
        Time::us((1e6 / rate.unwrap_or(USUAL_RATE)).ceil() as u64)
    }

    pub(super) fn set(&mut self, port: &str, value: Number) -> Result<()> {
        self.give(Setting { port: port.to_owned(), value, at: self.next_instant() }, false)
    }

    fn give(&mut self, setting: Setting, is_push: bool) -> Result<()> {
        self.board.set_input(&setting.port, setting.value.bytes(), setting.at)?;
        self.journal.set(setting, is_push);
        Ok(())
    }

    /// The buttons that are drawn on a display's board but wired to the design, with the input that has a bit for each.
    pub(super) fn wired_buttons(&self, device: usize) -> Option<(Vec<Key>, &SparePort)> {
        let buttons = self.members()[device].device.wired_buttons();
        let fits = |port: &&SparePort| {
            let name = port.name.to_lowercase();
            let is_named_so = name.contains("button") || name.contains("btn");
            port.is_input && is_named_so && port.bit_numbers.len() == buttons.len()
        };
        self.ports.iter().map(|(port, _)| port).find(fits).map(|port| (buttons, port))
    }

    /// What the key with the number `key` moves.
    pub(super) fn button_of(&self, device: usize, key: u32) -> Result<Button> {
        let member = self.member(device)?;
        if let Some((_, port)) = self.wired_buttons(device)
            && let Some(bit) = port.bit_numbers.get((key as usize).wrapping_sub(1))
        {
            return Ok(Button::Input {
                port: format!("{}[{bit}]", port.name),
                is_active_low: true,
            });
        }
        // On a copy, so that a wrong key is refused now and not when its time comes.
        member.device.clone().set_key(key, true)?;
        Ok(Button::Key { device, key, is_on_keyboard: !member.is_display() })
    }

    fn member(&self, device: usize) -> Result<&Member> {
        self.members()
            .get(device)
            .ok_or_else(|| Error::Input(format!("there is no device {device}")))
    }

    pub(super) fn move_button(&mut self, button: Button, pressed: bool) -> Result<()> {
        if let Button::Input { port, .. } = &button
            && !self.board.takes_input(port, &[1])
        {
            return Err(Error::Input(format!("{port} is no input")));
        }
        let now = self.next_instant();
        match (self.journal.move_button(&button, pressed, now), button) {
            (None, _) => Ok(()),
            (Some(at), Button::Key { device, key, .. }) => {
                self.board.move_key(device, key, pressed, at)
            }
            (Some(at), Button::Input { port, is_active_low }) => {
                let value = if pressed == is_active_low { "0" } else { "1" }.parse()?;
                self.give(Setting { port, value, at }, true)
            }
        }
    }

    pub(super) fn release_all(&mut self) -> Result<()> {
        self.journal.held.clone().into_iter().try_for_each(|button| self.move_button(button, false))
    }

    pub(super) fn send(&mut self, device: usize, form: &str, content: &str) -> Result<()> {
        if form == "file" {
            return Err(Error::Input("the page sends text or hex; use --send for a file".into()));
        }
        let (name, at) = (&self.member(device)?.name, self.next_instant());
        let sending = Sending::new(format!("{name}:{form}"), content, at)?;
        self.board.send(device, sending.message(), at)?;
        self.journal.sendings.push(sending);
        Ok(())
    }

    /// The plan that does all that the person has done, up to `end`.
    pub(super) fn replay_until(&self, end: Time) -> Plan {
        let mut plan = self.plan.clone();
        self.journal.write(&mut plan.spec.stimulus, self.members(), self.now());
        plan.spec.stimulus.duration = Some(end);
        plan
    }

    /// Adds the test `name` to the file of tests, and returns its text.
    pub(super) fn save(&self, name: &str) -> Result<String> {
        let mut spec = self.replay_until(self.now()).spec;
        if let PinSource::Simulation(design) = &mut spec.pin_source {
            design.top = Some(self.board.top().to_owned());
        }
        let has_lamps = |port: &&SparePort| !port.is_input && port.bit_numbers.len() <= MOST_BITS;
        for port in self.ports.iter().map(|(port, _)| port).filter(has_lamps) {
            let value = Number::from_bytes(&self.board.peek(port)?).to_string();
            spec.criteria.ports.push(Pair { name: port.name.clone(), value });
        }
        suite::save(&self.plan, spec, self.board.monitors(), name)
    }
}

impl Drop for LiveRun {
    /// A bench that is dropped unfinished panics if a `final` block fails, and the page must live on.
    fn drop(&mut self) {
        let _ = self.board.finish();
    }
}
