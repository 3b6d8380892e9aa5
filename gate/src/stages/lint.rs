//! Verilator's lint with every warning on, and Icarus as a second opinion on the language.

use std::process::Command;
use std::sync::LazyLock;

use crate::Result;
use crate::designs::Design;
use crate::files::{read, search_path, verilog_in};
use crate::parallel::in_parallel;
use crate::tool::{program, run};
use crate::top::Top;

const FOLDERS: [&str; 4] = ["rtl", "tests", "examples", "benches"];
/// Verilog that Verilator refuses or gets wrong, on purpose.
const NEEDS_REPAIRS: &str = "tests/suite/oracle/corpus/";
/// A proof leaves out the ports that it is not about, and reads registers of any width into wider wires.
const ALLOWED_IN_PROOFS: [&str; 4] = ["PINCONNECTEMPTY", "PINMISSING", "UNUSEDSIGNAL", "WIDTH"];

/// Only newer Verilators warn of a register with an initial value, and older ones refuse the flag.
static ALLOWS_INITIAL_VALUES: LazyLock<Option<&str>> = LazyLock::new(|| {
    let flag = "-Wno-PROCASSINIT";
    run(program("verilator").ok()?.args([flag, "--version"]), "").is_ok().then_some(flag)
});

pub fn check(designs: &[Design]) -> Result<String> {
    let mut files = verilog_in(&FOLDERS)?;
    files.retain(|file| !file.starts_with(NEEDS_REPAIRS));
    files.iter().try_for_each(|file| check_waivers(file, &read(file)?))?;

    let (rtl_path, whole_path) = (search_path(&["rtl"])?, search_path(&FOLDERS)?);
    let on_its_own =
        |file: &String| Top::in_file(file, if is_rtl(file) { &rtl_path } else { &whole_path });
    let tops: Vec<_> =
        designs.iter().map(Design::top).chain(files.iter().map(on_its_own)).collect();
    in_parallel(&tops, |top| {
        verilator(top).and_then(|()| if is_rtl(&top.file) { icarus(top) } else { Ok(()) })
    })?;
    let mut proofs = verilog_in(&["formal"])?;
    proofs.retain(|file| file.ends_with("_proof.sv"));
    let proof_path = search_path(&["rtl", "formal"])?;
    in_parallel(&proofs, |file| verilator(&Top::in_file(file, &proof_path)))?;
    let files = files.len() + proofs.len();
    Ok(format!("{files} files and {} designs have no warning", designs.len()))
}

fn is_rtl(file: &str) -> bool {
    file.starts_with("rtl/")
}

fn verilator(top: &Top) -> Result<()> {
    let mut command = program("verilator")?;
    command.args(["--lint-only", "-Wall", &top.file]);
    // Only a test bench may have delays, or be newer than Verilog-2005.
    if is_rtl(&top.file) {
        command.arg("+1364-2005ext+v");
    } else {
        command.args(["--timing", "--timescale", "1ns/1ps"]);
        // Like most FPGA designs, these may start from initial values in place of a reset.
        command.args(*ALLOWS_INITIAL_VALUES);
    }
    if top.file.starts_with("formal/") {
        command.args(ALLOWED_IN_PROOFS.map(|warning| format!("-Wno-{warning}")));
    }
    command.args(top.folders.iter().flat_map(|folder| ["-y", folder]));
    command.args(top.parameters.iter().map(|(name, value)| format!("-G{name}={value}")));
    run(&mut command, &format!("Verilator's lint refuses {}:", top.name)).map(drop)
}

fn icarus(top: &Top) -> Result<()> {
    let mut command = Command::new("iverilog");
    command.args(["-g2005", "-Wall", "-tnull", "-s", top.module()]);
    command.args(top.folders.iter().flat_map(|folder| ["-y", folder]));
    command.args(
        top.parameters.iter().map(|(name, value)| format!("-P{}.{name}={value}", top.module())),
    );
    let complaint = format!("Icarus refuses {}:", top.name);
    // Its warnings do not change its exit status.
    let output = run(command.arg(&top.file), &complaint)?;
    if output.is_empty() { Ok(()) } else { Err(format!("{complaint}\n{output}")) }
}

/// A waiver names one warning and ends within a few lines.
fn check_waivers(file: &str, text: &str) -> Result<()> {
    const REACH: usize = 10;
    let lines: Vec<_> = text.lines().collect();
    for (index, line) in lines.iter().enumerate() {
        let Some((_, rest)) = line.split_once("lint_off") else { continue };
        let warning =
            rest.split(|c: char| !c.is_ascii_alphanumeric()).find(|word| !word.is_empty());
        let end = format!("lint_on {}", warning.unwrap_or("WARNING"));
        if !lines[index..].iter().take(REACH + 1).any(|line| line.contains(&end)) {
            return Err(format!(
                "{file}:{}: a blanket waiver; put `{end}` within {REACH} lines",
                index + 1
            ));
        }
    }
    Ok(())
}
