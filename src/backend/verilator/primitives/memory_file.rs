//! Intel's memory files, `.mif` and Intel HEX, rewritten in a form that the model of `altsyncram` can read.
//!
//! The first line is `pinframe mif 0` or `pinframe hex SECOND_ADDRESS`. Each later one holds an address, a count
//! and a value, all in hexadecimal.

use std::fs;
use std::path::{Path, PathBuf};

use encoding_rs::UTF_8;

use crate::hdl::number;
use crate::hdl::verilog::{self, Edits, Kind};
use crate::project::Sources;
use crate::{Error, Result};

/// The model reads a value into this many.
const MOST_BITS: u32 = 2048;

/// Points each string that names such a file to a rewritten one, which `store` keeps.
pub fn convert_memory_files(
    edits: &mut Edits,
    sources: &Sources,
    store: impl Fn(&str) -> Result<PathBuf>,
) -> Result<()> {
    let tokens = edits.tokens;
    for index in tokens.all().filter(|&index| tokens.is(index, Kind::String)) {
        let name = tokens.string(index);
        let is_mif = name.to_ascii_lowercase().ends_with(".mif");
        let is_for_readmem = tokens.before(index, 2).starts_with('$');
        if is_for_readmem || !(is_mif || name.to_ascii_lowercase().ends_with(".hex")) {
            continue;
        }
        let Some(path) = sources.find_data(&name, Path::new(&tokens.place(index).0))? else {
            continue;
        };
        if let Some(converted) = convert(&path, is_mif)? {
            edits.replace(index, &verilog::quoted(&store(&converted)?));
        }
    }
    Ok(())
}

/// `None` for a file with such an ending that is meant for `$readmemh` or `$readmemb`.
fn convert(path: &Path, is_mif: bool) -> Result<Option<String>> {
    let bytes = fs::read(path).map_err(Error::io("read", path))?;
    let text =
        UTF_8.decode(&bytes).0.to_ascii_uppercase().replace("\r\n", "\n").replace('\r', "\n");
    // Tools from the days of DOS end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1A}');
    let converted = match is_mif {
        true if text.contains("CONTENT") => from_mif(text),
        false if text.trim_start().starts_with(':') => from_hex(text),
        _ => return Ok(None),
    };
    converted
        .map(Some)
        .map_err(|(line, why)| Error::Input(format!("{}:{line}: {why}", path.display())))
}

/// A failure has a line number and a reason.
type Converted = std::result::Result<String, (usize, String)>;

fn from_hex(text: &str) -> Converted {
    let (mut base, mut addresses, mut lines) = (0, Vec::new(), String::new());
    for (number, line) in
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
    {
        let byte = |at: usize| u8::from_str_radix(line.get(at..at + 2)?, 16).ok();
        let bytes: Option<Vec<u8>> = (1..line.len()).step_by(2).map(byte).collect();
        let Some([count, high, low, kind, data @ .., _]) = bytes.as_deref() else {
            return Err((number, "this is not a record of Intel HEX".to_owned()));
        };
        let sum = bytes.iter().flatten().fold(0_u8, |sum, &byte| sum.wrapping_add(byte));
        if sum != 0 || data.len() != usize::from(*count) {
            return Err((number, "the record's length or checksum is wrong".to_owned()));
        }
        let word = |high: &u8, low: &u8| u64::from(u16::from_be_bytes([*high, *low]));
        match (kind, data) {
            (0, [_, ..]) => {
                let address = base + word(high, low);
                lines += &format!("{address:x} {count:x} {}\n", &line[9..line.len() - 2]);
                addresses.push(address);
            }
            (1, _) => break,
            (2, [high, low]) => base = word(high, low) << 4,
            (4, [high, low]) => base = word(high, low) << 16,
            _ => {}
        }
    }
    Ok(format!("pinframe hex {:x}\n{lines}", addresses.get(1).unwrap_or(&0)))
}

fn from_mif(text: &str) -> Converted {
    let text = without_comments(text);
    let mut mif = Mif { address_radix: 16, data_radix: 16, lines: "pinframe mif 0\n".to_owned() };
    let mut line = 1;
    for statement in text.split(';') {
        let entry = statement.rsplit("BEGIN").next().unwrap_or_default().trim();
        line += statement.matches('\n').count();
        if entry == "END" {
            return Ok(mif.lines);
        }
        if !entry.is_empty() && mif.read(entry).is_none() {
            return Err((
                line,
                format!("cannot read {entry:?}; write `ADDRESS : VALUE;` in the file's radixes"),
            ));
        }
    }
    Err((line, "the file ends before `END;`".to_owned()))
}

struct Mif {
    address_radix: u32,
    data_radix: u32,
    lines: String,
}

impl Mif {
    /// Reads `NAME = VALUE`, `ADDRESS : VALUES` or `[FIRST..LAST] : VALUES`.
    fn read(&mut self, entry: &str) -> Option<()> {
        if let Some((name, value)) = entry.split_once('=') {
            let radixes = [("BIN", 2), ("OCT", 8), ("DEC", 10), ("UNS", 10), ("HEX", 16)];
            let radix =
                radixes.iter().find(|(name, _)| *name == value.trim()).map(|&(_, radix)| radix);
            match name.trim() {
                "ADDRESS_RADIX" => self.address_radix = radix?,
                "DATA_RADIX" => self.data_radix = radix?,
                "WIDTH" | "DEPTH" => {}
                _ => return None,
            }
            return Some(());
        }
        let (place, values) = entry.split_once(':')?;
        let values: Vec<_> = values
            .split_whitespace()
            .map(|it| hexadecimal(it, self.data_radix))
            .collect::<Option<_>>()?;
        // No block RAM comes near this many words.
        let address = |text: &str| {
            usize::from_str_radix(text.trim(), self.address_radix).ok().filter(|&it| it < 1 << 24)
        };
        let (first, count) = match place.trim().trim_matches(['[', ']']).split_once("..") {
            Some((first, last)) => {
                (address(first)?, address(last)?.checked_sub(address(first)?)? + 1)
            }
            None => (address(place)?, values.len()),
        };
        match &values[..] {
            [] => return None,
            [only] => self.lines += &format!("{first:x} {count:x} {only}\n"),
            several => {
                let repeated = (first..first + count).zip(several.iter().cycle());
                self.lines
                    .extend(repeated.map(|(address, value)| format!("{address:x} 1 {value}\n")));
            }
        }
        Some(())
    }
}

/// A value of any width. A negative one is filled with ones.
fn hexadecimal(text: &str, radix: u32) -> Option<String> {
    if text.starts_with('-') {
        let value = i128::from_str_radix(text, radix).ok()?;
        return Some(format!("{value:x}"));
    }
    number::parse(text, radix, MOST_BITS).map(|it| number::in_hex(&it, number::bits_needed(&it)))
}

/// Removes `-- ...` and `% ... %`, but no line end.
fn without_comments(text: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some(start) = rest
        .match_indices(['%', '-'])
        .map(|(at, _)| at)
        .find(|&at| rest[at..].starts_with("--") || rest[at..].starts_with('%'))
    {
        let closing = if rest[start..].starts_with('%') { '%' } else { '\n' };
        let end = rest[start + 1..].find(closing).map_or(rest.len(), |at| start + at + 2);
        kept += &rest[..start];
        kept.extend(rest[start..end].matches('\n'));
        rest = &rest[end..];
    }
    kept + rest
}
