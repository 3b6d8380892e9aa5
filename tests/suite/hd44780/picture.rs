//! From text to dots: the font, user characters and the cursor.

use std::collections::HashMap;

use pinframe::Time;
use pinframe::device::{Decoder, Dlg2416, Setup};

use super::host::*;
use crate::support::Wires;

const T: [u8; 8] = [0x1F, 4, 4, 4, 4, 4, 4, 0];
const ARROW: [u8; 8] = [1, 2, 4, 8, 0x10, 8, 4, 2];

#[test]
fn every_character_has_a_glyph_of_its_own() {
    let (mut host, mut seen) = (ready_as(8, 1, 8), HashMap::new());
    for code in 0x10..=0xFF {
        let dots = host.instructions(&[0x80]).write(&[code]).dots(0, 0);
        let character = host.lcd().lines()[0].chars().next().unwrap();
        assert_eq!(dots == [0; 8], character == ' ', "{code:02X}");
        let twin = seen.insert(dots, code).filter(|_| character != ' ');
        assert_eq!(twin, None, "{code:02X}");
    }
}

#[test]
fn letters_are_those_of_the_dlg2416() {
    let levels = [("d", b'R'.into()), ("a", 3), ("wr", 0)];
    let optional = ["ce", "clr", "cu", "cue", "bl"].into_iter();
    let setup = optional.fold(Setup::capture(), |setup, pin| setup.without(pin));
    let mut dlg = Wires::new(Dlg2416::new(), &setup, &levels);
    dlg.set("wr", 1).wait(SHORT).set("wr", 0).wait(SHORT).set("wr", 1).wait(SHORT);
    let (theirs, ours) = (dlg.monitor().frame(), lettering("R"));
    assert!(!theirs.is_black());
    assert!(theirs.pixels().all(|(x, y, colour)| ours.pixel(x, y) == colour));
}

#[test]
fn a_user_character_has_two_codes_and_changes_at_once() {
    let mut host = ready();
    host.write(&[7, 15]).instructions(&[0x78]).write(&T);
    assert_eq!([host.dots(0, 0), host.dots(1, 0)], [T, T]);
    // The address counter has wrapped to 00, and bits 5 to 7 are not shown.
    host.write(&[0; 56]).write(&ARROW.map(|row| row | 0xE0));
    assert_eq!(host.dots(0, 0), ARROW);
    host.wires.report().assert_clean();
}

#[test]
fn the_cursor_is_an_underline_or_a_blinking_block() {
    let mut host = ready();
    let underlined = [0x1F, 4, 4, 4, 4, 4, 4, 0x1F];
    assert_eq!(host.write(b"T").instructions(&[0x10]).dots(0, 0), T);
    assert_eq!(host.instructions(&[0x0E]).dots(0, 0), underlined);
    host.send(0, 0x0F).wires.wait(Time::ms(379) - PHASE - Time::ps(1));
    assert_eq!(host.dots(0, 0), [0x1F; 8]);
    host.wires.wait(Time::ps(1));
    assert_eq!(host.dots(0, 0), underlined);
    host.wires.wait(Time::ms(379));
    assert_eq!(host.dots(0, 0), [0x1F; 8]);
    assert!(host.lcd().has_underline() && host.lcd().is_blinking());
    assert!(host.instructions(&[0x0B]).wires.monitor().frame().is_black());
}

#[test]
fn the_tall_font_reaches_into_the_row_below() {
    let mut host = fresh(8);
    host.instructions(&[0x34, 0x0E, 0x50]).write(&ARROW).write(&[1, 2, 3, 4]);
    host.instructions(&[0x80]).write(&[3]);
    assert_eq!([host.dots(0, 0), host.dots(0, 1)], [ARROW, [1, 2, 3, 0, 0, 0, 0, 0]]);
    assert_eq!([host.dots(1, 0), host.dots(1, 1)], [[0; 8], [0, 0, 0x1F, 0, 0, 0, 0, 0]]);
}

#[test]
fn text_at_the_wrong_address_is_called_shifted() {
    let expected = ready().write(b"Hello").wires.monitor().frame();
    let mut host = ready();
    let cause = host.instructions(&[0xC1]).write(b"Hello").wires.monitor().picture_cause(&expected);
    assert_eq!(cause.map(|cause| cause.name), Some("shifted"));
}

/// An expectation over a span looks at the picture only when its stamp changes.
#[test]
fn the_stamp_follows_writes_and_blinks() {
    let mut host = ready();
    let stamp = |host: &mut Host| {
        let now = host.wires.now();
        host.lcd().picture_stamp(now)
    };
    let before = stamp(host.instructions(&[0x0D]));
    let written = stamp(host.write(b"a"));
    host.wires.wait(Time::ms(1));
    assert!(before != written && stamp(&mut host) == written);
    host.wires.wait(Time::ms(379));
    assert_ne!(stamp(&mut host), written);
}
