//! The FPGA that a design is for.

use std::str::FromStr;

use serde::Deserialize;

use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FpgaFamily {
    Ice40,
    Ecp5,
    Xilinx,
    Intel,
    Gowin,
}

/// An FPGA, parsed from such as `ice40up5k-sg48`, `LFE5U-25F-6BG381C` or `xc7a35tcpg236-1`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct FpgaPart {
    pub(super) name: String,
    pub(super) family: FpgaFamily,
    /// The options that name it to nextpnr.
    pub(super) options: Vec<String>,
}

const ICE40_SIZES: [&str; 12] =
    ["lp384", "lp1k", "lp4k", "lp8k", "hx1k", "hx4k", "hx8k", "up3k", "up5k", "u1k", "u2k", "u4k"];
const INTEL_STARTS: [&str; 8] = ["ep", "5c", "5a", "5m", "10m", "10c", "10a", "cyclone"];

impl TryFrom<String> for FpgaPart {
    type Error = Error;
    fn try_from(name: String) -> Result<Self, Error> {
        name.parse()
    }
}

impl FromStr for FpgaPart {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let lower = name.trim().to_ascii_lowercase();
        let found = match lower.split('-').collect::<Vec<_>>()[..] {
            [chip, package] if chip.starts_with("ice") => ice40(chip, package),
            [chip, size, package] if chip.starts_with("lfe5") => ecp5(chip, size, package),
            _ if lower.starts_with("xc") => Some((FpgaFamily::Xilinx, Vec::new())),
            _ if lower.starts_with("gw") => Some((FpgaFamily::Gowin, Vec::new())),
            _ => INTEL_STARTS
                .iter()
                .any(|start| lower.starts_with(start))
                .then(|| (FpgaFamily::Intel, Vec::new())),
        };
        let (family, options) = found.ok_or_else(|| {
            Error::Input(format!(
                "{name:?} is not a part that the gate knows; write such as ice40up5k-sg48, LFE5U-25F-6BG381C, \
                 xc7a35tcpg236-1, EP4CE115F29C7 or GW1NR-LV9QN88PC6/I5"
            ))
        })?;
        Ok(Self { name: name.to_owned(), family, options })
    }
}

fn ice40(chip: &str, package: &str) -> Option<(FpgaFamily, Vec<String>)> {
    let chip = chip.replace("ice5lp", "ice40u");
    let size = chip.strip_prefix("ice40").filter(|size| ICE40_SIZES.contains(size))?;
    // A letter after the number of pins is the temperature range.
    let package = package.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    Some((FpgaFamily::Ice40, vec![format!("--{size}"), format!("--package={package}")]))
}

/// The package is as nextpnr names it, such as `cabga381`, or with the speed as Lattice does, such as `6bg381c`.
fn ecp5(chip: &str, size: &str, package: &str) -> Option<(FpgaFamily, Vec<String>)> {
    let series = [("lfe5u", ""), ("lfe5um", "um-"), ("lfe5um5g", "um5g-")];
    let (_, series) = series.iter().find(|(name, _)| *name == chip)?;
    let size = size.strip_suffix('f').filter(|size| ["12", "25", "45", "85"].contains(size))?;
    let mut options = vec![format!("--{series}{size}k")];
    let package = match package.split_at_checked(1)? {
        (speed @ ("6" | "7" | "8"), rest) => {
            options.push(format!("--speed={speed}"));
            let rest = rest.trim_end_matches(['c', 'i']);
            rest.replace("bg", "cabga").replace("mg", "csfbga").replace("tg", "tqfp")
        }
        _ => package.to_owned(),
    };
    options.push(format!("--package={}", package.to_ascii_uppercase()));
    Some((FpgaFamily::Ecp5, options))
}

impl FpgaFamily {
    /// Yosys's files that declare its primitives.
    pub(super) fn libraries(self) -> &'static [&'static str] {
        match self {
            Self::Ice40 => &["ice40/cells_sim.v"],
            Self::Ecp5 => &["ecp5/cells_sim.v", "ecp5/cells_bb.v"],
            Self::Xilinx => &["xilinx/cells_sim.v", "xilinx/cells_xtra.v"],
            Self::Intel => &[],
            Self::Gowin => &["gowin/cells_sim.v"],
        }
    }

    /// Yosys cannot map most memories for Intel, so there they stay whole and the rest becomes four-input tables.
    pub(super) fn synthesis(self, top: &str) -> String {
        match self {
            Self::Ice40 => format!("synth_ice40 -top {top}"),
            Self::Ecp5 => format!("synth_ecp5 -top {top}"),
            Self::Xilinx => format!("synth_xilinx -flatten -noiopad -noclkbuf -top {top}"),
            Self::Intel => {
                format!("synth -flatten -top {top} -run :fine; techmap; opt -fast; abc -lut 4")
            }
            Self::Gowin => format!("synth_gowin -noiopads -top {top}"),
        }
    }

    /// The program that routes it, and the ending of the constraints which that takes.
    pub(super) fn router(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Ice40 => Some(("nextpnr-ice40", "pcf")),
            Self::Ecp5 => Some(("nextpnr-ecp5", "lpf")),
            _ => None,
        }
    }
}
