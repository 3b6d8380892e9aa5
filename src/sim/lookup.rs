//! Finds a circuit's ports and nets by name.

use super::Circuit;
use crate::backend::named_port::NamedPort;
use crate::backend::port::Direction;
use crate::error::names_or_none;
use crate::{Error, Result};

impl Circuit {
    /// Finds a port; with a `direction`, only among those. The error lists what there is.
    pub(super) fn port(&self, name: &str, direction: Option<Direction>) -> Result<&NamedPort> {
        if self.is_testbench() && (direction != Some(Direction::Input) || !self.has_inputs()) {
            return self.net_of_testbench(name, direction);
        }
        let candidates = || {
            self.built
                .ports
                .iter()
                .filter(|named| direction.is_none_or(|way| named.port.direction == way))
        };
        candidates().find(|named| self.is_same_name(&named.name, name)).ok_or_else(|| {
            let kind = if direction == Some(Direction::Input) { "input" } else { "port" };
            let names = names_or_none(candidates().map(|named| &named.name));
            Error::Input(format!(
                "{} has no {kind} {name:?}; its {kind}s are: {names}",
                self.built.top
            ))
        })
    }

    /// The port that a pin was matched to.
    pub(super) fn port_at(&self, index: usize) -> &NamedPort {
        let named = self.built.ports.iter().find(|named| named.index == index);
        named.expect("pins are matched among the ports")
    }

    /// The outermost net whose path ends with `name`.
    fn net_of_testbench(&self, name: &str, direction: Option<Direction>) -> Result<&NamedPort> {
        let top = &self.built.top;
        if direction == Some(Direction::Input) {
            return Err(Error::Input(format!(
                "{top} is a testbench, which drives {name} and all else itself; leave out --clock, --reset and \
                 --set, or choose the module inside it as the top"
            )));
        }
        let depth = |named: &NamedPort| named.name.matches('.').count();
        let ends_with_name = |path: &str| {
            let tails = path.match_indices('.').map(|(dot, _)| &path[dot + 1..]);
            tails.chain([path]).any(|tail| self.is_same_name(tail, name))
        };
        let mut found: Vec<_> =
            self.built.ports.iter().filter(|net| ends_with_name(&net.name)).collect();
        found.sort_by_key(|net| depth(net));
        match found[..] {
            [one, other, ..] if depth(one) == depth(other) => Err(Error::Input(format!(
                "{name:?} could be {} or {}; give more of its path",
                one.name, other.name
            ))),
            [outermost, ..] => Ok(outermost),
            [] => Err(Error::Input(format!(
                "no net {name:?} is visible in the testbench {top}; check its path, and to read it from Rust, \
                 name it with Circuit::watch"
            ))),
        }
    }
}
