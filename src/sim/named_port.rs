//! A port of a top, or a net inside a testbench, under the name that users know it by.

use super::verilator::Port;

#[derive(Clone, Debug)]
pub(super) struct NamedPort {
    pub(super) name: String,
    /// Its number in the bridge.
    pub(super) index: usize,
    pub(super) port: Port,
    /// For an `inout`: the hidden inputs that enable and give the outside's drive.
    pub(super) pad: Option<[usize; 2]>,
}

impl NamedPort {
    pub(super) fn list(ports: &[Port]) -> Vec<Self> {
        let named = |(index, port): (usize, &Port)| Self {
            name: port.name(),
            index,
            port: port.clone(),
            pad: None,
        };
        ports.iter().enumerate().map(named).collect()
    }
}
