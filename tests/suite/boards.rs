//! The board tops, from configuration on: no reset, and only the pins that a board has.

use std::collections::BTreeSet;
use std::fs;

use pinframe::designs::{LedKeyDemo, Vfd};
use pinframe::device::{Device, LedAndKey, Mn15439a, PmodOledRgb, QyfTm1638, UnicornHatMini};
use pinframe::sim::{Bench, Circuit, Host};
use pinframe::{Frame, Frequency, Result, Time};
use rstest::rstest;
use serde_json::json;

use crate::support::{board, variant};

/// What the TM1638 datasheet's own 10 k and 100 pF take to raise DIO.
const SLOW_RISE: &str = "930ns";

fn board_at(top: &str, megahertz: u64) -> Circuit {
    board(top).clock("clk", Frequency::mhz(megahertz))
}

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

#[rstest]
#[case("icesugar_nano_oled", 12)]
#[case("nexys4_oled", 100)]
fn the_oled_board_shows_the_picture(#[case] top: &str, #[case] megahertz: u64) -> Result<()> {
    let third_frame = Frame::open("fixtures/pmod-oledrgb/plasma.png")?;
    let mut bench = Bench::new(board_at(top, megahertz), PmodOledRgb::new())?;
    bench.wait_for("oled_vccen", 1, Time::ms(200))?;
    // D/C is high for the pixels of one frame.
    for level in [1, 0].repeat(3) {
        bench.wait_for("oled_dc", level, Time::ms(300))?;
    }
    bench.assert_clean();
    bench.frame().assert_matches(&third_frame);
    Ok(())
}

#[rstest]
#[case("icesugar_nano_led_and_key", 12)]
#[case("de2_115_led_and_key", 50)]
fn the_led_and_key_board_shows_the_picture(
    #[case] top: &str,
    #[case] megahertz: u64,
) -> Result<()> {
    let mut bench = Bench::new(board_at(top, megahertz), LedAndKey::new())?;
    bench.device_mut().set_option("rise", SLOW_RISE)?;
    bench.device_mut().set_keys(0b0100_1011);
    bench.run_for(Time::ms(30))?;
    bench.assert_clean();
    bench.frame().assert_matches(&Frame::open("fixtures/led-and-key/demo.png")?);
    Ok(())
}

/// This is why the default bus is slow: at 1 MHz, DIO is sampled after 583 ns.
#[rstest]
#[case("300ns", true)]
#[case(SLOW_RISE, false)]
fn a_1_mhz_bus_misses_keys_if_dio_rises_slowly(
    #[case] rise: &str,
    #[case] is_seen: bool,
) -> Result<()> {
    let fast = variant::<LedKeyDemo>(&[("CLK_HZ", 12_000_000), ("SCK_HZ", 1_000_000)]);
    let mut bench = Bench::new(fast, LedAndKey::new())?;
    bench.device_mut().set_option("rise", rise)?;
    bench.device_mut().press(2)?;
    bench.run_for(Time::ms(30))?;
    assert_eq!(bench.state()["leds"][1], is_seen);
    Ok(())
}

#[rstest]
fn a_rise_time_must_be_a_short_time(#[values("", "fast", "2ms")] rise: &str) {
    let message = LedAndKey::new().set_option("rise", rise).unwrap_err().to_string();
    assert!(message.contains("such as 930ns"), "{message}");
}

#[rstest]
#[case("icesugar_nano_qyf", 12)]
#[case("de2_115_qyf", 50)]
fn the_qyf_board_shows_the_picture(#[case] top: &str, #[case] megahertz: u64) -> Result<()> {
    let mut bench = Bench::new(board_at(top, megahertz), QyfTm1638::new())?;
    bench.device_mut().set_option("rise", SLOW_RISE)?;
    bench.device_mut().press(8)?;
    bench.run_for(Time::ms(130))?;
    bench.assert_clean();
    assert_eq!(bench.state()["text"], json!("12.345679"));
    Ok(())
}

#[rstest]
#[case("icesugar_nano_unicorn", 12)]
#[case("de2_115_unicorn", 50)]
fn the_unicorn_board_shows_the_picture(#[case] top: &str, #[case] megahertz: u64) -> Result<()> {
    let circuit = board_at(top, megahertz).hold("hat_buttons_n", 0b1111);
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

#[rstest]
fn the_wiring_tables_agree_with_the_constraints(#[values("pcf", "xdc", "tcl")] ending: &str) {
    let page = fs::read_to_string("docs/boards.md").unwrap();
    let paths = fs::read_dir("rtl/boards").unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|its| its == ending)).collect();
    assert!(!files.is_empty());
    for file in files {
        let constraints = fs::read_to_string(&file).unwrap();
        let image = file.file_stem().unwrap().to_str().unwrap();
        assert_eq!(
            documented(&page, image),
            constraints.lines().filter_map(placed).collect(),
            "{image}"
        );
    }
}

/// Ball and port, if this line of constraints places a port.
fn placed(line: &str) -> Option<[&str; 2]> {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["set_io", .., port, ball] => Some([ball, port]),
        ["set_property", "PACKAGE_PIN", ball, _, port] => Some([ball, port.strip_suffix(']')?]),
        ["set_location_assignment", ball, _, port] => {
            Some([ball.strip_prefix("PIN_")?, port.trim_matches(['{', '}'])])
        }
        _ => None,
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
