//! The ports of a module as its text declares them, for when there is no build to ask.

use super::contents::{Contents, is_vhdl};
use super::text::read_source;
use crate::hdl::verilog::{Module, Tokens};
use crate::hdl::vhdl::{Entity, PortMode, VhdlTokens};

/// Stands in for a range that depends on a parameter.
const SOME_BUS: (i64, i64) = (7, 0);

pub(crate) struct DeclaredPort {
    pub(crate) name: String,
    pub(crate) is_input: bool,
    /// Its left and its right index.
    pub(crate) range: (i64, i64),
}

pub(super) fn of(module: &str, file: &Contents) -> Option<Vec<DeclaredPort>> {
    let text = read_source(&file.path).ok()?;
    if is_vhdl(&file.path) { of_entity(module, &text) } else { of_module(module, &text) }
}

fn range([left, right]: [&str; 2]) -> (i64, i64) {
    left.trim().parse().ok().zip(right.trim().parse().ok()).unwrap_or(SOME_BUS)
}

fn of_module(name: &str, text: &str) -> Option<Vec<DeclaredPort>> {
    let tokens = Tokens::new(text);
    let module = Module::find_all(&tokens).into_iter().find(|it| it.name == name)?;
    let ports = module.ports.iter().map(|port| {
        let name = tokens.text(port.name);
        let bounds = module.declared(name, port.name).iter().find_map(|it| it.bounds(&tokens));
        DeclaredPort {
            name: name.to_owned(),
            is_input: module.direction(&tokens, name) == Some("input"),
            range: bounds.map_or((0, 0), |[left, right]| {
                range([&tokens.joined(left), &tokens.joined(right)])
            }),
        }
    });
    Some(ports.collect())
}

fn of_entity(name: &str, text: &str) -> Option<Vec<DeclaredPort>> {
    let ports = Entity::find(&VhdlTokens::new(text), name)?.ports.into_iter().map(|port| {
        let words = VhdlTokens::new(&port.subtype);
        let range = match Vec::from_iter(words.all().map(|at| words.get(at)))[..] {
            [_] => (0, 0),
            [_, "(", left, _, right, ")"] => range([left, right]),
            _ => SOME_BUS,
        };
        DeclaredPort { name: port.name, is_input: port.mode == PortMode::In, range }
    });
    Some(ports.collect())
}
