//! Verilog as Yosys's parser sees it, before any parameter has a value.

use std::collections::BTreeMap;

use crate::Result;
use crate::tool::yosys;

/// One line of Yosys's dump of its syntax tree, with the lines below it.
#[derive(Default)]
pub struct SyntaxNode {
    /// Such as `LOCALPARAM` or `ADD`.
    pub kind: String,
    pub name: String,
    pub is_signed: bool,
    pub is_input: bool,
    /// The value of a constant, if it is a number of 64 bits at most.
    pub number: Option<i128>,
    /// The width of a constant.
    pub bits: usize,
    pub children: Vec<SyntaxNode>,
}

/// The modules in `files`, by name. The dump stays in `folder`.
pub fn parse(files: &[String], folder: &str) -> Result<BTreeMap<String, SyntaxNode>> {
    let command = format!("read_verilog -defer -dump_ast1 -no_dump_ptr {}", files.join(" "));
    let log = yosys(&command, folder, "the RTL or its limits")?;

    let mut lines = log
        .lines()
        .map(|line| (line.len() - line.trim_start().len(), line.trim_start()))
        .filter(|(_, text)| text.starts_with("AST_") || text.starts_with("ATTR "))
        .peekable();
    let modules = nodes_deeper_than(0, &mut lines);
    Ok(modules.into_iter().map(|module| (module.name.clone(), module)).collect())
}

fn nodes_deeper_than<'a>(
    indent: usize,
    lines: &mut std::iter::Peekable<impl Iterator<Item = (usize, &'a str)>>,
) -> Vec<SyntaxNode> {
    let mut nodes = Vec::new();
    while let Some((depth, text)) = lines.next_if(|&(depth, _)| depth > indent) {
        let children = nodes_deeper_than(depth, lines);
        if let Some(text) = text.strip_prefix("AST_") {
            nodes.push(SyntaxNode::from_line(text, children));
        }
    }
    nodes
}

impl SyntaxNode {
    fn from_line(text: &str, children: Vec<Self>) -> Self {
        let quoted = |key: &str| text.split_once(key).and_then(|(_, rest)| rest.split('\'').next());
        let has_flag = |flag: &str| text.split(' ').any(|word| word == flag);
        let digits = match text.starts_with("CONSTANT") {
            // An empty string has no bits.
            true => quoted(" bits='").unwrap_or("0"),
            false => "",
        };
        let is_signed = has_flag("signed");
        let sign = if is_signed && digits.starts_with('1') { 1 << digits.len().min(64) } else { 0 };
        Self {
            kind: text.split(' ').next().unwrap_or_default().to_owned(),
            name: quoted(" str='")
                .and_then(|name| name.rsplit('\\').next())
                .unwrap_or("")
                .to_owned(),
            is_signed,
            is_input: has_flag("input"),
            number: u64::from_str_radix(digits, 2).ok().map(|number| i128::from(number) - sign),
            bits: digits.len(),
            children,
        }
    }

    pub fn is(&self, kind: &str) -> bool {
        self.kind == kind
    }

    pub fn is_parameter(&self) -> bool {
        self.is("PARAMETER") || self.is("LOCALPARAM")
    }

    pub fn children_of_kind<'a>(&'a self, kind: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.is(kind))
    }

    /// Every identifier in an expression.
    pub fn identifiers(&self) -> Vec<&Self> {
        let below = self.children.iter().flat_map(Self::identifiers);
        self.is("IDENTIFIER").then_some(self).into_iter().chain(below).collect()
    }

    /// For an instance, the name of its module.
    pub fn module_name(&self) -> &str {
        self.children_of_kind("CELLTYPE").next().map_or("", |module| &module.name)
    }

    /// The RTL refuses parameters with an instance of a module that does not exist.
    pub fn is_refusal(&self) -> bool {
        match self.kind.as_str() {
            "GENBLOCK" => self.children.iter().any(Self::is_refusal),
            _ => self.module_name().starts_with("error_"),
        }
    }

    /// The identifiers that this module's logic reads, as opposed to its constants and widths.
    pub fn read_by_logic(&self) -> Vec<&Self> {
        let is_logic = |item: &&Self| !item.is_parameter() && !item.is("FUNCTION");
        self.children.iter().filter(is_logic).flat_map(|item| item.reads(self)).collect()
    }

    fn reads<'a>(&'a self, module: &'a Self) -> Vec<&'a Self> {
        let parts = match self.kind.as_str() {
            "WIRE" | "MEMORY" | "PARASET" => return Vec::new(),
            "GENIF" if self.children[1].is_refusal() => &self.children[1..],
            _ => &self.children[..],
        };
        let mut reads: Vec<_> = parts.iter().flat_map(|part| part.reads(module)).collect();
        if self.is("IDENTIFIER") {
            reads.push(self);
        } else if self.is("FCALL") {
            let called = module.children_of_kind("FUNCTION").find(|item| item.name == self.name);
            reads.extend(called.map_or(Vec::new(), |function| function.reads(module)));
        }
        reads
    }
}
