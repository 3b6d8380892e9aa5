//! A PLL or a memory of Quartus's that a project has only as the empty `_bb.v`. Its comments keep the wizard's settings.

use std::collections::BTreeMap;

use crate::hdl::is_one_word;

/// The marks before a line of them.
const SETTING: &str = "// Retrieval info:";
const MODELLED: [&str; 2] = ["altpll", "altsyncram"];

/// One end of a connection. A name that starts with `@` is a port of the megafunction.
struct ConnectionEnd<'a> {
    name: &'a str,
    /// 0 for a plain wire.
    width: u32,
    first: u32,
}

impl<'a> ConnectionEnd<'a> {
    fn read(words: &[&'a str]) -> Option<Self> {
        let [name, "0", "0", width, first] = *words else { return None };
        let number = |word: &str| word.parse::<u16>().ok().map(u32::from);
        let bits = Self { name, width: number(width)?, first: number(first)? };
        is_one_word(name.trim_start_matches('@')).then_some(bits)
    }

    fn end(&self) -> u32 {
        self.first + self.width.max(1)
    }

    fn in_verilog(&self) -> String {
        match (self.name, self.name.strip_prefix('@')) {
            ("GND", _) => "'0".to_owned(),
            ("VCC", _) => "'1".to_owned(),
            (_, Some(port)) => format!("pinframe_{port}[{}:{}]", self.end() - 1, self.first),
            (name, _) if self.width == 0 => name.to_owned(),
            (name, _) => format!("{name}[{}:{}]", self.end() - 1, self.first),
        }
    }
}

/// The `stub` with the body that the wizard would have written. `None` unless all its settings are understood.
pub(super) fn verilog(stub: &str) -> Option<String> {
    let (mut kind, mut parameters, mut body) = (None, Vec::new(), String::new());
    let mut widths = BTreeMap::<&str, u32>::new();
    for line in stub.lines().filter_map(|line| line.trim().strip_prefix(SETTING)) {
        match Vec::from_iter(line.split_whitespace())[..] {
            ["CONSTANT:", name, class, ..] => {
                let value = line.split('"').nth(1).filter(|_| is_one_word(name))?;
                let value = match class {
                    "NUMERIC" => value.parse::<i64>().ok()?.to_string(),
                    _ => format!("\"{}\"", value.replace('\\', "/")),
                };
                if name == "LPM_TYPE" {
                    kind = MODELLED.into_iter().find(|it| value.trim_matches('"') == *it);
                }
                parameters.push(format!(".{}({value})", name.to_ascii_lowercase()));
            }
            ["CONNECT:", ref ends @ ..] => {
                let (to, from) =
                    (ConnectionEnd::read(ends.get(..5)?)?, ConnectionEnd::read(&ends[5..])?);
                body += &format!("assign {} = {}; ", to.in_verilog(), from.in_verilog());
                for end in [to, from] {
                    if let Some(port) = end.name.strip_prefix('@') {
                        let width = widths.entry(port).or_default();
                        *width = end.end().max(*width);
                    }
                }
            }
            _ => {}
        }
    }
    let wires =
        widths.iter().map(|(port, width)| format!("wire [{}:0] pinframe_{port}; ", width - 1));
    let ports = Vec::from_iter(widths.keys().map(|port| format!(".{port}(pinframe_{port})")));
    let instance =
        format!("{} #({}) pinframe_core ({});", kind?, parameters.join(", "), ports.join(", "));
    let (header, _) = stub.split_once("\nendmodule").filter(|_| !ports.is_empty())?;
    Some(format!("{header}\n{}{body}{instance} endmodule\n", String::from_iter(wires)))
}
