//! From memory to light: the font, cursors and blanking.

use std::collections::HashSet;

use pinframe::device::{Dlg2416, Setup};
use pinframe::{Frame, Time};
use rstest::rstest;

use super::host::{Bus, Host, US, abcd, chain, module};

/// The rows of one position of a raw frame: `#` is lit and `+` half lit.
fn glyph(frame: &Frame, position: u32) -> Vec<String> {
    let dot = |x, y| match frame.pixel(6 * position + x, y) {
        [0, 0, 0] => '.',
        [128, 128, 128] => '+',
        [255, 255, 255] => '#',
        other => panic!("a dot is {other:?}"),
    };
    (0..7).map(|y| (0..5).map(|x| dot(x, y)).collect()).collect()
}

fn dim(bus: &mut Bus, high: Time, low: Time) -> &mut Bus {
    (0..4).fold(bus, |bus, _| bus.wait(high).pulse("bl", low))
}

#[test]
fn all_128_glyphs_differ_and_only_the_space_is_dark() {
    let glyph_of = |code| glyph(&module().write(3, code).monitor().frame(), 0).concat();
    assert_eq!((0..128).map(glyph_of).collect::<HashSet<_>>().len(), 128);
    assert_eq!(glyph_of(0x20), ".".repeat(35));
}

#[test]
fn glyphs_are_upright_and_in_reading_order() {
    let frame = module().print("F L\x7F").monitor().frame();
    assert_eq!((frame.width(), frame.height()), (23, 7));
    assert_eq!(glyph(&frame, 0), ["#####", "#....", "#....", "####.", "#....", "#....", "#...."]);
    assert_eq!(glyph(&frame, 2), ["#....", "#....", "#....", "#....", "#....", "#....", "#####"]);
    assert_eq!(glyph(&frame, 3)[..2], [".#.#.", "#.#.#"]);
}

#[test]
fn codes_and_characters_match_the_chart() {
    let chart = "ì↑→↓←¿àØøòùÑçêÉéèÆæÅåÄäÖöÜü℃℉ß£¥".chars().chain(' '..='~').chain(['▒']);
    for (code, character) in (0..).zip(chart) {
        assert_eq!(Dlg2416::code_of(character), Some(code));
        assert!(module().write(3, code.into()).text().starts_with(character));
    }
    for missing in ['\0', '\n', '\x7F', '€', '\u{FFFD}'] {
        assert_eq!(Dlg2416::code_of(missing), None);
    }
}

#[test]
fn cue_shows_cursors_at_half_brightness() {
    let (mut bus, plain) = (abcd(), abcd().monitor().frame());
    assert_eq!(bus.cursor(2, 1).monitor().frame(), plain);
    let shown = bus.set("cue", 1).monitor().frame();
    assert_eq!(glyph(&shown, 1), ["+++++"; 7]);
    assert_eq!((glyph(&shown, 0), bus.text().as_str()), (glyph(&plain, 0), "ABCD"));
}

#[rstest]
#[case::from_power_on(Setup::simulation(), false)]
#[case::running(Setup::capture().running(), true)]
fn cursor_memory_is_unknown_unless_running(#[case] setup: Setup, #[case] known: bool) {
    let mut bus = chain(setup, 2);
    assert_eq!(bus.text(), "????");
    bus.print("ABCD").report().assert_clean();
    assert_eq!(
        (bus.set("cue", 1).report().is_clean(), !bus.monitor().frame().is_black()),
        (known, known)
    );
}

#[test]
fn bl_hides_the_memory_and_leaves_it_writable() {
    let mut bus = module();
    assert!(bus.set("bl", 0).print("ABCD").monitor().frame().is_black());
    assert_eq!(bus.set("bl", 1).monitor().frame(), abcd().monitor().frame());
}

#[test]
fn dimming_goes_in_the_state_and_the_panel_but_not_the_raw_frame() {
    let mut bus = abcd();
    dim(&mut bus, US * 25, US * 75).wait(US * 25).set("bl", 0).wait(US * 50);
    assert_eq!(bus.monitor().state()["brightness"], 0.25);
    assert_eq!((bus.monitor().frame(), bus.findings()), (abcd().monitor().frame(), vec![]));
    assert_ne!(bus.monitor().panel(), abcd().monitor().panel());
    assert!(bus.wait(Time::MAX).monitor().frame().is_black());
}

#[test]
fn flashing_and_a_blank_around_updates_are_not_dimming() {
    let mut bus = abcd();
    dim(&mut bus, Time::ms(250), Time::ms(250));
    for pause in [1, 3, 7, 2] {
        bus.wait(Time::ms(pause)).pulse("bl", US);
    }
    assert_eq!(bus.findings(), [""; 0]);
}

#[rstest]
#[case("BL is low", |bus: &mut Bus| { bus.print("ABCD").set("bl", 0); })]
#[case("CLR is low", |bus: &mut Bus| { bus.print("ABCD").set("clr", 0); })]
#[case("WR never pulsed", |bus: &mut Bus| { bus.clear(); })]
#[case("both of its enables", |bus: &mut Bus| { bus.set("ce", 2).print("ABCD"); })]
#[case("CU must be high", |bus: &mut Bus| { bus.set("cu", 0).print("ABCD"); })]
#[case("a short clear", |bus: &mut Bus| { bus.print("ABCD").pulse("clr", Time::ns(60)); })]
#[case("every character is a space", |bus: &mut Bus| { bus.print("ABCD").clear(); })]
fn a_blank_picture_has_its_reason(#[case] reason: &str, #[case] traffic: fn(&mut Bus)) {
    let mut bus = module();
    traffic(&mut bus);
    let report = bus.report();
    assert!(bus.monitor().frame().is_black());
    assert!(report.finding("dlg2416.blank").unwrap().message.contains(reason), "{report}");
}
