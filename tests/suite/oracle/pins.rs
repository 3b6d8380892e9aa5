//! The pins of a display as `pinframe sim --vcd` saves them, for each way in which the command drives a design.

use pinframe::Time;

use super::icarus::{self, Waves};
use crate::cli::Folder;

const END: Time = Time::us(3);

/// `rs` is open drain and reads itself back, `e` floats at times, and `d` is on a two-way header.
const TOP: &str = "`timescale 1ns / 1ps
module top (clk, other, rst_n, idle, number, rs, e, rw, d);
  input clk, other, rst_n, idle; input [3:0] number; output rs, e, rw; inout [7:0] d;
`ifndef __ICARUS__
  tri1 idle;
`endif
  reg [3:0] count = 0, slow = 0;
  reg e = 0;
  always @(posedge clk or negedge rst_n) if (!rst_n) count <= 9; else count <= count + number + {3'd0, rs};
  always @(negedge other or negedge rst_n) if (!rst_n) slow <= 0; else slow <= slow + {3'd0, idle};
  always @(posedge clk) e <= count[1] ? 1'bz : count[2];
  assign rs = slow[1] ? 1'bz : 1'b0, rw = 0;
  assign d[2:0] = $signed(count[1:0]), d[5:4] = slow[0] ? count[3:2] : 2'bz;
endmodule
";

const FLAGS: &str = "--clock clk=10MHz --clock other=4MHz --reset rst_n=0 --reset-cycles 3 --set number=1 \
    --set number=6@1010ns --set idle=0@2010ns";
/// What those flags do, with the reset counted in cycles of the slower clock, and the board's pull-ups.
const BENCH: &str = "`timescale 1ns / 1ps
module tb;
  reg clk = 0, other = 0, rst_n, idle = 1; reg [3:0] number = 1;
  tri1 rs; tri1 [7:0] d; wire e;
  always #50 clk = !clk;
  always #125 other = !other;
  initial begin rst_n <= 0; #760 rst_n = 1; #250 number = 6; #1000 idle = 0; end
  top top (clk, other, rst_n, idle, number, rs, e, , d);
endmodule
";

/// It writes the two-way pin as a variable.
const TESTBENCH: &str = "`timescale 1ns / 1ps
module tb;
  reg rs = 0, e = 0; reg [7:0] d = 0;
  task put(input [7:0] value); begin d = value; rs <= value[0]; #130 e <= 1; #70 e = 0; end endtask
  initial repeat (9) put(d + 8'd77);
endmodule
";

/// The waves of a VCD that has one bit on each line.
fn read_vcd(text: &str) -> Waves {
    let (mut names, mut waves, mut now) = (Vec::new(), Waves::new(), Time::ZERO);
    let unit: Time = text
        .split('$')
        .find_map(|it| it.strip_prefix("timescale"))
        .unwrap()
        .trim()
        .parse()
        .unwrap();
    for line in text.lines() {
        let (bit, code) = match line.split(' ').collect::<Vec<_>>()[..] {
            ["$var", _, _, code, name, ..] => {
                names.push((code, name));
                continue;
            }
            [time] if time.starts_with('#') => {
                now = unit * time[1..].parse().unwrap();
                continue;
            }
            [change] => change.split_at(1),
            _ => continue,
        };
        let (_, name) = names.iter().find(|(known, _)| *known == code).unwrap();
        waves.entry((*name).to_owned()).or_default().push((now, bit.to_owned()));
    }
    waves
}

#[track_caller]
fn assert_pins_agree(folder: &Folder, command: &str, files: &[&str]) {
    let outcome =
        folder.run(&format!("sim {command} --device hd44780 --for 2999ns --vcd pins.vcd"));
    assert_ne!(outcome.code, Some(2), "{}", outcome.stderr);
    let ours = read_vcd(&std::fs::read_to_string(folder.path("pins.vcd")).unwrap());
    let pins = Vec::from_iter(ours.keys().filter(|pin| *pin != "rw").cloned());
    assert_eq!(pins.len(), 10);
    for (pin, theirs) in icarus::waves(&folder.path(""), files, "tb", &pins, END - Time::ps(1)) {
        assert!(theirs.len() > 1 || pin.starts_with("d["), "{pin} never moves");
        assert_eq!(ours[&pin], theirs, "{pin}");
    }
}

#[test]
#[ignore = "needs iverilog; make test runs it"]
fn clocks_a_reset_timed_inputs_and_pins_that_float_agree() {
    let folder = Folder::new();
    folder.write("top.v", TOP).write("tb.v", BENCH);
    assert_pins_agree(&folder, &format!("top.v {FLAGS}"), &["top.v", "tb.v"]);
}

#[test]
#[ignore = "needs iverilog; make test runs it"]
fn a_two_way_pin_that_a_testbench_writes_agrees() {
    let folder = Folder::new();
    folder.write("tb.v", TESTBENCH);
    assert_pins_agree(&folder, "tb.v", &["tb.v"]);
}
