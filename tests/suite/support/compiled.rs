//! Verilog that tests compile at run time.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

use pinframe::sim::{Circuit, Source};

/// Compiles `source` once in a run.
pub fn compiled(source: &Source) -> Circuit {
    static CIRCUITS: LazyLock<Mutex<HashMap<String, Arc<OnceLock<Circuit>>>>> =
        LazyLock::new(Mutex::default);
    let slot = Arc::clone(CIRCUITS.lock().unwrap().entry(format!("{source:?}")).or_default());
    slot.get_or_init(|| source.compile().unwrap()).clone()
}
