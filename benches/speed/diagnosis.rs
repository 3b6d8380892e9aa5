//! What a clean run pays for keeping the changes that diagnosis would need.

use std::fs;
use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;

use pinframe::capture::Capture;
use pinframe::device::{Device, Monitor, PmodOledRgb, Setup};
use pinframe::{Result, Time};

use crate::Meter;

const MOST_EXTRA: f64 = 0.05;

/// The OLED's bus has the cheapest changes to decode, so the share is largest there.
pub fn measure(meter: &mut Meter) -> Result<()> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let vcd = folder.join("diagnosis.vcd");
    let mut render = Command::new(env!("CARGO_BIN_EXE_pinframe"));
    render
        .args(["render", "pmod-oledrgb-demo", "--style", "raw", "--animate", "300ms", "-o"])
        .arg(folder);
    assert!(render.arg("--vcd").arg(&vcd).output().is_ok_and(|it| it.status.success()));

    let sampled = Setup::capture().sampled_every(Time::ns(10));
    for (name, setup) in [("diagnosis", Setup::capture()), ("diagnosis, sampled", sampled)] {
        let baseline = setup.clone().undiagnosed();
        let seconds = meter.beside(name, || decode(&vcd, &baseline), || decode(&vcd, &setup));
        if let Some((without, with)) = seconds {
            let extra = with / without - 1.0;
            let measured = format!(
                "{:+.1} % on {:.0} ms of clean OLED decoding",
                extra * 100.0,
                without * 1e3
            );
            meter.row(name, &measured, "under 5 %", extra < MOST_EXTRA);
        }
    }
    fs::remove_file(vcd).expect("the capture was just written");
    Ok(())
}

fn decode(vcd: &Path, setup: &Setup) -> Result<()> {
    let mut monitor = Monitor::new(PmodOledRgb::new(), setup)?;
    let capture = Capture::builder(monitor.device().spec().pins).open(vcd)?;
    capture.read(|changes, _| monitor.feed(changes).map(|()| ControlFlow::Continue(())))?;
    monitor.finish();
    monitor.report().assert_clean();
    Ok(())
}
