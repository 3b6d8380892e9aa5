//! The bundled designs, as the gate chooses and elaborates them.

pub use crate::design_list::Design;
use crate::design_list::LIST;
use crate::top::Top;
use crate::{Result, choice};

impl Design {
    /// The designs with these names, or all of them if there is no name.
    pub fn named(names: &[String]) -> Result<Vec<Self>> {
        choice::named(Self::all()?, |design| &design.name, names, [LIST, "design"])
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
