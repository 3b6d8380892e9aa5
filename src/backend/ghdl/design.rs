//! A VHDL design that GHDL has accepted, and what a bench can see of it.

use std::collections::BTreeSet;
use std::time::Duration;

use super::copy::SourceCopy;
use super::library::{Library, STANDARDS};
use super::net::{NetType, VhdlNet};
use super::process::{End, Process};
use super::waveform::{Waveform, WaveformItem};
use super::{generics, wrapper};
use crate::backend::port::Direction;
use crate::backend::verilator::pads;
use crate::hdl::verilog::{Mention, PortUses};
use crate::hdl::vhdl::{self, Entity, PortMode, VhdlTokens, Zeros};
use crate::project::{Project, Sources};
use crate::{Error, Result};

/// The options that make GHDL list the signals with their first levels, and end.
const LISTING: [&str; 3] = ["--vcd=/dev/stderr", "--stop-time=0fs", "--assert-level=none"];
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Debug)]
pub struct VhdlDesign {
    pub(super) entity: Entity,
    /// In the order in which a model numbers them.
    pub(super) nets: Vec<VhdlNet>,
    pub(super) notes: Vec<String>,
    files: Vec<SourceCopy>,
    standard: &'static str,
}

impl VhdlDesign {
    pub(super) fn analyse(job: &Sources, project: &Project) -> Result<Self> {
        let files = job.files.iter().map(|path| SourceCopy::read(path, job));
        let cores = job.cores.iter().map(|core| {
            Ok(SourceCopy {
                path: core.path.clone(),
                text: core.text.clone(),
                libraries: Vec::new(),
            })
        });
        let files: Vec<_> = files.chain(cores).collect::<Result<_>>()?;
        let entity =
            files.iter().find_map(|file| Entity::find(&VhdlTokens::new(&file.text), &job.top));
        let mut entity = entity.ok_or_else(|| project.no_such_top(&job.top))?;
        let standard = standard_of(&files, &entity.name, project)?;
        generics::apply(&mut entity, &job.parameters)?;
        let mut design = Self { entity, nets: Vec::new(), notes: Vec::new(), files, standard };

        let mut process = design.start(wrapper::undriven(&design.entity), &["--no-run"])?;
        while process.next_line().is_some() {}
        if let (End::Failed(reason), _) = process.end() {
            return Err(design.refused(&reason));
        }
        if design.is_testbench() {
            design.find_signals()?
        } else {
            design.find_ports()?
        }
        design.note_libraries();
        Ok(design)
    }

    /// Whether it has no inputs, and so keeps its own time.
    pub fn is_testbench(&self) -> bool {
        self.entity.is_testbench()
    }

    /// Whether a testbench may end itself other than by having nothing left to do.
    pub fn can_finish(&self) -> bool {
        self.files.iter().any(|file| vhdl::can_finish(&file.text))
    }

    pub(super) fn port_uses(&self) -> PortUses {
        vhdl::port_uses(self.files.iter().map(|file| file.text.as_str()), &self.entity)
    }

    /// Runs the design inside `wrapper`, to learn about it.
    fn start(&self, wrapper: SourceCopy, options: &[&str]) -> Result<Process> {
        Process::start(self.library(wrapper, false, true)?, options, PATIENCE, None)
    }

    pub(super) fn library(
        &self,
        wrapper: SourceCopy,
        from_zero: bool,
        is_sealed: bool,
    ) -> Result<Library> {
        let (mut files, mut zeros) = (self.files.clone(), Zeros::default());
        for file in files.iter_mut().filter(|_| from_zero) {
            file.text = zeros.fill_in(&file.text);
        }
        for file in files.iter_mut().filter(|_| is_sealed) {
            file.text = vhdl::without_writes(&file.text);
        }
        files.push(wrapper);
        Library::make(&files, wrapper::TOP, self.standard)?.map_err(|printed| {
            let cure = "\nThat is in a copy with a first value for each signal; give --seed 1 to do without.";
            self.refused(&(printed + if from_zero { cure } else { "" }))
        })
    }

    fn refused(&self, printed: &str) -> Error {
        Error::Build(format!("GHDL refused {}:\n{printed}", self.entity.name))
    }

    fn find_signals(&mut self) -> Result<()> {
        let mut process = self.start(wrapper::undriven(&self.entity), &LISTING)?;
        let signals = Waveform::read_header(&mut process).signals;
        if signals.is_empty()
            && let (End::Failed(reason), _) = process.end()
        {
            return Err(self.refused(&reason));
        }
        for signal in signals {
            if let Some(inner) = signal.path.strip_prefix(wrapper::LABEL) {
                let path = format!("{}{inner}", self.entity.name);
                self.nets.push(VhdlNet::new(&path, Direction::Output, signal.shape));
            }
        }
        Ok(())
    }

    fn find_ports(&mut self) -> Result<()> {
        let mut process = self.start(wrapper::ports_alone(&self.entity), &LISTING)?;
        let waveform = Waveform::read_header(&mut process);
        let mut first_levels = vec![Vec::new(); waveform.signals.len()];
        while let Some(item) = waveform.next_item(&mut process) {
            if let WaveformItem::Levels(index, levels) = item {
                first_levels[index] = levels;
            }
        }
        let mut left_out = Vec::new();
        for port in &self.entity.ports {
            let mut signals = waveform.signals.iter().zip(&first_levels);
            let Some((signal, levels)) =
                signals.find(|(it, _)| it.path.eq_ignore_ascii_case(&port.name))
            else {
                left_out.push(port.name.as_str());
                continue;
            };
            // Zero may be outside the range of an integer, whose first value is the left end of it.
            let is_positive =
                signal.shape == NetType::Integer && (levels.len() < 32 || levels[0] == b'0');
            let direction =
                if port.mode == PortMode::In { Direction::Input } else { Direction::Output };
            self.nets.push(VhdlNet {
                default: (port.default.is_some() || is_positive).then(|| levels.clone()),
                ..VhdlNet::new(&port.name, direction, signal.shape)
            });
            if port.mode == PortMode::Inout && is_resolved(&port.subtype) {
                let hidden = |name: String| VhdlNet {
                    is_hidden: true,
                    ..VhdlNet::new(&name, Direction::Input, signal.shape)
                };
                self.nets.extend(pads::hidden_inputs(&port.name).map(hidden));
            }
        }
        if !left_out.is_empty() {
            self.notes.push(format!(
                "not connected, since they are not bits, vectors or integers: {}",
                left_out.join(", ")
            ));
        }
        Ok(())
    }

    fn note_libraries(&mut self) {
        let libraries = BTreeSet::from_iter(self.files.iter().flat_map(|it| it.libraries.clone()));
        if !libraries.is_empty() {
            self.notes.push(format!(
                "on a copy, pinframe took these libraries for work: {}",
                Vec::from_iter(libraries).join(", ")
            ));
        }
    }
}

/// Whether a signal of this subtype can have a second driver.
fn is_resolved(subtype: &str) -> bool {
    let subtype = subtype.to_ascii_lowercase();
    subtype.contains("std_logic") || subtype.contains("signed")
}

/// The edition of VHDL that the files are written in. If none fits, the errors of the nearest are the real ones.
fn standard_of(files: &[SourceCopy], top: &str, project: &Project) -> Result<&'static str> {
    let mut refusals = Vec::new();
    for standard in STANDARDS {
        match Library::make(files, top, standard)? {
            // GHDL only warns of a component that has no entity, and leaves its outputs unknown.
            Ok(library) => {
                return refuse_missing(&library.warnings, files, project).map(|()| standard);
            }
            Err(printed) => refusals.push(printed),
        }
    }
    // VHDL-93 stops at the first construct of VHDL-2008, and so may have fewer errors for a worse reason.
    let badness = |printed: &String| {
        (printed.contains("2008") || printed.contains("08 "), printed.lines().count())
    };
    let printed = refusals.into_iter().min_by_key(badness).unwrap_or_default();
    refuse_missing(&printed, files, project)?;
    let cure = if printed.contains("bounds or direction of actual") {
        "\nSynthesis takes that, but GHDL does not; give each such signal the range of its port."
    } else {
        ""
    };
    Err(Error::Build(format!("GHDL refused {top}:\n{printed}{cure}")))
}

/// Finds the entities, packages and primitives that are missing, by what GHDL has `printed`.
fn refuse_missing(printed: &str, files: &[SourceCopy], project: &Project) -> Result<()> {
    let missing = |line: &str| {
        let (place, message) = line.split_once(": ")?;
        let mut place =
            place.trim_end_matches(":warning").trim_end_matches(":error").rsplitn(3, ':').skip(1);
        let (line, file) = (place.next()?.parse().ok()?, place.next()?.to_owned());
        let name = message
            .rsplit_once("of component ")
            .map_or(message, |(_, rest)| rest)
            .split('"')
            .nth(1)?;
        let is_primitive = message.starts_with("no declaration for")
            && files.iter().any(|it| it.path.as_os_str() == &*file && it.names_a_vendor_library())
            && project.is_instantiated(name);
        let is_missing = message.starts_with("instance") && message.contains("is not bound")
            || message.contains("not found in library");
        (is_missing || is_primitive).then(|| Mention { name: name.to_owned(), file, line })
    };
    let uses: Vec<_> = printed.lines().filter_map(missing).collect();
    if uses.is_empty() { Ok(()) } else { Err(project.missing_modules(uses)) }
}
