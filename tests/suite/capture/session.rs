//! sigrok sessions.

use std::io::{Cursor, Write};

use pinframe::{Result, Time};
use rstest::rstest;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::{BOARD, STORY, assert_refused, from_sigrok, read, read_as, samples};

const METADATA: &str = "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\ntotal probes=3\n\
    samplerate=2 MHz\nprobe1=stb\nprobe2=clk\nprobe3=dio\nunitsize=1\n";

fn session(metadata: &str, entries: &[(impl AsRef<str>, &[u8])]) -> Vec<u8> {
    let entries = entries.iter().map(|(name, bytes)| (name.as_ref(), *bytes));
    archive(entries.chain([("metadata", metadata.as_bytes())]))
}

/// An archive whose entries are stored as they are.
pub fn archive<'a>(entries: impl Iterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        archive
            .start_file(
                name,
                SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
            )
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// [`STORY`] as a session.
pub fn story() -> Vec<u8> {
    session(METADATA, &[("logic-1-1", &samples(2))])
}

#[rstest]
#[case(8, Time::ns(125))]
#[case(24, Time::ps(41_667))]
#[case::longer_than_one_read(10_000, Time::ps(100))]
#[ignore = "needs sigrok-cli; make test runs it"]
fn reads_what_sigrok_writes(#[case] mhz: usize, #[case] period: Time) -> Result<()> {
    let read = read(from_sigrok(mhz, "srzip"))?;
    assert_eq!(
        (read.story().as_str(), read.sample_period, read.end),
        (STORY, period, Time::us(10))
    );
    Ok(())
}

#[test]
fn joins_chunks_in_the_order_of_their_numbers() -> Result<()> {
    let samples = samples(2);
    let mut chunks: Vec<_> =
        (1..).map(|number| format!("logic-1-{number}")).zip(samples.chunks(1)).collect();
    chunks.sort();
    assert_eq!(read(session(METADATA, &chunks))?.story(), STORY);
    assert_eq!(read(session(METADATA, &[("logic-1", &samples)]))?.story(), STORY);
    Ok(())
}

#[test]
fn finds_channels_in_wide_samples_beside_analog_ones() -> Result<()> {
    let metadata =
        METADATA.replace("unitsize=1", "unitsize=3\nanalog25=VCC").replace("probe3", "probe19");
    let wide: Vec<_> = samples(2)
        .into_iter()
        .zip(0..)
        .flat_map(|(sample, noise)| [sample & 3, noise, sample & 4])
        .collect();
    assert_eq!(
        read(session(&metadata, &[("logic-1-1", &wide), ("analog-1-25-1", &[0; 80])]))?.story(),
        STORY
    );
    Ok(())
}

#[test]
fn passes_over_named_channels_that_the_samples_do_not_hold() -> Result<()> {
    let metadata = METADATA.replace("unitsize", "probe9=D8\nprobe16=D15\nunitsize");
    assert_eq!(read(session(&metadata, &[("logic-1-1", &samples(2))]))?.story(), STORY);
    Ok(())
}

#[test]
fn takes_a_missing_rate_from_the_options() -> Result<()> {
    let file = session(&METADATA.replace("samplerate=2 MHz", ""), &[("logic-1-1", &samples(2))]);
    assert_refused(read(&file), "there is no sample rate; give it with --sample-rate");
    assert_eq!(read_as(file, BOARD, &["@2MHz"])?.story(), STORY);
    Ok(())
}

#[rstest]
#[case("unitsize=1", "unitsize=0", "unitsize must be from 1 to the limit of 64")]
#[case("unitsize=1", "unitsize=65", "unitsize must be from 1 to the limit of 64")]
#[case("unitsize=1", "unitsize=3", "logic-1-1: it ends in the middle of a sample")]
#[case("probe3", "probe9", "channel dio lies outside a sample")]
#[case("probe", "analog", "there is no logic channel")]
#[case("2 MHz", "soon", "\"soon\" is not a sample rate")]
#[case("unitsize=1", "unitsize=1\n[device 2]\nunitsize=1", "save a session of one device")]
#[case("logic-1", "logic-2", "the samples in logic-2-1 are missing")]
fn refuses_damaged_metadata(#[case] from: &str, #[case] to: &str, #[case] text: &str) {
    assert_refused(read(session(&METADATA.replace(from, to), &[("logic-1-1", &samples(2))])), text);
}

#[test]
fn refuses_a_damaged_archive() {
    let gap = session(METADATA, &[("logic-1-1", &[7]), ("logic-1-3", &[7])]);
    assert_refused(read(gap), "the samples in logic-1-2 are missing");

    let mut file = story();
    assert_refused(read(&file[..file.len() / 2]), "the zip archive is damaged or cut short");
    let renamed = String::from_iter(file.iter().map(|&byte| char::from(byte)))
        .replace("metadata", "workbook");
    assert_refused(
        read(renamed.chars().map(|c| c as u8).collect::<Vec<_>>()),
        "not a sigrok session",
    );
    let first_sample = file.windows(4).position(|bytes| bytes == [7; 4]).unwrap();
    file[first_sample] = 6;
    assert_refused(read(file), "logic-1-1: the data is damaged");
}

#[test]
fn refuses_what_is_beyond_a_limit_before_unpacking_it() {
    assert_refused(
        read(session(&"\n".repeat(2 << 20), &[("logic-1", &[7])])),
        "larger than the limit of 1 MiB",
    );

    const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";
    const UNPACKED_SIZE: usize = 24;
    let chunks: Vec<_> = (1..=9).map(|number| (format!("logic-1-{number}"), &[7][..])).collect();
    let mut file = session(METADATA, &chunks);
    let entries: Vec<_> =
        memchr::memmem::find_iter(&file, DIRECTORY_ENTRY).take(chunks.len()).collect();
    for entry in entries {
        file[entry + UNPACKED_SIZE..][..4].copy_from_slice(&4_000_000_000_u32.to_le_bytes());
    }
    assert_refused(read(file), "unpack to more than the limit of 32 GiB");
}
