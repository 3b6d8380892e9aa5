//! The `SIGNAL` of `--pin PIN=SIGNAL`.

use super::nets::{Net, Nets};
use super::problem::{Problem, flag, listed};
use super::signal::Tap;
use crate::pins::{Mask, Pin, split_range};

/// The bits that a pin is connected to.
#[derive(Clone, Default)]
pub(super) struct Selection<'a> {
    /// Least significant first.
    pub taps: Vec<Tap>,
    /// The nets that they belong to.
    pub nets: Vec<&'a Net>,
    /// Bit n is set if tap n passes through an inverter.
    pub inverted: u32,
}

impl Selection<'_> {
    /// Drops the low bits of a signal that has more than `width`.
    pub fn keep_top_bits(&mut self, width: u32) {
        let spare = self.taps.len().saturating_sub(width as usize);
        self.taps.drain(..spare);
        self.inverted >>= spare;
    }
}

/// For each pin, what its pair among the `given` ones selects, if it has one.
pub(super) fn select_given<'a>(
    nets: &'a Nets,
    pins: &[Pin],
    given: &[(String, String)],
) -> Result<Vec<Option<Selection<'a>>>, Problem> {
    let mut chosen = vec![None; pins.len()];
    for (name, text) in given {
        let Some(index) = pins.iter().position(|pin| pin.name().eq_ignore_ascii_case(name.trim()))
        else {
            let names: Vec<_> = pins.iter().map(Pin::name).collect();
            return Err(Problem::new(format!(
                "--pin {name}={text}: there is no such pin; the pins are {}",
                names.join(", ")
            )));
        };
        let selection = select(nets, &pins[index], text).map_err(|mut problem| {
            problem.message = format!("--pin {name}={text}: {}", problem.message);
            problem
        })?;
        if chosen[index].replace(selection).is_some() {
            return Err(Problem::new(format!("--pin {name} is given twice")));
        }
    }
    Ok(chosen)
}

/// What `text` selects for `pin`, or why it selects nothing.
fn select<'a>(nets: &'a Nets, pin: &Pin, text: &str) -> Result<Selection<'a>, Problem> {
    let text = text.trim();
    let mut selection = Selection::default();
    // A channel's own name may hold a comma, or be a bare digit.
    let is_name = !named(nets, text).is_empty();
    if !is_name && text.eq_ignore_ascii_case("none") {
        return if pin.is_optional() {
            Ok(selection)
        } else {
            Err(Problem::new("this pin is required"))
        };
    }
    let terms = if is_name { vec![text] } else { terms(nets, text) };
    // A lone `!` in front covers all of `!D1,D0`.
    let marked = terms.iter().filter(|term| split_inversion(nets, term).1).count();
    let inverts_all = marked == 1 && text.starts_with('!') && split_inversion(nets, terms[0]).1;
    for term in terms.into_iter().rev() {
        let (term, is_marked) = split_inversion(nets, term);
        let (taps, net) = select_term(nets, pin, term)?;
        for tap in taps {
            if is_marked || inverts_all {
                selection.inverted |= 1_u32.unbounded_shl(selection.taps.len() as u32);
            }
            selection.taps.push(tap);
        }
        selection.nets.extend(net);
    }
    if selection.taps == [Tap::Constant(false)] && pin.narrower.is_empty() {
        selection.taps.resize(pin.width() as usize, Tap::Constant(false));
        selection.inverted *= pin.field(Mask::MAX);
    }
    if !pin.takes_width(selection.taps.len() as u32) {
        let (width, net) = (selection.taps.len() as u64, selection.nets.first().copied());
        return Err(Problem::new(wrong_width(pin, width, net)));
    }
    Ok(selection)
}

/// The parts of a join such as `D1,D0`, top bit first.
fn terms<'t>(nets: &Nets, text: &'t str) -> Vec<&'t str> {
    if named(nets, split_inversion(nets, text).0).is_empty() {
        text.split(',').map(str::trim).collect()
    } else {
        vec![text]
    }
}

/// `term` without a leading `!` or `~`, and whether it had one. A channel's own name may begin so.
fn split_inversion<'t>(nets: &Nets, term: &'t str) -> (&'t str, bool) {
    let name = split_range(term).map_or(term, |(name, _)| name);
    match term.strip_prefix(['!', '~']) {
        Some(rest) if named(nets, name).is_empty() => (rest.trim_start(), true),
        _ => (term, false),
    }
}

fn select_term<'a>(
    nets: &'a Nets,
    pin: &Pin,
    term: &str,
) -> Result<(Vec<Tap>, Option<&'a Net>), Problem> {
    let (mut found, mut range) = (named(nets, term), None);
    if found.is_empty() {
        match (term.to_ascii_lowercase().as_str(), split_range(term)) {
            ("0" | "1'b0", _) => return Ok((vec![Tap::Constant(false)], None)),
            ("1" | "1'b1", _) => return Ok((vec![Tap::Constant(true)], None)),
            (_, Some((name, bits))) => (found, range) = (named(nets, name), Some(bits)),
            (_, None) => {}
        }
    }
    let taps = |net: &Net| net.taps(range.unwrap_or(net.range_for(pin)));
    let &net = found.first().ok_or_else(|| {
        Problem::missing(&[pin], format!("there is no signal {term:?}; {}", nets.listing()))
    })?;
    if found.iter().any(|other| taps(other) != taps(net)) {
        let cure = if found.iter().all(|other| other.path == net.path) {
            "give them different names".to_owned()
        } else {
            format!("give more of the path, such as {}", flag(pin, &net.label()))
        };
        let labels: Vec<_> = found.iter().map(|net| net.label()).collect();
        let message = format!("{term:?} could be {}; {cure}", listed(labels.iter().cloned(), 0));
        return Err(Problem::ambiguous(pin, labels, message));
    }
    match (taps(net), range) {
        (Some(taps), _) => Ok((taps, Some(net))),
        (None, None) => Err(Problem::new(wrong_width(pin, net.width(), Some(net)))),
        (None, Some(_)) => Err(Problem::new(format!(
            "{term} is wider than any pin or not all within {}",
            net.label()
        ))),
    }
}

/// The nets whose path is or ends with `name`. A whole path comes first, then the exact letter case.
fn named<'a>(nets: &'a Nets, name: &str) -> Vec<&'a Net> {
    let lower = name.to_lowercase();
    let ends_with = |path: &str, name: &str| {
        path.strip_suffix(name).is_some_and(|scope| scope.is_empty() || scope.ends_with('.'))
    };
    let mut found: Vec<_> =
        nets.iter().filter(|net| ends_with(&net.path.to_lowercase(), &lower)).collect();
    if found.is_empty() {
        // ModelSim and Vivado show paths as `/tb/dut/cs`, and Vivado's probes have such names.
        let dotted = |path: &str| path.trim_start_matches('/').replace('/', ".").to_lowercase();
        let name = dotted(name);
        found.extend(nets.iter().filter(|net| ends_with(&dotted(&net.path), &name)));
    }
    prefer(&mut found, |net| !net.implied);
    prefer(&mut found, |net| net.path.len() == name.len());
    prefer(&mut found, |net| ends_with(&net.path, name));
    drop_hidden(&mut found, |net| net);
    found
}

/// Keeps only the items that pass `test`, if there are any.
pub(super) fn prefer<T>(items: &mut Vec<T>, test: impl Fn(&T) -> bool) {
    if items.iter().any(&test) {
        items.retain(test);
    }
}

/// Drops the items that are an outermost item's port again, further down the hierarchy.
pub(super) fn drop_hidden<'a, T>(items: &mut Vec<T>, net: impl Fn(&T) -> &'a Net) {
    if let Some(outer) = items.iter().map(&net).min_by_key(|net| net.scope().len()) {
        items.retain(|item| !outer.hides(net(item)));
    }
}

/// Says that `width` bits of `net` do not fit `pin`, and how to choose some that do.
pub(super) fn wrong_width(pin: &Pin, width: u64, net: Option<&Net>) -> String {
    let mut widths: Vec<_> = pin.narrower.iter().copied().chain([pin.width()]).collect();
    widths.sort_unstable();
    widths.dedup();
    // Such a pin takes an amount, such as a colour, of which the top bits matter most.
    let takes_any_width = widths.len() > 2 && widths.last() == Some(&(widths.len() as u32));
    let fitting = widths.iter().rfind(|&&fits| u64::from(fits) < width);
    let cure = match (net, fitting) {
        (Some(net), Some(&fits)) if net.width() >= width => {
            let (msb, lsb) = net.range();
            let span = (i64::from(fits) - 1) * (msb - lsb).signum();
            let (top, bottom) = if takes_any_width { (msb, msb - span) } else { (lsb + span, lsb) };
            let bits = if fits == 1 { top.to_string() } else { format!("{top}:{bottom}") };
            format!("choose bits, such as {}", flag(pin, &format!("{}[{bits}]", net.path)))
        }
        _ => "join wires with commas, top bit first, such as D1,D0".to_owned(),
    };
    let widths = if takes_any_width {
        format!("1 to {}", widths.len())
    } else {
        Vec::from_iter(widths.iter().map(u32::to_string)).join(" or ")
    };
    format!("pin {} is {widths} wide, but the signal's width is {width}; {cure}", pin.name())
}
