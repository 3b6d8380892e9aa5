//! Running Yosys on one top module.

use std::process::Command;

use crate::Result;
use crate::files::write;
use crate::tool::run;
use crate::top::Top;

/// Elaborates `top` and then runs `commands`. The script and the log stay in `folder`.
pub fn run_script(top: &Top, commands: &str, folder: &str) -> Result<()> {
    let folders: String = top.folders.iter().map(|folder| format!(" -libdir {folder}")).collect();
    let parameters: String =
        top.parameters.iter().map(|(name, value)| format!(" -chparam {name} {value}")).collect();
    let (file, module, script) = (&top.file, top.module(), format!("{folder}/script.ys"));
    let elaborate = format!(
        "read_verilog -defer {file}\n\
         hierarchy -check -top {module}{folders}{parameters}\nrename -top {module}"
    );
    write(&script, &format!("{elaborate}\n{commands}\n"))?;
    let log = format!("{folder}/yosys.log");
    let complaint = format!("Yosys refuses {} (the whole log is {log}):", top.name);
    run(Command::new("yosys").args(["-q", "-l", &log, "-s", &script]), &complaint).map(drop)
}
