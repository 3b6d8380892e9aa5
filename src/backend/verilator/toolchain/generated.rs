//! Verilator's C++ for a design, in a form that can be searched whichever version wrote it.

use std::collections::HashMap;

/// What the name of each function of the top module has after its class.
const ROOT: &str = "___024root___";

/// The C++ of a design's modules, with no white space and one way to name a member.
pub(super) struct GeneratedCode {
    pub(super) text: String,
    /// By their names, which for those of the top module are short, as in `eval_nba`.
    pub(super) functions: HashMap<String, Function>,
}

pub(super) struct Function {
    pub(super) returns_bool: bool,
    pub(super) body: String,
}

impl GeneratedCode {
    pub(super) fn new(modules: &str) -> Self {
        let (mut functions, mut lines) = (HashMap::new(), modules.lines());
        // Only the first and last lines of a function are not indented.
        while let Some(head) = lines.find(|it| !it.starts_with(' ') && it.ends_with(") {")) {
            let body = squeezed(&String::from_iter(lines.by_ref().take_while(|line| *line != "}")));
            let mut words = head.split('(').next().unwrap_or_default().rsplit(' ');
            let name = short_name(words.next().unwrap_or_default()).to_owned();
            functions.insert(name, Function { returns_bool: words.next() == Some("bool"), body });
        }
        Self { text: squeezed(modules), functions }
    }

    /// The bodies of the functions with these `names` and of all that they call, apart from those `left_out`.
    pub(super) fn reached_from(&self, names: &[&str], left_out: impl Fn(&str) -> bool) -> String {
        let (mut unseen, mut bodies) =
            (self.functions.iter().collect::<HashMap<_, _>>(), String::new());
        let mut waiting = Vec::from_iter(names.iter().map(ToString::to_string));
        while let Some(name) = waiting.pop() {
            let Some(Function { body, .. }) = unseen.remove(&name) else { continue };
            let words = body.split(|letter| !is_in_name(letter)).map(short_name);
            let calls = words.filter(|word| self.functions.contains_key(*word) && !left_out(word));
            waiting.extend(calls.map(str::to_owned));
            bodies += body;
        }
        bodies
    }
}

fn short_name(name: &str) -> &str {
    name.split_once(ROOT).map_or(name, |(_, short)| short)
}

fn squeezed(code: &str) -> String {
    String::from_iter(code.split_ascii_whitespace()).replace("vlSelfRef.", "vlSelf->")
}

/// How often `code` names this member, and not just one whose name starts or ends so.
pub(super) fn count_uses(code: &str, member: &str) -> usize {
    let is_whole = |at: usize| {
        code[..at].ends_with(['>', '.']) && !code[at + member.len()..].starts_with(is_in_name)
    };
    code.match_indices(member).filter(|&(at, _)| is_whole(at)).count()
}

pub(super) fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}
