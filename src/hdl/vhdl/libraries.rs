//! Makes every library of a design `work`.

use super::tokens::VhdlTokens;

/// Templates name these whether or not the design uses a primitive.
const VENDOR_LIBRARIES: [&str; 14] = [
    "unisim",
    "unimacro",
    "xpm",
    "xilinxcorelib",
    "altera",
    "altera_mf",
    "lpm",
    "machxo2",
    "machxo3",
    "ecp5u",
    "sb_ice40_components_syn",
    "ice40up",
    "gw1n",
    "gw2a",
];

pub(crate) fn is_vendor_library(name: &str) -> bool {
    VENDOR_LIBRARIES.contains(&name)
}

/// The text with `work` for each library but the standard ones, and the names that they had.
pub(crate) fn merge_libraries(text: &str) -> (String, Vec<String>) {
    let tokens = VhdlTokens::new(text);
    let (mut libraries, mut changes) = (Vec::new(), Vec::new());
    let mut in_library_clause = false;
    for at in tokens.all() {
        let word = tokens.get(at);
        if matches!(word, "library" | ";") {
            in_library_clause = word == "library";
        } else if in_library_clause && !matches!(word, "," | "ieee" | "std" | "work") {
            libraries.push(word.to_owned());
            changes.push((at..at + 1, "work".to_owned()));
        } else if tokens.get(at + 1) == "." && libraries.iter().any(|name| name == word) {
            let is_vendors = is_vendor_library(word) && tokens.get(at - 1) == "use";
            changes.push(if is_vendors {
                (at..at + 3, "std.standard".to_owned())
            } else {
                (at..at + 1, "work".to_owned())
            });
        }
    }
    (tokens.with_changes(&changes), libraries)
}
