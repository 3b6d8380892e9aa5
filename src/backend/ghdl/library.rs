//! The GHDL program, and a library in which it has analysed a design.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use super::copy::SourceCopy;
use crate::hdl::verilog::bytes_from_text;
use crate::{Error, Result};

/// Names the GHDL program, if it is not the `ghdl` on `PATH`.
const PROGRAM_VARIABLE: &str = "GHDL";

/// Homebrew has disabled its cask.
const INSTALL: &str = if cfg!(target_os = "macos") {
    "install ghdl from https://github.com/ghdl/ghdl/releases"
} else {
    "run `sudo apt-get install ghdl`"
};

/// The editions to try, as GHDL names them: VHDL-2008, and VHDL-93 with the habits of VHDL-87.
pub(super) const STANDARDS: [&str; 2] = ["08", "93c"];

/// These take what FPGA tools take: the Synopsys packages, looser rules, and any bytes in a comment.
const LENIENT: [&str; 5] = ["-fsynopsys", "-fexplicit", "-frelaxed", "--mb-comments", "-Wno-hide"];

/// A folder with copies of a design's files.
pub(super) struct Library {
    folder: tempfile::TempDir,
    standard: &'static str,
    /// Each copy, with the name to show for it.
    copies: Vec<(PathBuf, String)>,
    /// What GHDL said as it made the top.
    pub(super) warnings: String,
}

impl Library {
    /// Analyses what `top` needs of the `files`, in the order that it needs. The inner error is what GHDL said.
    pub(super) fn make(
        files: &[SourceCopy],
        top: &str,
        standard: &'static str,
    ) -> Result<Result<Self, String>> {
        let folder = tempfile::tempdir().map_err(Error::io("write in", &std::env::temp_dir()))?;
        let mut library = Self { folder, standard, copies: Vec::new(), warnings: String::new() };
        for (number, file) in files.iter().enumerate() {
            let copy = library.path(&format!("pinframe-copy-{number}.vhd"));
            fs::write(&copy, bytes_from_text(&file.text)).map_err(Error::io("write", &copy))?;
            library.copies.push((copy, file.path.display().to_string()));
        }
        let (mut import, mut make) = (library.command("-i"), library.command("-m"));
        import.args(library.copies.iter().map(|(copy, _)| copy));
        for command in [&mut import, make.arg(top)] {
            let command = command.current_dir(library.folder.path()).stdin(Stdio::null());
            let output = command.output().map_err(|why| not_found(&why))?;
            let printed =
                library.with_users_names(String::from_utf8_lossy(&output.stderr).trim_end());
            if !output.status.success() {
                return Ok(Err(if printed.is_empty() {
                    output.status.to_string()
                } else {
                    printed
                }));
            }
            library.warnings = printed;
        }
        Ok(Ok(library))
    }

    fn command(&self, action: &str) -> Command {
        let mut command = Command::new(program());
        command.args([action, &format!("--std={}", self.standard)]).args(LENIENT);
        command.arg(format!("--workdir={}", self.folder.path().display()));
        command
    }

    /// The command that simulates `top`. Only some builds of GHDL make a program of it.
    pub(super) fn simulation(&self, top: &str) -> Command {
        if self.path(top).is_file() {
            return Command::new(self.path(top));
        }
        let mut command = self.command("-r");
        command.arg(top);
        command
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(super) fn with_users_names(&self, message: &str) -> String {
        self.copies.iter().fold(message.to_owned(), |message, (copy, name)| {
            let without_folder = copy.file_name().unwrap_or_default().to_string_lossy();
            message.replace(&*copy.to_string_lossy(), name).replace(&*without_folder, name)
        })
    }
}

fn program() -> PathBuf {
    let chosen = std::env::var_os(PROGRAM_VARIABLE).filter(|name| !name.is_empty());
    let program = PathBuf::from(chosen.unwrap_or_else(|| "ghdl".into()));
    // It is run from another folder.
    if program.components().count() > 1 {
        std::path::absolute(&program).unwrap_or(program)
    } else {
        program
    }
}

pub(super) fn not_found(why: &std::io::Error) -> Error {
    Error::Build(format!(
        "VHDL needs GHDL, and {:?} cannot be run ({why}): {INSTALL}, or set {PROGRAM_VARIABLE} to its path",
        program()
    ))
}
