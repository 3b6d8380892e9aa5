//! The only way into C++, and the only `unsafe` code.
#![allow(unsafe_code)]

use std::path::Path;
use std::time::Duration;

use cxx::UniquePtr;
use libloading::os::unix::{Library, RTLD_LOCAL, RTLD_NOW};

pub(crate) use ffi::{
    Model, has_fault, is_silent, printed, queue_moves, read_port, run, sample, stopped, write_port,
};

use crate::{Error, Result};

#[cxx::bridge(namespace = "pinframe")]
mod ffi {
    unsafe extern "C++" {
        include!("pinframe/src/backend/verilator/bridge/bridge.h");

        type Model;

        /// # Safety
        /// `factory` is the address of a `pinframe::Factory` that stays loaded.
        unsafe fn create(
            factory: usize,
            seed: i32,
            data_folders: &[String],
            patience_ms: u64,
        ) -> UniquePtr<Model>;

        fn write_port(model: Pin<&mut Model>, port: usize, bytes: &[u8]);
        fn read_port(model: &Model, port: usize, bytes: &mut [u8]);
        fn queue_moves(
            model: Pin<&mut Model>,
            first_port: usize,
            second_port: usize,
            pairs: &[u64],
        );
        fn run(
            model: Pin<&mut Model>,
            until_ps: &mut u64,
            awaited: &mut bool,
            records: &mut [u64],
        ) -> usize;
        fn sample(model: Pin<&mut Model>, record: &mut [u64]);
        fn is_silent(model: &Model) -> bool;
        fn has_fault(model: &Model) -> bool;
        fn stopped(model: &Model) -> &[u8];
        fn printed(model: &Model) -> &[u8];

        fn add_clock(self: Pin<&mut Model>, port: usize, bit: u32, hertz: u64);
        fn tap(self: Pin<&mut Model>, port: usize, bit: u32, place: u32);
        fn add_word(self: Pin<&mut Model>, pauses: bool);
        fn await_value(self: Pin<&mut Model>, port: usize, value: u64);
        fn await_nothing(self: Pin<&mut Model>);
        fn evaluate(self: Pin<&mut Model>);
        fn next_event_ps(self: Pin<&mut Model>) -> u64;
        fn instants(self: &Model) -> u64;
        fn short_cuts(self: Pin<&mut Model>) -> u32;
        fn clear_printed(self: Pin<&mut Model>);
        fn run_bare(self: Pin<&mut Model>, cycles: u64);
        fn finish(self: Pin<&mut Model>);
    }
}

// SAFETY: a model owns its Verilator context, and makes it the thread's context on every entry.
unsafe impl Send for Model {}

/// The C++ function that makes models of one design. Its true type is `pinframe::Factory`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factory(unsafe extern "C" fn());

impl Factory {
    /// Loads a library that [`Source`](crate::sim::Source) built.
    pub(crate) fn load(path: &Path, symbol: &str) -> Result<Self> {
        let refused = |why: libloading::Error| {
            let cause = std::error::Error::source(&why)
                .map_or_else(|| why.to_string(), ToString::to_string);
            Error::Build(format!(
                "cannot load the compiled design: {cause}\nDPI imports are not supported. If it has none, delete {}",
                path.display()
            ))
        };
        // SAFETY: the library is Verilator's output with our glue, which exports `symbol` as a factory.
        let library =
            unsafe { Library::open(Some(path), RTLD_NOW | RTLD_LOCAL) }.map_err(refused)?;
        let factory = *unsafe { library.get::<unsafe extern "C" fn()>(symbol) }.map_err(refused)?;
        // Never unloaded: Verilator leaves thread-local destructors behind.
        std::mem::forget(library);
        Ok(Self(factory))
    }

    /// A new model. Seed 0 starts its registers at zero.
    pub(crate) fn create(
        self,
        seed: i32,
        data_folders: &[String],
        patience: Duration,
    ) -> Result<UniquePtr<Model>> {
        let patience_ms = u64::try_from(patience.as_millis()).unwrap_or(u64::MAX);
        // SAFETY: a `Factory` is made only in this module, from linked or never-unloaded glue.
        let model = unsafe { ffi::create(self.0 as usize, seed, data_folders, patience_ms) };
        if model.is_null() {
            let message = "cannot create the model: its memories do not fit; make them smaller";
            return Err(Error::Build(message.to_owned()));
        }
        Ok(model)
    }
}

/// A constant for each bundled design.
#[cfg(feature = "rtl")]
pub(crate) mod bundled {
    include!(concat!(env!("OUT_DIR"), "/factories.rs"));
}
