//! `pinframe sim`, on other people's kind of Verilog.

use std::{fs, thread};

use rstest::rstest;
use serde_json::json;

use super::{Folder, Outcome};

const SCOREBOARD: &str = "sim examples/scoreboard/rtl/scoreboard.sv --top scoreboard --device led-and-key \
                          --reset rst_n=0 --style raw";
const ENDINGS: &str =
    "sim tests/rtl/endings.sv --top endings --device led-and-key --clock clk=10MHz --for 1ms";

#[test]
fn takes_includes_macros_parameters_wide_ports_and_an_inout() {
    let run = Folder::new().run(
        "sim tests/rtl/untidy/top.v -I tests/rtl/untidy/include -I examples/scoreboard/rtl --top top \
         --device led-and-key --clock CLK=12MHz --reset BTN_N=0 --for 12ms --deny-warnings --json --style raw \
         --set SW=96'h12_0000_0000_0000_0000 --param OFFSET=32'h300 -D BONUS=16384 --option keys=1,8 \
         --pin stb=GPIO[1] --pin clk=GPIO[0] --pin dio=IO3",
    );
    let state = &run.exits(0).json()["state"];
    assert_eq!(state["text"], "00004312");
    assert_eq!(state["leds"], json!([true, false, false, false, false, false, false, true]));
    assert_eq!(run.stderr, "top starts\n");
}

#[test]
fn a_broken_limit_fails_and_the_picture_is_still_written() {
    let (folder, too_fast) =
        (Folder::new(), format!("{SCOREBOARD} --clock clk=48MHz --for 1ms --set score=42"));
    let report = folder.run(&format!("{too_fast} --json")).exits(1).json();
    let finding =
        report["findings"].as_array().unwrap().iter().find(|found| found["rule"] == "tm1638.PWCLK");
    assert!(finding.unwrap()["message"].as_str().unwrap().contains("250 ns"), "{report}");
    assert_eq!(
        (&report["state"]["text"], &report["duration_ns"]),
        (&json!("0000002A"), &json!(1_000_000))
    );
    assert!(report["seed"].is_u64());
    assert_eq!(folder.files(), ["led-and-key.png"]);

    folder
        .run(&format!("{too_fast} --allow tm1638.PWCLK"))
        .exits(1)
        .prints("FAILED (a picture, with ")
        .prints("waived: error tm1638.PWCLK");
    folder.run(&format!("{too_fast} --allow tm1638.*")).exits(0);
}

#[test]
fn no_traffic_cannot_be_waived() {
    Folder::new()
        .run(&format!("{ENDINGS} --allow *"))
        .exits(1)
        .prints("FAILED (no picture) after 1 ms\n")
        .prints("error tm1638.no-traffic");
}

#[rstest]
#[case::clock("--clock clock=12MHz", "its inputs are: clk, rst_n, score")]
#[case::clock_rate("--clock clk", "such as clk=50MHz")]
#[case::signal("--clock clk=12MHz --pin stb=strobe", "tm_stb")]
#[case::pin("--clock clk=12MHz --pin cs=tm_stb", "stb, clk, dio")]
#[case::value("--clock clk=12MHz --set score=0x100000000", "needs 33 bits")]
#[case::parameter("--clock clk=12MHz --param SPEED=1", "SPEED")]
#[case::parameter_as_code("--clock clk=12MHz --param CLK_HZ=1);", "is not a Verilog number")]
#[case::include_folder("--clock clk=12MHz -I nowhere", "cannot search nowhere")]
#[case::missing_file("--clock clk=12MHz none.v", "cannot read none.v")]
#[case::overwritten_source(
    "--clock clk=12MHz --vcd examples/scoreboard/rtl/scoreboard.sv",
    "would overwrite"
)]
fn a_wrong_name_is_refused_with_what_exists(#[case] words: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.run(&format!("{SCOREBOARD} --for 1ms {words}")).refuses(message);
    assert_eq!(folder.files(), [""; 0]);
}

#[test]
fn a_wrong_top_lists_the_modules() {
    Folder::new()
        .run(&ENDINGS.replace("--top endings", "--top ending"))
        .refuses("in these files: endings");
}

#[test]
fn takes_old_verilog_that_verilator_first_refuses() {
    let folder = Folder::new();
    folder.write(
        "old.v",
        "\u{FEFF}module old(input clk, output stb, sclk, dio);\r\n reg [7:0] byte [0:69]; integer i;\r\n\
         always @(posedge clk) for (i = 0; i < 70; i = i + 1) byte[i] <= i;\r\n\
         always @(posedge clk) if (byte[69] == 69 && $time > 5000) $display(\"filled\");\r\nendmodule\r\n",
    );
    let run = folder
        .run("sim old.v --top old --device led-and-key --clock clk=1MHz --for 6us --style raw");
    assert_eq!(run.exits(1).stderr, "filled\n");
}

#[rstest]
#[case::primitive(b"module t(input clk); SB_MAC16 mac(); endmodule", "For a vendor primitive")]
#[case::include(b"`include \"none.vh\"", "with -I")]
#[case::unmarked_utf16(b"m\0o\0", "save it as UTF-8")]
#[case::utf16(b"\xFF\xFEm\0o\0", "save it as UTF-8")]
#[case::empty(b"", "in these files: none")]
fn a_refused_design_comes_with_a_cure(#[case] source: &[u8], #[case] cure: &str) {
    let folder = Folder::new();
    folder
        .write("t.v", source)
        .run("sim t.v --top t --device led-and-key --clock clk=1MHz --for 1ms")
        .refuses(cure);
}

#[test]
fn verilators_errors_come_whole() {
    let folder = Folder::new();
    folder.write(
        "bad.v",
        "module bad(input clk);\n  assign a = first;\n  assign b = second;\nendmodule\n",
    );
    let run = folder.run("sim bad.v --top bad --device led-and-key --clock clk=1MHz --for 1ms");
    run.refuses("bad.v:2:").refuses("assign a = first;").refuses("bad.v:3:");
}

#[rstest]
#[case::finish(1, "$finish")]
#[case::fatal(2, "out of cheese")]
#[case::assertion(3, "an assertion failed")]
#[case::combinational_loop(4, "combinational loop")]
#[case::final_assertion(5, "an assertion failed")]
fn a_design_that_ends_itself_never_passes(#[case] how: u8, #[case] message: &str) {
    let folder = Folder::new();
    folder
        .run(&format!("{ENDINGS} --set how={how} --json --vcd pins.vcd --allow *"))
        .refuses(message);
    assert_eq!(folder.files(), [""; 0]);
}

#[test]
fn a_loop_in_which_no_time_passes_is_stopped() {
    let folder = Folder::new();
    folder
        .run(&format!("{ENDINGS} --set how=7 --vcd pins.vcd --patience 100ms"))
        .refuses("has not let time pass");
    assert_eq!(folder.files(), [""; 0]);
}

#[test]
fn a_missing_verilator_is_named_with_its_cure() {
    let folder = Folder::new();
    Outcome::of(folder.command(ENDINGS).env("VERILATOR", "absent")).refuses("install verilator");
}

/// Verilator's own script is bypassed for speed. A user's must not be, even with the binary beside it.
#[test]
fn a_users_wrapper_of_verilator_is_run() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::new();
    let wrapper = "#!/bin/sh\n[ \"$1\" = --getenv ] && exec \"$REAL\" \"$@\"\necho from the wrapper >&2\nexit 1\n";
    for name in ["bin/verilator", "bin/verilator_bin"] {
        let script = if name.ends_with("_bin") {
            wrapper.replace("wrapper", "binary")
        } else {
            wrapper.to_owned()
        };
        std::fs::set_permissions(
            folder.write(name, script).path(name),
            PermissionsExt::from_mode(0o755),
        )
        .unwrap();
    }
    let mut command = folder.command(ENDINGS);
    command.env("REAL", std::env::var("VERILATOR").unwrap_or("verilator".to_owned()));
    Outcome::of(command.env("VERILATOR", folder.path("bin/verilator"))).refuses("from the wrapper");
}

#[test]
fn memory_files_are_found_beside_the_source_and_read_on_every_run() {
    let (folder, source) = (Folder::new(), "examples/scoreboard/rtl/scoreboard.sv");
    let command = format!("{SCOREBOARD} --clock clk=12MHz --for 1ms").replace(source, "");
    let run = || Outcome::of(folder.command(&command).arg("my rtl (2)/scoreboard.sv"));
    folder.write("my rtl (2)/scoreboard.sv", fs::read(source).unwrap());
    run().refuses("$readmem cannot open \"font.hex\"");
    folder.write("my rtl (2)/font.hex", "06\r\n".repeat(16));
    run().exits(0).prints("text=\"11111111\" leds=00000000");
    folder.write("my rtl (2)/font.hex", "5B ".repeat(16));
    run().exits(0).prints("22222222");
}

#[test]
fn parallel_runs_with_the_same_names_get_their_own_designs() {
    let simulate = |bonus: u32| {
        let folder = Folder::new();
        folder.write("board.vh", format!("`define BOARD_HZ 12_000_000\n`define BONUS {bonus}\n"));
        let run = folder.run(
            "sim tests/rtl/untidy/top.v -I examples/scoreboard/rtl --top top --device led-and-key --style raw \
             --clock CLK=12MHz --reset BTN_N=0 --for 1ms --pin stb=GPIO[1] --pin clk=GPIO[0] --pin dio=IO3",
        );
        run.exits(0).prints(&format!("0000000{bonus}"));
    };
    thread::scope(|scope| {
        [1, 2, 1].map(|bonus| scope.spawn(move || simulate(bonus))).map(|run| run.join().unwrap())
    });
}
