//! The HD44780 from whole bytes on: what each instruction and each RAM access does (pages 23 to 31).

use super::font;
use super::memory::{CELLS, CGRAM_BYTES, Memory, SPACE, stepped};
use super::rules::{BAD_ADDRESS, CGRAM_BITS, INVALID_READ, LATE_FUNCTION_SET};
use crate::Time;
use crate::rules::Checker;

#[derive(Clone)]
pub(super) struct Chip {
    pub(super) memory: Memory,
    pub(super) eight_bits: bool,
    pub(super) tall_font: bool,
    pub(super) on: bool,
    pub(super) was_on: bool,
    pub(super) underline: bool,
    pub(super) blinking_since: Option<Time>,
    /// Left shifts less right shifts, on the ring of all cells.
    pub(super) shift: u8,
    /// How many instructions and RAM accesses there have been.
    pub(super) operations: u64,
    /// When each DDRAM cell and each CGRAM byte was last written, and when the last clear came.
    pub(super) cell_written_at: [Option<Time>; CELLS as usize],
    pub(super) row_written_at: [Option<Time>; CGRAM_BYTES as usize],
    pub(super) cleared_at: Option<Time>,
    steps_up: bool,
    shifts_on_write: bool,
    /// Another instruction has come since the bus width last changed.
    is_past_function_set: bool,
    /// The byte at the address counter has been fetched.
    can_read: bool,
    /// How many rows are left of the user character that was last addressed.
    rows_to_define: u8,
    /// When text first went to CGRAM past that character, and its first code.
    pub(super) spilled_text: Option<(Time, u8)>,
    /// In a trial of that cure: such text goes to DDRAM.
    pub(super) rescues_text: bool,
}

impl Chip {
    /// As the internal reset leaves it (page 23).
    pub(super) fn after_power_on() -> Self {
        Self {
            memory: Memory::new(Some(SPACE), false),
            eight_bits: true,
            tall_font: false,
            on: false,
            was_on: false,
            underline: false,
            blinking_since: None,
            shift: 0,
            operations: 0,
            cell_written_at: [None; CELLS as usize],
            row_written_at: [None; CGRAM_BYTES as usize],
            cleared_at: None,
            steps_up: true,
            shifts_on_write: false,
            is_past_function_set: false,
            can_read: false,
            rows_to_define: 0,
            spilled_text: None,
            rescues_text: false,
        }
    }

    /// As drivers leave it, with unknown text.
    pub(super) fn running(eight_bits: bool) -> Self {
        Self {
            memory: Memory::new(None, true),
            eight_bits,
            on: true,
            was_on: true,
            is_past_function_set: true,
            can_read: true,
            ..Self::after_power_on()
        }
    }

    pub(super) fn execute(&mut self, byte: u8, at: Time, checker: &mut Checker) {
        checker.log(at, || format!("{byte:02X} ({})", describe(byte)));
        let bit = |number: u8| byte >> number & 1 == 1;
        match byte {
            0x00 => return,
            0x01 => {
                self.memory.ddram.fill(Some(SPACE));
                self.cleared_at = Some(at);
                (self.steps_up, self.spilled_text) = (true, None);
                self.go_home();
            }
            0x02..=0x03 => self.go_home(),
            0x04..=0x07 => (self.steps_up, self.shifts_on_write) = (bit(1), bit(0)),
            0x08..=0x0F => {
                (self.on, self.underline) = (bit(2), bit(1));
                self.was_on |= self.on;
                self.blinking_since = bit(0).then(|| self.blinking_since.unwrap_or(at));
            }
            0x10..=0x17 => {
                self.memory.step(bit(2));
                self.can_read = !self.memory.in_cgram;
            }
            0x18..=0x1F => self.shift = stepped(self.shift, !bit(2), CELLS),
            0x20..=0x3F => return self.set_function(byte, at, checker),
            0x40..=0x7F => {
                self.memory.address_cgram(byte);
                (self.can_read, self.rows_to_define) = (true, 8 - byte % 8);
            }
            0x80..=0xFF => self.address_ddram(byte & 0x7F, at, checker),
        }
        self.is_past_function_set = true;
    }

    /// The next function set counts as the first instruction.
    pub(super) fn allow_function_set(&mut self) {
        self.is_past_function_set = false;
    }

    fn go_home(&mut self) {
        self.memory.address_ddram(0);
        (self.shift, self.can_read) = (0, false);
    }

    fn set_function(&mut self, byte: u8, at: Time, checker: &mut Checker) {
        let [eight_bits, two_lines, tall_font] = [0x10, 0x08, 0x04].map(|mask| byte & mask != 0);
        let tall_font = tall_font && !two_lines;
        self.is_past_function_set &= eight_bits == self.eight_bits;
        if self.is_past_function_set
            && (two_lines, tall_font) != (self.memory.two_lines, self.tall_font)
        {
            checker.report(&LATE_FUNCTION_SET, at, || {
                format!(
                    "{byte:02X} changes the lines or the font after other instructions; the \
                     datasheet wants function set first"
                )
            });
        }
        (self.eight_bits, self.memory.two_lines, self.tall_font) =
            (eight_bits, two_lines, tall_font);
    }

    fn address_ddram(&mut self, address: u8, at: Time, checker: &mut Checker) {
        self.can_read = true;
        if !self.memory.address_ddram(address) {
            let cells = if self.memory.two_lines {
                "two lines have 00 to 27 and 40 to 67"
            } else {
                "one line has 00 to 4F"
            };
            checker.report(&BAD_ADDRESS, at, || {
                format!(
                    "there is no DDRAM {address:02X}: {cells}. Taken as {}",
                    self.memory.place()
                )
            });
        }
    }

    pub(super) fn write(&mut self, byte: u8, at: Time, checker: &mut Checker) {
        if self.memory.in_cgram {
            self.follow_definition(byte, at);
        }
        let memory = &mut self.memory;
        checker.log(at, || match memory.in_cgram {
            true => format!("write {byte:02X} to {}", memory.place()),
            false => format!("write {byte:02X} '{}' to {}", font::character(byte), memory.place()),
        });
        if memory.in_cgram && byte > 0x1F {
            checker.report(&CGRAM_BITS, at, || {
                format!(
                    "{byte:02X} goes to {}, which shows five bits; if it is text, set a DDRAM \
                     address (80) after defining a character",
                    memory.place()
                )
            });
        }
        *memory.addressed() = Some(byte);
        match memory.in_cgram {
            true => self.row_written_at[usize::from(memory.address)] = Some(at),
            false => self.cell_written_at[usize::from(memory.cell())] = Some(at),
        }
        memory.step(self.steps_up);
        if self.shifts_on_write && !memory.in_cgram {
            self.shift = stepped(self.shift, self.steps_up, CELLS);
        }
        self.can_read = false;
    }

    fn follow_definition(&mut self, byte: u8, at: Time) {
        if self.rows_to_define > 0 {
            self.rows_to_define -= 1;
        } else if byte.is_ascii_graphic() && self.rescues_text {
            self.memory.address_ddram(0);
        } else if byte.is_ascii_graphic() {
            self.spilled_text.get_or_insert((at, byte));
        }
    }

    /// The host has read `byte` from RAM.
    pub(super) fn finish_read(&mut self, byte: u8, at: Time, checker: &mut Checker) {
        checker.log(at, || format!("read {byte:02X} from {}", self.memory.place()));
        if !std::mem::replace(&mut self.can_read, true) {
            checker.report(&INVALID_READ, at, || {
                format!("{} is read with no address set first; set it", self.memory.place())
            });
        }
        self.memory.step(self.steps_up);
    }
}

fn describe(byte: u8) -> String {
    let choose = |bit: u8, set, clear| if byte >> bit & 1 == 1 { set } else { clear };
    match byte {
        0x00 => "no-op".to_owned(),
        0x01 => "clear".to_owned(),
        0x02..=0x03 => "home".to_owned(),
        0x04..=0x07 => {
            format!(
                "entry mode: {}{}",
                choose(1, "increment", "decrement"),
                choose(0, ", shift", "")
            )
        }
        0x08..=0x0F => format!(
            "display {}{}{}",
            choose(2, "on", "off"),
            choose(1, ", underline", ""),
            choose(0, ", blink", "")
        ),
        0x10..=0x1F => {
            format!("shift the {} {}", choose(3, "display", "cursor"), choose(2, "right", "left"))
        }
        0x20..=0x3F => format!(
            "function set: {} bits, {}",
            choose(4, "8", "4"),
            choose(3, "two lines", choose(2, "one line of 5x10", "one line"))
        ),
        0x40..=0x7F => format!("address CGRAM {:02X}", byte & 0x3F),
        0x80..=0xFF => format!("address DDRAM {:02X}", byte & 0x7F),
    }
}
