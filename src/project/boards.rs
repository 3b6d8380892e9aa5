//! Common FPGA boards: what is soldered to which pin of the chip.

/// Lists of pins have spaces between them, and start with bit 0.
pub(crate) struct DevBoard {
    pub(crate) name: &'static str,
    /// How the chip's part number starts.
    parts: &'static [&'static str],
    pub(super) oscillators: &'static str,
    pub(super) megahertz: u64,
    /// The buttons that read 1 when released.
    pub(crate) keys: &'static str,
    /// Each device, with the chip's pins for each of its own.
    pub(crate) displays: &'static [(&'static str, &'static [(&'static str, &'static str)])],
    /// Each Pmod header, with the chip's pins for its pins 1 to 4 and 7 to 10.
    pub(crate) pmods: &'static [(&'static str, &'static str)],
}

const fn board(
    name: &'static str,
    parts: &'static [&'static str],
    oscillators: &'static str,
    megahertz: u64,
) -> DevBoard {
    DevBoard { name, parts, oscillators, megahertz, keys: "", displays: &[], pmods: &[] }
}

#[rustfmt::skip]
const NEXYS_VGA: &[(&str, &str)] =
    &[("hsync", "B11"), ("vsync", "B12"), ("r", "A3 B4 C5 A4"), ("g", "C6 A5 B6 A6"), ("b", "B7 C7 D7 D8")];

#[rustfmt::skip]
static BOARDS: [DevBoard; 12] = [
    DevBoard {
        displays: &[
            ("vga", &[("hsync", "P19"), ("vsync", "R19"),
                ("r", "G19 H19 J19 N19"), ("g", "J17 H17 G17 D17"), ("b", "N18 L18 K18 J18")]),
            ("seven-segment", &[("seg", "W7 W6 U8 V8 U5 V5 U7"), ("dp", "V7"), ("an", "U2 U4 V4 W4")]),
        ],
        pmods: &[("JA", "J1 L2 J2 G2 H1 K2 H2 G3"), ("JB", "A14 A16 B15 B16 A15 A17 C15 C16"),
            ("JC", "K17 M18 N17 P18 L17 M19 P17 R18"), ("JXADC", "J3 L3 M2 N2 K3 M3 M1 N1")],
        ..board("Basys 3", &["xc7a35tcpg236"], "W5", 100)
    },
    DevBoard {
        keys: "C12",
        displays: &[
            ("vga", NEXYS_VGA),
            ("seven-segment", &[("seg", "T10 R10 K16 K13 P15 T11 L18"), ("dp", "H15"), ("an", "J17 J18 T9 J14 P14 T14 K2 U13")]),
        ],
        pmods: &[("JA", "C17 D18 E18 G17 D17 E17 F18 G18"), ("JB", "D14 F16 G16 H14 E16 F13 G13 H16"),
            ("JC", "K1 F6 J2 G6 E7 J3 J4 E6"), ("JD", "H4 H1 G1 G3 H2 G4 G2 F3")],
        ..board("Nexys A7", &["xc7a100tcsg324", "xc7a50t"], "E3", 100)
    },
    DevBoard {
        keys: "C12",
        displays: &[
            ("vga", NEXYS_VGA),
            ("seven-segment", &[("seg", "L3 N1 L5 L4 K3 M2 L6"), ("dp", "M4"), ("an", "N6 M6 M3 N5 N2 N4 L1 M1")]),
        ],
        pmods: &[("JA", "B13 F14 D17 E17 G13 C17 D18 E18"), ("JB", "G14 P15 V11 V15 K16 R16 T9 U11"),
            ("JC", "K2 E7 J3 J4 K1 E6 J2 G6"), ("JD", "H4 H1 G1 G3 H2 G4 G2 F3")],
        ..board("Nexys 4", &["xc7a100tcsg324"], "E3", 100)
    },
    DevBoard {
        pmods: &[("JA", "G13 B11 A11 D12 D13 B18 A18 K16"), ("JB", "E15 E16 D15 C15 J17 J18 K15 J15"),
            ("JC", "U12 V12 V10 V11 U14 V14 T13 U13"), ("JD", "D4 D3 F4 F3 E2 D2 H2 G2")],
        ..board("Arty A7", &["xc7a35ticsg324", "xc7a35tcsg324", "xc7a100tcsg324"], "E3", 100)
    },
    DevBoard {
        keys: "B8 A7",
        displays: &[
            ("vga", &[("hsync", "N3"), ("vsync", "N1"), ("r", "AA1 V1 Y2 Y1"), ("g", "W1 T2 R2 R1"), ("b", "P1 T1 P4 N2")]),
            ("seven-segment", &[
                ("hex0", "C14 E15 C15 C16 E16 D17 C17 D15"), ("hex1", "C18 D18 E18 B16 A17 A18 B17 A16"),
                ("hex2", "B20 A20 B19 A21 B21 C22 B22 A19"), ("hex3", "F21 E22 E21 C19 C20 D19 E17 D22"),
                ("hex4", "F18 E20 E19 J18 H19 F19 F20 F17"), ("hex5", "J20 K20 L18 N18 M20 N19 N20 L19")]),
        ],
        ..board("DE10-Lite", &["10M50DAF484"], "P11 N14", 50)
    },
    DevBoard {
        keys: "AA14 AA15 W15 Y16",
        displays: &[
            ("vga", &[("hsync", "B11"), ("vsync", "D11"), ("r", "A13 C13 E13 B12 C12 D12 E12 F13"),
                ("g", "J9 J10 H12 G10 G11 G12 F11 E11"), ("b", "B13 G13 H13 F14 H14 F15 G15 J14"), ("de", "F10")]),
            ("seven-segment", &[
                ("hex0", "AE26 AE27 AE28 AG27 AF28 AG28 AH28"), ("hex1", "AJ29 AH29 AH30 AG30 AF29 AF30 AD27"),
                ("hex2", "AB23 AE29 AD29 AC28 AD30 AC29 AC30"), ("hex3", "AD26 AC27 AD25 AC25 AB28 AB25 AB22"),
                ("hex4", "AA24 Y23 Y24 W22 W24 V23 W25"), ("hex5", "V25 AA28 Y27 AB27 AB26 AA26 AA25")]),
        ],
        ..board("DE1-SoC", &["5CSEMA5F31"], "AF14", 50)
    },
    board("DE0-CV", &["5CEBA4F23"], "M9", 50),
    board("DE0-Nano", &["EP4CE22F17"], "R8", 50),
    board("DE2", &["EP2C35F672"], "N2", 50),
    board("DE2-115", &["EP4CE115F29"], "Y2", 50),
    DevBoard { keys: "3 4", ..board("Tang Nano 9K", &["GW1NR-LV9QN88"], "52", 27) },
    DevBoard {
        keys: "10",
        pmods: &[("1A", "4 2 47 45 3 48 46 44"), ("1B", "43 38 34 31 42 36 32 28"), ("2", "27 25 21 19 26 23 20 18")],
        ..board("iCEBreaker", &[], "35", 12)
    },
];

impl DevBoard {
    /// The board of a constraints file that uses the pins for which `is_used` holds.
    ///
    /// Its oscillator is among them. A pin's name alone says little, so the `part` is the board's too. If that is
    /// empty, the file is named after the board, or uses the pins of one of its displays.
    pub(super) fn find(
        part: &str,
        file_name: &str,
        is_used: impl Fn(&str) -> bool,
    ) -> Option<&'static Self> {
        const PINS_OF_A_DISPLAY: usize = 5;
        let used = |pins: &str| pins.split(' ').filter(|pin| is_used(pin)).count();
        let of_displays = |board: &Self| -> usize {
            board.displays.iter().flat_map(|(_, pins)| *pins).map(|(_, pins)| used(pins)).sum()
        };
        let has_a_display = |board: &Self| {
            board.displays.iter().any(|(_, pins)| {
                let mut first_three = pins.iter().take(3).filter(|(name, _)| *name != "dp");
                first_three.all(|(_, pins)| used(pins) > 0)
                    && pins.iter().map(|(_, pins)| used(pins)).sum::<usize>() >= PINS_OF_A_DISPLAY
            })
        };
        let is_named = |board: &Self| squeezed(file_name).contains(&squeezed(board.name));
        let fits = |board: &&Self| {
            used(board.oscillators) > 0
                && if part.is_empty() {
                    is_named(board) || has_a_display(board)
                } else {
                    board.parts.iter().any(|it| squeezed(part).starts_with(&squeezed(it)))
                }
        };
        // A file that is named after the Nexys 4 may be for the Nexys 4 DDR, which is the A7.
        BOARDS.iter().rev().filter(fits).max_by_key(|board| {
            let of_pmods: usize = board.pmods.iter().map(|(_, pins)| used(pins)).sum();
            (of_displays(board) + of_pmods, is_named(board))
        })
    }
}

/// Only the letters and digits, in lower case.
pub(crate) fn squeezed(text: &str) -> String {
    text.chars().filter(char::is_ascii_alphanumeric).map(|it| it.to_ascii_lowercase()).collect()
}
