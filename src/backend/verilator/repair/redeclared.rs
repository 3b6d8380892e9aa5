//! A port that is declared twice, as in `module m (output q); reg q;`.

use super::refusal::stop_unless;
use crate::hdl::verilog::{Declaration, Edits, Module, Tokens};

/// Merges the later declarations of each port into the first that has a direction.
pub(super) fn merge(edits: &mut Edits, modules: &[Module]) {
    modules.iter().for_each(|module| merge_in(edits, module));
}

fn merge_in(edits: &mut Edits, module: &Module) {
    let tokens = edits.tokens;
    for port in &module.ports {
        let in_header = !port.prefix.is_empty();
        let mut all = module.declared(tokens.text(port.name), port.name);
        all.retain(|found| !found.prefix.is_empty());
        let Some(kept) = all.iter().find(|found| found.direction(tokens).is_some()) else {
            continue;
        };
        if all.len() == 1 || (!in_header && is_direction_and_type(tokens, &all)) {
            continue;
        }
        let Some(prefix) = merged_prefix(tokens, &all) else { continue };
        edits.set_prefix(module, kept, &prefix);
        for repeated in all.iter().filter(|found| found.name != kept.name) {
            edits.drop_declaration(module, repeated);
            edits.note(repeated.name);
        }
        check_ranges(edits, module, &all);
    }
}

/// Ranges such as `[W-1:0]` and `[7:0]` may well be the same. If they turn out not to be, the run stops.
fn check_ranges(edits: &mut Edits, module: &Module, all: &[&Declaration]) {
    let tokens = edits.tokens;
    let bounds = |found: &&Declaration| {
        Some((found.name, found.bounds(tokens)?.map(|it| tokens.joined(it))))
    };
    let ranges: Vec<_> = all.iter().filter_map(bounds).collect();
    for (name, [left, right]) in ranges.iter().filter(|(_, bounds)| *bounds != ranges[0].1) {
        let [first_left, first_right] = &ranges[0].1;
        let are_same = format!("({left}) == ({first_left}) && ({right}) == ({first_right})");
        let mention = tokens.mention(*name);
        let cure =
            format!("{} is declared again with another range; keep one declaration", mention.name);
        edits.insert_before(module.body.end, &stop_unless(&are_same, &mention, &cure));
    }
}

/// `output q; reg q;` is how the old style says it.
fn is_direction_and_type(tokens: &Tokens, all: &[&Declaration]) -> bool {
    let with_direction = all.iter().filter(|found| found.direction(tokens).is_some());
    let with_type = all.iter().filter(|found| found.type_keyword(tokens).is_some());
    all.len() == 2 && with_direction.count() == 1 && with_type.count() == 1
}

/// `None` if the declarations disagree, which is for Verilator to report.
fn merged_prefix(tokens: &Tokens, all: &[&Declaration]) -> Option<String> {
    let mut directions = all.iter().filter_map(|found| found.direction(tokens));
    let direction = directions.next()?;
    let ranges: Vec<_> =
        all.iter().map(|found| found.range(tokens)).filter(|range| !range.is_empty()).collect();
    let in_digits = |range: &&String| !range.contains(|c: char| c.is_alphabetic());
    let mut known = ranges.iter().filter(in_digits).map(|range| range.replace(' ', ""));
    let first_known = known.next();
    if directions.any(|other| other != direction)
        || known.any(|other| Some(other) != first_known)
        || all.iter().any(|found| found.is_array(tokens))
    {
        return None;
    }
    let variable = all.iter().find_map(|found| found.variable_type(tokens));
    let net = all.iter().rev().find_map(|found| found.type_keyword(tokens));
    let keyword = match variable {
        Some(_) if direction != "output" => "wire",
        Some("integer") if !ranges.is_empty() => "reg signed",
        _ => variable.or(net).unwrap_or("wire"),
    };
    let is_signed = all.iter().any(|found| found.find(tokens, &["signed"]).is_some());
    let signed = if is_signed && !keyword.ends_with("signed") { "signed" } else { "" };
    Some(format!("{direction} {keyword} {signed} {}", ranges.first().map_or("", String::as_str)))
}
