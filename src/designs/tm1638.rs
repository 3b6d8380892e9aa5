//! Text for the TM1638 boards, and the end of their refreshes.

use super::scene::{Scene, Shows};
use super::{LedKey, LedKeyDemo, Qyf, QyfDemo, Tm1638Core};
use crate::device::{Device, LedAndKey, QyfTm1638};
use crate::sim::{Bench, Input, Loads, Refreshes};
use crate::{Error, Result, Time};

const DIGITS: usize = 8;
const POINT: u8 = 0x80;
const FULL_BRIGHTNESS: u8 = 7;

refreshes!(Tm1638Core: KEYS_STROBE, LedKey: KEYS_STROBE, Qyf: KEYS_STROBE; Time::ms(100));
refreshes!(LedKeyDemo: FRAME_STROBE, QyfDemo: FRAME_STROBE; Time::ms(100));

/// Shows text such as `12.34 AbC` from the left, at full brightness. The LEDs are left as they are.
impl Loads<str> for LedKey {
    fn load<V: Device + ?Sized>(bench: &mut Bench<Self, V>, text: &str) -> Result<()> {
        show(bench, (Self::SEGMENTS, Self::BRIGHTNESS, Self::DISPLAY_ON), text)
    }
}

/// Shows text such as `12.34 AbC` from the left, at full brightness.
impl Loads<str> for Qyf {
    fn load<V: Device + ?Sized>(bench: &mut Bench<Self, V>, text: &str) -> Result<()> {
        show(bench, (Self::SEGMENTS, Self::BRIGHTNESS, Self::DISPLAY_ON), text)
    }
}

fn show<D: Refreshes, V: Device + ?Sized>(
    bench: &mut Bench<D, V>,
    (segments, brightness, display_on): (Input<D, u64>, Input<D, u8>, Input<D, bool>),
    text: &str,
) -> Result<()> {
    bench.set(segments, u64::from_le_bytes(digits(text)?))?;
    bench.set(brightness, FULL_BRIGHTNESS)?;
    bench.set(display_on, true)?;
    // A refresh that is under way has missed some of the text, so it must not count as the next frame.
    bench.wait_for(D::STROBE, true, D::DEADLINE).map(drop)
}

/// The segments of each digit, leftmost first.
fn digits(text: &str) -> Result<[u8; DIGITS]> {
    let mut digits: Vec<u8> = Vec::new();
    for character in text.chars() {
        match (character, digits.last_mut()) {
            ('.', Some(before)) if *before & POINT == 0 => *before |= POINT,
            _ => digits.push(shape_in_either_case(character)?),
        }
        if digits.len() > DIGITS {
            return Err(Error::Input(format!(
                "{text:?} is too long: there are {DIGITS} digits, and {character:?} would need another"
            )));
        }
    }
    Ok(std::array::from_fn(|place| digits.get(place).copied().unwrap_or(0)))
}

fn shape_in_either_case(character: char) -> Result<u8> {
    let cases = [character, character.to_ascii_uppercase(), character.to_ascii_lowercase()];
    cases.into_iter().find_map(shape).ok_or_else(|| {
        Error::Input(format!(
            "seven segments cannot show {character:?}; use digits, letters other than K, M, V, W, X and Z, \
             spaces and . - _ = [ ] °"
        ))
    })
}

/// Bit 0 is segment a, at the top; b to f follow clockwise, and g is the middle.
fn shape(character: char) -> Option<u8> {
    Some(match character {
        '0' | 'O' => 0x3F,
        '1' => 0x06,
        '2' => 0x5B,
        '3' => 0x4F,
        '4' => 0x66,
        '5' | 'S' => 0x6D,
        '6' => 0x7D,
        '7' => 0x07,
        '8' => 0x7F,
        '9' => 0x6F,
        'A' => 0x77,
        'b' => 0x7C,
        'C' | '[' => 0x39,
        'c' => 0x58,
        'd' => 0x5E,
        'E' => 0x79,
        'F' => 0x71,
        'G' => 0x3D,
        'H' => 0x76,
        'h' => 0x74,
        'I' => 0x30,
        'J' => 0x1E,
        'L' => 0x38,
        'n' => 0x54,
        'o' => 0x5C,
        'P' => 0x73,
        'q' => 0x67,
        'r' => 0x50,
        't' => 0x78,
        'U' => 0x3E,
        'u' => 0x1C,
        'y' => 0x6E,
        ' ' => 0x00,
        '.' => POINT,
        '-' => 0x40,
        '_' => 0x08,
        '=' => 0x48,
        ']' => 0x0F,
        '°' => 0x63,
        _ => return None,
    })
}

/// What `pinframe render` shows.
pub(super) const SCENES: &[Scene] = &[
    Scene {
        name: "led-and-key",
        about: "Eight digits (--text) on the LED&KEY",
        shows: Shows::Text,
        device: || Box::new(LedAndKey::new()),
        start: |setup| setup.text(LedKey::new(), "12.34 AbC", |bench| bench.run_frames(1)),
    },
    Scene {
        name: "led-and-key-demo",
        about: "Segments chase round, and pressed keys light their LEDs",
        shows: Shows::Demo,
        device: || Box::new(LedAndKey::new()),
        start: |setup| {
            setup.demo(LedKeyDemo::new(), Time::ms(80), |bench, beat| {
                hold_keys(bench, 0b101_u8.rotate_left(beat).into())
            })
        },
    },
    Scene {
        name: "qyf-tm1638",
        about: "Eight digits (--text) on the QYF-TM1638",
        shows: Shows::Text,
        device: || Box::new(QyfTm1638::new()),
        start: |setup| setup.text(Qyf::new(), "3.1415926", |bench| bench.run_frames(1)),
    },
    Scene {
        name: "qyf-tm1638-demo",
        about: "Pressed keys step the digits up and down, and the point goes round",
        shows: Shows::Demo,
        device: || Box::new(QyfTm1638::new()),
        start: |setup| {
            setup.demo(QyfDemo::new(), Time::ms(80), |bench, beat| {
                hold_keys(bench, 1_u16.rotate_left(beat.wrapping_mul(5)))
            })
        },
    },
];

/// Holds down exactly these keys; bit 0 is S1.
fn hold_keys<D>(bench: &mut Bench<D>, mask: u16) -> Result<()> {
    let keys = (1..=16).filter(|key| mask >> (key - 1) & 1 != 0);
    let keys: Vec<_> = keys.map(|key: u16| key.to_string()).collect();
    bench.device_mut().set_option("keys", &keys.join(","))
}
