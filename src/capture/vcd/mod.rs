//! Value change dumps (IEEE 1364, clause 18), with the additions that VHDL simulators and sigrok make.

mod arguments;
mod body;
mod header;
mod identifiers;
mod quick;
mod tick;
mod writer;

pub(super) use header::open;
pub use writer::VcdWriter;

/// Whether a line near the start opens with a keyword. A tool's own chatter may come before it.
pub(super) fn is_vcd(start: &[u8]) -> bool {
    let lines = start.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty());
    lines
        .take(50)
        .any(|line| matches!(line.trim_ascii(), [b'$', letter, ..] if letter.is_ascii_alphabetic()))
}
