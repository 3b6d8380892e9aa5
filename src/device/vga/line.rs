//! Cuts the colours into lines. They are kept as changes in time, because the length of a pixel is
//! known only when the frame is whole.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::pins::{COLOUR_WIRES, DE, HSYNC};
use super::sync::{Period, SyncPin};
use crate::pins::{Edges, Mask, Time};

/// These bound the memory while a sync is stuck. No mode comes near either.
const MOST_LINES: usize = 2048;
const MOST_CHANGES_IN_LINE: usize = 1 << 15;

/// After so many lines, hsync is surely out of reset.
const LINES_TO_RUN: u64 = 8;

/// How far the rounding of edges to picoseconds can move the distance between two of them.
pub(super) const ROUNDING_PS: f64 = 2.0;

/// The colour pins from one moment on, as masks of wires. In `high`, the wire of `de` says that it is low.
#[derive(Clone, Copy)]
pub(super) struct ColourChange {
    since: Time,
    pub(super) high: Mask,
    pub(super) unknown: Mask,
}

impl ColourChange {
    fn is_blanked(self) -> bool {
        self.high & DE.mask() != 0
    }

    /// As it leaves the DAC.
    fn shown(self) -> Self {
        if self.is_blanked() {
            Self { high: 0, unknown: self.unknown & DE.mask(), ..self }
        } else {
            self
        }
    }
}

/// A copy shares the colours, which keeps a copy of the whole monitor cheap.
#[derive(Clone)]
pub(super) struct ScanLine {
    pub(super) hsync: Period,
    /// The first is the colour at the line's start.
    colours: Arc<[ColourChange]>,
    pub(super) has_unknown: bool,
}

impl ScanLine {
    fn new(hsync: Period, colours: &[ColourChange]) -> Self {
        let has_unknown = colours.iter().fold(0, |wires, colour| wires | colour.unknown) != 0;
        Self { hsync, colours: colours.into(), has_unknown }
    }

    /// The colours at the middles of the pixels `columns`, which count from the hsync pulse. Each
    /// comes with the columns that have it.
    pub(super) fn spans(
        &self,
        pixel_ps: f64,
        columns: Range<u32>,
    ) -> impl Iterator<Item = (Range<u32>, ColourChange)> {
        // The first column to see a change. One that lies on a pixel's middle counts for that pixel.
        let rounding_ps = ROUNDING_PS.min(pixel_ps / 4.0);
        let column_at = move |time: Time| {
            let offset_ps = (time - self.hsync.start).as_ps() as f64 - rounding_ps;
            (offset_ps / pixel_ps - 0.5).ceil() as u32
        };
        let begun = self.colours.partition_point(|colour| column_at(colour.since) <= columns.start);
        let colours = &self.colours[begun.saturating_sub(1)..];
        let ends = colours.iter().skip(1).map(|next| next.since).chain([self.hsync.end]);
        colours
            .iter()
            .zip(ends)
            .map(move |(&colour, end)| {
                let first = column_at(colour.since).max(columns.start);
                (first..column_at(end).min(columns.end), colour.shown())
            })
            .take_while(move |(span, _)| span.start < columns.end)
            .filter(|(span, _)| !span.is_empty())
    }

    /// When the colour pins or `de` move, after the line's start.
    pub(super) fn edges(&self) -> impl Iterator<Item = Time> {
        self.colours.iter().skip(1).map(|colour| colour.since).filter(|&at| at < self.hsync.end)
    }

    /// Whether `de` is low at some time at which there is colour on the pins.
    pub(super) fn hides_colour(&self) -> bool {
        self.colours.iter().any(|colour| colour.is_blanked() && colour.high & COLOUR_WIRES != 0)
    }

    /// From the first of `columns` that is not black to the last.
    pub(super) fn lit_extent(&self, pixel_ps: f64, columns: Range<u32>) -> Option<Range<u32>> {
        let lit = self.spans(pixel_ps, columns).filter(|(_, colour)| colour.high != 0);
        lit.map(|(span, _)| span).reduce(|first, last| first.start..last.end)
    }
}

/// The recent lines, and the one under way.
#[derive(Clone, Default)]
pub(super) struct Lines {
    pub(super) hsync: SyncPin,
    pub(super) whole: VecDeque<ScanLine>,
    pub(super) count: u64,
    running_since: Option<Time>,
    colours: Vec<ColourChange>,
    /// The wires whose level must be known where they show.
    judged: Mask,
}

impl Lines {
    pub(super) fn new(has_de: bool) -> Self {
        Self { judged: COLOUR_WIRES | if has_de { DE.mask() } else { 0 }, ..Self::default() }
    }

    #[inline(always)]
    pub(super) fn take_colour(&mut self, edges: &Edges) {
        if self.colours.len() == MOST_CHANGES_IN_LINE {
            self.make_room();
        }
        let unknown = edges.now.undriven & self.judged;
        let high = edges.now.ones & COLOUR_WIRES & !unknown;
        let high = high | if edges.is_high(&DE) { 0 } else { DE.mask() };
        self.colours.push(ColourChange { since: edges.at, high, unknown });
    }

    /// What is dropped counts as unknown, so that it cannot pass unseen.
    #[cold]
    fn make_room(&mut self) {
        self.colours.pop();
        if let Some(last_kept) = self.colours.last_mut() {
            last_kept.unknown = COLOUR_WIRES;
        }
    }

    pub(super) fn take_hsync(&mut self, edges: &Edges) {
        if let Some(period) = self.hsync.step(&HSYNC, edges) {
            self.hsync.accept_period();
            if self.whole.len() == MOST_LINES {
                self.whole.pop_front();
            }
            self.whole.push_back(ScanLine::new(period, &self.colours));
            self.count += 1;
            if self.count == LINES_TO_RUN {
                self.running_since = Some(edges.at);
            }
        }
        if let Some(start) = self.hsync.period_start() {
            let begun = self.colours.partition_point(|colour| colour.since <= start);
            self.colours.drain(..begun.saturating_sub(1));
        }
    }

    /// The line under way, as far as it has got at `now`. Its pulse is not measured.
    pub(super) fn unfinished(&self, now: Time) -> Option<ScanLine> {
        let start = self.hsync.period_start()?;
        let hsync = Period { start, pulse_end: start, end: now, is_positive: false };
        Some(ScanLine::new(hsync, &self.colours))
    }

    /// Forgets the lines that had ended by `time`.
    pub(super) fn forget_until(&mut self, time: Time) {
        let ended = self.whole.partition_point(|line| line.hsync.end <= time);
        self.whole.drain(..ended);
    }

    pub(super) fn were_running_at(&self, time: Time) -> bool {
        self.running_since.is_some_and(|since| since <= time)
    }

    /// Says so if vsync is the faster of two syncs that both pulse.
    pub(super) fn why_swapped(&self, vsync: &SyncPin) -> Option<String> {
        /// More than the glitches of a reset make.
        const MARGIN: u64 = 32;
        let (across, down) = (self.hsync.edge_count, vsync.edge_count);
        (self.hsync.has_pulsed() && vsync.has_pulsed() && down > across + MARGIN).then(|| {
            format!(
                "vsync pulses {} times and hsync only {}, which suggests that the two pins are \
                 swapped",
                down / 2,
                across / 2
            )
        })
    }

    pub(super) fn why_no_frame(&self, vsync: &SyncPin) -> String {
        match (self.hsync.has_pulsed(), vsync.has_pulsed()) {
            (false, false) => "neither hsync nor vsync pulses".to_owned(),
            (false, true) => "hsync never pulses".to_owned(),
            (true, false) => format!("vsync does not pulse in {} lines", self.count),
            (true, true) => "the input ends before vsync has begun two pulses".to_owned(),
        }
    }
}
