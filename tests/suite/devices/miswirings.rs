//! Diagnosis in bulk, in both directions: no cause for legal traffic, and the right one or none for a miswiring.
//!
//! `cargo test --test suite miswirings -- --nocapture` prints the table.

use fastrand::Rng;
use pinframe::Time;
use pinframe::device::Report;
use rstest::rstest;

use super::mistakes::{Bus, Host, Miswiring, Waveform, Wire, cause_of, name_of};
use super::registry::SAMPLES;
use crate::support::Density;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Passes,
    RightCause,
    NoCause,
    WrongCause,
}

/// What becomes of `legal` with `fault`. It never passes in the dark.
pub fn outcome(legal: &Waveform, fault: Miswiring) -> (Outcome, Report) {
    let miswired = legal.miswired(fault);
    let monitor = miswired.monitor();
    let report = monitor.report();
    let outcome = match report.cause() {
        Some(_) if names(&report, fault, &miswired) => Outcome::RightCause,
        Some(_) => Outcome::WrongCause,
        None if report.passed() => Outcome::Passes,
        None => Outcome::NoCause,
    };
    if outcome == Outcome::Passes && monitor.frame().is_black() {
        assert!(
            lit_time(&miswired) >= Time::ms(19),
            "{}: {fault} passes in the dark",
            legal.spec.name
        );
    }
    (outcome, report)
}

/// By the raw frame, each millisecond.
fn lit_time(waveform: &Waveform) -> Time {
    let (mut monitor, mut lit) = (waveform.cut(0..1).monitor(), Time::ZERO);
    let mut rest = &waveform.changes[..];
    while !rest.is_empty() && lit < Time::ms(19) {
        let next = monitor.now() + Time::ms(1);
        let due = rest.partition_point(|change| change.at < next);
        monitor.feed(rest.split_off(..due).unwrap()).unwrap();
        monitor.advance(next);
        lit += if monitor.frame().is_black() { Time::ZERO } else { Time::ms(1) };
    }
    lit
}

/// Whether the cause tells the truth about the wires of `fault`.
fn names(report: &Report, fault: Miswiring, miswired: &Waveform) -> bool {
    let message = report.findings[0].message.trim_start_matches("from here on, ");
    let opens = |cause, text: String| cause_of(report) == Some(cause) && message.starts_with(&text);
    // A wire that should rest at the other level looks the same whether stuck, inverted or swapped.
    let rests = |wire: Wire| {
        let mut levels =
            miswired.changes[miswired.onset..].iter().map(|it| it.levels.level(wire.0, wire.1));
        let last = levels.next_back();
        opens("stuck-pin", format!("{} stays", name_of(wire)))
            && levels.skip(1).all(|it| Some(it) == last)
    };
    match fault {
        Miswiring::Stuck(wire, _) => rests(wire),
        // An inverted SPI clock is another SPI mode.
        Miswiring::Inverted((pin, _)) if ["sck", "clk"].contains(&pin.name()) => {
            cause_of(report) == Some("spi-mode")
        }
        Miswiring::Inverted(wire) => {
            rests(wire) || opens("inverted-pin", format!("the polarity of {} is", name_of(wire)))
        }
        Miswiring::Swapped(first, second) => {
            let both = format!("{} and {} have", name_of(first), name_of(second));
            opens("swapped-wires", both) || rests(first) || rests(second)
        }
    }
}

/// Any word is legal on a bus, so most faults of its single bits cannot be told apart. They must get no wrong cause,
/// and not one of today's right causes may be lost.
#[rstest]
#[case::pins(false, 90, 224)]
#[case::bits_of_buses(true, 25, 118)]
fn a_miswiring_gets_the_right_cause_or_none(
    #[case] on_bus: bool,
    #[case] least_percent: usize,
    #[case] least_right: usize,
) {
    let (mut wrong, mut right, mut failing) = (Vec::new(), 0, 0);
    let mut table = "| Device | Passes | Right cause | No cause | Wrong cause |\n".to_owned();
    for samples in SAMPLES {
        let (legal, mut counts) = (Waveform::legal(samples, 1), [0; 4]);
        let faults = Miswiring::all(&legal.wires());
        for fault in faults.into_iter().filter(|fault| fault.is_on_bus() == on_bus) {
            let (outcome, report) = outcome(&legal, fault);
            counts[outcome as usize] += 1;
            if outcome == Outcome::WrongCause {
                wrong.push(format!("{}, {fault}: {}", samples.device, report.findings[0]));
            }
        }
        let [passes, named, unnamed, misnamed] = counts;
        table += &format!("| {} | {passes} | {named} | {unnamed} | {misnamed} |\n", samples.device);
        (right, failing) = (right + named, failing + named + unnamed + misnamed);
    }
    println!("{table}{right} of {failing} that fail have the right cause");
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
    assert!(right * 100 >= failing * least_percent);
    assert!(right >= least_right, "only {right} have the right cause");
}

/// The right cure cannot light a black picture, so nothing may be named in its place.
#[rstest]
fn a_miswiring_under_a_dim_picture_gets_no_wrong_cause(
    #[values(Density::Black, Density::Sparse)] density: Density,
    #[values("pmod-oledrgb", "hd44780", "max7219")] device: &str,
) {
    let legal = Waveform::drawn(SAMPLES.iter().find(|it| it.device == device).unwrap(), density, 1);
    let misnamed = |fault| match outcome(&legal, fault) {
        (Outcome::WrongCause, report) => Some(format!("{fault}: {}", report.findings[0])),
        _ => None,
    };
    let wrong: Vec<_> = Miswiring::all(&legal.wires()).into_iter().filter_map(misnamed).collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

/// The causes that are given to `count` random pieces of `legal`, with and without `--running`.
pub fn causes_of_pieces(legal: &Waveform, count: usize, random: &mut Rng) -> Vec<String> {
    let (length, mut blamed) = (legal.changes.len(), Vec::new());
    for piece in 0..count {
        let start = if piece % 4 == 0 { 0 } else { random.usize(..length) };
        // Short pieces are the likeliest to mislead.
        let end = start + 1 + (random.usize(..length - start) >> random.u32(..6));
        let mut piece = legal.cut(start..end);
        let is_running = start > 0 && random.bool();
        if is_running {
            piece.setup = piece.setup.running();
        }
        if let Some(cause) = piece.report().cause() {
            blamed.push(format!(
                "{}, {start}..{end}, running: {is_running}: {cause}",
                legal.spec.name
            ));
        }
    }
    blamed
}

#[rstest]
fn no_piece_of_legal_traffic_gets_a_cause(
    #[values(Density::Black, Density::Sparse, Density::Busy)] density: Density,
) {
    let (mut random, mut blamed) = (Rng::with_seed(1), Vec::new());
    for samples in SAMPLES {
        let legal = Waveform::drawn(samples, density, 1);
        blamed.extend(causes_of_pieces(&legal, 60, &mut random));
        if Bus::of(legal.spec).is_some() {
            let sampled = legal.sent_by(Host::default()).sampled(Time::ns(333));
            blamed.extend(causes_of_pieces(&sampled, 20, &mut random));
        }
    }
    assert!(blamed.is_empty(), "\n{}", blamed.join("\n"));
}
