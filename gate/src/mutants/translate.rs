//! Finds the cell of one build that a cell of another build of the same RTL corresponds to.
//!
//! Yosys numbers its cells, so names differ with the parameters. Kinds and places in the source do not.

use std::collections::BTreeMap;

/// A cell's kind, and its place in the source with the instances around that.
type CellOrigin<'a> = (&'a str, Vec<&'a str>);

/// The names of a netlist's cells by their origin, each list in the order in which Yosys made them.
pub struct Cells<'a>(BTreeMap<CellOrigin<'a>, Vec<&'a str>>);

impl<'a> Cells<'a> {
    /// `rtlil` is a netlist in Yosys's own text format.
    pub fn parse(rtlil: &'a str) -> Self {
        let (mut cells, mut places) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for line in rtlil.lines() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["attribute", "\\src", text] => {
                    places = text.trim_matches('"').split('|').collect();
                    places.sort_unstable();
                }
                ["attribute", ..] => {}
                ["cell", kind, name] if !places.is_empty() => {
                    cells.entry((kind, std::mem::take(&mut places))).or_default().push(name);
                }
                _ => places.clear(),
            }
        }
        let number = |name: &&str| name.rsplit('$').next()?.parse::<u64>().ok();
        cells.values_mut().for_each(|names| names.sort_by_key(number));
        Self(cells)
    }

    /// The `mutate` command that plants the same fault in `other`. `None` if that build has other logic there.
    pub fn translate(&self, command: &str, other: &Cells) -> Option<String> {
        let name = command.split_whitespace().skip_while(|&word| word != "-cell").nth(1)?;
        let (origin, ours) = self.0.iter().find(|(_, names)| names.contains(&name))?;
        let theirs = other.0.get(origin).filter(|theirs| theirs.len() == ours.len())?;
        let (_, twin) = ours.iter().zip(theirs).find(|&(&ours, _)| ours == name)?;
        Some(command.replace(&format!("-cell {name} "), &format!("-cell {twin} ")))
    }
}

#[cfg(test)]
mod tests {
    use super::Cells;

    fn netlist(cells: &[(&str, u32)]) -> String {
        let cell = |(place, number): &(&str, u32)| {
            format!("  attribute \\src \"{place}\"\n  cell $_OR_ $or${number}\n  end\n")
        };
        cells.iter().map(cell).collect()
    }

    #[test]
    fn a_fault_moves_only_to_the_same_cell_of_the_same_logic() {
        let first = netlist(&[("a.v:1|b.v:2", 8), ("a.v:1|b.v:2", 9), ("a.v:3", 10)]);
        let second =
            netlist(&[("b.v:2|a.v:1", 100), ("b.v:2|a.v:1", 99), ("a.v:3", 7), ("a.v:3", 8)]);
        let translate = |cell: &str| {
            let command = format!("mutate -cell {cell} -port A");
            Cells::parse(&first).translate(&command, &Cells::parse(&second))
        };
        assert_eq!(translate("$or$9").as_deref(), Some("mutate -cell $or$100 -port A"));
        assert_eq!(translate("$or$10"), None);
    }
}
