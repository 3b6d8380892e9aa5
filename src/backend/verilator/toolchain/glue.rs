//! The few lines of C++ that tie one design to the clock loop.

use super::job::Job;
use super::short_cuts;
use super::verilated::Verilated;

/// The name under which a design's object exports its factory.
pub fn factory_symbol(job: &Job) -> String {
    format!("pinframe_new_{}", job.name)
}

/// The header that the glue starts with.
pub(super) fn header(design: &Verilated) -> &'static str {
    if design.has_delays() { "timed.h" } else { "clocked.h" }
}

/// `hooked` is the design's C++, [`with_hooks`].
pub(super) fn write(design: &Verilated, hooked: &[(&String, String)]) -> String {
    let in_runtime = ["verilated", "verilated_threads", "verilated_vcd_c"];
    let includes: String = design
        .makefile
        .lines()
        .filter(|line| line.starts_with([' ', '\t']))
        .map(|line| line.trim_matches([' ', '\t', '\\']))
        .filter(|file| !file.is_empty() && !in_runtime.contains(file))
        .map(|file| format!("#include \"{file}.cpp\"\n"))
        .collect();
    let (dump_header, dump) =
        if design.is_traced() { ("#include \"traced.h\"", "VcdDump") } else { ("", "NoDump") };
    let ports =
        Vec::from_iter(design.ports.iter().map(|it| format!("top.{}", it.member))).join(", ");
    let (class, symbol) = (design.job.class(), factory_symbol(&design.job));
    let (header, has_delays) = (header(design), design.has_delays());
    let short_cuts = short_cuts::members(design, hooked);
    format!(
        r#"#include "{header}"
{includes}{dump_header}
namespace {{
struct Glue {{
    using Top = {class};
    using Dump = pinframe::{dump};
    using Root = {class}___024root;
    static constexpr bool has_delays = {has_delays};
    static void list_ports(Top& top, pinframe::Driven& model) {{ model.set_ports({{{ports}}}); }}
{short_cuts}
}};
}}
extern "C" __attribute__((visibility("default"))) pinframe::Model* {symbol}(const pinframe::Start& start) {{
    return pinframe::Clocked<Glue>::create(start);
}}
"#
    )
}

/// Verilator's C++ with a guard in each loop of the design, and each `$monitor` and delay passed through our headers.
/// Some functions get a hint for the compiler.
pub(super) fn with_hooks(code: &str) -> String {
    let mut hooked = String::with_capacity(code.len());
    let (mut starts_monitor, mut is_over_triggers) = (false, false);
    for indented in code.lines() {
        let line = indented.trim_start();
        if line.len() == indented.len() && line.ends_with(") {") {
            is_over_triggers = line.contains("___024root___trigger_");
            hooked.push_str(short_cuts::hint_for(line));
        }
        // Verilator's own loops, over its triggers and to settle the logic, have a limit already.
        let is_scheduler = line.contains("__V") && line.contains("Continue)");
        if let (Some(rest), false) = (line.strip_prefix("while ("), is_scheduler) {
            hooked.extend(["PINFRAME_WHILE(", rest]);
        } else if let (Some(rest), true) = (line.strip_prefix("VL_WRITEF("), starts_monitor) {
            hooked.extend(["PINFRAME_MONITOR(", rest]);
        } else if line == "do {" && !is_over_triggers {
            hooked.push_str("PINFRAME_DO");
        } else {
            hooked.push_str(&line.replace("__VdlySched.delay(", "__VdlySched.PINFRAME_DELAY("));
        }
        hooked.push('\n');
        // Temporaries may come between the test and the printing.
        starts_monitor = line.contains("__VmonitorNum)")
            || starts_monitor && !line.contains("VL_WRITEF") && line != "}";
    }
    hooked
}
