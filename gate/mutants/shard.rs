//! One runner's share of the mutants.

use std::str::FromStr;

use super::plant::COUNT;

#[derive(Clone, Copy)]
pub struct Shard {
    /// From 1.
    index: u32,
    of: u32,
}

impl Shard {
    pub fn has(self, mutant: u32) -> bool {
        (mutant - 1) % self.of + 1 == self.index
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, of)| Some((index.parse().ok()?, of.parse().ok()?)));
        match numbers {
            Some((index, of)) if (1..=of).contains(&index) && of <= COUNT => Ok(Self { index, of }),
            _ => Err(format!("write a share such as 2/4: I from 1 to N, and N up to {COUNT}")),
        }
    }
}
