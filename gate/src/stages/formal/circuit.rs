//! A proof and its design as one circuit of AND gates, with an output for each assertion and cover.

use crate::Result;
use crate::files::{read, write};
use crate::tool::{program, run, yosys};
use crate::top::Top;

/// Registers keep their unknown first values, because no pass here optimises them. The outputs are made after all
/// folding, since a newer Yosys leaves a constant one out of its map.
const TO_GATES: &str = "opt_expr; wreduce -keepdc; opt_expr; opt_clean
techmap -map formal/support/to_wires.v
memory_map; alumacc; maccmap; aigmap; techmap; aigmap
setundef -undriven -zero
expose a:promise a:cover";

pub struct ProofCircuit {
    /// In the AIGER format.
    pub file: String,
    /// Each of these outputs is high when its assertion is broken.
    pub assertions: Vec<ProofOutput>,
    /// Each of these is high when its cover is reached.
    pub covers: Vec<ProofOutput>,
}

pub struct ProofOutput {
    pub number: usize,
    pub label: String,
}

impl ProofCircuit {
    pub fn build(proof: &Top, helpers: &[String], folder: &str) -> Result<Self> {
        let source = read(&proof.file)?;
        let [copy, file, map] =
            ["proof.sv", "proof.aig", "proof.map"].map(|name| format!("{folder}/{name}"));
        let (plain, connections) = without_paths(&source);
        write(&copy, &plain)?;
        let commands = format!(
            "read_verilog -formal -sv -defer {copy} {}\n{}\n\
             proc -noopt; flatten\n\
             # What is listed here is a path in the proof that the design does not have.\n\
             select -assert-none a:hierconn\n\
             {connections}setundef -undriven -zero; opt_clean; async2sync\n\
             {}\n{TO_GATES}\nwrite_aiger -zinit -map {map} {file}",
            helpers.join(" "),
            proof.hierarchy(),
            lower_checks()?,
        );
        yosys(&commands, folder, &proof.describe())?;

        let map = read(&map)?;
        let circuit =
            Self { file, assertions: outputs(&map, ".broken"), covers: outputs(&map, ".reached") };
        circuit.check_is_whole(&source).map_err(|why| format!("{}: {why}", proof.file))?;
        Ok(circuit)
    }

    /// A proof that has lost an assertion on the way would pass in silence.
    fn check_is_whole(&self, source: &str) -> Result<()> {
        for (keyword, outputs) in [("assert (", &self.assertions), ("cover (", &self.covers)] {
            if outputs.is_empty() {
                return Err("every proof needs an assertion and a cover".to_owned());
            }
            for (before, _) in source.lines().filter_map(|line| line.split_once(keyword)) {
                let label = before.trim().trim_end_matches(':');
                if !outputs.iter().any(|output| output.label == label) {
                    return Err(format!(
                        "Yosys has no `{label}: {keyword}...)`; each needs a label"
                    ));
                }
            }
        }
        Ok(())
    }
}

/// Yosys reads no path into an instance. So this rewrites the two forms that proofs use, and returns
/// the new source, and commands to run once the design is flat:
///
/// - `wire count = dut.count_q;` gets a wire of that whole name, which `flatten` joins to the real
///   one. It is wider than any, and its spare bits become zeros.
/// - `initial force dut.ready = ready;` becomes a command that swaps the driver.
fn without_paths(source: &str) -> (String, String) {
    let (mut plain, mut commands) = (String::new(), String::new());
    for line in source.lines() {
        let assignment = line.trim().strip_suffix(';').and_then(|line| line.split_once(" = "));
        match assignment.map(|(target, value)| (target.strip_prefix("initial force "), value)) {
            Some((Some(path), value)) => {
                commands += &format!("connect -nomap -set {path} {value}\n")
            }
            Some((None, path)) if path.starts_with("dut") => {
                plain += &format!("(* hierconn *) wire [255:0] \\{path} ; {line}");
            }
            _ => plain += line,
        }
        plain.push('\n');
    }
    (plain, commands)
}

/// Newer versions of Yosys make `$check` cells, and have this command to turn them into the older kinds.
fn lower_checks() -> Result<&'static str> {
    let help = run(program("yosys")?.args(["-h", "chformal"]), "Yosys has no chformal:")?;
    Ok(if help.contains("-lower") { "chformal -lower" } else { "" })
}

/// From lines such as `output 3 0 tW.broken`.
fn outputs(map: &str, ending: &str) -> Vec<ProofOutput> {
    let output = |line: &str| {
        let mut words = line.strip_prefix("output ")?.split(' ');
        let number = words.next()?.parse().ok()?;
        Some(ProofOutput { number, label: words.nth(1)?.strip_suffix(ending)?.to_owned() })
    };
    map.lines().filter_map(output).collect()
}
