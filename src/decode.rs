//! From a waveform file to a report and a picture, in one call.

use std::ops::ControlFlow;
use std::path::Path;

use crate::capture::Capture;
use crate::device::{Device, Monitor, Report, Setup};
use crate::{Error, Frame, Result};

/// What a display made of a waveform file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The findings, and the state at the end.
    pub report: Report,
    /// The exact picture at the end, as fixtures hold it.
    pub frame: Frame,
}

/// Decodes a VCD, FST, sigrok or CSV file whose signals have usual names, as `pinframe decode` does.
///
/// ```
/// use pinframe::capture::Capture;
/// use pinframe::device::{Device, LedAndKey, Setup};
///
/// # let path = "tests/suite/released/v1/led-and-key.vcd.gz";
/// let board = LedAndKey::new();
/// let decoded = pinframe::decode(path, &board)?;
/// assert!(decoded.report.passed() && !decoded.frame.is_black());
///
/// // With what `--pin` and `--running` say:
/// let capture = Capture::builder(board.spec().pins).pin("dio", "!dio").open(path)?;
/// let inverted = pinframe::decode_capture(capture, &board, Setup::capture().running())?;
/// assert!(!inverted.report.passed());
/// # Ok::<(), pinframe::Error>(())
/// ```
///
/// # Errors
/// Those of [`CaptureBuilder::open`](crate::capture::CaptureBuilder::open), and [`Error::DamagedFile`] for
/// damage further in. A broken rule is no error, but a finding in the report.
pub fn decode(path: impl AsRef<Path>, device: &dyn Device) -> Result<Decoded> {
    decode_capture(Capture::builder(device.spec().pins).open(path)?, device, Setup::capture())
}

/// As [`decode()`], which has an example, for a capture that was opened with its pins or its rate named.
/// `setup` need only say what the capture cannot, such as [`Setup::running`].
///
/// # Errors
/// [`Error::DamagedFile`], or [`Error::Input`] if `capture` was opened for other pins than those of `device`.
pub fn decode_capture(capture: Capture, device: &dyn Device, setup: Setup) -> Result<Decoded> {
    let mut monitor = monitor_for(&capture, device.boxed_clone(), setup)?;
    let summary = capture.read(|changes, _| monitor.feed(changes).map(ControlFlow::Continue))?;
    for caveat in summary.assumptions {
        monitor.add_caveat(caveat.severity, caveat.message);
    }
    monitor.advance(summary.end);
    monitor.finish();
    Ok(Decoded { report: monitor.report(), frame: monitor.frame() })
}

/// A monitor that knows the sample rate of `capture`, and which pins it has.
pub(crate) fn monitor_for(
    capture: &Capture,
    device: Box<dyn Device>,
    setup: Setup,
) -> Result<Monitor> {
    let spec = device.spec();
    if capture.pins() != spec.pins {
        let name = spec.name;
        return Err(Error::Input(format!("the capture was not opened for the pins of {name}")));
    }
    let mut setup = setup.sampled_every(capture.sample_period());
    for (pin, &bits) in spec.pins.iter().zip(capture.widths()) {
        setup = setup.with_width(pin.name(), bits);
    }
    Monitor::from_box(device, &setup)
}
