//! The VCD writer.

use pinframe::capture::VcdWriter;
use pinframe::pins::{Change, Level, Levels};
use pinframe::{Result, Time, device};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use rstest::rstest;

use super::{BOARD, CSV, STORY, pins, read, read_as, run};
use crate::support::property;

fn writer(device: &str) -> VcdWriter<Vec<u8>> {
    writer_of(pins(device))
}

fn writer_of(pins: &[pinframe::pins::Pin]) -> VcdWriter<Vec<u8>> {
    let pins: Vec<_> = pins.iter().map(|&pin| (pin, pin.width())).collect();
    VcdWriter::new(Vec::new(), &pins).unwrap()
}

#[test]
fn every_devices_changes_come_back_with_no_flags() {
    let level = select(&[Level::Low, Level::High, Level::Floating, Level::Unknown][..]);
    // The two forms of the digits share their wires, so each is written alone.
    let forms = device::all().into_iter().map(|device| device.spec()).flat_map(|spec| {
        let forms = spec.pins.chunk_by(|_, next| next.name() != "hex0");
        forms.map(move |pins| (spec, pins))
    });
    for (spec, pins) in forms {
        property(
            20,
            vec((1..1_u64 << 40, any::<usize>(), 0..12_u32, level.clone()), 1..200),
            |steps| {
                let (mut next, mut changes) =
                    (Change { at: Time::ZERO, levels: Levels::UNKNOWN }, Vec::new());
                for (ps, pin, bit, level) in steps {
                    let pin = &pins[pin % pins.len()];
                    next.at += Time::ps(ps);
                    next.levels.set_level(pin, bit % pin.width(), level);
                    changes.push(next);
                }
                let mut writer = writer_of(pins);
                changes.chunks(7).for_each(|batch| writer.write(batch).unwrap());
                let read = read_as(writer.finish(next.at + Time::ns(1)).unwrap(), spec.name, &[])?;
                changes.dedup_by_key(|change| change.levels);
                assert_eq!((read.changes, read.end), (changes, next.at + Time::ns(1)));
                Ok(())
            },
        );
    }
}

#[test]
fn leaves_out_what_is_not_connected() -> Result<()> {
    let widths = [7, 2, 1, 4, 1, 0, 0, 0];
    let connected: Vec<_> = pins("dlg2416").iter().copied().zip(widths).collect();
    let file = VcdWriter::new(Vec::new(), &connected).unwrap().finish(Time::ZERO).unwrap();
    assert_eq!(read_as(file, "dlg2416", &[])?.widths, widths);
    Ok(())
}

#[rstest]
#[case(Time::ZERO, "1 ps")]
#[case(Time::ps(62_500), "100 ps")]
#[case(Time::ns(1), "1 ns")]
#[case(Time::ns(20), "10 ns")]
fn takes_the_coarsest_timescale(#[case] step: Time, #[case] timescale: &str) -> Result<()> {
    let mut writer = writer(BOARD).with_unit(step);
    writer.write(&read(CSV)?.changes).unwrap();
    let file = String::from_utf8(writer.finish(Time::us(10)).unwrap()).unwrap();
    assert!(file.contains(&format!("$timescale {timescale} $end")), "{file}");
    assert_eq!(read(file)?.story(), STORY);
    Ok(())
}

#[test]
#[ignore = "needs sigrok-cli; make test runs it"]
fn sigrok_reads_it() -> Result<()> {
    let (folder, mut writer) = (tempfile::tempdir().unwrap(), writer(BOARD).with_unit(Time::ns(1)));
    writer.write(&read(CSV)?.changes).unwrap();
    std::fs::write(folder.path().join("a.vcd"), writer.finish(Time::us(10)).unwrap()).unwrap();
    assert_eq!(
        read(run(folder.path(), "sigrok-cli", &["-i", "a.vcd", "-I", "vcd", "-O", "vcd"]))?.story(),
        STORY
    );
    Ok(())
}

#[rstest]
#[case(&[2000, 1000], "a change at 1 ns follows one at 2 ns")]
#[case(&[1500], "1.5 ns is not a multiple of the timescale, 1 ns")]
fn refuses_times_that_it_cannot_write(#[case] times: &[u64], #[case] message: &str) {
    let changes: Vec<_> =
        times.iter().map(|&ps| Change { at: Time::ps(ps), levels: Levels::UNKNOWN }).collect();
    assert_eq!(
        writer(BOARD).with_unit(Time::ns(1)).write(&changes).unwrap_err().to_string(),
        message
    );
}

#[test]
fn refuses_more_bits_than_a_pin_has() {
    let error = VcdWriter::new(Vec::new(), &[(pins(BOARD)[0], 2)]).err().unwrap();
    assert_eq!(error.to_string(), "pin stb cannot have 2 bits");
}
