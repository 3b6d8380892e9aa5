//! Key reads, as the chip answers them in a simulation.

use pinframe::Time;
use pinframe::device::{Device, LedAndKey, QyfTm1638, Setup};
use pinframe::pins::Level;
use pinframe::rules::Log;
use rstest::rstest;

use super::host::{BITS, Host, SCAN_CYCLE, led_and_key};
use crate::support::SerialTiming;

#[rstest]
fn every_led_and_key_combination_reads_back(#[values(true, false)] idle_high: bool) {
    let mut host =
        Host::new(LedAndKey::new(), &Setup::simulation(), SerialTiming { idle_high, ..BITS });
    for keys in 0..=u8::MAX {
        host.board().set_keys(keys);
        assert_eq!(
            host.await_scan().read_keys(),
            [0, 1, 2, 3].map(|byte| keys >> byte & 0x11),
            "{keys:02X}"
        );
    }
    host.report().assert_clean();
}

#[rstest]
#[case(&[1, 9], [0x06, 0x00, 0x00, 0x00])]
#[case(&[1, 10], [0x24, 0x00, 0x00, 0x00])]
#[case(&[1, 2, 9], [0x66, 0x00, 0x00, 0x00])]
#[case(&[1, 2, 3, 11], [0x66, 0x06, 0x00, 0x00])]
#[case(&[1, 4, 5, 8, 10, 11, 14, 15], [0x24, 0x42, 0x24, 0x42])]
#[case(&[2, 3, 6, 7, 9, 12, 13, 16], [0x42, 0x24, 0x42, 0x24])]
fn qyf_keys_read_with_their_ghosts(
    #[case] keys: &[u32],
    #[case] bytes: [u8; 4],
) -> pinframe::Result<()> {
    let mut host = Host::new(QyfTm1638::new(), &Setup::simulation(), BITS);
    keys.iter().try_for_each(|&key| host.board().press(key))?;
    assert_eq!(host.await_scan().read_keys(), bytes);
    keys.iter().try_for_each(|&key| host.board().release(key))?;
    assert_eq!(host.await_scan().read_keys(), [0; 4]);
    Ok(())
}

#[test]
fn keys_are_latched_at_the_end_of_a_scan() -> pinframe::Result<()> {
    let mut host = led_and_key();
    host.wires.wait(SCAN_CYCLE + Time::ms(4));
    host.board().press(1)?;
    host.wires.wait(Time::us(650));
    assert_eq!(host.read_keys(), [0; 4], "the second scan ends at 9.4 ms");
    host.wires.wait(Time::us(20));
    host.board().release(1)?;
    host.board().press(2)?;
    host.board().release(2)?;
    assert_eq!(host.read_keys(), [1, 0, 0, 0]);
    assert_eq!(host.await_scan().read_keys(), [0; 4], "a press within one scan is missed");
    Ok(())
}

#[test]
fn the_answer_is_open_drain_and_as_late_as_the_datasheet_allows() {
    let mut host = led_and_key();
    host.board().set_keys(0x10);
    host.await_scan().begin_read(Level::Floating);
    assert_eq!(host.wires.answer(), None, "nothing happens until the clock falls");
    for (clocks, delay, level) in
        [(4, 100, Level::Low), (1, 300, Level::Floating), (1, 100, Level::Low)]
    {
        let fall = host.wires.now();
        host.clock_in(clocks);
        assert_eq!(host.wires.answer(), Some((fall + Time::ns(delay), level)));
    }
    let answer = host.wires.wait(Time::us(1)).set("stb", 1).answer();
    assert_eq!(answer, Some((host.wires.now(), Level::Floating)));
}

#[test]
fn the_chip_lets_go_after_32_bits() {
    assert_eq!(led_and_key().begin_read(Level::Floating).clock_in(40), 0xFF_0000_0000);
}

#[test]
fn the_keys_option_holds_keys_down() -> pinframe::Result<()> {
    let mut board = LedAndKey::new();
    board.set_option("keys", "1, S5,8")?;
    let mut host = Host::new(board, &Setup::simulation().logging(Log::Commands), BITS);
    assert_eq!(host.await_scan().read_keys(), [0x11, 0x00, 0x00, 0x10]);
    assert_eq!(host.log(), ["42 read mode", "read 11 00 00 10: keys S1 S5 S8"]);
    Ok(())
}

#[rstest]
#[case(LedAndKey::new().press(0), "there is no key 0; the keys are numbered 1 to 8")]
#[case(LedAndKey::new().release(9), "no key 9")]
#[case(QyfTm1638::new().press(17), "1 to 16")]
#[case(QyfTm1638::new().set_option("keys", "1,x"), "no key \"x\"")]
#[case(QyfTm1638::new().set_option("swapped", "maybe"), "true or false")]
#[case(LedAndKey::new().set_option("swapped", "true"), "it takes keys=")]
fn bad_keys_and_options_are_errors(#[case] result: pinframe::Result<()>, #[case] message: &str) {
    let error = result.unwrap_err().to_string();
    assert!(error.contains(message), "{error}");
}
