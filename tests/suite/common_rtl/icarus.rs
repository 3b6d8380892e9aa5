//! Every bundled module under Icarus, which has unknown levels, as Verilog-2005 and as SystemVerilog.

use std::fs;
use std::path::Path;
use std::process::Command;

use rstest::rstest;

const FOLDERS: [&str; 6] = ["common", "dlg2416", "ht16d35a", "mn15439a", "ssd1331", "tm1638"];

/// An output that means nothing after such inputs: the address is out of range.
const MAY_STAY_UNKNOWN: [&str; 1] = ["mn15439a_frame_store.read_dots"];

/// The names of the ports that have this direction, from a header with one port on each line.
fn ports<'a>(source: &'a str, direction: &str) -> Vec<&'a str> {
    let declarations =
        source.lines().filter_map(|line| line.strip_prefix("    ")?.strip_prefix(direction));
    declarations
        .filter_map(|rest| {
            rest.split("//").next()?.trim_end().trim_end_matches(',').split_whitespace().last()
        })
        .collect()
}

/// The inputs keep their initial zeros through the reset, which under SystemVerilog's rules wakes nothing.
/// Then they are random.
fn testbench(module: &str, source: &str, clock_hz: u32, cycles: u32) -> String {
    let net = |port| match port {
        "clk" => "clk",
        "rst" | "restart" => "rst",
        "start" | "home" | "run" | "host_dlatch" | "host_cs_n" => "pulse",
        _ => "noise",
    };
    let inputs: Vec<_> =
        ports(source, "input").into_iter().map(|it| format!(".{it}({})", net(it))).collect();
    let show = |port: &&str| format!("$write(\"{port}=%b \", dut.{port}); ");
    let shown: String = ports(source, "output").iter().map(show).collect();
    let clock =
        if source.contains("integer CLK_HZ") { format!("#({clock_hz})") } else { String::new() };
    format!(
        "module bench;
           reg clk = 0, rst = 1, pulse = 0; reg [127:0] noise = 0; integer cycle;
           {module} {clock} dut ({});
           initial for (cycle = 0; cycle <= {cycles}; cycle = cycle + 1) begin
             #1 clk = 1;
             #1 clk = 0;
             if (cycle % 250 == 0) begin {shown}$display; end
             rst = cycle < 16;
             pulse = cycle % 500 == 8;
             if (!rst && cycle % 4 == 0) noise = {{4{{$random}}}};
           end
         endmodule",
        inputs.join(", ")
    )
}

fn printed(folder: &Path, edition: &str, file: &Path) -> String {
    let program = folder.join("bench.vvp");
    let mut icarus = Command::new("iverilog");
    icarus.args([edition, "-s", "bench", "-o"]).args([&program, &folder.join("bench.v"), file]);
    let built = icarus
        .args(FOLDERS.map(|name| format!("-yrtl/{name}")))
        .arg("-yrtl/boards")
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    String::from_utf8(Command::new("vvp").arg(program).output().unwrap().stdout).unwrap()
}

/// Each clock is about the slowest allowed, and each run gets past the start-up delay.
#[rstest]
#[case("boards", 0, 500)]
#[case("common", 4_000_000, 3_000)]
#[case("dlg2416", 1_000_000, 1_000)]
#[case("ht16d35a", 10_200_000, 25_000)]
#[case("mn15439a", 12_000_000, 4_000)]
#[case("ssd1331", 10_000, 5_000)]
#[case("tm1638", 250_000, 4_000)]
#[ignore = "needs iverilog; make test runs it"]
fn both_editions_give_the_same_known_outputs(
    #[case] chip: &str,
    #[case] clock_hz: u32,
    #[case] cycles: u32,
) {
    let folder = tempfile::tempdir().unwrap();
    let files = fs::read_dir(format!("rtl/{chip}")).unwrap().map(|entry| entry.unwrap().path());
    let mut unknown = Vec::new();
    for file in files.filter(|file| file.extension().is_some_and(|ending| ending == "v")) {
        let module = file.file_stem().unwrap().to_str().unwrap();
        let bench = testbench(module, &fs::read_to_string(&file).unwrap(), clock_hz, cycles);
        fs::write(folder.path().join("bench.v"), bench).unwrap();
        let [old, new] = ["-g2005", "-g2012"].map(|edition| printed(folder.path(), edition, &file));
        assert_eq!(old, new, "{module}");
        let last = old.lines().last().expect("it has run").split_whitespace();
        let outputs = last.filter_map(|output| output.split_once('='));
        unknown.extend(
            outputs.filter(|it| it.1.contains(['x', 'z'])).map(|it| format!("{module}.{}", it.0)),
        );
    }
    unknown.retain(|output| !MAY_STAY_UNKNOWN.contains(&output.as_str()));
    assert_eq!(unknown, [""; 0]);
}
