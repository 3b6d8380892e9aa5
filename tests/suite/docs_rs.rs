//! docs.rs has no Verilator, so there the build script reads the designs' ports itself.

#[path = "../../build/declared_ports.rs"]
mod declared_ports;
#[expect(dead_code, reason = "the build script uses the rest")]
#[path = "../../build/design_list.rs"]
mod design_list;

use std::collections::BTreeSet;
use std::fs;

use declared_ports::DeclaredPort;
use design_list::Design;

/// What the build script wrote from Verilator's output.
const BINDINGS: &str = include_str!(concat!(env!("OUT_DIR"), "/designs.rs"));

#[test]
fn the_ports_read_without_verilator_are_verilators() {
    for design in Design::all().unwrap() {
        let verilog = fs::read_to_string(design.path()).unwrap();
        let ports = declared_ports::ports(&verilog, &design.all_parameters()).unwrap();
        let as_row = |DeclaredPort { name, is_input, msb }: DeclaredPort| {
            format!("{name:?}, {}, {msb}, 0", if is_input { "Input" } else { "Output" })
        };
        let declared: BTreeSet<_> = ports.into_iter().map(as_row).collect();

        let mut lines = BINDINGS.lines();
        lines.find(|line| line.starts_with(&format!("{} ", design.name))).unwrap();
        let rows = lines.next().unwrap().split('(').skip(1);
        let built = rows.map(|row| row.split(')').next().unwrap().to_owned()).collect();
        assert_eq!(declared, built, "{}", design.name);
    }
}
