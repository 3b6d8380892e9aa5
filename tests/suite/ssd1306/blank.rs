//! Why the display shows nothing.

use pinframe::device::{Report, Setup, Ssd1306I2c, Ssd1306Spi};
use rstest::rstest;

use super::host::*;

fn spi() -> SpiHost {
    running()
}

fn calling(addresses: &[u8]) -> Report {
    let mut host = fresh::<Ssd1306I2c>();
    addresses.iter().for_each(|address| I2C.transfer(&mut host, &[address << 1]));
    host.report()
}

#[rstest]
#[case("RES is low", cleared().set("res", 0).report())]
#[case("CS never goes low", spi().report())]
#[case("no whole byte", spi().set("cs", 0).bits(&SPI, 0, 7).report())]
#[case("try --running", fresh::<Ssd1306Spi>().data(&[1]).report())]
#[case("send 8D 14, then AF", host(Ssd1306I2c::new(), &Setup::simulation()).data(&[1]).report())]
#[case("21 AF (column window) still waits", fresh::<Ssd1306Spi>().commands(&[0x21, 0xAF]).report())]
#[case("switched off by AE", cleared().commands(&[0xAE]).report())]
#[case("nothing was written", spi().commands(&[0xE3]).report())]
#[case("not the part that is shown", spi().commands(&[0xA8, 0x0F, 0xB2]).data(&[1]).report())]
#[case("A7 inverts it", spi().commands(&[0xA7]).data(&[0xFF]).report())]
#[case("all zero", cleared().report())]
#[case(
    "none of this panel's rows",
    host(Ssd1306Spi::new().with_size(128, 32).unwrap(), &Setup::capture().running())
        .commands(&[0xDA, 0x22])
        .report()
)]
#[case("no START and address", calling(&[]))]
#[case("for want of an acknowledge, try 3D", calling(&[0x3C]))]
#[case("calls 3D, but sends no", calling(&[0x3D]))]
#[case("for want of an acknowledge, check", calling(&[0x3C, 0x3D]))]
#[case("the charge pump is off", cleared().data(&[1]).commands(&[0x8D, 0x10]).report())]
#[case("the 7-bit address is 3C", calling(&[0x78]))]
#[case("that byte is 78", calling(&[0x1E]))]
#[case("calls 27 50, but not 3C or 3D", calling(&[0x50, 0x27]))]
#[case("calls 4 addresses", calling(&[1, 2, 3, 4]))]
fn the_note_says(#[case] reason: &str, #[case] report: Report) {
    let note = report.finding("ssd1306.blank").expect("a note");
    assert!(note.message.contains(reason), "{note}");
}
