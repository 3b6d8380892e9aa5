//! The Block Memory Generator, and its `.coe` files.

use std::path::{Path, PathBuf};

use super::settings::CoreSettings;
use crate::project::sources::{Core, Sources};
use crate::project::text;
use crate::{Error, Result};

/// The generator's own limits.
const WIDEST: f64 = 4608.0;
const DEEPEST: f64 = 9_011_200.0;

const OFF: &[&str] = &["false"];
const HONOURED: [(&str, &[&str]); 11] = [
    (
        "Memory_Type",
        &[
            "Single_Port_ROM",
            "Dual_Port_ROM",
            "Single_Port_RAM",
            "Simple_Dual_Port_RAM",
            "True_Dual_Port_RAM",
        ],
    ),
    ("Interface_Type", &["Native"]),
    ("use_bram_block", &["Stand_Alone"]),
    ("Pipeline_Stages", &["0"]),
    ("Enable_32bit_Address", OFF),
    ("ECC", OFF),
    ("Use_Byte_Write_Enable", OFF),
    ("Use_RSTA_Pin", OFF),
    ("Use_RSTB_Pin", OFF),
    ("Use_REGCEA_Pin", OFF),
    ("Use_REGCEB_Pin", OFF),
];

/// Its width and its depth.
fn shape(settings: &CoreSettings) -> Result<(usize, usize)> {
    let within = |name: &str, most: f64| {
        let number = settings.number(name, Some(16.0))?;
        if (1.0..=most).contains(&number) {
            Ok(number as usize)
        } else {
            Err(settings.refusal(name))
        }
    };
    let width =
        if settings.get("Write_Width_A").is_some() { "Write_Width_A" } else { "Read_Width_A" };
    Ok((within(width, WIDEST)?, within("Write_Depth_A", DEEPEST)?))
}

pub(super) fn verilog(module: &str, settings: &CoreSettings) -> Result<String> {
    settings.require(&HONOURED)?;
    let (kind, (width, depth)) =
        (settings.get("Memory_Type").unwrap_or("Single_Port_RAM"), shape(settings)?);
    let (word, address) = (
        format!("[{}:0]", width - 1),
        format!("[{}:0]", depth.max(2).next_power_of_two().ilog2() - 1),
    );
    let mut ports = Vec::new();
    let mut body = format!(
        "reg {word} words [0:{}]; initial $readmemh({}, words); ",
        depth - 1,
        Core::WORDS_FILE
    );
    for (side, s) in
        [("A", 'a'), ("B", 'b')].into_iter().take(if kind.starts_with("Single") { 1 } else { 2 })
    {
        let same_width: &[&str] = &[&width.to_string()];
        let is_one_way = kind.starts_with("Simple");
        let (writes, reads) =
            (kind.ends_with("RAM") && !(is_one_way && s == 'b'), !(is_one_way && s == 'a'));
        let has_enable = settings.get(&format!("Enable_{side}")) != Some("Always_Enabled");
        ports.push(format!("input clk{s}"));
        ports.extend(has_enable.then(|| format!("input en{s}")));
        ports.extend(writes.then(|| format!("input [0:0] we{s}")));
        ports.push(format!("input {address} addr{s}"));
        ports.extend(writes.then(|| format!("input {word} din{s}")));
        ports.extend(reads.then(|| format!("output {word} dout{s}")));

        let (old, mut steps) = (format!("words[addr{s}]"), String::new());
        if writes {
            settings.require(&[(&format!("Write_Width_{side}"), same_width)])?;
            steps += &format!("if (we{s}) {old} <= din{s}; ");
        }
        if reads {
            settings.require(&[(&format!("Read_Width_{side}"), same_width)])?;
            let value =
                match settings.get(&format!("Operating_Mode_{side}")).unwrap_or("WRITE_FIRST") {
                    "WRITE_FIRST" if writes => format!("we{s} ? din{s} : {old}"),
                    "NO_CHANGE" if writes => format!("we{s} ? {s}0 : {old}"),
                    _ => old,
                };
            // Each output register is one more clock.
            let has = |place: &str, usually| {
                settings.is_on(&format!("Register_Port{side}_Output_of_Memory_{place}"), usually)
            };
            let last = u8::from(has("Primitives", true)) + u8::from(has("Core", false));
            steps += &format!("{s}0 <= {value}; {s}1 <= {s}0; {s}2 <= {s}1; ");
            body +=
                &format!("reg {word} {s}0 = 0, {s}1 = 0, {s}2 = 0; assign dout{s} = {s}{last}; ");
        }
        let enable = if has_enable { format!("if (en{s}) ") } else { String::new() };
        body += &format!("always @(posedge clk{s}) {enable}begin {steps}end ");
    }
    Ok(format!("module {module} ({}); {body}endmodule\n", ports.join(", ")))
}

/// Its `.coe` file, if it has one.
pub(super) fn contents_file(settings: &CoreSettings, sources: &Sources) -> Result<Option<PathBuf>> {
    let Some(name) = settings.get("Coe_File").filter(|_| settings.is_on("Load_Init_File", false))
    else {
        return Ok(None);
    };
    let missing = || {
        Error::Input(format!(
            "{} is filled from {name}; put that file in the folder",
            settings.path.display()
        ))
    };
    sources.find_data(name, &settings.path)?.ok_or_else(missing).map(Some)
}

/// All its words, for `$readmemh`.
pub(super) fn words(settings: &CoreSettings, coe: Option<&Path>) -> Result<String> {
    let (width, depth) = shape(settings)?;
    let mut words = coe.map_or(Ok(Vec::new()), |path| read_coe(path, width))?;
    if let Some(path) = coe.filter(|_| words.len() > depth) {
        return Err(Error::Input(format!(
            "{} has {} words, and the memory only {depth}; shorten it",
            path.display(),
            words.len()
        )));
    }
    let rest = settings
        .get("Remaining_Memory_Locations")
        .filter(|_| settings.is_on("Fill_Remaining_Memory_Locations", false));
    let rest = in_hex(rest.unwrap_or("0"), 16, width)
        .ok_or_else(|| settings.refusal("Remaining_Memory_Locations"))?;
    words.resize(depth, rest);
    Ok(words.join("\n"))
}

fn read_coe(path: &Path, width: usize) -> Result<Vec<String>> {
    let (mut radix, mut words, mut keyword) = (10, Vec::new(), None::<String>);
    for (number, line) in (1..).zip(text::read(path)?.to_ascii_lowercase().lines()) {
        let fault = |why: String| Error::Input(format!("{}:{number}: {why}", path.display()));
        // A semicolon ends the values, and starts a comment.
        let code = line.split(';').next().unwrap_or_default();
        for word in code
            .split(|c: char| c.is_whitespace() || ",=\x1A".contains(c))
            .filter(|it| !it.is_empty())
        {
            match keyword.as_deref() {
                _ if word.starts_with("memory_initialization_") => keyword = Some(word.to_owned()),
                Some("memory_initialization_radix") => {
                    let found = word.parse().ok().filter(|it| [2, 10, 16].contains(it));
                    radix = found
                        .ok_or_else(|| fault(format!("the radix is {word}; use 2, 10 or 16")))?;
                }
                Some("memory_initialization_vector") => {
                    words.push(in_hex(word, radix, width).ok_or_else(|| {
                        fault(format!(
                            "{word} is no word of {width} bits in radix {radix}; mend it"
                        ))
                    })?)
                }
                _ => {}
            }
        }
        if line.contains(';') && !code.trim().is_empty() {
            keyword = None;
        }
    }
    if words.is_empty() {
        return Err(Error::Input(format!(
            "{} has no words; list them after memory_initialization_vector=",
            path.display()
        )));
    }
    Ok(words)
}

/// `None` unless `word` is a number that fits in `width` bits.
fn in_hex(word: &str, radix: u32, width: usize) -> Option<String> {
    let mut nibbles = Vec::<u32>::new();
    for digit in word.chars() {
        let mut carry = digit.to_digit(radix)?;
        for nibble in &mut nibbles {
            carry += *nibble * radix;
            (*nibble, carry) = (carry % 16, carry / 16);
        }
        nibbles.extend((carry > 0).then_some(carry));
        if nibbles.last().is_some_and(|top| 4 * (nibbles.len() - 1) + top.ilog2() as usize >= width)
        {
            return None;
        }
    }
    nibbles
        .iter()
        .rev()
        .map(|&it| char::from_digit(it, 16))
        .chain(nibbles.is_empty().then_some(Some('0')))
        .collect()
}
