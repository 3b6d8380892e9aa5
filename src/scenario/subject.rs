//! A design that can be powered on again and again, for the live page.

use std::path::PathBuf;

use super::circuit::hook_up;
use super::devices::Devices;
use super::flags::{Common, Sim};
use super::request::check_waivers;
use super::source::source;
use crate::Result;
use crate::sim::{Bench, Controls, Design, Transcript};

pub(crate) struct Subject<'a> {
    /// The design and its display.
    pub(crate) title: String,
    pub(crate) flags: &'a Common,
    /// The files that a build would read now.
    pub(crate) files: Box<dyn Fn() -> Vec<PathBuf> + 'a>,
    /// Builds it and powers it on. What it prints goes to the transcript.
    pub(crate) start: Box<Start<'a>>,
}

type Start<'a> = dyn Fn(&Transcript) -> Result<Box<dyn Controls>> + 'a;

impl<'a> Subject<'a> {
    /// Refuses now what no change to a source file could mend.
    pub(crate) fn of_sim(flags: &'a Sim, devices: &Devices) -> Result<Self> {
        check_waivers(&flags.common, devices)?;
        let device = flags.common.apply_options(devices.named(&flags.wiring.device)?)?;
        let first_file = flags.files.iter().chain(&flags.file_list).next();
        let design = flags.top.clone().or(first_file.map(|file| file.display().to_string()));
        let title = format!("{} on {}", design.unwrap_or_default(), device.spec().name);
        let endless = Sim { duration: None, ..flags.clone() };
        let start = move |transcript: &Transcript| -> Result<Box<dyn Controls>> {
            let circuit = hook_up(source(flags).compile()?, &endless)?;
            let circuit = circuit.logging(flags.common.log()).printing_to(transcript);
            Ok(Box::new(Bench::from_box(circuit, device.clone())?))
        };
        let files = Box::new(|| source(flags).files());
        Ok(Self { title, flags: &flags.common, files, start: Box::new(start) })
    }
}
