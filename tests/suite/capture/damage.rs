//! Whatever is done to a file, a reader gives changes in order or an error that names the file.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use rstest::rstest;

use super::{
    CSV, FILE_NAME, FST, SIGROK_CSV, STORY, VCD_BODY, VCD_HEADER, from_icarus, from_sigrok, read,
    session,
};
use crate::support::property;

#[derive(Clone, Debug)]
enum Harm {
    Overwrite(Index, u8),
    Insert(Index, Vec<u8>),
    Remove(Index, usize),
    Copy(Index, Index),
    Cut(Index),
}

fn harm() -> impl Strategy<Value = Harm> {
    let place = any::<Index>;
    let byte = || {
        prop_oneof![any::<u8>(), proptest::sample::select(b"\0\x7f\xff\n ,;#$[]:.-9e\"".as_slice())]
    };
    prop_oneof![
        6 => (place(), byte()).prop_map(|(at, byte)| Harm::Overwrite(at, byte)),
        1 => (place(), vec(byte(), 1..12)).prop_map(|(at, bytes)| Harm::Insert(at, bytes)),
        1 => (place(), 1..20_usize).prop_map(|(at, count)| Harm::Remove(at, count)),
        1 => (place(), place()).prop_map(|(from, to)| Harm::Copy(from, to)),
        1 => place().prop_map(Harm::Cut),
    ]
}

fn harmed(mut file: Vec<u8>, harm: &Harm) -> Vec<u8> {
    let size = file.len();
    match harm {
        Harm::Overwrite(at, byte) => file[at.index(size)] = *byte,
        Harm::Insert(at, bytes) => drop(file.splice(at.index(size)..at.index(size), bytes.clone())),
        Harm::Remove(at, count) => {
            drop(file.drain((at.index(size) + 1)..size.min(at.index(size) + 1 + count)))
        }
        Harm::Copy(from, to) => {
            let (from, to) = (from.index(size), to.index(size));
            file.copy_within(from..from + (size - from.max(to)).min(8), to);
        }
        Harm::Cut(at) => file.truncate(at.index(size) + 1),
    }
    file
}

#[rstest]
#[case::vcd(format!("{VCD_HEADER}{VCD_BODY}$dumpoff bx ! $end #20000 $dumpon b1 # $end").into(), false)]
#[case::saleae_csv(CSV.into(), false)]
#[case::csv_with_dates(CSV.replace("\n0.", "\n2026-05-03T14:00:00.").into(), false)]
#[case::sigrok_csv(SIGROK_CSV.into(), false)]
#[case::fst(FST.into(), false)]
#[case::session(session::story(), true)]
#[ignore = "needs iverilog; make test runs it"]
#[case::icarus_vcd(from_icarus("-vcd"), false)]
#[ignore = "needs iverilog; make test runs it"]
#[case::fst_fastlz(from_icarus("-fst-speed"), false)]
#[ignore = "needs iverilog; make test runs it"]
#[case::fst_wrapped(from_icarus("-fst-space"), true)]
#[ignore = "needs sigrok-cli; make test runs it"]
#[case::sigrok_vcd(from_sigrok(24, "vcd"), false)]
#[ignore = "needs sigrok-cli; make test runs it"]
#[case::sigrok_csv_with_times(from_sigrok(6, "csv:time=true:label=channel"), false)]
#[ignore = "needs sigrok-cli; make test runs it"]
#[case::sigrok_session(from_sigrok(8, "srzip"), true)]
fn survives_damage(#[case] file: Vec<u8>, #[case] has_checksum: bool) {
    property(600, vec(harm(), 1..4), |harms| {
        match read(harms.iter().fold(file.clone(), harmed)) {
            Ok(read) => {
                assert!(read.changes.is_sorted_by_key(|change| change.at));
                assert!(read.changes.last().is_some_and(|last| last.at <= read.end));
                assert!(!has_checksum || read.story() == STORY, "misread as {}", read.story());
            }
            Err(error) => assert!(error.to_string().contains(FILE_NAME), "{error}"),
        }
        Ok(())
    });
}
