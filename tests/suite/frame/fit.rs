//! Any picture is fitted to a display.

use std::fs::{self, File};
use std::path::Path;

use image::ImageFormat::{self, Bmp, Gif, Jpeg, Png};
use image::codecs::jpeg::JpegEncoder;
use image::{ImageEncoder, RgbImage, Rgba, RgbaImage};
use pinframe::frame::Rgb;
use pinframe::{Frame, Result};
use proptest::prelude::any;
use rstest::rstest;

use super::{Scratch, assert_refused, pattern, scratch};
use crate::support::property;

const RED: Rgb = [255, 0, 0];
const GREEN: Rgb = [0, 255, 0];
const BLUE: Rgb = [0, 0, 255];
const WHITE: Rgb = [255; 3];

/// Red and green above blue and white.
fn quarters(width: u32, height: u32) -> RgbImage {
    let colours = [[RED, GREEN], [BLUE, WHITE]];
    RgbImage::from_fn(width, height, |x, y| {
        colours[(2 * y / height) as usize][(2 * x / width) as usize].into()
    })
}

/// The colours amid the quarters of a frame, rounded to full or none, as JPEG is not exact.
fn quarters_of(frame: &Frame) -> [Rgb; 4] {
    let round = |channel| match channel {
        0..8 => 0,
        248.. => 255,
        _ => channel,
    };
    [(1, 1), (3, 1), (1, 3), (3, 3)]
        .map(|(x, y)| frame.pixel(x * frame.width() / 4, y * frame.height() / 4).map(round))
}

fn encoded(path: &Path, format: ImageFormat) -> Vec<u8> {
    quarters(240, 160).save_with_format(path, format).unwrap();
    fs::read(path).unwrap()
}

#[rstest]
fn every_format_is_told_by_content_and_scaled(
    scratch: Scratch,
    #[values(Png, Jpeg, Bmp, Gif)] format: ImageFormat,
    #[values((48, 32), (96, 64), (1731, 1154))] size: (u32, u32),
) -> Result<()> {
    quarters(size.0, size.1).save_with_format(&scratch.path, format).unwrap();
    assert_eq!(quarters_of(&Frame::open_fitted(&scratch.path, 96, 64)?), [RED, GREEN, BLUE, WHITE]);
    Ok(())
}

#[rstest]
fn a_picture_that_needs_no_scaling_keeps_every_pixel(scratch: Scratch) -> Result<()> {
    let picture = pattern(96, 64);
    picture.save(&scratch.path)?;
    assert_eq!(Frame::open_fitted(&scratch.path, 96, 64)?, picture);
    let wider = Frame::open_fitted(&scratch.path, 100, 64)?;
    assert!(picture.pixels().all(|(x, y, colour)| wider.pixel(x + 2, y) == colour));
    Ok(())
}

#[rstest]
#[case::square((500, 500), 16..80, 0..64)]
#[case::wide((960, 100), 0..96, 27..37)]
#[case::one_pixel((1, 1), 16..80, 0..64)]
#[case::a_row((100_000, 1), 0..96, 31..32)]
#[case::a_column((1, 100_000), 47..48, 0..64)]
fn the_aspect_is_kept_and_the_picture_centred(
    scratch: Scratch,
    #[case] size: (u32, u32),
    #[case] columns: std::ops::Range<u32>,
    #[case] rows: std::ops::Range<u32>,
) -> Result<()> {
    const COLOUR: Rgb = [250, 131, 7];
    Frame::from_fn(size.0, size.1, |_, _| COLOUR).save(&scratch.path)?;
    let expected = Frame::from_fn(96, 64, |x, y| {
        if columns.contains(&x) && rows.contains(&y) { COLOUR } else { [0; 3] }
    });
    assert_eq!(Frame::open_fitted(&scratch.path, 96, 64)?, expected);
    Ok(())
}

#[rstest]
fn fine_detail_is_averaged_not_sampled(
    scratch: Scratch,
    #[values(4, 50)] factor: u32,
) -> Result<()> {
    Frame::from_fn(17 * factor, 7 * factor, |x, y| [(x + y) as u8 % 2 * 200; 3])
        .save(&scratch.path)?;
    let fitted = Frame::open_fitted(&scratch.path, 17, 7)?;
    assert!(fitted.pixels().all(|(_, _, [gray, ..])| gray.abs_diff(100) <= 2));
    Ok(())
}

#[rstest]
#[case(1, [RED, GREEN, BLUE, WHITE])]
#[case(2, [GREEN, RED, WHITE, BLUE])]
#[case(3, [WHITE, BLUE, GREEN, RED])]
#[case(4, [BLUE, WHITE, RED, GREEN])]
#[case(5, [RED, BLUE, GREEN, WHITE])]
#[case(6, [BLUE, RED, WHITE, GREEN])]
#[case(7, [WHITE, GREEN, BLUE, RED])]
#[case(8, [GREEN, WHITE, RED, BLUE])]
fn a_photo_is_turned_as_its_exif_says(
    scratch: Scratch,
    #[case] orientation: u8,
    #[case] seen: [Rgb; 4],
) -> Result<()> {
    // A big-endian TIFF header and one entry: tag 0112, one short.
    let exif =
        [b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0", &[orientation][..], &[0; 6]].concat();
    let mut encoder = JpegEncoder::new_with_quality(File::create(&scratch.path).unwrap(), 95);
    encoder.set_exif_metadata(exif).unwrap();
    let stored = if orientation < 5 { quarters(192, 128) } else { quarters(128, 192) };
    stored.write_with_encoder(encoder).unwrap();

    let fitted = Frame::open_fitted(&scratch.path, 96, 64)?;
    assert_eq!(quarters_of(&fitted), seen);
    assert!(fitted.pixels().all(|(_, _, colour)| colour != [0; 3]), "the photo fills the frame");
    Ok(())
}

#[rstest]
fn transparency_lies_on_black(scratch: Scratch) -> Result<()> {
    let pixels = [[255, 0, 0, 0], [0, 200, 100, 128], [0, 0, 255, 255]];
    RgbaImage::from_fn(3, 1, |x, _| Rgba(pixels[x as usize])).save(&scratch.path).unwrap();
    let exact = Frame::open_fitted(&scratch.path, 3, 1)?;
    assert_eq!([0, 1, 2].map(|x| exact.pixel(x, 0)), [[0; 3], [0, 100, 50], BLUE]);
    let enlarged = Frame::open_fitted(&scratch.path, 30, 10)?;
    assert!(enlarged.pixels().all(|(_, _, [red, ..])| red == 0), "invisible red must not bleed");
    Ok(())
}

#[rstest]
#[case::empty(b"")]
#[case::text(b"module top; endmodule")]
#[case::webp(b"RIFF\x10\0\0\0WEBPVP8 ")]
fn other_content_is_refused(scratch: Scratch, #[case] content: &[u8]) {
    fs::write(&scratch.path, content).unwrap();
    assert_refused(
        Frame::open_fitted(&scratch.path, 17, 7),
        "picture.png is not a PNG, JPEG, BMP or GIF",
    );
}

#[rstest]
fn a_picture_cut_short_is_refused(
    scratch: Scratch,
    #[values(Png, Jpeg, Bmp, Gif)] format: ImageFormat,
) {
    let bytes = encoded(&scratch.path, format);
    fs::write(&scratch.path, &bytes[..bytes.len() * 4 / 5]).unwrap();
    assert_refused(
        Frame::open_fitted(&scratch.path, 17, 7),
        "picture.png is not a readable picture",
    );
}

#[rstest]
fn a_damaged_picture_gives_a_frame_or_an_error_that_names_it(
    scratch: Scratch,
    #[values(Png, Jpeg, Bmp, Gif)] format: ImageFormat,
) {
    let sound = encoded(&scratch.path, format);
    property(100, (0..sound.len().min(700), any::<u8>()), |(at, byte)| {
        let mut bytes = sound.clone();
        bytes[at] = byte;
        fs::write(&scratch.path, bytes).unwrap();
        match Frame::open_fitted(&scratch.path, 17, 7) {
            Ok(frame) => assert_eq!((frame.width(), frame.height()), (17, 7)),
            failure => assert_refused(failure, "picture.png"),
        }
        Ok(())
    });
}

#[rstest]
fn a_picture_over_the_limit_is_refused_unread(scratch: Scratch) {
    let mut bytes = encoded(&scratch.path, Gif);
    bytes[6..10].copy_from_slice(&[25_000u16.to_le_bytes(), 20_001u16.to_le_bytes()].concat());
    fs::write(&scratch.path, bytes).unwrap();
    assert_refused(
        Frame::open_fitted(&scratch.path, 17, 7),
        "25000x20001, over the limit of 500 megapixels",
    );
}

#[rstest]
fn an_impossible_target_is_refused(#[values((0, 7), (17, 0), (8193, 7))] size: (u32, u32)) {
    assert_refused(Frame::open_fitted("any.png", size.0, size.1), "each side must be 1 to 8192");
}
