//! The Maxim MAX7219 LED driver, in a chain of 8-digit modules or of 8x8 matrices.
//!
//! Page numbers are those of the datasheet, 19-4452, Rev 4.

mod blank;
mod chip;
mod cures;
mod history;
mod layout;
mod panel;
mod pins;
mod port;
mod rules;

use std::sync::{Arc, OnceLock};

use serde_json::json;

use self::chip::{Chip, Command};
use self::history::ChainHistory;
use self::layout::{ModuleKind, Patterns};
use self::pins::{CLK, DIN, PINS, SERIAL};
use self::port::ShiftRegister;

use super::{Decoder, Device, LayoutCure, Setup, Spec, State, Suspect};
use crate::bus::hex;
use crate::frame::panel::canvas::Canvas;
use crate::frame::seven_segment;
use crate::pins::{Edges, Mask, Time};
use crate::rules::Checker;
use crate::{Error, Frame, Result};

static SPEC: Spec = Spec::new(
    "max7219",
    "MAX7219: a chain of 8-digit modules or of 8x8 LED matrices",
    &PINS,
    &rules::RULES,
)
.with_options(&[
    ("layout=digits|matrix", "Eight seven-segment digits a chip (the default), or an FC-16 matrix"),
    ("chips=N", "How many chips are chained, from 1 (the default) to 64"),
])
.with_serial(SERIAL);

const MOST_CHIPS: usize = 64;
/// A lower scan limit needs a lower segment current (page 10).
const LEAST_SAFE_SCAN_LIMIT: u8 = 3;

/// A chain of MAX7219s. Chip 0 is wired to the host, and is on the right.
///
/// ```
/// use pinframe::device::Max7219;
///
/// assert_eq!(Max7219::digits(2)?.text(), " ".repeat(16));
/// assert!(!Max7219::matrix(4)?.is_on());
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone)]
pub struct Max7219 {
    layout: ModuleKind,
    chips: Vec<Chip>,
    port: ShiftRegister,
    history: ChainHistory,
    /// Diagnosis is trying out whether the host sends the data first.
    swaps_bytes: bool,
    /// The board is drawn once, as an animation asks for it often.
    unlit: Arc<OnceLock<Canvas>>,
}

impl Max7219 {
    /// One module of eight digits, as at power-on.
    pub fn new() -> Self {
        Self {
            layout: ModuleKind::Digits,
            chips: vec![Chip::default()],
            port: ShiftRegister::new(1, Time::ZERO),
            history: ChainHistory::default(),
            swaps_bytes: false,
            unlit: Arc::default(),
        }
    }

    /// A chain of modules with eight digits each.
    ///
    /// # Errors
    /// Unless `chips` is 1 to 64.
    pub fn digits(chips: usize) -> Result<Self> {
        Self::chain(ModuleKind::Digits, chips)
    }

    /// A chain of FC-16 modules with 8x8 dots each.
    ///
    /// # Errors
    /// Unless `chips` is 1 to 64.
    pub fn matrix(chips: usize) -> Result<Self> {
        Self::chain(ModuleKind::Matrix, chips)
    }

    fn chain(layout: ModuleKind, chips: usize) -> Result<Self> {
        if !(1..=MOST_CHIPS).contains(&chips) {
            return Err(wrong_chips(&chips.to_string()));
        }
        let port = ShiftRegister::new(chips, Time::ZERO);
        Ok(Self { layout, chips: vec![Chip::default(); chips], port, ..Self::new() })
    }

    /// Whether some chip is out of shutdown, or in display test.
    pub fn is_on(&self) -> bool {
        self.chips.iter().any(Chip::is_on)
    }

    /// Each chip's intensity, from 0, the dimmest, to 15. Chip 0 comes first.
    pub fn intensity(&self) -> Vec<u8> {
        self.chips.iter().map(|chip| chip.intensity).collect()
    }

    /// What the digits would light if no chip were shut down, leftmost first. Bit 0 is segment a,
    /// and bit 7 the point.
    pub fn segments(&self) -> Vec<u8> {
        layout::segments(&self.chips.iter().map(Chip::patterns).collect::<Vec<_>>())
    }

    /// [`Self::segments`] as a person would read them, with `?` for a pattern that is no character.
    pub fn text(&self) -> String {
        seven_segment::text(&self.segments())
    }

    fn lit(&self) -> Vec<Patterns> {
        self.chips.iter().map(Chip::lit).collect()
    }

    /// ` of chip 2`, or nothing if there is only one.
    fn of_chip(&self, index: usize) -> String {
        if self.chips.len() > 1 { format!(" of chip {index}") } else { String::new() }
    }

    /// `FF FF` is a legal word that lights every LED, so a stuck DIN would otherwise pass.
    fn check_for_stuck_data(&mut self, at: Time, checker: &mut Checker) {
        let is_all_ones = (0..self.chips.len()).all(|chip| self.port.word(chip) == Some([0xFF; 2]));
        if is_all_ones && self.history.last_frame_was_all_ones {
            checker.report(&rules::ALL_ONES, at, || {
                "frame after frame is all ones, which turns display test on; DIN seems stuck high"
                    .to_owned()
            });
        }
        self.history.last_frame_was_all_ones = is_all_ones;
    }

    #[inline(never)]
    fn latch(&mut self, at: Time, checker: &mut Checker) {
        self.check_for_stuck_data(at, checker);
        let is_chain = self.chips.len() > 1;
        for (index, chip) in self.chips.iter_mut().enumerate() {
            let Some(mut word) = self.port.word(index) else { break };
            word.rotate_left(self.swaps_bytes.into());
            let command = Command::of(word);
            let sent = || {
                if is_chain { format!("chip {index}: {}", hex(&word)) } else { hex(&word) }
            };
            match command {
                // They only fill the places of the chips that are to stay as they are.
                Command::NoOp => {}
                Command::Undefined => checker.report(&rules::UNDEFINED_REGISTER, at, || {
                    format!("{} goes to an address that has no register, and is ignored", sent())
                }),
                // The chip ignores the top four bits, but drivers clear them, so to diagnosis such
                // a word is no sign of sense.
                _ if word[0] > 0xF => checker.log_event(at, || format!("{} {command}", sent())),
                _ => checker.log(at, || format!("{} {command}", sent())),
            }
            let before = *chip;
            chip.obey(command);
            self.history.changes += u64::from(*chip != before);
            self.history.take(index, word);
            self.history.was_on |= chip.is_on();
        }
        self.history.watch_for_noise(&self.chips, at, checker);
    }
}

fn wrong_chips(value: &str) -> Error {
    Error::Input(format!("chips={value}: a chain has 1 to {MOST_CHIPS} chips"))
}

impl Default for Max7219 {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for Max7219 {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        *self = match (key, value) {
            ("layout", "digits") => Self::digits(self.chips.len())?,
            ("layout", "matrix") => Self::matrix(self.chips.len())?,
            ("layout", _) => {
                return Err(Error::Input(format!("layout={value}: choose digits or matrix")));
            }
            ("chips", _) => {
                Self::chain(self.layout, value.parse().map_err(|_| wrong_chips(value))?)?
            }
            _ => return Err(SPEC.unknown_option(key)),
        };
        Ok(())
    }
}

impl Decoder for Max7219 {
    fn start(&mut self, setup: &Setup) {
        self.port = ShiftRegister::new(self.chips.len(), setup.sample_period);
        self.history.is_from_power_on = setup.is_from_power_on();
        if setup.is_running() {
            self.chips.fill(Chip::initialised());
            (self.history.was_on, self.history.was_set_up_before) = (true, true);
        }
    }

    #[inline(always)]
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        if self.port.step(edges, checker) {
            self.latch(edges.at, checker);
        }
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        Some(self.history.changes)
    }

    fn layout_cures(&self, _now: Time) -> Vec<LayoutCure> {
        cures::cures(self.layout, &self.chips)
    }

    fn suspects(&self) -> Vec<Suspect> {
        Vec::from_iter(self.history.swapped_bytes())
    }

    fn undo(&mut self, _suspect: &Suspect) {
        self.swaps_bytes = true;
    }

    /// With room for a chain that is longer than the options say.
    fn longest_frame(&self) -> usize {
        (2 * self.chips.len()).max(16)
    }

    fn busy_wires(&self) -> Mask {
        CLK.mask() | DIN.mask()
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        if self.port.holds_whole_frame() {
            checker.report(&rules::NOT_LATCHED, now, || {
                "the last frame was shifted in, but LOAD has not risen after it, so it has no effect; \
                 unless the input ends too soon, LOAD may be inverted"
                    .to_owned()
            });
        }
        if !self.port.saw_whole_frame && checker.has_found(&rules::FRAME_LENGTH) {
            checker.report(&rules::NO_WHOLE_FRAME, now, || {
                let chips = self.chips.len();
                format!(
                    "not one frame has the {} clocks of chips={chips}, so this is not the traffic of such \
                     a chain, whatever happens to light",
                    16 * chips
                )
            });
        }
        self.history.check_display_test(now, checker);
        let showing = || self.chips.iter().enumerate().filter(|(_, chip)| chip.shows_digits());
        if let Some((index, chip)) = showing().find(|(_, chip)| chip.shows_unwritten()) {
            checker.report(&rules::UNWRITTEN_RAM, now, || {
                let unwritten = (1..).zip(chip.scanned()).filter(|(_, byte)| byte.is_none());
                format!(
                    "nothing was written to address {}{}, which is shown; digits are random at \
                     power-on (drawn dark here), so write all of 01 to 08",
                    hex(&unwritten.map(|(address, _)| address).collect::<Vec<_>>()),
                    self.of_chip(index)
                )
            });
        }
        if let Some((index, chip)) =
            showing().find(|(_, chip)| chip.scan_limit < LEAST_SAFE_SCAN_LIMIT)
        {
            checker.report(&rules::SCAN_LIMIT, now, || {
                format!(
                    "the scan limit{} is {}, so it lights {} of its 8 digits, and the segment \
                     current must be at most {} mA; send 0B 07 for all eight",
                    self.of_chip(index),
                    chip.scan_limit,
                    chip.scanned().len(),
                    10 * chip.scanned().len()
                )
            });
        }
    }

    fn saw_traffic(&self) -> bool {
        self.history.saw_word
    }

    fn was_switched_on(&self) -> bool {
        self.history.was_on
    }

    fn why_blank(&self, _now: Time) -> Option<String> {
        let is_dark = self.chips.iter().all(|chip| chip.lit() == [0; 8]);
        is_dark.then(|| blank::why(&self.chips, &self.port, self.history).to_owned())
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        self.layout.draw(&self.lit())
    }

    fn panel_frame(&self, _now: Time) -> Frame {
        let unlit = self.unlit.get_or_init(|| panel::unlit(self.layout, self.chips.len()));
        panel::lit(unlit.clone(), self.layout, &self.chips)
    }

    fn state(&self, _now: Time) -> State {
        let mut state = json!({ "on": self.is_on(), "intensity": self.intensity() });
        if self.layout == ModuleKind::Digits {
            state["segments"] = json!(self.segments());
            state["text"] = json!(self.text());
        }
        state
    }
}
