//! A waveform for every rule. Each limit is tried exactly on its value, and a picosecond beyond.

use pinframe::Time;
use pinframe::device::{Report, Setup, Ssd1306I2c, Ssd1306Spi};
use pinframe::pins::Level;
use pinframe::rules::Bound;

use super::host::*;
use crate::support::RuleCase::{self, Limit, Trips};
use crate::support::SerialTiming;

const fn ns(count: u64) -> Bound {
    Bound::AtLeast(Time::ns(count))
}

fn after<B: Bus>(commands: &[u8]) -> Report {
    running::<B>().commands(commands).report()
}

const SCROLL: [u8; 8] = [0x26, 0, 0, 0, 7, 0, 0xFF, 0x2F];

/// The rules that hold on both buses.
fn chip_cases<B: Bus>() -> Vec<RuleCase> {
    vec![
        Trips("unknown-opcode", "FD (unknown) is not an SSD1306", || after::<B>(&[0xFD])),
        Trips("unknown-opcode", "23 30 (fade and blink)", || after::<B>(&[0x23, 0x30])),
        Trips("parameter-as-data", "7F comes as data while 81 (contrast) waits for 1", || {
            running::<B>().commands(&[0x81]).data(&[0x7F]).report()
        }),
        Trips("invalid-value", "20 03", || after::<B>(&[0x20, 0x03])),
        Trips("invalid-value", "A8 0E", || after::<B>(&[0xA8, 0x0F, 0xA8, 0x0E])),
        Trips("invalid-value", "D9 10", || after::<B>(&[0xD9, 0x11, 0xD9, 0x10])),
        Trips("invalid-value", "D9 01", || after::<B>(&[0xD9, 0x01])),
        Trips("window", "21 06 05", || after::<B>(&[0x21, 5, 5, 0x21, 6, 5])),
        Trips("window", "22 01 08", || after::<B>(&[0x22, 0, 0xFF, 0x22, 1, 8])),
        Trips("window-in-page-mode", "send 20 00", || after::<B>(&[0x20, 2, 0x21, 0, 127])),
        Trips("page-command", "B1 (page) is meant for page mode", || after::<B>(&[0xB1])),
        Trips("column-range", "18 (column", || after::<B>(&[0x17, 0x18])),
        Trips("page-wrap", "starts page 0 again", || fresh::<B>().data(&[0; 129]).report()),
        Trips("scroll-setup", "before any scroll set-up", || after::<B>(&[0x2F])),
        Trips("scroll-setup", "last page before", || after::<B>(&[0x27, 0, 3, 0, 2, 0, 0xFF])),
        Trips("scroll-running", "send 2E first", || after::<B>(&[SCROLL, SCROLL].concat())),
        Trips("scroll-setup", "A3 01 40", || after::<B>(&[0xA3, 1, 63, 0xA3, 1, 64])),
        Trips("scroll-setup", "area of 8 rows by 8", || {
            after::<B>(&[0xA3, 0, 8, 0x29, 0, 0, 0, 7, 8, 0x2F])
        }),
        Trips("scroll-setup", "from start line 8", || {
            after::<B>(&[0x48, 0xA3, 0, 8, 0x29, 0, 0, 0, 7, 7, 0x2F])
        }),
        Trips("write-while-scrolling", "send 2E", || {
            running::<B>().commands(&SCROLL).data(&[0]).report()
        }),
        Trips("pump-off", "send 8D 14 before", || fresh::<B>().commands(&[0xAF]).report()),
        Trips("pump-off", "so it is dark", || after::<B>(&[0x8D, 0x10])),
        Trips("pump-off", "only on an SH1106", || {
            fresh::<B>().commands(&[0xAD, 0x8B, 0xAF]).report()
        }),
        Trips("unknown-opcode", "needs 8D 14", || after::<B>(&[0xAD, 0x30, 0xAD, 0x8B])),
        Trips("pump-late", "after AF", || fresh::<B>().commands(&[0xAF, 0x8D, 0x14]).report()),
        Trips("noise", "before its RAM is written", || {
            fresh::<B>().commands(START_UP).wait(Time::ms(20)).data(&[0]).report()
        }),
        Trips("sh1106", "start at column 0", || {
            let mut host = running::<B>();
            for page in 0xB0..0xB8 {
                host.commands(&[0x20, 0x02, page, 0x02, 0x10]).data(&[1; 128]);
            }
            host.report()
        }),
        Trips("other-size", "send A8 3F", || after::<B>(&[0xA8, 0x1F])),
        Trips("tAF", "more to light", || after::<B>(&[0xAE, 0xAF])),
        Trips("unwritten-ram", "8184 dots, the first at (1, 63)", || {
            running::<B>().commands(&[0xC0]).data(&[0]).report()
        }),
        Trips("stale-ram", "8 dots", || {
            running::<B>().data(&[1]).commands(&SCROLL).commands(&[0x2E]).report()
        }),
        Trips("other-size", "try --option size=128x32", || after::<B>(&[0xA8, 0x1F, 0xDA, 0x02])),
        Trips("no-traffic", "nothing reached", || fresh::<B>().report()),
        Trips("blank", "switched off", || after::<B>(&[0xAE])),
    ]
}

/// Sends 55, whose bits all differ from their neighbours.
fn spi_with(low: Time, high: Time, setup: Time) -> Report {
    let timing = SerialTiming { low, high, setup, ..SPI };
    selected().bytes(&timing, &[0x55]).report()
}

fn selected() -> SpiHost {
    let mut host = running();
    host.set("cs", 0).wait(Time::us(1));
    host
}

/// Up to the moment that the eighth clock is about to rise, less `early`.
fn before_last_rise(early: Time) -> SpiHost {
    let mut host = selected();
    host.bits(&SPI, 0, 7).set("sck", 0).wait(SPI.low - early);
    host
}

pub fn spi_cases() -> Vec<RuleCase> {
    const LONG: Time = Time::ns(90);
    let mut cases = chip_cases::<Ssd1306Spi>();
    cases.extend([
        Limit("tcycle", ns(100), |time| spi_with(SPI.low, time - SPI.low, SPI.setup)),
        Limit("tCLKL", ns(20), |time| spi_with(time, LONG, Time::ns(16))),
        Limit("tCLKH", ns(20), |time| spi_with(LONG, time, SPI.setup)),
        Limit("tDSW", ns(15), |time| spi_with(SPI.low, SPI.high, time)),
        Limit("tDHW", ns(15), |time| {
            before_last_rise(Time::ZERO).set("sck", 1).wait(time).set("mosi", 1).report()
        }),
        Limit("tAS", ns(15), |time| {
            before_last_rise(time).set("dc", 1).wait(time).set("sck", 1).report()
        }),
        Limit("tAH", ns(15), |time| {
            before_last_rise(Time::ZERO).set("sck", 1).wait(time).set("dc", 1).report()
        }),
        Limit("tCSS", ns(20), |time| {
            let mut host = running::<Ssd1306Spi>();
            host.set("sck", 0).wait(LONG).set("cs", 0).wait(time).set("sck", 1).report()
        }),
        Limit("tCSH", ns(10), |time| {
            before_last_rise(Time::ZERO).set("sck", 1).wait(time).set("cs", 1).report()
        }),
        Limit("t1", ns(3000), |time| {
            running::<Ssd1306Spi>().set("res", 0).wait(time).set("res", 1).report()
        }),
        Trips("no-reset", "AE arrives before any reset", || {
            host(Ssd1306Spi::new(), &Setup::simulation()).commands(&[0xAE]).report()
        }),
        Trips("ignored-byte", "AF is sent while RES is low", || {
            running::<Ssd1306Spi>().set("res", 0).commands(&[0xAF]).report()
        }),
        Trips("partial-byte", "after 7 of", || selected().bits(&SPI, 0, 7).set("cs", 1).report()),
        Trips("cut-start", "dropped: 3 of", || {
            super::spi::joined_late(&Setup::capture(), 0).bits(&SPI, 0, 3).set("cs", 1).report()
        }),
        Trips("unknown-level", "dc is unknown", || {
            selected().set_level("dc", Level::Unknown).bytes(&SPI, &[0]).report()
        }),
        Trips("unknown-level", "res is unknown", || {
            selected().set_level("res", Level::Floating).report()
        }),
        Trips("sample-period", "tCSH", || {
            let mut host = host(Ssd1306Spi::new(), &Setup::capture().sampled_every(SPI.low));
            host.set("cs", 0).wait(LONG).bits(&SPI, 0, 7).set("sck", 0).wait(SPI.low);
            host.set("sck", 1).set("cs", 1).report()
        }),
        Trips("absent-pin", "res", || {
            host(Ssd1306Spi::new(), &Setup::capture().without("res")).report()
        }),
    ]);
    cases
}

fn i2c_in(setup: &Setup, timing: I2c, bytes: &[u8]) -> Report {
    let mut host = host(Ssd1306I2c::new(), setup);
    timing.transfer(&mut host, bytes);
    timing.transfer(&mut host, bytes);
    host.report()
}

fn i2c_with(timing: I2c) -> Report {
    i2c_in(&Setup::capture(), timing, &[0x78, 0x00, 0x55])
}

/// In a transfer to the chip, after its control byte.
fn addressed() -> I2cHost {
    let mut host = running();
    I2C.start(&mut host);
    I2C.bytes(&mut host, &[0x78, 0x00]);
    host
}

pub fn i2c_cases() -> Vec<RuleCase> {
    const LONG: Time = Time::us(3);
    let mut cases = chip_cases::<Ssd1306I2c>();
    cases.extend([
        Limit("tcycle", ns(2500), |time| {
            i2c_with(I2c { high: time - I2C.hold - I2C.setup, ..I2C })
        }),
        Limit("tHSTART", ns(600), |start_hold| i2c_with(I2c { start_hold, ..I2C })),
        Limit("tSD", ns(100), |setup| i2c_with(I2c { setup, hold: LONG, ..I2C })),
        Limit("tHD", ns(300), |hold| i2c_with(I2c { hold, setup: LONG, ..I2C })),
        Limit("tSSTOP", ns(600), |stop_setup| i2c_with(I2c { stop_setup, ..I2C })),
        Limit("tIDLE", ns(1300), |idle| i2c_with(I2c { idle, ..I2C })),
        Limit("tSSTART", ns(600), |time| {
            let mut host = addressed();
            I2C.clock(&mut host, Level::High, time);
            I2C.transfer(&mut host, &[0x78]);
            host.report()
        }),
        Trips("control-byte", "AE comes where a control byte is due", || {
            i2c_in(&Setup::capture(), I2C, &[0x78, 0xAE])
        }),
        Trips("control-byte", "7F comes", || {
            i2c_in(&Setup::capture(), I2C, &[0x78, 0x80, 0x81, 0x7F])
        }),
        Trips("cut-transfers", "stops after 31 bytes", || {
            running::<Ssd1306I2c>().data(&[1; 31]).data(&[2; 31]).report()
        }),
        Trips("contention", "acknowledges 78", || {
            i2c_in(&Setup::simulation(), I2c { acknowledge: Level::High, ..I2C }, &[0x78])
        }),
        Trips("no-acknowledge", "nothing acknowledges 00", || {
            i2c_with(I2c { acknowledge: Level::High, ..I2C })
        }),
        Trips("partial-byte", "a STOP comes after 7 of", || {
            let mut host = addressed();
            I2C.bits(&mut host, 0xAE, 7);
            I2C.stop(&mut host);
            host.report()
        }),
        Trips("partial-byte", "a START comes after 1 of", || {
            let mut host = addressed();
            I2C.bits(&mut host, 0xFF, 2);
            I2C.start(&mut host);
            host.report()
        }),
        Trips("cut-start", "next START", || {
            let mut host = fresh();
            I2C.bytes(&mut host, &[0x55]);
            host.report()
        }),
        Trips("unknown-level", "sda is unknown", || {
            let mut host = addressed();
            I2C.clock(&mut host, Level::Unknown, I2C.high);
            host.report()
        }),
        Trips("unknown-level", "scl is unknown", || {
            addressed().set_level("scl", Level::Unknown).report()
        }),
        Trips("sample-period", "tHD", || {
            let timing = I2c { hold: Time::ZERO, setup: LONG, ..I2C };
            i2c_in(&Setup::capture().sampled_every(Time::ns(500)), timing, &[0x78])
        }),
    ]);
    cases
}
