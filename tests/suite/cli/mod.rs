//! The `pinframe` program, run as a user would.

mod accept;
mod action;
mod board;
mod causes;
mod decode;
mod expect;
#[cfg(feature = "rtl")]
mod flags;
mod list;
#[cfg(feature = "rtl")]
mod render;
mod sim;
mod stimulus;
mod test;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;
use pinframe::Frame;
use serde_json::Value;

/// An empty working folder, with links to the project's Verilog.
pub struct Folder(tempfile::TempDir);

/// How a command ended.
#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    const LINKS: [&str; 3] = ["examples", "rtl", "tests"];

    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for link in Self::LINKS {
            std::os::unix::fs::symlink(std::path::absolute(link).unwrap(), folder.path(link))
                .unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn picture(&self, name: &str) -> Frame {
        Frame::open(self.path(name)).unwrap()
    }

    /// What commands have left here, hidden files included.
    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.retain(|name| !Self::LINKS.contains(&name.as_str()));
        names.sort();
        names
    }

    /// Any program, started here. A hang fails the test.
    pub fn program(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.0).timeout(Duration::from_secs(300));
        command
    }

    /// `pinframe` with these words, for a test that adds an argument, a variable or standard input.
    pub fn command(&self, words: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_pinframe"));
        command.args(words.split_whitespace());
        command
    }

    pub fn run(&self, words: &str) -> Outcome {
        Outcome::of(&mut self.command(words))
    }
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(&self, code: i32) -> &Self {
        assert_eq!(self.code, Some(code), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(&self, text: &str) -> &Self {
        assert!(
            self.stdout.contains(text),
            "{text:?} is not in:\n{}\n{}",
            self.stdout,
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn does_not_print(&self, text: &str) -> &Self {
        assert!(!self.stdout.contains(text), "{text:?} is in:\n{}", self.stdout);
        self
    }

    /// It could not run, said `text` on standard error, and printed no report.
    #[track_caller]
    pub fn refuses(&self, text: &str) -> &Self {
        assert!(self.exits(2).stderr.contains(text), "{text:?} is not in:\n{}", self.stderr);
        assert_eq!(self.stdout, "");
        self
    }

    /// All of standard output.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|why| panic!("{why}:\n{}\n{}", self.stdout, self.stderr))
    }
}
