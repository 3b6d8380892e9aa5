//! The Unicorn HAT Mini: two independent chips on one bus.

use serde_json::json;

use super::chip::Ht16d35a;
use super::panel;
use super::pins::{LEFT_BUS, PINS, RIGHT_BUS, SERIAL};
use super::ram::{Ram, Unwritten};
use super::registers::Register;
use super::rules::{self, RULES};
use super::wiring::{self, HEIGHT, WIDTH};
use crate::Frame;
use crate::device::{Answer, Decoder, Device, Key, LastWrite, Setup, Spec, State};
use crate::pins::{Edges, Mask, Time};
use crate::rules::Checker;

static SPEC: Spec = Spec::new(
    "unicorn-hat-mini",
    "Pimoroni Unicorn HAT Mini: 17x7 RGB LEDs on two chips",
    PINS,
    &RULES,
)
.with_serial(SERIAL);

/// The Pimoroni Unicorn HAT Mini: 17x7 RGB LEDs, with one HT16D35A for the left nine columns and one for the rest.
#[derive(Clone)]
pub struct UnicornHatMini {
    chips: [Ht16d35a; 2],
    answer: Option<Answer>,
    simulated: bool,
    from_power_on: bool,
}

impl UnicornHatMini {
    /// The HAT at power-on.
    pub fn new() -> Self {
        Self::set_up(&Setup::default())
    }

    /// Whether either chip's display is switched on.
    pub fn is_on(&self) -> bool {
        self.chips.iter().any(|chip| chip.matrix.registers.display_on())
    }

    /// The global brightness of the left chip and of the right one, from 0 to 64.
    pub fn brightness(&self) -> [u8; 2] {
        self.chips.each_ref().map(|chip| chip.matrix.registers.brightness())
    }

    fn set_up(setup: &Setup) -> Self {
        Self {
            chips: [LEFT_BUS, RIGHT_BUS].map(|bus| Ht16d35a::new(bus.select.name(), setup)),
            answer: None,
            simulated: setup.simulated,
            from_power_on: setup.is_from_power_on(),
        }
    }

    #[cold]
    fn after_command(&mut self, at: Time, checker: &mut Checker) {
        if self.chips.iter().all(Ht16d35a::is_being_read) {
            checker.report(&rules::READ_COLLISION, at, || {
                "cs0 and cs1 are both low for a read, so both chips drive DIO; read one at a time".to_owned()
            });
        }
        // Only from power-on is it sure that RAM which the input has yet to write is random.
        if self.from_power_on {
            self.check_shown_ram(at, checker);
        }
    }

    /// Reports, once, an LED that shows RAM which was never written (page 11).
    fn check_shown_ram(&self, at: Time, checker: &mut Checker) {
        let unwritten =
            (0..2).filter(|_| !checker.has_found(&rules::UNWRITTEN_RAM)).find_map(|chip| {
                self.levels(chip, at)
                    .find_map(Result::err)
                    .map(|byte| (self.chips[chip].name, byte))
            });
        let Some((name, Unwritten { ram, address })) = unwritten else { return };
        checker.report(&rules::UNWRITTEN_RAM, at, || {
            format!(
                "{name}: the display is on, but address {address:02X} of its {ram} was never written; RAM is \
                 random at power-on (drawn dark here), so write all of it before switching on"
            )
        });
    }

    /// A frame that outlasts two of the other chip's was not merely cut short by the input.
    fn check_stuck_select(&self, now: Time, checker: &mut Checker) {
        for (chip, other) in self.chips.iter().zip(self.chips.iter().rev()) {
            if chip.port.was_always_selected() && other.commands_seen >= 2 {
                checker.report(&rules::STUCK_SELECT, now, || {
                    format!(
                        "{} is low throughout, while {} marks out {} commands; it must rise and fall before \
                         each command, so check its wire or probe",
                        chip.name, other.name, other.commands_seen
                    )
                });
            }
        }
    }

    fn levels(&self, chip: usize, now: Time) -> impl Iterator<Item = Result<u8, Unwritten>> {
        wiring::leds(chip).map(move |(com, row)| self.chips[chip].matrix.level(com, row, now))
    }

    /// Why a chip can light nothing, whatever its RAM holds.
    fn why_disabled(&self, chip: &Ht16d35a) -> Option<&'static str> {
        let registers = &chip.matrix.registers;
        Some(match registers.display_on() {
            false if !chip.port.was_ever_selected() => "its select never went low",
            _ if chip.port.is_skipping() => {
                "its select stays low; it must rise and fall before each command"
            }
            false if registers.get(Register::System) == 0b01 => {
                "35 01 leaves the oscillator off; send 35 03"
            }
            false if chip.matrix.ever_on => {
                "it was switched off again, or reset; 35 03 switches it on"
            }
            false if self.simulated => "it was never switched on; send 35 03",
            false => {
                "it was never switched on (35 03); if that happened before the capture began, try --running"
            }
            true if registers.get(Register::ComEnable) == 0 => "no COM is enabled; send 41 FF",
            true if registers.enabled_rows() == 0 => "no ROW is enabled; send 42 FF FF FF FF",
            true if registers.brightness() == 0 => "its global brightness (37) is zero",
            true => return None,
        })
    }

    fn why_dark(&self, index: usize, now: Time) -> Option<String> {
        let matrix = &self.chips[index].matrix;
        if let Some(reason) = self.why_disabled(&self.chips[index]) {
            return Some(reason.to_owned());
        }
        if self.levels(index, now).any(|level| level.is_ok_and(|level| level > 0)) {
            return None;
        }
        let ram = matrix.registers.display_ram();
        let written =
            || (0..=u8::MAX).filter_map(|address| matrix.memories.read(ram, address).ok());
        Some(match written().max() {
            None => format!("its {ram} was never written"),
            Some(0) => format!("its {ram} is all zero"),
            Some(_) => {
                format!(
                    "the dots set in its {ram} have no LED, are not enabled, or are hidden by an effect"
                )
            }
        })
    }
}

impl Default for UnicornHatMini {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for UnicornHatMini {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn wired_buttons(&self) -> Vec<Key> {
        panel::buttons()
    }
}

impl Decoder for UnicornHatMini {
    fn start(&mut self, setup: &Setup) {
        *self = Self::set_up(setup);
    }

    #[inline(always)]
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        let [left, right] = &mut self.chips;
        if left.step(&LEFT_BUS, edges, &mut self.answer, checker)
            | right.step(&RIGHT_BUS, edges, &mut self.answer, checker)
        {
            self.after_command(edges.at, checker);
        }
    }

    fn busy_wires(&self) -> Mask {
        LEFT_BUS.busy_wires()
    }

    fn answer(&self) -> Option<Answer> {
        self.answer
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        self.check_shown_ram(now, checker);
        self.check_stuck_select(now, checker);
        let half = match self.chips.each_ref().map(|chip| self.why_disabled(chip)) {
            [Some(reason), None] => ("left half (cs0)", reason),
            [None, Some(reason)] => ("right half (cs1)", reason),
            _ => return,
        };
        checker.report(&rules::HALF_BLANK, now, || format!("the {} is blank: {}", half.0, half.1));
    }

    fn saw_traffic(&self) -> bool {
        self.chips.iter().any(|chip| chip.commands_seen > 0)
    }

    fn was_switched_on(&self) -> bool {
        self.chips.iter().any(|chip| chip.matrix.ever_on)
    }

    fn why_blank(&self, now: Time) -> Option<String> {
        let (left, right) = (self.why_dark(0, now)?, self.why_dark(1, now)?);
        Some(if left == right {
            format!("on each chip, {left}")
        } else {
            format!("on cs0, {left}; on cs1, {right}")
        })
    }

    fn raw_frame(&self, now: Time) -> Frame {
        Frame::from_fn(WIDTH, HEIGHT, |x, y| {
            let matrix = &self.chips[wiring::chip_of(x)].matrix;
            let levels =
                wiring::pixel(x, y).map(|(com, row)| matrix.level(com, row, now).unwrap_or(0));
            let gives_light = matrix.registers.brightness() > 0;
            levels.map(|level| if gives_light { level << 2 | level >> 4 } else { 0 })
        })
    }

    fn panel_frame(&self, now: Time) -> Frame {
        let (raw, lights) =
            (self.raw_frame(now), self.chips.each_ref().map(|chip| chip.matrix.light()));
        let brightest = lights[0].max(lights[1]).max(f32::MIN_POSITIVE);
        let balanced = Frame::from_fn(WIDTH, HEIGHT, |x, y| {
            let share = lights[wiring::chip_of(x)] / brightest;
            raw.pixel(x, y).map(|channel| (f32::from(channel) * share).ceil() as u8)
        });
        panel::draw(&balanced, brightest.min(1.0))
    }

    /// The latest of its three colours.
    fn last_write(&self, x: u32, y: u32, now: Time) -> Option<LastWrite> {
        let Ht16d35a { matrix, name, .. } = &self.chips[wiring::chip_of(x)];
        let of_led = |(com, row)| {
            let (com, row) = matrix.source_of(matrix.slot_of(com)?, row, now).ok()??;
            matrix.memories.last_write(matrix.registers.display_ram(), com, row)
        };
        let write = wiring::pixel(x, y).into_iter().filter_map(of_led).max_by_key(|it| it.at)?;
        Some(LastWrite { command: format!("{}, on {name}", write.command), ..write })
    }

    fn picture_stamp(&self, now: Time) -> Option<u64> {
        // Blinking, fading and scrolling move on once a scan frame, which is much longer.
        let tick = now.as_ps() / Time::us(100).as_ps();
        Some(self.chips[0].events + self.chips[1].events + tick)
    }

    fn state(&self, _now: Time) -> State {
        let [left, right] = self.chips.each_ref().map(|chip| &chip.matrix.registers);
        let chips = [left, right].map(|registers| {
            json!({
                "on": registers.display_on(),
                "brightness": registers.brightness(),
                "current": registers.current(),
                "mode": if registers.display_ram() == Ram::Binary { "binary" } else { "gray" },
            })
        });
        json!({
            "on": self.is_on(),
            "brightness": left.brightness().max(right.brightness()),
            "chips": chips,
        })
    }
}
