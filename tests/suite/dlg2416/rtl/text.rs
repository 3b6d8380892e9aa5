//! Text that goes in comes out.

use pinframe::designs::{Dlg, Dlg48};
use pinframe::device::Dlg2416;
use pinframe::sim::{Bench, Host};
use pinframe::{Frequency, Result};
use rstest::rstest;

use super::{ADVANCE, CLEAR, GOTO, LOAD, ready, settled_text};
use crate::support::{any_build, design};

#[test]
fn sixteen_characters_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(any_build::<Dlg>(), Dlg2416::new())?;
    bench.load("0123456789abcdef")?;
    assert_eq!(bench.state()["text"], "0123456789abcdef");
    bench.load("Hello, World")?;
    assert_eq!(bench.state()["text"], "Hello, World    ");

    let host = Host::new(Frequency::mhz(2));
    for word in [GOTO + 7, LOAD + u16::from(b'?'), LOAD + u16::from(b'w')] {
        Dlg::send(&mut bench, host, word)?;
    }
    assert_eq!(settled_text(&mut bench)?, "Hello, world    ");
    bench.assert_clean();
    bench.frame().assert_fixture("fixtures/dlg2416/hello.png");
    Ok(())
}

#[test]
fn forty_eight_characters_shows_the_picture() -> Result<()> {
    let text = "Twelve modules ← in a row → at 21℃, £48 the lot!";
    let mut bench = Bench::new(any_build::<Dlg48>(), Dlg2416::new())?;
    bench.load(text)?;
    assert_eq!(bench.state()["text"], text);
    bench.assert_clean();
    bench.frame().assert_fixture("fixtures/dlg2416/forty-eight.png");

    for word in [CLEAR, GOTO + 47, ADVANCE + u16::from(b'>'), ADVANCE + u16::from(b'<')] {
        Dlg48::send(&mut bench, Host::new(Frequency::mhz(2)), word)?;
    }
    assert_eq!(settled_text(&mut bench)?, format!("<{:46}>", ""));
    bench.assert_clean();
    Ok(())
}

#[test]
fn an_empty_text_clears_the_display() -> Result<()> {
    let mut bench = ready(design::<Dlg>())?;
    bench.load("full")?;
    bench.load("")?;
    assert_eq!(bench.state()["text"], " ".repeat(16));
    Ok(())
}

#[rstest]
#[case("seventeen letters", "too long: it has 17 characters and the display has 16")]
#[case("5 €", "no character '€' (U+20AC)")]
#[case("two\nlines", r"no character '\n' (U+000A)")]
fn text_that_cannot_be_shown_is_refused_and_changes_nothing(
    #[case] text: &str,
    #[case] reason: &str,
) -> Result<()> {
    let mut bench = ready(design::<Dlg>())?;
    bench.load("kept")?;
    let error = bench.load(text).unwrap_err().to_string();
    assert!(error.contains(reason), "{error}");
    assert_eq!(settled_text(&mut bench)?.trim_end(), "kept");
    Ok(())
}
