//! Finds a signal that two blocks, assignments or instances drive. Synthesis refuses that, and a simulator picks one.
//!
//! The text tells which drivers could clash. Which of those exist, and on which bits, depends on parameters, so
//! Verilator is asked: each gets a `$warning` beside it. What cannot be told for certain is let pass.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};

use super::repair::Repaired;
use super::role::{TopRole, users_own};
use super::tools::Tools;
use crate::hdl::verilog::{Declaration, DrivenBy, Driver, Edits, Module, Netlist, Tokens};
use crate::{Error, Result};

const PROBE: &str = "pinframe_driver";

/// A message for each such signal.
pub(super) fn find(copy: &Repaired, tools: &Tools) -> Result<Vec<String>> {
    let tokens = Tokens::new(&copy.legal_text);
    let modules = Module::find_all(&tokens);
    let netlist = Netlist::new(&tokens, &modules);
    let used = Module::used_by(&copy.job.top, &tokens, &modules);
    let is_hardware = |it: &&Module| {
        !(copy.role.is_behavioural(it) || copy.role.is_testbench && it.name == copy.job.top)
    };
    let mut pairs = Vec::new();
    for module in users_own(&tokens, used).filter(is_hardware) {
        let search = ClashSearch { tokens: &tokens, netlist: &netlist, module, role: &copy.role };
        pairs.extend(netlist.driven_in(module).into_iter().flat_map(|name| search.suspects(name)));
    }
    if pairs.is_empty() {
        return Ok(Vec::new());
    }

    let mut edits = Edits::new(&tokens);
    for (id, DrivenBits { driver, bits }) in
        pairs.iter().flatten().map(|it| (it.id(), it)).collect::<BTreeMap<_, _>>()
    {
        let [left, right] = if let Bits::Between(bounds) = bits {
            bounds.each_ref().map(String::as_str)
        } else {
            ["0"; 2]
        };
        edits.add_items(
            driver.item,
            &format!("$warning(\"{PROBE} {id} %0d %0d\", {left}, {right});"),
        );
    }
    let printed = tools
        .verilator
        .elaborate(&tools.with_text(&copy.job, &edits.apply())?)
        .map_err(Error::Build)?;
    let answers: Vec<_> = printed.split("%Warning-USERWARN").filter_map(Elaborated::read).collect();

    let (mut messages, mut named) = (Vec::new(), BTreeSet::new());
    for [one, other] in &pairs {
        let of = |id: String| answers.iter().filter(move |answer| answer.id == id);
        let clash = |first: &Elaborated, second: &Elaborated| {
            first.instance == second.instance
                && (one.bits == Bits::All
                    || other.bits == Bits::All
                    || overlap(&first.bits, &second.bits))
        };
        let [first, second] = [one, other].map(|it| tokens.mention(it.driver.path.start));
        if of(one.id()).any(|first| of(other.id()).any(|second| clash(first, second)))
            && named.insert((first.file.clone(), one.driver.name))
        {
            messages.push(format!(
                "{} has two drivers, at {}:{} and {}:{}, which synthesis refuses; drive it from one block",
                one.driver.name.trim_start_matches('\\'), first.file, first.line, second.file, second.line
            ));
        }
    }
    Ok(messages)
}

fn overlap(one: &RangeInclusive<i64>, other: &RangeInclusive<i64>) -> bool {
    one.start() <= other.end() && other.start() <= one.end()
}

/// The part of a signal that a driver has.
#[derive(Clone, PartialEq)]
enum Bits {
    All,
    /// Two constant expressions.
    Between([String; 2]),
    Unknown,
}

#[derive(Clone)]
struct DrivenBits<'n, 'm, 'a> {
    driver: &'n Driver<'m, 'a>,
    bits: Bits,
}

impl DrivenBits<'_, '_, '_> {
    fn id(&self) -> String {
        format!("{}_{}", self.driver.item.span.start, self.driver.path.start)
    }
}

/// What Verilator says of a driver that exists.
struct Elaborated<'p> {
    id: &'p str,
    bits: RangeInclusive<i64>,
    /// One instance stands for all that have the same parameters.
    instance: &'p str,
}

impl<'p> Elaborated<'p> {
    fn read(warning: &'p str) -> Option<Self> {
        let mut lines = warning.lines();
        let mut words = lines.next()?.split_once(PROBE)?.1.split_whitespace();
        let (id, left, right): (_, i64, i64) =
            (words.next()?, words.next()?.parse().ok()?, words.next()?.parse().ok()?);
        let instance = lines.next()?.split_once("In instance ").map_or("", |(_, path)| path);
        Some(Self { id, bits: left.min(right)..=left.max(right), instance })
    }
}

struct ClashSearch<'n, 'm, 'a> {
    tokens: &'m Tokens<'a>,
    netlist: &'n Netlist<'m, 'a>,
    module: &'m Module<'a>,
    role: &'n TopRole,
}

impl<'n, 'm, 'a> ClashSearch<'n, 'm, 'a> {
    /// The pairs of drivers of `name` that clash if both exist, and if their bits meet.
    fn suspects(&self, name: &str) -> Vec<[DrivenBits<'n, 'm, 'a>; 2]> {
        let drivers = self.netlist.drivers(self.module, name);
        if drivers.iter().all(|it| it.item.span == drivers[0].item.span)
            || self.is_scratch(name, drivers)
        {
            return Vec::new();
        }
        let mut suspects: Vec<_> =
            drivers.iter().filter_map(|driver| self.suspect(driver)).collect();
        suspects.dedup_by(|next, last| {
            next.driver.item.span == last.driver.item.span && next.bits == last.bits
        });
        let numbers: Vec<_> =
            suspects.iter().map(|it| self.tokens.selected_bits(&it.driver.path)).collect();
        let mut pairs = Vec::new();
        for (first, one) in suspects.iter().enumerate() {
            for (second, other) in suspects.iter().enumerate().skip(first + 1) {
                let are_apart = matches!((&numbers[first], &numbers[second]), (Some(a), Some(b)) if !overlap(a, b));
                if !are_apart && self.could_clash(one, other) {
                    pairs.push([one.clone(), other.clone()]);
                }
            }
        }
        pairs
    }

    /// Blocks may share the index of a loop, or another variable that none of them leaves a value in.
    fn is_scratch(&self, name: &str, drivers: &[Driver]) -> bool {
        let (tokens, module) = (self.tokens, self.module);
        let is_inside = |at: usize| {
            let is_writer = |driver: &Driver| {
                module.with_tasks(tokens, driver.item).iter().any(|it| it.span.contains(&at))
            };
            module.declared(name, at).iter().any(|it| it.name == at)
                || drivers.iter().any(is_writer)
                || module.item_at(at).is_some_and(|it| {
                    it.assignments.iter().any(|it| tokens.text(it.target.start) == name)
                })
        };
        drivers
            .iter()
            .all(|it| matches!(it.by, DrivenBy::Block(assignment) if assignment.is_blocking))
            && module.direction(tokens, name).is_none()
            && module
                .body
                .clone()
                .filter(|&at| tokens.text(at) == name && tokens.is_plain_name(at))
                .all(is_inside)
    }

    fn suspect(&self, driver: &'n Driver<'m, 'a>) -> Option<DrivenBits<'n, 'm, 'a>> {
        let (tokens, module, path) = (self.tokens, self.module, &driver.path);
        let declarations = module.declared(driver.name, path.start);
        let is_shared =
            |it: &&Declaration| it.find(tokens, &["wand", "wor", "triand", "trior"]).is_some();
        let is_harmless = match driver.by {
            // A memory may have two ports that write, and a parameter may switch a statement off.
            DrivenBy::Block(assignment) => {
                declarations.iter().any(|it| it.is_array(tokens))
                    || assignment
                        .conditions
                        .iter()
                        .any(|it| module.is_constant(tokens, it.clone()) && !it.is_empty())
            }
            // A strength.
            DrivenBy::Assign(_) => tokens.text(driver.item.span.start + 1) == "(",
            _ => false,
        };
        if is_harmless
            || declarations.is_empty()
            || declarations.iter().any(is_shared)
            || self.netlist.can_let_go(module, driver)
        {
            return None;
        }
        let is_one_select =
            tokens.text(path.start + 1) == "[" && tokens.skip(path.start + 1) == path.end;
        let bits = match path.len() {
            1 => Bits::All,
            _ if is_one_select => {
                self.bounds(tokens.inside(path.start + 1)).map_or(Bits::Unknown, Bits::Between)
            }
            _ => Bits::Unknown,
        };
        Some(DrivenBits { driver, bits })
    }

    fn bounds(&self, select: Range<usize>) -> Option<[String; 2]> {
        let tokens = self.tokens;
        let text = |part: Range<usize>| format!("({})", tokens.joined(part));
        self.module.is_constant(tokens, select.clone()).then(|| {
            match tokens.find_colon(select.clone()) {
                None => [text(select.clone()), text(select)],
                Some(colon) => match (tokens.before(colon, 1), text(colon + 1..select.end)) {
                    (sign @ ("+" | "-"), width) => {
                        let base = text(select.start..colon - 1);
                        [format!("{base} {sign} ({width} - 1)"), base]
                    }
                    (_, right) => [text(select.start..colon), right],
                },
            }
        })
    }

    fn could_clash(&self, one: &DrivenBits, other: &DrivenBits) -> bool {
        let (tokens, module) = (self.tokens, self.module);
        let [first, second] = [one.driver, other.driver];
        let declaration = |it: &Driver| module.declared(it.name, it.path.start)[0].name;
        let are_known = matches!(
            (&one.bits, &other.bits),
            (Bits::All, _) | (_, Bits::All) | (Bits::Between(_), Bits::Between(_))
        );
        // A signal of a generate loop is a new one in each turn, and the answers do not tell the turns apart.
        let is_one_signal = declaration(first) == declaration(second)
            && (module.all_declarations().any(|it| it.name == declaration(first))
                || first.item.scope == second.item.scope
                    && (one.bits == Bits::All || other.bits == Bits::All));
        let are_alike = |a: Range<usize>, b: Range<usize>| {
            a.map(|at| tokens.text(at)).eq(b.map(|at| tokens.text(at)))
        };
        let is_meant = match (&first.by, &second.by) {
            (DrivenBy::Assign(_), DrivenBy::Assign(_)) => {
                are_alike(first.item.span.clone(), second.item.span.clone())
            }
            // Under a testbench it may be the model of a chip, which is sound unless both run at once.
            (DrivenBy::Block(_), DrivenBy::Block(_)) if self.role.is_testbench => !are_alike(
                first.item.sensitivity().unwrap_or_default(),
                second.item.sensitivity().unwrap_or_default(),
            ),
            _ => false,
        };
        first.item.span != second.item.span && are_known && is_one_signal && !is_meant
    }
}
