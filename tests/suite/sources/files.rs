//! Includes, memory files and parameters reach the design whole, and from the right place.

use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Result};
use rstest::rstest;

use super::assert_says;
use crate::cli::Folder;
use crate::support::lasting_folder;

const ROM: &str = "module rom #(parameter FILE = \"\") (output [23:0] words);
  reg [7:0] m [0:2];
  initial $readmemh(FILE, m);
  assign words = {m[0], m[1], m[2]};
endmodule
";
/// Its own line ends are those of an old Mac, behind a byte-order mark.
const TOP: &str = "\u{FEFF}// the top\r`include \"board.vh\"\r\
    module top #(parameter [63:0] WIDE = 0, BELOW = 0) (input clk, output [7:0] included, output [63:0] wide, below,\r\
    output [23:0] marked, windows, mac, beside, own, computed);\r\
    assign included = `VALUE, wide = WIDE, below = BELOW;\r\
    rom #(\"marked.hex\") a (marked); rom #(\"windows.hex\") b (windows); rom #(\"C:/Users/me/mac.hex\") c (mac);\r\
    rom #(.FILE(\"font.hex\")) d (beside); other e (own, computed);\r\
    endmodule\r";
const OTHER: &str = "module other (output [23:0] own, computed);
  reg [7:0] m [0:2], k [0:2];
  initial begin $readmemh(\"font.hex\", m); $readmemh({\"part\", \"1.hex\"}, k); end
  assign own = {m[0], m[1], m[2]}, computed = {k[0], k[1], k[2]};
endmodule
";

#[test]
fn each_file_is_the_one_beside_its_source_however_it_was_saved() -> Result<()> {
    let folder = lasting_folder(&[
        ("a backup/board.vh", "`define VALUE 1"),
        ("a backup/marked.hex", "00 00 00\n"),
        ("a backup/part1.hex", "00 00 00\n"),
        ("lib/rom.v", ROM),
        ("other/other.v", OTHER),
        ("other/font.hex", "D1 D2 D3\n"),
        ("other/part1.hex", "E1 E2 E3\n"),
        ("top/top.v", TOP),
        ("top/board.vh", "`define VALUE 2"),
        ("top/font.hex", "F1 F2 F3\n"),
        ("top/marked.hex", "\u{FEFF}A1\nA2\nA3"),
        ("top/windows.hex", "B1\r\nB2 // two\r\nB3\x1A"),
        ("top/mac.hex", "// three words\rC1\rC2\rC3\r"),
    ]);
    let source = Source::new("top").file(folder).parameter("WIDE", 5_000_000_000_u64);
    let circuit = source.parameter("BELOW", -5_000_000_000_i64).compile()?;
    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(1)))?;
    for (port, value) in [
        ("included", 2),
        ("marked", 0xA1_A2A3),
        ("windows", 0xB1_B2B3),
        ("mac", 0xC1_C2C3),
        ("own", 0xD1_D2D3),
        ("computed", 0xE1_E2E3),
        ("beside", 0xF1_F2F3),
        ("wide", 5_000_000_000),
        ("below", (-5_000_000_000_i64).cast_unsigned()),
    ] {
        assert_eq!(bench.get(port)?, value, "{port}");
    }
    Ok(())
}

#[test]
fn a_file_that_could_be_either_of_two_is_not_guessed() {
    let folder = Folder::new();
    folder.write("p/one/board.vh", "// one").write("p/two/board.vh", "// two");
    folder.write("p/rtl/top.v", "`include \"board.vh\"\nmodule top (input a); wrong; endmodule");
    let error = |source: Source| source.file(folder.path("p")).compile().unwrap_err().to_string();
    assert_says(&error(Source::new("top")), &["one/board.vh or", "two/board.vh", "with -I"]);
    assert_says(&error(Source::new("top").include(folder.path("p/two"))), &["top.v:2"]);
}

#[test]
fn what_would_be_cut_short_stops_the_run() {
    let folder = Folder::new();
    folder.write("utf16.hex", b"\xFF\xFE1\0\n\0").write(
        "top.v",
        "module top #(parameter W = 8, parameter integer N = 0) (input clk, output [W - 1:0] q, output cs, sck, mosi);
         reg [7:0] q; reg [7:0] m [0:0];
         initial $readmemh(\"utf16.hex\", m);
         always @(posedge clk) q <= m[0];
         endmodule",
    );
    let run = |flags: &str| {
        folder.run(&format!("sim top.v --device max7219 --clock clk=1MHz --for 1us {flags}"))
    };
    run("").refuses("utf16.hex is UTF-16 or not text");
    folder.write("utf16.hex", "1");
    run("--param N=3000000000").refuses("top.v:1: N is too narrow for 3000000000");
    run("--param W=4").refuses("top.v:2: q is declared again with another range");
}

/// Left out, the outer file would make the inner module the top, and the wrong design would pass.
#[rstest]
fn a_source_in_utf16_is_refused_if_the_top_needs_it(
    #[values("", "\u{FEFF}")] mark: &str,
    #[values("outer.v", "inner.v")] saved_badly: &str,
) {
    let outer = "module outer (input clk, output q); inner part (clk, q); endmodule";
    let inner = "// \0\nmodule inner (input clk, output q); assign q = 1; endmodule";
    let in_utf16 =
        |text| Vec::from_iter(format!("{mark}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    let folder = Folder::new();
    let run = || folder.run("sim . --top outer --clock clk=1MHz --for 1us --expect-port q=1");
    folder.write("outer.v", outer).write("inner.v", inner);
    folder.write("spare.v", in_utf16("module spare; endmodule"));
    run().exits(0);

    let refusal = format!("{saved_badly} is UTF-16 or not text");
    folder.write("spare.v", "");
    folder.write(saved_badly, in_utf16(if saved_badly == "outer.v" { outer } else { inner }));
    run().refuses(&refusal);
    folder.run("sim . --clock clk=1MHz --for 1us --expect-port q=1").refuses(&refusal);
}
