//! What is peculiar to SPI: the reset pin, and captures that begin with CS low.

use pinframe::Time;
use pinframe::device::{Setup, Ssd1306Spi};
use pinframe::rules::Log;
use rstest::rstest;

use super::host::*;
use crate::support::{SerialTiming, Wires};

/// A capture that begins with CS low, and D/C at this level.
pub fn joined_late(setup: &Setup, dc: u32) -> SpiHost {
    let levels = [Ssd1306Spi::IDLE, &[("cs", 0), ("dc", dc)]].concat();
    let mut host = Wires::new(Ssd1306Spi::new(), &setup.clone().logging(Log::Commands), &levels);
    host.wait(Time::ns(20));
    host
}

#[test]
fn a_reset_keeps_the_ram_and_nothing_else() {
    let mut host = cleared();
    host.data(&[1]).commands(&[0xA7, 0x81]).set("res", 0).wait(Time::us(3)).set("res", 1);
    assert!(!host.monitor().device().is_on());
    host.wait(Time::us(1)).commands(&[0x8D, 0x14, 0xAF]).data(&[2]);
    assert_eq!(host.lit(), [(127, 62), (0, 63)]);
    host.report().assert_clean();
}

#[rstest]
#[case::simulation(Setup::simulation(), &["t1", "blank"])]
#[case::capture(Setup::capture(), &["blank"])]
fn a_pulse_from_the_start_is_timed_only_from_power_on(
    #[case] setup: Setup,
    #[case] findings: &[&str],
) {
    let mut host = Wires::new(Ssd1306Spi::new(), &setup, Ssd1306Spi::IDLE);
    host.set("res", 0).wait(Time::us(1)).set("res", 1).wait(Time::us(1));
    assert_eq!(host.commands(&[0xAE]).findings(), findings);
}

#[rstest]
fn cs_may_be_tied_low(#[values(false, true)] idle_high: bool, #[values(0, 50)] rest: u64) {
    let timing = SerialTiming { idle_high, ..SPI };
    let mut host = joined_late(&Setup::capture(), 0);
    host.wait(Time::us(rest)).bytes(&timing, START_UP);
    assert!(host.monitor().device().is_on());
    host.set("dc", 1).bytes(&timing, &card_bytes());
    assert_eq!(host.monitor().frame(), picture(64, test_card));
    assert_eq!(host.findings(), ["tAF"]);
}

#[rstest]
fn data_is_brought_into_step_by_the_end_of_its_frame(#[values("cs", "dc")] boundary: &str) {
    let mut host = joined_late(&Setup::capture().running(), 1);
    host.bits(&SPI, 0xFF, 5).bytes(&SPI, &[1, 2]).set(boundary, (boundary == "cs").into());
    assert_eq!(host.lit(), [(0, 0), (1, 1)]);
    assert_eq!(host.findings(), ["unwritten-ram", "cut-start"]);
}

#[test]
fn the_parameters_of_a_cut_command_are_not_obeyed() {
    let mut host = joined_late(&Setup::capture().running(), 0);
    host.bits(&SPI, 0x21, 3).bytes(&SPI, &[0x00, 0x7F]).set("cs", 1).wait(SPI.low);
    assert_eq!(host.commands(&[0xA7]).log(), ["A7 (inverse)"]);
}

#[test]
fn after_a_quiet_start_dc_may_move_inside_a_byte() {
    let mut host = joined_late(&Setup::capture().running(), 0);
    host.wait(Time::us(5)).bits(&SPI, 0, 4).set("dc", 1).bits(&SPI, 0x10, 4);
    assert_eq!(host.lit(), [(0, 0)]);
}
