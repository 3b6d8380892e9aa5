//! Finding the port that a display is plugged into.

use pinframe::device::PmodOledRgb;
use pinframe::sim::{Bench, Circuit, Source};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::board;
use crate::support::lasting_folder;

#[rstest]
#[case::from_zero(board().hold("sockets", 1), "JB")]
#[case::numbered_like_the_header(board().hold("sockets", 2), "JC")]
#[case::after_an_input_moves(board().set_at("sockets", 2, Time::us(640)), "JC")]
#[case::by_one_named_pin(board().hold("sockets", 3).pin("cs", "JC[1]"), "JC")]
fn the_port_that_drives_the_display_is_taken(
    #[case] circuit: Circuit,
    #[case] port: &str,
) -> Result<()> {
    let mut bench = Bench::new(circuit, PmodOledRgb::new())?;
    bench.run_for(Time::ms(1))?;
    bench.finish()?;
    let report = bench.report();
    assert!(report.to_string().contains(&format!("took {port} for")), "{report}");
    assert_eq!(bench.state()["on"], true, "{report}");
    Ok(())
}

#[rstest]
#[case::none(0, "JA or JB or JC: none of them")]
#[case::two(3, "on JB or JC: each behaves like its bus")]
fn ports_that_cannot_be_told_apart_are_listed(#[case] sockets: u128, #[case] message: &str) {
    let circuit = board().clock("clk", Frequency::hz(100_000)).hold("sockets", sockets);
    let Err(error) = Bench::new(circuit, PmodOledRgb::new()) else { panic!("it guessed") };
    assert!(error.to_string().contains(message) && error.to_string().contains("--pin"), "{error}");
}

#[test]
fn numbered_wires_are_a_port_and_one_that_nothing_drives_is_named() -> Result<()> {
    let verilog = "module top(input clk, input [0:3] sw, output [3:0] echo,
            output P1A1, P1A2, P1A4, P1A7, P1A8, P1A9, P1A10);
        reg [5:0] count = 0;
        wire [7:0] display_on = 8'hAF;
        wire sends = count[5:4] == 1;
        always @(posedge clk) count <= count + 1;
        assign {P1A1, P1A2, P1A4, P1A7} = {!sends, display_on[~count[3:1]], !sends || count[0], 1'b0};
        assign {P1A8, P1A10, echo} = {2'b11, sw};
    endmodule";
    let circuit =
        Source::new("top").file(lasting_folder(&[("top.v", verilog)]).join("top.v")).compile()?;
    let circuit = circuit.clock("clk", Frequency::mhz(1)).hold("sw[0]", 1);
    let mut bench = Bench::new(circuit, PmodOledRgb::new())?;
    let report = bench.report().to_string();
    assert!(report.contains("took P1A for") && report.contains("nothing drives P1A9"), "{report}");
    assert_eq!(bench.get("echo")?, 0b1000, "sw counts upwards");
    Ok(())
}
