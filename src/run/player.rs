//! The one player. A capture or a bench hands it each device's pin changes. It has them decoded, and stops wherever
//! an expectation or an animation wants to look.

use std::sync::Arc;

use super::conclusion::{Conclusion, DeviceConclusion};
use super::expect::{Check, PortCheck};
use super::listener::Listener;
use super::plan::Plan;
use super::recording::{Film, PinRecord};
use super::watcher::Watcher;
use crate::device::Monitor;
use crate::pins::{Change, Pin};
use crate::{Error, Frequency, Result, Time};

/// How often a span is looked at while no pin moves. A display that blinks or scrolls is slower.
const QUIET_STEP: Time = Time::us(250);
/// Batches between two words of progress.
const PROGRESS_EVERY: u64 = 32;

pub(super) struct Player {
    plan: Arc<Plan>,
    listener: Arc<dyn Listener>,
    /// One for each device.
    tracks: Vec<Track>,
    pub(super) ports: Vec<PortCheck>,
    /// When the run will be over, if that is known.
    pub(super) end: Option<Time>,
    /// Or else how much of it is done.
    pub(super) share: f32,
    /// For a run with no device.
    pub(super) notes: Vec<String>,
    batches: u64,
}

impl Player {
    pub(super) fn new(plan: &Arc<Plan>, listener: Arc<dyn Listener>) -> Result<Self> {
        let (products, mut tracks) = (&plan.spec.products, Vec::new());
        for (member, checks) in plan.lineup.members.iter().zip(&plan.checks) {
            let film = member.picture.as_ref().zip(products.animate);
            let film = film.map(|(path, length)| Film::create(path, length.0, products));
            let (checks, film) = (checks.clone(), film.transpose()?);
            tracks.push(Track { checks, film, record: None, unseen_from: Time::ZERO });
        }
        let (ports, end) = (plan.ports.clone(), plan.spec.stimulus.duration);
        let (plan, notes) = (plan.clone(), Vec::new());
        Ok(Self { plan, listener, tracks, ports, end, share: 0.0, notes, batches: 0 })
    }

    /// Comes before the device's first change. Each will lie on a multiple of `step`.
    pub(super) fn connect(
        &mut self,
        device: usize,
        pins: &[(Pin, u32)],
        step: Time,
        sample_rate: Option<Frequency>,
    ) -> Result<()> {
        if let Some(path) = &self.plan.lineup.members[device].waveform {
            self.tracks[device].record = Some(PinRecord::create(path, pins, step, sample_rate)?);
        }
        Ok(())
    }

    pub(super) fn start_animations(&mut self, at: Time) {
        for film in self.tracks.iter_mut().filter_map(|track| track.film.as_mut()) {
            film.start = Some(at);
        }
    }

    /// Decodes `changes`, and lets time pass up to `now`. More changes may come at that instant.
    pub(super) fn decode(
        &mut self,
        device: usize,
        monitor: &mut Monitor,
        changes: &[Change],
        now: Time,
    ) -> Result<()> {
        self.tracks[device].decode(monitor, changes, now)?;
        self.batches += 1;
        if self.batches.is_multiple_of(PROGRESS_EVERY) {
            let share = self.end.map(|end| (now.as_secs_f64() / end.as_secs_f64()) as f32);
            self.listener.progress(&self.plan.lineup.title, now, share.unwrap_or(self.share));
        }
        self.pass_on_log(device, monitor)
    }

    /// Takes the pins as a logic analyser would see them.
    pub(super) fn record(&mut self, device: usize, changes: &[Change]) -> Result<()> {
        self.tracks[device].record.as_mut().map_or(Ok(()), |record| record.write(changes))
    }

    fn pass_on_log(&self, device: usize, monitor: &mut Monitor) -> Result<()> {
        let entries = monitor.take_log();
        if entries.is_empty() {
            return Ok(());
        }
        let mut lines = String::new();
        for mut entry in entries {
            if let members @ [_, _, ..] = &self.plan.lineup.members[..] {
                entry.text.insert_str(0, &format!("{}: ", members[device].name));
            }
            lines += &format!("{entry}\n");
        }
        self.listener.log(&lines)
    }

    /// Takes the last look at each device, at `end`, and completes the files.
    pub(super) fn finish(&mut self, monitors: &mut [Monitor], end: Time) -> Result<Conclusion> {
        self.listener.finished();
        self.plan.check_reached(end)?;
        let is_idle_host = |it: &Monitor| it.spec().is_host() && !it.device().saw_traffic();
        let expects_nothing =
            self.ports.is_empty() && self.tracks.iter().all(|it| it.checks.is_empty());
        if expects_nothing && !self.plan.is_rehearsal && monitors.iter().all(is_idle_host) {
            return Err(Error::Input(
                "no host heard from the design, so nothing was checked; add a display or an expectation".into(),
            ));
        }
        let mut devices = Vec::new();
        for (device, monitor) in monitors.iter_mut().enumerate() {
            self.decode(device, monitor, &[], end)?;
            monitor.finish();
            self.pass_on_log(device, monitor)?;
            let Track { checks, film, record, .. } = std::mem::take(&mut self.tracks[device]);
            record.map_or(Ok(()), |record| record.finish(end))?;
            film.map_or(Ok(()), |film| film.finish(monitor.device(), end))?;
            devices.push(DeviceConclusion::new(monitor, checks, &self.plan.spec.criteria)?);
        }
        let unmet_ports = self.ports.drain(..).filter_map(|port| port.finish(end)).collect();
        Ok(Conclusion { end, devices, unmet_ports, notes: std::mem::take(&mut self.notes) })
    }
}

/// All that follows one device.
#[derive(Default)]
struct Track {
    checks: Vec<Check>,
    film: Option<Film>,
    record: Option<PinRecord>,
    /// Every earlier moment has been looked at. Pins may still move at this one.
    unseen_from: Time,
}

impl Track {
    fn watchers(&mut self) -> impl Iterator<Item = &mut dyn Watcher> {
        let checks = self.checks.iter_mut().map(|check| check as &mut dyn Watcher);
        checks.chain(self.film.iter_mut().map(|film| film as &mut dyn Watcher))
    }

    fn decode(&mut self, monitor: &mut Monitor, mut changes: &[Change], now: Time) -> Result<()> {
        while let Some(first) = changes.first() {
            let due = self.wait(monitor, first.at)?;
            let (before, after) = changes.split_at(changes.partition_point(|it| it.at <= due));
            monitor.feed(before)?;
            (self.unseen_from, changes) = (monitor.now(), after);
        }
        self.wait(monitor, now)?;
        monitor.advance(now);
        Ok(())
    }

    /// Lets time pass up to `until` with no pin moving, and returns when the next look is due.
    fn wait(&mut self, monitor: &mut Monitor, until: Time) -> Result<Time> {
        let mut moment = self.next_look(self.unseen_from);
        while moment < until {
            monitor.advance(moment);
            let (mut next, after) = (Time::MAX, moment + Time::ps(1));
            for watcher in self.watchers() {
                let is_due = watcher.next_span(moment).is_some_and(|span| *span.start() == moment);
                if is_due {
                    watcher.look(monitor.device(), moment)?;
                }
                let Some(span) = watcher.next_span(after) else { continue };
                // A span is also looked at as it ends, and just before the pins move.
                let rest = (moment + QUIET_STEP).min(*span.end()).min(until - Time::ps(1));
                let goes_on = is_due && *span.start() == after;
                next = next.min(if goes_on { rest.max(after) } else { *span.start() });
            }
            moment = next;
        }
        self.unseen_from = self.unseen_from.max(until);
        Ok(self.next_look(self.unseen_from).max(until))
    }

    fn next_look(&mut self, from: Time) -> Time {
        let spans = self.watchers().filter_map(|watcher| watcher.next_span(from));
        spans.map(|span| *span.start()).min().unwrap_or(Time::MAX)
    }
}
