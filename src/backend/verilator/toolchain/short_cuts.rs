//! The parts of the glue that let the clock loop leave work out. `tests/suite/harness/edges.rs` sees that each is in use.

use super::edges::{last_level_if_only_rises_count, search_if_only_inputs_count};
use super::generated::GeneratedCode;
use super::verilated::Verilated;
use crate::backend::port::{Direction, Port};

/// The ends of the names of the functions that `step_regions` takes, in its order.
const REGIONS: [&str; 8] =
    ["_sample", "_ico", "_act", "_inact", "_nba", "_obs", "_react", "_postponed"];
/// Likewise for those that only run at the start, at the end, or for debugging.
const OUTSIDE_A_STEP: [&str; 6] = ["_static", "_initial", "_stl", "_final", "_debug", "_dump"];

/// With more, looking at all of them after each cycle is slower than looking up those that a device is on.
const FEW_OUTPUTS: usize = 16;

/// Scheduling regions and the helpers for triggers are small, and run several times at each edge.
const INLINE: &str = "inline /* by pinframe */ ";
/// In `timing_resume`, newer Verilators ask each list of waiting processes at each step, and most are empty.
const FLATTEN: &str = "__attribute__((flatten)) ";

/// What goes before the first line of a function of Verilator's.
pub(super) fn hint_for(heading: &str) -> &'static str {
    let is_region = heading.starts_with("bool ") && heading.contains("___024root___eval_");
    if is_region || heading.contains("___024root___trigger_") && !heading.starts_with("VL_") {
        INLINE
    } else if heading.contains("___024root___timing_resume(") {
        FLATTEN
    } else {
        ""
    }
}

/// The members of `Glue` that clocked.h takes its short cuts by.
pub(super) fn members(design: &Verilated, hooked: &[(&String, String)]) -> String {
    let (class, ports) = (design.job.class(), &design.ports);
    let is_model = |name: &str| name == format!("{class}.cpp");
    // A trace needs every edge, and the notes that `eval()` keeps of what has changed.
    let step = direct_step(&class, &design.code_of(is_model)).filter(|_| !design.is_traced());
    let (steps_directly, step) = (step.is_some(), step.unwrap_or_else(|| "top.eval()".to_owned()));

    let has_only_clocks = !design.has_delays() && !design.is_traced();
    let code = GeneratedCode::new(&design.code_of(|name| has_only_clocks && !is_model(name)));
    let last_levels = last_levels(ports, &code);
    // Only such a clock can have the same events at each rise. With no register, newer Verilators keep no events at all.
    let search = if last_levels.is_empty() { None } else { search_if_only_inputs_count(&code) };
    let events = search.map_or("void".to_owned(), |search| {
        format!(
            "pinframe::SameEvents<Root, {class}___024root___{search}, {class}___024root___eval_nba>"
        )
    });
    let [inlines, flattens] =
        [INLINE, FLATTEN].map(|it| hooked.iter().any(|(_, code)| code.contains(it)));
    format!(
        "    static constexpr bool steps_directly = {steps_directly}, inlines = {inlines}, flattens = {flattens};
    template <bool have_inputs_moved>
    static void step(Top& top, Root* root) {{ {step}; }}
    static auto outputs(const Root* root) {{ return {}; }}
    static uint8_t* last_level(Top& top, uint8_t* clock) {{ {last_levels}return nullptr; }}
    using SameEvents = {events};",
        outputs(ports)
    )
}

/// A statement for each input whose fall moves nothing.
fn last_levels(ports: &[Port], code: &GeneratedCode) -> String {
    let statement = |Port { member, .. }: &Port| {
        let last = last_level_if_only_rises_count(code, member)?;
        Some(format!("if (clock == &top.{member}) return &top.rootp->{last}; "))
    };
    let bits = ports.iter().filter(|port| port.direction == Direction::Input && port.width() == 1);
    bits.filter_map(statement).collect()
}

/// All outputs by name, which the compiler keeps in registers. The loop compares these after each cycle, and follows
/// the pointers to the watched bytes only if one has moved.
fn outputs(ports: &[Port]) -> String {
    let outputs: Vec<_> = ports.iter().filter(|port| port.direction != Direction::Input).collect();
    if outputs.len() > FEW_OUTPUTS || outputs.iter().any(|port| port.width() > 64) {
        return "pinframe::TooManyOutputs{}".to_owned();
    }
    let members: Vec<_> = outputs.iter().map(|port| format!("root->{}", port.member)).collect();
    format!("std::make_tuple({})", members.join(", "))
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
