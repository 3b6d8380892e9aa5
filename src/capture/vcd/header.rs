//! The declarations at the top of a VCD file.

use super::arguments::Arguments;
use super::body::Changes;
use super::dialect::Dialect;
use super::identifiers::Identifiers;
use super::tick::Tick;
use super::writer::RATE_COMMENT;
use crate::capture::fault::{Fault, Outcome, damaged, quoted};
use crate::capture::format::Opened;
use crate::capture::hierarchy::Hierarchy;
use crate::capture::options::Options;
use crate::capture::text::{Text, decode};
use crate::capture::ticks::Ticks;
use crate::capture::timebase::{Timebase, agreed_rate, stated_rate};
use crate::wiring::Shortlist;
use crate::{Frequency, Time};

/// Variables that are no wires. A state named `DATA` or `RESET` must not be taken for a pin.
const NOT_LOGIC: [&str; 7] =
    ["real", "realtime", "shortreal", "real_parameter", "parameter", "string", "event"];

pub(in crate::capture) fn open(
    mut text: Text,
    options: &Options,
    signals: &mut Shortlist,
) -> Outcome<Opened> {
    let mut header = Declarations {
        hierarchy: Hierarchy::new(signals),
        identifiers: Identifiers::new(),
        has_scopes: false,
        timescale: None,
        sigrok_rate: None,
        own_rate: None,
    };
    header.read(&mut text).map_err(|fault| text.locate(fault))?;
    let Declarations { hierarchy, identifiers, has_scopes, timescale, sigrok_rate, own_rate } =
        header;

    let rate = agreed_rate(sigrok_rate.or(own_rate), options.sample_rate)?;
    let has_ila_markers = hierarchy.has_ila_trigger;
    let ticks = Ticks { timescale, has_ila_markers, rate, given_unit: options.time_unit };
    let (timebase, caveat) = ticks.length()?;
    let step = match sigrok_rate {
        Some(rate) => Timebase::samples(rate).step(),
        None if timescale.is_none() || Tick::any_has_fraction(text.ahead()) => Time::ps(1),
        None => timebase.step(),
    };
    let dialect = match hierarchy.ila_window {
        Some(window) if has_ila_markers => Dialect::Ila { window },
        _ if timescale.is_none() && !has_scopes => Dialect::migen(identifiers.count()),
        _ => Dialect::Plain,
    };
    let body =
        Changes { text, identifiers, timebase, grid: sigrok_rate, dialect, tick: Tick::default() };
    Ok(Opened { sample_rate: rate, step, caveats: Vec::from_iter(caveat), body: Box::new(body) })
}

struct Declarations<'a, 'p> {
    hierarchy: Hierarchy<'a, 'p>,
    identifiers: Identifiers,
    has_scopes: bool,
    timescale: Option<Timebase>,
    /// sigrok's samples begin at time zero, and its times are rounded from theirs.
    sigrok_rate: Option<Frequency>,
    /// Our times are to be taken as written.
    own_rate: Option<Frequency>,
}

impl Declarations<'_, '_> {
    fn read(&mut self, text: &mut Text) -> Outcome {
        let (mut keyword, mut arguments) = (Vec::new(), Arguments::default());
        let (mut has_begun, mut has_variables) = (false, false);
        while let Some(span) = text.word()? {
            text.get(span).clone_into(&mut keyword);
            keyword.make_ascii_lowercase();
            // Migen goes on to the values with no `$enddefinitions`.
            if has_variables
                && (keyword == b"$dumpvars" || matches!(keyword[..], [b'#', b'0'..=b'9', ..]))
            {
                text.step_back();
                return Ok(());
            }
            if keyword == b"$enddefinitions" {
                return Ok(());
            }
            if !keyword.starts_with(b"$") || keyword == b"$end" {
                if has_begun {
                    return Err(damaged!(
                        "expected a declaration or $enddefinitions, not {}",
                        quoted(&keyword)
                    ));
                }
                continue;
            }
            has_begun = true;
            has_variables |= keyword == b"$var";
            self.has_scopes |= keyword == b"$scope";
            arguments.read(text, &keyword)?;
            match keyword.as_slice() {
                b"$scope" => self.hierarchy.enter(&decode(arguments.from(1)))?,
                b"$upscope" => self.hierarchy.leave(),
                b"$var" => self.variable(&arguments)?,
                b"$timescale" => self.timescale = Some(timescale(arguments.from(0))?),
                b"$comment" => self.comment(&decode(arguments.from(0)))?,
                _ => {}
            }
        }
        Err(damaged!("the file ends before $enddefinitions"))
    }

    fn variable(&mut self, arguments: &Arguments) -> Outcome {
        let ([kind, width, code], reference) =
            ([0, 1, 2].map(|index| arguments.word(index)), arguments.from(3));
        if kind.eq_ignore_ascii_case(b"port") {
            return Err(Fault::unsupported(
                "this is an extended VCD; write it with $dumpvars instead of $dumpports",
            ));
        }
        let (Ok(width), false) = (decode(width).parse(), reference.is_empty()) else {
            return Err(damaged!("a $var needs a type, a width, an identifier and a name"));
        };
        let id = self.identifiers.declare(code, width);
        if self.identifiers.width(id) != width {
            return Err(damaged!("the identifier {} is declared with two widths", quoted(code)));
        }
        let is_logic = !NOT_LOGIC.iter().any(|other| kind.eq_ignore_ascii_case(other.as_bytes()));
        self.hierarchy.declare(&decode(reference), id, is_logic.then_some(width))
    }

    /// sigrok writes `Acquisition with 3/8 channels at 24 MHz`.
    fn comment(&mut self, comment: &str) -> Outcome {
        let comment = comment.to_ascii_lowercase();
        if let Some((_, rate)) =
            comment.strip_prefix("acquisition with").and_then(|rest| rest.split_once(" at "))
        {
            // No analyser is that fast: sigrok has converted a simulator's file.
            self.sigrok_rate = if rate.ends_with("thz") { None } else { Some(stated_rate(rate)?) };
        } else if let Some(rate) = comment.strip_prefix(RATE_COMMENT) {
            self.own_rate = Some(stated_rate(rate)?);
        }
        Ok(())
    }
}

fn timescale(text: &[u8]) -> Outcome<Timebase> {
    Timebase::parse(&decode(text))
        .ok_or_else(|| damaged!("{} is not a timescale such as 1 ns", quoted(text)))
}
