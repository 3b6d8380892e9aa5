//! From Verilog to an iCE40: synthesis, the netlist for simulation, and place and route.

use std::collections::BTreeMap;
use std::process::Command;

use serde::Deserialize;

use crate::files::{fresh_folder, read, read_json, write};
use crate::tool::run;
use crate::top::Top;
use crate::{Result, yosys};

/// Before any optimisation, which would hide an undriven wire, and before mapping, which turns a latch
/// into a LUT. Flattened, so that a loop through several modules is seen.
pub const CHECKS: &str = "proc\nflatten\ncheck -assert\nselect -assert-none t:$*latch* t:$sr";

/// A newer Yosys keeps a cell for each flattened instance, which an older nextpnr cannot place.
const WITHOUT_SCOPES: &str = "delete t:$scopeinfo";

/// Yosys leaves a board's two-way pin as this cell of its own, which nextpnr merges into the pad.
const TRISTATE: &str =
    r"module \$_TBUF_ (input A, input E, output Y); assign Y = E ? A : 1'bz; endmodule";

/// A synthesised top module.
pub struct Netlist {
    pub name: String,
    pub area: Area,
    folder: String,
}

#[derive(Clone, Copy)]
pub struct Area {
    pub luts: usize,
    pub flip_flops: usize,
    pub ram_blocks: usize,
}

/// A netlist that has been placed and routed, and meets its clock.
pub struct Routed {
    pub name: String,
    pub clock_hz: u64,
    pub area: Area,
    pub fmax_mhz: f64,
    /// The configuration, as text.
    asc: String,
}

#[derive(Deserialize)]
struct Report {
    fmax: BTreeMap<String, Clock>,
}

#[derive(Deserialize)]
struct Clock {
    achieved: f64,
}

impl Netlist {
    /// Fails on a latch, a combinational loop, and a wire with no driver or with several.
    pub fn synthesise(top: &Top) -> Result<Self> {
        let folder = fresh_folder(&format!("netlists/{}", top.name))?;
        // Split into single bits, the nets simulate faster: a vector that feeds itself looks like a loop.
        let commands = format!(
            "{CHECKS}\nsynth_ice40 -top {}\n{WITHOUT_SCOPES}\nwrite_json {folder}/netlist.json\ncheck -assert\n\
             splitnets\nopt_clean -purge\nwrite_verilog -noattr {folder}/netlist.v",
            top.module()
        );
        yosys::run_script(top, &commands, &folder)
            .map_err(|output| name_latches(output, &folder))?;
        let verilog = read(&format!("{folder}/netlist.v"))?;
        let count =
            |cell| verilog.lines().filter(|line| line.trim_start().starts_with(cell)).count();
        let area = Area {
            luts: count("SB_LUT4"),
            flip_flops: count("SB_DFF"),
            ram_blocks: count("SB_RAM"),
        };
        if area.luts == 0 || area.flip_flops == 0 {
            return Err(format!(
                "nothing is left of {} after synthesis; see {folder}/yosys.log",
                top.name
            ));
        }
        Ok(Self { name: top.name.clone(), area, folder })
    }

    /// The file that holds the netlist as JSON.
    pub fn json(&self) -> String {
        format!("{}/netlist.json", self.folder)
    }

    /// The netlist as Verilog, and Yosys's own models of its cells.
    pub fn simulation_files(&self) -> Result<Vec<String>> {
        // Debian ships `yosys-config` in another package, but the log says where the models are.
        let log = read(&format!("{}/yosys.log", self.folder))?;
        let models = log.split(['`', '\'']).find(|quoted| quoted.ends_with("ice40/cells_sim.v"));
        let models = read(models.ok_or("the Yosys log does not name ice40/cells_sim.v")?)?;
        let cells = format!("{}/cells.v", self.folder);
        // Verilator 5.006 has no default values for ports.
        write(&cells, &format!("`define NO_ICE40_DEFAULT_ASSIGNMENTS\n{models}\n{TRISTATE}"))?;
        Ok(vec![cells, format!("{}/netlist.v", self.folder)])
    }

    /// Places and routes with these nextpnr options, as `name`. Every clock must reach `clock_hz`.
    pub fn route(&self, name: &str, options: &[&str], clock_hz: u64) -> Result<Routed> {
        let (json, folder) = (self.json(), fresh_folder(&format!("routed/{name}"))?);
        let [asc, report, log] =
            ["routed.asc", "timing.json", "nextpnr.log"].map(|file| format!("{folder}/{file}"));
        let needed_mhz = clock_hz as f64 / 1e6;
        let mut nextpnr = Command::new("nextpnr-ice40");
        nextpnr.args(options).args([
            "--freq",
            &needed_mhz.to_string(),
            "--seed",
            "1",
            "--timing-allow-fail",
        ]);
        nextpnr
            .args(["--json", &json, "--asc", &asc, "--report", &report, "--quiet", "--log", &log]);
        run(
            &mut nextpnr,
            &format!("nextpnr cannot place and route {name} (the whole log is {log}):"),
        )?;

        let clocks = read_json::<Report>(&report)?.fmax;
        let slowest = clocks.values().map(|clock| clock.achieved).min_by(f64::total_cmp);
        let fmax_mhz =
            slowest.ok_or_else(|| format!("nextpnr found no clock in {name}; see {log}"))?;
        if fmax_mhz < needed_mhz {
            return Err(format!(
                "{name} reaches {fmax_mhz:.1} MHz and needs {needed_mhz} MHz; its critical path is in {log}"
            ));
        }
        Ok(Routed { name: name.to_owned(), clock_hz, area: self.area, fmax_mhz, asc })
    }
}

impl Routed {
    /// Writes the bitstream into `folder`.
    pub fn pack(&self, folder: &str) -> Result<()> {
        let image = format!("{folder}/{}.bin", self.name);
        run(
            Command::new("icepack").args([&self.asc, &image]),
            &format!("icepack cannot write {image}:"),
        )
        .map(drop)
    }
}

/// The failed selection only lists cells; the log has the signals and their source lines.
fn name_latches(output: String, folder: &str) -> String {
    let log = read(&format!("{folder}/yosys.log")).unwrap_or_default();
    let latches = log.lines().filter(|line| line.starts_with("Latch inferred"));
    latches.fold(output, |output, latch| format!("{output}\n{latch}"))
}
