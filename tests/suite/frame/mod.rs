//! Pictures: their files, their comparison, fitting, animation and the drawings for people.

mod animation;
mod compare;
mod files;
mod fit;
mod panel;

use std::fmt::Debug;
use std::path::PathBuf;

use pinframe::Frame;
use rstest::fixture;
use tempfile::TempDir;

/// A path in a folder of its own, which goes when the test ends.
struct Scratch {
    folder: TempDir,
    path: PathBuf,
}

impl Scratch {
    fn entries(&self) -> usize {
        self.folder.path().read_dir().unwrap().count()
    }
}

#[fixture]
fn scratch() -> Scratch {
    let folder = TempDir::new().unwrap();
    Scratch { path: folder.path().join("picture.png"), folder }
}

/// A picture whose pixels all differ, up to 256 each way.
fn pattern(width: u32, height: u32) -> Frame {
    Frame::from_fn(width, height, |x, y| [(x * 37) as u8, (y * 59) as u8, (200 + x + y) as u8])
}

#[track_caller]
fn assert_refused(result: pinframe::Result<impl Debug>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}
