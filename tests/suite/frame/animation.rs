//! Animated PNGs play back what was pushed.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use image::AnimationDecoder;
use image::codecs::png::PngDecoder;
use pinframe::frame::Animation;
use pinframe::{Frame, Result, Time};
use proptest::collection::vec;
use proptest::prelude::any;
use rstest::rstest;

use super::{Scratch, assert_refused, pattern, scratch};
use crate::support::property;

const INTERVAL: Time = Time::ms(40);

fn record(path: &Path, promised: usize, interval: Time, frames: &[Frame]) -> Result<()> {
    let mut animation = Animation::create(path, promised as u32, interval)?;
    frames.iter().try_for_each(|frame| animation.push(frame))?;
    animation.finish()
}

fn reader(path: &Path) -> BufReader<File> {
    BufReader::new(File::open(path).unwrap())
}

/// What a viewer shows.
fn play(path: &Path) -> Vec<Frame> {
    let frames = PngDecoder::new(reader(path)).unwrap().apng().unwrap().into_frames();
    let shown = frames.map(|frame| frame.unwrap().into_buffer());
    shown
        .map(|rgba| {
            Frame::from_fn(rgba.width(), rgba.height(), |x, y| [0, 1, 2].map(|at| rgba[(x, y)][at]))
        })
        .collect()
}

#[rstest]
fn random_changes_play_back_exactly(scratch: Scratch) {
    let changes = vec((0..17u32, 0..7u32, any::<[u8; 3]>()), 0..4);
    property(50, vec(changes, 1..8), |steps| {
        let mut frame = pattern(17, 7);
        let mut frames = Vec::new();
        for changes in steps {
            changes.into_iter().for_each(|(x, y, colour)| frame.set_pixel(x, y, colour));
            frames.push(frame.clone());
        }
        record(&scratch.path, frames.len(), INTERVAL, &frames)?;
        assert_eq!(play(&scratch.path), frames);
        assert_eq!(
            Frame::open(&scratch.path)?,
            frames[0],
            "a viewer of stills shows the first frame"
        );
        Ok(())
    });
}

#[rstest]
fn only_the_changed_rectangle_is_stored(scratch: Scratch) -> Result<()> {
    let mut changed = pattern(96, 64);
    changed.set_pixel(70, 10, [0; 3]);
    changed.set_pixel(66, 12, [0; 3]);
    record(
        &scratch.path,
        4,
        INTERVAL,
        &[pattern(96, 64), changed.clone(), changed, Frame::new(96, 64)],
    )?;

    let mut file = png::Decoder::new(reader(&scratch.path)).read_info().unwrap();
    let stored = [(); 3].map(|()| {
        let control = file.next_frame_info().unwrap();
        (control.x_offset, control.y_offset, control.width, control.height)
    });
    assert_eq!(stored, [(66, 10, 5, 3), (0, 0, 1, 1), (0, 0, 96, 64)]);
    Ok(())
}

#[rstest]
fn the_last_frame_stands_in_for_missing_ones(scratch: Scratch) -> Result<()> {
    record(&scratch.path, 4, INTERVAL, &[Frame::new(5, 3), pattern(5, 3)])?;
    assert_eq!(
        play(&scratch.path),
        [Frame::new(5, 3), pattern(5, 3), pattern(5, 3), pattern(5, 3)]
    );
    Ok(())
}

#[rstest]
fn it_loops_for_ever_at_the_interval(
    scratch: Scratch,
    #[values("100us", "40ms", "2.5s", "65535s")] interval: Time,
) -> Result<()> {
    record(&scratch.path, 2, interval, &[pattern(5, 3)])?;
    let mut file = png::Decoder::new(reader(&scratch.path)).read_info().unwrap();
    assert_eq!(file.info().animation_control.unwrap().num_plays, 0);
    for control in [file.info().frame_control.unwrap(), *file.next_frame_info().unwrap()] {
        assert_eq!(Time::ms(1000) * control.delay_num.into() / control.delay_den.into(), interval);
    }
    Ok(())
}

#[rstest]
fn an_abandoned_animation_leaves_the_old_file_alone(scratch: Scratch) -> Result<()> {
    fs::write(&scratch.path, "old").unwrap();
    Animation::create(&scratch.path, 1, INTERVAL)?.push(&pattern(5, 3))?;
    assert_eq!(fs::read_to_string(&scratch.path).unwrap(), "old");
    assert_eq!(scratch.entries(), 1);
    Ok(())
}

#[rstest]
#[case::none_promised(0, INTERVAL, &[], "frames, not 0")]
#[case::too_fast(1, Time::us(99), &[], "100 us to 65535 s, not 99 us")]
#[case::too_slow(1, Time::MAX, &[], "100 us to 65535 s")]
#[case::none_pushed(1, INTERVAL, &[], "it has no frame")]
#[case::one_too_many(1, INTERVAL, &[5, 5], "it is full")]
#[case::another_size(2, INTERVAL, &[5, 6], "a frame is 6x3, but the first was 5x3")]
#[case::no_pixels(1, INTERVAL, &[0], "cannot write the animation")]
fn misuse_is_an_error_and_leaves_no_file(
    scratch: Scratch,
    #[case] promised: usize,
    #[case] interval: Time,
    #[case] widths: &[u32],
    #[case] words: &str,
) {
    let frames: Vec<_> = widths.iter().map(|&width| pattern(width, 3)).collect();
    assert_refused(record(&scratch.path, promised, interval, &frames), words);
    assert_eq!(scratch.entries(), 0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    assert_refused(record(Path::new("/dev/full"), 1, INTERVAL, &[pattern(5, 3)]), "cannot write");
}
