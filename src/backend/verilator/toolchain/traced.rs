//! A second build of a design, which dumps its signals and otherwise does just as the first.

use std::collections::{HashMap, HashSet};

use std::path::Path;

use super::job::Job;
use super::program::Verilator;
use super::system::ToolResult;
use super::verilated::Verilated;
use crate::backend::port::Port;

/// Each word of a memory becomes a line of C++, so a large one would take long to compile.
const MOST_WORDS: &str = "1024";
const MOST_BITS: &str = "65536";

/// Older Verilators take each power-on value from one sequence, with this call. Newer ones go by the name.
const DRAW: &str = "VL_RAND_RESET_";
const RESET_FUNCTION: &str = "___ctor_var_reset(";

impl Verilator {
    /// As [`Self::verilate`], for a trace. `ports` are those of the plain build, whose order is kept.
    pub fn verilate_traced(
        &self,
        job: &Job,
        ports: &[Port],
        scratch: &Path,
    ) -> ToolResult<Verilated> {
        let mut with_trace = job.clone();
        with_trace
            .flags
            .extend(["--trace", "--trace-structs", "--trace-underscore"].map(String::from));
        with_trace.flags.extend(
            ["--trace-max-array", MOST_WORDS, "--trace-max-width", MOST_BITS].map(String::from),
        );
        let (plain, mut traced) =
            (self.verilate(job, scratch)?, self.verilate(&with_trace, scratch)?);
        if !ports.iter().all(|port| traced.ports.contains(port)) {
            return Err("the design's ports have changed since it was compiled; compile it again"
                .to_owned());
        }
        traced.ports = ports.to_vec();
        let plain = plain.code_of(|_| true);
        for (_, code) in &mut traced.sources {
            // The design's own $dumpvars stays as idle as it is in the plain build.
            *code = with_same_draws(code, &plain).replace("vlSymsp->_traceDumpOpen();", "");
        }
        Ok(traced)
    }
}

/// A traced build keeps signals that nothing reads. If they drew random values too, a seed would give the others
/// new ones. So they start at zero, and the `plain` build's draws are made in its order.
fn with_same_draws(traced: &str, plain: &str) -> String {
    if !traced.contains(DRAW) {
        return traced.to_owned();
    }
    let plain_resets = reset_functions(plain);
    let (mut code, mut lines, mut last_x) = (String::new(), traced.lines(), "");
    while let Some(line) = lines.next() {
        if let Some(plain_body) = plain_resets.get(line.trim()) {
            let body = body_of(&mut lines);
            let members = HashSet::from_iter(body.iter().filter_map(|line| member(line)));
            let draws = plain_body.iter().filter_map(|line| same_draw(line, &members));
            let kept = [line].into_iter().chain(body).map(without_draw);
            code.extend(kept.chain(draws).map(|it| it + "\n"));
            code += "}\n";
            continue;
        }
        // An x in the source is a member that gets its value later, in a statement of several lines.
        last_x = member(line).filter(|name| name.contains("__Vxrand")).unwrap_or(last_x);
        let is_extra = line.contains(DRAW) && !plain.contains(last_x);
        code += &(if is_extra { without_draw(line) } else { line.to_owned() } + "\n");
    }
    code
}

/// By their first lines, the bodies of the functions that give a module's members their power-on values.
fn reset_functions(code: &str) -> HashMap<&str, Vec<&str>> {
    let (mut functions, mut lines) = (HashMap::new(), code.lines().map(str::trim));
    while let Some(heading) = lines.find(|it| it.contains(RESET_FUNCTION) && it.ends_with('{')) {
        functions.insert(heading, body_of(&mut lines));
    }
    functions
}

/// Takes the `lines` through the brace that closes a function. Verilator's indentation cannot be relied on.
fn body_of<'a>(lines: &mut impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut depth = 1;
    let is_inside = |line: &&str| {
        depth = depth + line.matches('{').count() - line.matches('}').count();
        depth > 0
    };
    lines.take_while(is_inside).collect()
}

fn without_draw(line: &str) -> String {
    let line = line.replace("VL_RAND_RESET_W(", "VL_ZERO_RESET_W(");
    line.replace("VL_RAND_RESET_I(", "0 * (").replace("VL_RAND_RESET_Q(", "0 * (")
}

fn member(line: &str) -> Option<&str> {
    line.split_once("vlSelf->")?.1.split(|c: char| !c.is_alphanumeric() && c != '_').next()
}

/// A `line` of the plain build, if it draws or loops. A draw for none of the `members` is thrown away.
fn same_draw(line: &str, members: &HashSet<&str>) -> Option<String> {
    if line.starts_with("for (") || line == "}" {
        return Some(line.to_owned());
    }
    let (_, call) = line.split_once(DRAW)?;
    if members.contains(member(line)?) {
        return Some(line.to_owned());
    }
    Some(match call.strip_prefix("W(").and_then(|rest| rest.split_once(',')) {
        Some((bits, _)) => {
            format!("{{ EData words[VL_WORDS_I({bits})]; {DRAW}W({bits}, words); }}")
        }
        None => format!("{DRAW}{call}"),
    })
}
