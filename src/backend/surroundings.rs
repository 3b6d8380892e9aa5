//! How a running design meets the world beyond its pins.

use std::fmt;
use std::panic::{AssertUnwindSafe, RefUnwindSafe};
use std::path::Path;
use std::sync::Arc;

type PrintHandler = dyn Fn(&str) + Send + Sync + RefUnwindSafe;
type FileHandler = dyn Fn(&Path, bool) + Send + Sync + RefUnwindSafe;

#[derive(Clone)]
pub(crate) struct Surroundings {
    /// Takes what the design prints.
    pub(crate) print: Arc<PrintHandler>,
    /// Hears of each file that a Verilog design tries to open, and whether it is for writing.
    pub(crate) opened: Arc<FileHandler>,
    /// The design can write no file, start no program and take no input.
    pub(crate) is_sealed: bool,
}

impl Surroundings {
    pub(crate) fn sealed() -> Self {
        Self { print: Arc::new(|_| {}), is_sealed: true, ..Self::default() }
    }

    pub(crate) fn printing_with(self, print: impl Fn(&str) + Send + Sync + 'static) -> Self {
        let print = AssertUnwindSafe(print);
        Self { print: Arc::new(move |text| (*print)(text)), ..self }
    }

    pub(crate) fn on_file_opened(
        self,
        opened: impl Fn(&Path, bool) + Send + Sync + 'static,
    ) -> Self {
        let opened = AssertUnwindSafe(opened);
        Self { opened: Arc::new(move |path, is_written| (*opened)(path, is_written)), ..self }
    }
}

impl Default for Surroundings {
    fn default() -> Self {
        Self {
            print: Arc::new(|text| eprint!("{text}")),
            opened: Arc::new(|_, _| {}),
            is_sealed: false,
        }
    }
}

impl fmt::Debug for Surroundings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Surroundings").field("is_sealed", &self.is_sealed).finish_non_exhaustive()
    }
}
