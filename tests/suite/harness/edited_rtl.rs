//! Cargo does not rebuild the tests after an edit of the RTL, so a design that missed one would be a false pass.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use rstest::rstest;

use crate::cli::{Folder, Outcome};
use crate::support::lasting_folder;

const LIST: &str = "rtl/designs.toml";
const TOP: &str = "rtl/dlg2416/dlg2416_serial.v";

/// A copy of the DLG2416's RTL, with the first `old` in `file` replaced by `new`.
fn edited(file: &str, old: &str, new: &str) -> PathBuf {
    let entries =
        ["rtl/dlg2416", "rtl/common"].into_iter().flat_map(|it| fs::read_dir(it).unwrap());
    let paths = entries.map(|entry| entry.unwrap().path().display().to_string());
    let mut files = vec![(LIST.to_owned(), String::new())];
    for path in paths {
        let text = fs::read_to_string(&path).unwrap();
        assert!(path != file || text.contains(old), "{file} has no {old:?}");
        let text = if path == file { text.replacen(old, new, 1) } else { text };
        files.push((path, text));
    }
    lasting_folder(&Vec::from_iter(files.iter().map(|(path, text)| (&path[..], &text[..]))))
}

fn render(checkout: &Path) -> Outcome {
    let folder = Folder::new();
    let mut command = folder.command("render dlg2416 --style raw");
    Outcome::of(command.env("PINFRAME_COPY_OF_CHECKOUT", checkout))
}

#[rstest]
fn the_edit_is_what_runs(#[values(TOP, "rtl/common/synchroniser.v")] file: &str) {
    let checkout = edited(file, "endmodule", "initial $display(\"the edit runs\");\nendmodule");
    assert!(render(&checkout).exits(0).stderr.contains("the edit runs"));
}

#[test]
fn an_edit_that_does_not_compile_is_refused() {
    render(&edited(TOP, "endmodule", "begin endmodule")).refuses("syntax error");
}

#[test]
fn a_new_port_is_refused_and_has_cargo_run_the_build_script() {
    let checkout = edited(TOP, "input ", "input wire spare,\ninput ");
    let (list, long_ago) = (checkout.join(LIST), SystemTime::UNIX_EPOCH + Duration::from_secs(1));
    fs::File::open(&list).unwrap().set_modified(long_ago).unwrap();
    render(&checkout).refuses("the ports of Dlg have changed");
    assert!(list.metadata().unwrap().modified().unwrap() > long_ago);
}
