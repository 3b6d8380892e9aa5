//! What a design does with the ports of its top, through its signals and its instances.

use std::ops::Range;

use super::entity::{Entity, PortMode};
use super::tokens::VhdlTokens;
use crate::hdl::verilog::{InnerName, PortUses, Purpose};

const EDGES: [&str; 3] = ["rising_edge", "falling_edge", "event"];
/// A signal is followed through no more copies and instances than this.
const DEEPEST: usize = 8;

struct Architecture<'t> {
    tokens: &'t VhdlTokens<'t>,
    entity: String,
    span: Range<usize>,
    /// The entity's, in lower case.
    ports: Vec<String>,
    signals: Vec<&'t str>,
    connections: Vec<Connection<'t>>,
}

/// One entry of a port map.
struct Connection<'t> {
    label: &'t str,
    entity: &'t str,
    /// Its name, or else its position.
    port: Result<&'t str, usize>,
    actual: Range<usize>,
}

pub(crate) fn port_uses<'a>(texts: impl Iterator<Item = &'a str>, top: &Entity) -> PortUses {
    let files = Vec::from_iter(texts.map(VhdlTokens::new));
    let all = Vec::from_iter(files.iter().flat_map(|it| Architecture::find_all(it, &files)));
    let mut uses = PortUses::default();
    let Some(body) = all.iter().rfind(|it| it.entity.eq_ignore_ascii_case(&top.name)) else {
        return uses;
    };
    for port in &top.ports {
        let name = port.name.to_ascii_lowercase();
        let mentions = Vec::from_iter(body.mentions(&name));
        if mentions.is_empty() || matches!(mentions[..], [only] if body.is_tied_off(only)) {
            uses.idle.push(port.name.clone());
        } else if port.mode == PortMode::In {
            uses.add_purposes(&port.name, body.purposes(&name, &all, DEEPEST));
        } else {
            uses.inner_names.extend(mentions.into_iter().filter_map(|at| body.inner_name(at)));
        }
    }
    uses
}

impl<'t> Architecture<'t> {
    fn find_all(tokens: &'t VhdlTokens<'t>, files: &[VhdlTokens]) -> Vec<Self> {
        let starts_unit = |&at: &usize| {
            matches!(
                (tokens.get(at), tokens.get(at + 2)),
                ("entity" | "package", "is") | ("architecture", "of")
            )
        };
        let starts =
            tokens.all().filter(starts_unit).filter(|&at| tokens.get(at) == "architecture");
        let read = |start: usize| {
            let end = (start + 1..tokens.all().end).find(starts_unit).unwrap_or(tokens.all().end);
            let (entity, span) = (tokens.get(start + 3).to_owned(), start + 4..end);
            // It is mostly in the same file.
            let mut files = [tokens].into_iter().chain(files);
            let ports = files.find_map(|file| Entity::find(file, &entity))?.ports;
            let ports = Vec::from_iter(ports.iter().map(|port| port.name.to_ascii_lowercase()));
            let declarations =
                span.clone().filter(|&at| matches!(tokens.get(at), "signal" | "variable"));
            let names =
                declarations.flat_map(|at| (at + 1..tokens.find_outermost(at, &[":"])).step_by(2));
            let maps = span.clone().filter(|&at| tokens.are(at, &["port", "map", "("]));
            let connections = maps.flat_map(|at| Connection::read_map(tokens, at)).collect();
            let signals = names.map(|at| tokens.get(at)).collect();
            Some(Self { tokens, entity, span, ports, signals, connections })
        };
        starts.filter_map(read).collect()
    }

    /// Those in statements. A component's port or a formal may have the same name.
    fn mentions(&self, name: &str) -> impl Iterator<Item = usize> {
        let tokens = self.tokens;
        self.span.clone().filter(move |&at| {
            tokens.get(at) == name && tokens.get(at + 1) != "=>" && tokens.get(at - 1) != "." && {
                let after_list = (at..).step_by(2).find(|&it| tokens.get(it + 1) != ",");
                after_list.is_none_or(|last| tokens.get(last + 1) != ":")
            }
        })
    }

    fn is_constant(&self, mut value: Range<usize>) -> bool {
        let is_signal =
            |word: &str| self.signals.contains(&word) || self.ports.iter().any(|it| it == word);
        !value.any(|at| is_signal(self.tokens.get(at)))
    }

    /// Whether the name at `at` is given a constant, outside any process.
    fn is_tied_off(&self, at: usize) -> bool {
        let tokens = self.tokens;
        let process = (self.span.start..at).rfind(|&it| tokens.get(it) == "process");
        tokens.get(at + 1) == "<="
            && matches!(tokens.get(at - 1), ";" | "begin")
            && process.is_none_or(|it| tokens.get(it - 1) == "end")
            && self.is_constant(at + 2..tokens.find_outermost(at, &[";"]))
    }

    /// Those of the signal `name`, each for one of its bits or for all of it.
    fn purposes(&self, name: &str, all: &[Self], depth: usize) -> Vec<(Option<i64>, Purpose)> {
        let (tokens, mut found) = (self.tokens, Vec::new());
        for at in self.mentions(name).filter(|_| depth > 0) {
            let bit = tokens
                .get(at + 2)
                .parse()
                .ok()
                .filter(|_| tokens.get(at + 1) == "(" && tokens.get(at + 3) == ")");
            let is_inverted = tokens.get(at - 1) == "not";
            let operand = at - usize::from(is_inverted)..at + if bit.is_some() { 4 } else { 1 };
            if EDGES.contains(&tokens.get(at - 2)) || tokens.are(operand.end, &["'", "event"]) {
                found.push((bit, Purpose::Clock));
            } else if let Some(level) = self.reset_level(operand.clone()) {
                found.push((bit, Purpose::Reset(level)));
            }
            let is_copied = tokens.get(operand.start - 1) == "<=" && tokens.get(operand.end) == ";";
            let copy = is_copied.then(|| (self, tokens.get(operand.start - 2)));
            let inner = self.connections.iter().find(|it| it.actual == operand).and_then(|it| {
                let inner = all.iter().rfind(|inner| inner.entity == it.entity)?;
                Some((
                    inner,
                    it.port
                        .map_or_else(|place| inner.ports.get(place).map(String::as_str), Some)?,
                ))
            });
            if let Some((body, name)) = copy.filter(|(_, name)| *name != ")").or(inner) {
                for (inner_bit, purpose) in body.purposes(name, all, depth - 1) {
                    found.push((bit.or(inner_bit), purpose.before_copy(is_inverted)));
                }
            }
        }
        found
    }

    /// The `'0'` of `if OPERAND = '0' then`, if that comes before a clock's edge, or right after one with only constants.
    fn reset_level(&self, operand: Range<usize>) -> Option<bool> {
        let tokens = self.tokens;
        let level =
            ["'0'", "'1'"].iter().position(|level| tokens.are(operand.end, &["=", level]))? == 1;
        let start = (0..operand.start).rfind(|&at| tokens.get(at) != "(")?;
        let then = (operand.end + 2..).find(|&at| tokens.get(at) != ")")?;
        if tokens.get(start) != "if" || tokens.get(then) != "then" {
            return None;
        }
        let is_next_branch =
            |&at: &usize| matches!(tokens.get(at), "if" | "elsif" | "else" | "case");
        let next = (then..self.span.end)
            .find(is_next_branch)
            .filter(|&at| tokens.get(at).starts_with("els"))?;
        let has_edge = |from: usize| {
            (from..tokens.find_outermost(from, &["then"])).any(|at| EDGES.contains(&tokens.get(at)))
        };
        let outer = (self.span.start..start).rfind(|&at| matches!(tokens.get(at), "if" | "elsif"));
        let mut values = (then..next).filter(|&at| matches!(tokens.get(at), "<=" | ":="));
        let is_reset = tokens.get(next) == "elsif" && has_edge(next)
            || tokens.get(start - 1) == "then"
                && outer.is_some_and(has_edge)
                && values.all(|at| self.is_constant(at..tokens.find_outermost(at, &[";"])));
        is_reset.then_some(level)
    }

    /// What the output at `at` is a plain copy of.
    fn inner_name(&self, at: usize) -> Option<InnerName> {
        let tokens = self.tokens;
        let end =
            if tokens.get(at + 1) == "(" { tokens.find_outermost(at + 2, &[]) + 1 } else { at + 1 };
        let name = match self.connections.iter().find(|it| it.actual == (at..end)) {
            Some(connection) => format!("{}.{}", connection.label, connection.port.ok()?),
            None if tokens.get(end) == "<=" && tokens.get(end + 2) == ";" => {
                tokens.get(end + 1).to_owned()
            }
            None => return None,
        };
        let words = Vec::from_iter((at..end).map(|it| tokens.get(it))).join(" ");
        Some(InnerName { name, output: words })
    }
}

impl<'t> Connection<'t> {
    /// Those of the `port map` at `at`.
    fn read_map(tokens: &'t VhdlTokens<'t>, at: usize) -> Vec<Self> {
        let colon = (1..at).rfind(|&it| tokens.get(it) == ":").unwrap_or(1);
        let name = (colon..=at)
            .find(|&it| matches!(tokens.get(it), "port" | "generic" | "("))
            .unwrap_or(at);
        let (label, entity) = (tokens.get(colon - 1), tokens.get(name.saturating_sub(1)));
        let (mut all, mut start) = (Vec::new(), at + 3);
        loop {
            let (arrow, end) =
                (tokens.find_outermost(start, &["=>", ","]), tokens.find_outermost(start, &[","]));
            let (port, first) = if arrow < end {
                (Ok(tokens.get(start)), arrow + 1)
            } else {
                (Err(all.len()), start)
            };
            all.push(Self { label, entity, port, actual: first..end });
            if tokens.get(end) != "," {
                return all;
            }
            start = end + 1;
        }
    }
}
