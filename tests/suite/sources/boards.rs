//! What the pins in a project's constraints, and the names inside its top, tell of its top, its displays and its buttons.

use crate::cli::Folder;

/// Puts `ports` on `pins`, which have spaces between them.
fn xdc(ports: impl IntoIterator<Item = String>, pins: &str) -> String {
    let line = |(port, pin)| {
        format!("set_property -dict {{ PACKAGE_PIN {pin} }} [get_ports {{{port}}}]\n")
    };
    ports.into_iter().zip(pins.split(' ')).map(line).collect()
}

fn bits(bus: &str, indices: impl IntoIterator<Item = u32>) -> impl Iterator<Item = String> {
    indices.into_iter().map(move |index| format!("{bus}[{index}]"))
}

/// It shows a 4 while its button is released. Segment a is the top bit of `seg`.
const DIGIT: &str = "module board (input osc, go, output reg [6:0] seg, output [1:0] which);
  always @(posedge osc) seg <= go ? ~7'b0110011 : ~7'b0;
  assign which = 2'b10;
endmodule
";

fn on_a_nexys() -> Folder {
    let ports = ["osc", "go"].map(String::from).into_iter();
    let ports = ports.chain(bits("seg", (0..7).rev())).chain(bits("which", 0..2));
    let folder = Folder::new();
    folder
        .write("board.v", DIGIT)
        .write("spare.v", "module spare (input osc, output [6:0] seg); assign seg = 0; endmodule")
        .write("tb.v", "module tb; board b (); spare s (); endmodule")
        .write("pins.xdc", xdc(ports, "E3 C12 T10 R10 K16 K13 P15 T11 L18 J17 J18"));
    folder
}

#[test]
fn the_pins_tell_the_board_and_with_it_the_top_the_clock_the_display_and_the_button() {
    let folder = on_a_nexys();
    folder
        .run("sim . --for 1ms")
        .exits(0)
        .prints("text=\" 4\"")
        .prints("took --top board from pins.xdc")
        .prints("took --clock osc=100MHz from pins.xdc:1, which puts it on the oscillator of the Nexys A7")
        .prints("took --pin 'seg=seg[0:6]' --pin 'an=which[1:0]' from pins.xdc")
        .prints("took --set go=1 from pins.xdc");
    folder
        .run("sim . --for 1ms --device seven-segment --pin seg=seg --pin an=which")
        .does_not_print("took --pin");

    folder.write("timing.xdc", "create_clock -period 20 [get_ports osc]");
    folder.run("sim .").refuses("at 50 MHz by timing.xdc:1; choose with --clock osc=RATE");
}

#[test]
fn a_pin_alone_tells_no_board() {
    let folder = on_a_nexys();
    folder.write("pins.xdc", xdc(["osc".to_owned()], "E3"));
    folder.run("sim . --top board").refuses("no constraint gives the rate of a clock");
}

const ON_GPIO: &str = "module top (input clk_1khz, output [11:0] gpio, output [6:0] led);
  wire [1:0] anodes = 2'b01;
  digit shown (.segments(gpio[9:3]));
  assign gpio[1:0] = anodes, {gpio[11:10], gpio[2]} = {3{clk_1khz}};
  digit other (.segments(led));
endmodule
module digit (output [6:0] segments); assign segments = ~7'h07; endmodule
module unused (input clk, output q); assign q = clk; endmodule
";

#[test]
fn ports_with_meaningless_names_are_known_by_what_drives_them() {
    Folder::new()
        .write("top.v", ON_GPIO)
        .run("sim . --top top --for 5ms")
        .exits(0)
        .prints("text=\"7 \"")
        .prints("took --pin 'seg=gpio[9:3]' --pin 'an=gpio[1:0]' from what drives them");
}

#[test]
fn the_only_unused_module_with_a_display_is_the_top() {
    let folder = Folder::new();
    folder
        .write("a.v", "module a (input clk_1khz, output [6:0] HEX0); assign HEX0 = {6'h3C, clk_1khz | 1'b1}; endmodule")
        .write("b.v", "module b (input clk, output q); assign q = clk; endmodule");
    folder
        .run("sim . --for 5ms")
        .exits(0)
        .prints("text=\"1\"")
        .prints("took --top a from its ports");
    folder.write("c.v", "module c (input clk, output [6:0] HEX0); assign HEX0 = 0; endmodule");
    folder.run("sim .").refuses("several modules could be the top: a, b, c");
}

/// It sends the SSD1331's `AF`, which switches it on, once. Its bus is in the reverse of a Pmod's order.
const REVERSED: &str = "module top (input clk, output [7:0] wires);
  reg [9:0] count = 0;
  always @(posedge clk) if (!count[9]) count <= count + 1;
  wire [7:0] word = 8'hAF;
  assign wires = {count[9], word[~count[8:6]], 1'b0, count[5], 4'b0111};
endmodule
";

#[test]
fn a_pmod_is_wired_as_the_constraints_put_it_on_its_header() {
    let ports = ["clk".to_owned()].into_iter().chain(bits("wires", (0..8).rev()));
    let folder = Folder::new();
    folder
        .write("ssd1331_test.v", REVERSED)
        .write("Basys3.xdc", xdc(ports, "W5 A14 A16 B15 B16 A15 A17 C15 C16"));
    folder
        .run("sim . --for 20us")
        .prints("took --device pmod-oledrgb")
        .prints("took Pmod JB for the display's port, in the standard order and with the pins of Basys3.xdc")
        .does_not_print("no-traffic");
}

/// `btn(1)` reaches the counter's reset through an inverter and two ports.
const IN_VHDL: &str = "library ieee; use ieee.std_logic_1164.all;
entity counter is port (clock, clear : in std_logic; segments : out std_logic_vector(6 downto 0)); end;
architecture rtl of counter is begin
  process (clock) begin
    if rising_edge(clock) then
      if (clear = '1') then segments <= (others => '1'); else segments <= \"1111000\"; end if;
    end if;
  end process;
end;
library ieee; use ieee.std_logic_1164.all;
entity top is port (clk_1khz, CLOCK_50 : in std_logic; Btn : in std_logic_vector(1 downto 0);
  pins : out std_logic_vector(7 downto 0)); end;
architecture rtl of top is signal pressed, an : std_logic; begin
  pressed <= not btn(1);
  an <= '0';
  pins(7) <= an;
  inner : entity work.counter port map (clk_1khz, pressed, segments => pins(6 downto 0));
end;
";

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn a_top_in_vhdl_tells_its_reset_its_idle_inputs_and_its_pins_by_their_use() {
    Folder::new()
        .write("top.vhd", IN_VHDL)
        .run("sim . --for 50ms")
        .exits(0)
        .prints("text=\"7\"")
        .prints("took --reset 'Btn[1]=0' from the design")
        .prints("took --pin 'seg=pins[6:0]' --pin 'an=pins[7]'")
        .does_not_print("CLOCK_50");
}
