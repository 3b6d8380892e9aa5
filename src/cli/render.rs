//! `pinframe render` and `pinframe hex`.

use std::path::Path;

use super::terminal::Terminal;
use super::{console, report};
use crate::output::write_whole;
use crate::scenario::flags::Render;
use crate::scenario::{Devices, Verdict, bundled, refuse_overwrite};
use crate::{Error, Frame, Result, designs};

pub(super) fn run(arguments: &Render, devices: &Devices) -> Result<bool> {
    let flags = &arguments.common;
    let scenes = bundled::chosen_scenes(arguments)?;
    let several = scenes.len() > 1;
    let names_one_file = flags.output.as_ref().is_some_and(|path| {
        path.is_file() || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png"))
    });
    if several && (names_one_file || flags.vcd.is_some() || !flags.expect.is_empty()) {
        return Err(Error::Input(format!(
            "--vcd, --expect and -o FILE are for one design; name it, as in `pinframe render {}`, or give -o a folder",
            scenes[0].name
        )));
    }
    let mut arguments = arguments.clone();
    if several {
        // The final slash marks it as a folder.
        arguments.common.output = flags.output.as_ref().map(|folder| folder.join(""));
    }
    let mut verdicts = Vec::new();
    for scene in scenes {
        let verdict = bundled::play(scene, &arguments, devices, Terminal::new(flags))?;
        if !(several && flags.json) {
            report::announce(&verdict, flags)?;
        }
        verdicts.push(verdict);
    }
    if several && flags.json {
        console::print(&format!(
            "{:#}\n",
            serde_json::Value::from_iter(verdicts.iter().map(Verdict::to_json))
        ))?;
    }
    Ok(verdicts.iter().all(Verdict::passed))
}

pub(super) fn hex(image: &Path, output: Option<&Path>) -> Result<()> {
    let text = designs::ssd1331::hex_file(&Frame::open_fitted(image, 96, 64)?)?;
    let Some(path) = output else { return console::print(&text) };
    refuse_overwrite(path, &[image])?;
    write_whole(path, text.as_bytes())
}
