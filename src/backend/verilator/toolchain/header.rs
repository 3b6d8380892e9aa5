//! A design's ports, read from the header that Verilator generates. Its XML and JSON outputs each
//! exist in only some versions.

use crate::backend::port::{Direction, Port};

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
