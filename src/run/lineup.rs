//! The devices of a run, and which of them each pin, option, key and expectation is meant for.

use std::path::{Path, PathBuf};

use image::ImageFormat;

use super::catalog::Catalog;
use super::files::tagged;
use super::pin_source::PinSource;
use super::spec::Spec;
use super::values::{DeviceChoice, Pair, PinChoice, Sending};
use crate::device::{Device, Key};
use crate::{Error, Result};

/// One device of a run.
#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) name: String,
    /// As at power-on, with its options.
    pub(crate) device: Box<dyn Device>,
    /// Those that are named, each with its signal.
    pub(super) pins: Vec<(String, String)>,
    /// A host has none.
    pub(super) picture: Option<PathBuf>,
    pub(super) waveform: Option<PathBuf>,
}

impl Member {
    pub(crate) fn is_display(&self) -> bool {
        !self.device.spec().is_host()
    }
}

#[derive(Clone)]
pub(crate) struct Lineup {
    /// Of the bundled design, or else of the displays.
    pub(crate) title: String,
    pub(crate) members: Vec<Member>,
}

impl Lineup {
    pub(super) fn new(spec: &Spec, catalog: &Catalog) -> Result<Self> {
        let mut lineup = Self { title: String::new(), members: Vec::new() };
        if let PinSource::BundledDesign(design) = &spec.pin_source {
            let (name, device) = design.display()?;
            lineup.add(name, device)?;
        }
        for DeviceChoice { name, device } in &spec.devices {
            let device = catalog.named(device)?;
            lineup.add(name.as_deref().unwrap_or(device.spec().name), device)?;
        }
        for PinChoice(Pair { name, value }) in &spec.pins {
            let (index, pin) = lineup
                .addressee("--pin", name, |member, pin| member.device.spec().pin(pin).is_ok())?;
            lineup.members[index].pins.push((pin.to_owned(), value.clone()));
        }
        for Pair { name, value } in &spec.options {
            let (index, key) = lineup.addressee("--option", name, has_option)?;
            lineup.members[index].device.set_option(key, value)?;
        }
        lineup.name_files(spec)?;
        Ok(lineup)
    }

    fn add(&mut self, name: &str, device: Box<dyn Device>) -> Result<()> {
        if self.index_of(name).is_some() {
            let kind = device.spec().name;
            return Err(Error::Input(format!(
                "two devices are called {name}; give each a name, as in --device left={kind}"
            )));
        }
        let (name, pins) = (name.to_owned(), Vec::new());
        self.members.push(Member { name, device, pins, picture: None, waveform: None });
        Ok(())
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        self.members.iter().position(|member| member.name.eq_ignore_ascii_case(name.trim()))
    }

    /// The device that `text` is meant for, and `text` less its `NAME:`. With no name, it is the only one that `fits`.
    pub(super) fn addressee<'a>(
        &self,
        flag: &str,
        text: &'a str,
        fits: impl Fn(&Member, &str) -> bool,
    ) -> Result<(usize, &'a str)> {
        if let Some((name, rest)) = text.split_once(':')
            && let Some(index) = self.index_of(name)
        {
            return Ok((index, rest.trim_start()));
        }
        // An only device can say best what is wrong.
        let fitting = (0..self.members.len())
            .filter(|&index| self.members.len() == 1 || fits(&self.members[index], text));
        let names = |indices: &[usize], between: &str| {
            Vec::from_iter(indices.iter().map(|&index| &*self.members[index].name)).join(between)
        };
        let problem = match Vec::from_iter(fitting)[..] {
            [only] => return Ok((only, text)),
            [] if self.members.is_empty() => "needs a --device".to_owned(),
            [] => format!(
                "fits none of the devices, which are {}; `pinframe list` tells what each has",
                names(&Vec::from_iter(0..self.members.len()), ", ")
            ),
            ref several @ [first, ..] => format!(
                "could be meant for {}; say which, as in {}:{text}",
                names(several, " or "),
                self.members[first].name
            ),
        };
        Err(Error::Input(format!("{flag} {text} {problem}")))
    }

    pub(super) fn owner_of_key<'a>(&self, key: &'a str) -> Result<(usize, &'a str)> {
        self.addressee("--press", key, has_key)
    }

    pub(super) fn sender_of(&self, sending: &Sending) -> Result<usize> {
        let (index, form) = self.addressee("--send", &sending.form, |it, _| !it.is_display())?;
        match form.split_once(':') {
            Some((name, _)) => Err(Error::Input(format!("--send: no device is called {name}"))),
            None => Ok(index),
        }
    }

    /// An only display has the files that were named. Any other device has its name put into them.
    fn name_files(&mut self, spec: &Spec) -> Result<()> {
        let displays = self.members.iter().filter(|member| member.is_display());
        let mut names = Vec::from_iter(displays.map(|member| member.name.as_str()));
        let (display_count, is_alone) = (names.len(), self.members.len() == 1);
        if names.is_empty() {
            names.extend(self.members.iter().map(|member| member.name.as_str()));
        }
        self.title = if names.is_empty() { "ports".to_owned() } else { names.join(", ") };

        let stem = if display_count == 1 { self.title.as_str() } else { "board" };
        let picture = picture_path(stem, spec.products.picture.as_deref())?;
        for member in &mut self.members {
            let is_main = is_alone || member.is_display() && display_count == 1;
            let own = |path: &Path| if is_main { path.into() } else { tagged(path, &member.name) };
            member.picture = member.is_display().then(|| own(&picture));
            member.waveform = spec.products.vcd.as_deref().map(own);
        }
        Ok(())
    }

    /// The files that the run is sure to write.
    pub(super) fn outputs(&self) -> impl Iterator<Item = &Path> {
        let files = self.members.iter().flat_map(|member| [&member.picture, &member.waveform]);
        files.filter_map(Option::as_deref)
    }
}

/// Only the keys on a display's board have numbers.
fn has_key(member: &Member, key: &str) -> bool {
    let is_it = |(number, it): (u32, Key)| {
        it.name.eq_ignore_ascii_case(key) || member.is_display() && key.parse() == Ok(number)
    };
    (1..).zip(member.device.keys()).any(is_it)
}

fn has_option(member: &Member, key: &str) -> bool {
    let mut usages = member.device.spec().options.iter();
    usages.any(|(usage, _)| usage.split('=').next().is_some_and(|it| it.eq_ignore_ascii_case(key)))
}

pub(super) fn is_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with('/')
}

fn picture_path(stem: &str, output: Option<&Path>) -> Result<PathBuf> {
    let file_name = format!("{stem}.png");
    let picture = match output {
        Some(path) if is_folder(path) => path.join(file_name),
        Some(path) => path.to_owned(),
        None => file_name.into(),
    };
    if ImageFormat::from_path(&picture).is_ok_and(|format| format != ImageFormat::Png) {
        let picture = picture.display();
        return Err(Error::Input(format!("pictures are written as PNG; name {picture} *.png")));
    }
    Ok(picture)
}
