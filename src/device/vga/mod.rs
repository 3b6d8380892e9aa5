//! A VGA monitor. There is no pixel clock: the mode and the picture come from the syncs alone.

mod grid;
mod line;
mod modes;
mod panel;
mod picture;
mod pins;
mod recognition;
mod rules;
mod scan;
mod sync;
mod timing;

use std::sync::{Arc, OnceLock};

use serde_json::json;

use self::line::Lines;
use self::modes::COMMON_MODES;
use self::picture::Depths;
use self::pins::{COLOUR_WIRES, COLOURS, DE, HSYNC, PINS, VSYNC};
use self::scan::WholeFrame;
use self::sync::{Period, SyncPin};
use super::{Decoder, Device, LastWrite, Setup, Spec, State};
use crate::Frame;
use crate::pins::{Edges, Mask, Pin, Time};
use crate::rules::Checker;

static SPEC: Spec = Spec::new(
    "vga",
    "VGA monitor: 640x480 and the other VESA and CTA modes, with 1 to 10 bits a colour",
    &PINS,
    &rules::RULES,
)
.logging_whole_frames();

/// A VGA monitor. Its picture is the last whole frame, at the mode's visible size.
///
/// ```
/// let monitor = pinframe::device::Vga::new();
/// assert_eq!((monitor.mode(), monitor.frames()), (None, 0));
/// ```
#[derive(Clone)]
pub struct Vga {
    depths: Depths,
    lines: Lines,
    vsync: SyncPin,
    /// `None` until there is a whole frame, and after one with no lines.
    shown: Option<Arc<Shown>>,
    frames: u64,
    has_shown_picture: bool,
    /// The colour wires that are connected, and have floated throughout.
    never_driven: Mask,
    connected: Mask,
}

/// The last whole frame. It is drawn only when somebody asks, which for most frames is never.
struct Shown {
    scan: WholeFrame,
    picture: OnceLock<Frame>,
}

impl Vga {
    /// A monitor with no signal yet.
    pub fn new() -> Self {
        Self {
            depths: [8; 3],
            lines: Lines::new(false),
            vsync: SyncPin::default(),
            shown: None,
            frames: 0,
            has_shown_picture: false,
            never_driven: COLOUR_WIRES,
            connected: COLOUR_WIRES,
        }
    }

    /// The mode of the last whole frame, such as `640x480@60`; `None` if it fits none.
    pub fn mode(&self) -> Option<&'static str> {
        Some(self.scan()?.mode?.name)
    }

    /// How many whole frames there have been. One counts when the next vsync pulse begins.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// Frames a second, going by the last whole one.
    pub fn refresh_hz(&self) -> Option<f64> {
        self.scan().map(WholeFrame::refresh_hz)
    }

    /// Lines a second, going by the last whole frame.
    pub fn line_hz(&self) -> Option<f64> {
        self.scan().map(|scan| scan.syncs.line_hz())
    }

    fn scan(&self) -> Option<&WholeFrame> {
        self.shown.as_deref().map(|shown| &shown.scan)
    }

    fn picture(&self) -> Option<&Frame> {
        let shown = self.shown.as_deref().filter(|shown| shown.scan.has_picture())?;
        Some(shown.picture.get_or_init(|| picture::draw(&shown.scan, self.depths)))
    }

    #[inline(never)]
    fn take_syncs(&mut self, edges: Edges, checker: &mut Checker) {
        // hsync goes first, so that a line which ends with the frame is part of it.
        if edges.changed_or_begins(&HSYNC) {
            self.lines.take_hsync(&edges);
        }
        if edges.changed_or_begins(&VSYNC) {
            if let Some(period) = self.vsync.step(&VSYNC, &edges) {
                self.end_frame(period, checker);
            }
            self.lines.forget_until(self.vsync.period_start().unwrap_or_default());
        }
    }

    fn end_frame(&mut self, vsync: Period, checker: &mut Checker) {
        let scan =
            WholeFrame::new(vsync, &self.lines, self.shown.is_some(), checker.sample_period());
        if self.is_left_by_reset(vsync, scan.as_ref()) {
            return;
        }
        self.vsync.accept_period();
        self.frames += 1;
        for (pin, sync) in [(&HSYNC, &self.lines.hsync), (&VSYNC, &self.vsync)] {
            if let Some(at) = sync.unknown_at.filter(|&at| at > vsync.start) {
                checker.unknown_level(pin, at, "inside a frame");
            }
        }
        let Some(scan) = scan else {
            self.shown = None;
            return checker.report(&rules::UNKNOWN_MODE, vsync.start, || {
                format!(
                    "vsync pulses twice in {}, with no whole line between; it has a glitch, or \
                     hsync has stopped, or the two have changed places",
                    vsync.length()
                )
            });
        };
        timing::check(&scan, self.scan(), checker);
        if scan.has_picture() {
            self.has_shown_picture = true;
            picture::check(&scan, checker);
            grid::check(&scan, checker);
            checker.log(vsync.end, || {
                let mode = scan.mode.map_or("no mode", |mode| mode.name);
                format!("frame {}: {mode}, {}", self.frames, scan.describe())
            });
        }
        self.shown = Some(Arc::new(Shown { scan, picture: OnceLock::new() }));
    }

    /// Syncs that enter or leave reset make edges which can look like the start of a frame. So a
    /// frame that begins before hsync has got going counts only if it begins as any other does.
    fn is_left_by_reset(&self, vsync: Period, scan: Option<&WholeFrame>) -> bool {
        let pulse = vsync.start..=vsync.pulse_end;
        let was_unknown = |sync: &SyncPin| sync.unknown_at.is_some_and(|at| pulse.contains(&at));
        !self.lines.were_running_at(vsync.start)
            && (scan.is_none_or(|scan| scan.begins_unevenly())
                || was_unknown(&self.vsync)
                || was_unknown(&self.lines.hsync))
    }

    fn has_no_colour(&self) -> bool {
        self.never_driven == self.connected
    }
}

impl Default for Vga {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for Vga {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }
}

impl Decoder for Vga {
    fn start(&mut self, setup: &Setup) {
        let depths = COLOURS.map(|pin| setup.width(&pin).min(pin.width()));
        let wires = |(pin, depth): (&Pin, u32)| (0..depth).map(|bit| pin.wire(bit)).sum::<Mask>();
        let connected = COLOURS.iter().zip(depths).map(wires).sum();
        // A program that feeds the pins itself, and says nothing of `de`, need not give it a level.
        let has_de = setup.has(&DE) && setup.widths.iter().any(|(name, _)| name == DE.name());
        let lines = Lines::new(has_de);
        *self = Self { depths, lines, never_driven: connected, connected, ..Self::new() };
    }

    #[inline(always)]
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        self.never_driven &= edges.driven.undriven;
        if edges.changed_or_begins(&DE) | COLOURS.iter().any(|pin| edges.changed(pin)) {
            self.lines.take_colour(edges);
        }
        if edges.changed_or_begins(&HSYNC) | edges.changed(&VSYNC) {
            self.take_syncs(*edges, checker);
        }
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        Some(self.frames)
    }

    fn busy_wires(&self) -> Mask {
        COLOUR_WIRES
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        if let Some(vsync) = self.scan().map(|scan| scan.vsync) {
            if self.has_no_colour() {
                checker.unknown_level(
                    &COLOURS[0],
                    vsync.start,
                    "throughout, as are g and b; drive them",
                );
            }
            let overdue = vsync.end + vsync.length() * 2;
            if now > overdue {
                checker.report(&rules::SIGNAL_LOST, overdue, || {
                    format!(
                        "the syncs have made no whole frame since {}, so a monitor would be dark \
                         by now; the picture is the last frame that there was",
                        vsync.end
                    )
                });
            }
        } else if self.frames == 0 {
            match self.lines.why_swapped(&self.vsync) {
                Some(reason) => checker.report(&rules::UNKNOWN_MODE, now, || reason),
                None => checker.report(&rules::NO_FRAME, now, || {
                    format!(
                        "there is no whole frame in {now}: {}. From reset that takes up to two \
                         frames, so run for at least 34 ms at 60 Hz",
                        self.lines.why_no_frame(&self.vsync)
                    )
                }),
            }
        }
    }

    fn saw_traffic(&self) -> bool {
        self.lines.hsync.has_pulsed() && self.vsync.has_pulsed()
    }

    fn was_switched_on(&self) -> bool {
        self.has_shown_picture
    }

    fn why_blank(&self, _now: Time) -> Option<String> {
        match self.scan() {
            Some(scan) if scan.has_picture() => {
                let reason = || match self.has_no_colour() {
                    true => "no colour pin is ever driven",
                    false => picture::why_black(scan),
                };
                picture::is_black(scan).then(|| reason().to_owned())
            }
            Some(scan) => Some(format!("no mode has {}", scan.describe())),
            None if self.frames > 0 => Some("the last frame has no whole line".to_owned()),
            None => Some(
                self.lines
                    .why_swapped(&self.vsync)
                    .unwrap_or_else(|| self.lines.why_no_frame(&self.vsync)),
            ),
        }
    }

    fn last_write(&self, x: u32, y: u32, _now: Time) -> Option<LastWrite> {
        let at = picture::time_of_pixel(self.scan().filter(|scan| scan.has_picture())?, x, y)?;
        Some(LastWrite { at, command: format!("the scan of frame {}", self.frames) })
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        let black = || Frame::new(COMMON_MODES[0].across.visible, COMMON_MODES[0].down.visible);
        self.picture().map_or_else(black, Frame::clone)
    }

    fn panel_frame(&self, _now: Time) -> Frame {
        match self.picture() {
            Some(picture) => panel::showing(picture),
            None if self.frames > 0 => panel::out_of_range(),
            None => panel::no_signal(),
        }
    }

    fn state(&self, _now: Time) -> State {
        json!({
            "mode": self.mode(),
            "frames": self.frames,
            "refresh_hz": self.refresh_hz().map(|rate| (rate * 100.0).round() / 100.0),
            "line_hz": self.line_hz().map(|rate| rate.round() as u64),
        })
    }
}
