//! The board tops, from configuration on: no reset, and only the pins that a board has.

use std::collections::BTreeSet;
use std::fs;

use pinframe::designs::Vfd;
use pinframe::device::{LedAndKey, Mn15439a, PmodOledRgb, QyfTm1638, UnicornHatMini};
use pinframe::sim::{Bench, Host};
use pinframe::{Frame, Frequency, Result, Time};
use serde_json::json;

use crate::support::board;

#[test]
fn the_vfd_board_shows_the_picture() -> Result<()> {
    let card = Frame::open("fixtures/mn15439a/test-card.png")?;
    let mut bench = Bench::new(board("icesugar_nano_vfd").hold("host_cs_n", 1), Mn15439a::new())?;
    bench.run_for(Time::ms(1))?;
    bench.set("host_cs_n", 0)?;
    Host::new(Frequency::mhz(3)).send(
        &mut bench,
        ["host_sck", "host_mosi"],
        &Vfd::packet(&card)?,
    )?;
    bench.run_for(Time::us(1))?;
    bench.set("host_cs_n", 1)?;
    bench.wait_for("frame_done", 1, Time::ms(9))?;
    bench.run_for(Time::ms(9))?;
    bench.assert_clean();
    bench.frame().assert_matches(&card);
    Ok(())
}

#[test]
fn the_oled_board_shows_the_picture() -> Result<()> {
    let third_frame = Frame::open("fixtures/pmod-oledrgb/plasma.png")?;
    let mut bench = Bench::new(board("icesugar_nano_oled"), PmodOledRgb::new())?;
    bench.wait_for("oled_vccen", 1, Time::ms(200))?;
    // D/C is high for the pixels of one frame.
    for level in [1, 0].repeat(3) {
        bench.wait_for("oled_dc", level, Time::ms(300))?;
    }
    bench.assert_clean();
    bench.frame().assert_matches(&third_frame);
    Ok(())
}

#[test]
fn the_led_and_key_board_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(board("icesugar_nano_led_and_key"), LedAndKey::new())?;
    bench.device_mut().set_keys(0b0100_1011);
    bench.run_for(Time::ms(30))?;
    bench.assert_clean();
    bench.frame().assert_matches(&Frame::open("fixtures/led-and-key/demo.png")?);
    Ok(())
}

#[test]
fn the_qyf_board_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(board("icesugar_nano_qyf"), QyfTm1638::new())?;
    bench.device_mut().press(8)?;
    bench.run_for(Time::ms(130))?;
    bench.assert_clean();
    assert_eq!(bench.state()["text"], json!("12.345679"));
    Ok(())
}

#[test]
fn the_unicorn_board_shows_the_picture() -> Result<()> {
    let circuit = board("icesugar_nano_unicorn").hold("hat_buttons_n", 0b1111);
    let mut bench = Bench::new(circuit, UnicornHatMini::new())?;
    bench.run_for(Time::ms(9))?;
    bench.frame().assert_matches(&Frame::open("fixtures/unicorn-hat-mini/demo.png")?);
    // X doubles the brightness.
    assert_eq!(bench.state()["brightness"], 32);
    bench.set("hat_buttons_n", 0b1011)?;
    bench.run_for(Time::ms(15))?;
    assert_eq!(bench.state()["brightness"], 64);
    bench.assert_clean();
    Ok(())
}

#[test]
fn the_wiring_tables_agree_with_the_constraints() {
    let page = fs::read_to_string("docs/boards.md").unwrap();
    let paths = fs::read_dir("rtl/boards").unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|ending| ending == "pcf")).collect();
    assert!(!files.is_empty());
    for file in files {
        let constraints = fs::read_to_string(&file).unwrap();
        let lines = constraints.lines().filter(|line| line.starts_with("set_io"));
        let wired = lines
            .map(|line| line.split_whitespace().rev())
            .map(|mut words| [words.next(), words.next()]);
        let image = file.file_stem().unwrap().to_str().unwrap();
        assert_eq!(
            documented(&page, image),
            wired.map(|pair| pair.map(Option::unwrap)).collect(),
            "{image}"
        );
    }
}

/// Ball and port, from the table that starts with ports and has a column for this image.
fn documented<'a>(page: &'a str, image: &str) -> BTreeSet<[&'a str; 2]> {
    let cells =
        |row: &'a str| row.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect::<Vec<_>>();
    let is_header = |row: &'a str| row.starts_with("| Port |") && cells(row).contains(&image);
    let mut table =
        page.lines().skip_while(|row| !is_header(row)).take_while(|row| !row.is_empty()).map(cells);
    let column = table.next().and_then(|header| header.iter().position(|&cell| cell == image));
    column.map_or_else(BTreeSet::new, |column| {
        table.skip(1).map(|row| [row[column], row[1]]).collect()
    })
}
