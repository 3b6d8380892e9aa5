//! What the user's own designs and the bundled ones share: how a bench is tied to the player.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::conclusion::Conclusion;
use super::listener::Listener;
use super::plan::Plan;
use super::player::Player;
use super::values::{Press, Setting};
use crate::device::Monitor;
use crate::pins::{Change, Pin};
use crate::sim::{Board, Circuit, Design, Observer, Part};
use crate::{Result, Time};

/// Its copies share one player.
#[derive(Clone)]
pub(super) struct Harness {
    pub(super) plan: Arc<Plan>,
    listener: Arc<dyn Listener>,
    player: Arc<Mutex<Player>>,
}

impl Harness {
    pub(super) fn new(plan: &Arc<Plan>, listener: Arc<dyn Listener>) -> Result<Self> {
        let player = Arc::new(Mutex::new(Player::new(plan, listener.clone())?));
        Ok(Self { plan: plan.clone(), listener, player })
    }

    pub(super) fn player(&self) -> MutexGuard<'_, Player> {
        self.player.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Gives `circuit` the run's inputs, seed, log and trace.
    pub(super) fn prepare(&self, mut circuit: Circuit) -> Circuit {
        for Setting { port, value, at } in &self.plan.spec.stimulus.settings {
            circuit = circuit.set_bytes_at(port, value.bytes(), *at);
        }
        let listener = self.listener.clone();
        let circuit = circuit.printing_with(move |text| listener.printed(text));
        let listener = self.listener.clone();
        let circuit =
            circuit.on_file_opened(move |file, is_written| listener.opened(file, is_written));
        let circuit = if self.plan.is_rehearsal { circuit.quiet() } else { circuit };
        let circuit = circuit.with_trace(self.plan.trace.clone());
        let circuit = self.plan.seed.into_iter().fold(circuit, Circuit::seeded);
        circuit.logging(self.plan.spec.products.log_level())
    }

    /// The devices, each with its pins, its keys and what it sends.
    pub(super) fn parts(&self) -> Result<Vec<Part>> {
        let (lineup, stimulus) = (&self.plan.lineup, &self.plan.spec.stimulus);
        let mut parts = Vec::new();
        for (index, member) in lineup.members.iter().enumerate() {
            let mut part = Part::from_box(&member.name, member.device.clone());
            for (pin, signal) in &member.pins {
                part = part.pin(pin, signal);
            }
            for Press { key, span } in &stimulus.presses {
                let (owner, key) = lineup.owner_of_key(key)?;
                if owner == index {
                    part = part.press(key, span.clone());
                }
            }
            for sending in &stimulus.sendings {
                if lineup.sender_of(sending)? == index {
                    part = part.send(sending.message(), sending.at);
                }
            }
            parts.push(part);
        }
        Ok(parts)
    }

    pub(super) fn ports(&self) -> Vec<String> {
        self.plan.ports.iter().map(|check| check.port.clone()).collect()
    }

    pub(super) fn finish(&self, board: &mut Board) -> Result<Conclusion> {
        board.finish()?;
        let end = board.now();
        self.player().finish(board.monitors_mut(), end)
    }
}

impl Observer for Harness {
    fn connected(&mut self, device: usize, pins: &[(Pin, u32)], time_step: Time) -> Result<()> {
        self.player().connect(device, pins, time_step, None)
    }

    fn decode(
        &mut self,
        device: usize,
        monitor: &mut Monitor,
        changes: &[Change],
        now: Time,
    ) -> Result<()> {
        self.player().decode(device, monitor, changes, now)
    }

    fn record(&mut self, device: usize, on_the_wire: &[Change]) -> Result<()> {
        if self.plan.spec.products.vcd.is_none() {
            return Ok(());
        }
        self.player().record(device, on_the_wire)
    }

    fn port_connected(&mut self, port: usize, bits: u32) -> Result<()> {
        self.plan.ports[port].check_width(bits)
    }

    fn port_changed(&mut self, port: usize, at: Time, value: &[u8]) {
        self.player().ports[port].change(at, value);
    }
}
