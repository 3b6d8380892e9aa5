//! Decides which `#` delays of a design count, and makes a copy of its Verilog in which they are right.

use std::fs;
use std::path::PathBuf;
use std::sync::OnceLock;

use super::toolchain::{Job, Result};
use super::tools::Tools;
use crate::hdl::outline::{self, Module};

/// A design as one text, with its macros expanded and its includes in place. `files_read` also has the files
/// that Verilator found by a module's name.
pub(crate) fn whole_text(job: &Job, files_read: &[PathBuf], tools: &Tools) -> Result<String> {
    let preprocess =
        |job| Ok(String::from_utf8_lossy(&tools.verilator.preprocess(job)?).into_owned());
    let text = preprocess(job)?;
    let is_in_text = |file: &PathBuf| text.contains(&format!(" \"{}\" ", file.display()));
    let mut whole = job.clone();
    // Newer Verilators also list the names in `line marks, which need not be files.
    let is_left_out =
        |file: &&PathBuf| file.is_file() && !job.files.contains(file) && !is_in_text(file);
    whole.files.extend(files_read.iter().filter(is_left_out).cloned());
    if whole.files == job.files { Ok(text) } else { preprocess(&whole) }
}

/// The text of `files` as they are written.
pub(crate) fn raw_text(files: &[PathBuf]) -> String {
    let texts = files.iter().filter_map(|file| fs::read(file).ok());
    texts.map(|bytes| String::from_utf8_lossy(&bytes).into_owned() + "\n").collect()
}

/// `job` under `--timing`, on a copy of its whole `text` that has only the delays of the modules that `count`.
pub(crate) fn timed_job(
    job: &Job,
    text: &str,
    count: impl Fn(&Module) -> bool,
    tools: &Tools,
) -> Result<Job> {
    let is_scaled_right = scales_delays_right(tools)?;
    let (mut copy, mut copied) = (String::new(), 0);
    for module in outline::modules(text) {
        let is_kept = count(&module);
        for delay in module.delays() {
            if delay.span.start < copied || is_kept && (is_scaled_right || !delay.is_single) {
                continue;
            }
            copy += &text[copied..delay.span.start];
            let length = &text[delay.span.start + 1..delay.span.end];
            if is_kept {
                copy += &format!("#($c64(\"PINFRAME_PS(\", ({length} ) / 1ps, \")\"))");
            } else {
                // Later lines keep their numbers.
                copy.push(' ');
                copy.extend(length.matches('\n'));
            }
            copied = delay.span.end;
        }
    }
    copy += &text[copied..];

    let has_ending = |file: &PathBuf, ending: &str| file.extension().is_some_and(|it| it == ending);
    let ending = if job.files.iter().any(|file| has_ending(file, "sv")) { "sv" } else { "v" };
    let mut timed = Job { timing: true, ..job.clone() };
    timed.files.retain(|file| has_ending(file, "vlt"));
    timed.files.push(tools.store("timed", &copy, ending)?);
    Ok(timed)
}

/// Verilator 5.006 cuts a delay to the width of its expression, in picoseconds, so that `#5ms` lasts 0.7 ms. It
/// also takes the time unit from the module into which it has inlined the delay.
fn scales_delays_right(tools: &Tools) -> Result<bool> {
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
    let trial = tools.verilator.verilate(&job, &tools.cache)?;
    let has_ms = |count: u64| trial.mentions(&format!("{:x}", count * 1_000_000_000));
    let answer = has_ms(10)? && has_ms(20)?;
    Ok(*ANSWER.get_or_init(|| answer))
}
