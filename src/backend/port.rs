//! A port of a compiled design. The build script includes this file too.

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

    /// The declared index of a bit, which counts from the least significant.
    pub fn index_of(&self, bit: u32) -> i64 {
        self.lsb + (self.msb - self.lsb).signum() * i64::from(bit)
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
