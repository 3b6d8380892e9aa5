//! One runner's share of the mutants.

use std::str::FromStr;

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
        let (index, of) = text.split_once('/').unwrap_or_default();
        match (index.parse(), of.parse()) {
            (Ok(index), Ok(of)) if (1..=of).contains(&index) => Ok(Self { index, of }),
            _ => Err("write a share such as 2/4: I from 1 to N".to_owned()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Shard;

    #[test]
    fn every_mutant_is_in_exactly_one_share() {
        let shards = ["1/3", "2/3", "3/3"].map(|text| text.parse::<Shard>().unwrap());
        for mutant in 1..=10 {
            assert_eq!(shards.iter().filter(|shard| shard.has(mutant)).count(), 1);
        }
        for text in ["0/3", "4/3", "1/0", "2", "a/b", ""] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }
}
