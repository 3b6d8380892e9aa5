//! Drops the `#` delays that do not count, and has the others last as long as they say.

use std::sync::OnceLock;

use super::refusal::{refuse, stop};
use crate::Result;
use crate::backend::verilator::role::{TopRole, users_own};
use crate::backend::verilator::toolchain::Job;
use crate::backend::verilator::tools::Tools;
use crate::hdl::verilog::{Delay, Edits, Module, Tokens};

pub(super) fn rewrite(
    edits: &mut Edits,
    modules: &[Module],
    role: &TopRole,
    tools: &Tools,
) -> Result<()> {
    let (tokens, is_scaled_right) = (edits.tokens, scales_delays_right(tools)?);
    let precisions = precisions(tokens);
    for delay in Delay::find_all(tokens, tokens.all()) {
        // A package's tasks wait for whoever calls them.
        let module = modules.iter().find(|module| module.span.contains(&delay.hash));
        if module.is_some_and(|module| !role.keeps_delays_of(module)) {
            edits.remove(delay.hash..delay.length.end);
            continue;
        }
        if !delay.is_single(tokens) {
            let has_several = tokens.find(delay.length.start + 1..delay.length.end, ",").is_some();
            if has_several || !is_scaled_right && tokens.text(delay.length.start) != "1step" {
                let cure =
                    "starts a delay with several values, which Verilator would not keep; give one";
                return Err(refuse(&tokens.mention(delay.hash), cure));
            }
            continue;
        }
        // The bench counts picoseconds, so Verilator does not round to the module's own precision.
        let is_whole = tokens.text(delay.length.start).replace('_', "").parse::<u32>().is_ok();
        let precision = precisions.iter().rfind(|(from, _)| *from < delay.hash).map(|(_, it)| it);
        if let Some(step) = precision.filter(|it| !is_whole && *it != "1ps" && !it.ends_with("fs"))
        {
            edits.wrap(
                delay.length.clone(),
                "($floor($floor(",
                &format!("* 1.0 / 1ps + 0.5) / $floor({step} / 1ps + 0.5) + 0.5) * {step})"),
            );
        }
        if !is_scaled_right {
            edits.wrap(delay.length, "($c64(\"PINFRAME_PS(\", ", "/ 1ps, \")\"))");
        }
    }
    Ok(())
}

/// Newer Verilators keep one value for each `x <= #d v`, so it must not run again while that value is on its way.
pub(super) fn stop_at_overlaps(
    edits: &mut Edits,
    modules: &[Module],
    role: &TopRole,
    tools: &Tools,
) -> Result<()> {
    if !scales_delays_right(tools)? {
        return Ok(());
    }
    let tokens = edits.tokens;
    for module in users_own(tokens, modules).filter(|module| role.keeps_delays_of(module)) {
        for item in &module.items {
            let mut variables = String::new();
            for assignment in
                item.assignments.iter().filter(|it| !it.is_blocking && !it.timing.is_empty())
            {
                let hash = assignment.timing.start;
                if tokens.text(hash) != "#" {
                    continue;
                }
                let (last, length) = (
                    format!("pinframe_last_{hash}"),
                    tokens.joined(Delay::at(tokens, hash).length),
                );
                let why = "this delayed <= runs again before its delay is over, and this Verilator would lose the \
                           earlier value; make the delay shorter, or use Verilator 5.006";
                let guard = format!(
                    "begin if ($realtime > {last} && $realtime - {last} < ({length}) - 0.5 * 1ps) {} {last} = $realtime; ",
                    stop(&tokens.mention(hash), why)
                );
                edits.wrap(assignment.span(), &guard, " end");
                variables += &format!("real {last} = -1e30; ");
            }
            if !variables.is_empty() {
                edits.add_items(item, &variables);
            }
        }
    }
    Ok(())
}

/// The precision, such as `1ns`, from each of these tokens on.
fn precisions(tokens: &Tokens) -> Vec<(usize, String)> {
    let literal = |at: usize| {
        let unit = if tokens.text(at).ends_with('s') { "" } else { tokens.text(at + 1) };
        format!("{}{unit}", tokens.text(at))
    };
    let (mut changes, mut of_file) = (Vec::new(), String::new());
    for at in tokens.all() {
        let after_slash = || tokens.find(at..at + 4, "/").map(|slash| literal(slash + 1));
        let precision = match tokens.text(at) {
            "`timescale" => after_slash().inspect(|it| of_file.clone_from(it)),
            "timeunit" => after_slash(),
            "timeprecision" => Some(literal(at + 1)),
            "endmodule" | "endinterface" | "endprogram" | "endpackage" => Some(of_file.clone()),
            _ => None,
        };
        changes.extend(precision.map(|precision| (at, precision)));
    }
    changes
}

/// Verilator 5.006 cuts a delay to the width of its expression, in picoseconds, so that `#5ms` lasts 0.7 ms. It
/// also takes the time unit from the module into which it has inlined the delay.
pub(super) fn scales_delays_right(tools: &Tools) -> Result<bool> {
    const TRIAL: &str = "`timescale 1ms / 1ps
        module inner (output reg q); initial begin #10 q = 0; #20.0 q = 1; end endmodule
        `timescale 1ns / 1ps
        module outer (output q); inner inner (q); endmodule\n";
    static ANSWER: OnceLock<bool> = OnceLock::new();
    if let Some(&answer) = ANSWER.get() {
        return Ok(answer);
    }
    let job = Job {
        name: "trial".to_owned(),
        top: "outer".to_owned(),
        files: vec![tools.store("trial", TRIAL, "v")?],
        timing: true,
        ..Job::default()
    };
    let trial = tools.verilate(&job)?;
    let has_ms = |count: u64| trial.mentions(&format!("{:x}", count * 1_000_000_000));
    let answer = has_ms(10) && has_ms(20);
    Ok(*ANSWER.get_or_init(|| answer))
}
