//! The common flags of one run, checked before any time is spent.

use std::path::{Path, PathBuf};

use image::ImageFormat;
use wildmatch::WildMatch;

use super::devices::Devices;
use super::expect::Expected;
use super::flags::{Common, Detail, Style};
use super::paths::refuse_overwrite;
use crate::device::{Device, Monitor};
use crate::rules::Log;
use crate::{Error, Frame, Result};

/// What a run is asked to write and to check.
pub(super) struct Request<'a> {
    /// Of the device, or of the bundled design.
    pub(super) name: &'static str,
    pub(super) flags: &'a Common,
    /// Where the picture goes.
    pub(super) picture: PathBuf,
    pub(super) expected: Option<Expected>,
}

impl<'a> Request<'a> {
    /// `inputs` are files that no output may overwrite.
    pub(super) fn new(
        name: &'static str,
        flags: &'a Common,
        inputs: &[&Path],
        devices: &Devices,
    ) -> Result<Self> {
        let picture = picture_path(name, flags.output.as_deref())?;
        let mut taken: Vec<_> = inputs.iter().copied().chain(flags.expect.as_deref()).collect();
        for output in [Some(picture.as_path()), flags.vcd.as_deref()].into_iter().flatten() {
            refuse_overwrite(output, &taken)?;
            taken.push(output);
        }
        for pattern in &flags.allow {
            check_waiver(pattern, devices)?;
        }
        let expected = flags.expect.as_deref().map(Expected::open).transpose()?;
        Ok(Self { name, flags, picture, expected })
    }

    /// Applies `--option`.
    pub(super) fn configure(&self, device: &mut dyn Device) -> Result<()> {
        self.flags.options.iter().try_for_each(|(key, value)| device.set_option(key, value))
    }

    pub(super) fn log(&self) -> Log {
        match self.flags.log {
            None => Log::Off,
            Some(Detail::Commands) => Log::Commands,
            Some(Detail::Bytes) => Log::Bytes,
        }
    }

    /// The display now, in the style asked for.
    pub(super) fn draw(&self, monitor: &Monitor) -> Frame {
        if self.flags.style == Style::Raw { monitor.frame() } else { monitor.panel() }
    }
}

fn picture_path(name: &str, output: Option<&Path>) -> Result<PathBuf> {
    let file_name = format!("{name}.png");
    let picture = match output {
        Some(path) if path.is_dir() || path.to_string_lossy().ends_with('/') => {
            path.join(file_name)
        }
        Some(path) => path.to_owned(),
        None => file_name.into(),
    };
    if ImageFormat::from_path(&picture).is_ok_and(|format| format != ImageFormat::Png) {
        let picture = picture.display();
        return Err(Error::Input(format!("pictures are written as PNG; name {picture} *.png")));
    }
    Ok(picture)
}

fn check_waiver(pattern: &str, devices: &Devices) -> Result<()> {
    let matcher = WildMatch::new_case_insensitive(pattern);
    if devices.specs().flat_map(|spec| spec.rules()).any(|rule| matcher.matches(rule.name)) {
        return Ok(());
    }
    Err(Error::Input(format!(
        "--allow {pattern:?} matches no rule; `pinframe list` names them, such as tm1638.PWCLK"
    )))
}
