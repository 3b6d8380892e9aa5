//! The only way into C++, and the only `unsafe` code.
#![allow(unsafe_code)]

use std::ffi::OsStr;
use std::ops::Deref;
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::pin::Pin;
use std::sync::Arc;

use cxx::UniquePtr;
use libloading::os::unix::{Library, RTLD_LOCAL, RTLD_NOW};

pub(crate) use ffi::{
    Model, has_fault, is_silent, printed, queue_moves, read_port, run, sample, stopped, write_port,
};

use crate::backend::model::{Dump, Start};
use crate::backend::surroundings::Surroundings;
use crate::{Error, Result};

#[cxx::bridge(namespace = "pinframe")]
mod ffi {
    unsafe extern "C++" {
        include!("pinframe/src/backend/verilator/bridge/bridge.h");

        type Model;

        /// # Safety
        /// `factory` is the address of a `pinframe::Factory` that stays loaded, and `tell` that of a function that
        /// takes `listener` for as long as the model lives.
        #[allow(clippy::too_many_arguments)]
        unsafe fn create(
            factory: usize,
            seed: i32,
            data_folders: &[String],
            patience_ms: u64,
            listener: usize,
            tell: usize,
            is_sealed: bool,
            dump_descriptor: i32,
            dump_from_ps: u64,
            dump_to_ps: u64,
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

    /// A new model. Only a traced build takes a `dump`.
    pub(crate) fn create(self, start: &Start, dump: Option<Dump>) -> Result<OwnedModel> {
        let patience_ms = u64::try_from(start.patience.as_millis()).unwrap_or(u64::MAX);
        let surroundings = Arc::new(start.surroundings.clone());
        let (descriptor, from, to) =
            dump.as_ref().map_or((-1, 0, 0), |Dump { pipe, span, .. }| {
                (pipe.as_raw_fd(), span.from.as_ps(), span.to.as_ps())
            });
        // SAFETY: a `Factory` is made only in this module, from linked or never-unloaded glue. The surroundings
        // and the pipe are dropped after the model.
        let model = unsafe {
            ffi::create(
                self.0 as usize,
                start.seed,
                &start.data_folders,
                patience_ms,
                Arc::as_ptr(&surroundings) as usize,
                tell as *const () as usize,
                surroundings.is_sealed,
                descriptor,
                from,
                to,
            )
        };
        if model.is_null() {
            let message = "cannot create the model: its memories do not fit; make them smaller";
            return Err(Error::Build(message.to_owned()));
        }
        Ok(OwnedModel { model, _borrowed: (surroundings, dump) })
    }
}

/// A model, with what its C++ points to.
pub(crate) struct OwnedModel {
    model: UniquePtr<Model>,
    _borrowed: (Arc<Surroundings>, Option<Dump>),
}

impl OwnedModel {
    pub(crate) fn pin_mut(&mut self) -> Pin<&mut Model> {
        self.model.pin_mut()
    }
}

impl Deref for OwnedModel {
    type Target = Model;
    fn deref(&self) -> &Model {
        &self.model
    }
}

/// The `tell` of model.h's `Outside`.
unsafe extern "C" fn tell(surroundings: &Surroundings, news: u8, bytes: *const u8, size: usize) {
    // SAFETY: they are the characters of a C++ string, which lasts through the call.
    let bytes = unsafe { std::slice::from_raw_parts(bytes, size) };
    // A panic cannot pass through C++. It has been reported by the time that it is caught.
    let _ = std::panic::catch_unwind(|| match news {
        0 => (surroundings.print)(&String::from_utf8_lossy(bytes)),
        _ => (surroundings.opened)(Path::new(OsStr::from_bytes(bytes)), news == 2),
    });
}

/// A constant for each bundled design, and their Verilog.
#[cfg(feature = "rtl")]
pub(crate) mod bundled {
    include!(concat!(env!("OUT_DIR"), "/factories.rs"));
}
