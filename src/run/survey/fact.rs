//! Something that was taken, as the flag that would say the same.

use std::fmt;

#[derive(Clone)]
pub(in crate::run) struct Fact<T> {
    pub(in crate::run) value: T,
    pub(super) origin: String,
}

impl<T: fmt::Display> Fact<T> {
    pub(super) fn note(&self, flag: &str) -> String {
        let value = self.value.to_string();
        let quote = if value.contains('[') { "'" } else { "" };
        format!("took {flag} {quote}{value}{quote} from {}", self.origin)
    }
}
