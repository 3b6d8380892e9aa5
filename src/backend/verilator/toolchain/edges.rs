//! Finds the work that the clock loop can leave out: falls that move nothing, and the search for what to run at a rise.
//!
//! That suits most designs. Whatever is not known here counts against it, so another Verilator's C++ can only cost speed.

/// What the main evaluation function may call, by the ends of their names. A `$strobe`, for one, adds another.
const PLAIN_CALLS: [&str; 4] = ["_ico(", "_act(", "_nba(", "_triggers__"];
/// How the members begin that it may use. A concurrent assertion, for one, has it sample others.
const PLAIN_MEMBERS: [&str; 3] = ["__Vico", "__Vact", "__Vnba"];

/// How the members begin in which Verilator keeps a signal's last level: up to 5.008, and since.
const LAST_LEVELS: [&str; 2] = ["__Vtrigrprev__TOP__", "__Vtrigprevexpr___TOP__"];

/// The C++ of a design's modules, with no white space and one way to name a member.
pub(super) struct Code(String);

impl Code {
    pub(super) fn new(modules: &str) -> Self {
        Self(String::from_iter(modules.split_ascii_whitespace()).replace("vlSelfRef.", "vlSelf->"))
    }

    /// The member in which Verilator keeps the last level of the input `port`, if only its rise is looked for.
    pub(super) fn last_level_if_only_rises_count(&self, port: &str) -> Option<String> {
        let numbers = ["", "__0", "__1", "__2"];
        let names = LAST_LEVELS
            .iter()
            .flat_map(|start| numbers.map(|number| format!("{start}{port}{number}")));
        let lasts: Vec<_> = names.filter(|last| uses(&self.0, last)).collect();
        let mut finding_rises = lasts.iter().filter(|last| self.0.contains(&rise(port, last)));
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
        let before_acting = self.body_of("___eval_ico").unwrap_or_default();
        for look in looks.map(|other| format!("(IData)(vlSelf->{port})!=(IData)(vlSelf->{other})"))
        {
            if self.0.matches(&look).count() == before_acting.matches(&look).count() {
                upkeep.push(look);
            }
        }
        let rest = upkeep.iter().fold(self.0.clone(), |code, known| code.replace(known, " "));
        (!uses(&rest, port) && !lasts.iter().any(|last| uses(&rest, last))).then(|| last.clone())
    }

    /// Whether the rise of the input `port` is the only event that anything waits for. While the inputs
    /// stand still, a cycle is then one run of the NBA region, in which `<=` takes effect.
    pub(super) fn waits_only_for_the_rise_of(&self, port: &str, last: &str) -> bool {
        let signs = [
            "VlTriggerVec<1>__VactTriggered;".to_owned(),
            "VlTriggerVec<1>__VnbaTriggered;".to_owned(),
            format!("vlSelf->__VactTriggered.at(0U)={};", rise(port, last)),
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
        let end = ["voidV", "boolV"].into_iter().filter_map(|next| rest.find(next)).min()?;
        Some(&rest[..end])
    }
}

/// Whether `code` names this member, and not just one whose name starts or ends so.
fn uses(code: &str, member: &str) -> bool {
    code.match_indices(member).any(|(at, _)| {
        let goes_on = |letter: char| letter.is_alphanumeric() || letter == '_';
        code[..at].ends_with(['>', '.']) && !code[at + member.len()..].starts_with(goes_on)
    })
}

fn rise(port: &str, last: &str) -> String {
    format!("((IData)(vlSelf->{port})&(~(IData)(vlSelf->{last})))")
}
