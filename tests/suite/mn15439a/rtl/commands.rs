//! The build in which every packet starts with a command byte.

use pinframe::{Result, Time};

use super::stage::{DARK, FULL_SPEED, Stage, packet};
use crate::support::variant;

const WRITE_FRAME: u8 = 0x01;
const CLEAR: u8 = 0x02;
const OFF: u8 = 0x10;
const ON: u8 = 0x11;
const BRIGHTNESS: u8 = 0x20;

fn write_frame(stage: &mut Stage, number: u64) -> Result<()> {
    stage.begin(&[WRITE_FRAME])?;
    stage.send(&packet(number))
}

/// Shows picture 1, and is in the middle of a scan, where a command that did not wait would tear it.
fn showing_a_picture() -> Result<Stage> {
    let mut stage = Stage::with(variant(&[("COMMANDS", 1)]), FULL_SPEED)?;
    write_frame(&mut stage, 1)?;
    assert_eq!(stage.shown()?, [DARK, 1]);
    stage.idle(Time::ms(3))?;
    Ok(stage)
}

fn lit_us(stage: &Stage) -> f64 {
    let state = stage.bench.state();
    (state["duty"].as_f64().unwrap() * 1e6 / 52.0 / state["refresh_hz"].as_f64().unwrap()).round()
}

#[test]
fn clear_drops_the_shown_and_the_waiting_picture() -> Result<()> {
    let mut stage = showing_a_picture()?;
    write_frame(&mut stage, 2)?;
    stage.send(&[CLEAR])?;
    assert_eq!(stage.shown()?, [1, DARK]);
    stage.send(&[CLEAR])?;
    write_frame(&mut stage, 3)?;
    assert_eq!(stage.shown()?, [DARK, 3]);
    stage.bench.assert_clean();
    Ok(())
}

#[test]
fn off_keeps_scanning_and_taking_pictures() -> Result<()> {
    let mut stage = showing_a_picture()?;
    stage.send(&[OFF])?;
    assert_eq!(stage.shown()?, [1, DARK]);
    stage.idle(Time::ms(3))?;
    stage.send(&[ON])?;
    assert_eq!(stage.shown()?, [DARK, 1]);
    // From here on, commands wait an odd number of clocks where they waited an even one.
    stage.host = FULL_SPEED.with_phase(stage.bench.clock().period());
    stage.send(&[OFF])?;
    write_frame(&mut stage, 2)?;
    assert_eq!(stage.shown()?, [1, DARK]);
    stage.send(&[ON])?;
    assert_eq!(stage.shown()?, [DARK, 2]);
    stage.bench.assert_clean();
    Ok(())
}

#[test]
fn brightness_sets_the_lit_time_and_keeps_every_gray_level() -> Result<()> {
    let mut stage = showing_a_picture()?;
    assert_eq!(lit_us(&stage), 138.0);
    for (brightness, lit) in [(0, 30.0), (2, 102.0), (1, 54.0), (3, 138.0)] {
        stage.idle(Time::ms(3))?;
        stage.send(&[BRIGHTNESS + brightness])?;
        assert_eq!(stage.shown()?, [1]);
        assert_eq!(lit_us(&stage), lit);
    }
    stage.bench.assert_clean();
    Ok(())
}

/// The transfer only just fits, in the lit time at brightness 2 and in the blank at 1 and 0.
#[test]
fn every_brightness_is_legal_at_the_highest_refresh_rate() -> Result<()> {
    let mut stage = Stage::with(variant(&[("COMMANDS", 1), ("REFRESH_HZ", 151)]), FULL_SPEED)?;
    write_frame(&mut stage, 1)?;
    assert_eq!(stage.shown()?, [DARK, 1]);
    for brightness in 0..3 {
        stage.send(&[BRIGHTNESS + brightness])?;
        assert_eq!(stage.shown()?, [1]);
    }
    stage.bench.assert_clean();
    Ok(())
}

#[test]
fn unknown_commands_and_what_follows_a_command_are_ignored() -> Result<()> {
    let mut stage = showing_a_picture()?;
    for unknown in (0..=255).filter(|byte| !matches!(byte, 0x01 | 0x02 | 0x10 | 0x11 | 0x20..=0x23))
    {
        stage.send(&[unknown, CLEAR, OFF, BRIGHTNESS])?;
    }
    for first in [0x81, ON] {
        stage.begin(&[first, WRITE_FRAME])?;
        stage.send(&packet(2))?;
    }
    stage.begin(&[WRITE_FRAME])?;
    stage.send(&packet(2)[..3002])?;
    assert_eq!(stage.shown()?, [1]);
    assert_eq!(lit_us(&stage), 138.0);
    Ok(())
}

#[test]
fn reset_switches_on_at_full_brightness() -> Result<()> {
    let mut stage = showing_a_picture()?;
    stage.send(&[OFF])?;
    stage.send(&[BRIGHTNESS])?;
    stage.bench.reset()?;
    write_frame(&mut stage, 2)?;
    assert_eq!(stage.shown()?, [1, DARK, 2]);
    assert_eq!(lit_us(&stage), 138.0);
    Ok(())
}
