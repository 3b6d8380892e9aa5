//! The loop that builds, simulates, obeys the page and keeps it informed.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::command::{Order, PageAnswer, PageCommand};
use super::exchange::{DisplayCopy, Exchange, MonitorCopies};
use super::inspection::{self, TraceOrder};
use super::journal::Button;
use super::pace::Pace;
use super::run::LiveRun;
use super::status::{RunPhase, Status};
use super::transcript::Transcript;
use super::watch::Watch;
use crate::device::Monitor;
use crate::run::{PinSource, Plan, Setting, Style};
use crate::{Error, Result, Time};

const PICTURE_EVERY: Duration = Duration::from_millis(20);
const REPORT_EVERY: Duration = Duration::from_millis(200);
/// How long it waits for a command when there is nothing to run.
const IDLE: Duration = Duration::from_millis(50);

pub(super) struct Conductor<'a> {
    plan: Plan,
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
    /// A person has paused it, which outlasts a restart.
    is_held: bool,
    published: Instant,
    reported: Instant,
}

impl<'a> Conductor<'a> {
    pub(super) fn new(plan: Plan, exchange: &'a Exchange, remark: &'a dyn Fn(&str)) -> Self {
        let products = &plan.spec.products;
        let turn = (products.style == Style::Panel).then_some(products.rotate as u32);
        Self {
            plan,
            exchange,
            remark,
            status: Status::new(turn),
            run: None,
            switches: Vec::new(),
            transcript: Arc::default(),
            watch: Watch::default(),
            pace: Pace::starting_at(Time::ZERO),
            step_end: Time::ZERO,
            is_held: false,
            published: Instant::now(),
            reported: Instant::now(),
        }
    }

    pub(super) fn conduct(mut self, inbox: &Receiver<Order>, interrupted: &AtomicBool) {
        self.restart(interrupted);
        while !interrupted.load(Ordering::Relaxed) {
            if self.has_been_edited() || self.status.phase == RunPhase::Building {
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

    fn has_been_edited(&mut self) -> bool {
        if !self.watch.is_due() {
            return false;
        }
        for (file, is_written) in self.transcript.take_opened() {
            self.watch.add(&file, is_written);
        }
        // A failed build may be waiting for a file that does not exist yet.
        self.watch.has_changed(&if self.run.is_none() {
            self.plan.spec.sources()
        } else {
            Vec::new()
        })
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
            self.switches = run.journal.switches();
        }
        self.transcript = Arc::default();
        (self.status.run, self.status.title) = (self.status.run + 1, title_of(&self.plan));
        (self.status.phase, self.status.problem, self.status.time_ns) =
            (RunPhase::Building, None, 0);
        self.publish();
        // Before the build, so that a save during it is noticed.
        self.watch.restart(self.plan.spec.sources());
        match LiveRun::new(&self.plan, self.transcript.clone(), &self.switches) {
            Ok(run) => {
                // Or else an edit that breaks the top would run one of its submodules.
                if let PinSource::Simulation(design) = &mut self.plan.spec.pin_source {
                    design.top.get_or_insert_with(|| run.board.top().to_owned());
                }
                (self.run, self.status.title) = (Some(run), title_of(&self.plan));
                self.hold(self.is_held);
            }
            // Ctrl-C has reached the compiler too.
            Err(_) if interrupted.load(Ordering::Relaxed) => {}
            Err(why) => self.fail(&why),
        }
        self.publish();
    }

    /// Pauses, or runs on.
    fn hold(&mut self, is_held: bool) {
        self.status.phase = if is_held { RunPhase::Paused } else { RunPhase::Running };
        (self.is_held, self.step_end, self.pace) =
            (is_held, Time::ZERO, Pace::starting_at(self.now()));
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

    fn obey(&mut self, command: PageCommand) -> Result<PageAnswer> {
        let phase = self.status.phase;
        let can_run = matches!(phase, RunPhase::Running | RunPhase::Paused);
        match (command, self.run.as_mut().filter(|_| can_run)) {
            (PageCommand::Reset, _) => self.status.phase = RunPhase::Building,
            (PageCommand::Save { .. }, _) if phase == RunPhase::Failed => return Err(not_running()),
            (PageCommand::Save { name, run }, _) => {
                return self.seen(run)?.save(&name).map(PageAnswer::Text);
            }
            (PageCommand::Frames { run }, _) => {
                return Ok(PageAnswer::Text(inspection::frames(self.seen(run)?).to_string()));
            }
            (PageCommand::Dot { run, device, x, y }, _) => {
                let write = inspection::last_write(self.seen(run)?, device, x, y)?;
                return Ok(PageAnswer::Text(write.to_string()));
            }
            (PageCommand::Trace { run, at_ns }, _) => {
                let order = TraceOrder::new(self.seen(run)?, Time::ns(at_ns))?;
                return Ok(PageAnswer::Trace(Box::new(order)));
            }
            (PageCommand::Pause | PageCommand::Release, None) => {}
            (_, None) => return Err(not_running()),
            (PageCommand::Pause, _) => self.hold(true),
            (PageCommand::Resume, _) => self.hold(false),
            (PageCommand::Step, Some(run)) => {
                let step_end = self.step_end.max(run.now()) + run.frame_time();
                self.hold(true);
                self.step_end = step_end;
            }
            (PageCommand::Release, Some(run)) => run.release_all()?,
            (PageCommand::Key { device, key, pressed }, Some(run)) => {
                run.move_button(run.button_of(device, key)?, pressed)?
            }
            (PageCommand::Push { port, pressed, is_active_low }, Some(run)) => {
                run.move_button(Button::Input { port, is_active_low }, pressed)?
            }
            (PageCommand::Set { port, value }, Some(run)) => run.set(&port, value.parse()?)?,
            (PageCommand::Send { device, form, content }, Some(run)) => {
                run.send(device, &form, &content)?
            }
        }
        Ok(PageAnswer::Text(String::new()))
    }

    /// The run that the person was looking at.
    fn seen(&self, number: u64) -> Result<&LiveRun> {
        if number != self.status.run {
            let problem = "the design has started again, and the run that you saw is gone";
            return Err(Error::Input(problem.to_owned()));
        }
        self.run.as_ref().ok_or_else(not_running)
    }

    fn publish(&mut self) {
        let is_still = !self.is_moving();
        self.published = Instant::now();
        if let Some(run) = &self.run {
            self.status.describe(run);
            let (monitors, at) = (run.board.monitors(), run.now());
            let displays = (0..monitors.len()).filter(|&device| run.members()[device].is_display());
            let copy = |device: usize| {
                let (display, pressed_keys) =
                    (monitors[device].device().boxed_clone(), run.journal.pressed_keys(device, at));
                DisplayCopy { display, at, pressed_keys, is_still }
            };
            self.exchange.to_paint.put(displays.map(copy).collect());
            if is_still || self.reported.elapsed() >= REPORT_EVERY {
                let monitors = monitors.iter().map(Monitor::fork).collect();
                let (run, has_ended) = (self.status.run, self.status.phase == RunPhase::Ended);
                self.exchange.to_report.put(MonitorCopies { run, monitors, has_ended });
                self.reported = self.published;
            }
        }
        (self.status.speed, self.status.printed) = (self.pace.speed(), self.transcript.text());
        self.exchange.status.put(Arc::new(self.status.clone()));
    }
}

fn not_running() -> Error {
    Error::Input("the design is not running".to_owned())
}

/// The design and its displays.
fn title_of(plan: &Plan) -> String {
    let displays = &plan.lineup.title;
    let PinSource::Simulation(design) = &plan.spec.pin_source else { return displays.clone() };
    let first_file = design.files.iter().chain(&design.file_lists).next();
    let name = design.top.clone().or(first_file.map(|file| file.display().to_string()));
    format!("{} on {displays}", name.unwrap_or_default())
}
