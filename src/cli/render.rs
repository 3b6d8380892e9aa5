//! `pinframe render` and `pinframe hex`.

use std::path::Path;

use super::flags::RenderFlags;
use super::{console, live, play};
use crate::designs::scene::{Scene, Shows};
use crate::output::write_whole;
use crate::project::has_ending;
use crate::run::{Catalog, FilesRead, Plan, Spec, Verdict};
use crate::{Error, Frame, Result, designs};

pub(super) fn run(flags: &RenderFlags, catalog: &Catalog) -> Result<bool> {
    let as_json = flags.results.json;
    let mut specs = Vec::from_iter(flags.designs.iter().map(|name| flags.to_spec(name)));
    if specs.is_empty() {
        let content = Shows::given(flags.image.is_some(), flags.text.is_some());
        specs.extend(Scene::showing(content).map(|scene| flags.to_spec(scene.name)));
    }
    match (specs.len(), flags.design.live) {
        (1, true) => live::run(specs.remove(0), as_json, catalog),
        (1, false) => play::run(specs.remove(0), as_json, catalog),
        (_, true) => Err(Error::Input(format!(
            "--live plays one design; name it, as in `{} --live`",
            example()
        ))),
        (_, false) => run_several(specs, as_json, catalog),
    }
}

fn example() -> String {
    format!("pinframe render {}", designs::scenes().next().map_or("DESIGN", |scene| scene.name))
}

fn run_several(mut specs: Vec<Spec>, as_json: bool, catalog: &Catalog) -> Result<bool> {
    for Spec { products, criteria, .. } in &mut specs {
        let names_one_file =
            products.picture.as_ref().is_some_and(|it| it.is_file() || has_ending(it, &["png"]));
        let has_waveform = products.vcd.is_some() || products.trace.is_some();
        if names_one_file || has_waveform || !criteria.pictures.is_empty() {
            return Err(Error::Input(format!(
                "--trace, --vcd, --expect and -o FILE are for one design; name it, as in `{}`, or give -o a folder",
                example()
            )));
        }
        // The final slash marks it as a folder.
        products.picture = products.picture.take().map(|folder| folder.join(""));
    }
    let plans =
        specs.into_iter().map(|spec| Plan::new(spec, catalog)).collect::<Result<Vec<_>>>()?;
    let mut verdicts = Vec::new();
    for plan in plans {
        let verdict = play::play(plan, as_json)?;
        if !as_json {
            play::announce(&verdict, false)?;
        }
        verdicts.push(verdict);
    }
    if as_json {
        console::print(&format!("{:#}\n", serde_json::json!(verdicts)))?;
    }
    Ok(verdicts.iter().all(Verdict::passed))
}

pub(super) fn hex(image: &Path, output: Option<&Path>) -> Result<()> {
    let text = designs::ssd1331::hex_file(&Frame::open_fitted(image, 96, 64)?)?;
    let Some(path) = output else { return console::print(&text) };
    FilesRead::from_iter([image.to_owned()]).check([path])?;
    write_whole(path, text.as_bytes())
}
