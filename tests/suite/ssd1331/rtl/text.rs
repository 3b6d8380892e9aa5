//! The character grid.

use std::collections::BTreeSet;

use pinframe::designs::OledText;
use pinframe::device::PmodOledRgb;
use pinframe::sim::Bench;
use pinframe::{Frame, Result};

use crate::support::{any_build, design_at_mhz};

type Screen = Bench<OledText, PmodOledRgb>;

const WHITE: [u8; 3] = [255; 3];
const SWAPPED: u8 = 0x80;

/// From cell number `first` on, counted row by row.
fn write(bench: &mut Screen, first: u8, characters: impl IntoIterator<Item = u8>) -> Result<()> {
    bench.set(OledText::WRITE, true)?;
    for (cell, character) in (first..).zip(characters) {
        bench.set(OledText::COLUMN, cell % 16)?;
        bench.set(OledText::ROW, cell / 16)?;
        bench.set(OledText::CHARACTER, character)?;
        bench.run_cycles(1)?;
    }
    bench.set(OledText::WRITE, false)
}

/// The lines of a cell, with `#` for white.
fn drawn(frame: &Frame, cell: u32) -> Vec<String> {
    let dot =
        |x, y| if frame.pixel(cell % 16 * 6 + x, cell / 16 * 8 + y) == WHITE { '#' } else { '.' };
    (0..8).map(|y| (0..6).map(|x| dot(x, y)).collect()).collect()
}

#[test]
fn the_text_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(any_build::<OledText>(), PmodOledRgb::new())?;
    bench.set(OledText::FOREGROUND, 0xFFFF)?;
    bench.set(OledText::BACKGROUND, 0x000C)?;
    write(&mut bench, 0, b"   oled_text    ".map(|character| character | SWAPPED))?;
    write(&mut bench, 16, b' '..=0x7F)?;
    write(&mut bench, 112, *b"Jumpy fox, 23 C.")?;
    bench.run_frames(1)?;
    bench.assert_clean();
    let frame = bench.frame();
    let j = ["..###.", "....#.", "....#.", "....#.", "....#.", "....#.", "####..", "......"];
    assert_eq!(drawn(&frame, 112), j);
    assert_eq!(drawn(&frame, 0), ["######"; 8]);
    frame.assert_fixture("fixtures/pmod-oledrgb/text.png");
    Ok(())
}

#[test]
fn it_starts_blank_keeps_its_text_through_a_reset_and_has_a_shape_for_each_character() -> Result<()>
{
    let mut bench = Bench::new(design_at_mhz::<OledText>(1), PmodOledRgb::new())?;
    bench.set(OledText::FOREGROUND, 0xFFFF)?;
    bench.run_frames(1)?;
    assert!(bench.frame().is_black());

    write(&mut bench, 0, 0..128)?;
    bench.reset()?;
    bench.run_frames(1)?;
    let frame = bench.frame();
    let (printable, others): (Vec<u32>, _) =
        (0..128).partition(|&code| (code as u8).is_ascii_graphic());
    let shapes =
        |codes: Vec<u32>| BTreeSet::from_iter(codes.into_iter().map(|code| drawn(&frame, code)));
    let blank = vec!["......".to_owned(); 8];
    assert_eq!(shapes(others), BTreeSet::from([blank.clone()]));
    let shapes = shapes(printable);
    assert_eq!((shapes.len(), shapes.contains(&blank)), (94, false));
    Ok(())
}
