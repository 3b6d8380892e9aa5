//! Finding a project's facts in a large folder.

use std::fs;

use pinframe::sim::Source;

use crate::Meter;

const FILES: usize = 10_000;

pub fn measure(meter: &mut Meter) -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let source = fs::read_to_string("examples/scoreboard/rtl/scoreboard.sv")?;
    // One file in ten is a source, as among the reports and logs of a real project.
    for number in 0..FILES {
        let inner = folder.path().join(format!("part{}", number / 50));
        let name = format!("module{number}");
        fs::create_dir_all(&inner)?;
        let ending = if number % 10 == 0 { "sv" } else { "rpt" };
        fs::write(inner.join(&name).with_extension(ending), source.replace("scoreboard", &name))?;
    }
    fs::write(
        folder.path().join("top.qsf"),
        "set_global_assignment -name TOP_LEVEL_ENTITY module5000",
    )?;
    let find = || {
        assert_eq!(Source::default().file(folder.path()).files().len(), 2);
        Ok(())
    };
    if let Some(seconds) = meter.seconds("find a project's files", find) {
        meter.row(
            "a folder of 10,000 files",
            &format!("{seconds:.2} s"),
            "under 1 s",
            seconds < 1.0,
        );
    }
    Ok(())
}
