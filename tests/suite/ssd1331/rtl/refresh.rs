//! From power-on to a steady stream of frames.

use std::cell::RefCell;

use pinframe::designs::ssd1331::send_command;
use pinframe::designs::{OledCore, OledRgb};
use pinframe::{Frame, Result, Time};

use super::controller::{
    Controller, Oled, assert_shows, byte_times, connect, displayable, noise, pause, serve,
};
use super::trace::{self, Event, Trace};
use crate::support::probe::assert_stays;
use crate::support::{any_build, property, random_frame};

/// The window, and the pixels.
const FRAME_BYTES: u64 = 6 + 2 * 96 * 64;

/// Every byte, wait and strobe from power-on through random frames. Ends on a frame's strobe.
fn starts_and_refreshes<D: Controller>(design: D) -> Result<(Oled<D>, Trace)> {
    let (mut bench, mut trace) = connect(design)?;
    assert_stays(&mut bench, "running", 0, Time::ms(114));
    assert_stays(&mut bench, "frame_done", 0, Time::ms(114));
    trace.expect(&bench, &trace::start_up());
    assert_eq!(bench.get("running")?, 0);

    let (clock, bytes_alone) = (bench.clock(), byte_times(&bench, FRAME_BYTES));
    let shared = RefCell::new((bench, trace, 100));
    property(2, random_frame(96, 64, displayable), |picture| {
        let (bench, trace, wait_ms) = &mut *shared.borrow_mut();
        let start = bench.now();
        D::show(bench, &picture)?;
        trace.expect(bench, &trace::frame(*wait_ms, &picture));
        assert_shows(bench, &picture);
        assert_eq!(bench.get("running")?, 1);
        if std::mem::take(wait_ms) == 0 {
            let period = bench.now() - start;
            assert!(period <= bytes_alone + clock.cycles(20), "a frame took {period}");
            let least_rate = match clock.as_hz() {
                1_000_000 => 5,
                // The 75 ns of each half of SCK take three clocks, which allows 45.8 frames/s.
                27_000_000 => 45,
                _ => 60,
            };
            assert!(period * least_rate <= Time::ms(1000), "a frame took {period}");
        }
        Ok(())
    });
    let (mut bench, trace, _) = shared.into_inner();
    bench.run_cycles(1)?;
    assert_eq!(bench.get("frame_done")?, 0, "the strobe lasts one clock");
    Ok((bench, trace))
}

#[test]
fn the_core_shows_the_picture() -> Result<()> {
    let (mut bench, mut trace) = starts_and_refreshes(any_build::<OledCore>())?;

    // A source that is always valid is read once a pixel.
    let orange = Frame::from_fn(96, 64, |_, _| [255, 130, 0]);
    bench.set(OledCore::PIXEL, 0xFC00)?;
    bench.set(OledCore::PIXEL_VALID, true)?;
    bench.run_frames(1)?;
    trace.expect(&bench, &trace::frame(0, &orange));
    assert_shows(&bench, &orange);

    // A slow one stops the serial clock, and loses nothing.
    bench.set(OledCore::PIXEL_VALID, false)?;
    serve(&mut bench, &noise(1), |x, y| if x == y || x == 95 { 1000 } else { 0 })?;
    assert_shows(&bench, &noise(1));
    let stretches =
        trace.events(&bench).iter().filter(|event| matches!(event, Event::Pixels(_))).count();
    assert_eq!(stretches, 2 * 64);

    // A raw command goes out at the same pace.
    bench.set(OledCore::PAUSE, true)?;
    send_command(&mut bench, &[0x87, 0x0F])?;
    bench.run_for(pause(&bench))?;
    trace.expect(&bench, &[(0, trace::commands(&[0x87, 0x0F]))]);
    bench.assert_clean();
    Ok(())
}

#[test]
fn the_buffer_shows_the_picture() -> Result<()> {
    let (mut bench, _) = starts_and_refreshes(any_build::<OledRgb>())?;

    // One frame after a load is enough, wherever the refresh was, and low bits are dropped.
    let card = Frame::from_fn(96, 64, test_card);
    bench.run_for(byte_times(&bench, FRAME_BYTES / 2))?;
    bench.load(&card)?;
    bench.run_frames(1)?;
    assert_shows(&bench, &Frame::from_fn(96, 64, |x, y| displayable(card.pixel(x, y))));
    bench.frame().assert_fixture("fixtures/pmod-oledrgb/test-card.png");

    // Between frames, a load does not cost a frame.
    let start = bench.now();
    bench.load(&noise(2))?;
    bench.run_frames(1)?;
    assert_shows(&bench, &noise(2));
    assert!(bench.now() - start < byte_times(&bench, FRAME_BYTES) * 9 / 8);
    Ok(())
}

/// Colour bars over ramps of red, green, blue and gray.
fn test_card(x: u32, y: u32) -> [u8; 3] {
    let (channels, level) = match y {
        ..32 => ([7, 6, 3, 2, 5, 4, 1, 0][x as usize / 12], 255),
        _ => ([4, 2, 1, 7][(y as usize - 32) / 8], (x * 255 / 95) as u8),
    };
    [4, 2, 1].map(|channel| if channels & channel == 0 { 0 } else { level })
}
