//! The words that are no names.

use std::collections::HashSet;
use std::sync::LazyLock;

/// Those of Verilog-2005, and those of SystemVerilog that could be mistaken for the name of a module.
const NO_NAMES: &str = "always always_comb always_ff always_latch and assert assign assume automatic begin buf \
    bufif0 bufif1 case casex casez cmos cover default defparam disable edge else end endcase endfunction \
    endgenerate endmodule endspecify endtask event for force foreach forever fork function generate genvar if \
    initial inout input integer join join_any join_none localparam modport module nand negedge nmos nor not notif0 \
    notif1 or output parameter pmos posedge property pulldown pullup rcmos real reg release repeat return rnmos \
    rpmos rtran rtranif0 rtranif1 signed specify supply0 supply1 task time tran tranif0 tranif1 tri tri0 tri1 \
    triand trior typedef unique unsigned void wait wand while wire wor xnor xor";

const NEW_IN_SYSTEMVERILOG: &str = "accept_on alias always_comb always_ff always_latch assert assume before bind \
    bins binsof bit break byte chandle checker class clocking const constraint context continue cover covergroup \
    coverpoint cross dist do endchecker endclass endclocking endgroup endinterface endpackage endprogram \
    endproperty endsequence enum eventually expect export extends extern final first_match foreach forkjoin global \
    iff ignore_bins illegal_bins implements implies import inside int interconnect interface intersect join_any \
    join_none let local logic longint matches modport nettype new nexttime null package packed priority program \
    property protected pure rand randc randcase randsequence ref reject_on restrict return s_always s_eventually \
    s_nexttime s_until s_until_with sequence shortint shortreal soft solve static string strong struct super \
    sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit type typedef union unique unique0 \
    until until_with untyped var virtual void wait_order weak wildcard with within";

const OTHER_KEYWORDS: &str = "cell config deassign design endconfig endprimitive endtable highz0 highz1 ifnone incdir \
    include instance large liblist library macromodule medium noshowcancelled primitive pull0 pull1 \
    pulsestyle_ondetect pulsestyle_onevent realtime scalared showcancelled small specparam strong0 strong1 table use \
    uwire vectored weak0 weak1";

/// `\clk` is the same name as `clk`. Only a keyword, or a name with other characters, needs its backslash.
pub(super) fn without_needless_escape(word: &str) -> &str {
    let is_plain = |name: &&str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !is_no_name(name)
            && !is_new_in_systemverilog(name)
            && !OTHER_KEYWORDS.split(' ').any(|keyword| keyword == *name)
    };
    word.strip_prefix('\\').filter(is_plain).unwrap_or(word)
}

pub(super) fn is_no_name(word: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| NO_NAMES.split(' ').collect());
    WORDS.contains(word)
}

/// Whether `word` is a keyword in SystemVerilog, and a name in Verilog-2005.
pub fn is_new_in_systemverilog(word: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> =
        LazyLock::new(|| NEW_IN_SYSTEMVERILOG.split(' ').collect());
    WORDS.contains(word)
}
