//! The Siemens DLG2416: four 5x7 LED characters with their own memory and font, alone or in a chain.

mod blanking;
mod chain;
mod clear;
mod font;
mod panel;
mod pins;
mod rules;
mod write;

use std::array::from_fn;

use serde_json::json;

use self::blanking::Blanking;
use self::chain::{Chain, CharacterCell, SPACE};
use self::clear::Clear;
use self::pins::{BL, CE, CLR, CUE, D, PINS, WR};
use self::rules::{RULES, T_CLR, T_CLR_AVAGO, UNWRITTEN_RAM};
use self::write::WritePort;
use super::{Decoder, Device, LastWrite, LayoutCure, Setup, Spec, State};
use crate::pins::{Edges, Levels, Mask, Time};
use crate::rules::Checker;
use crate::{Error, Frame, Result};

static SPEC: Spec = Spec::new(
    "dlg2416",
    "Siemens DLG2416: 5x7 LED characters, one module of 4 or a chain of 16, 32 or 48",
    &PINS,
    &RULES,
)
.with_options(&[(
    "part=siemens|avago",
    "The maker: an Avago HDLx-2416 needs CLR low for 10 us, not 1 us",
)]);

/// In a raw frame, one dark column parts each character from the next.
const PITCH: usize = font::WIDTH + 1;

/// A chain of DLG2416 modules. The width of `ce` gives its length: four characters for each bit of
/// 4, 8 or 12, and one module with two bits or fewer.
#[derive(Clone)]
pub struct Dlg2416 {
    chain: Chain,
    port: WritePort,
    clear: Clear,
    blanking: Blanking,
    levels: Levels,
    cursors_shown: bool,
}

/// What a position shows unless BL blanks it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Face {
    Character(u8),
    Cursor,
    Unknown,
}

impl Dlg2416 {
    /// Siemens parts, as at power-on.
    pub fn new() -> Self {
        Self {
            chain: Chain::new(CE.width(), CharacterCell::default()),
            port: WritePort::default(),
            clear: Clear::new(&T_CLR, false),
            blanking: Blanking::default(),
            levels: Levels::UNKNOWN,
            cursors_shown: false,
        }
    }

    /// The code that shows `character`, if the display has it.
    ///
    /// ```
    /// # use pinframe::device::Dlg2416;
    /// assert_eq!(Dlg2416::code_of('A'), Some(0x41));
    /// assert_eq!(Dlg2416::code_of('£'), Some(0x1E));
    /// assert_eq!(Dlg2416::code_of('€'), None);
    /// ```
    pub fn code_of(character: char) -> Option<u8> {
        font::code_of(character)
    }

    /// The character memory from the left, one character a cell, with U+FFFD where it is unknown.
    pub fn text(&self) -> String {
        let character =
            |cell: &CharacterCell| cell.code.map_or(char::REPLACEMENT_CHARACTER, font::character);
        self.chain.cells.iter().map(character).collect()
    }

    /// The cursor memory from the left, with `None` where it is unknown.
    pub fn cursors(&self) -> Vec<Option<bool>> {
        self.chain.cells.iter().map(|cell| cell.cursor).collect()
    }

    fn faces(&self) -> impl Iterator<Item = Face> {
        self.chain.cells.iter().map(|cell| {
            match (if self.cursors_shown { cell.cursor } else { Some(false) }, cell.code) {
                (Some(true), _) => Face::Cursor,
                (Some(false), Some(code)) => Face::Character(code),
                _ => Face::Unknown,
            }
        })
    }

    /// Of the character at `position` from the left, or of its cursor.
    fn last_write_at(&self, position: usize, of_cursor: bool) -> Option<LastWrite> {
        let cell = self.chain.cells.get(position)?;
        let (module, address) =
            (position / chain::DIGITS, chain::DIGITS - 1 - position % chain::DIGITS);
        let what = match cell.code {
            _ if of_cursor => "a cursor write".to_owned(),
            Some(code) => format!("a write of {code:02X}"),
            None => "a spoilt write".to_owned(),
        };
        Some(match if of_cursor { cell.cursor_origin } else { cell.code_origin }? {
            chain::CellOrigin::Write(at) => {
                LastWrite { at, command: format!("{what} to address {address} of module {module}") }
            }
            chain::CellOrigin::Clear(at) => LastWrite { at, command: "a clear".to_owned() },
        })
    }

    /// The light of every dot. A cursor is all 35 at half brightness (HDLx-2416, page 13).
    fn dots(&self, brightness: f32) -> Vec<[[f32; font::WIDTH]; font::HEIGHT]> {
        let light = |face, x, y| match face {
            Face::Character(code) if font::is_lit(code, x, y) => brightness,
            Face::Cursor => brightness / 2.0,
            _ => 0.0,
        };
        self.faces().map(|face| from_fn(|y| from_fn(|x| light(face, x, y)))).collect()
    }

    #[cold]
    fn check_levels(&mut self, edges: &Edges, checker: &mut Checker) {
        if edges.is_lost(&WR) && !self.clear.is_active() {
            write::wr_is_lost(edges, &mut self.chain, checker);
        }
        for pin in [&CUE, &BL].into_iter().filter(|pin| edges.is_lost(pin) && edges.changed(pin)) {
            checker.unknown_level(
                pin,
                edges.at,
                "after it had a level, and it decides what is shown",
            );
        }
    }
}

impl Default for Dlg2416 {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for Dlg2416 {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        if !key.eq_ignore_ascii_case("part") {
            return Err(SPEC.unknown_option(key));
        }
        self.clear.width = match value.to_ascii_lowercase().as_str() {
            "siemens" => &T_CLR,
            "avago" => &T_CLR_AVAGO,
            _ => {
                return Err(Error::Input(format!(
                    "part cannot be {value:?}; choose siemens or avago"
                )));
            }
        };
        Ok(())
    }
}

impl Decoder for Dlg2416 {
    fn start(&mut self, setup: &Setup) {
        let cell =
            CharacterCell { cursor: setup.running.then_some(false), ..CharacterCell::default() };
        *self = Self {
            chain: Chain::new(setup.width(&CE), cell),
            clear: Clear::new(self.clear.width, setup.simulated),
            ..Self::new()
        };
    }

    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        if edges.rose(&WR) {
            self.port.wr_rises(edges, &self.clear, &mut self.chain, checker);
        }
        self.port.bus_moves(edges, &mut self.chain, checker);
        if edges.changed_or_begins(&CLR) {
            self.clear.step(edges, &mut self.chain, checker);
        }
        if !edges.is_high(&WR) {
            self.port.wr_is_low(edges, &self.clear, &mut self.chain, checker);
        }
        if edges.changed_or_begins(&BL) {
            self.blanking.step(edges, checker);
        }
        if edges.any_unknown() {
            self.check_levels(edges, checker);
        }
        (self.levels, self.cursors_shown) = (edges.now, edges.is_high(&CUE));
    }

    fn last_write(&self, x: u32, _y: u32, _now: Time) -> Option<LastWrite> {
        let position = x as usize / PITCH;
        self.last_write_at(position, self.faces().nth(position)? == Face::Cursor)
    }

    fn last_write_in_state(&self, key: &str, path: &[usize], _now: Time) -> Option<LastWrite> {
        match (key, path) {
            ("text" | "cursors", &[position]) => self.last_write_at(position, key == "cursors"),
            _ => None,
        }
    }

    fn layout_cures(&self, now: Time) -> Vec<LayoutCure> {
        let reversed = |group: usize| {
            let mut cured = self.clone();
            cured.chain.cells.chunks_mut(group).for_each(<[CharacterCell]>::reverse);
            let advice =
                "the characters are in reverse order; address 0 is a module's rightmost".to_owned();
            LayoutCure { cause: "mirrored", advice, picture: cured.raw_frame(now) }
        };
        [chain::DIGITS, self.chain.cells.len()].map(reversed).into()
    }

    fn busy_wires(&self) -> Mask {
        D.mask()
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        if !self.saw_traffic() {
            return;
        }
        let any_cursor = self.chain.cells.iter().any(|cell| cell.cursor != Some(false));
        for pin in [&BL].into_iter().chain(any_cursor.then_some(&CUE)) {
            if self.levels.value(pin).is_none() {
                checker.unknown_level(pin, now, "at the end, and it decides what is shown");
            }
        }
        let unknown = || self.faces().enumerate().filter(|&(_, face)| face == Face::Unknown);
        if let Some((first, _)) = unknown().next()
            && self.blanking.brightness(now) > 0.0
        {
            checker.report(&UNWRITTEN_RAM, now, || {
                format!(
                    "{} of {} characters are unknown and drawn dark, the first at position {first} from the left; \
                     they were never cleared or written, or a short clear or an unknown level spoilt them",
                    unknown().count(),
                    self.chain.cells.len()
                )
            });
        }
    }

    fn saw_traffic(&self) -> bool {
        self.port.saw_whole_write || self.clear.saw_whole_pulse
    }

    fn was_switched_on(&self) -> bool {
        self.blanking.was_ever_high
    }

    fn why_blank(&self, now: Time) -> Option<String> {
        let has_text =
            self.faces().any(|face| !matches!(face, Face::Unknown | Face::Character(SPACE)));
        let reason = if self.blanking.brightness(now) == 0.0 {
            "BL is low; tie it high if it is not used"
        } else if has_text {
            return None;
        } else if self.clear.is_active() {
            "CLR is low; tie it high if it is not used"
        } else if !self.port.was_strobed() {
            "WR never pulsed"
        } else if !self.port.saw_whole_write {
            "no write reached a module; both of its enables must be low, and CLR high"
        } else if !self.port.last_wrote_a_character() {
            "the last write went to cursor memory; CU must be high to write a character"
        } else if self.faces().any(|face| face == Face::Unknown) {
            "every character is a space or unknown; a short clear or an unknown level leaves cells unknown"
        } else {
            "every character is a space"
        };
        Some(reason.to_owned())
    }

    fn raw_frame(&self, now: Time) -> Frame {
        let cells = self.dots(if self.blanking.brightness(now) > 0.0 { 1.0 } else { 0.0 });
        Frame::from_fn((cells.len() * PITCH - 1) as u32, font::HEIGHT as u32, |x, y| {
            let light = cells[x as usize / PITCH][y as usize].get(x as usize % PITCH);
            [light.map_or(0, |light| (light * 255.0).round() as u8); 3]
        })
    }

    fn panel_frame(&self, now: Time) -> Frame {
        panel::draw(&self.dots(self.blanking.brightness(now) as f32))
    }

    fn state(&self, now: Time) -> State {
        let brightness = (self.blanking.brightness(now) * 1000.0).round() / 1000.0;
        json!({ "text": self.text(), "cursors": self.cursors(), "brightness": brightness })
    }
}
