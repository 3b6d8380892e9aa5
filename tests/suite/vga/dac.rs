//! What lies between the pins and the monitor: a blanking input, wide colours, and colours that float.

use pinframe::device::{Setup, Vga};
use pinframe::pins::Level;
use rstest::rstest;

use super::host::{PIXEL, VGA, WHITE, unplugged};
use crate::capture::matching::wiring;
use crate::support::Wires;

/// A frame whose colour pins stay as they are, with these levels of `de` in the blank and the picture.
fn frame(wires: &mut Wires<Vga>, [in_blank, in_picture]: [Level; 2]) -> &mut Wires<Vga> {
    for line in (-12..526_i32).map(|line| line.rem_euclid(525)) {
        wires.set("vsync", (line >= 2).into()).set("hsync", 0).set_level("de", in_blank);
        wires.wait(PIXEL * 96).set("hsync", 1).wait(PIXEL * 48);
        wires.set_level("de", if (35..515).contains(&line) { in_picture } else { in_blank });
        wires.wait(PIXEL * 640).set_level("de", in_blank).wait(PIXEL * 16);
    }
    wires
}

fn white() -> Wires<Vga> {
    let setup = Setup::capture().with_width("de", 1);
    Wires::new(Vga::new(), &setup, &[("r", 255), ("g", 255), ("b", 255)])
}

#[test]
fn the_colour_is_black_while_de_is_low() {
    let mut wires = white();
    let monitor = frame(&mut wires, [Level::Low, Level::High]).monitor();
    assert_eq!(monitor.report().findings, []);
    assert_eq!(monitor.frame(), VGA.picture(&[(0..640, 0..480, WHITE)]));
}

#[rstest]
#[case([Level::High, Level::High], "blanking", "during hsync")]
#[case([Level::High, Level::Low], "never-lit", "de is low")]
#[case([Level::Low, Level::Low], "never-lit", "de is low")]
#[case([Level::Floating, Level::Floating], "never-lit", "de is low")]
#[case([Level::Unknown, Level::Unknown], "unknown-level", "de is unknown")]
fn any_other_de_fails(#[case] levels: [Level; 2], #[case] rule: &str, #[case] text: &str) {
    let report = frame(&mut white(), levels).monitor().report();
    let finding = report.finding(&format!("vga.{rule}"));
    assert!(finding.is_some_and(|it| it.message.contains(text)), "{report}");
}

#[rstest]
#[case(&["r", "g", "b"], true)]
#[case(&["r", "g"], false)]
fn some_colour_pin_must_be_driven(#[case] floating: &[&str], #[case] fails: bool) {
    let mut wires = unplugged(&Setup::capture().with_width("r", 4));
    for pin in floating {
        wires.set_level(pin, Level::Floating);
    }
    let findings = frame(&mut wires, [Level::Low, Level::High]).findings();
    assert_eq!(findings.contains(&"unknown-level"), fails, "{findings:?}");
}

/// The pins of a VCD with these signals. The last is `de`.
#[rstest]
#[case("VGA_HS VGA_VS VGA_R VGA_G VGA_B VGA_BLANK_N", "VGA_BLANK_N")]
#[case("VGA_HS VGA_VS VGA_R VGA_G VGA_B VGA_BLANK", "VGA_BLANK")]
#[case("hsync vsync r g b blank_b", "blank_b")]
#[case("hdmi_hs hdmi_vs hdmi_r hdmi_g hdmi_b hdmi_de", "hdmi_de")]
#[case("hsync vsync r g b blank", "-")]
#[case("vga_hs vga_vs vga_r vga_g vga_b de", "-")]
fn de_is_found_only_where_it_is_a_pin(#[case] signals: &str, #[case] de: &str) {
    assert_eq!(wiring("vga", signals, &[]).unwrap().rsplit(' ').next(), Some(de));
}

#[rstest]
fn of_ten_bits_the_top_eight_count(#[values(&[][..], &["r=r[9:0]"][..])] flags: &[&str]) {
    let pins = wiring("vga", "hs vs r[9:0] g b", flags).unwrap();
    assert_eq!(pins, "hs vs r[9],r[8],r[7],r[6],r[5],r[4],r[3],r[2] g b -");
}
