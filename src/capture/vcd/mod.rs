//! Value change dumps (IEEE 1364, clause 18), with the additions that VHDL simulators and sigrok make.
//!
//! No crate reads the files that are in use: no `$enddefinitions`, fractional times, nine levels, `b0b1`. `vcd` has four
//! levels and whole times, and `wellen` keeps every name and needs a file that can seek, which a pipe cannot.

mod arguments;
mod body;
mod dialect;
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
    lines.take(50).any(|line| {
        let first_word =
            line.trim_ascii().split(u8::is_ascii_whitespace).next().unwrap_or_default();
        // A testbench may head a table's first column `$time`.
        matches!(first_word, [b'$', name @ ..] if is_keyword(name))
    })
}

fn is_keyword(name: &[u8]) -> bool {
    let is_time =
        ["time", "stime", "realtime"].iter().any(|time| name.eq_ignore_ascii_case(time.as_bytes()));
    !name.is_empty() && name.iter().all(u8::is_ascii_alphabetic) && !is_time
}
