//! What a release offered is still there, and what it wrote still holds.
//!
//! The files in `v1/` are from commit 940a532, and those in `v2/` from 860bc3c, which accepted the fixtures and saved
//! the last test. Its lists hold only what it added. Never change them to make a test pass; a later release gets files
//! of its own.

mod names;
mod stored;

/// The lines of one of the lists in those folders.
fn listed(name: &str) -> Vec<String> {
    let text = std::fs::read_to_string(format!("tests/suite/released/{name}")).unwrap();
    assert!(!text.is_empty(), "{name} is empty");
    text.lines().map(str::to_owned).collect()
}
