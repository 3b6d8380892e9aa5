//! The declaration of the top entity.

use crate::backend::verilator::toolchain::Direction;
use crate::hdl::words::Words;

#[derive(Debug)]
pub struct Entity {
    pub name: String,
    /// The `library` and `use` clauses before it.
    pub(super) context: String,
    pub(super) generics: Vec<Declared>,
    pub(super) ports: Vec<Declared>,
}

/// A generic or a port, in the words of the source.
#[derive(Clone, Debug)]
pub(super) struct Declared {
    pub(super) name: String,
    pub(super) direction: Direction,
    pub(super) subtype: String,
    pub(super) default: Option<String>,
}

impl Entity {
    pub(super) fn find(text: &str, name: &str) -> Option<Self> {
        let (words, name) = (Words::new(text), name.to_ascii_lowercase());
        let start = words.all().find(|&at| words.are(at, &["entity", &name, "is"]))?;
        let mut at = start + 3;
        let mut list = |keyword: &str| {
            if !words.are(at, &[keyword, "("]) {
                return Vec::new();
            }
            let declared = interface_list(&words, at + 2);
            at = words.find_outermost(at, &[";"]) + 1;
            declared
        };
        Some(Self {
            name: words.as_written(start + 1..start + 2).to_owned(),
            context: context_before(&words, start),
            generics: list("generic"),
            ports: list("port"),
        })
    }

    /// With no input, it must make its own clock and stimulus.
    pub(super) fn is_testbench(&self) -> bool {
        self.ports.iter().all(|port| port.direction == Direction::Output)
    }
}

fn context_before(words: &Words, entity: usize) -> String {
    let mut start = entity;
    while start > 0 {
        let previous = (0..start - 1).rfind(|&at| words.get(at) == ";").map_or(0, |at| at + 1);
        if !matches!(words.get(previous), "library" | "use" | "context") {
            break;
        }
        start = previous;
    }
    words.as_written(start..entity).to_owned()
}

/// Reads `a, b : in bit := '0'; ...` up to the bracket that closes it.
fn interface_list(words: &Words, mut start: usize) -> Vec<Declared> {
    let mut list = Vec::new();
    loop {
        let end = words.find_outermost(start, &[";"]);
        let colon = words.find_outermost(start, &[":", ";"]);
        if colon < end {
            let (direction, mode_words) = match words.get(colon + 1) {
                "out" | "buffer" => (Direction::Output, 1),
                "inout" => (Direction::Inout, 1),
                word => (Direction::Input, usize::from(word == "in")),
            };
            let assign = words.find_outermost(colon, &[":=", ";"]);
            let is_name = |&at: &usize| !matches!(words.get(at), "," | "signal" | "constant");
            list.extend((start..colon).filter(is_name).map(|at| Declared {
                name: words.as_written(at..at + 1).to_owned(),
                direction,
                subtype: words.as_written(colon + 1 + mode_words..assign).to_owned(),
                default: (assign < end).then(|| words.as_written(assign + 1..end).to_owned()),
            }));
        }
        if words.get(end) != ";" {
            return list;
        }
        start = end + 1;
    }
}
