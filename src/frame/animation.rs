//! A moving picture, streamed into an animated PNG.

use std::fmt;
use std::fs::File;
use std::io::BufWriter;
use std::path::Path;

use image::imageops::crop_imm;
use png::{EncodingError, Writer};

use super::Frame;
use crate::output::Pending;
use crate::{Error, Result, Time};

/// The largest count that a PNG may hold.
const MAX_FRAMES: u32 = i32::MAX as u32;

/// An animated PNG that loops for ever.
///
/// It keeps one frame in memory and stores only the rectangle in which each frame differs from the
/// one before. The file appears on [`finish`](Self::finish); dropping the animation leaves no trace.
///
/// ```
/// use pinframe::frame::Animation;
/// use pinframe::{Frame, Time};
///
/// let folder = tempfile::tempdir()?;
/// let mut blink = Animation::create(&folder.path().join("blink.png"), 2, Time::ms(500))?;
/// for gray in [0, 255] {
///     blink.push(&Frame::from_fn(8, 8, |_, _| [gray; 3]))?;
/// }
/// blink.finish()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Animation {
    // Declared before `pending`, so that the file is closed before it is removed.
    stage: AnimationStage,
    pending: Pending,
    frames: u32,
    pushed: u32,
    delay: (u16, u16),
}

enum AnimationStage {
    /// The header waits for the first frame, which gives the size.
    Empty(BufWriter<File>),
    Running {
        writer: Writer<BufWriter<File>>,
        last: Frame,
    },
    Failed,
}

impl Animation {
    /// Starts a file of `frames` frames, each shown for `interval`: 100 us to 65535 s.
    ///
    /// # Errors
    /// If `frames` or `interval` is out of range, or the file cannot be made.
    pub fn create(path: &Path, frames: u32, interval: Time) -> Result<Self> {
        if !(1..=MAX_FRAMES).contains(&frames) {
            return Err(Error::Input(format!(
                "an animation has 1 to {MAX_FRAMES} frames, not {frames}"
            )));
        }
        let delay = as_fraction(interval).ok_or_else(|| {
            Error::Input(format!(
                "an animation shows each frame for 100 us to 65535 s, not {interval}"
            ))
        })?;
        let (pending, file) = Pending::create(path)?;
        Ok(Self { stage: AnimationStage::Empty(file), pending, frames, pushed: 0, delay })
    }

    /// Adds the next frame, which must be the size of the first.
    ///
    /// # Errors
    /// If it has another size, is one too many, or cannot be written.
    pub fn push(&mut self, frame: &Frame) -> Result<()> {
        if self.pushed == self.frames {
            return Err(self
                .refusal(format!("it is full; create it with more frames than {}", self.frames)));
        }
        let (width, height) = frame.0.dimensions();
        if let AnimationStage::Running { last, .. } = &self.stage
            && last.0.dimensions() != (width, height)
        {
            let first = format!("{}x{}", last.width(), last.height());
            return Err(
                self.refusal(format!("a frame is {width}x{height}, but the first was {first}"))
            );
        }
        let writer = match std::mem::replace(&mut self.stage, AnimationStage::Failed) {
            AnimationStage::Empty(file) => self.start(file, frame),
            AnimationStage::Running { mut writer, last } => {
                write_area(&mut writer, frame, changed_area(&last, frame)).map(|()| writer)
            }
            AnimationStage::Failed => return Err(self.refusal("an earlier frame failed")),
        };
        self.stage = AnimationStage::Running {
            writer: writer.map_err(|why| self.refusal(why))?,
            last: frame.clone(),
        };
        self.pushed += 1;
        Ok(())
    }

    /// Completes the file. If frames are missing, the last one is held in their place.
    ///
    /// # Errors
    /// If it has no frame, or cannot be written.
    pub fn finish(mut self) -> Result<()> {
        let AnimationStage::Running { mut writer, last } =
            std::mem::replace(&mut self.stage, AnimationStage::Failed)
        else {
            return Err(self.refusal("it has no frame, or one of them failed"));
        };
        (self.pushed..self.frames)
            .try_for_each(|_| write_area(&mut writer, &last, ChangedArea::LEAST))
            .and_then(|()| writer.finish())
            .map_err(|why| self.refusal(why))?;
        self.pending.commit()
    }

    fn start(
        &self,
        file: BufWriter<File>,
        first: &Frame,
    ) -> Result<Writer<BufWriter<File>>, EncodingError> {
        let mut encoder = png::Encoder::new(file, first.width(), first.height());
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_animated(self.frames, 0)?;
        encoder.set_frame_delay(self.delay.0, self.delay.1)?;
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&first.0)?;
        Ok(writer)
    }

    fn refusal(&self, why: impl fmt::Display) -> Error {
        Error::Input(format!("cannot write the animation {}: {why}", self.pending.path().display()))
    }
}

impl fmt::Debug for Animation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Animation({}, {} of {} frames)",
            self.pending.path().display(),
            self.pushed,
            self.frames
        )
    }
}

/// Seconds as the 16-bit numerator and denominator that the format wants, as finely as they fit.
fn as_fraction(interval: Time) -> Option<(u16, u16)> {
    if interval < Time::us(100) {
        return None;
    }
    [60_000, 10_000, 1_000, 100, 10, 1].into_iter().find_map(|denominator: u16| {
        let numerator = (interval.as_secs_f64() * f64::from(denominator)).round() as u64;
        Some((u16::try_from(numerator).ok()?, denominator))
    })
}

/// A rectangle of pixels, edges included.
struct ChangedArea {
    left: u32,
    top: u32,
    right: u32,
    bottom: u32,
}

impl ChangedArea {
    /// The format has no empty frame, so an unchanged one repeats a pixel.
    const LEAST: Self = Self { left: 0, top: 0, right: 0, bottom: 0 };
}

fn changed_area(before: &Frame, after: &Frame) -> ChangedArea {
    let pairs = before.0.enumerate_pixels().zip(after.0.pixels());
    pairs
        .filter(|((_, _, old), new)| old != new)
        .map(|((x, y, _), _)| ChangedArea { left: x, top: y, right: x, bottom: y })
        .reduce(|all, next| ChangedArea {
            left: all.left.min(next.left),
            top: all.top,
            right: all.right.max(next.right),
            bottom: next.bottom,
        })
        .unwrap_or(ChangedArea::LEAST)
}

fn write_area(
    writer: &mut Writer<BufWriter<File>>,
    frame: &Frame,
    area: ChangedArea,
) -> Result<(), EncodingError> {
    let (width, height) = (area.right - area.left + 1, area.bottom - area.top + 1);
    // The encoder checks the new size against the previous position.
    writer.reset_frame_position()?;
    writer.set_frame_dimension(width, height)?;
    writer.set_frame_position(area.left, area.top)?;
    writer.write_image_data(&crop_imm(&frame.0, area.left, area.top, width, height).to_image())
}
