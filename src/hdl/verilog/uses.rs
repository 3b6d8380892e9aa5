//! What a design does with the inputs of its top, through its wires and its instances.

use std::collections::HashSet;

use super::drivers::{DrivenBy, Netlist};
use super::inner_names::InnerName;
use super::item::ModuleItem;
use super::module::Module;
use super::tokens::Tokens;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Clock,
    /// It holds a clocked block at constant values while it has this level.
    Reset(bool),
}

impl Purpose {
    /// That of a signal whose copy, perhaps an inverted one, has this purpose.
    pub fn before_copy(self, is_inverted: bool) -> Self {
        match self {
            Self::Reset(level) => Self::Reset(level != is_inverted),
            Self::Clock => self,
        }
    }
}

/// What the text tells of the ports of a top.
#[derive(Clone, Debug, Default)]
pub struct PortUses {
    /// Inputs, or bits such as `KEY[0]`.
    pub purposes: Vec<(String, Purpose)>,
    /// Inputs that nothing looks at, and outputs that never move.
    pub idle: Vec<String>,
    pub inner_names: Vec<InnerName>,
}

impl PortUses {
    pub fn of<'a>(tokens: &Tokens<'a>, netlist: &Netlist<'_, 'a>, top: &Module<'a>) -> Self {
        let mut uses =
            Self { inner_names: InnerName::all(tokens, netlist, top), ..Self::default() };
        let has_wildcard = top.instances.iter().any(|it| it.wildcard(tokens).is_some());
        for name in top.ports.iter().map(|port| tokens.text(port.name)) {
            let is_idle = if top.direction(tokens, name) == Some("input") {
                let mut follower = SignalFollower { tokens, netlist, seen: HashSet::new() };
                uses.add_purposes(name, follower.purposes(top, name));
                let is_use = |at: usize| {
                    tokens.text(at) == name && !top.declarations.iter().any(|it| it.name == at)
                };
                !has_wildcard && !top.body.clone().any(is_use)
            } else {
                let drivers = netlist.drivers(top, name);
                let is_fixed = |by: &DrivenBy| matches!(by, DrivenBy::Assign(value) if !value.clone().any(|at| tokens.is_name(at)));
                netlist.is_undriven(top, name)
                    || !drivers.is_empty() && drivers.iter().all(|it| is_fixed(&it.by))
            };
            uses.idle.extend(is_idle.then(|| name.to_owned()));
        }
        uses
    }

    /// Each is of one bit of `input`, or of all of it.
    pub fn add_purposes(&mut self, input: &str, found: Vec<(Option<i64>, Purpose)>) {
        for (bit, purpose) in found {
            let entry = (bit.map_or(input.to_owned(), |bit| format!("{input}[{bit}]")), purpose);
            self.purposes.extend((!self.purposes.contains(&entry)).then_some(entry));
        }
    }
}

struct SignalFollower<'t, 'm, 'a> {
    tokens: &'t Tokens<'a>,
    netlist: &'t Netlist<'m, 'a>,
    seen: HashSet<(usize, &'a str)>,
}

impl<'a> SignalFollower<'_, '_, 'a> {
    /// Those of the signal `name`, each for one of its bits or for all of it.
    fn purposes(&mut self, module: &Module<'a>, name: &'a str) -> Vec<(Option<i64>, Purpose)> {
        const MOST_SIGNALS: usize = 200;
        let (tokens, mut found) = (self.tokens, Vec::new());
        if self.seen.len() > MOST_SIGNALS || !self.seen.insert((module.span.start, name)) {
            return found;
        }
        // The model of a PLL, whose file has such a name, has no clocked block for its reset to hold.
        if matches!(name, "RST" | "RESET" | "areset" | "RESETB")
            && tokens.place(module.span.start).0.starts_with('<')
        {
            return vec![(None, Purpose::Reset(name != "RESETB"))];
        }
        let inner_ports = |at: Option<usize>| {
            let instances =
                module.instances.iter().filter_map(|it| Some((it, self.netlist.module_of(it)?)));
            let instances = instances
                .filter(|(it, _)| at.is_none_or(|at| tokens.inside(it.open).contains(&at)));
            let mut ports = Vec::new();
            for (instance, inner) in instances {
                let is_connected =
                    |port: &&str| match (inner.connection(tokens, instance, port), at) {
                        (Some(net), Some(at)) => net.contains(&at),
                        (None, None) => *port == name && instance.wildcard(tokens).is_some(),
                        _ => false,
                    };
                ports.extend(
                    inner.inputs(tokens).into_iter().filter(is_connected).map(|port| (inner, port)),
                );
            }
            ports
        };
        let mut onward: Vec<_> =
            inner_ports(None).into_iter().map(|next| (next, None, false)).collect();
        for at in module.body.clone().filter(|&at| tokens.text(at) == name) {
            let (Some(item), Some((bit, is_inverted))) = (module.item_at(at), operand(tokens, at))
            else {
                continue;
            };
            found.extend(
                purpose_in(tokens, module, item, at, is_inverted).map(|purpose| (bit, purpose)),
            );
            let copies = self.netlist.driven_in(module).into_iter().filter(|copy| {
                self.netlist.drivers(module, copy).iter().any(|driver| match &driver.by {
                    DrivenBy::Assign(value) => driver.path.len() == 1 && value.contains(&at),
                    DrivenBy::Block(it) => {
                        driver.path.len() == 1 && it.value.contains(&at) && it.value.len() <= 5
                    }
                    _ => false,
                })
            });
            let next = copies.map(|copy| (module, copy)).chain(inner_ports(Some(at)));
            onward.extend(next.map(|next| (next, bit, is_inverted)));
        }
        for ((module, name), bit, is_inverted) in onward {
            for (inner_bit, purpose) in self.purposes(module, name) {
                found.push((bit.or(inner_bit), purpose.before_copy(is_inverted)));
            }
        }
        found
    }
}

/// If the name at `at` stands by itself, or among others with "and" or "or": its bit, and whether it is inverted.
fn operand(tokens: &Tokens, at: usize) -> Option<(Option<i64>, bool)> {
    let mut end = tokens.skip_path(at);
    let bits = if end > at + 1 {
        Some(tokens.selected_bits(&(at..end)).filter(|it| it.start() == it.end())?)
    } else {
        None
    };
    let has_sign = matches!(tokens.before(at, 1), "!" | "~");
    let mut is_inverted = has_sign;
    if matches!(tokens.text(end), "=" | "!") && tokens.text(end + 1) == "=" {
        is_inverted ^= (tokens.text(end) == "!") != tokens.text(end + 2).ends_with('0');
        end += 3;
    }
    let before = tokens.before(at, 1 + usize::from(has_sign));
    let is_whole = (matches!(before, "(" | "," | "=" | "&" | "|" | "posedge" | "negedge")
        || before == "." && tokens.text(end) != "(")
        && matches!(tokens.text(end), ")" | "," | ";" | "&" | "|" | "or");
    is_whole.then_some((bits.map(|it| *it.start()), is_inverted))
}

fn purpose_in(
    tokens: &Tokens,
    module: &Module,
    item: &ModuleItem,
    at: usize,
    is_inverted: bool,
) -> Option<Purpose> {
    let edges = item.sensitivity().filter(|list| tokens.text(list.start).ends_with("edge"))?;
    let first_test =
        item.assignments.first().and_then(|it| it.conditions.first().cloned()).unwrap_or_default();
    if edges.contains(&at) {
        let is_tested =
            edges.len() > 3 && first_test.clone().any(|it| tokens.text(it) == tokens.text(at));
        return Some(if is_tested {
            Purpose::Reset((tokens.before(at, 1) == "posedge") != is_inverted)
        } else {
            Purpose::Clock
        });
    }
    // An `if` with an `else`, whose first branch gives only constants. Unless the name tells, it is the whole block.
    let mut tests = item.assignments.iter().filter_map(|it| it.conditions.first());
    let test = tests.find(|test| test.contains(&at))?;
    let (under_it, others): (Vec<_>, Vec<_>) =
        item.assignments.iter().partition(|it| it.conditions.first() == Some(test));
    let otherwise = (test.end..item.span.end).find(|&it| tokens.text(it) == "else")?;
    let mut first_branch = under_it.iter().take_while(|it| it.target.start < otherwise);
    let is_reset = tokens.before(test.start, 2) == "if"
        && tokens.find(test.clone(), "&").is_none()
        && (others.is_empty() || matches!(tokens.text(at), "reset" | "rst"))
        && first_branch.all(|it| module.is_constant(tokens, it.value.clone()));
    is_reset.then_some(Purpose::Reset(!is_inverted))
}
