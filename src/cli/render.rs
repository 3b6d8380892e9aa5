//! `pinframe render` and `pinframe hex`.

use std::path::Path;

use super::args::Render;
use super::console;
use super::scenes::{self, Content, Scene, Stage};
use super::verdict::{Request, Verdict, refuse_overwrite};
use crate::output::write_whole;
use crate::{Error, Frame, Result, designs};

pub(super) fn run(arguments: &Render) -> Result<bool> {
    let flags = &arguments.common;
    let scenes = chosen_scenes(arguments)?;
    let several = scenes.len() > 1;
    let names_one_file = flags.output.as_ref().is_some_and(|path| {
        path.is_file() || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png"))
    });
    if several && (names_one_file || flags.vcd.is_some() || flags.expect.is_some()) {
        return Err(Error::Input(format!(
            "--vcd, --expect and -o FILE are for one design; name it, as in `pinframe render {}`, or give -o a folder",
            scenes[0].name
        )));
    }
    let mut verdicts = Vec::new();
    for scene in scenes {
        let request =
            Request::new(scene.name, flags, arguments.image.as_deref().as_slice(), several)?;
        let verdict = (scene.play)(&Stage {
            request,
            image: arguments.image.as_deref(),
            text: arguments.text.as_deref(),
        })?;
        if !(several && flags.json) {
            verdict.announce(flags.json)?;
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

fn chosen_scenes(arguments: &Render) -> Result<Vec<&'static Scene>> {
    let given = arguments
        .image
        .as_ref()
        .map(|_| Content::Image)
        .or(arguments.text.as_ref().map(|_| Content::Text));
    let fitting =
        || scenes::ALL.iter().filter(|scene| given.is_none_or(|content| scene.shows == content));
    if arguments.designs.is_empty() {
        return Ok(fitting().collect());
    }
    let named = |name: &String| {
        fitting().find(|scene| scene.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let that_can = match given {
                Some(Content::Image) => " that takes --image",
                Some(Content::Text) => " that takes --text",
                _ => "",
            };
            let names: Vec<_> = fitting().map(|scene| scene.name).collect();
            Error::Input(format!(
                "there is no design {name:?}{that_can}; choose among {}",
                names.join(", ")
            ))
        })
    };
    arguments.designs.iter().map(named).collect()
}

pub(super) fn hex(image: &Path, output: Option<&Path>) -> Result<()> {
    let text = designs::ssd1331::hex_file(&Frame::open_fitted(image, 96, 64)?)?;
    let Some(path) = output else { return console::print(&text) };
    refuse_overwrite(path, &[image])?;
    write_whole(path, text.as_bytes())
}
