//! Finds the work that the clock loop can leave out: falls that move nothing, and the search for what to run at a rise.
//!
//! That suits most designs. Whatever is not known here counts against it, so another Verilator's C++ can only cost speed.

use super::generated::{GeneratedCode, count_uses, is_in_name};

/// How the members begin in which Verilator keeps a signal's last level: up to 5.008, and since.
const LAST_LEVELS: [&str; 2] = ["__Vtrigrprev__TOP__", "__Vtrigprevexpr___TOP__"];

/// The functions that make a step: one, or in newer Verilators one for each scheduling region.
const STEP: [&str; 7] =
    ["eval", "eval_sample", "eval_act", "eval_inact", "eval_obs", "eval_react", "eval_postponed"];
/// How the members begin that belong to the search for events.
const SEARCH_MEMBERS: [&str; 5] = ["__Vtrig", "__Vico", "__Vact", "__Vnba", "vlSymsp;"];
/// What the search may use outside the top module. The flag is that of repair/resets.rs, which is set once.
const STEADY_SYMBOLS: [&str; 2] = ["_vm_contextp__->debug()", "TOP____024unit.pinframe_powered"];
/// What stands before and after a member that is only read.
const READS: [[&str; 2]; 5] =
    [["(IData)(", ")"], ["if(", ")"], ["LIKELY(", ")"], ["LIKELY((", ")"], ["=", ";"]];
/// How the macros go on that compute nothing, as those for `$time` and `$random` do.
const IDLE_MACROS: [&str; 6] = ["ATTR_", "DEBUG", "DBG_", "LIKELY", "UNLIKELY", "FATAL_"];

/// The member in which Verilator keeps the last level of the input `port`, if only its rise is looked for.
pub(super) fn last_level_if_only_rises_count(code: &GeneratedCode, port: &str) -> Option<String> {
    let uses = |text: &str, member: &str| count_uses(text, member) > 0;
    let numbers = ["", "__0", "__1", "__2"];
    let names =
        LAST_LEVELS.iter().flat_map(|start| numbers.map(|number| format!("{start}{port}{number}")));
    let lasts: Vec<_> = names.filter(|last| uses(&code.text, last)).collect();
    let mut finding_rises = lasts.iter().filter(|last| code.text.contains(&rise(port, last)));
    let (Some(last), None) = (finding_rises.next(), finding_rises.next()) else { return None };

    // Checks of its width, in debugging builds.
    let mut upkeep = vec![rise(port, last), format!("(vlSelf->{port}&0xfeU)))")];
    for member in lasts.iter().map(String::as_str).chain([port]) {
        let values =
            ["0;", "VL_RAND_RESET_I(", "VL_SCOPED_RAND_RESET_I(", &format!("vlSelf->{port};")];
        upkeep.extend(values.map(|value| format!("vlSelf->{member}={value}")));
    }
    // Newer Verilators also look whether an input has moved, to settle the logic behind it.
    let looks = lasts.iter().filter(|other| *other != last);
    for look in looks.map(|other| format!("(IData)(vlSelf->{port})!=(IData)(vlSelf->{other})")) {
        let mut looking = code.functions.iter().filter(|(_, it)| it.body.contains(&look));
        if looking.all(|(name, _)| is_of_region(name, "ico")) {
            upkeep.push(look);
        }
    }
    let rest = upkeep.iter().fold(code.text.clone(), |text, known| text.replace(known, " "));
    (!uses(&rest, port) && !lasts.iter().any(|last| uses(&rest, last))).then(|| last.clone())
}

/// The function that searches for events, if none of them can come from the design's own registers. While the inputs
/// stand still, every cycle then has the same events, and is one run of `eval_nba`, in which `<=` takes effect.
pub(super) fn search_if_only_inputs_count(code: &GeneratedCode) -> Option<&'static str> {
    // The region `ico` has work only after an input has moved.
    let searching =
        code.reached_from(&STEP, |name| is_of_region(name, "ico") || is_of_region(name, "nba"));
    let cycle = code.reached_from(&["eval_nba"], |_| false) + &searching;
    let is_only_read = |member: &str| {
        let reads = READS.map(|[before, after]| format!("{before}vlSelf->{member}{after}"));
        reads.iter().map(|read| cycle.matches(read).count()).sum::<usize>()
            == count_uses(&cycle, member)
    };
    let after = |mark| searching.split(mark).skip(1);
    let starts_with_any = |text: &str, known: &[&str]| known.iter().any(|it| text.starts_with(it));
    let is_steady = after("vlSymsp->").all(|rest| starts_with_any(rest, &STEADY_SYMBOLS))
        && after("VL_").all(|rest| starts_with_any(rest, &IDLE_MACROS))
        && after("vlSelf->").all(|rest| {
            starts_with_any(rest, &SEARCH_MEMBERS)
                || rest.split(|letter| !is_in_name(letter)).next().is_some_and(is_only_read)
        });
    // From the oldest Verilator to the newest. Until then, `eval_act` returned nothing and did not search.
    let searches = |name: &&str| {
        code.functions.get(*name).is_some_and(|it| *name != "eval_act" || it.returns_bool)
    };
    let search =
        ["eval_triggers__act", "eval_phase__act", "eval_act"].into_iter().find(searches)?;
    // The methods of a class are not followed.
    let is_known = searching.contains(&code.functions[search].body) && !cycle.contains("noInFunc");
    (is_steady && is_known && code.functions.contains_key("eval_nba")).then_some(search)
}

/// Whether it is a function of the scheduler, for this region. A function of the design can serve several.
fn is_of_region(name: &str, region: &str) -> bool {
    name.starts_with("eval_") && name.split('_').any(|word| word == region)
}

fn rise(port: &str, last: &str) -> String {
    format!("((IData)(vlSelf->{port})&(~(IData)(vlSelf->{last})))")
}
