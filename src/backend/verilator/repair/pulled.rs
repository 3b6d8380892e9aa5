//! Inputs that have a value of their own when nothing is connected: `tri0`, `tri1`, `pullup`, `pulldown` and
//! SystemVerilog's default values.
//!
//! Verilator lets such a pull win over what the bench drives, in silence. So each becomes a plain input. An instance
//! that leaves it open connects its value instead, and a net that can float takes the pull over.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use crate::hdl::number;
use crate::hdl::verilog::{Edits, Instance, ItemKind, Module, Netlist, Tokens};

/// These fill a port of any width.
const ONES: &str = "~1'b0";
const ZEROS: &str = "1'b0";

#[derive(Clone)]
pub(super) struct Pull {
    pub(super) input: String,
    /// A Verilog expression.
    value: String,
    /// It acts on a net that floats. A default value counts only if nothing is connected.
    is_resistor: bool,
}

impl Pull {
    /// Its value as little-endian bytes, of which a port takes its `width` bits. `None` if it is no plain number.
    pub(super) fn bytes(&self, width: u32) -> Option<Vec<u8>> {
        let text = self.value.replace([' ', '_'], "").to_ascii_lowercase();
        let digits = text.rsplit('\'').next()?.trim_start_matches('s');
        let radixes = [("b", 2), ("o", 8), ("d", 10), ("h", 16), ("", 10)];
        let (digits, radix) = radixes
            .iter()
            .find_map(|&(letter, radix)| Some((digits.strip_prefix(letter)?, radix)))?;
        let bytes = number::parse(digits, radix, u32::MAX).filter(|_| !digits.is_empty())?;
        Some(if self.value == ONES { vec![0xFF; width.div_ceil(8) as usize] } else { bytes })
    }
}

/// Returns the pulls of the module `top`, which are the bench's to apply.
pub(super) fn make_plain<'a>(
    edits: &mut Edits<'a>,
    modules: &[Module<'a>],
    top: &str,
) -> Vec<Pull> {
    let tokens = edits.tokens;
    let mut pulls: HashMap<_, _> =
        modules.iter().rev().map(|it| (it.name, take_pulls(edits, it))).collect();
    if pulls.values().all(Vec::is_empty) {
        return Vec::new();
    }
    let netlist = Netlist::new(tokens, modules);
    let instances =
        || modules.iter().flat_map(|it| it.instances.iter().map(move |instance| (it, instance)));
    let instances =
        || instances().filter_map(|(outer, it)| Some((outer, it, netlist.module_of(it)?)));

    // An input that is handed on to a pulled one is pulled too. The bench drives those of the top.
    while let Some((outer, pull)) = instances().find_map(|(outer, instance, inner)| {
        pulls[inner.name].iter().filter(|pull| pull.is_resistor && outer.name != top).find_map(
            |pull| {
                let input = whole_net(tokens, inner, instance, &pull.input)?.to_owned();
                let is_new = !pulls[outer.name].iter().any(|known| known.input == input);
                (is_new && outer.direction(tokens, &input) == Some("input"))
                    .then(|| (outer, Pull { input, ..pull.clone() }))
            },
        )
    }) {
        pulls.entry(outer.name).or_default().push(pull);
    }

    let mut pulled_nets = BTreeSet::new();
    for (outer, instance, inner) in instances() {
        connect_open_inputs(edits, instance, inner, &pulls[inner.name]);
        let user = PulledInstance {
            netlist: &netlist,
            module: outer,
            instance,
            is_top: outer.name == top,
        };
        for pull in pulls[inner.name].iter().filter(|pull| pull.is_resistor) {
            user.pull_what_floats(edits, inner, pull, &mut pulled_nets);
        }
    }
    pulls.remove(top).unwrap_or_default()
}

fn take_pulls(edits: &mut Edits, module: &Module) -> Vec<Pull> {
    let tokens = edits.tokens;
    let (inputs, mut pulls) = (module.inputs(tokens), Vec::new());
    let mut add = |edits: &mut Edits, name: usize, value: &str, is_resistor: bool| {
        edits.note(name);
        let input = tokens.text(name).to_owned();
        pulls.push(Pull { input, value: value.to_owned(), is_resistor });
    };
    for found in module.all_declarations().filter(|it| inputs.contains(&tokens.text(it.name))) {
        let has_direction = found.direction(tokens).is_some();
        if let Some(keyword) = found.find(tokens, &["tri0", "tri1"]) {
            add(edits, found.name, if tokens.text(keyword) == "tri1" { ONES } else { ZEROS }, true);
            if has_direction {
                edits.replace(keyword, "wire");
            } else {
                edits.drop_declaration(module, found);
            }
        } else if let Some(value) =
            found.value().filter(|it| has_direction && !it.clone().any(|at| tokens.is_name(at)))
        {
            let text = tokens.joined(value.clone());
            add(edits, found.name, if text.trim() == "'1" { ONES } else { &text }, false);
            edits.remove(value.start - 1..value.end);
        }
    }
    for gate in
        module.items.iter().filter(|it| matches!(tokens.text(it.span.start), "pullup" | "pulldown"))
    {
        // Each part is `(net)`, perhaps after a strength or a name.
        let statement = gate.span.start..gate.span.end - 1;
        let nets: Vec<_> = tokens
            .split_at_commas(statement.clone())
            .iter()
            .map(|part| part.end.max(2) - 2)
            .collect();
        if nets
            .iter()
            .all(|&net| tokens.before(net, 1) == "(" && inputs.contains(&tokens.text(net)))
        {
            let value = if tokens.text(statement.start) == "pullup" { ONES } else { ZEROS };
            for net in nets {
                add(edits, net, value, true);
            }
            edits.remove(statement);
        }
    }
    pulls
}

/// The name that an `instance` of `module` connects to `port`, if that is all that it connects.
fn whole_net<'n, 'a: 'n>(
    tokens: &Tokens<'a>,
    module: &Module,
    instance: &Instance,
    port: &'n str,
) -> Option<&'n str> {
    match module.connection(tokens, instance, port) {
        Some(net) => (net.len() == 1 && tokens.is_name(net.start)).then(|| tokens.text(net.start)),
        None => instance.wildcard(tokens).map(|_| port),
    }
}

fn connect_open_inputs(edits: &mut Edits, instance: &Instance, module: &Module, pulls: &[Pull]) {
    let tokens = edits.tokens;
    let (connections, close) = (instance.connections(tokens), tokens.inside(instance.open).end);
    let by_position =
        !connections.is_empty() && connections.iter().all(|part| tokens.text(part.start) != ".");
    let mut needs_comma = !connections.is_empty();
    for port in module.ports.iter().map(|port| tokens.text(port.name)).filter(|_| !pulls.is_empty())
    {
        let pull = pulls.iter().find(|pull| pull.input == port);
        match (module.connection(tokens, instance, port), pull) {
            (Some(net), Some(pull)) if net.is_empty() => edits.insert_before(net.end, &pull.value),
            (Some(net), Some(pull))
                if pull.is_resistor && net.len() == 1 && is_all_z(tokens.text(net.start)) =>
            {
                edits.replace(net.start, &pull.value);
            }
            (None, _) if by_position => {
                edits.insert_before(close, &format!(", {}", pull.map_or("", |it| &it.value)))
            }
            (None, Some(pull)) if instance.wildcard(tokens).is_none() => {
                let comma = if std::mem::replace(&mut needs_comma, true) { "," } else { "" };
                edits.insert_before(close, &format!("{comma} .{port} ({})", pull.value));
            }
            _ => {}
        }
    }
}

/// Whether it is a constant such as `1'bz`.
fn is_all_z(word: &str) -> bool {
    let digits = word
        .split_once('\'')
        .map_or("", |(_, digits)| digits.trim_start_matches(['b', 'h', 'd', 'o']));
    !digits.is_empty() && digits.chars().all(|digit| "zZ_".contains(digit))
}

/// An instance with pulled inputs, in its module.
struct PulledInstance<'n, 'm, 'a> {
    netlist: &'n Netlist<'m, 'a>,
    module: &'m Module<'a>,
    instance: &'m Instance,
    is_top: bool,
}

impl<'a> PulledInstance<'_, '_, 'a> {
    /// `pulled_nets` are those that have their pull already.
    fn pull_what_floats(
        &self,
        edits: &mut Edits<'a>,
        inner: &Module<'a>,
        pull: &Pull,
        pulled_nets: &mut BTreeSet<(usize, &'a str)>,
    ) {
        let (tokens, netlist, module) = (edits.tokens, self.netlist, self.module);
        let Some(item) = module.item_at(self.instance.module) else { return };
        let (gate, kind, bit) =
            if pull.value == ONES { ("pullup", "tri1", 1) } else { ("pulldown", "tri0", 0) };
        let mut ports = inner.ports.iter().map(|port| tokens.text(port.name));
        let Some(port) = ports.find(|port| *port == pull.input) else { return };

        if let Some(net) = whole_net(tokens, inner, self.instance, port) {
            let has_gaps = netlist.drivers(module, net).iter().all(|driver| driver.path.len() > 1);
            if self.is_bare_net(tokens, net)
                && (has_gaps || netlist.can_float(module, net))
                && pulled_nets.insert((item.scope.start, net))
            {
                edits.add_items(item, &format!("{gate} ({net} );"));
            }
            return;
        }
        // Verilator 5.006 cannot pull part of a net.
        let connected = inner.connection(tokens, self.instance, port).unwrap_or_default();
        let is_only_nets = tokens.skip_path(connected.start) == connected.end;
        for path in tokens.paths_in(connected).into_iter().filter(|_| is_only_nets) {
            let (net, part) = (tokens.text(path.start), tokens.joined(path.clone()));
            if !self.is_bare_net(tokens, net) {
                continue;
            }
            let is_apart = |other: &Range<usize>| match (
                tokens.selected_bits(other),
                tokens.selected_bits(&path),
            ) {
                (Some(one), Some(other)) => one.end() < other.start() || other.end() < one.start(),
                _ => false,
            };
            if netlist.drivers(module, net).iter().all(|driver| is_apart(&driver.path)) {
                edits.replace_all(path, &format!("{{$bits({part}){{1'b{bit}}}}}"));
            } else if netlist.can_float(module, net) {
                let wire = format!("pinframe_pulled_{}", path.start);
                edits.insert_before(
                    item.span.start,
                    &format!("{kind} [$bits({part}) - 1:0] {wire}; "),
                );
                edits.add_items(item, &format!("assign {wire} = {part};"));
                edits.replace_all(path, &wire);
            }
        }
    }

    /// Whether `name` is a net of the module, with no pull of its own or from the board.
    fn is_bare_net(&self, tokens: &Tokens<'a>, name: &str) -> bool {
        let (module, declarations) =
            (self.module, self.module.declared(name, self.instance.module));
        if declarations.is_empty() {
            // A net that was never declared is named only in connections. A parameter is named elsewhere too.
            let is_connection = |at: usize| {
                module
                    .item_at(at)
                    .is_some_and(|it| it.kind == ItemKind::Simple && tokens.is_name(it.span.start))
            };
            let mut uses =
                tokens.all().filter(|&at| tokens.text(at) == name && tokens.is_plain_name(at));
            return uses.all(|at| is_connection(at) || self.is_of_another_module(tokens, at));
        }
        let others = ["input", "tri0", "tri1", if self.is_top { "inout" } else { "input" }];
        declarations.iter().all(|it| {
            let is_net = it.is_net(tokens)
                || !it.prefix.clone().any(|at| tokens.is_name(at))
                    && it.variable_type(tokens).is_none();
            is_net && !it.is_array(tokens) && it.find(tokens, &others).is_none()
        })
    }

    fn is_of_another_module(&self, tokens: &Tokens, at: usize) -> bool {
        let start = (0..at).rfind(|&it| matches!(tokens.text(it), "module" | "endmodule"));
        start.is_some_and(|it| tokens.text(it) == "module" && it != self.module.span.start)
    }
}
