//! A design's ports, read from the header that Verilator generates. Its XML and JSON outputs each
//! exist in only some versions.

/// Which way a port points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Input,
    Output,
    Inout,
}

/// A packed port of the top module. Unpacked arrays, reals and strings are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Port {
    /// The C++ member, in which Verilator has encoded what C++ would not take.
    pub member: String,
    pub direction: Direction,
    pub msb: i64,
    pub lsb: i64,
}

impl Port {
    pub fn width(&self) -> u32 {
        self.msb.abs_diff(self.lsb) as u32 + 1
    }

    /// The name in the Verilog source.
    pub fn name(&self) -> String {
        let mut rest = self.member.strip_prefix("__SYM__").unwrap_or(&self.member);
        let mut name = String::new();
        while let Some((plain, coded)) = rest.split_once("__0") {
            let Some(code) = coded.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()) else {
                break;
            };
            name.extend(plain.chars().chain([char::from(code)]));
            rest = &coded[2..];
        }
        name + rest
    }
}

/// Reads lines such as `VL_IN8(&clk,0,0);` and `VL_OUTW(&ram,127,0,4);`.
pub(super) fn ports(header: &str) -> Vec<Port> {
    let port = |line: &str| {
        let (kind, fields) = line.trim().strip_prefix("VL_")?.split_once("(&")?;
        let direction = match kind.trim_end_matches(|c: char| c.is_ascii_digit() || c == 'W') {
            "IN" => Direction::Input,
            "OUT" => Direction::Output,
            "INOUT" => Direction::Inout,
            _ => return None,
        };
        let mut fields = fields.split([',', ')']).map(str::trim);
        let member = fields.next()?.to_owned();
        Some(Port {
            member,
            direction,
            msb: fields.next()?.parse().ok()?,
            lsb: fields.next()?.parse().ok()?,
        })
    };
    header.lines().filter_map(port).collect()
}
