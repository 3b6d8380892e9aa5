//! The picture of `docs/gallery`, drawn through the pins. `make gallery` copies it there.

use pinframe::Result;

use super::host::*;

#[test]
#[ignore = "draws a picture for the docs"]
fn a_greeting() -> Result<()> {
    const HEART: [u8; 8] = [0, 10, 31, 31, 31, 14, 4, 0];
    const PULSE: [u8; 8] = [0, 14, 10, 10, 10, 10, 27, 0];
    let mut host = ready_as(16, 2, 4);
    host.instructions(&[0x40]).write(&HEART).write(&PULSE);
    host.instructions(&[0x80]).write(b"pinframe \x00 LCDs");
    host.instructions(&[0xC0]).write(b"\x01\x01\x01 37\xE4s \x7E 21\xDFC").instructions(&[0x0E]);
    host.wires.report().assert_clean();
    host.wires.monitor().panel().save("target/gallery/hd44780.png")
}
