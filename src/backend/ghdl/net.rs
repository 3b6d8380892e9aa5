//! What a bench can see of a VHDL design.

use crate::backend::port::{Direction, Port};

/// A port of the top, a hidden input that drives an `inout`, or a signal inside a testbench.
#[derive(Clone, Debug)]
pub struct VhdlNet {
    /// Its `member` is its name.
    pub(super) port: Port,
    pub(super) shape: NetType,
    /// For an input that was declared with a value: its levels.
    pub(super) default: Option<Vec<u8>>,
    /// It is one of the two hidden inputs, which follow their `inout`.
    pub(super) is_hidden: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NetType {
    Scalar,
    /// With its left and its right index.
    Vector(i64, i64),
    Integer,
}

/// One bit of a net.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bit {
    pub(super) net: usize,
    /// Counted from the left.
    pub(super) place: usize,
}

impl VhdlNet {
    pub(super) fn new(name: &str, direction: Direction, shape: NetType) -> Self {
        let (msb, lsb) = match shape {
            NetType::Scalar => (0, 0),
            NetType::Vector(left, right) => (left, right),
            NetType::Integer => (31, 0),
        };
        let port = Port { member: name.to_owned(), direction, msb, lsb };
        Self { port, shape, default: None, is_hidden: false }
    }

    pub(super) fn is_input(&self) -> bool {
        self.port.direction == Direction::Input
    }

    /// The VHDL for each of its bits, from left to right.
    pub(super) fn bits(&self) -> Vec<String> {
        let (port, member) = (&self.port, &self.port.member);
        let bit = |bit| format!("{member}({})", port.index_of(bit));
        match self.shape {
            NetType::Vector(..) => (0..port.width()).rev().map(bit).collect(),
            _ => vec![member.clone()],
        }
    }
}
