//! What to try, and what to tell the user, when Verilator refuses a design.

/// Flags that get past an error in code that synthesis takes. They are only for a second try: each would slow
/// or refuse other designs.
const REMEDIES: [(&str, &[&str]); 3] = [
    ("NOTIMING", super::TIMING),
    ("syntax error", &["+1364-2005ext+v"]),
    ("BLKLOOPINIT", &["--unroll-count", "16384", "--unroll-stmts", "1000000"]),
];

const CURES: [(&str, &str); 2] = [
    (
        "Cannot find file containing module",
        "Name that module's file too. For a vendor primitive such as a PLL, add a model or choose a top below it.",
    ),
    ("Cannot find include file", "Name the folder of that file with -I."),
];

/// The flags worth adding after Verilator `said` this.
pub(super) fn remedies(said: &str) -> impl Iterator<Item = &'static [&'static str]> {
    REMEDIES.into_iter().filter(|(symptom, _)| said.contains(symptom)).map(|(_, flags)| flags)
}

/// Lines to follow what Verilator `said`. `source` gives the preprocessed Verilog.
pub(super) fn advice(said: &str, source: impl FnOnce() -> String) -> String {
    let cures = CURES.into_iter().filter(|(symptom, _)| said.contains(symptom));
    let mut advice: String = cures.map(|(_, cure)| format!("\n{cure}")).collect();
    if said.contains("--top-module") {
        let source = source();
        let words = source.split(|c: char| c.is_whitespace() || "#(;".contains(c));
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let modules: Vec<_> =
            words.windows(2).filter(|pair| pair[0] == "module").map(|pair| pair[1]).collect();
        let modules = if modules.is_empty() { "none".to_owned() } else { modules.join(", ") };
        advice += &format!("\nChoose the top among the modules in these files: {modules}");
    }
    advice
}
