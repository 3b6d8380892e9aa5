//! A design as C++, and the facts about it that only those files and Verilator's warnings hold.

use std::collections::HashMap;

use super::job::Job;
use crate::backend::port::{Direction, Port};
use crate::backend::undriven::Undriven;

pub struct Verilated {
    /// Its ports, in the order in which the bridge numbers them.
    pub ports: Vec<Port>,
    /// What it was made from.
    pub job: Job,
    /// The name and text of each C++ file.
    pub(super) sources: Vec<(String, String)>,
    /// Verilator's `_classes.mk`, which names each file to compile on an indented line.
    pub(super) makefile: String,
    /// What Verilator printed.
    pub(super) warnings: String,
}

/// Those of all `UNDRIVEN` warnings in what Verilator `printed`.
pub fn undriven_in(printed: &str) -> Vec<Undriven> {
    printed.split("%Warning-UNDRIVEN: ").skip(1).filter_map(undriven).collect()
}

impl Verilated {
    /// Whether anything in it waits for a delay or an event, so that its C++ has coroutines.
    pub fn has_delays(&self) -> bool {
        self.makefile.contains("VM_TIMING = 1")
    }

    /// Whether it needs Verilator's writer of VCD.
    pub fn is_traced(&self) -> bool {
        self.makefile.contains("VM_TRACE = 1")
    }

    /// The text of those files whose names are `wanted`.
    pub(super) fn code_of(&self, wanted: impl Fn(&str) -> bool) -> String {
        self.sources.iter().filter(|(name, _)| wanted(name)).map(|(_, code)| &**code).collect()
    }

    /// Whether its C++ holds `text`.
    pub fn mentions(&self, text: &str) -> bool {
        self.sources.iter().any(|(_, code)| code.contains(text))
    }

    /// Each net and variable in a design that was made with `Job::with_inner_nets`, as an output
    /// whose member is its whole path. Memories, reals and parameters are left out.
    pub fn inner_nets(&self) -> Vec<Port> {
        let symbols = self.code_of(|name| name.contains("__Syms"));
        let ranges: HashMap<_, _> = symbols.lines().filter_map(declared_range).collect();
        let net = |line: &str| {
            let (member, top_bit) = member(line)?;
            let declared =
                ranges.get(member).filter(|(left, right)| (left - right).abs() == top_bit);
            let (left, right) = declared.copied().unwrap_or((top_bit, 0));
            let member = member.to_owned();
            Some(Port { member, direction: Direction::Output, msb: left, lsb: right })
        };
        self.code_of(|name| name.contains("___024root.h")).lines().filter_map(net).collect()
    }

    /// The C++ members that hold its signals.
    pub fn members(&self) -> Vec<String> {
        let name = |line: &str| {
            let line = line.trim();
            let is_port = line.starts_with("VL_IN") || line.starts_with("VL_OUT");
            let (_, rest) = line.split_once(if is_port { "(" } else { "*/ " })?;
            let (name, _) = rest.split_once(if is_port { ',' } else { ';' })?;
            Some(name.trim_matches(['&', '(', ')']).to_owned())
        };
        self.code_of(|name| name.ends_with(".h")).lines().filter_map(name).collect()
    }

    /// What Verilator's `UNDRIVEN` warnings name.
    pub fn undriven(&self) -> Vec<Undriven> {
        undriven_in(&self.warnings)
    }
}

/// Reads a line such as `CData/*7:0*/ tb__DOT__data;`.
fn member(line: &str) -> Option<(&str, i64)> {
    let (kind, rest) = line.trim().split_once("/*")?;
    let (top_bit, member) = rest.strip_suffix(';')?.split_once(":0*/ ")?;
    let is_packed =
        matches!(kind, "CData" | "SData" | "IData" | "QData") || kind.starts_with("VlWide<");
    let is_made_up =
        ["__V", "unnamedblk", "__DOT__pinframe_"].iter().any(|part| member.contains(part));
    let is_users = member.contains("__DOT__") && !is_made_up;
    if is_packed && is_users { Some((member, top_bit.parse().ok()?)) } else { None }
}

/// Reads the member and its range from a line of the table of public variables. It is a call that ends in the
/// range, or in later Verilators a row that ends in an array with the range first.
fn declared_range(line: &str) -> Option<(&str, (i64, i64))> {
    let (before, after) = line.split_once(", VLVT_")?;
    let member =
        before.trim_end_matches(", false").trim_end_matches(')').rsplit(['.', ' ']).next()?;
    let numbers = |text: &str| -> Vec<i64> {
        text.split([',', ' ', ')', '}']).filter_map(|word| word.parse().ok()).collect()
    };
    let range = match after.split_once('{') {
        Some((_, array)) => *numbers(array).first_chunk()?,
        None => *numbers(after).last_chunk()?,
    };
    Some((member, range.into()))
}

/// Reads `top.v:4:58: Bits of signal are not driven: 'JC'[7:4,2]`, with `In instance top` on the next line.
fn undriven(warning: &str) -> Option<Undriven> {
    let mut lines = warning.lines();
    let (place, rest) = lines.next()?.split_once(": ")?;
    let (name, bits) = rest.split_once('\'')?.1.rsplit_once('\'')?;
    let instance = lines.next()?.split_once("In instance ")?.1.trim_matches('\'');
    let range = |text: &str| {
        let (left, right) = text.split_once(':').unwrap_or((text, text));
        let (left, right): (i64, i64) = (left.parse().ok()?, right.parse().ok()?);
        Some((left.min(right), left.max(right)))
    };
    Some(Undriven {
        path: format!("{instance}.{name}"),
        bits: bits.trim_matches(['[', ']']).split(',').filter_map(range).collect(),
        place: place.rsplit_once(':')?.0.to_owned(),
    })
}
