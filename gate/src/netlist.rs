//! A bundled top as the library synthesises and routes it, and what this repository asks beyond that.

use pinframe::Frequency;
use pinframe::check::{FpgaArea, Hazard, Logic, Synthesis};

use crate::Result;
use crate::files::{read, write};
use crate::tool::about;
use crate::top::Top;

/// Yosys leaves a board's two-way pin as this cell of its own, which nextpnr merges into the pad.
const TRISTATE: &str =
    r"module \$_TBUF_ (input A, input E, output Y); assign Y = E ? A : 1'bz; endmodule";

/// A top in the cells of its FPGA.
pub struct MappedTop {
    pub name: String,
    pub module: String,
    synthesis: Synthesis,
    folder: String,
}

/// A netlist that has been placed and routed, and meets its clock.
pub struct Routed {
    pub name: String,
    pub clock_hz: u64,
    pub area: FpgaArea,
    pub fmax_mhz: f64,
}

impl MappedTop {
    /// Fails on a latch, a combinational loop, and a wire with no driver or with several.
    pub fn synthesise(top: &Top, part: &str) -> Result<Self> {
        let (name, root) = (top.name.clone(), format!("target/gate/netlists/{}", top.name));
        let folder = format!("{root}/synthesis");
        // Split into single bits, the nets simulate faster: a vector that feeds itself looks like a loop.
        let after = format!(
            "check -assert\nsplitnets\nopt_clean -purge\nwrite_verilog -noattr {folder}/netlist.v"
        );
        let synthesis = part.parse().and_then(|part| Synthesis::new(&top.source(), part, root));
        // Before any optimisation, which would hide an undriven wire.
        let synthesis = synthesis.map_err(about(&name))?.around_mapping("check -assert", &after);
        refuse(&name, &synthesis.logic().map_err(about(&name))?.faults())?;
        let area = synthesis.mapped().map_err(about(&name))?.area();
        if area.luts == 0 || area.flip_flops == 0 {
            return Err(format!("nothing is left of {name} after synthesis; see {folder}"));
        }
        Ok(Self { name, module: top.module().to_owned(), synthesis, folder })
    }

    pub fn cells(&self) -> &Logic {
        self.synthesis.mapped().expect("it was mapped when it was made")
    }

    /// An iCE40 netlist as Verilog, and Yosys's own models of its cells.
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

    /// Places and routes it as `name`. Every clock must reach `clock_hz`.
    pub fn route(&self, name: &str, pcf: &str, clock_hz: u64, options: &[&str]) -> Result<Routed> {
        let (rate, folder) = (Frequency::hz(clock_hz), format!("target/gate/routed/{name}"));
        let routed =
            self.synthesis.route(pcf, Some(rate), options, folder.as_ref()).map_err(about(name))?;
        refuse(name, &routed.hazards)?;
        let fmax_mhz = routed.fmax_mhz.ok_or(format!("{name} has no clock; see {folder}"))?;
        Ok(Routed { name: name.to_owned(), clock_hz, area: self.cells().area(), fmax_mhz })
    }
}

/// Nothing here is waived.
pub fn refuse(name: &str, hazards: &[Hazard]) -> Result<()> {
    let lines = String::from_iter(hazards.iter().map(|hazard| format!("\n  {hazard}")));
    if lines.is_empty() { Ok(()) } else { Err(format!("In {name}:{lines}")) }
}
