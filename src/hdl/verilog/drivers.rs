//! What drives each signal of a design, as far as its text tells.

use std::collections::HashMap;
use std::ops::Range;

use super::declaration::Declaration;
use super::instance::Instance;
use super::item::{Assignment, ItemKind, ModuleItem};
use super::module::Module;
use super::tokens::Tokens;

const GATES: [&str; 8] = ["and", "nand", "or", "nor", "xor", "xnor", "buf", "not"];
const SWITCHES: [&str; 7] = ["bufif0", "bufif1", "notif0", "notif1", "nmos", "pmos", "cmos"];

/// The numbers are indices of tokens.
pub struct Driver<'m, 'a> {
    pub name: &'a str,
    /// The name with its selects, or the `*` of `.*`.
    pub path: Range<usize>,
    pub item: &'m ModuleItem,
    pub by: DrivenBy<'m, 'a>,
}

pub enum DrivenBy<'m, 'a> {
    /// An `always` block, or a task that it calls.
    Block(&'m Assignment),
    /// An `assign` or a net's declaration, with the value.
    Assign(Range<usize>),
    /// An instance of this module, through this `output` or `inout`.
    Port(&'m Module<'a>, &'a str),
    Gate {
        can_float: bool,
    },
}

/// The drivers of all modules.
pub struct Netlist<'m, 'a> {
    tokens: &'m Tokens<'a>,
    modules: HashMap<&'a str, &'m Module<'a>>,
    /// By the module's first token, and then by name.
    drivers: HashMap<usize, HashMap<&'a str, Vec<Driver<'m, 'a>>>>,
}

impl<'m, 'a> Netlist<'m, 'a> {
    pub fn new(tokens: &'m Tokens<'a>, modules: &'m [Module<'a>]) -> Self {
        let by_name = modules.iter().rev().map(|module| (module.name, module)).collect();
        let mut netlist = Self { tokens, modules: by_name, drivers: HashMap::new() };
        for module in modules {
            let mut by_name = HashMap::<_, Vec<_>>::new();
            let of_items = module.items.iter().flat_map(|item| netlist.of_item(module, item));
            let of_instances =
                module.instances.iter().filter_map(|it| netlist.of_instance(module, it));
            for driver in of_items.chain(of_instances.flatten()) {
                by_name.entry(driver.name).or_default().push(driver);
            }
            netlist.drivers.insert(module.span.start, by_name);
        }
        netlist
    }

    /// The module of which `instance` is one.
    pub fn module_of(&self, instance: &Instance) -> Option<&'m Module<'a>> {
        self.modules.get(self.tokens.text(instance.module)).copied()
    }

    /// The names in `module` that something drives, in order.
    pub fn driven_in(&self, module: &Module) -> Vec<&'a str> {
        let mut names: Vec<_> = self.drivers[&module.span.start].keys().copied().collect();
        names.sort_unstable();
        names
    }

    /// What drives the signals called `name`, in whichever generate block.
    pub fn drivers(&self, module: &Module, name: &str) -> &[Driver<'m, 'a>] {
        self.drivers[&module.span.start].get(name).map_or(&[], Vec::as_slice)
    }

    /// Whether the signal has a driver that can let go of it.
    pub fn can_float(&self, module: &Module<'a>, name: &'a str) -> bool {
        self.can_float_unless_seen(module, name, &mut Vec::new())
    }

    /// Whether `driver`, which is in `module`, can let go.
    pub fn can_let_go(&self, module: &Module<'a>, driver: &Driver<'m, 'a>) -> bool {
        self.can_let_go_unless_seen(module, driver, &mut Vec::new())
    }

    /// Whether nothing at all gives the signal a value.
    pub fn is_undriven(&self, module: &Module<'a>, name: &str) -> bool {
        let tokens = self.tokens;
        let may_be_set_at = |at: usize| {
            let is_variable =
                || module.declared(name, at).iter().any(|it| it.variable_type(tokens).is_some());
            module.item_at(at).is_some_and(|item| match tokens.text(item.span.start) {
                "pullup" | "pulldown" | "tran" | "tranif0" | "tranif1" | "tri0" | "tri1" => true,
                _ => item.kind != ItemKind::Simple && is_variable(),
            })
        };
        let has_a_value = |it: &Declaration| {
            it.equals.is_some() || it.find(tokens, &["input", "tri0", "tri1"]).is_some()
        };
        self.drivers(module, name).is_empty()
            && !module.all_declarations().any(|it| tokens.text(it.name) == name && has_a_value(it))
            && !module.body.clone().any(|at| tokens.text(at) == name && may_be_set_at(at))
    }

    /// Whether the design makes use of the level of its own output `name`.
    pub fn reads_back(&self, module: &Module<'a>, name: &str) -> bool {
        let tokens = self.tokens;
        let (mut signals, mut next) = (vec![(module, name)], 0);
        while let Some(&(module, name)) = signals.get(next) {
            let drivers = self.drivers(module, name);
            let is_read = |at: usize| {
                tokens.text(at) == name
                    && tokens.is_plain_name(at)
                    && !drivers.iter().any(|driver| driver.path.start == at)
                    && !module.declarations.iter().any(|found| found.name == at)
            };
            if module.body.clone().any(is_read) {
                return true;
            }
            for driver in drivers {
                if let DrivenBy::Port(inner, port) = driver.by
                    && !signals
                        .iter()
                        .any(|(known, name)| (known.name, *name) == (inner.name, port))
                {
                    signals.push((inner, port));
                }
            }
            next += 1;
        }
        false
    }

    fn can_float_unless_seen(
        &self,
        module: &Module<'a>,
        name: &'a str,
        seen: &mut Vec<(usize, &'a str)>,
    ) -> bool {
        if seen.contains(&(module.span.start, name)) {
            return false;
        }
        seen.push((module.span.start, name));
        module.direction(self.tokens, name) == Some("inout")
            || self
                .drivers(module, name)
                .iter()
                .any(|it| self.can_let_go_unless_seen(module, it, seen))
    }

    fn can_let_go_unless_seen(
        &self,
        module: &Module<'a>,
        driver: &Driver<'m, 'a>,
        seen: &mut Vec<(usize, &'a str)>,
    ) -> bool {
        let tokens = self.tokens;
        match &driver.by {
            DrivenBy::Block(assignment) => {
                assignment.value.clone().any(|at| tokens.is_floating(at))
            }
            DrivenBy::Gate { can_float } => *can_float,
            DrivenBy::Port(inner, port) => {
                self.is_undriven(inner, port) || self.can_float_unless_seen(inner, port, seen)
            }
            DrivenBy::Assign(value) => value.clone().any(|at| {
                // An operator would make an `x` of a `z`.
                let is_handed_on = tokens.is_plain_name(at)
                    && matches!(tokens.before(at, 1), "=" | "?" | ":" | "{" | "," | "(")
                    && matches!(tokens.text(tokens.skip_path(at)), ";" | ":" | "}" | "," | ")");
                let name = tokens.text(at);
                // What is read from a pin or a pulled net has a level.
                let has_level =
                    |it: &&Declaration| it.find(tokens, &["inout", "tri0", "tri1"]).is_some();
                let is_pin = || module.declared(name, at).iter().any(has_level);
                tokens.is_floating(at)
                    || is_handed_on && !is_pin() && self.can_float_unless_seen(module, name, seen)
            }),
        }
    }

    fn of_item(&self, module: &'m Module<'a>, item: &'m ModuleItem) -> Vec<Driver<'m, 'a>> {
        let (tokens, mut drivers) = (self.tokens, Vec::new());
        let mut add = |path: Range<usize>, by| {
            drivers.push(Driver { name: tokens.text(path.start), path, item, by })
        };
        let (word, rest) = (tokens.text(item.span.start), item.span.start + 1..item.span.end - 1);
        if item.kind == ItemKind::Always {
            for part in module.with_tasks(tokens, item) {
                for assignment in &part.assignments {
                    let paths = assignment.paths(tokens).into_iter();
                    let shared =
                        paths.filter(|path| !part.has_local(tokens, tokens.text(path.start)));
                    shared.for_each(|path| add(path, DrivenBy::Block(assignment)));
                }
            }
        } else if word == "assign" {
            for part in tokens.split_at_commas(rest) {
                let Some(equals) = tokens.find(part.clone(), "=") else { continue };
                // A strength or a delay may come first.
                let mut starts =
                    tokens.outermost(part.start..equals).filter(|&at| tokens.text(at) != "#");
                let start =
                    starts.find(|&at| tokens.text(at) != "(" && tokens.skip_path(at) == equals);
                for path in tokens.paths_in(start.unwrap_or(equals)..equals) {
                    add(path, DrivenBy::Assign(equals + 1..part.end));
                }
            }
        } else if GATES.contains(&word) || SWITCHES.contains(&word) {
            for part in tokens.split_at_commas(rest) {
                let terminals = tokens.outermost(part).last().map(|open| tokens.inside(open));
                let output =
                    terminals.and_then(|list| tokens.split_at_commas(list).into_iter().next());
                for path in tokens.paths_in(output.unwrap_or_default()) {
                    add(path, DrivenBy::Gate { can_float: SWITCHES.contains(&word) });
                }
            }
        } else if item.kind == ItemKind::Simple {
            for net in item.declarations.iter().filter(|it| it.is_net(tokens)) {
                net.value()
                    .into_iter()
                    .for_each(|value| add(net.name..net.name + 1, DrivenBy::Assign(value)));
            }
        }
        drivers
    }

    fn of_instance(
        &self,
        module: &'m Module<'a>,
        instance: &Instance,
    ) -> Option<Vec<Driver<'m, 'a>>> {
        let (tokens, mut drivers) = (self.tokens, Vec::new());
        let item = module.item_at(instance.module).filter(|item| item.kind == ItemKind::Simple)?;
        let inner = self.module_of(instance)?;
        let wildcard = instance.wildcard(tokens);
        for port in inner.ports.iter().map(|port| tokens.text(port.name)) {
            if !matches!(inner.direction(tokens, port), Some("output" | "inout")) {
                continue;
            }
            let driver = |name, path| Driver { name, path, item, by: DrivenBy::Port(inner, port) };
            match inner.connection(tokens, instance, port) {
                Some(nets) => {
                    let paths = tokens.paths_in(nets).into_iter();
                    drivers.extend(paths.map(|it| driver(tokens.text(it.start), it)));
                }
                None => drivers.extend(wildcard.map(|star| driver(port, star..star + 1))),
            }
        }
        Some(drivers)
    }
}
