//! `pinframe gate`: each fault turns its own stage red, and sound designs stay green.

use rstest::rstest;
use serde_json::Value;

use crate::cli::{Folder, Outcome};

const TOP: &str = "module top (input clk, rst, button, output reg [7:0] count, output reg seen, output [7:0] extra);
    reg [1:0] sync;
    always @(posedge clk) begin
        sync <= {sync[0], button};
        if (sync[1]) seen <= 1;
        if (count != 20) count <= count + 1;
        if (rst) {count, seen} <= 0;
    end
    assign extra = 0;
endmodule
";

const TESTS: &str = r#"[[test]]
name = "counts"
files = ["top.v"]
clock = ["clk=50MHz"]
reset = "rst"
set = ["button=1@1us"]
for = "2us"
expect-port = ["count=20", "seen=0@900ns", "seen=1"]

[gate]
part = "ice40hx1k-tq144"
"#;

fn project(top: &str, gate_keys: &str) -> Folder {
    let folder = Folder::new();
    folder.write("top.v", top).write("pinframe.toml", format!("{TESTS}{gate_keys}\n"));
    folder
}

fn with_extra(statements: &str) -> String {
    TOP.replace("assign extra = 0;", statements)
}

fn stages_that_are<'a>(report: &'a Value, status: &str) -> Vec<&'a str> {
    let stages = report["stages"].as_array().unwrap().iter();
    stages.filter(|it| it["status"] == status).map(|it| it["stage"].as_str().unwrap()).collect()
}

#[test]
#[ignore = "needs yosys and nextpnr; make test runs it"]
fn a_sound_design_is_green_and_only_what_has_changed_runs_again() {
    let pins = ["clk", "rst", "button", "seen"].map(str::to_owned).into_iter();
    let pins = pins.chain(
        ["count", "extra"].iter().flat_map(|bus| (0..8).map(move |bit| format!("{bus}[{bit}]"))),
    );
    let balls = [21, 1, 2, 3, 4, 7, 8, 9, 10, 11, 12, 19, 20, 22, 23, 24, 25, 26, 28, 29];
    let pcf: String =
        pins.zip(balls).map(|(port, ball)| format!("set_io {port} {ball}\r\n")).collect();
    let folder = project(TOP, "constraints = \"board.pcf\"\nmax-luts = 40");
    let report = folder
        .write("board.pcf", format!("\u{FEFF}{pcf}"))
        .run("gate --json --junit gate.xml")
        .exits(0)
        .json();
    assert_eq!(stages_that_are(&report, "green").len(), 7, "{report:#}");
    assert_eq!(report["stages"][3]["area"]["flip_flops"], 11);
    assert!(report["stages"][6]["fmax_mhz"].as_f64().unwrap() > 50.0);
    assert!(std::fs::read_to_string(folder.path("gate.xml")).unwrap().contains("tests=\"7\""));

    folder.write("board.pcf", pcf.replace("seen 3", "sen 3").replace("rst 1\r", "rst 2\r"));
    let run = folder.run("gate");
    assert_eq!(run.exits(1).stdout.matches("unchanged").count(), 6);
    run.prints("top.v:1: seen has no pin").prints("board.pcf:4: the top has no port sen");
    run.prints("board.pcf:3: button is on pin 2, and so is rst");
    folder.run("gate --junit board.pcf").refuses("a file that this command reads");
}

#[rstest]
#[case::undriven(
    with_extra("wire [7:0] open; assign extra = open & count;"),
    "lint",
    "top.v:9: Signal is not driven"
)]
#[case::wrong(TOP.replace("20", "21"), "tests", "pinframe.toml:1: \"counts\" fails")]
#[case::unreset(TOP.replace("{count, seen}", "count"), "power-on", "top.v:3: seen has no initial value")]
#[case::latch(
    with_extra("reg [7:0] kept; always @* if (seen) kept = count; assign extra = kept;"),
    "synthesis",
    "top.v:9: extra is a latch"
)]
#[case::button(TOP.replace("(sync[1])", "(button)"), "crossings", "top.v:3: button comes from outside, and seen takes it")]
#[case::differs(TOP.replace("20", "`ifdef SYNTHESIS 21 `else 20 `endif"), "netlist", "fails on the netlist")]
#[case::slow(
    with_extra(
        "reg [23:0] big = 1; always @(posedge clk) big <= big / {count[2:0], 1'b1} + count; assign extra = big[23:16];"
    ),
    "timing",
    "top.v:9: clk reaches"
)]
#[ignore = "needs yosys and nextpnr; make test runs it"]
fn a_fault_turns_its_own_stage_red_and_no_other(
    #[case] top: String,
    #[case] stage: &str,
    #[case] message: &str,
) {
    let run = project(&top, "").run("gate");
    let red = run.exits(1).prints(message).stdout.lines().filter(|line| line.contains(" RED "));
    assert_eq!(
        Vec::from_iter(red.filter_map(|line| line.split(' ').next())),
        [stage],
        "{}",
        run.stdout
    );
}

#[rstest]
#[case::ring(
    "wire a = count[0] ^ b, b = a & seen; assign extra = a;",
    "synthesis",
    "depends on itself"
)]
#[case::drivers(
    "reg r; always @(posedge clk) r <= seen; always @(negedge clk) r <= count[0]; assign extra = r;",
    "synthesis",
    "has two drivers"
)]
#[case::syntax(
    "assign extra = count inside {1, 2};",
    "synthesis",
    "top.v:9: Yosys fails: syntax error"
)]
#[case::one_register(
    "reg a, b, c; always @(posedge clk) {a, b, c} <= {button, a, a & !b}; assign extra = c;",
    "crossings",
    "button comes from outside, and a"
)]
#[case::other_clock(
    "reg [7:0] n; always @(posedge button) n <= n + count; assign extra = n;",
    "crossings",
    "count comes from another clock"
)]
#[case::lost_bus(
    "part p (.y(bus)); assign extra = bus; endmodule module part (output [7:0] y); assign y = 9;",
    "lint",
    "as wide as the bus"
)]
#[ignore = "needs yosys; make test runs it"]
fn a_hazard_is_named(#[case] statements: &str, #[case] stage: &str, #[case] message: &str) {
    project(&with_extra(statements), "").run(&format!("gate {stage}")).exits(1).prints(message);
}

#[rstest]
#[case::chain(
    "wire [8:0] carry; assign carry = {carry[7:0] & count, seen}; assign extra = carry[8:1];"
)]
#[case::divided_clock(
    "reg [7:0] n = 0; always @(posedge count[1]) n <= n + count; assign extra = n;"
)]
#[case::slow_sampling(
    "reg a, b, c; always @(posedge clk) begin if (seen) {a, b} <= {!button, a}; c <= c ^ b; end assign extra = c;"
)]
#[case::reset_bridge(
    "reg a, b; always @(posedge clk or posedge button) if (button) {a, b} <= 0; else {a, b} <= {1'b1, a};
     reg [7:0] n; always @(posedge clk) n <= b ? n + 1 : 0; assign extra = n;"
)]
#[case::bundled_module(
    "hex_to_segments digit (.hex(count[3:0]), .segments(extra[6:0])); assign extra[7] = 0;"
)]
#[case::keyword_as_name("wire [7:0] bit = count; assign extra = bit;")]
#[ignore = "needs yosys; make test runs it"]
fn sound_logic_raises_no_alarm(#[case] statements: &str) {
    project(&with_extra(statements), "").run("gate lint synthesis crossings").exits(0);
}

#[test]
#[ignore = "needs yosys; make test runs it"]
fn a_waiver_takes_a_name_and_a_reason_and_a_budget_takes_none() {
    let top = TOP.replace("(sync[1])", "(button)");
    let run = project(&top, "waive.crossings.button = \"it is steady\"").run("gate crossings");
    run.exits(0).prints("waived button: it is steady");
    project(&top, "waive.crossings.other = \"why\"").run("gate crossings").exits(1);
    project(TOP, "max-luts = 3\nwaive.synthesis.\"*\" = \"why\"")
        .run("gate synthesis")
        .exits(1)
        .prints("over its budget of 3");
}

#[test]
#[ignore = "needs yosys; make test runs it"]
fn a_stage_that_cannot_serve_the_part_is_never_green() {
    let folder = project(TOP, "constraints = \"board.xdc\"\nwaive.timing.\"*[?]\" = \"why\"");
    let tests = std::fs::read_to_string(folder.path("pinframe.toml")).unwrap();
    let line = |(port, pin)| {
        format!(
            "set_property -dict {{ PACKAGE_PIN {pin} IOSTANDARD LVCMOS33 }} [get_ports {{ {port} }}];\n"
        )
    };
    let xdc = [("clk", "W5"), ("rst", "U18"), ("button", "T18")].map(line).concat();
    folder.write("pinframe.toml", tests.replace("ice40hx1k-tq144", "xc7a35tcpg236-1"));
    folder.write("board.xdc", &xdc).run("gate timing").exits(1).prints("seen has no pin");
    let run = folder
        .write("board.xdc", xdc + "set_property PACKAGE_PIN U16 [get_ports seen]")
        .run("gate timing --json");
    assert_eq!(stages_that_are(&run.exits(2).json(), "not-run"), ["timing"]);
}

#[rstest]
#[case(
    "part = \"ice40hx1k-tq144\"",
    "part = \"ice41\"",
    "pinframe.toml:11: \"ice41\" is not a part"
)]
#[case("[gate]", "[gate]\nmax-lut = 3", "pinframe.toml:11: unknown field `max-lut`")]
#[case("[gate]", "[gate]\nwaive.lint.x = \"\"", "pinframe.toml:11: a waiver needs its reason")]
#[case("[gate]\npart", "#", "names no FPGA")]
fn a_wrong_table_is_refused_with_its_line(
    #[case] sound: &str,
    #[case] faulty: &str,
    #[case] message: &str,
) {
    project(TOP, "")
        .write("pinframe.toml", TESTS.replace(sound, faulty))
        .run("gate")
        .refuses(message);
}

#[test]
fn a_missing_tool_is_named_with_its_cure() {
    let folder = project(TOP, "");
    let run = Outcome::of(folder.command("gate synthesis").env("PATH", ""));
    run.exits(2).prints("ERROR").prints("install yosys");
}
