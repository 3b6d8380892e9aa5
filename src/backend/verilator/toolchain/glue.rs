//! The few lines of C++ that tie one design to the clock loop.

use super::edges::{last_level_if_only_rises_count, search_if_only_inputs_count};
use super::generated::GeneratedCode;
use super::{Job, Verilated};
use crate::backend::port::{Direction, Port};

const TIMED_HEADER: &str = "timed.h";
const TRACED_INCLUDE: &str = "#include \"traced.h\"";
const CLOCKED_HEADER: &str = "clocked.h";
/// The ends of the names of the functions that `step_regions` takes, in its order.
const REGIONS: [&str; 8] =
    ["_sample", "_ico", "_act", "_inact", "_nba", "_obs", "_react", "_postponed"];
/// Likewise for those that only run at the start, at the end, or for debugging.
const OUTSIDE_A_STEP: [&str; 6] = ["_static", "_initial", "_stl", "_final", "_debug", "_dump"];

/// With more, looking at all of them after each cycle is slower than looking up those that a device is on.
const FEW_OUTPUTS: usize = 16;

/// The name under which a design's object exports its factory.
pub fn factory_symbol(job: &Job) -> String {
    format!("pinframe_new_{}", job.name)
}

impl Verilated {
    /// Whether anything in it waits for a delay or an event, so that its C++ has coroutines.
    pub fn has_delays(&self) -> bool {
        self.header() == TIMED_HEADER
    }

    /// Whether it needs Verilator's writer of VCD.
    #[allow(dead_code, reason = "the build script has no use for it")]
    pub fn is_traced(&self) -> bool {
        self.glue.contains(TRACED_INCLUDE)
    }

    /// The header that its glue starts with.
    pub(super) fn header(&self) -> &'static str {
        let is_timed = self.glue.lines().next().is_some_and(|line| line.contains(TIMED_HEADER));
        if is_timed { TIMED_HEADER } else { CLOCKED_HEADER }
    }
}

/// `file_lists` is Verilator's `_classes.mk`, which names each C++ file on an indented line. `model` is
/// the C++ of the model's class, and `modules` all the rest.
pub(super) fn write(
    job: &Job,
    ports: &[Port],
    file_lists: &str,
    model: &str,
    modules: &str,
) -> String {
    let in_runtime = ["verilated", "verilated_threads", "verilated_vcd_c"];
    let includes: String = file_lists
        .lines()
        .filter(|line| line.starts_with([' ', '\t']))
        .map(|line| line.trim_matches([' ', '\t', '\\']))
        .filter(|file| !file.is_empty() && !in_runtime.contains(file))
        .map(|file| format!("#include \"{file}.cpp\"\n"))
        .collect();
    let (class, port_list, symbol) = (job.class(), port_list(ports), factory_symbol(job));
    // A trace needs every edge, and the notes that `eval()` keeps of what has changed.
    let is_traced = file_lists.contains("VM_TRACE = 1");
    let direct_step = direct_step(&class, model).filter(|_| !is_traced);
    let (steps_directly, step) =
        (direct_step.is_some(), direct_step.unwrap_or_else(|| "top.eval()".to_owned()));
    let (dump_header, dump) = if is_traced { (TRACED_INCLUDE, "VcdDump") } else { ("", "NoDump") };
    let has_delays = file_lists.contains("VM_TIMING = 1");
    let code = GeneratedCode::new(if has_delays || is_traced { "" } else { modules });
    let short_cuts = short_cuts(&class, ports, &code);
    let header = if has_delays { TIMED_HEADER } else { CLOCKED_HEADER };
    format!(
        r#"#include "{header}"
{includes}{dump_header}
namespace {{
struct Glue {{
    using Top = {class};
    using Dump = pinframe::{dump};
    using Root = {class}___024root;
    static constexpr bool has_delays = {has_delays};
    static constexpr bool steps_directly = {steps_directly};
    static void list_ports(Top& top, pinframe::Driven& model) {{ model.{port_list}; }}
    template <bool have_inputs_moved>
    static void step(Top& top, Root* root) {{ {step}; }}
{short_cuts}
}};
}}

extern "C" __attribute__((visibility("default"))) pinframe::Model* {symbol}(const pinframe::Start& start) {{
    return pinframe::Clocked<Glue>::create(start);
}}
"#
    )
}

/// The members of the glue that let the clock loop leave work out.
fn short_cuts(class: &str, ports: &[Port], code: &GeneratedCode) -> String {
    let last_levels: String = ports
        .iter()
        .filter(|port| port.direction == Direction::Input && port.width() == 1)
        .filter_map(|Port { member, .. }| {
            let last = last_level_if_only_rises_count(code, member)?;
            Some(format!("if (clock == &top.{member}) return &top.rootp->{last}; "))
        })
        .collect();
    // With no register, newer Verilators keep no events at all.
    let search = search_if_only_inputs_count(code).filter(|_| !last_levels.is_empty());
    let events = search.map_or("void".to_owned(), |search| {
        format!(
            "pinframe::SameEvents<Root, {class}___024root___{search}, {class}___024root___eval_nba>"
        )
    });
    let outputs: Vec<_> = ports.iter().filter(|port| port.direction != Direction::Input).collect();
    let outputs = if outputs.len() <= FEW_OUTPUTS && outputs.iter().all(|port| port.width() <= 64) {
        let members: Vec<_> = outputs.iter().map(|port| format!("root->{}", port.member)).collect();
        format!("std::make_tuple({})", members.join(", "))
    } else {
        "pinframe::TooManyOutputs{}".to_owned()
    };
    format!(
        "    static auto outputs(const Root* root) {{ return {outputs}; }}
    static uint8_t* last_level(Top& top, uint8_t* clock) {{ {last_levels}return nullptr; }}
    using SameEvents = {events};"
    )
}

/// The call that numbers the ports.
pub(super) fn port_list(ports: &[Port]) -> String {
    let members: Vec<_> = ports.iter().map(|port| format!("top.{}", port.member)).collect();
    format!("set_ports({{{}}})", members.join(", "))
}

/// Verilator's C++ with a guard in each loop of the design, and each `$monitor` and delay passed through our headers.
pub(super) fn with_hooks(code: &str) -> String {
    let mut hooked = String::with_capacity(code.len());
    let (mut starts_monitor, mut is_over_triggers) = (false, false);
    for indented in code.lines() {
        let line = indented.trim_start();
        if line.len() == indented.len() && line.ends_with(") {") {
            is_over_triggers = line.contains("___024root___trigger_");
            // They are small, and run several times at each edge.
            let is_region = line.starts_with("bool ") && line.contains("___024root___eval_");
            if is_region || is_over_triggers && !line.starts_with("VL_") {
                hooked.push_str("inline ");
            } else if line.contains("___024root___timing_resume(") {
                // Newer Verilators ask each list of waiting processes at each step, and most are empty.
                hooked.push_str("__attribute__((flatten)) ");
            }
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

/// One evaluation of a model that has started. `eval()` adds upkeep for threads and, in newer Verilators, a virtual
/// call for each scheduling region, which take as long as a small design does. So if the `model` has just the
/// functions that are known here, they are called directly.
fn direct_step(class: &str, model: &str) -> Option<String> {
    let prefix = format!("{class}___024root___eval");
    if model.contains(&format!("{prefix}(&(vlSymsp->TOP));")) {
        return Some(format!("{prefix}(root)"));
    }
    let calls = model.split(&prefix).filter_map(|rest| rest.split_once("(&(vlSymsp->TOP)"));
    let names = calls.map(|(name, _)| name).filter(|name| !name.contains(char::is_whitespace));
    let is_rare = |name: &&str| OUTSIDE_A_STEP.iter().any(|start| name.starts_with(start));
    let functions = REGIONS.map(|region| format!("{prefix}{region}")).join(", ");
    let is_known = names.filter(|name| !is_rare(name)).eq(REGIONS);
    is_known.then(|| format!("pinframe::step_regions<have_inputs_moved, {functions}>(root)"))
}
