//! Finds the work that the clock loop can leave out: falls that move nothing, and the search for what to run at a rise.
//!
//! That suits most designs. Whatever is not known here counts against it, so another Verilator's C++ can only cost speed.

/// What the main evaluation function may call, by the ends of their names. A `$strobe`, for one, adds another.
const PLAIN_CALLS: [&str; 4] = ["_ico(", "_act(", "_nba(", "_triggers__"];
/// How the members begin that it may use. A concurrent assertion, for one, has it sample others.
const PLAIN_MEMBERS: [&str; 3] = ["__Vico", "__Vact", "__Vnba"];

/// The C++ of a design's modules, with no white space.
pub(super) struct Code(String);

impl Code {
    pub(super) fn new(modules: &str) -> Self {
        Self(modules.split_ascii_whitespace().collect())
    }

    /// The member in which Verilator keeps the last level of the input `port`, if only its rise is looked for.
    pub(super) fn last_level_if_only_rises_count(&self, port: &str) -> Option<String> {
        let last = last_level(port);
        let upkeep = [
            rise(port),
            format!("vlSelf->{last}=vlSelf->{port};"),
            format!("vlSelf->{last}=VL_RAND_RESET_I(1);"),
            format!("vlSelf->{port}=VL_RAND_RESET_I(1);"),
            // A check of its width, in debugging builds.
            format!("if(VL_UNLIKELY((vlSelf->{port}&0xfeU)))"),
        ];
        if !self.0.contains(&last) {
            return None;
        }
        let rest = upkeep.iter().fold(self.0.clone(), |code, known| code.replace(known, " "));
        let is_used = |member: &str| {
            rest.match_indices(member).any(|(at, _)| {
                let goes_on = |letter: char| letter.is_alphanumeric() || letter == '_';
                rest[..at].ends_with(['>', '.']) && !rest[at + member.len()..].starts_with(goes_on)
            })
        };
        (!is_used(port) && !is_used(&last)).then_some(last)
    }

    /// Whether the rise of the input `port` is the only event that anything waits for. While the inputs
    /// stand still, a cycle is then one run of the NBA region, in which `<=` takes effect.
    pub(super) fn waits_only_for_the_rise_of(&self, port: &str) -> bool {
        let signs = [
            "VlTriggerVec<1>__VactTriggered;".to_owned(),
            "VlTriggerVec<1>__VnbaTriggered;".to_owned(),
            format!("vlSelf->__VactTriggered.at(0U)={};", rise(port)),
        ];
        let is_plain = |body: &str, mark: &str, known: &[&str]| {
            body.split(mark).skip(1).all(|after| known.iter().any(|it| after.starts_with(it)))
        };
        signs.iter().all(|sign| self.0.contains(sign))
            && self.body_of("___eval_act").is_some_and(|body| body.starts_with('}'))
            && self.body_of("___eval").is_some_and(|body| {
                is_plain(body, "___eval", &PLAIN_CALLS) && is_plain(body, "->", &PLAIN_MEMBERS)
            })
    }

    /// From the line for debugging with which a function begins, up to the next function.
    fn body_of(&self, function: &str) -> Option<&str> {
        let (_, rest) = self.0.split_once(&format!(r#"___024root{function}\n"););"#))?;
        Some(rest.split_once("voidV")?.0)
    }
}

fn last_level(port: &str) -> String {
    format!("__Vtrigrprev__TOP__{port}")
}

fn rise(port: &str) -> String {
    format!("((IData)(vlSelf->{port})&(~(IData)(vlSelf->{})))", last_level(port))
}
