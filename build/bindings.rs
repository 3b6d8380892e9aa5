//! Writes the Rust side of each bundled design: its factory, its type and its typed ports.

use crate::backend::port::{Direction, Port};
use crate::bundle::Built;
use crate::verilator::factory_symbol;

/// For the bridge, where `unsafe` lives.
pub fn factories(designs: &[Built]) -> String {
    let factory = |Built { job, .. }: &Built| {
        let (constant, symbol) = (job.name.to_uppercase(), factory_symbol(job));
        format!(
            "unsafe extern \"C\" {{ fn {symbol}(); }}\n\
             pub(crate) const {constant}: super::Factory = super::Factory({symbol});\n"
        )
    };
    designs.iter().map(factory).collect()
}

/// An invocation of `bundled_design!` for each design.
pub fn designs(designs: &[Built]) -> String {
    let invocation = |Built { design, job, ports, digest }: &Built| {
        let rows: String = ports
            .iter()
            .map(|Port { member, direction, msb, lsb }| {
                format!("({member:?}, {direction:?}, {msb}, {lsb}), ")
            })
            .collect();
        let constants: String = ports.iter().filter_map(constant).collect();
        let (path, folders) = (design.path(), design.folders());
        let origin = format!("{path:?}, {folders:?}, {:?}, {digest:?}", job.parameters);
        format!(
            "bundled_design! {{\n{name} {factory}, {about:?}, {top:?}, {file:?}, {clock}, {parameters:?}, {origin},\n[{rows}],\n{constants}}}\n",
            name = job.name,
            factory = job.name.to_uppercase(),
            about = design.about,
            top = job.top,
            file = design.file,
            clock = design.clock_hz,
            parameters = Vec::from_iter(&design.parameters),
        )
    };
    designs.iter().map(invocation).collect()
}

fn constant(port: &Port) -> Option<String> {
    let name = port.name();
    let kind = if port.direction == Direction::Input { "Input" } else { "Output" };
    let value = match port.width() {
        1 => "bool".to_owned(),
        bits @ ..=64 => format!("u{}", bits.next_power_of_two().max(8)),
        bits => format!("[u8; {}]", bits.div_ceil(8)),
    };
    let about = format!("The {}-bit {} `{name}`.", port.width(), kind.to_lowercase());
    (name != "clk")
        .then(|| format!("{}: {kind}<{value}> = {name:?}, {about:?};\n", name.to_uppercase()))
}
