//! Running Yosys on one top module.

use std::process::Command;

use crate::Result;
use crate::files::write;
use crate::tool::run;
use crate::top::Top;

/// Elaborates `top` and then runs `commands`. The script and the log stay in `folder`.
pub fn run_script(top: &Top, commands: &str, folder: &str) -> Result<()> {
    let script = format!("read_verilog -defer {}\n{}\n{commands}", top.file, hierarchy(top));
    run_commands(&script, folder, &top.name)
}

/// The commands that elaborate `top`, once its file has been read.
pub fn hierarchy(top: &Top) -> String {
    let folders: String = top.folders.iter().map(|folder| format!(" -libdir {folder}")).collect();
    let parameters: String =
        top.parameters.iter().map(|(name, value)| format!(" -chparam {name} {value}")).collect();
    let module = top.module();
    format!("hierarchy -check -top {module}{folders}{parameters}\nrename -top {module}")
}

/// Runs `commands`, which work on `subject`. The script and the log stay in `folder`.
pub fn run_commands(commands: &str, folder: &str, subject: &str) -> Result<()> {
    let (script, log) = (format!("{folder}/script.ys"), format!("{folder}/yosys.log"));
    write(&script, &format!("{commands}\n"))?;
    let complaint = format!("Yosys refuses {subject} (the whole log is {log}):");
    run(Command::new("yosys").args(["-q", "-l", &log, "-s", &script]), &complaint).map(drop)
}
