//! The keys of a US keyboard, in scan code set 2.

/// Marks a code that `E0` goes before.
const E0: u16 = 0xE000;
const RELEASE: u8 = 0xF0;

/// Each key's name and code. Key 1 is the first.
#[rustfmt::skip]
pub(super) const KEYS: &[(&str, u16)] = &[
    ("a", 0x1C), ("b", 0x32), ("c", 0x21), ("d", 0x23), ("e", 0x24), ("f", 0x2B), ("g", 0x34), ("h", 0x33),
    ("i", 0x43), ("j", 0x3B), ("k", 0x42), ("l", 0x4B), ("m", 0x3A), ("n", 0x31), ("o", 0x44), ("p", 0x4D),
    ("q", 0x15), ("r", 0x2D), ("s", 0x1B), ("t", 0x2C), ("u", 0x3C), ("v", 0x2A), ("w", 0x1D), ("x", 0x22),
    ("y", 0x35), ("z", 0x1A),
    ("0", 0x45), ("1", 0x16), ("2", 0x1E), ("3", 0x26), ("4", 0x25), ("5", 0x2E), ("6", 0x36), ("7", 0x3D),
    ("8", 0x3E), ("9", 0x46),
    ("backquote", 0x0E), ("minus", 0x4E), ("equal", 0x55), ("left-bracket", 0x54), ("right-bracket", 0x5B),
    ("backslash", 0x5D), ("semicolon", 0x4C), ("quote", 0x52), ("comma", 0x41), ("period", 0x49), ("slash", 0x4A),
    ("space", 0x29), ("enter", 0x5A), ("tab", 0x0D), ("backspace", 0x66), ("escape", 0x76),
    ("shift", 0x12), ("right-shift", 0x59), ("ctrl", 0x14), ("right-ctrl", E0 | 0x14), ("alt", 0x11),
    ("right-alt", E0 | 0x11), ("caps-lock", 0x58), ("num-lock", 0x77), ("scroll-lock", 0x7E),
    ("up", E0 | 0x75), ("down", E0 | 0x72), ("left", E0 | 0x6B), ("right", E0 | 0x74), ("insert", E0 | 0x70),
    ("delete", E0 | 0x71), ("home", E0 | 0x6C), ("end", E0 | 0x69), ("page-up", E0 | 0x7D), ("page-down", E0 | 0x7A),
    ("f1", 0x05), ("f2", 0x06), ("f3", 0x04), ("f4", 0x0C), ("f5", 0x03), ("f6", 0x0B), ("f7", 0x83), ("f8", 0x0A),
    ("f9", 0x01), ("f10", 0x09), ("f11", 0x78), ("f12", 0x07),
    ("pad-0", 0x70), ("pad-1", 0x69), ("pad-2", 0x72), ("pad-3", 0x7A), ("pad-4", 0x6B), ("pad-5", 0x73),
    ("pad-6", 0x74), ("pad-7", 0x6C), ("pad-8", 0x75), ("pad-9", 0x7D), ("pad-period", 0x71), ("pad-plus", 0x79),
    ("pad-minus", 0x7B), ("pad-star", 0x7C), ("pad-slash", E0 | 0x4A), ("pad-enter", E0 | 0x5A),
];

/// What the first of [`KEYS`] type, alone and with shift.
const PLAIN: &[u8] = b"abcdefghijklmnopqrstuvwxyz0123456789`-=[]\\;',./ \n\t\x08\x1B";
const SHIFTED: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ)!@#$%^&*(~_+{}|:\"<>?";
const SHIFT: u16 = 0x12;

/// The bytes that a press or a release sends.
pub(super) fn bytes_of(code: u16, pressed: bool) -> impl Iterator<Item = u8> {
    let [prefix, own] = code.to_be_bytes();
    [(prefix != 0).then_some(prefix), (!pressed).then_some(RELEASE), Some(own)]
        .into_iter()
        .flatten()
}

/// The bytes that typing `letter` sends, if a key has it.
pub(super) fn typing(letter: u8) -> Option<Vec<u8>> {
    let code_in = |letters: &[u8]| Some(KEYS[letters.iter().position(|&it| it == letter)?].1);
    let moves = match code_in(PLAIN) {
        // A line's end is one press of Enter, however the file spells it.
        _ if letter == b'\r' => Vec::new(),
        Some(code) => vec![(code, true), (code, false)],
        None => code_in(SHIFTED)
            .map(|code| vec![(SHIFT, true), (code, true), (code, false), (SHIFT, false)])?,
    };
    Some(moves.into_iter().flat_map(|(code, pressed)| bytes_of(code, pressed)).collect())
}
