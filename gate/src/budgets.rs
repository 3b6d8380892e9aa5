//! The area that each design may take.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::Result;
use crate::files::read_toml;
use crate::netlist::MappedTop;

const FILE: &str = "gate/budgets.toml";

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Budget {
    pub luts: usize,
    pub flip_flops: Option<usize>,
    #[serde(default)]
    pub ram_blocks: usize,
}

impl Budget {
    pub fn of(design: &str) -> Result<Self> {
        let budgets: BTreeMap<String, Self> = read_toml(FILE)?;
        budgets
            .get(design)
            .copied()
            .ok_or_else(|| format!("{design} has no budget; give it one in {FILE}"))
    }

    pub fn check(self, netlist: &MappedTop) -> Result<()> {
        let (name, area) = (&netlist.name, netlist.cells().area());
        let limits = [
            (area.luts, self.luts, "LUT4"),
            (area.flip_flops, self.flip_flops.unwrap_or(usize::MAX), "flip-flops"),
            (area.ram_blocks, self.ram_blocks, "RAM blocks"),
        ];
        match limits.into_iter().find(|(taken, limit, _)| taken > limit) {
            Some((taken, limit, cells)) => Err(format!(
                "{name} is over budget: it takes {taken} {cells}, and {FILE} allows {limit}"
            )),
            None => Ok(()),
        }
    }
}
