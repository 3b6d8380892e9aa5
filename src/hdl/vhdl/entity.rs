//! The declaration of the top entity.

use super::tokens::VhdlTokens;

#[derive(Debug)]
pub(crate) struct Entity {
    pub(crate) name: String,
    /// The `library` and `use` clauses before it.
    pub(crate) context: String,
    pub(crate) generics: Vec<Declared>,
    pub(crate) ports: Vec<Declared>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PortMode {
    In,
    Out,
    Inout,
}

/// A generic or a port, in the words of the source.
#[derive(Clone, Debug)]
pub(crate) struct Declared {
    pub(crate) name: String,
    pub(crate) mode: PortMode,
    pub(crate) subtype: String,
    pub(crate) default: Option<String>,
}

impl Entity {
    pub(crate) fn find(tokens: &VhdlTokens, name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let start = tokens.all().find(|&at| tokens.are(at, &["entity", &name, "is"]))?;
        let mut at = start + 3;
        let mut list = |keyword: &str| {
            if !tokens.are(at, &[keyword, "("]) {
                return Vec::new();
            }
            let declared = interface_list(tokens, at + 2);
            at = tokens.find_outermost(at, &[";"]) + 1;
            declared
        };
        Some(Self {
            name: tokens.as_written(start + 1..start + 2).to_owned(),
            context: context_before(tokens, start),
            generics: list("generic"),
            ports: list("port"),
        })
    }

    /// With no input, it must make its own clock and stimulus.
    pub(crate) fn is_testbench(&self) -> bool {
        self.ports.iter().all(|port| port.mode == PortMode::Out)
    }
}

fn context_before(tokens: &VhdlTokens, entity: usize) -> String {
    let mut start = entity;
    while start > 0 {
        let previous = (0..start - 1).rfind(|&at| tokens.get(at) == ";").map_or(0, |at| at + 1);
        if !matches!(tokens.get(previous), "library" | "use" | "context") {
            break;
        }
        start = previous;
    }
    tokens.as_written(start..entity).to_owned()
}

/// Reads `a, b : in bit := '0'; ...` up to the bracket that closes it.
fn interface_list(tokens: &VhdlTokens, mut start: usize) -> Vec<Declared> {
    let mut list = Vec::new();
    loop {
        let end = tokens.find_outermost(start, &[";"]);
        let colon = tokens.find_outermost(start, &[":", ";"]);
        if colon < end {
            let (mode, mode_words) = match tokens.get(colon + 1) {
                "out" | "buffer" => (PortMode::Out, 1),
                "inout" => (PortMode::Inout, 1),
                word => (PortMode::In, usize::from(word == "in")),
            };
            let assign = tokens.find_outermost(colon, &[":=", ";"]);
            let is_name = |&at: &usize| !matches!(tokens.get(at), "," | "signal" | "constant");
            list.extend((start..colon).filter(is_name).map(|at| Declared {
                name: tokens.as_written(at..at + 1).to_owned(),
                mode,
                subtype: tokens.as_written(colon + 1 + mode_words..assign).to_owned(),
                default: (assign < end).then(|| tokens.as_written(assign + 1..end).to_owned()),
            }));
        }
        if tokens.get(end) != ";" {
            return list;
        }
        start = end + 1;
    }
}
