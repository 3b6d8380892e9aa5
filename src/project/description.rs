//! What a vendor's project file says: Vivado's `.xpr`, Quartus's `.qsf`, Gowin's `.gprj`, Tiny Tapeout's `info.yaml`.

use std::path::{Component, Path, PathBuf};

use yaml_rust2::{Yaml, YamlLoader};

use super::folder::{has_ending, identity};
use super::{tcl, text};
use crate::Result;

#[derive(Default)]
pub(super) struct Description {
    pub(super) path: PathBuf,
    pub(super) top: Option<String>,
    /// Sources, constraints and cores, as far as they could be found.
    pub(super) files: Vec<PathBuf>,
    pub(super) include_folders: Vec<PathBuf>,
    pub(super) defines: Vec<String>,
    /// The chip's part number.
    pub(super) part: String,
    /// That of the input `clk`.
    pub(super) clock_hz: Option<u64>,
}

impl Description {
    pub(super) fn can_be(path: &Path) -> bool {
        has_ending(path, &["xpr", "qsf", "gprj"]) || path.ends_with("info.yaml")
    }

    /// `None` if it lists none of `all`, the files of its folder: it is then of something else.
    pub(super) fn read(path: &Path, all: &[PathBuf]) -> Result<Option<Self>> {
        let mut reading =
            DescriptionReader { found: Self { path: path.to_owned(), ..Self::default() }, all };
        let text = text::read(path)?;
        if has_ending(path, &["qsf"]) {
            reading.quartus(path, &text)?;
        } else if has_ending(path, &["yaml"]) {
            // Other tools have files of this name, which need not be sound.
            if text.contains("source_files") {
                let documents =
                    YamlLoader::load_from_str(&text).map_err(|why| text::damaged(path, why))?;
                documents.iter().for_each(|it| reading.tiny_tapeout(it));
            }
        } else if has_ending(path, &["xpr"]) {
            reading.vivado(&text::xml(path, &text)?);
        } else {
            reading.gowin(&text::xml(path, &text)?);
        }
        let found = reading.found;
        // Quartus finds files by the names of their modules, so it need list none.
        let is_of_use =
            !found.files.is_empty() || has_ending(path, &["qsf"]) && found.top.is_some();
        Ok(is_of_use.then_some(found))
    }
}

struct DescriptionReader<'a> {
    found: Description,
    all: &'a [PathBuf],
}

impl DescriptionReader<'_> {
    fn vivado(&mut self, document: &roxmltree::Document) {
        let stem = self.found.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let real = |written: &str| {
            let sources = format!("{stem}.srcs");
            written
                .replace("$PSRCDIR", &sources)
                .replace("$PGENDIR", &format!("{stem}.gen"))
                .replace("$PPRDIR", ".")
        };
        let (project, value) = (self.found.path.clone(), |node: roxmltree::Node| {
            node.attribute("Val").map(str::to_owned)
        });
        for node in document.descendants() {
            let set = node
                .ancestors()
                .find(|it| it.has_tag_name("FileSet"))
                .and_then(|it| it.attribute("Type"));
            let is_design = set == Some("DesignSrcs");
            match (node.tag_name().name(), node.attribute("Name")) {
                ("Option", Some("Part")) if set.is_none() => {
                    self.found.part = value(node).unwrap_or_default()
                }
                ("Option", Some("TopModule")) if is_design => self.found.top = value(node),
                ("Option", Some("VerilogDir")) if is_design => {
                    value(node).iter().for_each(|it| self.add_folder(&real(it)))
                }
                ("Define", Some(name)) if is_design => {
                    let value = value(node).filter(|it| !it.is_empty());
                    self.found
                        .defines
                        .push(value.map_or(name.to_owned(), |value| format!("{name}={value}")));
                }
                ("File", _) if matches!(set, Some("DesignSrcs" | "BlockSrcs" | "Constrs")) => {
                    let is_off = |it: roxmltree::Node| it.attribute("Name") == Some("UserDisabled");
                    if let Some(path) =
                        node.attribute("Path").filter(|_| !node.descendants().any(is_off))
                    {
                        self.add_file(&project, &real(path));
                    }
                }
                _ => {}
            }
        }
    }

    fn gowin(&mut self, document: &roxmltree::Document) {
        let project = self.found.path.clone();
        for node in document.descendants() {
            match (node.tag_name().name(), node.attribute("path")) {
                ("Device", _) => {
                    self.found.part = node.attribute("pn").unwrap_or_default().to_owned()
                }
                ("File", Some(path)) if node.attribute("enable") != Some("0") => {
                    drop(self.add_file(&project, path))
                }
                _ => {}
            }
        }
    }

    /// Also reads a `.qip`, which lists the files of a core.
    fn quartus(&mut self, file: &Path, text: &str) -> Result<()> {
        for command in tcl::commands(text).iter().filter(|it| it.is("set_global_assignment")) {
            let [name, value, ..] = command.after("-name") else { continue };
            match name.to_ascii_uppercase().as_str() {
                "TOP_LEVEL_ENTITY" => self.found.top = Some(value.clone()),
                "DEVICE" => self.found.part.clone_from(value),
                "SEARCH_PATH" => self.add_folder(value),
                "VERILOG_MACRO" => self.found.defines.push(value.clone()),
                "VERILOG_FILE"
                | "SYSTEMVERILOG_FILE"
                | "VERILOG_INCLUDE_FILE"
                | "VHDL_FILE"
                | "SDC_FILE"
                | "QIP_FILE" => {
                    // Such as `[file join $::quartus(qip_path) "pll.v"]`.
                    let written = if value.starts_with('[') {
                        tcl::words_of(value).pop()
                    } else {
                        Some(value.clone())
                    };
                    let added = written.and_then(|written| self.add_file(file, &written));
                    if let Some(list) = added.filter(|path| has_ending(path, &["qip"])) {
                        self.quartus(&list, &text::read(&list)?)?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn tiny_tapeout(&mut self, document: &Yaml) {
        let (project, path) = (&document["project"], self.found.path.clone());
        self.found.top = project["top_module"].as_str().map(str::to_owned);
        let clock = [&project["clock_hz"], &document["documentation"]["clock_hz"]].into_iter();
        let hertz = |value: &Yaml| match value {
            Yaml::String(text) | Yaml::Real(text) => {
                text.replace('_', "").trim().parse::<f64>().ok()
            }
            _ => value.as_i64().map(|it| it as f64),
        };
        self.found.clock_hz = clock.filter_map(hertz).map(|it| it as u64).find(|&it| it > 0);
        for name in project["source_files"].as_vec().into_iter().flatten().filter_map(Yaml::as_str)
        {
            self.add_file(&path, &format!("src/{name}"));
        }
    }

    fn add_folder(&mut self, written: &str) {
        let folder = self.found.path.with_file_name("").join(written.replace('\\', "/"));
        self.found.include_folders.extend(folder.is_dir().then_some(folder));
    }

    /// Returns the file, if it was found and is new.
    fn add_file(&mut self, list: &Path, written: &str) -> Option<PathBuf> {
        let path = find_again(&list.with_file_name("").join(written.replace('\\', "/")), self.all)?;

        let is_known = has_ending(&path, &["qip"])
            && self.found.files.iter().any(|it| identity(it) == identity(&path));
        (!is_known).then(|| self.found.files.push(path.clone())).map(|()| path)
    }
}

/// `path` or, if it is from another machine or in another letter case, the one of `all` that ends most like it.
fn find_again(path: &Path, all: &[PathBuf]) -> Option<PathBuf> {
    if path.is_file() {
        return Some(path.components().filter(|it| *it != Component::CurDir).collect());
    }
    let likeness = |other: &&PathBuf| {
        let pairs = path.iter().rev().zip(other.iter().rev());
        pairs.take_while(|(one, other)| one.eq_ignore_ascii_case(other)).count()
    };
    let best = all.iter().map(|it| likeness(&it)).max().filter(|&most| most > 0)?;
    let mut found = all.iter().filter(|it| likeness(it) == best);
    found.next().filter(|_| found.next().is_none()).cloned()
}
