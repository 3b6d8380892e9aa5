//! The pictures of `docs/gallery`, drawn through the pins. `make gallery` copies them there.

use pinframe::device::{Setup, Ssd1306I2c, Ssd1306Spi};
use pinframe::{Frame, Result};

use super::host::*;

/// `text` in the common font, whose file has bands of a line of labels and seven rows of dots.
fn lettering(text: &str) -> Frame {
    let lines = include_str!("../../../src/frame/dot_font.txt").lines();
    let lines: Vec<Vec<&str>> = lines.map(|line| line.split_whitespace().collect()).collect();
    let has_dot = |label: &str, x: usize, y: usize| {
        lines.split(Vec::is_empty).skip(1).filter(|band| !band.is_empty()).any(|band| {
            let place = band[0].iter().position(|&it| it == label);
            place.is_some_and(|place| band[y + 1][place].get(x..=x) == Some("#"))
        })
    };
    Frame::from_fn(6 * text.len() as u32, 7, |x, y| {
        let (letter, x) = (x as usize / 6, x as usize % 6);
        [255 * u8::from(has_dot(&text[letter..=letter], x, y as usize)); 3]
    })
}

/// Whether `text`, enlarged by `scale` and with its corner at `corner`, covers (x, y).
fn covers(text: &Frame, corner: (u32, u32), scale: u32, (x, y): (u32, u32)) -> bool {
    let (x, y) = (x.wrapping_sub(corner.0) / scale, y.wrapping_sub(corner.1) / scale);
    x < text.width() && y < text.height() && text.pixel(x, y) != [0; 3]
}

fn save(oled: impl Bus, rows: u32, set_up: &[u8], is_lit: impl Fn(u32, u32) -> bool) -> Result<()> {
    let path = format!("target/gallery/{}.png", oled.spec().name);
    let byte = |x, page| (0..8).map(|bit| u8::from(is_lit(x, 8 * page + bit)) << bit).sum();
    let bytes: Vec<u8> = (0..16 * rows).map(|index| byte(index % 128, index / 128)).collect();
    let mut host = host(oled, &Setup::capture());
    host.commands(START_UP).commands(set_up).data(&bytes).report().assert_clean();
    host.monitor().panel().save(path)
}

#[test]
#[ignore = "draws a picture for the docs"]
fn mountains_by_moonlight() -> Result<()> {
    const PEAKS: [(i32, i32); 4] = [(18, 36), (52, 26), (86, 38), (116, 33)];
    const STARS: [(u32, u32); 7] =
        [(5, 25), (27, 23), (38, 29), (70, 24), (80, 29), (96, 23), (124, 25)];
    let title = lettering("pinframe");
    save(Ssd1306Spi::new(), 64, &[0xE3], |x, y| {
        let (across, down) = (x as i32, y as i32);
        let from = |(cx, cy): (i32, i32)| (across - cx).pow(2) + (down - cy).pow(2);
        let ridge = |&(peak, top): &(i32, i32)| top + (across - peak).abs() * 3 / 4;
        let nearest = PEAKS.into_iter().min_by_key(ridge).unwrap();
        let (depth, is_moonlit) = (down - ridge(&nearest), across > nearest.0 + down % 6 / 2 - 1);
        match (down, depth) {
            (56.., _) => down % 2 == 1 && (across + down * down) % 17 < 11 - (down - 56),
            (55, _) => true,
            (_, 0) => true,
            (_, 1..) if is_moonlit => depth < 4 || (across + down) % 2 == 0,
            (_, 1..) => down % 2 == 0 && (across + down) % 4 == 0,
            _ => {
                let is_moon = from((114, 11)) < 72 && from((110, 9)) > 52;
                is_moon || STARS.contains(&(x, y)) || covers(&title, (3, 3), 2, (x, y))
            }
        }
    })
}

#[test]
#[ignore = "draws a picture for the docs"]
fn an_i2c_address() -> Result<()> {
    let (title, names) = (lettering("START  3C  write  ACK"), ["SCL", "SDA"].map(lettering));
    let scl = |x: u32| !(32..118).contains(&x) || (x - 32) % 9 >= 5;
    let sda = |x: u32| !(27..123).contains(&x) || (43..79).contains(&x);
    let trace = |is_high: &dyn Fn(u32) -> bool, top: u32, x: u32, y: u32| {
        let is_edge = is_high(x) != is_high(x + 1) && (top..=top + 6).contains(&y);
        x >= 22 && (is_edge || y == if is_high(x) { top } else { top + 6 })
    };
    save(Ssd1306I2c::new().with_size(128, 32)?, 32, &[0xA8, 0x1F, 0xDA, 0x02], |x, y| {
        let is_name =
            covers(&names[0], (1, 13), 1, (x, y)) || covers(&names[1], (1, 24), 1, (x, y));
        (y < 9) != covers(&title, (1, 1), 1, (x, y))
            || is_name
            || trace(&scl, 13, x, y)
            || trace(&sda, 24, x, y)
    })
}
