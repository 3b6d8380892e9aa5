//! `init` and `rtl`, which add files to a user's project.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;

use super::console;
use super::terminal::Terminal;
use crate::output::write_whole;
use crate::project::library;
use crate::run::{
    Catalog, ClockRate, DeviceChoice, ResetInput, Simulation, Spec, write_first_test,
};
use crate::{Error, Result};

// What a project may not say of itself.
#[derive(Args)]
pub(super) struct InitFlags {
    /// The top module or entity
    #[arg(long, value_name = "MODULE")]
    top: Option<String>,
    /// A display from `pinframe list`. Repeatable
    #[arg(long, value_name = "[NAME=]DEVICE")]
    device: Vec<DeviceChoice>,
    /// A clock input and its rate, such as clk=50MHz. Repeatable
    #[arg(long, value_name = "PORT=RATE")]
    clock: Vec<ClockRate>,
    /// The reset input; PORT=0 if it is active low
    #[arg(long, value_name = "PORT[=0]")]
    reset: Option<ResetInput>,
}

pub(super) fn init(flags: InitFlags, catalog: &Catalog) -> Result<()> {
    let InitFlags { top, device, clock, reset } = flags;
    let mut spec = Spec::new(Simulation {
        files: vec![".".into()],
        top,
        clocks: clock,
        reset,
        ..Simulation::default()
    });
    spec.devices = device;
    let (text, passes) = write_first_test(spec, catalog, Terminal::new(false))?;
    console::print(&console::harmless(&text))?;
    let outlook = if passes { "" } else { " It fails for now, and will say why." };
    console::remark(&format!("Wrote that to pinframe.toml. Run it with `pinframe test`.{outlook}"));
    Ok(())
}

/// Writes nothing unless it can write all, and never over a file that differs.
pub(super) fn write_rtl(module: &str, folder: &Path) -> Result<()> {
    let parts = library::with_parts(module)?.into_iter();
    let files = Vec::from_iter(parts.map(|(name, text)| (folder.join(format!("{name}.v")), text)));
    let differs = |(path, text): &&(PathBuf, &str)| {
        path.exists() && !fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
    };
    if let Some((path, _)) = files.iter().find(differs) {
        return Err(Error::Input(format!(
            "{} is there already, and differs; move it away, or choose another folder with -o",
            path.display()
        )));
    }
    for (path, text) in &files {
        write_whole(path, text.as_bytes())?;
        console::print(&format!("{}\n", path.display()))?;
    }
    Ok(())
}
