//! The loop that builds, simulates, obeys the page and keeps it informed.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::command::{Order, PageCommand};
use super::exchange::{Exchange, MonitorCopy};
use super::pace::Pace;
use super::run::LiveRun;
use super::status::{RunPhase, Status};
use super::transcript::Transcript;
use super::watch::Watch;
use crate::run::{PinSource, Plan, Setting, Style};
use crate::{Error, Result, Time};

const PICTURE_EVERY: Duration = Duration::from_millis(20);
const REPORT_EVERY: Duration = Duration::from_millis(200);
/// How long it waits for a command when there is nothing to run.
const IDLE: Duration = Duration::from_millis(50);

pub(super) struct Conductor<'a> {
    plan: Arc<Plan>,
    exchange: &'a Exchange,
    remark: &'a dyn Fn(&str),
    status: Status,
    /// `None` until a build succeeds.
    run: Option<LiveRun>,
    /// Those of the last run that there was.
    switches: Vec<Setting>,
    transcript: Arc<Transcript>,
    watch: Watch,
    pace: Pace,
    /// A paused run goes on up to this time.
    step_end: Time,
    published: Instant,
    reported: Instant,
}

impl<'a> Conductor<'a> {
    pub(super) fn new(plan: Arc<Plan>, exchange: &'a Exchange, remark: &'a dyn Fn(&str)) -> Self {
        let (title, products) = (title_of(&plan), &plan.spec.products);
        let turn = (products.style == Style::Panel).then_some(products.rotate as u32);
        Self {
            plan,
            exchange,
            remark,
            status: Status { title, turn, ..Status::default() },
            run: None,
            switches: Vec::new(),
            transcript: Arc::default(),
            watch: Watch::new(Vec::new()),
            pace: Pace::starting_at(Time::ZERO),
            step_end: Time::ZERO,
            published: Instant::now(),
            reported: Instant::now(),
        }
    }

    pub(super) fn conduct(mut self, inbox: &Receiver<Order>, interrupted: &AtomicBool) {
        self.restart(interrupted);
        while !interrupted.load(Ordering::Relaxed) {
            // A failed build may be waiting for a file that does not exist yet.
            let listed = || self.run.is_none().then(|| self.plan.spec.sources());
            if self.watch.has_changed(listed) || self.status.phase == RunPhase::Building {
                self.restart(interrupted);
            } else if let Ok(request) = inbox.recv_timeout(self.time_to_spare()) {
                let answer = self.obey(request.command);
                self.publish();
                // The tab may have been closed.
                let _ = request.answer.send(answer);
            } else if self.is_moving() {
                self.run_slice();
            }
        }
    }

    fn now(&self) -> Time {
        self.run.as_ref().map_or(Time::ZERO, LiveRun::now)
    }

    fn is_moving(&self) -> bool {
        match self.status.phase {
            RunPhase::Running => true,
            RunPhase::Paused => self.now() < self.step_end,
            _ => false,
        }
    }

    fn time_to_spare(&self) -> Duration {
        match self.status.phase {
            RunPhase::Running => self.pace.lead(self.now()),
            _ if self.is_moving() => Duration::ZERO,
            _ => IDLE,
        }
    }

    fn restart(&mut self, interrupted: &AtomicBool) {
        if let Some(run) = self.run.take() {
            self.switches = run.switches();
        }
        self.transcript = Arc::default();
        self.status.run += 1;
        (self.status.phase, self.status.problem, self.status.time_ns) =
            (RunPhase::Building, None, 0);
        self.publish();
        // Before the build, so that a save during it is noticed.
        self.watch = Watch::new(self.plan.spec.sources());
        match LiveRun::new(&self.plan, self.transcript.clone(), &self.switches) {
            Ok(run) => {
                self.run = Some(run);
                self.resume();
            }
            // Ctrl-C has reached the compiler too.
            Err(_) if interrupted.load(Ordering::Relaxed) => {}
            Err(why) => self.fail(&why),
        }
        self.publish();
    }

    fn resume(&mut self) {
        (self.status.phase, self.step_end) = (RunPhase::Running, Time::ZERO);
        self.pace = Pace::starting_at(self.now());
    }

    fn fail(&mut self, why: &Error) {
        (self.remark)(&format!("note: waiting for a saved file, since: {why}"));
        (self.status.phase, self.status.problem) = (RunPhase::Failed, Some(why.to_string()));
    }

    fn run_slice(&mut self) {
        let Some(run) = &mut self.run else { return };
        let (began, mut stop) = (Instant::now(), self.pace.next_stop(run.now()));
        if self.status.phase == RunPhase::Paused {
            stop = stop.min(self.step_end);
        }
        match run.run_until(stop) {
            Ok(true) => self.pace.ran(began, stop),
            Ok(false) => self.status.phase = RunPhase::Ended,
            Err(why) => self.fail(&why),
        }
        if !self.is_moving() || self.published.elapsed() >= PICTURE_EVERY {
            self.publish();
        }
    }

    fn obey(&mut self, command: PageCommand) -> Result<String> {
        let phase = self.status.phase;
        match (command, &mut self.run) {
            (PageCommand::Reset, _) => self.status.phase = RunPhase::Building,
            (PageCommand::Save { name }, Some(run)) if phase != RunPhase::Failed => {
                return run.save(&name);
            }
            (PageCommand::Pause, _) if phase == RunPhase::Ended => {}
            (command, Some(run)) if matches!(phase, RunPhase::Running | RunPhase::Paused) => {
                match command {
                    PageCommand::Key { key, pressed } => run.move_key(key, pressed)?,
                    PageCommand::Set { port, value, push } => {
                        run.set(&port, value.parse()?, push)?
                    }
                    PageCommand::Resume => self.resume(),
                    PageCommand::Step => {
                        self.step_end = self.step_end.max(run.now()) + run.frame_time();
                        self.status.phase = RunPhase::Paused;
                    }
                    _ => (self.status.phase, self.step_end) = (RunPhase::Paused, Time::ZERO),
                }
            }
            _ => return Err(Error::Input("the design is not running".to_owned())),
        }
        Ok(String::new())
    }

    fn publish(&mut self) {
        let is_still = !self.is_moving();
        self.published = Instant::now();
        if let Some(run) = &self.run {
            run.describe(&mut self.status);
            self.exchange.to_paint.put(run.copy_display(is_still));
            if is_still || self.reported.elapsed() >= REPORT_EVERY {
                let (monitor, has_ended) =
                    (run.monitor().fork(), self.status.phase == RunPhase::Ended);
                self.exchange.to_report.put(MonitorCopy {
                    run: self.status.run,
                    monitor,
                    has_ended,
                });
                self.reported = self.published;
            }
        }
        (self.status.speed, self.status.printed) = (self.pace.speed(), self.transcript.text());
        self.exchange.status.put(Arc::new(self.status.clone()));
    }
}

/// The design and its displays.
fn title_of(plan: &Plan) -> String {
    let displays = &plan.lineup.title;
    let PinSource::Simulation(design) = &plan.spec.pin_source else { return displays.clone() };
    let first_file = design.files.iter().chain(&design.file_lists).next();
    let name = design.top.clone().or(first_file.map(|file| file.display().to_string()));
    format!("{} on {displays}", name.unwrap_or_default())
}
