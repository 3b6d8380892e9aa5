//! sigrok sessions (`.sr`): a zip archive with a `metadata` file and numbered chunks of raw samples.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufReader, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use super::collector::Collector;
use super::fault::{Fault, Outcome, damaged};
use super::foreign::other_zip;
use super::format::{Body, Opened};
use super::options::Options;
use super::text::decode;
use super::timebase::{Timebase, agreed_rate, stated_rate};
use crate::wiring::{Shortlist, Signal};

const MAX_UNPACKED: u64 = 32 << 30;
const MAX_METADATA: u64 = 1 << 20;
/// In bytes: 512 channels.
const MAX_UNIT_SIZE: usize = 64;
const SAMPLES_PER_READ: usize = 1 << 16;

type Archive = ZipArchive<BufReader<File>>;

struct Session {
    archive: Archive,
    /// The name and the unpacked size of each chunk, in order.
    chunks: Vec<(String, u64)>,
    unit_size: usize,
    /// Channels that the metadata names and that the samples have no room for.
    phantoms: Vec<Signal>,
    timebase: Timebase,
    samples: u64,
    /// The last sample; empty at first.
    previous: Vec<u8>,
}

pub(super) fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04")
}

pub(super) fn open(file: File, options: &Options, signals: &mut Shortlist) -> Outcome<Opened> {
    let mut archive = ZipArchive::new(BufReader::new(file))?;
    let metadata = metadata(&mut archive)?;
    let mut channels: Vec<_> =
        metadata.iter().filter_map(|(key, name)| channel(key, name)).collect();
    channels.sort_by_key(|channel| channel.id);
    let (Some(stem), false) = (metadata.get("capturefile"), channels.is_empty()) else {
        return Err(Fault::unsupported("there is no logic channel, and analog ones are not read"));
    };
    let Some(Ok(unit_size @ 1..=MAX_UNIT_SIZE)) = metadata.get("unitsize").map(|size| size.parse())
    else {
        return Err(damaged!("metadata: unitsize must be from 1 to the limit of {MAX_UNIT_SIZE}"));
    };
    let stated = match metadata.get("samplerate") {
        Some(rate) if rate != "0 Hz" => Some(stated_rate(rate)?),
        _ => None,
    };
    let rate = agreed_rate(stated, options.sample_rate)?.ok_or_else(|| {
        Fault::no_sample_rate("there is no sample rate; give it with --sample-rate")
    })?;
    let timebase = Timebase::samples(rate);
    if let Some(unit) = options.time_unit
        && unit.timebase(Some(rate))? != timebase
    {
        return Err(Fault::contradiction("a sigrok session counts samples; leave out --time-unit"));
    }
    let phantoms = channels.iter().filter(|channel| channel.id >= unit_size * 8).cloned().collect();
    for channel in channels {
        signals.add(channel);
    }
    let chunks = chunks(&mut archive, stem)?;
    let body = Session {
        archive,
        chunks,
        unit_size,
        phantoms,
        timebase,
        samples: 0,
        previous: Vec::new(),
    };
    Ok(Opened {
        sample_rate: Some(rate),
        step: timebase.step(),
        caveats: Vec::new(),
        body: Box::new(body),
    })
}

fn metadata(archive: &mut Archive) -> Outcome<BTreeMap<String, String>> {
    if archive.index_for_name("metadata").is_none() {
        let count = archive.len();
        let name = |index| Ok(decode(archive.by_index_raw(index)?.name_raw()).into_owned());
        let entries: Outcome<Vec<_>> = (0..count).map(name).collect();
        return Err(other_zip(&entries?));
    }
    let mut bytes = Vec::new();
    if archive.by_name("metadata")?.take(MAX_METADATA + 1).read_to_end(&mut bytes)? as u64
        > MAX_METADATA
    {
        return Err(damaged!(
            "metadata: it is larger than the limit of {} MiB",
            MAX_METADATA >> 20
        ));
    }
    let mut entries = BTreeMap::new();
    for line in bytes.split(|&byte| byte == b'\n').map(decode) {
        let Some((key, value)) = line.split_once('=') else { continue };
        if entries.insert(key.trim().to_owned(), value.trim().to_owned()).is_some() {
            return Err(damaged!(
                "metadata: {:?} comes twice; save a session of one device",
                key.trim()
            ));
        }
    }
    Ok(entries)
}

/// `probe3=CLK` names bit 2 of each sample.
fn channel(key: &str, name: &str) -> Option<Signal> {
    let id = key.strip_prefix("probe")?.parse::<u16>().ok()?.checked_sub(1)?.into();
    Some(Signal { path: name.to_owned(), id, msb: 0, lsb: 0 })
}

fn chunks(archive: &mut Archive, stem: &str) -> Outcome<Vec<(String, u64)>> {
    let (prefix, mut numbered) = (format!("{stem}-"), BTreeMap::new());
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index)?;
        let name = decode(entry.name_raw()).into_owned();
        // Old sessions have one chunk, with no number.
        let number = if name == stem {
            Some(1)
        } else {
            name.strip_prefix(&prefix).and_then(|n| n.parse().ok())
        };
        numbered.extend(number.map(|number: usize| (number, (name, entry.size()))));
    }
    if let Some(missing) = (1..=numbered.len().max(1)).find(|number| !numbered.contains_key(number))
    {
        return Err(damaged!("the samples in {prefix}{missing} are missing"));
    }
    if numbered.values().fold(0_u64, |sum, (_, size)| sum.saturating_add(*size)) > MAX_UNPACKED {
        return Err(damaged!(
            "the samples unpack to more than the limit of {} GiB",
            MAX_UNPACKED >> 30
        ));
    }
    Ok(numbered.into_values().collect())
}

impl Body for Session {
    fn read(&mut self, collector: &mut Collector) -> Outcome {
        if let Some(channel) =
            self.phantoms.iter().find(|channel| collector.is_connected(channel.id))
        {
            return Err(damaged!(
                "metadata: channel {} lies outside a sample, which holds only the first {} channels",
                channel.path,
                self.unit_size * 8
            ));
        }
        let chunks = std::mem::take(&mut self.chunks);
        let total = chunks.iter().map(|(_, size)| size).sum::<u64>() / self.unit_size as u64;
        for (name, size) in chunks {
            self.read_chunk(&name, size, total, collector).map_err(|fault| fault.at(|| name))?;
        }
        collector.advance(self.timebase.time(self.samples)?)
    }
}

impl Session {
    fn read_chunk(
        &mut self,
        name: &str,
        size: u64,
        total: u64,
        collector: &mut Collector,
    ) -> Outcome {
        let (unit, channels) = (self.unit_size, collector.connected());
        if !size.is_multiple_of(unit as u64) {
            return Err(damaged!("it ends in the middle of a sample"));
        }
        let mut entry = self.archive.by_name(name)?;
        let (mut left, mut buffer) =
            (size, vec![0; size.min((SAMPLES_PER_READ * unit) as u64) as usize]);
        while left > 0 {
            buffer.truncate(left.try_into().unwrap_or(usize::MAX));
            entry.read_exact(&mut buffer)?;
            left -= buffer.len() as u64;
            collector.share = self.samples as f32 / total as f32;
            let mut at = 0;
            while let Some(sample) = buffer.get(at..at + unit) {
                if sample != self.previous {
                    collector.advance(self.timebase.time(self.samples + (at / unit) as u64)?)?;
                    for &id in &channels {
                        collector.set_bit(id, sample[id / 8] >> (id % 8) & 1 == 1);
                    }
                    sample.clone_into(&mut self.previous);
                }
                // A run of equal samples lasts as long as each byte equals the one a sample later.
                let same = common_prefix(&buffer[at..], &buffer[at + unit..]);
                at += (same / unit + 1) * unit;
            }
            self.samples += (buffer.len() / unit) as u64;
        }
        // Reading to the end is what checks the CRC.
        if entry.read(&mut [0])? > 0 {
            Err(damaged!("it is longer than the archive says"))
        } else {
            Ok(())
        }
    }
}

/// How many bytes the two begin with in common.
fn common_prefix(one: &[u8], other: &[u8]) -> usize {
    const STRIDE: usize = 32;
    let strides = one.as_chunks::<STRIDE>().0.iter().zip(other.as_chunks::<STRIDE>().0);
    let far = STRIDE * strides.take_while(|(a, b)| a == b).count();
    far + one[far..].iter().zip(&other[far..]).take_while(|(a, b)| a == b).count()
}

impl From<ZipError> for Fault {
    fn from(error: ZipError) -> Self {
        damaged!("the zip archive is damaged or cut short ({error})")
    }
}
