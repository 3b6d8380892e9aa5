//! The displays that a design drives, by the names of its ports.
//!
//! Many chips have a select, a clock and data. So a display with few wires is taken only if the sources speak of it.

use super::Fact;
use crate::device::Spec;
use crate::run::catalog::Catalog;
use crate::sim::{Circuit, Fit, Source};
use crate::{Error, Result};

/// A display that needs so many wires by their names can be nothing else.
const MANY_WIRES: u32 = 7;

/// What speaks for a display, beyond the names of its pins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Support {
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
    evidence: Support,
}

pub(super) fn find(
    circuit: &Circuit,
    source: &Source,
    catalog: &Catalog,
) -> Result<Vec<Fact<&'static str>>> {
    let texts = source.files().into_iter().filter_map(|path| {
        Some(
            path.file_name()?.to_string_lossy().into_owned()
                + &crate::project::read_source(&path).ok()?,
        )
    });
    let text: String = texts.map(|text| squeezed(&text)).collect();
    let mut all = Vec::new();
    for spec in catalog.specs().filter(|spec| !spec.is_host() && !spec.pins.is_empty()) {
        all.extend(circuit.fit(spec).map(|fit| Contender {
            spec,
            evidence: evidence(spec, &fit, &text),
            fit,
        }));
    }
    let mut likely: Vec<_> = all.iter().filter(|it| it.evidence != Support::None).collect();
    // A board's template has ports for all that is on the board.
    let is_tied_off = |it: &&Contender| {
        !it.fit.signals.is_empty()
            && it.fit.signals.iter().all(|name| circuit.port_uses().idle.contains(name))
    };
    if !likely.iter().all(is_tied_off) {
        likely.retain(|it| !is_tied_off(it));
    }
    likely.sort_by_key(|it| std::cmp::Reverse((it.evidence, it.fit.signals.len())));

    let mut taken = Vec::<&Contender>::new();
    for next in likely {
        match taken
            .iter()
            .find(|it| it.fit.signals.iter().any(|name| next.fit.signals.contains(name)))
        {
            None => taken.push(next),
            Some(rival)
                if (rival.evidence, rival.fit.signals.len())
                    == (next.evidence, next.fit.signals.len()) =>
            {
                return Err(in_doubt(circuit, [*rival, next]));
            }
            Some(_) => {}
        }
    }
    if taken.is_empty() {
        return Err(in_doubt(circuit, &all));
    }
    taken.sort_by_key(|it| all.iter().position(|other| other.spec.name == it.spec.name));
    let fact = |it: &&Contender| {
        let names = it.fit.signals.join(", ");
        let origin = if names.is_empty() {
            "the names of the ports".to_owned()
        } else {
            format!("the names of {names}")
        };
        Fact { value: it.spec.name, origin }
    };
    Ok(taken.iter().map(fact).collect())
}

fn squeezed(text: &str) -> String {
    text.chars().filter(char::is_ascii_alphanumeric).map(|it| it.to_ascii_lowercase()).collect()
}

/// `text` is all of the sources, squeezed.
fn evidence(spec: &Spec, fit: &Fit, text: &str) -> Support {
    let required = || spec.pins.iter().filter(|pin| !pin.is_optional() || pin.form != 0);
    let has_prefix = |name: &String| {
        let name = name.rsplit('.').next().unwrap_or(name).to_ascii_lowercase();
        name.split('_').any(|word| spec.pins[0].display_words.contains(&word))
    };
    let board = spec.title.split(':').next().unwrap_or_default();
    if required().map(|pin| pin.width()).sum::<u32>() >= MANY_WIRES && !fit.is_by_order {
        Support::ManyWires
    } else if [spec.name, board].iter().any(|name| text.contains(&squeezed(name))) {
        Support::Board
    } else if text.contains(&squeezed(spec.chip)) {
        Support::Chip
    } else if fit.signals.iter().any(has_prefix) {
        Support::Prefix
    } else {
        Support::None
    }
}

fn in_doubt<'a>(circuit: &Circuit, contenders: impl IntoIterator<Item = &'a Contender>) -> Error {
    let (top, names) =
        (circuit.top_name(), Vec::from_iter(contenders.into_iter().map(|it| it.spec.name)));
    Error::Input(if names.is_empty() {
        format!(
            "no ports of {top} are named like a display's pins; name a --device from `pinframe list`, or give --expect-port"
        )
    } else {
        format!(
            "the ports of {top} could be for {}; name the display with --device",
            names.join(" or ")
        )
    })
}
