//! The Noritake Itron MN15439A: a vacuum fluorescent tube of 154x39 dots with eight gray levels.

mod outputs;
mod panel;
mod pins;
mod rules;
mod scan;
mod step;
mod timing;
mod tube;

use serde_json::json;

use self::outputs::{COLUMNS, FULL_LEVEL, ROWS};
use self::pins::{BLK, CLK, DATA, GCP, LAT, PINS};
use self::timing::EdgeTimer;
use self::tube::Tube;
use super::{Decoder, Device, LastWrite, Serial, Setup, Spec, State};
use crate::Frame;
use crate::pins::{Edges, Mask, Time};
use crate::rules::Checker;

static SPEC: Spec = Spec::new(
    "mn15439a",
    "Noritake Itron MN15439A: 154x39 vacuum fluorescent display, 8 gray levels",
    &PINS,
    &rules::RULES,
)
.with_serial(Serial::new(CLK, DATA));

/// The MN15439A tube. Its picture is the last whole scan, rebuilt from how long each dot's anode and
/// grid were both on, so misplaced GCP pulses and ghosts show in it.
#[derive(Clone)]
pub struct Mn15439a {
    timing: EdgeTimer,
    tube: Tube,
    /// In a capture, until the pins are idle or CLK falls: outputs may still be leaving their power-on levels.
    settling: bool,
    /// How often LAT, BLK or GCP has moved. Nothing else changes the light.
    strobes: u64,
}

impl Mn15439a {
    /// A tube as at power-on.
    pub fn new() -> Self {
        Self {
            timing: EdgeTimer::default(),
            tube: Tube::new(&Setup::default()),
            settling: false,
            strobes: 0,
        }
    }

    /// How many whole scans, from step 1 to 52, there have been. One counts when its last step goes dark.
    pub fn scans(&self) -> u64 {
        self.tube.scan.count()
    }

    /// Scans a second, going by the last whole one.
    pub fn refresh_hz(&self) -> Option<f64> {
        let period = self.tube.scan.period()?;
        (period > Time::ZERO).then(|| period.as_secs_f64().recip())
    }
}

impl Default for Mn15439a {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for Mn15439a {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }
}

impl Decoder for Mn15439a {
    fn start(&mut self, setup: &Setup) {
        *self = Self {
            timing: EdgeTimer::default(),
            tube: Tube::new(setup),
            settling: !setup.is_from_power_on(),
            strobes: 0,
        };
    }

    #[inline(always)]
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        let strobed = edges.changed_or_begins(&LAT)
            | edges.changed_or_begins(&BLK)
            | edges.changed_or_begins(&GCP);
        self.settling &= !edges.fell(&CLK);
        if !self.settling {
            self.timing.check(edges, strobed, checker);
        }
        if edges.rose(&CLK) {
            self.tube.clock(edges, checker);
        }
        if strobed {
            self.strobes += 1;
            self.tube.strobe(edges, checker);
        }
        if edges.any_unknown() {
            tube::check_control_levels(edges, checker);
        }
        if self.settling {
            self.tube.restart_transfer();
            self.settling = !pins::are_idle(edges);
        }
    }

    fn busy_wires(&self) -> Mask {
        CLK.mask() | DATA.mask()
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        self.tube.conclude(now, checker);
    }

    fn saw_traffic(&self) -> bool {
        self.tube.has_latched()
    }

    fn was_switched_on(&self) -> bool {
        self.tube.has_lit
    }

    fn is_lit(&self, now: Time) -> bool {
        // Most dark tubes are known without drawing them.
        let may_glow = |step: &step::Step| step.lit_time() > Time::ZERO && step.outputs.any_anode();
        self.tube.scan.shown().iter().any(may_glow) && !self.raw_frame(now).is_black()
    }

    fn why_blank(&self, now: Time) -> Option<String> {
        if !self.raw_frame(now).is_black() {
            return None;
        }
        let steps = || self.tube.scan.shown().iter().filter(|step| step.number.is_some());
        let lit = || steps().filter(|step| step.lit_time() > Time::ZERO);
        let reason = if !self.tube.has_latched() {
            let clocks = self.tube.clocks();
            return Some(format!(
                "no step was latched; that takes 288 clocks and then LAT, and there were {clocks} clocks"
            ));
        } else if steps().next().is_none() {
            "no step with a grid on has finished"
        } else if lit().next().is_none() {
            "BLK stays high, which turns all outputs off"
        } else if !lit().any(|step| step.outputs.any_anode()) {
            "every anode bit is 0"
        } else {
            "the anodes that are set hardly glow under the grids that are on; levels 1 to 6 need GCP pulses while BLK is low"
        };
        Some(reason.to_owned())
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        let levels = step::dot_levels(self.tube.scan.shown());
        let full = u32::from(FULL_LEVEL);
        Frame::from_fn(COLUMNS as u32, ROWS as u32, |x, y| {
            let level = u32::from(levels[y as usize * COLUMNS + x as usize]);
            [((level * 255 + full / 2) / full) as u8; 3]
        })
    }

    fn panel_frame(&self, now: Time) -> Frame {
        panel::draw(&self.raw_frame(now))
    }

    /// The step that lights the dot, or else the one whose three columns hold it.
    fn last_write(&self, x: u32, y: u32, _now: Time) -> Option<LastWrite> {
        let (x, y) = (x as usize, y as usize);
        let steps =
            self.tube.scan.shown().iter().filter(|step| step.outputs.grids_over(x) != [0; 2]);
        let step =
            steps.max_by_key(|step| (step.outputs.anode(x, y), step.number == Some(x / 3 + 1)))?;
        Some(LastWrite {
            at: step.latched_at,
            command: format!("the latch of step {}", step.number?),
        })
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        Some(self.strobes)
    }

    fn state(&self, _now: Time) -> State {
        let scan = &self.tube.scan;
        let refresh_hz = self.refresh_hz().map(|rate| (rate * 100.0).round() / 100.0);
        json!({ "refresh_hz": refresh_hz, "scans": scan.count(), "duty": (scan.duty() * 1000.0).round() / 1000.0 })
    }
}
