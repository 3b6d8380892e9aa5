//! The core file, checked as a user meets it: from another core that depends on it.

use std::fs;
use std::process::Command;

use crate::boards::VendorBoard;
use crate::files::{fresh_folder, verilog_in, write};
use crate::tool::run;
use crate::{Result, boards};

const PROGRAM: &str = "target/fusesoc/bin/fusesoc";
const CORE_FILE: &str = "rtl/pinframe.core";
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn check() -> Result<String> {
    let folder = fresh_folder("fusesoc")?;
    let user = format!(
        "CAPI=2:
name: ::user:0
filesets:
  rtl: {{depend: ['=::pinframe:{VERSION}']}}
targets:
  default:
    filesets: [rtl]
    toplevel: led_and_key_demo
    flow: lint
    flow_options: {{tool: verilator, verilator_options: [-Wall]}}
"
    );
    write(&format!("{folder}/user.core"), &user)?;
    // A configuration of its own keeps the user's libraries out, and FuseSoC's cache in this folder.
    let (configuration, work) = (format!("{folder}/fusesoc.conf"), format!("{folder}/work"));
    write(&configuration, "[main]\ncache_root = cache\n")?;
    // Whoever adds the whole checkout as a library must not find the copies in target/.
    write("target/FUSESOC_IGNORE", "")?;

    let fusesoc = || {
        let mut command = Command::new(PROGRAM);
        command.args(["--monochrome", "--config", &configuration]);
        command.args(["--cores-root", "rtl", "--cores-root", &folder, "run"]);
        command
    };
    run(
        fusesoc().args(["--work-root", &work, "::user"]),
        &format!("FuseSoC cannot lint a core that depends on version {VERSION} of {CORE_FILE}:"),
    )?;
    for board in VendorBoard::all()? {
        check_target(&mut fusesoc(), &board, &folder)?;
    }

    let mut files = verilog_in(&["rtl"])?;
    files.retain(|file| !file.starts_with(boards::FOLDER));
    let exported = |file: &str| file.replacen("rtl", &format!("{work}/src/pinframe_{VERSION}"), 1);
    match files.iter().find(|file| !fs::exists(exported(file)).unwrap_or(false)) {
        Some(file) => {
            Err(format!("a core that depends on ours does not get {file}; add it to {CORE_FILE}"))
        }
        None => Ok(format!("a core that depends on ours gets all {} files", files.len())),
    }
}

/// The board's target writes a project for the vendor's tool, with its constraints and all its modules.
fn check_target(fusesoc: &mut Command, board: &VendorBoard, folder: &str) -> Result<()> {
    let (name, work) = (&board.top.name, format!("{folder}/{}", board.top.name));
    fusesoc.args(["--setup", "--target", name, "--work-root", &work, "::pinframe"]);
    run(fusesoc, &format!("FuseSoC cannot set up the target {name} of {CORE_FILE}:"))?;

    let exported = |file: &str| file.replacen("rtl", &format!("{work}/src/pinframe_{VERSION}"), 1);
    if !fs::exists(exported(&board.constraints)).unwrap_or(false) {
        return Err(format!("the target {name} of {CORE_FILE} lacks {}", board.constraints));
    }
    let mut icarus = Command::new("iverilog");
    icarus.args(["-tnull", &exported(&board.top.file)]);
    icarus.args(board.top.folders.iter().flat_map(|folder| ["-y".to_owned(), exported(folder)]));
    run(&mut icarus, &format!("the target {name} of {CORE_FILE} lacks a module:")).map(drop)
}
