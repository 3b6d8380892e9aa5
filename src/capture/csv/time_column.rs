//! Finds the column that holds the times: by its name, or else by the way that it rises.

use super::header::Header;
use super::stamp::{Marks, Notation, Stamp};
use super::survey::ColumnSurvey;
use super::time_names::{self, Unit};
use crate::Time;
use crate::capture::caveat::Caveat;
use crate::capture::fault::{Outcome, damaged, quoted};
use crate::capture::timebase::Timebase;
use crate::pins::split_range;
use crate::wiring::Shortlist;

pub(super) struct TimeColumn {
    pub index: usize,
    pub unit: Unit,
    pub notation: Notation,
    /// It goes up by one in every row, and has no name of time.
    pub numbers_rows: bool,
    /// What was assumed about its points and commas.
    pub caveat: Option<Caveat>,
}

/// How good a claim a column has to be the time, the weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    NumbersRows,
    NamedSampleInEveryRow,
    Rises,
    NamedSample,
    NamedTime,
    RisesWithUnit,
    NamedTimeWithUnit,
}

impl TimeColumn {
    pub fn find(
        header: &Header,
        surveys: &[ColumnSurvey],
        signals: &Shortlist,
    ) -> Outcome<Option<Self>> {
        let mut found = Vec::new();
        for (index, (name, survey)) in header.names.iter().zip(surveys).enumerate() {
            let may_be_signal = header.is_ila()
                || split_range(name).is_some()
                || signals.pin_for(name).is_some_and(|pin| pin.width() > 1)
                || signals.is_indexed(name);
            if time_names::known(name).is_some() || !may_be_signal {
                found.extend(Self::claim(header, index, survey));
            }
        }
        let Some(best) = found.iter().map(|(claim, _)| *claim).max() else { return Ok(None) };
        found.retain(|(claim, _)| *claim == best);
        let one = &found[0].1;
        if best >= Claim::Rises
            && best != Claim::NamedSample
            && let Some((_, other)) =
                found[1..].iter().find(|(_, other)| !one.agrees_with(other, surveys))
        {
            return Err(damaged!(
                "there are several time columns, {:?} and {:?}; keep one, with a row for each change of any channel",
                header.names[one.index],
                header.names[other.index]
            ));
        }
        Ok(Some(found.swap_remove(0).1))
    }

    /// Whether both hold the same times, whatever their units and their zeros.
    fn agrees_with(&self, other: &Self, surveys: &[ColumnSurvey]) -> bool {
        let [ours, theirs] = [self, other].map(|column| {
            let stamps = stamps(&surveys[column.index], column.notation);
            let span = stamps.last().map_or(0.0, |last| last.since(stamps[0]));
            Vec::from_iter(stamps.iter().map(|stamp| stamp.since(stamps[0]) / span))
        });
        ours.len() == theirs.len() && ours.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 1e-9)
    }

    fn claim(header: &Header, index: usize, survey: &ColumnSurvey) -> Option<(Claim, Self)> {
        let name = &header.names[index];
        let (groups, caveat) = group_mark(header, survey);
        let notation = Notation::of(&survey.cells, groups);
        let trend = Trend::of(survey, notation);
        let known = time_names::known(name);
        let unit = match (notation, known) {
            (Notation::WithUnits { .. } | Notation::Clock, _) => {
                Unit::Stated(Timebase::of(Time::ms(1000)))
            }
            (_, Some(unit)) => unit,
            (_, None) => time_names::any_unit(name).map_or(Unit::Unstated, Unit::Stated),
        };
        let claim = match (known, unit) {
            (Some(_), Unit::Stated(_)) => Claim::NamedTimeWithUnit,
            (Some(_), Unit::Unstated) => Claim::NamedTime,
            (Some(_), Unit::Samples) if trend.numbers_rows => Claim::NamedSampleInEveryRow,
            (Some(_), Unit::Samples) => Claim::NamedSample,
            (None, _) if survey.holds_only_levels() => return None,
            // A damaged cell must be reported, and must not make the column count for nothing.
            (None, Unit::Stated(_)) if trend.rises > 2 * trend.falls + trend.strays => {
                Claim::RisesWithUnit
            }
            (None, _) if trend.numbers_rows => Claim::NumbersRows,
            (None, _) if trend.is_like_time(survey) => Claim::Rises,
            (None, _) => return None,
        };
        Some((
            claim,
            Self { index, unit, notation, numbers_rows: claim == Claim::NumbersRows, caveat },
        ))
    }

    /// The time in `row`.
    pub fn stamp(&self, header: &Header, row: &[u8]) -> Outcome<Stamp> {
        let cell = header.cells(row).nth(self.index).unwrap_or_default();
        self.notation.parse(cell).ok_or_else(|| match self.notation {
            Notation::Numbers { .. } => damaged!("the time {} is not a number", quoted(cell)),
            Notation::WithUnits { .. } => {
                damaged!("the time {} is not a number with a unit", quoted(cell))
            }
            Notation::Clock => {
                damaged!("the time {} is not written like the first row's", quoted(cell))
            }
        })
    }
}

/// The point or comma that parts groups of digits in a column, if one does.
fn group_mark(header: &Header, survey: &ColumnSurvey) -> (Option<u8>, Option<Caveat>) {
    match Marks::of(&survey.cells) {
        Marks::Decimal => (None, None),
        Marks::Groups(mark) => (Some(mark), None),
        // Semicolons part the cells where a point parts thousands.
        Marks::Doubtful(b'.') if header.delimiter != b';' => (None, None),
        Marks::Doubtful(mark) => {
            // A fixed number of decimal places would make `0,000` of zero.
            let has_bare_zero = survey.cells.contains(&b"0".as_slice());
            // And as many places as are needed would make `5` of `5,000`.
            let is_padded = |cell: &&[u8]| cell.contains(&mark) && cell.ends_with(b"0");
            let is_grouped =
                has_bare_zero && (mark == header.delimiter || survey.cells.iter().any(is_padded));
            let example = survey.cells.iter().find(|cell| cell.contains(&mark));
            let caveat = Caveat::assumed(format!(
                "in times such as {}, the {:?} is taken {}; if that is wrong, save them without groups of digits",
                quoted(example.copied().unwrap_or_default()),
                char::from(mark),
                if is_grouped { "to part thousands" } else { "for a decimal mark" }
            ));
            (is_grouped.then_some(mark), Some(caveat))
        }
    }
}

fn stamps(survey: &ColumnSurvey, notation: Notation) -> Vec<Stamp> {
    survey.cells.iter().filter_map(|cell| notation.parse(cell)).collect()
}

/// How a column's numbers move from row to row.
#[derive(Default)]
struct Trend {
    rises: usize,
    falls: usize,
    /// Cells that hold no number.
    strays: usize,
    numbers_rows: bool,
}

impl Trend {
    fn of(survey: &ColumnSurvey, notation: Notation) -> Self {
        let stamps = stamps(survey, notation);
        let steps = || stamps.windows(2).map(|pair| pair[1].since(pair[0]));
        Self {
            rises: steps().filter(|&step| step > 0.0).count(),
            falls: steps().filter(|&step| step < 0.0).count(),
            strays: survey.cells.len() - stamps.len(),
            numbers_rows: stamps.len() == survey.rows
                && stamps.len() > 2
                && steps().all(|step| step == 1.0),
        }
    }

    /// A temperature may creep up too, but only in a few of the rows. A timer that wraps round falls
    /// once, and that must be reported.
    fn is_like_time(&self, survey: &ColumnSurvey) -> bool {
        self.rises >= 32 * self.falls
            && self.rises >= 2
            && self.rises > self.strays
            && 16 * self.rises >= survey.rows
    }
}
