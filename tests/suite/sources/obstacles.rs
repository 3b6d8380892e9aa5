//! A project that cannot run hears of all that blocks it at once.

use rstest::rstest;

use super::cores::xml_core;
use crate::cli::Folder;

const TOP: &str = "module top (input clk, output [3:0] q);
  reg [3:0] a [0:1], b [0:1];
  initial $readmemh(\"a.hex\", a);
  initial $readmemh(\"b.hex\", b);
  assign q = a[clk] ^ b[clk];
  `include \"parts.vh\"
endmodule
";
const OF_THE_TOP: [&str; 4] = [
    "top.v:3 reads \"a.hex\"; put that file in the folder",
    "top.v:4 reads \"b.hex\"",
    "no ports of top are named like a display's pins",
    "name the clock of top with --clock clk=RATE",
];

#[rstest]
#[case::it_builds("", &["4 things stand in the way"])]
#[case::a_module_is_missing("absent one (); BUFG known (.I(clk));", &["5 things", "the module absent (used at parts.vh:1)"])]
#[case::no_choice_can_be_made(
    "twice one (); also_twice two (); rom three (); system four (); absent five ();",
    &[
        "9 things",
        "- twice is defined in several files: a/twice.v, b/twice.v",
        "- also_twice is defined in several files",
        "rom.xci is filled from lost.coe",
        "system.bd is a block design with a microblaze",
        "the module absent (used at parts.vh:1)",
    ]
)]
fn one_message_has_every_obstacle(#[case] parts: &str, #[case] messages: &[&str]) {
    let folder = Folder::new();
    folder
        .write("top.v", TOP)
        .write("parts.vh", parts)
        .write("a/twice.v", "module twice; endmodule")
        .write("a/also.v", "module also_twice; endmodule")
        .write("b/twice.v", "module twice; wire w; endmodule")
        .write("b/also.v", "module also_twice; wire w; endmodule")
        .write(
            "rom.xci",
            xml_core("blk_mem_gen", &[("Load_Init_File", "true"), ("Coe_File", "lost.coe")]),
        )
        .write("system.bd", "{ \"vlnv\": \"xilinx.com:ip:microblaze:11.0\" }");
    let outcome = folder.run("sim . --top top");
    for message in messages.iter().chain(&OF_THE_TOP) {
        outcome.refuses(message);
    }
}

#[test]
fn a_netlist_is_no_rival_of_its_source() {
    let folder = Folder::new();
    folder
        .write("top.v", "module top (input clk, output hs, vs, red); assign {hs, vs, red} = {3{clk}}; endmodule")
        .write("top.lvs.v", "module top (input clk); some_cell one (clk); endmodule");
    folder
        .run("sim . --clock clk=1MHz")
        .refuses("top has some pins of vga, but no port is named like g, b");
    folder.run("init --clock clk=1MHz").refuses("give --device vga");
    assert!(!folder.path("pinframe.toml").exists());
}

#[test]
fn no_module_is_taken_for_a_top_that_is_a_schematic() {
    Folder::new()
        .write("p.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY drawn")
        .write("drawn.bdf", "")
        .write("part.v", "module part; endmodule")
        .run("sim .")
        .refuses("the top is a schematic, drawn.bdf");
}
