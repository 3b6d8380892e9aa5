//! A trace as VCD, with the text signals that GTKWave added to the format.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use super::signals::{HierarchyLine, TraceEncoder, ValueKind};
use crate::Time;

pub(super) struct VcdEncoder {
    out: BufWriter<File>,
    /// Each signal's kind and identifier.
    signals: Vec<(ValueKind, String)>,
}

impl VcdEncoder {
    pub(super) fn new(out: BufWriter<File>) -> Self {
        Self { out, signals: Vec::new() }
    }
}

impl TraceEncoder for VcdEncoder {
    fn declare(&mut self, hierarchy: &[HierarchyLine], kinds: &[ValueKind]) -> io::Result<()> {
        self.signals = kinds.iter().copied().zip((0..).map(identifier)).collect();
        writeln!(self.out, "$version pinframe $end\n$timescale 1ps $end")?;
        for line in hierarchy {
            match line {
                HierarchyLine::Enter(name) => writeln!(self.out, "$scope module {name} $end")?,
                HierarchyLine::Leave => writeln!(self.out, "$upscope $end")?,
                HierarchyLine::Variable(variable) => {
                    let (kind, identifier) = &self.signals[variable.signal];
                    let (word, size) = match *kind {
                        ValueKind::Bits(bits) => ("wire", bits),
                        ValueKind::Integer(bits) => ("integer", bits),
                        ValueKind::Event => ("event", 1),
                        ValueKind::Real => ("real", 64),
                        ValueKind::Text => ("string", 1),
                    };
                    writeln!(
                        self.out,
                        "$var {word} {size} {identifier} {} $end",
                        variable.label()
                    )?;
                }
            }
        }
        writeln!(self.out, "$enddefinitions $end")
    }

    fn begin_instant(&mut self, at: Time) -> io::Result<()> {
        writeln!(self.out, "#{}", at.as_ps())
    }

    fn change(&mut self, signal: usize, value: &[u8]) -> io::Result<()> {
        let (kind, identifier) = &self.signals[signal];
        let escaped;
        let [before, value, after]: [&[u8]; 3] = match kind {
            ValueKind::Bits(1) | ValueKind::Event => [b"", value, b""],
            ValueKind::Bits(_) | ValueKind::Integer(_) => [b"b", value, b" "],
            ValueKind::Real => [b"r", value, b" "],
            ValueKind::Text => {
                escaped = as_one_word(value);
                [b"s", escaped.as_bytes(), b" "]
            }
        };
        let line = [before, value, after, identifier.as_bytes(), b"\n"];
        line.into_iter().try_for_each(|part| self.out.write_all(part))
    }

    fn finish(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn identifier(number: usize) -> String {
    const LETTERS: usize = (b'~' - b'!') as usize + 1;
    let rests = std::iter::successors(Some(number), |rest| (rest / LETTERS).checked_sub(1));
    rests.map(|rest| char::from(b'!' + (rest % LETTERS) as u8)).collect()
}

/// Viewers undo these octal escapes. Some lose their place at an empty word, so that becomes a space.
fn as_one_word(text: &[u8]) -> String {
    let spelt = |&byte: &u8| match byte {
        b'!'..=b'~' if byte != b'\\' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    if text.is_empty() { spelt(&b' ') } else { text.iter().map(spelt).collect() }
}
