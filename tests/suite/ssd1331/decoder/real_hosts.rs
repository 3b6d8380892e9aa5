//! What widely used drivers and controllers send, and the verdict on each.

use pinframe::Time;
use pinframe::device::Setup;

use super::host::*;
use crate::support::SerialTiming;

/// A capture of a board with no VCCEN or PMODEN, before its reset.
fn breakout() -> Host {
    let mut host = host(&Setup::capture().without("vccen").without("pmoden"), &[]);
    host.wait(Time::ms(1));
    host
}

fn mode_0(half_period: Time) -> SerialTiming {
    SerialTiming {
        idle_high: false,
        low: half_period,
        high: half_period,
        setup: half_period,
        ..SPI
    }
}

fn turned(x: u32, y: u32) -> [u8; 3] {
    test_card_rgb(95 - x, 63 - y)
}

#[test]
fn holdsworth_sends_25_for_2e_hurries_and_misses_the_last_pixel() {
    let mut host = unpowered();
    host.set("pmoden", 1).set("res", 0).wait(Time::ms(3)).set("res", 1).wait(Time::ms(3));
    host.command(&START_UP.replace("2E", "25")).set("vccen", 1).wait(Time::ms(20)).command("AF");
    host.wait(Time::ms(100)).command(WHOLE_WINDOW).send(&SPI, 1, &raster(test_card)[..2 * 6143]);
    let report =
        host.shows(|x, y| if (x, y) == (95, 63) { BLACK } else { test_card_rgb(x, y) }).report();
    assert_faults(
        &report,
        &[
            "lone-command",
            "reversed-corners",
            "unknown-opcode",
            "power-up-wait",
            "vccen-wait",
            "unwritten-ram",
        ],
    );
    assert!(report.finding("ssd1331.unknown-opcode").unwrap().message.starts_with("3F"));
}

#[test]
fn a_lone_25_is_the_cause_of_what_follows() {
    let mut host = after_reset();
    let report = host.command(&START_UP.replace("2E", "25")).light_up().data("F8 00").report();
    let cause = report.cause().expect("a cause");
    assert!(cause.rule == "ssd1331.lone-command" && cause.message.contains("to 2E"), "{report}");
}

#[test]
fn a_clear_window_that_is_merely_wrong_is_no_lone_25() {
    assert_faults(&lit().command("25 26 00 10 3F").report(), &["reversed-corners"]);
    lit().command("25 25 00 5F 3F").report().assert_clean();
}

#[test]
fn adafruit_circuitpython_is_too_fast_and_sends_strays() {
    let (mut host, spi) = (breakout(), mode_0(Time::ps(31_250)));
    host.pulse_reset().send(&spi, 0, &bytes("AE A0 72 AD 8E FD 0B 12 31 AF")).send(
        &spi,
        1,
        &raster(test_card),
    );
    let faults = ["undefined-value", "unknown-opcode", "tcycle", "tCLKL", "tCLKH", "tDSW", "tDHW"];
    assert_faults(&host.shows(test_card_rgb).report(), &faults);
}

#[test]
fn luma_is_too_fast_and_nothing_else() {
    let (mut host, spi) = (breakout(), mode_0(Time::ps(62_500)));
    host.pulse_reset().send(&spi, 0, &bytes(START_UP)).wait(Time::ms(1));
    host.send(&spi, 0, &bytes("AF 15 04 05 75 09 09")).send(&spi, 1, &bytes("F8 00 00 1F"));
    assert_faults(
        &host.shows(only(&[(4, 9, RED), (5, 9, BLUE)])).report(),
        &["tcycle", "tCLKL", "tCLKH"],
    );
}

#[test]
fn digilent_draws_red_and_blue_at_half_level() {
    let half = rgb(15 << 11 | 63 << 5 | 15);
    lit().command("21 00 00 00 00 1F 3F 1F").shows(only(&[(0, 0, half)])).report().assert_clean();
}

#[test]
fn fbtft_overruns_the_gray_table() {
    let table: Vec<u8> = (0..63).map(|index| 1 + 2 * index).collect();
    let report = lit().command("B8").send(&SPI, 0, &table).report();
    let strays = report.finding("ssd1331.unknown-opcode").unwrap();
    // Of the 31 entries too many, 75 is an opcode and takes the next two.
    assert_eq!((&strays.message[..2], strays.count), ("41", 28));
}

#[test]
fn linux_drm_sent_a_length_as_the_window_end() {
    assert_faults(&lit().command("15 40 0F 75 00 07").report(), &["window"]);
    let mut misplaced = lit();
    misplaced
        .command("15 01 01 75 00 3F")
        .data("F8 00 00 1F")
        .shows(only(&[(1, 0, RED), (1, 1, BLUE)]));
}

#[test]
fn arduino_gfx_breaks_the_precharge_run() {
    assert_faults(&lit().command("8A 64 8B 78 8A 64").report(), &["precharge-run"]);
}

#[test]
fn emard_resets_for_one_clock_and_is_upside_down() {
    let mut host = breakout();
    host.set("res", 0)
        .wait(Time::ns(100))
        .set("res", 1)
        .command("AE A0 60 AD 8E B0 00 AF")
        .picture(test_card);
    assert_faults(&host.shows(turned).report(), &["t1", "reset-wait", "undefined-value"]);
}

#[test]
fn report_pr214_never_raises_cs_and_relies_on_the_window_wrapping() {
    let mut host = unpowered();
    host.set("cs", 0)
        .set("pmoden", 1)
        .wait(Time::ms(150))
        .pulse_reset()
        .bytes(&SPI, &bytes(START_UP));
    host.set("vccen", 1).wait(Time::ms(150)).bytes(&SPI, &[0xAF]).wait(Time::ms(500));
    host.bytes(&SPI, &bytes("26 11 22 3F 2F 5F 3F 3E 00 00 00 3F 00 E3 E3 E3"));
    for picture in [raster(|_, _| 0xF800), raster(test_card)] {
        host.set("dc", 0).wait(Time::ns(10)).set("dc", 1).bytes(&SPI, &picture);
    }
    assert_faults(&host.shows(test_card_rgb).report(), &["block-wait"]);
}
