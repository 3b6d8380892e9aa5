//! The clock loop leaves out work only where it can move nothing.

use pinframe::sim::{Bench, Circuit, Source};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use crate::support::{compiled, lasting_folder};

const NO_EVAL: &str = "no call of eval";
const NO_FALLS: &str = "no falls";
const NO_SEARCH: &str = "no search for events";

/// Each clock is used in its own way, and each counter counts that clock's cycles.
const DESIGN: &str = "
module top (input rising, both, gated, read, output reg [7:0] rises = 0, falls = 0, gated_falls = 0, lows = 0,
            output inverse);
    reg open = 1;
    wire passed = gated & open;
    assign inverse = !read;
    always @(posedge rising or posedge both or posedge gated or posedge read) rises <= rises + 1;
    always @(negedge both) falls <= falls + 1;
    always @(negedge passed) gated_falls <= gated_falls + 1;
    always @(posedge inverse) lows <= lows + 1;
    always @(posedge rising) open <= !open;
endmodule";

#[rstest]
#[case("rising", "rises")]
#[case("both", "falls")]
#[case("gated", "gated_falls")]
#[case("read", "lows")]
fn every_edge_that_counts_is_simulated(#[case] clock: &str, #[case] counter: &str) -> Result<()> {
    let mut bench = Bench::bare(top_of(DESIGN).clock(clock, Frequency::mhz(1)))?;
    bench.run_cycles(2)?;
    let before = bench.get(counter)?;
    bench.run_cycles(10)?;
    assert_eq!(bench.get(counter)? - before, 10);
    assert_eq!(bench.short_cuts().contains(&NO_FALLS), clock == "rising");
    Ok(())
}

fn top_of(verilog: &str) -> Circuit {
    compiled(&Source::new("top").file(lasting_folder(&[("top.v", verilog)]).join("top.v")))
}

/// It has one function for a whole step, and allocates no memory for a delay.
fn is_oldest_verilator() -> bool {
    let verilator = std::env::var("VERILATOR").unwrap_or_else(|_| "verilator".to_owned());
    let version = std::process::Command::new(verilator).arg("--version").output().unwrap().stdout;
    version.starts_with(b"Verilator 5.006")
}

/// A module with this body at 7 MHz, whose period is no whole number of picoseconds.
fn with_one_clock(body: &str) -> Circuit {
    let top = format!(
        "`timescale 1ps/1ps
        module top (input clk, input [7:0] step, output reg [63:0] seen = 0);
            reg [7:0] count = 0;
            {body}
        endmodule"
    );
    top_of(&top).clock("clk", Frequency::mhz(7)).hold("step", 1)
}

#[rstest]
#[case::logic_after_an_input(
    "wire [7:0] next = count + step; always @* seen = next; always @(posedge clk) count <= next;",
    [11, 43]
)]
#[case::the_time("always @(posedge clk) seen <= $time;", [1_357_142, 2_785_714])]
#[case::a_reset_from_within(
    "wire wraps = count >= 4; always @* seen = count;
    always @(posedge clk or posedge wraps) if (wraps) count <= 0; else count <= count + step;",
    [2, 3]
)]
fn one_clock_gives_what_the_source_says(#[case] body: &str, #[case] seen: [u64; 2]) -> Result<()> {
    let mut bench = Bench::bare(with_one_clock(body))?;
    assert_eq!(bench.short_cuts().contains(&NO_SEARCH), !body.contains("posedge wraps"));
    bench.run_cycles(10)?;
    let first = bench.get("seen")?;
    bench.set("step", 3)?;
    // Up to the last picosecond before the eleventh rise from here.
    bench.run_until(Time::ps(2_928_570))?;
    assert_eq!([first, bench.get("seen")?], seen);
    Ok(())
}

#[test]
fn an_asynchronous_reset_acts_between_rises_that_are_not_searched() -> Result<()> {
    let mut bench = Bench::bare(with_one_clock(
        "wire clears = step[7]; always @* seen = {count, cycles};
        reg [7:0] cycles = 0; always @(posedge clk) cycles <= cycles + 1;
        always @(posedge clk or posedge clears) if (clears) count <= 0; else count <= count + 1;",
    ))?;
    assert_eq!(bench.short_cuts()[..3], [NO_EVAL, NO_FALLS, NO_SEARCH]);
    bench.run_cycles(10)?;
    assert_eq!(bench.get("seen")?, 0x0A0A);
    bench.set("step", 0x80)?;
    bench.run_for(Time::ns(1))?;
    assert_eq!(bench.get("seen")?, 0x000A);
    bench.run_cycles(3)?;
    bench.set("step", 0)?;
    bench.run_cycles(4)?;
    assert_eq!(bench.get("seen")?, 0x0411);
    Ok(())
}

#[test]
fn an_assertion_samples_at_every_rise() -> Result<()> {
    let mut bench = Bench::bare(with_one_clock(
        "always @(posedge clk) count <= count + step; assert property (@(posedge clk) count != 20);",
    ))?;
    bench.run_cycles(20)?;
    let error = bench.run_cycles(5).unwrap_err().to_string();
    assert!(error.contains("Assertion failed"), "{error}");
    Ok(())
}

#[test]
fn the_short_cuts_are_taken_with_this_verilator() -> Result<()> {
    let mut plain = Bench::bare(with_one_clock("always @(posedge clk) seen <= $time;"))?;
    let inline = if is_oldest_verilator() { &[][..] } else { &["inline regions"] };
    assert_eq!(plain.short_cuts(), [&[NO_EVAL, NO_FALLS, NO_SEARCH], inline].concat());

    let game = Source::new("game").file("examples/vga/game.v");
    let mut divided = Bench::bare(compiled(&game).clock("clk", Frequency::mhz(100)))?;
    assert_eq!(divided.short_cuts(), [&[NO_EVAL, NO_FALLS], inline].concat());
    Ok(())
}

#[test]
fn delays_reuse_their_memory_and_resume_without_calls() -> Result<()> {
    let testbench = top_of(
        "module top; reg clk = 0, half = 0; always #5 clk = !clk; initial forever @(posedge clk) half = !half; endmodule",
    );
    let taken = Bench::bare(testbench.watch("half"))?.short_cuts();
    assert_eq!(taken.contains(&"recycled delays"), !is_oldest_verilator());
    assert!(taken.contains(&"flat timing_resume"), "{taken:?}");
    Ok(())
}

#[test]
fn gcc_is_given_the_headers_precompiled() -> Result<()> {
    let top = top_of(
        r#"module top (input clk, output [1:0] is_defined);
            // The text of a macro that is 1 takes two bytes.
            assign is_defined = $c2("(2 * (sizeof(VL_STRINGIFY(PINFRAME_PRECOMPILED)) == 2)",
                                    " + (sizeof(VL_STRINGIFY(__clang__)) == 2))");
        endmodule"#,
    );
    let is_defined = Bench::bare(top.clock("clk", Frequency::mhz(1)))?.get("is_defined")?;
    assert_eq!(is_defined.count_ones(), 1, "{is_defined:02b}");
    Ok(())
}

// No real design moves its own input. These do so in C++, to show what the loop does not look at.

#[rstest]
#[case::few_outputs(16, 64, Time::us(20))]
#[case::too_many_to_compare(17, 1, Time::ns(3500))]
#[case::too_wide_to_compare(1, 65, Time::ns(3500))]
fn watched_bytes_are_looked_at_only_once_an_output_has_moved(
    #[case] count: u32,
    #[case] width: u32,
    #[case] noticed_after: Time,
) -> Result<()> {
    let outputs =
        String::from_iter((0..count).map(|it| format!(", output [{width} - 1:0] still{it}")));
    let top = top_of(&format!(
        r#"module top (input clk, input poked{outputs});
            reg [7:0] count = 0;
            always @(posedge clk) begin count <= count + 1; if (count == 3) $c(poked, " = 1;"); end
        endmodule"#
    ));
    let mut bench = Bench::bare(top.clock("clk", Frequency::mhz(1)))?;
    assert_eq!(bench.wait_for("poked", 1, Time::us(20))?, noticed_after);
    Ok(())
}

#[rstest]
#[case::a_divided_clock("always @(posedge clk) tick <= !tick;", Frequency::mhz(1))]
#[case::delays("always #1000 tick = !tick;", Frequency::khz(1))]
fn the_logic_behind_inputs_that_stand_still_is_not_settled_again(
    #[case] ticks: &str,
    #[case] rate: Frequency,
) -> Result<()> {
    let top = top_of(&format!(
        r#"module top (input clk, input poked, output echo, output reg [7:0] count = 0, echoes = 0);
            reg tick = 0;
            {ticks}
            assign echo = poked;
            always @(posedge tick) begin
                count <= count + 1;
                echoes <= echoes + $c8("this->echo");
                if (count == 3) $c(poked, " = 1;");
            end
        endmodule"#
    ));
    let mut bench = Bench::bare(top.clock("clk", rate))?;
    bench.run_for(Time::ns(19_900))?;
    let echoes = if is_oldest_verilator() { 6 } else { 0 };
    assert_eq!([bench.get("count")?, bench.get("echoes")?], [10, echoes]);
    Ok(())
}

#[test]
fn a_design_with_no_register_has_no_events_to_repeat() -> Result<()> {
    let mut bench = Bench::bare(with_one_clock("always @* seen = step + 1;"))?;
    bench.run_cycles(2)?;
    assert_eq!((bench.get("seen")?, bench.short_cuts().contains(&NO_SEARCH)), (2, false));
    Ok(())
}

#[test]
fn a_process_that_waits_for_any_change_sees_the_falls() -> Result<()> {
    let mut bench = Bench::bare(with_one_clock(
        "always @(posedge clk) count <= count + step; always @(clk) seen <= seen + 1;",
    ))?;
    bench.run_cycles(2)?;
    let before = bench.get("seen")?;
    bench.run_cycles(10)?;
    assert_eq!(bench.get("seen")? - before, 20);
    Ok(())
}
