//! An exact picture, and its PNG file.

use std::fmt;
use std::io::Cursor;
use std::ops::Range;
use std::path::Path;

use image::{DynamicImage, ImageFormat, RgbImage, imageops};

use crate::output::write_whole;
use crate::{Error, Result};

/// Red, green and blue, eight bits each.
pub type Rgb = [u8; 3];

/// A picture in 8-bit RGB. (0, 0) is the top left.
///
/// ```
/// use pinframe::Frame;
///
/// let ramp = Frame::from_fn(4, 2, |x, _| [x as u8 * 80, 0, 0]);
/// let folder = tempfile::tempdir()?;
/// ramp.save(folder.path().join("ramp.png"))?;
/// assert!(Frame::open(folder.path().join("ramp.png"))?.compare(&ramp).is_none());
/// assert_eq!(Frame::new(4, 2).compare(&ramp).map(|difference| difference.count()), Some(6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Frame(pub(super) RgbImage);

impl Frame {
    /// A black picture.
    pub fn new(width: u32, height: u32) -> Self {
        Self(RgbImage::new(width, height))
    }

    /// A picture whose pixel (x, y) is `colour(x, y)`, asked for row by row.
    pub fn from_fn(width: u32, height: u32, mut colour: impl FnMut(u32, u32) -> Rgb) -> Self {
        Self(RgbImage::from_fn(width, height, |x, y| image::Rgb(colour(x, y))))
    }

    /// Reads a PNG of any colour type, pixel for pixel.
    ///
    /// # Errors
    /// If the file cannot be read or is no PNG. A translucent pixel is an error too: no display shows one, and
    /// ignoring it would hide a difference.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(Error::io("read", path))?;
        let picture = image::load_from_memory_with_format(&bytes, ImageFormat::Png)
            .map_err(|why| {
                Error::Input(format!("{} is not a readable PNG: {why}", path.display()))
            })?
            .into_rgba8();
        if let Some((x, y, _)) =
            picture.enumerate_pixels().find(|(_, _, pixel)| pixel[3] != u8::MAX)
        {
            let path = path.display();
            return Err(Error::Input(format!(
                "{path} is translucent at ({x}, {y}); save it fully opaque"
            )));
        }
        Ok(Self(DynamicImage::ImageRgba8(picture).into_rgb8()))
    }

    /// Writes a PNG, whole or not at all, and creates the folders above it.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let mut bytes = Cursor::new(Vec::new());
        self.0
            .write_to(&mut bytes, ImageFormat::Png)
            .map_err(|why| Error::Input(format!("cannot encode {}: {why}", path.display())))?;
        write_whole(path, bytes.get_ref())
    }

    /// In pixels.
    #[inline]
    pub fn width(&self) -> u32 {
        self.0.width()
    }

    /// In pixels.
    #[inline]
    pub fn height(&self) -> u32 {
        self.0.height()
    }

    /// The colour at (x, y). Panics outside the picture.
    #[inline]
    pub fn pixel(&self, x: u32, y: u32) -> Rgb {
        self.0.get_pixel(x, y).0
    }

    /// Sets the colour at (x, y). Panics outside the picture.
    #[inline]
    pub fn set_pixel(&mut self, x: u32, y: u32, colour: Rgb) {
        self.0.put_pixel(x, y, image::Rgb(colour));
    }

    /// Every pixel as (x, y, colour), row by row.
    pub fn pixels(&self) -> impl Iterator<Item = (u32, u32, Rgb)> + '_ {
        self.0.enumerate_pixels().map(|(x, y, pixel)| (x, y, pixel.0))
    }

    /// Whether every pixel is black.
    pub fn is_black(&self) -> bool {
        // With no early exit within a chunk, many bytes are taken at a time.
        self.0.chunks(256).all(|chunk| chunk.iter().fold(0, |any, channel| any | channel) == 0)
    }

    /// The red, green and blue bytes of these rows.
    pub(crate) fn rows(&self, rows: Range<u32>) -> &[u8] {
        let start_of = |row: u32| 3 * row as usize * self.width() as usize;
        &self.0.as_raw()[start_of(rows.start)..start_of(rows.end)]
    }

    /// Turned by so many quarters.
    pub(crate) fn turned_clockwise(self, quarters: u32) -> Self {
        match quarters % 4 {
            0 => self,
            1 => Self(imageops::rotate90(&self.0)),
            2 => Self(imageops::rotate180(&self.0)),
            _ => Self(imageops::rotate270(&self.0)),
        }
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lit = self.pixels().filter(|&(_, _, colour)| colour != [0; 3]).count();
        write!(f, "Frame({}x{}, {lit} pixels lit)", self.width(), self.height())
    }
}
