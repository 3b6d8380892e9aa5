//! Which of a folder's unused modules is the top.

use std::collections::BTreeSet;

use super::devices;
use super::fact::Fact;
use crate::pins::bus_of;
use crate::project::{Constraints, DeclaredPort, Project};
use crate::run::catalog::Catalog;
use crate::sim::Outline;

/// Many modules have a clock and a reset of the same names as the top's.
const FEWEST_PLACED: usize = 3;

/// `None` if it is the one that a build would take anyway, or is in doubt.
pub(super) fn find(project: &Project, catalog: &Catalog) -> Option<Fact<String>> {
    let roots = project.roots()?;
    let (usual, designs) = (roots.only().ok(), &roots.designs);
    if usual.is_some_and(|top| designs.iter().any(|it| it == top)) || designs.is_empty() {
        return None;
    }
    let (ports, constraints) = (project.declared_ports(designs), project.constraints().ok()?);
    let mut placed = constraints.iter().filter_map(|file| Some((best_placed(&ports, file)?, file)));
    if let Some((index, file)) = placed.next() {
        let origin = format!("{}, which has the pins of its ports", file.path.display());
        let is_agreed = placed.all(|(other, _)| other == index);
        return is_agreed.then(|| Fact { value: designs[index].clone(), origin });
    }
    let has_display = |(name, ports): &(&String, &Vec<DeclaredPort>)| {
        devices::has_a_sure_one(&Outline::declared(name, ports), catalog)
    };
    let mut showing = designs.iter().zip(&ports).filter(has_display).filter(|_| usual.is_none());
    let (only, _) = showing.next().filter(|_| showing.next().is_none())?;
    let origin = "its ports: no other unused module has a display's".to_owned();
    Some(Fact { value: only.clone(), origin })
}

/// The one of the `designs` that has most of its ports in `file`, and among them all that any other has there.
fn best_placed(designs: &[Vec<DeclaredPort>], file: &Constraints) -> Option<usize> {
    let name = |port: &str| bus_of(port).to_ascii_lowercase();
    let in_file = BTreeSet::from_iter(file.placed.iter().map(|(port, _)| name(port)));
    let placed = |ports: &Vec<DeclaredPort>| {
        &BTreeSet::from_iter(ports.iter().map(|it| name(&it.name))) & &in_file
    };
    let all = Vec::from_iter(designs.iter().map(placed));
    let (index, best) = all.iter().enumerate().max_by_key(|(_, it)| it.len())?;
    let is_clear =
        all.iter().filter(|it| it.len() == best.len() || !it.is_subset(best)).count() == 1;
    (is_clear && best.len() >= FEWEST_PLACED && 2 * best.len() > designs[index].len())
        .then_some(index)
}
