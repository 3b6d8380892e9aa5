//! Why a display shows nothing.

use pinframe::device::{Report, Setup};
use rstest::rstest;

use super::host::*;

#[rstest]
#[case("PMODEN is low", unpowered().command(START_UP).report())]
#[case("RES is low", lit().set("res", 0).report())]
#[case("CS never goes low", after_reset().bytes(&SPI, &[0xAF]).report())]
#[case("no whole byte", after_reset().command("").report())]
#[case("never switched on; send AF", after_reset().command(START_UP).report())]
#[case("try --running", host(&Setup::capture(), &[]).data("FF FF").report())]
#[case("switched off by AE", lit().command("AE").report())]
#[case("FD 12, then AF", after_reset().command("FD 16").light_up().report())]
#[case("VCCEN is low", after_reset().command("A5 AF").report())]
#[case("the normal mode is A4", lit().data("FF FF").command("A6").report())]
#[case("brightness is zero; check", lit().command("A5 81 00 82 00 83 00").report())]
#[case("brightness is zero; check", lit().data("F8 00").command("83 00").report())]
#[case("from AB", lit().command("A5 AC").report())]
#[case("is locked", lit().command("FD 16").data("FF FF").report())]
#[case("nothing was written", after_reset().light_up().report())]
#[case("A7 inverts", lit().picture(|_, _| 0xFFFF).command("A7").report())]
#[case("all zero", lit().report())]
fn the_reason_is_given(#[case] reason: &str, #[case] report: Report) {
    let message = &report.finding("ssd1331.blank").unwrap().message;
    assert!(message.contains(reason), "{message}");
}

#[rstest]
#[case("81 00 82 00 83 00", BLACK)]
#[case("AC", BLACK)]
#[case("81 00 82 00", RED)]
#[case("81 01 82 01 83 01 87 00", WHITE)]
fn a_channel_that_gives_no_light_is_dark_in_the_raw_frame(
    #[case] commands: &str,
    #[case] colour: [u8; 3],
) {
    lit().command("A5").command(commands).shows(|_, _| colour);
}

#[test]
fn one_faint_pixel_is_not_blank() {
    assert_eq!(lit().data("00 01").report().finding("ssd1331.blank"), None);
}
