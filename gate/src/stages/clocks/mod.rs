//! Every timing limit, at every whole `CLK_HZ` in each design's range.
//!
//! The RTL turns `CLK_HZ` into counts of clocks. This stage works those out from the RTL's own
//! expressions, and holds them against `formal/limits.toml`. That the pins then keep to the counts
//! is the `formal` stage's part.

mod count;
mod instance;
mod scope;
mod second_opinion;
mod syntax;

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::designs::Design;
use crate::files::{fresh_folder, read_toml, verilog_in, write};
use crate::parallel::in_parallel;
use crate::top::Top;
use crate::{Result, boards};
use count::{Count, Outcome, Rates, for_every_rate};
use instance::{LimitedModule, RtlModules};
use scope::{Constant, Scope};
use syntax::SyntaxNode;

const LIMITS: &str = "formal/limits.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LimitList {
    /// By design.
    ranges: BTreeMap<String, Vec<RateRange>>,
    /// By module and name, as Verilog expressions.
    limits: BTreeMap<String, BTreeMap<String, String>>,
    /// By module.
    wraps: BTreeMap<String, Vec<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RateRange {
    hz: [u64; 2],
    #[serde(default)]
    with: BTreeMap<String, i64>,
}

pub struct CountLimit<'a> {
    name: &'a str,
    text: &'a str,
    expression: &'a SyntaxNode,
}

/// A top module, and the first and last rate to check it for.
struct RateCheck {
    top: Top,
    hz: [u64; 2],
}

pub fn check(designs: &[Design]) -> Result<String> {
    let list: LimitList = read_toml(LIMITS)?;
    let folder = fresh_folder("clocks")?;
    let mut files = verilog_in(&["rtl"])?;
    files.push(list.write_as_verilog(&folder)?);
    let syntax = syntax::parse(&files, &folder)?;
    let library = list.library(&syntax)?;

    let jobs = list.jobs(designs)?;
    let numbered: Vec<_> = jobs.iter().enumerate().collect();
    in_parallel(&numbered, |&(number, job)| {
        let [first, last] = job.hz.map(i128::from);
        for_every_rate(first, last, |rates| job.elaborate(&library, rates).map(drop))
            .map_err(|(hz, why)| format!("{} fails at CLK_HZ = {hz}: {why}", job.top.describe()))?;
        second_opinion::compare(job, &library, &format!("{folder}/icarus_{number}"))
    })?;
    let limits: usize = list.limits.values().map(BTreeMap::len).sum();
    Ok(format!("{limits} limits hold at every CLK_HZ of {} ranges and boards", jobs.len()))
}

impl LimitList {
    /// So that Yosys parses the limits too: `MODULE_limits` has a localparam for each.
    fn write_as_verilog(&self, folder: &str) -> Result<String> {
        let mut verilog = String::new();
        for (module, limits) in &self.limits {
            verilog += &format!("module {module}_limits;\n");
            for (name, text) in limits {
                verilog += &format!("    localparam \\{name} = {text};\n");
            }
            verilog += "endmodule\n";
        }
        let file = format!("{folder}/limits.v");
        write(&file, &verilog)?;
        Ok(file)
    }

    fn library<'a>(&'a self, syntax: &'a BTreeMap<String, SyntaxNode>) -> Result<RtlModules<'a>> {
        if let Some(name) = self.limits.keys().find(|&name| !syntax.contains_key(name)) {
            return Err(format!("{LIMITS} has limits for {name}, but rtl/ has no such module"));
        }
        let module = |(name, node): (&'a String, &'a SyntaxNode)| {
            let parsed = syntax.get(&format!("{name}_limits")).map_or(&[][..], |all| &all.children);
            let limits = parsed.iter().map(|limit| CountLimit {
                name: &limit.name,
                text: &self.limits[name][&limit.name],
                expression: &limit.children[0],
            });
            let wraps = self.wraps.get(name).map_or(&[][..], Vec::as_slice);
            (name.as_str(), LimitedModule::new(node, limits.collect(), wraps))
        };
        Ok(RtlModules(syntax.iter().map(module).collect()))
    }

    fn jobs(&self, designs: &[Design]) -> Result<Vec<RateCheck>> {
        let mut jobs = Vec::new();
        for design in designs {
            let ranges = self.ranges.get(&design.name).map_or(&[][..], Vec::as_slice);
            let has_default =
                |range: &RateRange| (range.hz[0]..=range.hz[1]).contains(&design.clock_hz);
            if !ranges.iter().any(|range| range.with.is_empty() && has_default(range)) {
                return Err(format!(
                    "{} has no range of CLK_HZ that holds its default clock; give it one in {LIMITS}",
                    design.name
                ));
            }
            for range in ranges {
                let mut top = design.top();
                top.parameters.remove("CLK_HZ");
                top.parameters.extend(range.with.clone());
                jobs.push(RateCheck { top, hz: range.hz });
            }
        }
        jobs.extend(
            boards::all_tops()?.into_iter().map(|(top, hz)| RateCheck { top, hz: [hz, hz] }),
        );
        Ok(jobs)
    }
}

impl RateCheck {
    fn elaborate<'a>(&self, library: &RtlModules<'a>, rates: &'a Rates) -> Outcome<Scope<'a>> {
        let fixed = self.top.parameters.iter();
        let fixed =
            fixed.map(|(name, &value)| (name.as_str(), Constant::of(Count::fixed(value.into()))));
        let given: Vec<_> = fixed.chain([("CLK_HZ", Constant::of(rates.rate()))]).collect();
        library.elaborate(rates, self.top.module(), &given)
    }
}
