//! Keeps simulated time in step with real time, and measures how well that goes.

use std::time::{Duration, Instant};

use crate::Time;

/// The real time that one slice of simulation should take, so that commands are heard promptly.
const SLICE_COST: Duration = Duration::from_millis(4);
const SHORTEST_SLICE: Time = Time::us(1);
const LONGEST_SLICE: Time = Time::us(4096);
/// A run that has fallen further behind than this does not hurry to make it up.
const MOST_LAG: Duration = Duration::from_millis(100);
const MEASURED_OVER: Duration = Duration::from_secs(1);

pub(super) struct Pace {
    slice: Time,
    /// A real time, and the simulated time that was due then.
    anchor: (Instant, Time),
    /// Where the present measurement began.
    lap: (Instant, Time),
    speed: Option<f64>,
}

impl Pace {
    pub(super) fn starting_at(now: Time) -> Self {
        let start = (Instant::now(), now);
        Self { slice: SHORTEST_SLICE, anchor: start, lap: start, speed: None }
    }

    /// Where the next slice ends: on a whole microsecond, which reads well in a saved test.
    pub(super) fn next_stop(&self, now: Time) -> Time {
        Time::us((now + self.slice).as_ns() / 1000)
    }

    /// How far the run is ahead of real time.
    pub(super) fn lead(&self, now: Time) -> Duration {
        self.due(now).saturating_duration_since(Instant::now())
    }

    /// A slice that began at `began` has reached `now`.
    pub(super) fn ran(&mut self, began: Instant, now: Time) {
        let real = Instant::now();
        let slice = if real - began < SLICE_COST { self.slice * 2 } else { self.slice / 2 };
        self.slice = slice.clamp(SHORTEST_SLICE, LONGEST_SLICE);
        if real > self.due(now) + MOST_LAG {
            self.anchor = (real - MOST_LAG, now);
        }
        let (lap_began, lap_time) = self.lap;
        if real - lap_began >= MEASURED_OVER {
            self.speed = Some((now - lap_time).as_secs_f64() / (real - lap_began).as_secs_f64());
            self.lap = (real, now);
        }
    }

    /// Simulated time over real time, lately.
    pub(super) fn speed(&self) -> Option<f64> {
        self.speed
    }

    fn due(&self, now: Time) -> Instant {
        self.anchor.0 + Duration::from_nanos((now - self.anchor.1).as_ns())
    }
}
