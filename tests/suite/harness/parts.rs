//! Several displays on one design.

use pinframe::device::{Device, LedAndKey, Ssd1306I2c};
use pinframe::sim::{Bench, Circuit, Part, Source};
use pinframe::{Frequency, Result, Time};

use crate::support::lasting_folder;

fn two_scoreboards() -> Result<Circuit> {
    let verilog = "module top(input clk, input rst_n, output left_stb, left_clk, right_stb, right_clk,
            inout left_dio, right_dio);
        scoreboard left(.clk, .rst_n, .score(32'h1234), .tm_stb(left_stb), .tm_clk(left_clk), .tm_dio(left_dio));
        scoreboard right(.clk, .rst_n, .score(32'h5678), .tm_stb(right_stb), .tm_clk(right_clk), .tm_dio(right_dio));
    endmodule";
    let top = lasting_folder(&[("top.sv", verilog)]).join("top.sv");
    let circuit = Source::new("top").file(top).include("examples/scoreboard/rtl").compile()?;
    Ok(circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n"))
}

#[test]
fn each_display_finds_the_pins_with_its_name_and_has_its_own_keys() -> Result<()> {
    let right = Part::new("right", LedAndKey::new()).press("3", Time::ZERO..Time::ms(30));
    let mut bench =
        Bench::with_parts(two_scoreboards()?, [Part::new("left", LedAndKey::new()), right])?;
    bench.run_for(Time::ms(15))?;
    bench.assert_clean();
    let (left, right) = (bench.state(), bench.part("right")?.state());
    assert_eq!([&left["text"], &right["text"]], ["00001234", "00005678"]);
    assert_eq!([&left["leds"][2], &right["leds"][2]], [false, true]);
    bench.frame_of("right")?.assert_matches(&bench.part("right")?.frame());
    assert!(bench.frame_of("right")?.compare(&bench.frame()).is_some());
    Ok(())
}

#[test]
fn a_choice_of_pins_names_the_device_in_its_cure() -> Result<()> {
    let parts = [Part::new("left", LedAndKey::new()), Part::new("other", LedAndKey::new())];
    let Err(refusal) = Bench::with_parts(two_scoreboards()?, parts) else { panic!("it guessed") };
    assert!(refusal.to_string().contains("other:stb=left_stb"), "{refusal}");
    Ok(())
}

#[test]
fn two_chips_on_one_bus_each_answer_to_their_own_address() -> Result<()> {
    let verilog = "module top(input clk, input [7:0] address, output scl, inout sda, output reg acknowledged = 0);
        reg [5:0] step = 0;
        wire [10:0] bits = {2'b10, address, 1'b1};
        reg data = 1, clock = 1;
        assign scl = clock;
        assign sda = data ? 1'bz : 1'b0;
        always @(posedge clk) if (step < 44) begin
            step <= step + 1;
            if (step[1:0] == 1) data <= bits[10 - step[5:2]];
            if (step >= 8 && !step[0]) clock <= step[1];
            if (step == 43) acknowledged <= !sda;
        end
    endmodule";
    let circuit =
        Source::new("top").file(lasting_folder(&[("top.v", verilog)]).join("top.v")).compile()?;
    for (address, answered) in [(0x3C, 1), (0x3D, 1), (0x3E, 0)] {
        let mut second = Ssd1306I2c::new();
        second.set_option("address", "0x3D")?;
        let parts = [Part::new("first", Ssd1306I2c::new()), Part::new("second", second)];
        let circuit =
            circuit.clone().clock("clk", Frequency::khz(400)).hold("address", address << 1);
        let mut bench = Bench::with_parts(circuit, parts)?;
        bench.run_for(Time::us(200))?;
        assert_eq!(bench.get("acknowledged")?, answered, "{address:X}");
    }
    Ok(())
}
