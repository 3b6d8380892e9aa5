//! Verilog that FPGA tools take and Verilator does not, and the errors for Verilog that none takes.

use std::fs;

use pinframe::sim::{Bench, Source};
use pinframe::{Error, Frequency, Result};
use rstest::rstest;

use super::{assert_note, assert_says, refusal, source};
use crate::cli::Folder;
use crate::support::lasting_folder;

const PARTS: &str = "module twice (input clk, output [7:0] a, b);
  reg [7:0] a = 8'h11, other;
  wire [7:0] b = 8'h22;
  always @(posedge clk) a <= a + 1;
endmodule
module add_one #(parameter STEP = 1,) (input [7:0] a, output [7:0] b);
  assign b = a + STEP;
endmodule
module pulled (rst_n, number, open, q);
  input rst_n; input [7:0] number, open; output [16:0] q;
  tri1 rst_n; tri0 [7:0] number; tri1 [7:0] open;
  assign q = {rst_n, number, open};
endmodule
`default_nettype none
";

const TOP: &str =
    "module top (input tri0 clk, input tri1 rst_n, input tri0 [7:0] number, input errno,
    output EOF, output [7:0] a, b, sum, chosen, output [16:0] q, inout [7:0] gpio);
  reg break = 0, do;
  twice t (.clk(clk), .a(a), .b(b),);
  add_one (number, sum);
  pulled p (.rst_n(rst_n), .number(number), .q(q));
  always @* chosen = errno ? 8'h33 : 8'h44;
  assign undeclared = !errno, EOF = undeclared, gpio[0] = errno;
  add_one #(2) bits (.a(number), .b(gpio[4 +: 2]));
endmodule
";

#[test]
fn each_repair_keeps_the_meaning_and_is_named() -> Result<()> {
    let folder = lasting_folder(&[("my project/parts.v", PARTS), ("my project/top.v", TOP)]);
    let [parts, top] = ["parts.v", "top.v"].map(|name| folder.join("my project").join(name));
    let circuit = Source::default().file(parts).file(&top).compile()?;
    assert_eq!(fs::read_to_string(&top).unwrap(), TOP);
    for (repair, name, place) in [
        ("declared twice", "b (", "parts.v:3"),
        ("comma", "add_one (", "parts.v:6"),
        ("comma", "t (", "top.v:4"),
        ("had no name", "add_one (", "top.v:5"),
        ("pull", "open (", "parts.v:11"),
        ("for a reg", "chosen (", "top.v:7"),
        ("C++", "EOF (", "top.v:2"),
        ("inout bus", "gpio (", "top.v:8"),
        ("Verilog-2005", "keyword", "top.v:3"),
    ] {
        assert_note(&circuit, &[repair, name, &format!("my project/{place}")]);
    }

    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(1)))?;
    assert_eq!(bench.get("q")?, 0x1_00_FF, "each input has its pull's value");
    assert_eq!([bench.get("chosen")?, bench.get("EOF")?], [0x44, 1]);
    assert_eq!(bench.get("gpio")?, 0b1110_1110, "the bits that nothing drives float up");
    for (input, value) in [("rst_n", 0), ("number", 0x5A), ("errno", 1)] {
        bench.set(input, value)?;
    }
    bench.run_cycles(2)?;
    assert_eq!(bench.get("q")?, 0x0_5A_FF, "what is set wins over a pull");
    assert_eq!([bench.get("a")?, bench.get("b")?, bench.get("sum")?], [0x13, 0x22, 0x5B]);
    assert_eq!([bench.get("chosen")?, bench.get("EOF")?], [0x33, 0]);
    Ok(())
}

#[rstest]
#[case::after_an_old_name("reg break;\nassign q = a +;", "my rtl/top.v:3:")]
#[case::after_systemverilog("logic x;\nassign q = a +;", "my rtl/top.v:3:")]
#[case::after_a_repair("reg q;\nassign q = nothing[0];", "my rtl/top.v:3:")]
#[case::ports_that_disagree("\ninput q;", "my rtl/top.v:3:")]
#[case::a_macro("\nassign q = `ABSENT;", "with -D")]
fn an_error_shows_the_real_fault(#[case] body: &str, #[case] fault: &str) {
    let text = format!("module top (input a, output q);\n{body}\nendmodule\n");
    let error = refusal(&[("my rtl/top.v", &text)]);
    assert_says(&error, &[fault]);
    let first = error.lines().find(|line| line.starts_with("%Error")).unwrap();
    assert_says(first, &["my rtl/top.v:3:"]);
}

#[rstest]
#[case::own_variable(
    "always @(posedge a) begin : b reg t;\nt = 0; t <= 1; q <= t; end",
    "t gets both = and <="
)]
#[case::by_a_path("always @(posedge a)\np.r = 0;", "r gets both = and <=")]
#[case::z_in_a_sum("always @*\nq = a & 1'bz;", "q can be z")]
#[case::local_too_early(
    "initial forever begin : b reg t;\n@(posedge a) t <= 1; #1 q = t; end",
    "t belongs to its block"
)]
#[case::shared_task(
    "task t;\nq <= 1; endtask always @(posedge a) t; initial @(a) t;",
    "give each its own task"
)]
fn what_no_repair_keeps_exact_is_refused(#[case] body: &str, #[case] cause: &str) {
    let part = "module part (input a, output reg r); always @(posedge a) r <= 1; endmodule";
    let error = refusal(&[(
        "top.v",
        &format!("module top (input a, output reg q); part p (a);\n{body}\nendmodule\n{part}"),
    )]);
    assert!(error.starts_with("top.v:3: "), "{error}");
    assert_says(&error, &[cause]);
}

#[rstest]
#[case::open_comment(
    "module top; sub s ();\n/* the rest\nendmodule",
    "top.v:2: this comment never ends"
)]
#[case::misspelt(
    "\nmodul top; sub s ();\nendmodule",
    "top.v:3: no module begins before this endmodule"
)]
fn a_broken_file_does_not_make_a_submodule_the_top(#[case] text: &str, #[case] fault: &str) {
    assert_says(&refusal(&[("top.v", text), ("sub.v", "module sub; endmodule")]), &[fault]);
}

#[test]
fn an_error_on_a_modules_first_line_is_shown_as_it_was_written() {
    let error = refusal(&[("top.v", "module top (input a, logic b) wrong;\nendmodule\n")]);
    assert_says(&error, &["top.v:1:31:", "1 | module top"]);
}

#[test]
fn missing_modules_are_named_in_the_first_line_with_the_cure() {
    let folder = Folder::new();
    folder.write("others.v", "module uart; endmodule").write("core.vhd", "entity spi is end;");
    let top =
        "module top (input a);\nreg break;\nuart u ();\nspi s ();\nBUFG b (.I(a));\nendmodule\n";
    let error = source(&folder, &[("top.v", top)]).compile().unwrap_err();
    let message = error.to_string();
    assert!(matches!(error, Error::MissingModules { modules, .. } if modules == ["uart", "spi"]));
    assert_says(message.lines().next().unwrap(), &["uart (used at", "top.v:4)", "add their files"]);
    assert_says(&message, &["others.v.", "core.vhd, but pinframe cannot mix"]);
}

#[test]
fn a_delayed_assignment_that_overtakes_itself_is_right_or_stops_the_run() -> Result<()> {
    let verilog = "module tb;
        reg [7:0] count = 0, prompt = 0, late = 0;
        always #5 count = count + 1;
        always @(count) prompt <= #5 count;
        always @(count) if (count > 9) late <= #12 count;
    endmodule";
    let source = Source::new("tb").file(lasting_folder(&[("tb.v", verilog)]).join("tb.v"));
    let mut bench = Bench::bare(source.compile()?.watch("late"))?;
    bench.run_until(pinframe::Time::ns(49))?;
    match bench.run_until(pinframe::Time::ns(63)) {
        Ok(()) => assert_eq!(bench.get("late")?, 10),
        Err(stop) => assert_says(&stop.to_string(), &["tb.v:5:", "make the delay shorter"]),
    }
    Ok(())
}

#[test]
fn a_delay_for_each_direction_is_refused() {
    let verilog =
        "module tb;\nreg a = 0; wire b;\nassign #(1, 3) b = a;\ninitial #5 a = 1;\nendmodule";
    assert_says(&refusal(&[("tb.v", verilog)]), &["tb.v:3:", "several values"]);
}

#[test]
fn an_input_that_only_its_own_module_drives_is_an_output() -> Result<()> {
    let rom =
        ("rom.v", "module rom (input [3:0] address, data); assign data = ~address; endmodule");
    let top = |more: &str| {
        format!(
            "module top (input clk, input [3:0] a, output [3:0] q); rom r (a, q); {more} endmodule"
        )
    };
    let folder = Folder::new();
    let circuit = source(&folder, &[rom, ("top.v", &top(""))]).compile()?;
    assert_note(&circuit, &["for an output", "data (", "rom.v:1"]);
    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(1)).hold("a", 3))?;
    assert_eq!(bench.get("q")?, 12);
    assert_says(
        &refusal(&[rom, ("top.v", &top("assign q = 0;"))]),
        &["rom.v:1:", "Declare that port as an output"],
    );
    Ok(())
}
