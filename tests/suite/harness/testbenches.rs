//! Designs that keep their own time: testbenches, and tops with a model of a PLL inside.

use std::time::Duration;

use pinframe::device::{Device, LedAndKey};
use pinframe::sim::{Bench, Circuit, Design, Seed, Source};
use pinframe::{Error, Frequency, Result, Time};
use rstest::rstest;

use crate::support::{compiled, lasting_folder};

fn testbench() -> Circuit {
    let source = Source::new("testbench").file("tests/rtl/testbench.sv");
    compiled(&source.include("examples/scoreboard/rtl"))
}

fn pressing(key: u32) -> Result<Bench<Circuit, LedAndKey>> {
    let circuit = testbench().press(key, Time::ZERO..Time::ms(100));
    Bench::new(circuit.patience(Duration::from_millis(100)), LedAndKey::new())
}

fn from_text(top: &str, verilog: &str) -> Result<Circuit> {
    Source::new(top).file(lasting_folder(&[("top.v", verilog)]).join("top.v")).compile()
}

#[rstest]
#[case::finish(1)]
#[case::stop(2)]
fn a_testbench_ends_normally(#[case] key: u32) -> Result<()> {
    let mut bench = pressing(key)?;
    bench.run_to_end()?;
    let end = bench.now();
    bench.run_for(Time::ms(1))?;
    assert!(bench.has_ended() && bench.now() == end);
    bench.finish()?;
    bench.assert_clean();
    assert_eq!(bench.state()["text"], "00C0FFEE");
    Ok(())
}

#[rstest]
#[case::fatal(3, "out of cheese")]
#[case::error(4, "wrong cheese")]
#[case::assertion(5, "an assertion failed")]
#[case::endless_loop(6, "has not let time pass")]
fn a_fault_in_a_testbench_is_an_error(#[case] key: u32, #[case] text: &str) -> Result<()> {
    let mut bench = pressing(key)?;
    let Err(Error::Stopped(message)) = bench.run_to_end() else { panic!("it passed") };
    assert!(message.contains(text) && !message.contains("pinframe_"), "{message}");
    assert!(!bench.has_ended());
    Ok(())
}

#[test]
fn nets_inside_can_be_pins_and_can_be_watched() -> Result<()> {
    let circuit = testbench().pin("stb", "dut.tm_stb").watch("score").watch("dut.step");
    let mut bench = Bench::new(circuit, LedAndKey::new())?;
    bench.run_for(Time::us(1))?;
    assert_eq!(bench.get("dut.step")?, 30);
    bench.wait_for("score", 0xC0_FFEE, Time::ms(6))?;
    assert_eq!(bench.now(), Time::ms(5));
    assert_eq!(bench.state()["text"], "00000000");
    assert!(bench.get("rst_n").unwrap_err().to_string().contains("Circuit::watch"));
    assert!(bench.set("score", 1).unwrap_err().to_string().contains("is a testbench"));
    Ok(())
}

#[test]
fn a_first_move_is_an_edge_unless_the_pin_was_unknown() -> Result<()> {
    let verilog = "module tb;
        reg tick = 0, tm_stb, tm_clk = 0, free;
        wire tm_dio = free;
        always #50 tick = !tick;
        always @(posedge tick) {tm_stb, tm_clk, free} <= {2'b11, !free};
    endmodule";
    let mut bench = Bench::new(from_text("tb", verilog)?.seeded(Seed::ZEROS), LedAndKey::new())?;
    bench.run_for(Time::ns(100))?;
    // One is reset, one has an initial value, and one runs free.
    for (name, high_from) in [("stb", 0), ("clk", 50), ("dio", 50)] {
        let pin = bench.device().spec().pin(name)?;
        let high = bench.recent_changes().into_iter().find(|it| it.levels.value(pin) == Some(1));
        assert_eq!(high.map(|change| change.at), Some(Time::ns(high_from)), "{name}");
    }
    Ok(())
}

#[test]
fn one_that_never_ends_asks_how_long_to_run() -> Result<()> {
    let circuit = from_text("tb", "module tb; reg clk = 0; always #5 clk = !clk; endmodule")?;
    let Err(Error::Timeout(message)) = Bench::bare(circuit)?.run_to_end() else {
        panic!("it ended")
    };
    assert!(message.contains("has no $finish") && message.contains("--for"), "{message}");
    Ok(())
}

#[test]
fn a_testbench_may_take_its_clock_from_the_bench() -> Result<()> {
    let verilog = "module tb(input clk, input [3:0] cycles);
        initial begin repeat (cycles) @(posedge clk); #7 $finish; end
    endmodule";
    let circuit = from_text("tb", verilog)?.clock("clk", Frequency::mhz(1)).hold("cycles", 3);
    let mut bench = Bench::bare(circuit)?;
    bench.run_to_end()?;
    assert_eq!(bench.now(), Time::ns(2507));
    Ok(())
}

#[test]
fn only_the_model_of_a_clock_keeps_its_delays() -> Result<()> {
    let verilog = "
        `timescale 1us / 1ns
        module doubler(input slow, output reg fast = 0);
            initial forever begin @(slow) fast = 1; #0.25 fast = 0; end
        endmodule
        `timescale 1ns / 1ps
        module top(input clk, input quit, output reg [15:0] count = 0);
            wire fast;
            doubler pll(clk, fast);
            always @(posedge fast) count <= #100000 count + 1;
            always @(posedge fast) if (quit) $finish;
        endmodule";
    let mut bench = Bench::bare(from_text("top", verilog)?.clock("clk", Frequency::mhz(1)))?;
    bench.run_for(Time::ns(1300))?;
    let start = bench.get("count")?;
    bench.run_for(Time::us(50))?;
    assert_eq!(bench.get("count")? - start, 100);

    bench.set("quit", 1)?;
    assert!(matches!(bench.run_for(Time::us(1)), Err(Error::Stopped(_))), "it is no testbench");
    Ok(())
}

#[test]
fn the_first_edge_after_a_reset_is_kept() -> Result<()> {
    let verilog = "module tb;
        reg tick = 0, rst = 1, tm_stb, tm_clk, tm_dio;
        reg [7:0] count;
        always #50 tick = !tick;
        initial #120 rst = 0;
        always @(posedge tick)
            if (rst) {tm_stb, tm_clk, tm_dio, count} <= {3'b100, 8'd0};
            else {tm_clk, tm_dio, count} <= {count > 1, count > 3, count + 8'd1};
    endmodule";
    let circuit = from_text("tb", verilog)?;
    for seed in ["0", "1", "2", "3"] {
        let mut bench = Bench::new(circuit.clone().seeded(seed.parse()?), LedAndKey::new())?;
        bench.run_for(Time::us(1))?;
        for (name, high_from) in [("stb", 0), ("clk", 350), ("dio", 550)] {
            let pin = bench.device().spec().pin(name)?;
            let high =
                bench.recent_changes().into_iter().find(|it| it.levels.value(pin) == Some(1));
            assert_eq!(
                high.map(|change| change.at),
                Some(Time::ns(high_from)),
                "{name}, seed {seed}"
            );
        }
    }
    Ok(())
}

#[test]
fn edges_behind_a_pll_count_during_the_reset() -> Result<()> {
    let verilog =
        "module oscillator(output reg tick = 0); initial forever #50 tick = !tick; endmodule
        module top(input clk, input rst, output reg tm_stb, output reg tm_clk = 0, output tm_dio);
            wire tick;
            oscillator inner(tick);
            assign tm_dio = 0;
            always @(posedge tick) {tm_stb, tm_clk} <= {rst, !tm_clk};
        endmodule";
    let circuit = from_text("top", verilog)?.clock("clk", Frequency::mhz(50)).reset("rst");
    let bench = Bench::new(circuit, LedAndKey::new())?;
    let times: Vec<_> = bench.recent_changes().iter().take(4).map(|it| it.at.as_ns()).collect();
    assert_eq!(times, [0, 50, 150, 250]);
    Ok(())
}
