//! The common flags of one run, checked before any time is spent.

use std::path::{Path, PathBuf};

use image::ImageFormat;
use wildmatch::WildMatch;

use super::devices::Devices;
use super::expect::Expectations;
use super::flags::Common;
use super::look::Look;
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
    pub(super) expectations: Expectations,
    /// The files that it reads, which nothing may overwrite.
    pub(super) inputs: Vec<PathBuf>,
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
        let expectations = Expectations::open(flags)?;
        let inputs: Vec<_> =
            inputs.iter().map(PathBuf::from).chain(expectations.fixtures()).collect();
        let mut taken: Vec<_> = inputs.iter().map(PathBuf::as_path).collect();
        for output in [Some(picture.as_path()), flags.vcd.as_deref()].into_iter().flatten() {
            refuse_overwrite(output, &taken)?;
            taken.push(output);
        }
        check_waivers(flags, devices)?;
        Ok(Self { name, flags, picture, expectations, inputs })
    }

    /// Applies `--option`. The run must be played on the display that this returns.
    pub(super) fn prepare(&self, device: Box<dyn Device>) -> Result<Box<dyn Device>> {
        Ok(self.expectations.watch(self.flags.apply_options(device)?))
    }

    pub(super) fn log(&self) -> Log {
        self.flags.log()
    }

    /// The display now, in the style asked for.
    pub(super) fn draw(&self, monitor: &Monitor) -> Frame {
        self.look().draw(monitor.device(), monitor.now())
    }

    pub(super) fn look(&self) -> Look {
        Look::of(self.flags)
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

/// Each `--allow` must name a rule.
pub(super) fn check_waivers(flags: &Common, devices: &Devices) -> Result<()> {
    flags.allow.iter().try_for_each(|pattern| check_waiver(pattern, devices))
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
