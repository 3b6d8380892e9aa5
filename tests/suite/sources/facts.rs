//! What a run takes from a project's own files: sources, top, clocks, cores, displays, reset and length.

use std::fs;

use pinframe::sim::Source;
use rstest::rstest;

use super::cores::{json_core, xml_core};
use crate::cli::Folder;

/// It shows four words of a ROM, on pinframe's own controller, behind a clock that a wizard makes.
const METER: &str = "module meter (input sysclk, btn, output tm_stb, tm_clk, inout tm_dio, output [6:0] HEX0);
  wire clk, locked, out, drives;
  wire [7:0] word, mask;
  reg [2:0] step;
  reg [31:0] seen;
  slower wizard (.clk_in1(sysclk), .reset(1'b0), .twelve(clk), .locked(locked));
  glyphs rom (.clka(clk), .addra(step), .douta(word));
  masks masks (mask);
  always @(posedge clk or negedge btn)
    if (!btn) {step, seen} <= 0; else if (step < 6) {step, seen} <= {step + 3'd1, seen[23:0], word & mask};
  led_and_key #(.CLK_HZ(12_000_000), .POWER_UP_US(0)) board (.clk(clk), .rst(!locked), .segments({32'd0, seen}), .leds(8'd0),
    .brightness(3'd7), .display_on(1'b1), .tm_stb(tm_stb), .tm_clk(tm_clk), .tm_dio_out(out), .tm_dio_oe(drives),
    .tm_dio_in(tm_dio));
  assign tm_dio = drives ? out : 1'bz, HEX0 = 7'h7F;
endmodule
";
const XPR: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Project Path="C:/work/m/m.xpr"><FileSets><FileSet Name="sources_1" Type="DesignSrcs">
  <File Path="$PSRCDIR/new/meter.v"/><File Path="C:\Users\someone\M.SRCS\Second\Masks.v"/>
  <Config><Option Name="TopModule" Val="meter"/></Config></FileSet>
<FileSet Name="constrs_1" Type="Constrs"><File Path="$PPRDIR/board.xdc"/></FileSet>
<FileSet Name="sim_1" Type="SimulationSrcs"><Config><Option Name="TopModule" Val="tb"/></Config></FileSet>
</FileSets></Project>"#;

const ROM: [(&str, &str); 6] = [
    ("Memory_Type", "Single_Port_ROM"),
    ("Write_Width_A", "8"),
    ("Write_Depth_A", "8"),
    ("Enable_A", "Always_Enabled"),
    ("Load_Init_File", "true"),
    ("Coe_File", "d:/elsewhere/glyphs.coe"),
];

fn vivado_project() -> Folder {
    let folder = Folder::new();
    let wizard = [
        ("CLK_OUT1_PORT", "twelve"),
        ("MMCM_CLKFBOUT_MULT_F", "9.000"),
        ("MMCM_CLKOUT0_DIVIDE_F", "75.000"),
    ];
    folder
        .write("m.xpr", format!("\u{FEFF}{}", XPR.replace('\n', "\r\n")))
        .write("board.xdc", "#create_clock -period 2 [get_ports sysclk]\r\ncreate_clock -period 10.00 [get_ports sysclk]\r\n")
        .write("old.xdc", "create_clock -period 20.00 [get_ports sysclk]")
        .write("m.srcs/new/meter.v", METER)
        .write("m.srcs/new/masks.v", "module masks (output [7:0] mask); assign mask = 0; endmodule")
        .write("m.srcs/second/masks.v", "module masks (output [7:0] mask); assign mask = 8'h7F; endmodule")
        .write("m.srcs/sim/tb.v", "module tb; meter m (); endmodule")
        .write("m.srcs/ip/slower/slower.xci", xml_core("clk_wiz", &wizard))
        .write("m.srcs/ip/glyphs/glyphs.xci", json_core("blk_mem_gen", &ROM))
        .write("art/glyphs.coe", "; digits\r\nMEMORY_INITIALIZATION_RADIX = 10;\r\nmemory_initialization_vector=\r\n102, 79\r\n91 6;");
    folder
}

#[test]
fn a_vivado_project_needs_no_flag() {
    let folder = vivado_project();
    let outcome = folder.run("sim . --for 3ms");
    outcome.exits(0).prints("1234");
    for fact in [
        "took --top meter from m.xpr",
        "took m.srcs/second/masks.v for masks from m.xpr",
        "made glyphs from its description",
        "used pinframe's own led_and_key",
        "took --device led-and-key from the names of tm_stb, tm_clk, tm_dio",
        "took --clock sysclk=100MHz from board.xdc:2",
        "took --reset btn=0 from the design",
    ] {
        outcome.prints(fact);
    }
    // The flag wins, and the controller is then too fast for the chip.
    folder
        .run("sim . --clock sysclk=400MHz --for 1ms")
        .exits(1)
        .prints("took --set btn=1")
        .does_not_print("took --clock");
}

/// It lights a digit after 130 ms, and another 60 ms later.
const LATE: &str = "module late (input clk_10khz, input [1:0] KEY, output [6:0] HEX0, HEX1);
  reg [11:0] count = 0;
  always @(posedge clk_10khz) if (!KEY[1]) count <= 0; else if (count < 2000) count <= count + 1;
  assign HEX0 = count > 1300 ? ~7'h5B : ~7'h0, HEX1 = count > 1900 ? ~7'h66 : ~7'h0;
endmodule
";

#[test]
fn a_run_lasts_until_the_picture_is_steady_and_init_keeps_that() {
    let folder = Folder::new();
    folder.write("late.v", LATE);
    folder
        .run("sim .")
        .exits(0)
        .prints("\"42\"")
        .prints("took --for 300ms")
        .prints("took --reset 'KEY[1]=0'");
    folder.run("init").exits(0).prints("clock = [\"clk_10khz=10kHz\"]");
    folder.run("test").exits(0);
    let written = fs::read(folder.path("pinframe.toml")).unwrap();
    folder.run("init").refuses("pinframe.toml is there already");
    assert_eq!(fs::read(folder.path("pinframe.toml")).unwrap(), written);
}

#[test]
fn a_reset_is_followed_into_a_block_with_an_if_for_each_register() {
    let folder = Folder::new();
    folder.write(
        "top.v",
        "module digit (input clock, reset, output reg [6:0] segments, output reg [3:0] age);
           always @(posedge clock) begin
             if (reset) age <= 0; else age <= age + 1;
             if (reset) segments <= 7'h7F; else segments <= ~7'h66;
           end
         endmodule
         module top (input clk_10khz, reset, output [6:0] HEX0);
           reg inverted = 1;
           always @(posedge clk_10khz) inverted <= ~reset;
           digit digit (.clock(clk_10khz), .reset(inverted), .segments(HEX0), .age());
         endmodule",
    );
    folder.run("sim .").exits(0).prints("took --reset reset=0 from the design");
}

const COLOURS: &str = "module top (input clk, output reg hs = 0, output vs, output [7:0] rgb);
  always @(posedge clk) hs <= !hs;
  assign vs = hs, rgb = {8{hs}};
endmodule
";

#[rstest]
#[case::xdc(
    "a.xdc",
    "create_clock -add -name sys \\\n -period 83.33 -waveform {0 41.66} [get_ports { clk }];# 12",
    "12MHz"
)]
#[case::sdc(
    "a.sdc",
    "set t 39.722\ncreate_clock -name {c} -period $t [get_ports {cl*}]",
    "25.175MHz"
)]
#[case::rate("a.sdc", "create_clock -period \"50.0 MHz\" clk", "50MHz")]
#[case::pcf("a.pcf", "set_io clk 35\rset_frequency clk 12", "12MHz")]
#[case::lpf("a.lpf", "// FREQUENCY PORT \"clk\" 5 MHZ;\nFREQUENCY PORT \"clk\" 25 MHZ;", "25MHz")]
#[case::ucf("a.ucf", "NET \"clk\" LOC=\"B8\" | PERIOD = 20.0ns HIGH 50%;", "50MHz")]
#[case::timespec(
    "a.ucf",
    "Net \"clk\" TNM_NET = pin;\nTIMESPEC TS_pin = PERIOD pin 100000 kHz;",
    "100MHz"
)]
#[case::tiny_tapeout(
    "info.yaml",
    "project:\n  clock_hz: 25175000\n  source_files: [top.v]",
    "25.175MHz"
)]
#[case::quoted(
    "info.yaml",
    "project:\n  clock_hz: \"25_175_000\"\n  source_files: [top.v]",
    "25.175MHz"
)]
#[case::commented_out(
    "a.xdc",
    "set_property PACKAGE_PIN K17 [get_ports clk]\n\t#create_clock -period 8.00 [get_ports clk]",
    "125MHz"
)]
#[case::named_board("tangnano9k.cst", "IO_LOC \"clk\" 52;", "27MHz")]
#[case::two_lines("tangnano9k.cst", "IO_LOC \"clk\"\r\n  52; // the crystal", "27MHz")]
#[case::option_last("icebreaker.pcf", "set_io clk 35 -pullup no", "12MHz")]
#[case::loc("basys3.xdc", "set_property LOC W5 [get_ports clk]", "100MHz")]
#[case::period_first("basys3.ucf", "NET clk PERIOD = 10 ns | LOC = W5;", "100MHz")]
#[case::board(
    "a.qsf",
    "set_global_assignment -name DEVICE 10M50DAF484C7G\nset_global_assignment -name TOP_LEVEL_ENTITY top\n\
     set_location_assignment PIN_P11 -to clk",
    "50MHz"
)]
fn a_clock_comes_from_the_constraints(#[case] file: &str, #[case] text: &str, #[case] rate: &str) {
    let outcome =
        Folder::new().write("src/top.v", COLOURS).write(file, text).run("sim . --for 1us");
    outcome
        .prints(&format!("took --clock clk={rate} from {file}"))
        .prints("'r=rgb[7:5]' --pin 'g=rgb[4:2]'");
}

#[test]
fn what_could_be_read_in_two_ways_is_asked_for_and_all_at_once() {
    let folder = Folder::new();
    folder
        .write("top.v", "module top (input CLOCK_50, output cs, sck, mosi); assign {cs, sck, mosi} = {3{CLOCK_50}}; endmodule")
        .write("a.sdc", "create_clock -period 10 [get_ports CLOCK_50]");
    let outcome = folder.run("sim .");
    outcome.refuses(
        "at 100 MHz by a.sdc:1, and at 50 MHz by its name; choose with --clock CLOCK_50=RATE",
    );
    outcome.refuses("max7219").refuses("name the display with --device");
}

#[rstest]
#[case::quartus(
    "q/a.qsf",
    "set_global_assignment -name TOP_LEVEL_ENTITY TOP\nset_global_assignment -name VERILOG_FILE \"..\\Top.v\"\n\
     set_global_assignment -name QIP_FILE ../new/part.qip"
)]
#[case::gowin(
    "a.gprj",
    "<?xml version=\"1\" encoding=\"UTF-8\"?>\n<!DOCTYPE gowin-fpga-project>\n<Project><FileList><File path=\"top.v\"/>\
     <File path=\"old/part.v\" enable=\"0\"/><File path=\"E:/p/new/part.v\" enable=\"1\"/></FileList></Project>"
)]
#[case::tiny_tapeout(
    "info.yaml",
    "project:\n  top_module: \"top\"\n  source_files:\n    - top.v\n    - ../new/part.v"
)]
fn a_project_file_says_which_files_count(#[case] name: &str, #[case] text: &str) {
    let folder = Folder::new();
    folder
        .write(&format!("p/{name}"), text)
        .write("p/top.v", "module top; part p (); endmodule")
        .write("p/spare.v", "module spare; endmodule")
        .write("p/old/part.v", "module part; wire old; endmodule")
        .write("p/new/part.v", "module part; endmodule")
        .write(
            "p/new/part.qip",
            "set_global_assignment -name VERILOG_FILE [file join $::quartus(qip_path) \"part.v\"]",
        );
    let files = Source::default().file(folder.path("p")).files();
    let sources = files.iter().filter(|file| file.extension().unwrap() == "v");
    assert!(sources.eq(&["p/new/part.v", "p/top.v"].map(|name| folder.path(name))), "{files:?}");
}

#[rstest]
#[case::reset_pin("m.srcs/ip/glyphs/glyphs.xci", &json_core("blk_mem_gen", &[("Use_RSTA_Pin", "true")]), "Use_RSTA_Pin = true")]
#[case::wide_word(
    "art/glyphs.coe",
    "memory_initialization_radix=16;\nmemory_initialization_vector=1FF;",
    "glyphs.coe:2: 1ff is no word of 8 bits"
)]
#[case::empty_module(
    "m.srcs/second/masks.v",
    "module masks (output [7:0] mask); endmodule",
    "masks.v:1: masks is empty"
)]
#[case::broken_yaml("info.yaml", "project:\n\tsource_files: [", "cannot read info.yaml")]
#[case::absent_top("m.xpr", &XPR.replace("\"meter\"", "\"gone\""), "m.xpr names the top, but no file defines gone")]
#[case::broken_project_file("m.xpr", "<Project>", "cannot read m.xpr")]
fn what_has_no_model_stops_the_run_by_name(
    #[case] file: &str,
    #[case] text: &str,
    #[case] message: &str,
) {
    vivado_project().write(file, text).run("sim .").refuses(message);
}

#[test]
fn a_bundled_module_is_written_out_with_its_parts_and_over_nothing() {
    let folder = Folder::new();
    folder
        .run("rtl led_and_key -o out")
        .exits(0)
        .prints("out/led_and_key.v")
        .prints("out/tm1638_controller.v");
    assert!(Source::new("led_and_key").file(folder.path("out")).files().len() > 2);
    folder.write("mine/tm1638_controller.v", "// my own");
    folder.run("rtl led_and_key -o mine").refuses("mine/tm1638_controller.v is there already");
    assert!(!folder.path("mine/led_and_key.v").exists());
    folder.run("rtl absent").refuses("choose one of");
}
