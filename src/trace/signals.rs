//! What a trace holds, in the terms that its formats share.

use std::io;

use crate::Time;

/// How a signal's values are spelt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueKind {
    /// A letter of `01xzhuwl-` for each of so many bits, the leftmost first.
    Bits(u32),
    /// As `Bits`, for a signed number.
    Integer(u32),
    /// `1` each time that it happens.
    Event,
    /// A decimal number.
    Real,
    Text,
}

impl ValueKind {
    /// How many letters each value has, if that is fixed.
    pub(crate) fn bits(self) -> Option<u32> {
        match self {
            Self::Bits(bits) | Self::Integer(bits) => Some(bits),
            Self::Event => Some(1),
            Self::Real | Self::Text => None,
        }
    }

    pub(super) fn unknown(self) -> Vec<u8> {
        match self {
            Self::Real => b"nan".to_vec(),
            _ => vec![b'x'; self.bits().unwrap_or(0) as usize],
        }
    }
}

/// A name of a signal. One signal has a name in each module that it passes through.
pub(crate) struct TraceVariable {
    pub(crate) name: String,
    /// The indices of a vector's leftmost and rightmost bits.
    pub(crate) range: Option<(i64, i64)>,
    pub(crate) kind: ValueKind,
    /// The signal's number.
    pub(crate) signal: usize,
}

impl TraceVariable {
    /// The name and the range, as both formats spell them.
    pub(super) fn label(&self) -> String {
        let range = self.range.map(|(left, right)| format!(" [{left}:{right}]"));
        one_word(&self.name) + &range.unwrap_or_default()
    }
}

/// An instance, a block or a record.
#[derive(Default)]
pub(crate) struct TraceScope {
    pub(crate) name: String,
    pub(crate) variables: Vec<TraceVariable>,
    pub(crate) scopes: Vec<TraceScope>,
}

impl TraceScope {
    pub(crate) fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// Lists all that is in it, less the scopes with no signal.
    pub(super) fn unfold(self, list: &mut Vec<HierarchyLine>) {
        let length = list.len();
        list.push(HierarchyLine::Enter(one_word(&self.name)));
        list.extend(self.variables.into_iter().map(HierarchyLine::Variable));
        self.scopes.into_iter().for_each(|scope| scope.unfold(list));
        if list.len() == length + 1 {
            list.truncate(length)
        } else {
            list.push(HierarchyLine::Leave)
        }
    }
}

fn one_word(name: &str) -> String {
    name.replace(|letter: char| letter.is_whitespace() || letter.is_control(), "_")
}

pub(super) enum HierarchyLine {
    Enter(String),
    Variable(TraceVariable),
    Leave,
}

/// Writes one format. The methods are called in their order here.
pub(super) trait TraceEncoder: Send {
    /// Signals are numbered from 0, in the order in which their first names come.
    fn declare(&mut self, hierarchy: &[HierarchyLine], kinds: &[ValueKind]) -> io::Result<()>;
    /// Each instant is later than the one before.
    fn begin_instant(&mut self, at: Time) -> io::Result<()>;
    fn change(&mut self, signal: usize, value: &[u8]) -> io::Result<()>;
    fn finish(&mut self) -> io::Result<()>;
}
