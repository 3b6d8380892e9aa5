//! `#` delays.

use std::ops::Range;

use super::tokens::Tokens;

/// What a `#` can follow and be a delay. After any other word, it starts a list of parameters.
const BEFORE_A_DELAY: &str = "; ) : * = ] begin end always initial forever else do fork join join_any join_none \
    endcase default assign wire tri tri0 tri1 and nand or nor xor xnor not buf bufif0 bufif1 notif0 notif1";

/// The numbers are indices of tokens.
pub struct Delay {
    pub hash: usize,
    /// What follows the `#`, with any brackets.
    pub length: Range<usize>,
}

impl Delay {
    pub fn find_all(tokens: &Tokens, range: Range<usize>) -> Vec<Self> {
        let is_delay = |&hash: &usize| {
            let before = |places| tokens.before(hash, places);
            let follows_label =
                before(2) == ":" && matches!(before(3), "begin" | "end" | "fork" | "join");
            let follows_bare_delay_or_event = matches!(before(2), "#" | "@");
            // A module's list of parameters may follow `import p::*;`.
            let follows_import_in_header = before(1) == ";" && before(3) == "::" && {
                let after = tokens.text(tokens.skip(hash + 1));
                tokens.text(hash + 2) == "parameter" || after == "("
            };
            (BEFORE_A_DELAY.split(' ').any(|word| word == before(1))
                || follows_label
                || follows_bare_delay_or_event)
                && !follows_import_in_header
        };
        let hashes = range.filter(|&at| tokens.text(at) == "#");
        hashes.filter(is_delay).map(|hash| Self::at(tokens, hash)).collect()
    }

    pub fn at(tokens: &Tokens, hash: usize) -> Self {
        let mut end = tokens.skip(hash + 1);
        while matches!(tokens.text(end), "::" | ".") {
            end += 2;
        }
        Self { hash, length: hash + 1..end }
    }

    /// Whether it is one expression, and not such as `#(1, 2)` or `#(1:2:3)`.
    pub fn is_single(&self, tokens: &Tokens) -> bool {
        let inside = self.length.start + 1..self.length.end - 1;
        tokens.text(self.length.start) != "1step"
            && tokens.find(inside.clone(), ",").or(tokens.find_colon(inside)).is_none()
    }
}
