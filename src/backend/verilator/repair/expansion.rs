//! Preprocesses a design into one text.

use std::collections::BTreeSet;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use super::refusal::Refusal;
use crate::backend::verilator::toolchain::Job;
use crate::backend::verilator::tools::Tools;
use crate::hdl::verilog::{self, Module, SPACE_IN_MARKS, Tokens};
use crate::project::find_module;
use crate::{Error, Result};

/// The text of the job's files, and of those that Verilator would find by the name of a module.
pub(super) fn expand(job: &Job, tools: &Tools) -> Result<String> {
    let mut job = job.clone();
    job.files.retain(|file| !is_configuration(file));
    loop {
        let text = preprocess(&job, tools)?;
        let tokens = Tokens::new(&text);
        let modules = Module::find_all(&tokens);
        let instances =
            used_by(&job.top, &tokens, &modules).into_iter().flat_map(|it| &it.instances);
        let mut wanted: BTreeSet<_> =
            instances.map(|instance| tokens.text(instance.module)).collect();
        wanted.extend(interfaces_of_ports(&tokens, &modules));
        wanted.retain(|name| !modules.iter().any(|module| module.name == *name));
        let found = wanted.iter().filter_map(|name| find_module(&job, name));
        let found: Vec<_> = found.filter(|path| !job.files.contains(path)).collect();
        if found.is_empty() {
            return Ok(text);
        }
        job.files.extend(found);
    }
}

/// Whether it holds settings for Verilator, which cannot be joined with Verilog.
pub(super) fn is_configuration(file: &Path) -> bool {
    file.extension().is_some_and(|ending| ending == "vlt")
}

/// `top` and the modules below it.
pub(super) fn used_by<'m, 'a>(
    top: &str,
    tokens: &Tokens,
    modules: &'m [Module<'a>],
) -> Vec<&'m Module<'a>> {
    let (mut used, mut wanted) = (Vec::<&Module>::new(), vec![top]);
    while let Some(name) = wanted.pop() {
        if !used.iter().any(|module| module.name == name)
            && let Some(module) = modules.iter().find(|module| module.name == name)
        {
            wanted.extend(module.instances.iter().map(|instance| tokens.text(instance.module)));
            used.push(module);
        }
    }
    used
}

/// The `spi` of a port such as `spi.host bus`.
fn interfaces_of_ports<'a>(tokens: &Tokens<'a>, modules: &[Module]) -> Vec<&'a str> {
    let ports = modules.iter().flat_map(|module| &module.ports);
    let typed = ports.filter(|port| !port.prefix.is_empty() && tokens.is_name(port.prefix.start));
    typed.map(|port| tokens.text(port.prefix.start)).collect()
}

pub(super) fn has_space(path: &Path) -> bool {
    path.to_string_lossy().contains(' ')
}

/// Verilator cuts a file's name at its first space, so it is shown such files through links. In the text, each
/// space of their real names becomes [`SPACE_IN_MARKS`].
fn preprocess(job: &Job, tools: &Tools) -> Result<String> {
    let links = tempfile::tempdir().map_err(Error::io("write in", &std::env::temp_dir()))?;
    let (mut linked, mut real_names) = (job.clone(), Vec::new());
    for path in linked.files.iter_mut().chain(&mut linked.folders).filter(|path| has_space(path)) {
        let link = links.path().join(format!("{}-link", real_names.len()));
        let link =
            link.with_extension(path.extension().filter(|_| path.is_file()).unwrap_or_default());
        if std::path::absolute(&path).and_then(|real| symlink(real, &link)).is_ok() {
            real_names.push((link.clone(), std::mem::replace(path, link)));
        }
    }
    let space = verilog::text_from_bytes(SPACE_IN_MARKS.as_bytes());
    let restore = |bytes: &[u8]| {
        let as_text =
            |path: &PathBuf| verilog::text_from_bytes(path.as_os_str().as_encoded_bytes());
        real_names.iter().fold(verilog::text_from_bytes(bytes), |text, (link, real)| {
            text.replace(&as_text(link), &as_text(real).trim_end_matches('/').replace(' ', &space))
        })
    };
    match tools.verilator.preprocess(&linked) {
        Ok(bytes) => Ok(restore(&bytes)),
        Err(output) => {
            let refusal = Refusal::new(verilog::readable(&restore(output.as_bytes())));
            Err(Error::Build(refusal.with_cure()))
        }
    }
}
