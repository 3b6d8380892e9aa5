//! Reads the VCD that a traced build writes, which has one item on each line, and gives it the user's hierarchy.

use std::io::{self, BufRead};

use rustc_hash::FxHashMap;

use super::pads;
use super::repair::original_name;
use crate::Time;
use crate::pins::split_range;
use crate::trace::{Timeline, TraceScope, TraceVariable, ValueKind};

/// All that a wrapper or a repair adds has this in its name.
const OWN_MARK: &str = "pinframe_";

/// For each identifier, its signal's number and kind.
type SignalsByIdentifier = FxHashMap<Vec<u8>, (usize, ValueKind)>;

/// `built_top` is the top that Verilator was given, and `top` the user's.
pub(super) fn read(
    dump: &mut dyn BufRead,
    built_top: &str,
    top: &str,
    timeline: &mut Timeline,
) -> io::Result<()> {
    let mut identifiers = SignalsByIdentifier::default();
    let root = read_scope(&mut dump.lines(), &mut identifiers)?;
    timeline.declare(users_scopes(root, built_top, top))?;

    let (mut line, mut widened) = (Vec::new(), Vec::new());
    while dump.read_until(b'\n', &mut line)? > 0 {
        let (value, identifier) = match line.trim_ascii() {
            [b'#', digits @ ..] => {
                let at = String::from_utf8_lossy(digits).parse().map_err(io::Error::other)?;
                timeline.pass_to(Time::ps(at))?;
                Default::default()
            }
            [b'b' | b'r', rest @ ..] => rest.split_at(memchr::memrchr(b' ', rest).unwrap_or(0)),
            other => other.split_at_checked(1).unwrap_or_default(),
        };
        if let Some(&(signal, kind)) = identifiers.get(identifier.trim_ascii_start()) {
            // VCD may leave out a vector's leading zeros.
            widened.clear();
            widened.resize((kind.bits().unwrap_or(0) as usize).saturating_sub(value.len()), b'0');
            widened.extend_from_slice(value);
            timeline.set(signal, &widened);
        }
        line.clear();
    }
    Ok(())
}

fn read_scope(
    lines: &mut impl Iterator<Item = io::Result<String>>,
    identifiers: &mut SignalsByIdentifier,
) -> io::Result<TraceScope> {
    let mut scope = TraceScope::default();
    loop {
        let line = lines.next().ok_or(io::ErrorKind::UnexpectedEof)??;
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["$upscope" | "$enddefinitions", ..] => return Ok(scope),
            ["$scope", _, name, ..] => {
                scope.scopes.push(TraceScope {
                    name: original_name(name),
                    ..read_scope(lines, identifiers)?
                });
            }
            ["$var", word, size, identifier, name, range, ..] => {
                let kind = match word {
                    "real" => ValueKind::Real,
                    "event" => ValueKind::Event,
                    _ => ValueKind::Bits(size.parse().map_err(io::Error::other)?),
                };
                let next = identifiers.len();
                let (signal, kind) = *identifiers.entry(identifier.into()).or_insert((next, kind));
                let range = split_range(&format!("name{range}")).map(|(_, range)| range);
                scope.variables.push(TraceVariable {
                    name: original_name(name),
                    range,
                    kind,
                    signal,
                });
            }
            _ => {}
        }
    }
}

/// The top and the packages. Verilator repeats the top's ports outside it: beside it in a scope of their own, or
/// in older versions in a scope around everything.
fn users_scopes(mut root: TraceScope, built_top: &str, top: &str) -> Vec<TraceScope> {
    if let ([], [around]) = (&root.variables[..], &mut root.scopes[..])
        && around.scopes.iter().any(|scope| scope.name == built_top)
    {
        root = std::mem::take(around);
    }
    root.scopes.retain(|scope| scope.name != "$rootio");
    for scope in &mut root.scopes {
        if scope.name == pads::TOP {
            let is_design = |scope: &TraceScope| scope.name == top || scope.name == pads::INSTANCE;
            let design = scope.scopes.drain(..).find(is_design).unwrap_or_default();
            *scope = TraceScope { name: top.to_owned(), ..design };
        }
        drop_additions(scope);
    }
    root.scopes
}

fn drop_additions(scope: &mut TraceScope) {
    scope.variables.retain(|variable| !variable.name.contains(OWN_MARK));
    scope.scopes.retain(|scope| !scope.name.contains(OWN_MARK));
    scope.scopes.iter_mut().for_each(drop_additions);
}
