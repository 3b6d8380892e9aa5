//! The scopes and variables that a VCD or FST file declares.

use super::fault::{Fault, Outcome, damaged};
use crate::pins::split_range;
use crate::wiring::{Shortlist, Signal};

pub(super) const MAX_SIGNALS: usize = 1_000_000;
pub(super) const MAX_WIDTH: u32 = 1 << 21;
const MAX_NAME_BYTES: usize = 128 << 20;

pub(super) struct Hierarchy<'a, 'p> {
    /// The open scopes, each followed by a dot.
    prefix: String,
    /// The length of `prefix` outside each open scope.
    outer: Vec<usize>,
    declared: usize,
    name_bytes: usize,
    signals: &'a mut Shortlist<'p>,
    /// Vivado's ILA adds a signal `_TRIGGER` to the probes.
    pub has_ila_trigger: bool,
    /// The id of its signal `_WINDOW`.
    pub ila_window: Option<usize>,
}

impl<'a, 'p> Hierarchy<'a, 'p> {
    /// What is declared goes to `signals`.
    pub fn new(signals: &'a mut Shortlist<'p>) -> Self {
        Self {
            prefix: String::new(),
            outer: Vec::new(),
            declared: 0,
            name_bytes: 0,
            signals,
            has_ila_trigger: false,
            ila_window: None,
        }
    }

    pub fn enter(&mut self, name: &str) -> Outcome {
        self.spend(name.len() + size_of::<usize>())?;
        self.outer.push(self.prefix.len());
        if !name.is_empty() {
            self.prefix.extend([unescaped(name), "."]);
        }
        Ok(())
    }

    pub fn leave(&mut self) {
        self.prefix.truncate(self.outer.pop().unwrap_or(0));
    }

    /// Declares `reference`, a name and perhaps a range. `width` is `None` for a real, a string or an event.
    pub fn declare(&mut self, reference: &str, id: usize, width: Option<u32>) -> Outcome {
        self.declared += 1;
        if self.declared > MAX_SIGNALS {
            return Err(too_many_signals());
        }
        self.spend(self.prefix.len() + reference.len())?;
        let Some(width @ 1..) = width else { return Ok(()) };
        if width > MAX_WIDTH {
            return Err(damaged!("a signal of {width} bits is beyond the limit of {MAX_WIDTH}"));
        }
        let (name, (msb, lsb)) = match split_range(reference) {
            Some((name, (msb, lsb))) if msb.abs_diff(lsb) + 1 == u64::from(width) => {
                (name, (msb, lsb))
            }
            // Brackets that do not span the width are an array's index, and part of the name.
            _ => (reference, (i64::from(width) - 1, 0)),
        };
        if self.outer.len() <= 1 {
            self.has_ila_trigger |= name.eq_ignore_ascii_case("_TRIGGER");
            if name.eq_ignore_ascii_case("_WINDOW") {
                self.ila_window = Some(id);
            }
        }
        self.signals.add(Signal { path: [&self.prefix, unescaped(name)].concat(), id, msb, lsb });
        Ok(())
    }

    fn spend(&mut self, bytes: usize) -> Outcome {
        self.name_bytes += bytes;
        if self.name_bytes > MAX_NAME_BYTES {
            return Err(damaged!(
                "the names take more than the limit of {} MiB",
                MAX_NAME_BYTES >> 20
            ));
        }
        Ok(())
    }
}

pub(super) fn too_many_signals() -> Fault {
    damaged!(
        "there are more signals than the limit of {MAX_SIGNALS}; dump only the scope that has the pins"
    )
}

/// Without the backslashes of Verilog's `\name ` and VHDL's `\name\`.
fn unescaped(name: &str) -> &str {
    name.trim().trim_matches('\\')
}
