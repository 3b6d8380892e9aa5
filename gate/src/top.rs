//! What a Verilog tool needs to know to elaborate one module.

use std::collections::BTreeMap;
use std::path::Path;

use pinframe::sim::Source;

/// Paths are relative to the project, so that they need no quoting in a Yosys script.
#[derive(Clone)]
pub struct Top {
    /// For messages and for the files that tools write.
    pub name: String,
    pub file: String,
    /// Searched for the other modules, each in a file named like it.
    pub folders: Vec<String>,
    pub parameters: BTreeMap<String, i64>,
}

impl Top {
    /// The module in `file`, with its default parameters.
    pub fn in_file(file: &str, folders: &[String]) -> Self {
        Self {
            name: file.to_owned(),
            file: file.to_owned(),
            folders: folders.to_vec(),
            parameters: BTreeMap::new(),
        }
    }

    /// Its file and its parameters, for a message.
    pub fn describe(&self) -> String {
        let settings = self.parameters.iter().map(|(name, value)| format!("{name} = {value}"));
        match settings.collect::<Vec<_>>().join(", ").as_str() {
            "" => self.file.clone(),
            settings => format!("{} ({settings})", self.file),
        }
    }

    pub fn source(&self) -> Source {
        let source = Source::new(self.module()).file(&self.file);
        let source = self.folders.iter().fold(source, Source::include);
        self.parameters.iter().fold(source, |source, (name, value)| source.parameter(name, value))
    }

    /// For the proofs and the mutants, which need it unflattened: the Yosys commands that elaborate it, once its file
    /// has been read.
    pub fn hierarchy(&self) -> String {
        let folders = self.folders.iter().map(|folder| format!(" -libdir {folder}"));
        let values =
            self.parameters.iter().map(|(name, value)| format!(" -chparam {name} {value}"));
        let (module, options) = (self.module(), String::from_iter(folders.chain(values)));
        format!("hierarchy -check -top {module}{options}\nrename -top {module}")
    }

    pub fn module(&self) -> &str {
        Path::new(&self.file).file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
    }
}
