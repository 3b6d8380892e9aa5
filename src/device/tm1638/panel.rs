//! The LED&KEY and QYF-TM1638 boards.

use std::sync::LazyLock;

use crate::device::Key;
use crate::frame::Frame;
use crate::frame::panel::canvas::{Canvas, perceived};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::{BLUE, KEY_SIDE, PIN_PITCH, SILK};
use crate::frame::panel::segments::{Digits, red_light};
use crate::frame::panel::shape::{Point, Shape};

const WIDTH: f32 = 76.0;
const LED_AND_KEY_HEIGHT: f32 = 50.0;
const QYF_HEIGHT: f32 = 60.0;
const MARGIN: f32 = 5.5;
const GLOW: Glow = Glow { near: 0.55, far: 0.7 };

const LED_AND_KEY_DIGITS: Digits = Digits { middle: WIDTH / 2.0, top: 22.8 };
const LED_ROW: f32 = 4.2;
const KEY_ROW: f32 = 42.6;
const QYF_DIGITS: Digits = Digits { middle: WIDTH / 2.0, top: 4.6 };

/// Digits and LEDs run from the left; bit 0 of a digit is segment a, and of `keys` is S1.
pub(super) fn led_and_key(segments: [u8; 8], leds: [bool; 8], keys: u8, brightness: f32) -> Frame {
    static UNLIT: LazyLock<Canvas> = LazyLock::new(led_and_key_board);
    let mut canvas = UNLIT.clone();
    let strength = perceived(brightness);
    LED_AND_KEY_DIGITS.light(&mut canvas, segments, strength);
    let (core, rim) = red_light(strength, [255, 190, 140]);
    for (place, lit) in (0..).zip(leds) {
        if lit {
            canvas.lamp((column(place), LED_ROW), 3.6, core, rim);
        }
        if keys >> place & 1 == 1 {
            canvas.press((column(place), KEY_ROW));
        }
    }
    canvas.finish(GLOW)
}

/// As [`led_and_key`]. The keys are numbered along the rows, from the top left.
pub(super) fn qyf(segments: [u8; 8], keys: u16, brightness: f32) -> Frame {
    static UNLIT: LazyLock<Canvas> = LazyLock::new(qyf_board);
    let mut canvas = UNLIT.clone();
    QYF_DIGITS.light(&mut canvas, segments, perceived(brightness));
    for key in (0..16).filter(|key| keys >> key & 1 == 1) {
        canvas.press(qyf_key(key));
    }
    canvas.finish(GLOW)
}

pub(super) fn led_and_key_keys() -> Vec<Key> {
    (0..8).map(|index| key(index, (column(index), KEY_ROW), LED_AND_KEY_HEIGHT)).collect()
}

pub(super) fn qyf_keys() -> Vec<Key> {
    (0..16).map(|index| key(index, qyf_key(index), QYF_HEIGHT)).collect()
}

fn key(index: u8, (x, y): Point, board_height: f32) -> Key {
    let (width, height) = (WIDTH + 2.0 * MARGIN, board_height + 2.0 * MARGIN);
    Key {
        name: format!("S{}", index + 1),
        centre: ((x + MARGIN) / width, (y + MARGIN) / height),
        width: KEY_SIDE / width,
    }
}

fn led_and_key_board() -> Canvas {
    let mut canvas = board(LED_AND_KEY_HEIGHT, 10.3, ["VCC", "GND", "STB", "CLK", "DIO"]);
    canvas.chip((38.0, 15.4), 14, "TM1638");
    canvas.label("LED&KEY", (60.5, 15.4), 2.5, SILK);
    LED_AND_KEY_DIGITS.draw(&mut canvas);
    for place in 0..8 {
        let x = column(place);
        canvas.raised(&Shape::disc((x, LED_ROW), 3.8), 0.6, [0x44100DFF, 0x260806FF]);
        canvas.shade(&Shape::disc((x, LED_ROW), 3.0), 0x54140FFF, 0x2C0907FF);
        canvas.fill(&Shape::disc((x - 0.5, LED_ROW - 0.7), 0.6), 0xFFFFFF50);
        canvas.label(&format!("LED{}", place + 1), (x, 7.7), 1.0, SILK);
        canvas.key((x, KEY_ROW));
        canvas.label(&format!("S{}", place + 1), (x, 47.9), 1.2, SILK);
    }
    canvas
}

fn qyf_board() -> Canvas {
    let mut canvas = board(QYF_HEIGHT, 24.6, ["VCC", "STB", "CLK", "DIO", "GND"]);
    canvas.chip((14.5, 43.4), 14, "TM1638");
    canvas.label("QYF-TM1638", (15.5, 52.0), 1.7, SILK);
    QYF_DIGITS.draw(&mut canvas);
    for key in 0..16 {
        let (x, y) = qyf_key(key);
        canvas.key((x, y));
        canvas.label(&format!("S{}", key + 1), (x - 5.2, y), 1.0, SILK);
    }
    canvas
}

/// The bare board with its header, and a pull-up and a capacitor for each bus line.
fn board(height: f32, first_pin: f32, pins: [&str; 5]) -> Canvas {
    let size = (WIDTH, height);
    let mut canvas = Canvas::around(size, MARGIN, 1040.0);
    canvas.board(size, 1.6, BLUE);
    canvas.mounting_holes(size, 3.0, 2.6);
    for (pin, name) in pins.into_iter().enumerate() {
        let y = first_pin + pin as f32 * PIN_PITCH;
        canvas.header_pin(y, 4.0);
        canvas.label(name, (4.8, y), 1.2, SILK);
        if (1..4).contains(&pin) {
            canvas.passive((15.0, y), 2.4, 0x17181AFF);
            canvas.passive((20.0, y), 2.4, 0xA9825AFF);
        }
    }
    canvas
}

/// Where an LED and its key are across the LED&KEY.
fn column(place: u8) -> f32 {
    WIDTH / 2.0 + (f32::from(place) - 3.5) * 8.1
}

fn qyf_key(key: u8) -> Point {
    (33.5 + f32::from(key % 4) * 10.9, 25.4 + f32::from(key / 4) * 9.2)
}
