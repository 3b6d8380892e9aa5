//! The same tests with a change, as the gate runs them.

use super::file::{Suite, Test};

use crate::Result;
use crate::run::spec::{Products, Spec};

impl Suite {
    /// Makes its folder the current one, and gives the same tests as seen from there.
    pub(crate) fn entered(&self) -> Result<Self> {
        self.enter()?;
        Ok(Self { path: self.path.file_name().unwrap_or_default().into(), ..self.clone() })
    }

    /// The tests for which `change` returns true. They write only below `folder`, which is among the results.
    pub(crate) fn varied(
        &self,
        folder: &str,
        mut change: impl FnMut(&Test, &mut Spec) -> bool,
    ) -> Self {
        let vary = |test: &Test| {
            let mut spec = Spec { products: Products::default(), ..test.spec.clone() };
            let slug = format!("{folder}/{}", test.slug);
            change(test, &mut spec).then(|| Test { spec, slug, ..test.clone() })
        };
        Self { tests: self.tests.iter().filter_map(vary).collect(), ..self.clone() }
    }
}
