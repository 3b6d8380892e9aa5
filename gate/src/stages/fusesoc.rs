//! The core file, checked as a user meets it: from another core that depends on it.

use std::fs;
use std::process::Command;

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

    let mut fusesoc = Command::new(PROGRAM);
    fusesoc.args([
        "--monochrome",
        "--config",
        &configuration,
        "--cores-root",
        "rtl",
        "--cores-root",
        &folder,
    ]);
    fusesoc.args(["run", "--work-root", &work, "::user"]);
    run(
        &mut fusesoc,
        &format!("FuseSoC cannot lint a core that depends on version {VERSION} of {CORE_FILE}:"),
    )?;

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
