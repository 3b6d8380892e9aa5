//! The Maxim MAX7219 LED driver, in a chain of 8-digit modules or of 8x8 matrices.
//!
//! Page numbers are those of the datasheet, 19-4452, Rev 4.

mod blank;
mod chip;
mod cures;
mod ending;
mod history;
mod layout;
mod panel;
mod pins;
mod port;
mod rules;

use std::sync::{Arc, OnceLock};

use serde_json::json;

use self::chip::{Chip, Command, of_chip};
use self::history::ChainHistory;
use self::layout::{ModuleKind, Patterns};
use self::pins::{CLK, DIN, PINS, SERIAL};
use self::port::ShiftRegister;

use super::{Decoder, Device, LastWrite, LayoutCure, Setup, Spec, State, Suspect};
use crate::bus::hex;
use crate::device::digit_row;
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
    /// When each digit of each chip was last written.
    written_at: Vec<[Option<Time>; 8]>,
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
            written_at: vec![[None; 8]],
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
        let written_at = vec![[None; 8]; chips];
        Ok(Self { layout, chips: vec![Chip::default(); chips], written_at, port, ..Self::new() })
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

    /// `place` counts the digit registers of the whole chain from the left, eight to a chip.
    fn last_write_at(&self, place: usize) -> Option<LastWrite> {
        let (chip, digit) = (self.chips.len().checked_sub(place / 8 + 1)?, 7 - place % 8);
        let (at, byte) = self.written_at[chip][digit].zip(self.chips[chip].digits[digit])?;
        let command =
            format!("{:02X} {byte:02X} (digit {digit}{})", digit + 1, of_chip(&self.chips, chip));
        Some(LastWrite { at, command })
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
            if let Command::Digit { digit, .. } = command {
                self.written_at[index][digit] = Some(at);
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

    fn last_write(&self, x: u32, y: u32, _now: Time) -> Option<LastWrite> {
        self.last_write_at(match self.layout {
            ModuleKind::Digits => digit_row::place_at(x, y, false).0,
            ModuleKind::Matrix => (x / 8 * 8 + 7_u32.checked_sub(y)?) as usize,
        })
    }

    fn last_write_in_state(&self, key: &str, path: &[usize], _now: Time) -> Option<LastWrite> {
        match (key, path) {
            ("text", &[index]) => self.last_write_at(digit_row::digit_of(&self.text(), index)),
            ("segments", &[digit]) => self.last_write_at(digit),
            _ => None,
        }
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
        ending::check(&self.chips, &self.port, now, checker);
        self.history.check_display_test(now, checker);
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
