//! A port of a top, or a net inside a testbench, under the name that users know it by.

use super::port::Port;

#[derive(Clone, Debug)]
pub(crate) struct NamedPort {
    pub(crate) name: String,
    /// Its number in the bridge.
    pub(crate) index: usize,
    pub(crate) port: Port,
    /// For an `inout`: the hidden inputs that enable and give the outside's drive.
    pub(crate) pad: Option<[usize; 2]>,
    /// For an output that can float: the hidden output with a 1 for each bit that does.
    pub(crate) floating: Option<usize>,
}

impl NamedPort {
    pub(crate) fn new(index: usize, port: &Port) -> Self {
        Self { name: port.name(), index, port: port.clone(), pad: None, floating: None }
    }

    pub(crate) fn list(ports: &[Port]) -> Vec<Self> {
        ports.iter().enumerate().map(|(index, port)| Self::new(index, port)).collect()
    }
}
