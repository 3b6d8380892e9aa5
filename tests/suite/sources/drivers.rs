//! A signal with two drivers fails the run, and what only looks so does not.

use crate::cli::Folder;

/// Each signal whose name starts with `bad` has two drivers.
const DESIGN: &str = "module source (input a, output y); assign y = a; endmodule
module lets_go (input a, output y); assign y = a ? 1'b0 : 1'bz; endmodule
module part #(parameter SPLIT = 4, BOTH = 0) (input clk, input [7:0] n, output reg [7:0] bad_overlap, bad_both);
  always @(posedge clk) bad_overlap[SPLIT - 1:0] <= n;
  always @(posedge clk) bad_overlap[7 -: 4] <= n;
  always @(posedge clk) bad_both <= n;
  if (BOTH) always @(posedge clk) bad_both <= 0;
endmodule
module sound #(parameter SPLIT = 4, FAST = 1) (input clk, input [7:0] n, output reg [7:0] halves, either, off);
  always @(posedge clk) halves[SPLIT - 1:0] <= n;
  always @(posedge clk) halves[7:SPLIT] <= n;
  if (FAST) always @(posedge clk) either <= n; else always @* either = n;
  always @(posedge clk) if (FAST) off <= n;
  always @(posedge clk) if (!FAST) off <= 0;
  integer i; reg [7:0] a, b, memory [0:3];
  always @(posedge clk) for (i = 0; i < 8; i = i + 1) a[i] <= n[i];
  always @(posedge clk) for (i = 0; i < 8; i = i + 1) b[i] <= a[i];
  always @(posedge clk) memory[n[1:0]] <= a;
  always @(negedge clk) memory[n[3:2]] <= b;
  wire shared;
  lets_go one (n[0], shared), other (n[1], shared);
  assign shared = n[2] ? 1'b1 : 1'bz;
  for (genvar g = 0; g < 2; g++) begin : each
    wire own;
    if (g == 0) assign own = n[0]; else assign own = n[1];
  end
endmodule
module top (input clk, input [7:0] n, output reg cs, sck, mosi);
  reg bad_blocks, bad_in_task, bad_assign; wire bad_value = 0, bad_instances;
  task clear; bad_in_task <= 0; endtask
  always @(posedge clk) {bad_blocks, bad_in_task, bad_assign} <= n;
  always @(negedge clk) if (n[0]) bad_blocks <= 0; else clear;
  assign bad_assign = n[1];
  assign bad_value = n[2];
  source one (n[0], bad_instances);
  source other (.a(n[1]), .y(bad_instances));
  part #(5, 1) part (clk, n);
  sound sound (clk, n);
endmodule
";

#[test]
fn each_signal_with_two_drivers_is_named_with_both_lines() {
    let folder = Folder::new();
    let outcome =
        folder.write("top.v", DESIGN).run("sim top.v --device max7219 --clock clk=1MHz --for 1us");
    outcome.exits(1).prints("bad_blocks has two drivers, at top.v:31 and top.v:32");
    folder
        .run("sim top.v --clock clk=1MHz --for 1us --expect-port cs=0")
        .refuses("bad_blocks has two drivers");
    let before =
        outcome.stdout.split(" has two drivers").map(|part| part.rsplit(' ').next().unwrap());
    let mut named: Vec<_> =
        before.take(outcome.stdout.matches(" has two drivers").count()).collect();
    named.sort_unstable();
    let bad = ["assign", "blocks", "both", "in_task", "instances", "overlap", "value"];
    assert_eq!(named, bad.map(|name| format!("bad_{name}")));
}
