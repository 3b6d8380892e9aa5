//! Finds the inputs whose fall cannot move anything, so that the clock loop need not evaluate the design then.
//!
//! That is most clocks. Any use of the input that is not known here counts against it, so another Verilator's C++ can
//! only cost speed.

/// The member in which Verilator keeps the last level of the input `port`, if `code` only looks for its rise.
/// `code` is the C++ of the design's modules.
pub(super) fn last_level_if_only_rises_count(code: &str, port: &str) -> Option<String> {
    let last = format!("__Vtrigrprev__TOP__{port}");
    let rise = format!("((IData)(vlSelf->{port})&(~(IData)(vlSelf->{last})))");
    let upkeep = [
        format!("vlSelf->{last}=vlSelf->{port};"),
        format!("vlSelf->{last}=VL_RAND_RESET_I(1);"),
        format!("vlSelf->{port}=VL_RAND_RESET_I(1);"),
        // A check of its width, in debugging builds.
        format!("if(VL_UNLIKELY((vlSelf->{port}&0xfeU)))"),
    ];
    if !code.contains(&last) {
        return None;
    }
    let code: String = code.split_whitespace().collect();
    let rest = upkeep.iter().fold(code.replace(&rise, " "), |code, known| code.replace(known, " "));
    let is_used = |member: &str| {
        rest.match_indices(member).any(|(at, _)| {
            let goes_on = |letter: char| letter.is_alphanumeric() || letter == '_';
            rest[..at].ends_with(['>', '.']) && !rest[at + member.len()..].starts_with(goes_on)
        })
    };
    (!is_used(port) && !is_used(&last)).then_some(last)
}
