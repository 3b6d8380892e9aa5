//! What a top calls its outputs inside: the `hsync` of `assign GPIO[5] = hsync`, or of `.hsync(GPIO[5])`.

use std::ops::Range;

use super::drivers::{DrivenBy, Driver, Netlist};
use super::module::Module;
use super::tokens::Tokens;

/// Bits of an output that are a plain copy of something.
#[derive(Clone, Debug)]
pub struct InnerName {
    /// A signal, one bit of a signal, or `instance.port`.
    pub name: String,
    /// The output, with its bits as `--pin` takes them.
    pub output: String,
}

impl InnerName {
    pub(super) fn all<'a>(
        tokens: &Tokens<'a>,
        netlist: &Netlist<'_, 'a>,
        top: &Module<'a>,
    ) -> Vec<Self> {
        let drivers =
            top.ports.iter().flat_map(|port| netlist.drivers(top, tokens.text(port.name)));
        let named = |driver: &Driver| {
            Some(Self { name: copied(tokens, top, driver)?, output: plain(tokens, &driver.path)? })
        };
        drivers.filter_map(named).collect()
    }
}

/// The text of a name, with no selection but by numbers.
fn plain(tokens: &Tokens, path: &Range<usize>) -> Option<String> {
    let is_plain = tokens.is_name(path.start)
        && tokens.skip_path(path.start) == path.end
        && (path.len() == 1 || tokens.selected_bits(path).is_some());
    is_plain.then(|| tokens.joined(path.clone()).replace(' ', ""))
}

fn copied(tokens: &Tokens, top: &Module, driver: &Driver) -> Option<String> {
    let (before, after) = (tokens.before(driver.path.start, 1), tokens.text(driver.path.end));
    let is_bit = |path: &Range<usize>| match tokens.selected_bits(path) {
        Some(bits) if path.len() > 1 => bits.start() == bits.end(),
        _ => {
            let declared = top.declared(tokens.text(path.start), path.start);
            path.len() == 1 && declared.iter().all(|it| it.range(tokens).is_empty())
        }
    };
    match &driver.by {
        DrivenBy::Port(_, port) if matches!((before, after), ("(" | ",", ")" | ",")) => {
            let instance = top.instances.iter().rfind(|it| it.open < driver.path.start)?;
            let is_whole = instance.connections(tokens).iter().any(|part| {
                *part == driver.path
                    || tokens.text(part.start) == "."
                        && tokens.inside(part.start + 2) == driver.path
            });
            is_whole.then(|| {
                format!("{}.{port}", tokens.text(instance.name.unwrap_or(instance.module)))
            })
        }
        DrivenBy::Assign(value) if after == "=" => plain(tokens, value),
        // Two lists of single bits.
        DrivenBy::Assign(value)
            if tokens.text(value.start) == "{" && tokens.skip(value.start) == value.end =>
        {
            let open =
                (driver.item.span.start..driver.path.start).rfind(|&at| tokens.text(at) == "{")?;
            let [targets, values] =
                [open, value.start].map(|it| tokens.split_at_commas(tokens.inside(it)));
            let are_pairs = targets.len() == values.len() && targets.iter().all(is_bit);
            let place = targets.iter().position(|it| *it == driver.path).filter(|_| are_pairs)?;
            plain(tokens, &values[place]).filter(|_| values.iter().all(is_bit))
        }
        _ => None,
    }
}
