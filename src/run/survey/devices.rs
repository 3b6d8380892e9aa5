//! The displays that a design drives, by the names of its ports.
//!
//! Many chips have a select, a clock and data. So a display with few wires is taken only if the sources speak of it.

use std::path::PathBuf;

use super::fact::Fact;
use super::fit::Fit;
use crate::device::Spec;
use crate::project::{Constraints, Project, read_source, squeezed};
use crate::run::catalog::Catalog;

use crate::sim::Outline;
use crate::{Error, Result, wiring};

/// A display that needs so many wires by their names can be nothing else.
const MANY_WIRES: u32 = 7;

/// What speaks for a display, beyond the names of its pins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Clue {
    None,
    /// Such as the `oled` of `oled_cs`.
    Prefix,
    Chip,
    Board,
    ManyWires,
}

struct Contender {
    spec: &'static Spec,
    fit: Fit,
    clue: Clue,
}

impl Contender {
    fn rank(&self) -> (Clue, usize) {
        (self.clue, self.fit.signals.len())
    }
}

fn displays(catalog: &Catalog) -> impl Iterator<Item = &'static Spec> {
    catalog.specs().filter(|spec| !spec.is_host() && !spec.pins.is_empty())
}

/// Whether the names of its ports are enough to tell of a display.
pub(super) fn has_a_sure_one(outline: &Outline, catalog: &Catalog) -> bool {
    displays(catalog).any(|spec| {
        Fit::of(spec, outline, &[], &[]).is_some_and(|fit| clue(spec, &fit, "") != Clue::None)
    })
}

pub(super) fn find(
    outline: &Outline,
    constraints: &[Constraints],
    project: &Project,
    catalog: &Catalog,
) -> Result<Vec<Fact<&'static str>>> {
    let contenders = |files: &[PathBuf]| {
        let text = |path: &PathBuf| {
            Some(path.file_name()?.to_string_lossy().into_owned() + &read_source(path).ok()?)
        };
        let text: String = files.iter().filter_map(text).map(|text| squeezed(&text)).collect();
        let contender = |spec| {
            let fit = Fit::of(spec, outline, constraints, &[])?;
            Some(Contender { spec, clue: clue(spec, &fit, &text), fit })
        };
        Vec::from_iter(displays(catalog).filter_map(contender))
    };
    let files = project.files();
    choose(outline, &contenders(&files), catalog).or_else(|doubt| {
        let readmes = Vec::from_iter(project.readmes().cloned());
        let Some(first) = readmes.first() else { return Err(doubt) };
        let mut found = choose(outline, &contenders(&[&files[..], &readmes].concat()), catalog)
            .map_err(|_| doubt)?;
        found.iter_mut().for_each(|it| it.origin += &format!(", and {}", first.display()));
        Ok(found)
    })
}

fn choose(
    outline: &Outline,
    all: &[Contender],
    catalog: &Catalog,
) -> Result<Vec<Fact<&'static str>>> {
    let mut likely: Vec<_> = all.iter().filter(|it| it.clue != Clue::None).collect();
    // A board's template has ports for all that is on the board.
    let is_tied_off = |it: &&Contender| {
        !it.fit.signals.is_empty()
            && it.fit.signals.iter().all(|name| outline.uses.idle.contains(name))
    };
    if !likely.iter().all(is_tied_off) {
        likely.retain(|it| !is_tied_off(it));
    }
    likely.sort_by_key(|it| std::cmp::Reverse(it.rank()));

    let mut taken = Vec::<&Contender>::new();
    for next in likely {
        let shares =
            |it: &&&Contender| it.fit.signals.iter().any(|name| next.fit.signals.contains(name));
        match taken.iter().find(shares) {
            None => taken.push(next),
            Some(rival) if rival.rank() == next.rank() => {
                return Err(in_doubt(outline, [*rival, next]));
            }
            Some(_) => {}
        }
    }
    if taken.is_empty() {
        // One that leaves out wires of the others is not it.
        let is_part = |one: &Contender, other: &Contender| {
            let (some, more) = (&one.fit.signals, &other.fit.signals);
            !some.is_empty() && some.len() < more.len() && some.iter().all(|it| more.contains(it))
        };
        let whole = all.iter().filter(|it| !all.iter().any(|other| is_part(it, other)));
        return Err(if all.is_empty() {
            none_fits(outline, catalog)
        } else {
            in_doubt(outline, whole)
        });
    }
    taken.sort_by_key(|it| all.iter().position(|other| other.spec.name == it.spec.name));
    let fact = |it: &&Contender| {
        let names = it.fit.signals.join(", ");
        let origin = if it.fit.pins.is_some() {
            format!("the wiring of {names}")
        } else if names.is_empty() {
            "the names of the ports".to_owned()
        } else {
            format!("the names of {names}")
        };
        Fact { value: it.spec.name, origin }
    };
    Ok(taken.iter().map(fact).collect())
}

/// `text` is all of the sources, squeezed.
fn clue(spec: &Spec, fit: &Fit, text: &str) -> Clue {
    let has_prefix = |name: &String| {
        let name = name.rsplit('.').next().unwrap_or(name).to_ascii_lowercase();
        name.split('_').any(|word| spec.pins[0].display_words.contains(&word))
    };
    let board = spec.title.split(':').next().unwrap_or_default();
    if has_many_wires(spec) && !fit.is_by_order {
        Clue::ManyWires
    } else if [spec.name, board].iter().any(|name| text.contains(&squeezed(name))) {
        Clue::Board
    } else if text.contains(&squeezed(spec.chip)) {
        Clue::Chip
    } else if fit.signals.iter().any(has_prefix) {
        Clue::Prefix
    } else {
        Clue::None
    }
}

fn has_many_wires(spec: &Spec) -> bool {
    let required = spec.pins.iter().filter(|pin| !pin.is_optional() || pin.form != 0);
    required.map(|pin| pin.width()).sum::<u32>() >= MANY_WIRES
}

fn in_doubt<'a>(outline: &Outline, contenders: impl IntoIterator<Item = &'a Contender>) -> Error {
    let names = Vec::from_iter(contenders.into_iter().map(|it| it.spec.name)).join(" or ");
    Error::Input(format!(
        "the ports of {} could be for {names}; name the display with --device",
        outline.name
    ))
}

/// It names a display that has most of its pins.
fn none_fits(outline: &Outline, catalog: &Catalog) -> Error {
    let (top, outputs) = (&outline.name, outline.outputs.first().map_or(&[][..], Vec::as_slice));
    let nearly = |spec: &Spec| {
        let problem = wiring::wire_for(spec.name, spec.pins, outputs, &[]).err()?;
        let (missing, required) =
            (problem.missing_pins(), spec.pins.iter().filter(|it| !it.is_optional()).count());
        let first =
            missing.first().filter(|_| spec.pins[0].form == 0 && required >= missing.len() + 2)?;
        Some(format!(
            "{top} has some pins of {0}, but no port is named like {1}; give --device {0} and each of those, as \
             --pin {first}=SIGNAL or --pin {first}=0",
            spec.name,
            missing.join(", ")
        ))
    };
    Error::Input(displays(catalog).filter(|it| has_many_wires(it)).find_map(nearly).unwrap_or(format!(
        "no ports of {top} are named like a display's pins; name a --device from `pinframe list` and each --pin, or give --expect-port"
    )))
}
