//! Any picture, fitted to a display.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use image::imageops::{self, FilterType};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, RgbImage};

use super::Frame;
use crate::{Error, Result};

/// Over twice the 200 megapixels of the largest camera sensors.
const MAX_PIXELS: u64 = 500_000_000;
/// Sixteen-bit RGBA, the widest kind of pixel.
const MAX_BYTES_PER_PIXEL: u64 = 8;
const MAX_FITTED_SIDE: u32 = 8192;

impl Frame {
    /// Reads a PNG, JPEG, BMP or GIF of up to 500 megapixels and fits it to `width` x `height`, each
    /// 1 to 8192.
    ///
    /// The format is told from the content, not the name. The picture is turned as its EXIF data say,
    /// laid on black, scaled with its aspect kept, and centred. One that has the right size already
    /// keeps every pixel. An animation gives its first frame.
    ///
    /// # Errors
    /// If the file cannot be read, is no such picture, or a size is out of range.
    pub fn open_fitted(path: impl AsRef<Path>, width: u32, height: u32) -> Result<Frame> {
        let path = path.as_ref();
        if ![width, height].iter().all(|side| (1..=MAX_FITTED_SIDE).contains(side)) {
            return Err(Error::Input(format!(
                "cannot fit a picture to {width}x{height}; each side must be 1 to {MAX_FITTED_SIDE} pixels"
            )));
        }
        let bytes = read_if_picture(path).map_err(Error::io("read", path))?;
        let (picture, orientation) =
            decode(bytes).map_err(|why| Error::Input(format!("{} {why}", path.display())))?;

        // Turning comes after scaling, when there is little left to turn.
        let room = if is_sideways(orientation) { (height, width) } else { (width, height) };
        let mut fitted = DynamicImage::from(scale_into(on_black(picture), room));
        fitted.apply_orientation(orientation);

        let mut frame = Frame::new(width, height);
        let (left, top) = ((width - fitted.width()) / 2, (height - fitted.height()) / 2);
        imageops::replace(&mut frame.0, &fitted.into_rgb8(), left.into(), top.into());
        Ok(frame)
    }

    /// As large as fits into `room`, with its aspect kept.
    pub(crate) fn scaled_into(&self, room: (u32, u32)) -> Frame {
        Frame(scale_into(self.0.clone(), room))
    }
}

fn format_of(bytes: &[u8]) -> Option<ImageFormat> {
    image::guess_format(bytes).ok().filter(ImageFormat::reading_enabled)
}

/// Stops after the signature of anything else, which may be huge.
fn read_if_picture(path: &Path) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    file.by_ref().take(16).read_to_end(&mut bytes)?;
    if format_of(&bytes).is_some() {
        file.take(MAX_PIXELS * MAX_BYTES_PER_PIXEL).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// The JPEG decoder would make up the missing part without a word.
fn is_jpeg_cut_short(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xDA;
    const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];
    // Step over the headers, as a thumbnail among them has an end of its own.
    let mut rest = &bytes[2..];
    while let [0xFF, marker, high, low, ..] = *rest
        && ![START_OF_SCAN, 0xFF].contains(&marker)
    {
        rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default();
    }
    memchr::memmem::find(rest, &END_OF_IMAGE).is_none()
}

/// The error continues a sentence that starts with the file's name.
fn decode(bytes: Vec<u8>) -> Result<(DynamicImage, Orientation), String> {
    let format = format_of(&bytes)
        .ok_or("is not a PNG, JPEG, BMP or GIF picture; convert it to one of those")?;
    if format == ImageFormat::Jpeg && is_jpeg_cut_short(&bytes) {
        return Err(
            "is not a readable picture: its end is missing; copy or save it again".to_owned()
        );
    }
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let unreadable =
        |why: ImageError| format!("is not a readable picture: {why}; save it again as a PNG");
    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_PIXELS * MAX_BYTES_PER_PIXEL);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    match u64::from(width) * u64::from(height) {
        0 => return Err(format!("is {width}x{height} and has no pixels to show")),
        1..=MAX_PIXELS => {}
        _ => {
            let limit = MAX_PIXELS / 1_000_000;
            return Err(format!(
                "is {width}x{height}, over the limit of {limit} megapixels; scale it down"
            ));
        }
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((DynamicImage::from_decoder(decoder).map_err(unreadable)?, orientation))
}

fn is_sideways(orientation: Orientation) -> bool {
    use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
    matches!(orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH)
}

/// Done before scaling, so that the colour of invisible pixels cannot bleed into their neighbours.
fn on_black(picture: DynamicImage) -> RgbImage {
    if !picture.has_alpha() {
        return picture.into_rgb8();
    }
    let picture = picture.into_rgba8();
    RgbImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [colour @ .., alpha] = picture.get_pixel(x, y).0.map(u16::from);
        image::Rgb(colour.map(|channel| ((channel * alpha + 127) / 255) as u8))
    })
}

fn scale_into(picture: RgbImage, (room_width, room_height): (u32, u32)) -> RgbImage {
    let (old_width, old_height) = picture.dimensions();
    let factor = f64::min(
        f64::from(room_width) / f64::from(old_width),
        f64::from(room_height) / f64::from(old_height),
    );
    let [width, height] =
        [old_width, old_height].map(|side| ((f64::from(side) * factor).round() as u32).max(1));
    if (width, height) == (old_width, old_height) {
        return picture;
    }
    // Plain averaging does the bulk of a large reduction many times faster than the good filter.
    let picture =
        average_blocks(picture, (old_width / width / 8).max(1), (old_height / height / 8).max(1));
    imageops::resize(&picture, width, height, FilterType::CatmullRom)
}

/// Shrinks by about `across` and `down`, with every pixel counted once.
fn average_blocks(picture: RgbImage, across: u32, down: u32) -> RgbImage {
    if (across, down) == (1, 1) {
        return picture;
    }
    let (width, height) = (picture.width() / across, picture.height() / down);
    let span = |index: u32, blocks: u32, side: u32| {
        let edge = |index: u32| (u64::from(index) * u64::from(side) / u64::from(blocks)) as usize;
        edge(index)..edge(index + 1)
    };
    let (pixels, _) = picture.as_raw().as_chunks::<3>();
    RgbImage::from_fn(width, height, |x, y| {
        let (columns, rows) = (span(x, width, picture.width()), span(y, height, picture.height()));
        let count = (columns.len() * rows.len()) as u64;
        let block = rows.flat_map(|row| &pixels[row * picture.width() as usize..][columns.clone()]);
        let sum = block
            .fold([0; 3], |sum, pixel| std::array::from_fn(|at| sum[at] + u64::from(pixel[at])));
        image::Rgb(sum.map(|total| ((total + count / 2) / count) as u8))
    })
}
