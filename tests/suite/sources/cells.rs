//! The models of buffers, memories and counters, in one design.

use pinframe::sim::{Bench, Circuit, Source, Unconnected};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::{assert_note, assert_says, refusal, source};
use crate::cli::Folder;
use crate::support::lasting_folder;

const DESIGN: &str = r#"
module BUFG (input I, output O); assign O = !I; endmodule
module cells (
  input clk, d, off, write, clear, input [3:0] at, input [15:0] data,
  output [7:0] through, output own, registered, ddr_ice40, ddr_xilinx, inout [3:0] pad, output [3:0] heard,
  output [11:0] mif, output [15:0] hex, output [7:0] narrow, output [3:0] count, output carry
);
  BUFG own_buffer (.I(d), .O(own));
  IBUF #(.IOSTANDARD("LVCMOS33")) b0 (.I(d), .O(through[0]));
  OBUF b1 (through[1], d);
  SB_GB b2 (d, through[2]);
  SB_IO #(.PIN_TYPE(6'b000001), .PULLUP(1)) b3 (.PACKAGE_PIN(d), .D_IN_0(through[3]));
  cyclonev_io_ibuf b4 (.i(d), .o(through[4]));
  OBUFDS b5 (.I(!d), .O(), .OB(through[5]));
  wire one, zero; VHI vhi (.Z(one)); VLO vlo (.Z(zero));
  assign through[7:6] = {d & one, d | zero};

  SB_IO #(.PIN_TYPE(6'b101001)) p0 (.PACKAGE_PIN(pad[0]), .OUTPUT_ENABLE(!off), .D_OUT_0(d), .D_IN_0(heard[0]));
  BB p1 (.B(pad[1]), .T(off), .I(d), .O(heard[1]));
  IOBUF p2 (.IO(pad[2]), .OEN(off), .I(d), .O(heard[2]));
  cycloneive_io_obuf p3 (.o(pad[3]), .oe(!off), .i(d));
  assign heard[3] = pad[3];
  SB_IO #(.PIN_TYPE(6'b010100)) r (.PACKAGE_PIN(registered), .OUTPUT_CLK(clk), .D_OUT_0(d));
  SB_IO #(.PIN_TYPE(6'b010000)) ddr0 (.PACKAGE_PIN(ddr_ice40), .OUTPUT_CLK(clk), .D_OUT_0(d), .D_OUT_1(!d));
  ODDR #(.DDR_CLK_EDGE("SAME_EDGE")) ddr1 (.Q(ddr_xilinx), .C(clk), .D1(d), .D2(!d));

  altsyncram rom0 (.clock0(clk), .address_a(at), .q_a(mif));
  defparam rom0.operation_mode = "ROM", rom0.width_a = 12, rom0.widthad_a = 4, rom0.numwords_a = 16,
    rom0.init_file = "../ip/font.mif", rom0.lpm_hint = "ENABLE_RUNTIME_MOD=NO";
  altsyncram #(.operation_mode("ROM"), .width_a(16), .widthad_a(4), .init_file("font.hex"), .outdata_reg_a("CLOCK0"))
    rom1 (.clock0(clk), .address_a(at), .q_a(hex));
  altsyncram #(.operation_mode("DUAL_PORT"), .width_a(16), .widthad_a(3), .width_b(8), .widthad_b(4),
    .address_reg_b("CLOCK0"))
    ram (.clock0(clk), .wren_a(write), .address_a(at[2:0]), .data_a(data), .address_b(at), .q_b(narrow));
  lpm_counter #(.lpm_width(4), .lpm_modulus(10), .lpm_direction("DOWN"))
    counter (.clock(clk), .aclr(clear), .q(count), .cout(carry));
endmodule
"#;

const MIF: &str = "\u{FEFF}-- made by hand\r\nWIDTH=12; DEPTH=16;\r\nADDRESS_RADIX=UNS;\r\nDATA_RADIX=BIN;\r\n\
    CONTENT BEGIN % a comment; with a semicolon %\r\n[0..15] : 101;\r\n10 : 111100001111 1;\r\nEND;\r\n";
/// Two words in one record, and then one at word 5.
const HEX: &str = ":04000000123456AAB6\n:02000500BEEF4C\n:00000001FF\n";

type Cells = Bench<Circuit, Unconnected>;

#[test]
fn the_cells_do_what_their_vendors_describe() -> Result<()> {
    let folder = lasting_folder(&[("font.mif", MIF), ("font.hex", HEX), ("cells.v", DESIGN)]);
    let circuit = Source::default().file(folder.join("cells.v")).compile()?;
    assert_note(&circuit, &["models of BB, IBUF, IOBUF", "cyclonev_io_ibuf"]);
    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(10)))?;
    buffers(&mut bench)?;
    memories(&mut bench)?;
    counter(&mut bench)
}

fn buffers(bench: &mut Cells) -> Result<()> {
    for d in [1, 0] {
        bench.set("d", d)?;
        assert_eq!((bench.get("through")?, bench.get("heard")?), (0xFF * d, 0xF * d));
        assert_eq!(bench.get("own")?, 1 - d, "the user's own BUFG inverts");
        assert_eq!(bench.get("registered")?, 1 - d);
        bench.run_cycles(1)?;
        assert_eq!(
            [bench.get("registered")?, bench.get("ddr_ice40")?, bench.get("ddr_xilinx")?],
            [d; 3]
        );
        bench.run_for(Time::ns(60))?;
        assert_eq!([bench.get("ddr_ice40")?, bench.get("ddr_xilinx")?], [1 - d; 2]);
    }
    bench.set("off", 1)?;
    assert_eq!(bench.get("heard")?, 0xF, "the pads float up");
    Ok(())
}

fn memories(bench: &mut Cells) -> Result<()> {
    let read = |bench: &mut Cells, port, at, cycles| {
        bench.set("at", at)?;
        bench.run_cycles(cycles)?;
        bench.get(port)
    };
    for (at, word) in [(0, 5), (10, 0xF0F), (11, 1), (15, 5)] {
        assert_eq!(read(bench, "mif", at, 1)?, word);
    }
    for (at, word) in [(0, 0x1234), (1, 0x56AA), (2, 0), (5, 0xBEEF)] {
        assert_ne!(read(bench, "hex", at, 1)?, word, "the output register takes another clock");
        assert_eq!(read(bench, "hex", at, 1)?, word);
    }
    bench.set("data", 0xABCD)?;
    bench.set("write", 1)?;
    read(bench, "narrow", 3, 1)?;
    bench.set("write", 0)?;
    assert_eq!([read(bench, "narrow", 6, 1)?, read(bench, "narrow", 7, 1)?], [0xCD, 0xAB]);
    Ok(())
}

fn counter(bench: &mut Cells) -> Result<()> {
    bench.set("clear", 1)?;
    assert_eq!((bench.get("count")?, bench.get("carry")?), (0, 1));
    bench.set("clear", 0)?;
    bench.run_cycles(3)?;
    assert_eq!((bench.get("count")?, bench.get("carry")?), (7, 0));
    Ok(())
}

#[rstest]
#[case("font.mif", "WIDTH=8;\nCONTENT BEGIN\n0 : 1G;\nEND;", "font.mif:3: cannot read \"0 : 1G\"")]
#[case("font.mif", "WIDTH=8;\nCONTENT BEGIN\n0 : 1;", "ends before `END;`")]
#[case("font.hex", ":02000500BEEF4D\n", "font.hex:1: the record's length or checksum is wrong")]
fn a_damaged_memory_file_is_refused(#[case] name: &str, #[case] text: &str, #[case] message: &str) {
    let folder = Folder::new();
    let error = source(folder.write(name, text), &[("cells.v", DESIGN)]).compile().unwrap_err();
    assert_says(&error.to_string(), &[message]);
}

#[rstest]
#[case::lone_returns(MIF.replace("\r\n", "\r").into_bytes())]
#[case::utf_16(MIF.encode_utf16().flat_map(u16::to_le_bytes).collect())]
#[case::no_last_semicolon(format!("{}\u{1A}", MIF.replace("END;", "end")).into_bytes())]
fn a_memory_file_is_read_however_an_editor_saved_it(#[case] bytes: Vec<u8>) -> Result<()> {
    let top = r#"module rom (input clk, output [11:0] q);
        altsyncram #(.operation_mode("ROM"), .width_a(12), .widthad_a(4), .init_file("font.mif"))
            u (.clock0(clk), .address_a(4'd10), .q_a(q));
        endmodule"#;
    let folder = Folder::new();
    let circuit = source(folder.write("font.mif", bytes), &[("rom.v", top)]).compile()?;
    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(1)))?;
    bench.run_cycles(1)?;
    assert_eq!(bench.get("q")?, 0xF0F);
    Ok(())
}

#[test]
fn a_port_that_a_primitive_lacks_is_the_users_error() {
    let error = refusal(&[("top.v", "module top (input a);\nBUFG b (.IN(a));\nendmodule\n")]);
    assert_says(&error, &["top.v:2:", "'IN'"]);
}
