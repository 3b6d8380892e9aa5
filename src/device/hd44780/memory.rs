//! The two RAMs and their address counter (pages 10 to 12, and 19).

/// How many characters DDRAM holds: one line of them all, or two of half.
pub(super) const CELLS: u8 = 80;
pub(super) const LINE: u8 = CELLS / 2;
const SECOND_LINE: u8 = 0x40;
pub(super) const CGRAM_BYTES: u8 = 64;
pub(super) const SPACE: u8 = 0x20;

/// A byte is `None` while it is unknown.
#[derive(Clone)]
pub(super) struct Memory {
    /// By cell: a second line follows the first with no gap.
    pub(super) ddram: [Option<u8>; CELLS as usize],
    pub(super) cgram: [Option<u8>; CGRAM_BYTES as usize],
    pub(super) two_lines: bool,
    pub(super) in_cgram: bool,
    pub(super) address: u8,
}

impl Memory {
    pub(super) fn new(cell: Option<u8>, two_lines: bool) -> Self {
        let (ddram, cgram) = ([cell; CELLS as usize], [None; CGRAM_BYTES as usize]);
        Self { ddram, cgram, two_lines, in_cgram: false, address: 0 }
    }

    /// The DDRAM cell at the address counter. An address in a gap stands for the cell after it.
    pub(super) fn cell(&self) -> u8 {
        match (self.two_lines, self.address) {
            (false, address @ ..CELLS) => address,
            (true, address @ ..SECOND_LINE) => address.min(LINE),
            (true, address) if address < SECOND_LINE + LINE => address - SECOND_LINE + LINE,
            _ => 0,
        }
    }

    fn go_to_cell(&mut self, cell: u8) {
        self.address = if self.two_lines { address_of(cell) } else { cell };
    }

    /// Returns whether DDRAM has that address.
    pub(super) fn address_ddram(&mut self, address: u8) -> bool {
        (self.in_cgram, self.address) = (false, address);
        self.go_to_cell(self.cell());
        self.address == address
    }

    pub(super) fn address_cgram(&mut self, address: u8) {
        (self.in_cgram, self.address) = (true, address % CGRAM_BYTES);
    }

    pub(super) fn step(&mut self, upwards: bool) {
        if self.in_cgram {
            self.address = stepped(self.address, upwards, CGRAM_BYTES);
        } else {
            self.go_to_cell(stepped(self.cell(), upwards, CELLS));
        }
    }

    /// The byte at the address counter.
    pub(super) fn addressed(&mut self) -> &mut Option<u8> {
        if self.in_cgram {
            &mut self.cgram[usize::from(self.address)]
        } else {
            &mut self.ddram[usize::from(self.cell())]
        }
    }

    /// `DDRAM 40`, for the log.
    pub(super) fn place(&self) -> String {
        format!("{} {:02X}", if self.in_cgram { "CGRAM" } else { "DDRAM" }, self.address)
    }
}

/// The address of a cell in two-line mode.
pub(super) fn address_of(cell: u8) -> u8 {
    if cell >= LINE { cell - LINE + SECOND_LINE } else { cell }
}

/// The next or the previous place on a ring.
pub(super) fn stepped(place: u8, upwards: bool, length: u8) -> u8 {
    (place + if upwards { 1 } else { length - 1 }) % length
}
