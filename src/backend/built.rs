//! What a back end makes of a design's sources.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::model::Startable;
use super::named_port::NamedPort;
use super::port::Direction;
use super::undriven::Undriven;
use crate::hdl::verilog::PortUses;
use crate::{Error, Result};

/// A design that is ready to be hooked up. Cloning it is cheap.
#[derive(Clone, Debug)]
pub(crate) struct Built {
    pub(crate) top: String,
    pub(crate) build: Build,
    /// Something in it waits for a delay or an event.
    pub(crate) has_delays: bool,
    pub(crate) ending: Ending,
    pub(crate) ports: Vec<NamedPort>,
    /// Where `$readmem` looks; see `verilator::memory_places`.
    pub(crate) data_folders: Vec<String>,
    /// The inputs that have a value of their own while nothing drives them.
    pub(crate) defaults: Vec<(String, Vec<u8>)>,
    pub(crate) undriven: Vec<Undriven>,
    pub(crate) uses: PortUses,
    /// What the report should say about the build.
    pub(crate) notes: Vec<String>,
    /// What synthesis would refuse, so that no run of it passes.
    pub(crate) faults: Vec<String>,
}

/// Why nothing was built.
pub(crate) struct BuildFailure {
    pub(crate) error: Error,
    /// The text has a mistake that can hide modules and ports from any reading of it.
    pub(crate) is_of_syntax: bool,
}

impl From<Error> for BuildFailure {
    fn from(error: Error) -> Self {
        Self { error, is_of_syntax: false }
    }
}

/// Whether a top decides how long the run is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ending {
    /// It is hardware, so a `$finish` in it is a fault.
    #[default]
    Never,
    /// It is a testbench with a `$finish` or a `$stop`.
    Finishes,
    /// It is a testbench with neither, which can only run out of things to do.
    RunsOut,
}

/// Where a design's models come from.
#[derive(Clone, Debug)]
pub(crate) enum Build {
    Ready(Arc<dyn Startable>),
    /// Its C++ is compiled once a bench has chosen the nets to watch. Until then, the design's ports are all
    /// its nets.
    Testbench(Arc<dyn Wrappable>),
    Vhdl {
        startable: Arc<dyn Startable>,
        is_testbench: bool,
    },
    /// Why a bundled design's edited RTL could not be built.
    #[cfg(feature = "rtl")]
    Failed(String),
}

/// A testbench, whose inner nets can be brought out as ports.
pub(crate) trait Wrappable: Debug + Send + Sync + RefUnwindSafe {
    /// Compiles it with `nets` as its ports, and returns those. If the bits `two_way` can be driven from outside,
    /// each gets a pull-up and its port a `pad`.
    fn with_ports<'n>(
        &self,
        nets: &[NamedPort],
        two_way: &[TwoWayBit<'n>],
    ) -> Result<(Arc<dyn Startable>, Vec<NamedPort>)>;
}

/// A bit of a net on which the chip answers.
#[derive(Clone, Copy)]
pub(crate) struct TwoWayBit<'a> {
    pub(crate) net: &'a NamedPort,
    /// 0 is the least significant.
    pub(crate) bit: u32,
}

impl Built {
    pub(crate) fn new(top: &str, build: Build, ports: Vec<NamedPort>) -> Self {
        Self {
            top: top.to_owned(),
            build,
            has_delays: false,
            ending: Ending::Never,
            ports,
            data_folders: Vec::new(),
            defaults: Vec::new(),
            undriven: Vec::new(),
            uses: PortUses::default(),
            notes: Vec::new(),
            faults: Vec::new(),
        }
    }

    pub(crate) fn inputs(&self) -> impl Iterator<Item = &NamedPort> {
        self.ports.iter().filter(|named| named.port.direction == Direction::Input)
    }
}
