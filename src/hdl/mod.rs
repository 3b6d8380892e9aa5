//! Just enough reading of Verilog and VHDL. It never fails: judging the code is the simulator's job.

pub(crate) mod number;
pub(crate) mod verilog;
pub(crate) mod vhdl;

/// Whether `text` is only letters, digits and underscores, and so cannot pass for more than a name.
pub(crate) fn is_one_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
