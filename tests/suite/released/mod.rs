//! What a release offered is still there, and what it wrote still holds.
//!
//! The files in `v1/` describe release 1, commit 940a532. Never change them to make a
//! test pass; a later release gets files of its own.

mod names;
mod stored;

/// The lines of one of the lists in `v1/`.
fn listed(name: &str) -> Vec<String> {
    let text = std::fs::read_to_string(format!("tests/suite/released/v1/{name}")).unwrap();
    assert!(!text.is_empty(), "{name} is empty");
    text.lines().map(str::to_owned).collect()
}
