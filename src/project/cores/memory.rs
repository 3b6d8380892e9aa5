//! The Block Memory Generator.

use std::path::Path;

use super::coe;
use super::settings::CoreSettings;
use crate::project::sources::Core;
use crate::{Error, Result};

/// The generator's own limits.
const WIDEST: f64 = 4608.0;
const DEEPEST: f64 = 9_011_200.0;

const OFF: &[&str] = &["false"];
const HONOURED: [(&str, &[&str]); 12] = [
    ("Load_Init_File", &["true", "false"]),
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

pub(super) struct BlockMemory {
    width: usize,
    depth: usize,
    sides: Vec<MemorySide>,
    /// The first words, in hex.
    words: Vec<String>,
    /// Each of the others.
    rest: String,
}

/// Port A or port B.
struct MemorySide {
    letter: char,
    has_enable: bool,
    writes: bool,
    reads: bool,
    /// What it reads while it writes, unless that is the old word.
    read_in_write: Option<String>,
    /// Each is one more clock.
    output_registers: u8,
}

impl BlockMemory {
    pub(super) fn new(settings: &CoreSettings, coe: Option<&Path>) -> Result<Self> {
        settings.require(&HONOURED)?;
        let (width, depth) = shape(settings)?;
        let kind = settings.get("Memory_Type").unwrap_or("Single_Port_RAM");
        let side = |(side, letter): (&str, char)| {
            let is_one_way = kind.starts_with("Simple");
            let writes = kind.ends_with("RAM") && !(is_one_way && letter == 'b');
            let reads = !(is_one_way && letter == 'a');
            for (way, _) in [("Write", writes), ("Read", reads)].iter().filter(|(_, does)| *does) {
                settings.require(&[(&format!("{way}_Width_{side}"), &[&width.to_string()])])?;
            }
            let has = |place: &str, usually| {
                settings.is_on(&format!("Register_Port{side}_Output_of_Memory_{place}"), usually)
            };
            let read_in_write = match settings.get(&format!("Operating_Mode_{side}")) {
                Some("READ_FIRST") => None,
                Some("NO_CHANGE") => Some(format!("{letter}0")),
                _ => Some(format!("din{letter}")),
            };
            Ok(MemorySide {
                letter,
                has_enable: settings.get(&format!("Enable_{side}")) != Some("Always_Enabled"),
                writes,
                reads,
                read_in_write: read_in_write.filter(|_| writes),
                output_registers: u8::from(has("Primitives", true)) + u8::from(has("Core", false)),
            })
        };
        let count = if kind.starts_with("Single") { 1 } else { 2 };
        let sides = [("A", 'a'), ("B", 'b')].into_iter().take(count);
        let sides = sides.map(side).collect::<Result<_>>()?;

        let words = coe.map_or(Ok(Vec::new()), |path| coe::read(path, width))?;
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
        let rest = coe::in_hex(rest.unwrap_or("0"), 16, width)
            .ok_or_else(|| settings.refusal("Remaining_Memory_Locations"))?;
        Ok(Self { width, depth, sides, words, rest })
    }

    /// For `$readmemh`.
    pub(super) fn all_words(&self) -> String {
        let mut words = self.words.clone();
        words.resize(self.depth, self.rest.clone());
        words.join("\n")
    }

    /// In the generator's order, each with its top bit if it is a bus. Those that start with `dout` are the outputs.
    fn ports(&self) -> Vec<(String, Option<usize>)> {
        let (word, address) =
            (self.width - 1, self.depth.max(2).next_power_of_two().ilog2() as usize - 1);
        let of_side = |side: &MemorySide| {
            let (letter, writes) = (side.letter, side.writes);
            [
                ("clk", None, true),
                ("en", None, side.has_enable),
                ("we", Some(0), writes),
                ("addr", Some(address), true),
                ("din", Some(word), writes),
                ("dout", Some(word), side.reads),
            ]
            .into_iter()
            .filter(|(.., is_there)| *is_there)
            .map(move |(name, top, _)| (format!("{name}{letter}"), top))
        };
        self.sides.iter().flat_map(of_side).collect()
    }

    pub(super) fn verilog(&self, module: &str) -> String {
        let word = format!("[{}:0]", self.width - 1);
        let mut body = format!(
            "reg {word} words [0:{}]; initial $readmemh({}, words); ",
            self.depth - 1,
            Core::WORDS_FILE
        );
        for side @ MemorySide { letter: s, output_registers: last, .. } in &self.sides {
            let (old, mut steps) = (format!("words[addr{s}]"), String::new());
            if side.writes {
                steps += &format!("if (we{s}) {old} <= din{s}; ");
            }
            if side.reads {
                let value =
                    side.read_in_write.iter().fold(old, |old, it| format!("we{s} ? {it} : {old}"));
                steps += &format!("{s}0 <= {value}; {s}1 <= {s}0; {s}2 <= {s}1; ");
                body += &format!(
                    "reg {word} {s}0 = 0, {s}1 = 0, {s}2 = 0; assign dout{s} = {s}{last}; "
                );
            }
            let enable = if side.has_enable { format!("if (en{s}) ") } else { String::new() };
            body += &format!("always @(posedge clk{s}) {enable}begin {steps}end ");
        }
        let declare = |(name, top): (String, Option<usize>)| {
            let direction = if name.starts_with("dout") { "output" } else { "input" };
            format!("{direction} {}{name}", top.map_or(String::new(), |top| format!("[{top}:0] ")))
        };
        let ports = Vec::from_iter(self.ports().into_iter().map(declare)).join(", ");
        format!("module {module} ({ports}); {body}endmodule\n")
    }

    /// One process has both sides. It reads before it writes, as the Verilog does.
    pub(super) fn vhdl(&self, module: &str) -> String {
        let word = format!("std_logic_vector({} downto 0)", self.width - 1);
        let [mut signals, mut outputs, mut reads, mut writes] = [const { String::new() }; 4];
        for side @ MemorySide { letter: s, output_registers: last, .. } in &self.sides {
            let enable = if side.has_enable { format!(" and en{s} = '1'") } else { String::new() };
            let (acts, old) = (
                format!("rising_edge(clk{s}){enable}"),
                format!("words(to_integer(unsigned(addr{s})))"),
            );
            if side.writes {
                writes += &format!("if {acts} and we{s}(0) = '1' then {old} := din{s}; end if; ");
            }
            if side.reads {
                let instead = side
                    .read_in_write
                    .iter()
                    .map(|it| format!("if we{s}(0) = '1' then {s}0 <= {it}; end if; "));
                let instead = String::from_iter(instead);
                reads += &format!(
                    "if {acts} then {s}0 <= {old}; {instead}{s}1 <= {s}0; {s}2 <= {s}1; end if; "
                );
                signals += &format!("signal {s}0, {s}1, {s}2 : {word} := (others => '0'); ");
                outputs += &format!("dout{s} <= {s}{last}; ");
            }
        }
        let in_bits = |hex: &String| {
            let digits = hex.chars().filter_map(|it| it.to_digit(16));
            let bits = String::from_iter(digits.map(|it| format!("{it:04b}")));
            format!("\"{:0>1$}\"", bits.trim_start_matches('0'), self.width)
        };
        let first = String::from_iter(self.words.iter().map(|it| in_bits(it) + ", "));
        let declare = |(name, top): (String, Option<usize>)| {
            let mode = if name.starts_with("dout") { "out" } else { "in" };
            format!(
                "{name} : {mode} std_logic{}",
                top.map_or(String::new(), |top| format!("_vector({top} downto 0)"))
            )
        };
        format!(
            "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; entity {module} is port ({}); end entity; \
             architecture model of {module} is {signals}begin {outputs}process ({}) \
             type memory is array (0 to {}) of {word}; variable words : memory := ({first}others => {}); \
             begin {reads}{writes}end process; end architecture;\n",
            Vec::from_iter(self.ports().into_iter().map(declare)).join("; "),
            Vec::from_iter(self.sides.iter().map(|it| format!("clk{}", it.letter))).join(", "),
            self.depth.max(2).next_power_of_two() - 1,
            in_bits(&self.rest)
        )
    }
}
