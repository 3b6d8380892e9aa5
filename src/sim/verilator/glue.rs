//! The few lines of C++ that tie one design to the clock loop.

use super::{Job, Port};

/// The name under which a design's object exports its factory.
pub fn factory_symbol(job: &Job) -> String {
    format!("pinframe_new_{}", job.name)
}

/// `file_lists` is Verilator's `_classes.mk`, which names each C++ file on an indented line.
pub(super) fn write(job: &Job, ports: &[Port], file_lists: &str) -> String {
    let in_runtime = ["verilated", "verilated_threads"];
    let includes: String = file_lists
        .lines()
        .filter(|line| line.starts_with([' ', '\t']))
        .map(|line| line.trim_matches([' ', '\t', '\\']))
        .filter(|file| !file.is_empty() && !in_runtime.contains(file))
        .map(|file| format!("#include \"{file}.cpp\"\n"))
        .collect();
    let members: Vec<_> = ports.iter().map(|port| format!("top.{}", port.member)).collect();
    let (class, members, symbol) = (job.class(), members.join(", "), factory_symbol(job));
    format!(
        r#"#include "clocked.h"
{includes}
namespace {{
struct Glue {{
    using Top = {class};
    static std::vector<pinframe::Port> ports(Top& top) {{ return {{{members}}}; }}
}};
}}

extern "C" __attribute__((visibility("default"))) pinframe::Model* {symbol}(const pinframe::Start& start) {{
    return new pinframe::Clocked<Glue>(start);
}}
"#
    )
}
