//! PNG files hold frames exactly.

use std::fs::{self, File};
use std::path::Path;

use pinframe::frame::Rgb;
use pinframe::{Frame, Result};
use png::BitDepth::{self, Eight, Four, One, Sixteen, Two};
use png::ColorType::{self, Grayscale, GrayscaleAlpha, Indexed, Rgba};
use rstest::rstest;

use super::{Scratch, assert_refused, pattern, scratch};

const GRAYS: [Rgb; 2] = [[0x55; 3], [0xAA; 3]];
const COLOURS: [Rgb; 2] = [[1, 2, 3], [250, 128, 0]];

fn write_two_pixels(path: &Path, colour: ColorType, depth: BitDepth, data: &[u8]) {
    let mut encoder = png::Encoder::new(File::create(path).unwrap(), 2, 1);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == Indexed {
        encoder.set_palette(COLOURS.concat());
    }
    encoder.write_header().unwrap().write_image_data(data).unwrap();
}

#[rstest]
#[case(Grayscale, One, &[0b0100_0000], [[0; 3], [255; 3]])]
#[case(Grayscale, Two, &[0b0110_0000], GRAYS)]
#[case(Grayscale, Four, &[0x5A], GRAYS)]
#[case(Grayscale, Eight, &[0x55, 0xAA], GRAYS)]
#[case(Grayscale, Sixteen, &[0x55, 0x55, 0xAA, 0xAA], GRAYS)]
#[case(GrayscaleAlpha, Eight, &[0x55, 255, 0xAA, 255], GRAYS)]
#[case(GrayscaleAlpha, Sixteen, &[0x55, 0x55, 255, 255, 0xAA, 0xAA, 255, 255], GRAYS)]
#[case(Indexed, One, &[0b0100_0000], COLOURS)]
#[case(Indexed, Two, &[0b0001_0000], COLOURS)]
#[case(Indexed, Four, &[0x01], COLOURS)]
#[case(Indexed, Eight, &[0, 1], COLOURS)]
#[case(ColorType::Rgb, Eight, &[1, 2, 3, 250, 128, 0], COLOURS)]
#[case(ColorType::Rgb, Sixteen, &[1, 1, 2, 2, 3, 3, 250, 250, 128, 128, 0, 0], COLOURS)]
#[case(Rgba, Eight, &[1, 2, 3, 255, 250, 128, 0, 255], COLOURS)]
#[case(Rgba, Sixteen, &[1, 1, 2, 2, 3, 3, 255, 255, 250, 250, 128, 128, 0, 0, 255, 255], COLOURS)]
fn every_colour_type_is_read_exactly(
    scratch: Scratch,
    #[case] colour: ColorType,
    #[case] depth: BitDepth,
    #[case] data: &[u8],
    #[case] pixels: [Rgb; 2],
) -> Result<()> {
    write_two_pixels(&scratch.path, colour, depth, data);
    let expected = Frame::from_fn(2, 1, |x, _| pixels[x as usize]);
    assert_eq!(Frame::open(&scratch.path)?, expected);
    assert_eq!(Frame::open_fitted(&scratch.path, 2, 1)?, expected);
    Ok(())
}

#[rstest]
fn saving_makes_folders_and_replaces_the_old_file(scratch: Scratch) -> Result<()> {
    let path = scratch.folder.path().join("new/folder/frame.png");
    for frame in [pattern(96, 64), pattern(3, 2)] {
        frame.save(&path)?;
        assert_eq!(Frame::open(&path)?, frame);
    }
    Ok(())
}

#[rstest]
fn a_failed_save_is_an_error_and_leaves_nothing(scratch: Scratch) {
    assert_refused(pattern(2, 2).save(scratch.folder.path()), "cannot write");
    assert_refused(Frame::new(0, 0).save(&scratch.path), "cannot encode");
    assert_eq!(scratch.entries(), 0);
}

#[rstest]
fn a_translucent_pixel_is_refused(scratch: Scratch) {
    write_two_pixels(&scratch.path, GrayscaleAlpha, Eight, &[9, 255, 9, 254]);
    assert_refused(Frame::open(&scratch.path), "picture.png is translucent at (1, 0)");
}

#[rstest]
fn a_missing_file_is_named(scratch: Scratch) {
    let words = format!("cannot read {}", scratch.path.display());
    assert_refused(Frame::open(&scratch.path), &words);
    assert_refused(Frame::open_fitted(&scratch.path, 17, 7), &words);
}

#[rstest]
fn a_file_cut_short_is_refused(
    scratch: Scratch,
    #[values(0, 8, 40, 100)] length: usize,
) -> Result<()> {
    pattern(96, 64).save(&scratch.path)?;
    fs::write(&scratch.path, &fs::read(&scratch.path).unwrap()[..length]).unwrap();
    assert_refused(Frame::open(&scratch.path), "picture.png is not a readable PNG");
    Ok(())
}
