//! The settings in an `.xci`, which is XML up to Vivado 2022.1 and JSON after.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::hdl::is_one_word;
use crate::project::text;
use crate::{Error, Result};

pub(super) struct CoreSettings {
    pub(super) path: PathBuf,
    /// Such as `blk_mem_gen`.
    pub(super) kind: String,
    values: HashMap<String, String>,
}

impl CoreSettings {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let (text, mut kind, mut values) = (text::read(path)?, None, HashMap::new());
        if text.trim_start().starts_with('{') {
            let json: Value =
                serde_json::from_str(&text).map_err(|why| text::damaged(path, why))?;
            let core = &json["ip_inst"];
            kind = core["component_reference"]
                .as_str()
                .and_then(|it| it.split(':').nth(2))
                .map(str::to_owned);
            for (name, entry) in
                core["parameters"]["component_parameters"].as_object().into_iter().flatten()
            {
                values.extend(
                    entry[0]["value"].as_str().map(|value| (name.clone(), value.to_owned())),
                );
            }
        } else {
            for node in text::xml(path, &text)?.descendants() {
                let attribute = |name: &str| {
                    node.attributes().find(|it| it.name() == name).map(|it| it.value())
                };
                if node.tag_name().name() == "componentRef" {
                    kind = attribute("name").map(str::to_owned);
                } else if let Some(name) =
                    attribute("referenceId").and_then(|it| it.strip_prefix("PARAM_VALUE."))
                    // The settings that the user changed are listed once more, with no value.
                    && node.tag_name().name() != "configElementInfo"
                {
                    values
                        .insert(name.to_owned(), node.text().unwrap_or_default().trim().to_owned());
                }
            }
        }
        Ok(Self { path: path.to_owned(), kind: kind.unwrap_or_default(), values })
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.values.get(name).map(String::as_str)
    }

    pub(super) fn is_on(&self, name: &str, usually: bool) -> bool {
        self.get(name).map_or(usually, |value| value.eq_ignore_ascii_case("true"))
    }

    pub(super) fn number(&self, name: &str, usual: Option<f64>) -> Result<f64> {
        let number = self.get(name).map_or(usual, |value| value.parse().ok());
        number.filter(|it| it.is_finite()).ok_or_else(|| self.refusal(name))
    }

    /// The name of a port, which must not be able to pass for code.
    pub(super) fn port(&self, name: &str, usual: &str) -> Result<String> {
        let port = self.get(name).unwrap_or(usual);
        is_one_word(port).then(|| port.to_owned()).ok_or_else(|| self.refusal(name))
    }

    /// Fails unless each of these settings is absent or has one of its values.
    pub(super) fn require(&self, honoured: &[(&str, &[&str])]) -> Result<()> {
        let is_other = |(name, values): &&(&str, &[&str])| {
            self.get(name)
                .is_some_and(|found| !values.iter().any(|it| it.eq_ignore_ascii_case(found)))
        };
        honoured.iter().find(is_other).map_or(Ok(()), |(name, _)| Err(self.refusal(name)))
    }

    pub(super) fn refusal(&self, name: &str) -> Error {
        Error::Build(format!(
            "{}: pinframe's model of this core cannot have {name} = {}; write a module with the core's name and ports, \
             and name its file as well as the folder",
            self.path.display(),
            self.get(name).unwrap_or("nothing")
        ))
    }
}
