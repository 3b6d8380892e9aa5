//! The bundled designs, as the gate chooses and elaborates them.

use crate::Result;
pub use crate::design_list::Design;
use crate::design_list::LIST;
use crate::top::Top;

impl Design {
    /// The designs with these names, or all of them if there is no name.
    pub fn named(names: &[String]) -> Result<Vec<Self>> {
        let mut designs = Self::all()?;
        let known: Vec<_> = designs.iter().map(|design| design.name.as_str()).collect();
        if let Some(unknown) = names.iter().find(|name| !known.contains(&name.as_str())) {
            return Err(format!(
                "{LIST} has no design {unknown:?}; choose among {}",
                known.join(", ")
            ));
        }
        designs.retain(|design| names.is_empty() || names.contains(&design.name));
        Ok(designs)
    }

    /// Its top module, set up for the default clock.
    pub fn top(&self) -> Top {
        Top {
            name: self.name.clone(),
            file: self.path(),
            folders: self.folders(),
            parameters: self.all_parameters(),
        }
    }
}
