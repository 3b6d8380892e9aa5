//! A bench's picture, the checks on it, and the evidence that a failed check leaves.

use std::env;
use std::ops::Deref;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};

use super::board::Board;
use super::links::History;
use crate::capture::VcdWriter;
use crate::device::Device;
use crate::diagnosis::explain_picture;
use crate::frame::Difference;
use crate::output::write_whole;
use crate::pins::Pin;
use crate::{Error, Frame, Result, Time};

const ACCEPT: &str = "PINFRAME_ACCEPT";

/// The exact picture on a bench's display. It derefs to its [`Frame`].
///
/// A failed check panics, and leaves `actual.png`, `difference.png` and `pins.vcd` in
/// `target/pinframe/failures/<test>/`.
///
/// ```
/// # use pinframe::device::LedAndKey;
/// # use pinframe::sim::{Bench, Source};
/// # use pinframe::{Frequency, Time};
/// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
/// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
/// let mut bench = Bench::new(circuit, LedAndKey::new())?;
/// bench.run_for(Time::ms(1))?;
/// let earlier = bench.frame().into_frame();
/// bench.run_for(Time::ms(1))?;
/// bench.frame().assert_matches(&earlier);
/// # Ok::<(), pinframe::Error>(())
/// ```
pub struct Snapshot<'bench> {
    frame: Frame,
    device: AssertUnwindSafe<Box<dyn Device>>,
    pins: &'bench [(Pin, u32)],
    history: &'bench History,
    at: Time,
}

impl<'bench> Snapshot<'bench> {
    pub(super) fn new<V: Device + ?Sized>(board: &'bench Board<V>, device: usize) -> Self {
        let (monitor, wires) = (&board.monitors()[device], &board.wires[device]);
        Self {
            frame: monitor.frame(),
            device: AssertUnwindSafe(V::boxed_clone(monitor.device())),
            pins: &wires.pins,
            history: &wires.history,
            at: board.now(),
        }
    }

    /// The picture alone, which does not borrow the bench.
    pub fn into_frame(self) -> Frame {
        self.frame
    }

    /// Checks that the picture is `expected`, pixel for pixel.
    #[track_caller]
    pub fn assert_matches(&self, expected: &Frame) {
        if let Some((difference, words)) = self.difference_from(expected) {
            self.fail(
                &format!("the picture at {} is wrong: {words}\n", self.at),
                Some(&difference),
            );
        }
    }

    /// Checks that the picture is the one in the PNG `fixture`, pixel for pixel. A missing fixture fails.
    ///
    /// With `PINFRAME_ACCEPT=1`, a fixture that differs or is missing is written instead, unless `CI` is set or the
    /// picture is dark.
    #[track_caller]
    pub fn assert_fixture(&self, fixture: impl AsRef<Path>) {
        let fixture = fixture.as_ref();
        let (problem, difference) = match Frame::open(fixture).map(|it| self.difference_from(&it)) {
            Ok(None) => return,
            Ok(Some((difference, words))) => {
                (format!("the picture is not {}: {words}", fixture.display()), Some(difference))
            }
            Err(unreadable) => (unreadable.to_string(), None),
        };
        let advice = match (is_set(ACCEPT), is_set("CI")) {
            (true, false) if self.is_black() => {
                "a dark picture is no fixture; if darkness is meant, assert `is_black()`".to_owned()
            }
            (true, false) => match self.save(fixture) {
                Ok(()) => return eprintln!("accepted {}", fixture.display()),
                Err(failure) => failure.to_string(),
            },
            (true, true) => format!("{ACCEPT} is ignored, because CI is set"),
            (false, _) => {
                let filter =
                    test_name().map(|name| format!(" -- --exact {name}")).unwrap_or_default();
                format!("if actual.png is right, accept it with: {ACCEPT}=1 cargo test{filter}")
            }
        };
        self.fail(&format!("{problem}\n{advice}\n"), difference.as_ref());
    }

    /// Also in words, with a line on its cause if that is known.
    fn difference_from(&self, expected: &Frame) -> Option<(Difference, String)> {
        let difference = self.compare(expected)?;
        let cause = explain_picture(&**self.device, self.at, expected).map(|it| format!("\n{it}"));
        let words = format!("{difference}{}", cause.unwrap_or_default());
        Some((difference, words))
    }

    #[track_caller]
    pub(super) fn fail(&self, problem: &str, difference: Option<&Difference>) -> ! {
        let name = test_name().unwrap_or_else(|| "main".to_owned());
        let name = name.replace("::", "-").replace(|c: char| !c.is_alphanumeric() && c != '-', "_");
        let folder = target_folder().join("pinframe/failures").join(name);
        match self.leave_evidence(&folder, difference) {
            Ok(()) => panic!("{problem}the picture and the pins are in {}", folder.display()),
            Err(failure) => panic!("{problem}{failure}"),
        }
    }

    fn leave_evidence(&self, folder: &Path, difference: Option<&Difference>) -> Result<()> {
        // An earlier failure's difference picture would mislead.
        let _ = std::fs::remove_file(folder.join("difference.png"));
        self.save(folder.join("actual.png"))?;
        difference
            .map(|difference| difference.picture().save(folder.join("difference.png")))
            .transpose()?;
        let path = folder.join("pins.vcd");
        let waveform = VcdWriter::new(Vec::new(), self.pins).and_then(|mut writer| {
            writer.write(&self.history.to_vec())?;
            writer.finish(self.at)
        });
        write_whole(&path, &waveform.map_err(Error::io("write", &path))?)
    }
}

impl Deref for Snapshot<'_> {
    type Target = Frame;
    fn deref(&self) -> &Frame {
        &self.frame
    }
}

/// Whether an environment variable says yes.
pub(crate) fn is_set(variable: &str) -> bool {
    env::var_os(variable)
        .is_some_and(|value| !["", "0", "false"].iter().any(|no| value.eq_ignore_ascii_case(no)))
}

/// The test harness names each thread after its test.
fn test_name() -> Option<String> {
    std::thread::current().name().filter(|&name| name != "main").map(str::to_owned)
}

/// Cargo's target folder: the one above this program that Cargo has tagged as a cache.
fn target_folder() -> PathBuf {
    let program = env::current_exe().unwrap_or_default();
    let tagged = program.ancestors().find(|folder| folder.join("CACHEDIR.TAG").is_file());
    tagged.unwrap_or(Path::new("target")).to_owned()
}
