//! Folders, lists and the search for the top.

use pinframe::Error;
use pinframe::sim::Source;
use rstest::rstest;

use super::assert_says;
use crate::cli::Folder;

const RUN: &str =
    "--device led-and-key --clock clk=12MHz --reset rst_n=0 --set score=42 --for 1ms --style raw";

/// A project as Vivado and Quartus leave it.
fn project() -> Folder {
    let folder = Folder::new();
    for (name, text) in [
        (
            "p/src/top.sv",
            "`include \"board.vh\"\nmodule top; import types::*; pll p (); rom r (); endmodule",
        ),
        ("p/src/z types.sv", "package types; endpackage"),
        ("p/src/rom.v", "module rom; reg m [0:1]; initial $readmemh(\"font.mem\", m); endmodule"),
        ("p/include/board.vh", ""),
        ("p/data/font.mem", "1"),
        ("p/ip/pll.v", "module pll; endmodule"),
        ("p/ip/pll_bb.v", "module pll; endmodule // a black box"),
        ("p/ip/pll_inst.v", "pll pll_inst ();"),
        ("p/p.runs/synth_1/top.v", "module top; endmodule"),
        ("p/db/rom.v", "module rom; endmodule"),
    ] {
        folder.write(name, text);
    }
    folder
}

fn files(folder: &Folder, source: &Source) -> Vec<String> {
    let root = folder.path("").canonicalize().unwrap();
    let inside = |file: std::path::PathBuf| {
        file.canonicalize().unwrap().strip_prefix(&root).unwrap().display().to_string()
    };
    let mut files: Vec<_> = source.files().into_iter().map(inside).collect();
    files.sort();
    files
}

const READ: [&str; 6] = [
    "p/data/font.mem",
    "p/include/board.vh",
    "p/ip/pll.v",
    "p/src/rom.v",
    "p/src/top.sv",
    "p/src/z types.sv",
];

#[test]
fn a_folder_stands_for_what_its_top_needs() -> pinframe::Result<()> {
    let folder = project();
    assert!(Source::default().file(folder.path("p")).compile()?.is_testbench());

    folder.write("p/old/spare.v", "module spare; this is no Verilog endmodule");
    let source = Source::new("top").file(folder.path("p"));
    assert_eq!(files(&folder, &source), READ);
    let _ = source.compile()?;
    let error = Source::default().file(folder.path("p")).compile().unwrap_err();
    assert!(
        matches!(error, Error::SeveralTops { candidates, .. } if candidates == ["spare", "top"])
    );
    Ok(())
}

#[test]
fn a_module_in_two_files_is_not_guessed() {
    let folder = project();
    folder.write("p/other/pll.v", "module pll; wire w; endmodule");
    let source = Source::new("top").file(folder.path("p"));
    assert_says(&source.compile().unwrap_err().to_string(), &["ip/pll.v", "other/pll.v"]);
    assert!(
        files(&folder, &source).contains(&"p/other/pll.v".to_owned()),
        "mending it must be noticed"
    );
    assert_eq!(files(&folder, &source.file(folder.path("p/ip/pll.v"))), READ);
}

#[test]
fn a_list_counts_from_its_own_folder() {
    let folder = project();
    let list = "\u{FEFF}// sources\r\n+incdir+include+data\r\n-y ip # wizards\r\n-f more.f\r\nsrc\\top.sv\r\n";
    folder.write("p/all.txt", list).write("p/more.f", "src/z types.sv\n-F all.txt\n");
    let mut expected = [&READ[..], &["p/all.txt", "p/more.f"]].concat();
    expected.sort_unstable();
    assert_eq!(files(&folder, &Source::default().list(folder.path("p/all.txt"))), expected);
}

#[rstest]
#[case::folder("examples/scoreboard")]
#[case::list("-f files.txt")]
fn the_command_needs_no_top(#[case] sources: &str) {
    let folder = Folder::new();
    folder.write("files.txt", "examples/scoreboard/rtl/scoreboard.sv\n");
    folder.run(&format!("sim {sources} {RUN}")).exits(0).prints("0000002A");
}

#[rstest]
#[case::absent_file("\nnone.v", "files.f:2: cannot find \"none.v\"")]
#[case::option("--exe", "files.f:1: --exe is no option of a list")]
#[case::value("-y", "-y lacks its value")]
#[case::variable("$NO_SUCH_VARIABLE/top.v", "$NO_SUCH_VARIABLE is not set")]
#[case::empty("// nothing", "lists no file")]
fn a_wrong_list_is_refused(#[case] list: &str, #[case] message: &str) {
    Folder::new().write("files.f", list).run(&format!("sim -f files.f {RUN}")).refuses(message);
}

#[test]
fn no_output_overwrites_a_file_of_a_folder() {
    project().run(&format!("sim p {RUN} --vcd p/src/rom.v")).refuses("would overwrite");
}
