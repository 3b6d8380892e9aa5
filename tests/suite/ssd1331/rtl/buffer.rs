//! The user's side of the frame buffer.

use std::collections::VecDeque;

use pinframe::designs::OledRgb;
use pinframe::designs::ssd1331::{hex_file, rgb565};

use pinframe::{Frame, Result, Time};

use super::controller::{Oled, assert_shows, connect, displayable, slow};
use super::trace;
use crate::support::design;

/// Drives the port with random reads and writes, and compares each answer with a plain array.
struct Exerciser {
    random: fastrand::Rng,
    words: [[u16; 96]; 64],
    /// The answers of the next three clocks.
    due: VecDeque<Option<u16>>,
    refusals: usize,
}

impl Exerciser {
    fn new() -> Self {
        Self {
            random: fastrand::Rng::with_seed(7),
            words: [[0; 96]; 64],
            due: [None; 3].into(),
            refusals: 0,
        }
    }

    fn clock(
        &mut self,
        bench: &mut Oled<OledRgb>,
        (column, row): (u8, u8),
        write: bool,
    ) -> Result<()> {
        let answer = bench.get(OledRgb::READ_VALID)?.then_some(bench.get(OledRgb::READ_DATA)?);
        assert_eq!(answer, self.due.pop_front().unwrap(), "at {}", bench.now());

        let (read, ready, data) =
            (self.random.u8(..4) > 0, bench.get(OledRgb::READ_READY)?, self.random.u16(..));
        let word = self.words[usize::from(row)].get_mut(usize::from(column));
        self.due.push_back((read && ready).then_some(word.as_deref().copied().unwrap_or(0)));
        self.refusals += usize::from(!ready);
        if let Some(word) = word.filter(|_| write) {
            *word = data;
        }
        bench.set(OledRgb::COLUMN, column)?;
        bench.set(OledRgb::ROW, row)?;
        bench.set(OledRgb::READ, read)?;
        bench.set(OledRgb::WRITE, write)?;
        bench.set(OledRgb::WRITE_DATA, data)?;
        bench.run_cycles(1)
    }

    /// The first pixel comes up often: its word is the one that a place off the panel could leak.
    fn anywhere(&mut self) -> (u8, u8) {
        if self.random.u8(..32) == 0 {
            (0, 0)
        } else {
            (self.random.u8(..128), self.random.u8(..64))
        }
    }

    fn picture(&self) -> Frame {
        Frame::from_fn(96, 64, |x, y| {
            let word = self.words[y as usize][x as usize];
            displayable([word >> 11 << 3, word >> 5 << 2, word << 3].map(|top| top as u8))
        })
    }
}

#[test]
fn reads_back_what_was_written_without_disturbing_the_refresh() -> Result<()> {
    // At this clock the refresh takes the RAM's read port most often.
    let (mut bench, mut trace) = connect(slow::<OledRgb>())?;
    // A reset drops reads in flight.
    bench.set(OledRgb::READ, true)?;
    bench.run_cycles(5)?;
    bench.reset_for(1)?;

    // The buffer starts black. Staying on a pixel tries reads during and just after its write.
    let mut user = Exerciser::new();
    for _ in 0..20_000 {
        let place = user.anywhere();
        for _ in 0..user.random.u8(1..4) {
            let write = user.random.bool();
            user.clock(&mut bench, place, write)?;
        }
    }
    assert_eq!(user.refusals, 0);

    // The pixels outlive a reset, and come out intact while the user reads in most clocks.
    bench.set(OledRgb::WRITE, false)?;
    bench.set(OledRgb::READ, false)?;
    bench.reset()?;
    user.due = [None; 3].into();
    bench.wait_for(OledRgb::RUNNING, true, Time::ms(229))?;
    trace.events(&bench);
    let mut clocks = 0..400_000;
    while !bench.get(OledRgb::FRAME_DONE)? && clocks.next().is_some() {
        let place = user.anywhere();
        user.clock(&mut bench, place, false)?;
    }
    let fetched = (400_000 / (16 * trace::clocks_per_bit(bench.clock())) as usize).min(96 * 64);
    assert!(user.refusals.abs_diff(fetched) <= 3, "{} clocks for {fetched} pixels", user.refusals);
    bench.wait_for(OledRgb::FRAME_DONE, true, Time::ms(25))?;
    trace.expect(&bench, &trace::frame(100, &user.picture()));
    assert_shows(&bench, &user.picture());
    Ok(())
}

#[test]
fn the_hex_file_has_a_word_a_line_row_by_row() -> Result<()> {
    let mut picture = Frame::new(96, 64);
    picture.set_pixel(1, 0, [0xFF, 0x03, 0x07]);
    picture.set_pixel(0, 1, [0x07, 0xFF, 0x08]);
    let mut lines = vec!["0000\n"; 96 * 64];
    (lines[1], lines[96]) = ("F800\n", "07E1\n");
    assert!(hex_file(&picture)? == lines.concat());
    assert_eq!(rgb565([0x80, 0x40, 0x20]), 0x8204);
    Ok(())
}

#[test]
fn a_picture_of_another_size_is_refused() -> Result<()> {
    let (mut bench, _) = connect(design::<OledRgb>())?;
    let turned = Frame::new(64, 96);
    for error in [hex_file(&turned).unwrap_err(), bench.load(&turned).unwrap_err()] {
        assert!(
            error.to_string().starts_with("the picture is 64x96 and the Pmod OLEDrgb is 96x64"),
            "{error}"
        );
    }
    Ok(())
}
