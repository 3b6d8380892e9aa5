//! What a run must show: pictures, entries of the state and values of ports, at its end, at a time or over a span.

mod check;
mod port;
mod state;
mod unmet;
mod when;

use std::path::{Path, PathBuf};

use super::lineup::{Lineup, Member};
use super::spec::{Criteria, Spec};
use super::values::Pair;
use crate::{Result, Time};
pub(super) use check::Check;
pub(super) use port::PortCheck;
pub(super) use state::brief;
pub(super) use unmet::{Exhibits, Unmet};
pub(super) use when::When;

/// The expected pictures and states of each device.
pub(super) fn checks(
    criteria: &Criteria,
    lineup: &Lineup,
    may_be_missing: bool,
) -> Result<Vec<Vec<Check>>> {
    let mut checks = vec![Vec::new(); lineup.members.len()];
    for argument in &criteria.pictures {
        let text = argument.to_string_lossy();
        let (index, rest) = lineup.addressee("--expect", &text, |member, _| member.is_display())?;
        let path = if rest == text { argument } else { Path::new(rest) };
        checks[index].push(Check::picture(path, may_be_missing)?);
    }
    for Pair { name, value } in &criteria.states {
        let (index, key) = lineup.addressee("--expect-state", name, has_entry)?;
        checks[index].push(Check::state(key, value)?);
    }
    Ok(checks)
}

fn has_entry(member: &Member, key: &str) -> bool {
    let outermost = key.split(['.', '[']).next().unwrap_or_default();
    member.device.state(Time::ZERO).get(outermost).is_some()
}

/// The files of the pictures that `spec` expects, even if it cannot run.
pub(super) fn fixtures(spec: &Spec) -> Vec<PathBuf> {
    let is_device = |name: &str| {
        let mut names = spec.devices.iter().map(|it| it.name.as_ref().unwrap_or(&it.device));
        names.any(|it| it.eq_ignore_ascii_case(name.trim()))
            || spec.pin_source.design_name().is_some_and(|it| it.eq_ignore_ascii_case(name.trim()))
    };
    let file = |argument: &PathBuf| {
        let named = argument.to_str().and_then(|text| text.split_once(':'));
        let rest = named.filter(|(name, _)| is_device(name)).map(|(_, rest)| rest.trim_start());
        when::split_picture(rest.map_or(argument, Path::new), Path::new("")).ok()
    };
    spec.criteria.pictures.iter().filter_map(file).map(|(path, _)| path).collect()
}

/// Refuses an expectation that is misspelt. Paths count from `folder`.
pub(super) fn check_spelling(criteria: &Criteria, folder: &Path) -> Result<()> {
    criteria.pictures.iter().try_for_each(|it| when::split_picture(it, folder).map(drop))?;
    criteria.states.iter().try_for_each(|it| when::split_value(&it.value).map(drop))?;
    criteria.ports.iter().try_for_each(|it| PortCheck::new(it).map(drop))
}
