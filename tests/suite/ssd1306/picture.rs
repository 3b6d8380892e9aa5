//! From commands and data to the glass.

use pinframe::device::{self, Device, Setup, Ssd1306I2c, Ssd1306Spi};
use pinframe::rules::Log;
use pinframe::{Result, Time};
use rstest::rstest;
use serde_json::json;

use super::host::*;

fn showing_the_card() -> SpiHost {
    let mut host = running();
    host.data(&card_bytes());
    host
}

#[rstest]
#[case(Ssd1306Spi::new())]
#[case(Ssd1306I2c::new())]
fn the_usual_start_up_shows_a_frame_upright(#[case] oled: impl Bus) {
    let mut host = host(oled, &Setup::capture());
    host.commands(START_UP).data(&card_bytes()).wait(Time::ms(100));
    assert_eq!(host.monitor().frame(), picture(64, test_card));
    assert_eq!(host.findings(), [""; 0]);
    assert_eq!(
        host.monitor().state(),
        json!({ "on": true, "contrast": 207, "inverse": false, "scrolling": false, "refresh_hz": 87.6 })
    );
}

#[test]
fn vertical_mode_fills_columns() {
    let bytes: Vec<_> = (0..1024).map(|index| card_byte(index % 8, index / 8)).collect();
    let mut host = running::<Ssd1306Spi>();
    host.commands(&[0x20, 0x01]).data(&bytes);
    assert_eq!(host.monitor().frame(), picture(64, test_card));
}

#[rstest]
#[case::horizontal(&[0x20, 0, 0x21, 9, 10, 0x22, 1, 2], &[(10, 9), (9, 12), (9, 18), (10, 19)])]
#[case::vertical(&[0x20, 1, 0x21, 9, 10, 0x22, 1, 2], &[(10, 10), (9, 12), (9, 17), (10, 19)])]
#[case::upper_bits_do_not_count(&[0x20, 0x10, 0x21, 0x89, 10, 0x22, 9, 2], &[(10, 9), (9, 12), (9, 18), (10, 19)])]
#[case::page_mode(&[0x20, 2, 0xB1, 0x0E, 0x17], &[(126, 8), (127, 9), (0, 10), (1, 11), (2, 12)])]
#[case::page_mode_window(&[0x20, 2, 0x21, 5, 6, 0x17, 0x0F], &[(127, 0), (5, 1), (6, 2), (7, 3), (8, 4)])]
#[case::page_commands_in_horizontal_mode(&[0xB7, 0x1F, 0x0F], &[(0, 1), (1, 2), (2, 3), (3, 4), (127, 56)])]
#[case::reversed_window(&[0x21, 9, 8], &[(0, 0), (1, 1), (2, 2), (3, 3), (4, 4)])]
fn five_bytes_land(#[case] commands: &[u8], #[case] lit: &[(u32, u32)]) {
    assert_eq!(cleared().commands(commands).data(&[1, 2, 4, 8, 16]).lit(), lit);
}

#[rstest]
#[case::off(&[0xAE], |_, _| false)]
#[case::inverse(&[0xA7], |x, y| !test_card(x, y))]
#[case::all_lit(&[0xA7, 0xA5], |_, _| true)]
#[case::back_to_normal(&[0xA7, 0xA5, 0xA4, 0xA6], test_card)]
#[case::no_effect(&[0x81, 0, 0xDB, 0x30, 0xE3, 0xD5, 0xF3, 0xD9, 0x11], test_card)]
#[case::column_order_waits_for_new_data(&[0xA0], test_card)]
#[case::row_order_acts_at_once(&[0xC0], |x, y| test_card(x, 63 - y))]
#[case::start_line(&[0x45], |x, y| test_card(x, (y + 5) % 64))]
#[case::offset(&[0xD3, 5], |x, y| test_card(x, (y + 5) % 64))]
#[case::offset_forwards(&[0xC0, 0xD3, 5], |x, y| test_card(x, (68 - y) % 64))]
#[case::fewer_rows(&[0xA8, 0x0F], |x, y| y >= 48 && test_card(x, y - 48))]
#[case::unscanned_rows_stay_dark(&[0xA8, 0x0F, 0xA5], |_, y| y >= 48)]
#[case::swapped_halves(&[0xDA, 0x32], |x, y| test_card(x, y ^ 1))]
#[case::the_other_size(&[0xA8, 0x1F, 0xDA, 0x02], |x, y| y % 2 == 1 && test_card(x, y / 2))]
fn a_command_changes_the_glass(#[case] commands: &[u8], #[case] is_lit: fn(u32, u32) -> bool) {
    assert_eq!(showing_the_card().commands(commands).monitor().frame(), picture(64, is_lit));
}

#[test]
fn the_reset_directions_turn_the_picture_round() {
    let mut host = fresh::<Ssd1306Spi>();
    host.commands(&[0x8D, 0x14, 0xAF, 0x20, 0x00]).data(&card_bytes());
    assert_eq!(host.monitor().frame(), picture(64, |x, y| test_card(127 - x, 63 - y)));
}

#[test]
fn the_short_panel_takes_frames_of_four_pages() -> Result<()> {
    let mut host = host(Ssd1306Spi::new().with_size(128, 32)?, &Setup::capture().running());
    host.data(&[0xFF; 512]).data(&card_bytes()[..512]);
    assert_eq!(host.monitor().frame(), picture(32, test_card));
    assert_eq!(host.findings(), [""; 0]);

    host.commands(&[0xDA, 0x12]);
    assert_eq!(
        host.monitor().frame(),
        picture(32, |x, y| y >= 16 && test_card(x, 2 * (y - 16) + 1))
    );
    assert_eq!(host.findings(), ["other-size"]);
    Ok(())
}

#[test]
fn unwritten_ram_is_black_even_in_inverse() {
    assert_eq!(running::<Ssd1306Spi>().commands(&[0xA7]).data(&[0xFE]).lit(), [(0, 0)]);
}

#[rstest]
#[case(99, false)]
#[case(101, true)]
fn after_power_on_ram_must_be_written_before_the_panel_lights(#[case] ms: u64, #[case] late: bool) {
    let mut host = host(Ssd1306Spi::new(), &Setup::simulation().without("res"));
    host.commands(START_UP).wait(Time::ms(ms)).data(&card_bytes());
    assert_eq!(host.findings().contains(&"unwritten-ram"), late);
}

#[test]
fn a_full_page_in_page_mode_has_not_wrapped() {
    let mut host = fresh::<Ssd1306Spi>();
    host.data(&[0; 128]).commands(&[0xB1]).data(&[0; 128]);
    assert_eq!(host.findings(), ["blank"]);
}

#[test]
fn the_accessors_give_the_state() {
    let mut host = running::<Ssd1306I2c>();
    let oled = host.commands(&[0xAE, 0xA7, 0x81, 0x12]).monitor().device();
    assert!(!oled.is_on() && oled.is_inverse() && !oled.is_scrolling());
    assert_eq!((oled.contrast(), oled.address()), (0x12, Some(0x3C)));
}

#[rstest]
#[case(Ssd1306Spi::new())]
#[case(Ssd1306I2c::new())]
fn each_command_is_logged_once_however_it_is_split(#[case] oled: impl Bus) {
    let mut host = host(oled, &Setup::capture().running().logging(Log::Commands));
    host.commands(&[0x21]).commands(&[4]).commands(&[9, 0xAF]).data(&[1, 2]).data(&[3]);
    assert_eq!(
        host.log(),
        ["21 04 09 (column window)", "AF (display on)", "data from page 0, column 4"]
    );
}

#[rstest]
#[case("ssd1306-spi", "size", "96x16", "choose 128x64 or 128x32")]
#[case("ssd1306-spi", "address", "3C", "no option")]
#[case("ssd1306-i2c", "address", "0x78", "choose 3C or 3D")]
#[case("ssd1306-i2c", "speed", "1", "no option")]
fn a_bad_option_is_refused(
    #[case] name: &str,
    #[case] key: &str,
    #[case] value: &str,
    #[case] advice: &str,
) -> Result<()> {
    let error = device::by_name(name)?.set_option(key, value).unwrap_err().to_string();
    assert!(error.contains(advice), "{error}");
    Ok(())
}

#[test]
fn options_are_read_in_any_letter_case() -> Result<()> {
    let mut oled = Ssd1306I2c::new();
    oled.set_option("Size", "128X32")?;
    oled.set_option("address", "0x3d")?;
    let mut host = host(oled, &Setup::capture());
    assert_eq!(host.monitor().frame().height(), 32);
    assert_eq!(host.monitor().device().address(), Some(0x3D));
    Ok(())
}
