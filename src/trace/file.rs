//! A trace's file, from the start of the run until it is whole.

use std::fs::File;
use std::io::{self, BufWriter};
use std::path::Path;

use super::captions::CaptionRow;
use super::fst::FstEncoder;
use super::signals::TraceEncoder;
use super::span::TraceSpan;
use super::timeline::Timeline;
use super::vcd::VcdEncoder;
use crate::output::Pending;
use crate::rules::{Finding, LogEntry, Severity};
use crate::{Error, Result, Time};

#[derive(Clone, Copy)]
pub(crate) enum TraceFormat {
    Vcd,
    Fst,
}

impl TraceFormat {
    pub(crate) fn of(path: &Path) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("vcd") => Ok(Self::Vcd),
            Some("fst") => Ok(Self::Fst),
            _ => Err(Error::Input(format!(
                "a trace is written as FST or VCD; name {} *.fst or *.vcd",
                path.display()
            ))),
        }
    }
}

#[derive(Default)]
struct DeviceCaptions {
    name: String,
    command: CaptionRow,
    byte: CaptionRow,
    finding: CaptionRow,
}

/// Dropping it leaves nothing behind.
pub(crate) struct TraceFile {
    pending: Pending,
    out: BufWriter<File>,
    format: TraceFormat,
    span: TraceSpan,
    devices: Vec<DeviceCaptions>,
}

impl TraceFile {
    pub(crate) fn create(path: &Path, span: TraceSpan) -> Result<Self> {
        span.check(Time::MAX)?;
        let (format, (pending, out)) = (TraceFormat::of(path)?, Pending::create(path)?);
        Ok(Self { pending, out, format, span, devices: Vec::new() })
    }

    pub(crate) fn add_device(&mut self, name: &str) {
        self.devices.push(DeviceCaptions { name: name.to_owned(), ..Default::default() });
    }

    pub(crate) fn add_log(&mut self, device: usize, entries: &[LogEntry]) {
        let DeviceCaptions { command, byte, .. } = &mut self.devices[device];
        for entry in entries {
            match entry.byte() {
                Some(digits) => byte.add(self.span, entry.at, digits),
                None => command.add(self.span, entry.at, &entry.text),
            }
        }
    }

    pub(crate) fn add_findings(&mut self, device: usize, mut findings: Vec<Finding>) {
        findings.sort_by_key(|finding| finding.first);
        for finding in findings.iter().filter(|finding| finding.severity > Severity::Note) {
            self.devices[device].finding.add(self.span, finding.first, &finding.to_string());
        }
    }

    /// Has `dump` put the design's signals on the timeline. `span` is what the run has left of the one asked for.
    pub(crate) fn write(
        self,
        span: TraceSpan,
        dump: impl FnOnce(&mut Timeline) -> io::Result<()>,
    ) -> Result<Pending> {
        let encoder: Box<dyn TraceEncoder> = match self.format {
            TraceFormat::Vcd => Box::new(VcdEncoder::new(self.out)),
            TraceFormat::Fst => Box::new(FstEncoder::new(self.out)),
        };
        let mut timeline = Timeline::new(encoder, span.from, span.to);
        for DeviceCaptions { name, command, byte, finding } in self.devices {
            let rows = [
                ("command", command.read()?),
                ("byte", byte.read()?),
                ("finding", finding.read()?),
            ];
            timeline.add_captions(&name, rows);
        }
        let written = dump(&mut timeline).and_then(|()| timeline.finish());
        written.map_err(Error::io("write", self.pending.path()))?;
        Ok(self.pending)
    }
}
