//! What the page does when files are saved, and when it is reset.

use serde_json::{Value, json};

use super::client::Live;
use super::start;
use crate::cli::Folder;

const TOP: &str = "module top(input clk, rst_n, input [3:0] sw, output reg [3:0] loaded, output [3:0] stored);\n\
                   always @(posedge clk) if (!rst_n) loaded <= sw;\n  memory memory(stored);\nendmodule\n";
/// Only a run can tell the names of its files.
const MEMORY: &str = "module memory #(parameter STEM = \"word\") (output [3:0] word);\n\
                      reg [3:0] words[0:0]; assign word = words[0]; integer log;\n\
                      initial begin $readmemh({STEM, \".hex\"}, words);\n\
                      log = $fopen(\"log.txt\", \"w\"); $fdisplay(log, \"started\"); $fclose(log); end\nendmodule\n";

fn project() -> (Folder, Live) {
    let folder = Folder::new();
    folder.write("src/top.v", TOP).write("src/memory.v", MEMORY).write("word.hex", "1\n");
    let live = start(&folder, "sim src --clock clk=1MHz --reset rst_n=0");
    wait_for_outputs(&live, ["0x00", "0x01"]);
    (folder, live)
}

#[track_caller]
fn wait_for_outputs(live: &Live, values: [&str; 2]) -> Value {
    live.wait_for(|status| {
        ["running", "paused"].contains(&status["phase"].as_str().unwrap())
            && (0..2).all(|index| status["outputs"][index]["value"] == values[index])
    })
}

#[test]
fn a_broken_top_is_an_error_until_it_is_mended() {
    let (folder, live) = project();
    for broken in [format!("/* {TOP}"), String::new()] {
        folder.write("src/top.v", broken);
        live.wait_for(|status| status["phase"] == "failed");
        folder.write("src/top.v", TOP);
        assert_eq!(wait_for_outputs(&live, ["0x00", "0x01"])["title"], "top on ports");
    }
}

#[test]
fn what_the_run_reads_is_watched_and_what_it_writes_is_not() {
    let (folder, live) = project();
    let later = |run: u64| {
        let status = live.wait_for(|status| status["time_ns"].as_u64() > Some(700_000_000));
        assert_eq!(status["run"], run);
    };
    later(1);
    folder.write("word.hex", "2\n");
    wait_for_outputs(&live, ["0x00", "0x02"]);
    later(2);
}

#[test]
fn switches_are_in_place_during_the_next_reset_and_a_pause_outlasts_it() {
    let (folder, live) = project();
    live.ask(json!({ "do": "set", "port": "sw", "value": "9" })).unwrap();
    live.ask(json!({ "do": "pause" })).unwrap();
    live.ask(json!({ "do": "reset" })).unwrap();
    assert_eq!(wait_for_outputs(&live, ["0x09", "0x01"])["phase"], "paused");

    let refusal = live.ask(json!({ "do": "save", "name": "stale", "run": 1 })).unwrap_err();
    assert!(refusal.contains("has started again"), "{refusal}");
    assert!(live.save("loads").unwrap().contains("loaded=0x09"));
    folder.run("test").exits(0);

    folder.write("src/top.v", TOP.replace("sw", "dips"));
    wait_for_outputs(&live, ["0x00", "0x01"]);
}
