//! The declarations at the top of a VCD file.

use super::RATE_COMMENT;
use super::body::Changes;
use super::identifiers::Identifiers;
use crate::Frequency;
use crate::capture::Opened;
use crate::capture::fault::{Outcome, damaged, quoted};
use crate::capture::hierarchy::Hierarchy;
use crate::capture::text::{Text, decode};
use crate::capture::timebase::{Timebase, agreed_rate, stated_rate, unit_exponent};

/// Variables that are no wires. A state named `DATA` or `RESET` must not be taken for a pin.
const NOT_LOGIC: [&str; 7] =
    ["real", "realtime", "shortreal", "real_parameter", "parameter", "string", "event"];

pub(in crate::capture) fn open(mut text: Text, given_rate: Option<Frequency>) -> Outcome<Opened> {
    let mut header = Header {
        hierarchy: Hierarchy::default(),
        identifiers: Identifiers::new(),
        timebase: None,
        sigrok_rate: None,
        own_rate: None,
    };
    header.read(&mut text).map_err(|fault| text.locate(fault))?;
    let sample_rate = agreed_rate(header.sigrok_rate.or(header.own_rate), given_rate)?;
    let timebase = header.timebase.or(sample_rate.map(Timebase::samples)).ok_or_else(|| {
        damaged!(
            "there is no $timescale; add one, such as `$timescale 1 ns $end`, or give --sample-rate"
        )
    })?;
    let body = Changes::new(text, header.identifiers, timebase, header.sigrok_rate);
    let step = header.sigrok_rate.map_or(timebase, Timebase::samples).step();
    let (signals, caveat) = (header.hierarchy.signals, timebase.caveat());
    Ok(Opened { signals, sample_rate, step, caveat, body: Box::new(body) })
}

struct Header {
    hierarchy: Hierarchy,
    identifiers: Identifiers,
    timebase: Option<Timebase>,
    /// sigrok's samples begin at time zero, and its times are rounded from theirs.
    sigrok_rate: Option<Frequency>,
    /// Our times are to be taken as written.
    own_rate: Option<Frequency>,
}

impl Header {
    fn read(&mut self, text: &mut Text) -> Outcome {
        let mut has_begun = false;
        while let Some(span) = text.word()? {
            let keyword = text.get(span).to_ascii_lowercase();
            match (keyword.starts_with(b"$") && keyword != b"$end", has_begun) {
                (true, _) => has_begun = true,
                (false, false) => continue,
                (false, true) => {
                    return Err(damaged!(
                        "expected a declaration or $enddefinitions, not {}",
                        quoted(&keyword)
                    ));
                }
            }
            let words = arguments(text, &keyword)?;
            match keyword.as_slice() {
                b"$enddefinitions" => return Ok(()),
                b"$scope" => self.hierarchy.enter(&joined(words.get(1..).unwrap_or_default()))?,
                b"$upscope" => self.hierarchy.leave(),
                b"$var" => self.variable(&words)?,
                b"$timescale" => self.timebase = Some(timescale(&joined(&words))?),
                b"$comment" => self.comment(&joined(&words))?,
                _ => {}
            }
        }
        Err(damaged!("the file ends before $enddefinitions"))
    }

    fn variable(&mut self, words: &[Vec<u8>]) -> Outcome {
        let malformed = || damaged!("a $var needs a type, a width, an identifier and a name");
        let [kind, width, code, reference @ ..] = words else { return Err(malformed()) };
        let kind = decode(kind).to_ascii_lowercase();
        if kind == "port" {
            return Err(damaged!(
                "this is an extended VCD; write it with $dumpvars instead of $dumpports"
            ));
        }
        let width =
            decode(width).parse().ok().filter(|_| !reference.is_empty()).ok_or_else(malformed)?;
        let id = self.identifiers.declare(code, width);
        if self.identifiers.widths[id] != width {
            return Err(damaged!("the identifier {} is declared with two widths", quoted(code)));
        }
        self.hierarchy.declare(
            &joined(reference),
            id,
            (!NOT_LOGIC.contains(&&*kind)).then_some(width),
        )
    }

    /// sigrok writes `Acquisition with 3/8 channels at 24 MHz`.
    fn comment(&mut self, comment: &str) -> Outcome {
        let comment = comment.to_ascii_lowercase();
        if let Some((_, rate)) =
            comment.strip_prefix("acquisition with").and_then(|rest| rest.split_once(" at "))
        {
            // No analyser is that fast: sigrok has converted a simulator's file.
            self.sigrok_rate = (!rate.ends_with("thz")).then(|| stated_rate(rate)).transpose()?;
        } else if let Some(rate) = comment.strip_prefix(RATE_COMMENT) {
            self.own_rate = Some(stated_rate(rate)?);
        }
        Ok(())
    }
}

/// The first words between `keyword` and its `$end`.
pub(super) fn arguments(text: &mut Text, keyword: &[u8]) -> Outcome<Vec<Vec<u8>>> {
    const MOST_KEPT: usize = 16;
    let is_var = keyword == b"$var";
    let mut words = Vec::new();
    while let Some(span) = text.word()? {
        let word = text.get(span);
        // An identifier may be any letters at all.
        if !(is_var && words.len() == 2) {
            if word.eq_ignore_ascii_case(b"$end") {
                return Ok(words);
            }
            if word == b"$var" && keyword != b"$comment" {
                break;
            }
        }
        if words.len() < MOST_KEPT {
            words.push(word.to_vec());
        }
    }
    Err(damaged!("{} has no $end", quoted(keyword)))
}

fn joined(words: &[Vec<u8>]) -> String {
    decode(&words.join(&b' '))
}

fn timescale(text: &str) -> Outcome<Timebase> {
    let parse = || {
        let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
        let number = number.trim();
        Timebase::decimal(
            number.strip_suffix(".0").unwrap_or(number).parse().ok()?,
            unit_exponent(unit)?,
        )
    };
    parse().ok_or_else(|| damaged!("{} is not a timescale such as 1 ns", quoted(text.as_bytes())))
}
