//! The sixteen shapes.

use pinframe::sim::Source;
use pinframe::{Frequency, Result};

use super::bare;

const LIT: [&str; 16] = [
    "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
    "abcefg", "cdefg", "adef", "bcdeg", "adefg", "aefg",
];

#[test]
fn every_digit_has_its_shape() -> Result<()> {
    let source = Source::new("clocked_hex")
        .file("tests/suite/common_rtl/clocked_hex.v")
        .include("rtl/common");
    let mut bench = bare(&source, Frequency::mhz(1), "rst")?;
    for (hex, lit) in (0..).zip(LIT) {
        bench.set("hex", hex)?;
        assert_eq!(
            bench.get("segments")?,
            lit.bytes().map(|name| 1 << (name - b'a')).sum::<u64>(),
            "{hex:X}"
        );
    }
    Ok(())
}
