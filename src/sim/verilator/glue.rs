//! The few lines of C++ that tie one design to the clock loop.

use super::{Job, Port};

/// The name under which a design's object exports its factory.
pub fn factory_symbol(job: &Job) -> String {
    format!("pinframe_new_{}", job.name)
}

/// `file_lists` is Verilator's `_classes.mk`, which names each C++ file on an indented line, and `model` is
/// the C++ of the model's class.
pub(super) fn write(job: &Job, ports: &[Port], file_lists: &str, model: &str) -> String {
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
    let step = step(&class, model);
    format!(
        r#"#include "clocked.h"
{includes}
namespace {{
struct Glue {{
    using Top = {class};
    static std::vector<pinframe::Port> ports(Top& top) {{ return {{{members}}}; }}
    static void step(Top& top) {{ {step}; }}
}};
}}

extern "C" __attribute__((visibility("default"))) pinframe::Model* {symbol}(const pinframe::Start& start) {{
    return new pinframe::Clocked<Glue>(start);
}}
"#
    )
}

/// One evaluation of a model that has started. `eval()` wraps the design's own function in upkeep for threads, which
/// takes as long as a small design does; where this Verilator has that function, it is called directly.
fn step(class: &str, model: &str) -> String {
    let inner = format!("{class}___024root___eval(");
    if model.contains(&format!("{inner}&(vlSymsp->TOP));")) {
        inner + "top.rootp)"
    } else {
        "top.eval()".to_owned()
    }
}
