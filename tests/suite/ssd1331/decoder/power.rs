//! Power and reset, with pins that are driven, tied, absent, or already high.

use pinframe::Time;
use pinframe::device::Setup;
use pinframe::pins::Level;
use rstest::rstest;

use super::host::*;

#[test]
fn standby_keeps_the_ram_and_the_settings() {
    let mut host = showing_test_card();
    host.command("AE").set("vccen", 0).wait(Time::ms(1)).shows(|_, _| BLACK);
    assert_eq!(host.monitor().state()["on"], false);
    host.light_up().shows(test_card_rgb).report().assert_clean();
}

#[test]
fn a_power_cycle_loses_both_and_needs_a_new_reset() {
    let mut host = showing_test_card();
    host.command("AE").set("vccen", 0).wait(Time::ms(100)).set("pmoden", 0).wait(Time::ms(1));
    host.set("pmoden", 1).wait(Time::ms(20)).report().assert_clean();
    let report = host.light_up().shows(|_, _| BLACK).report();
    assert_faults(&report, &["t2", "no-reset", "supply-not-selected", "unwritten-ram"]);
}

#[test]
fn a_reset_keeps_the_ram_and_nothing_else() {
    let mut host = showing_test_card();
    host.command("A1 05 A7 15 09 0A FD 16 FD")
        .set("cs", 0)
        .wait(SPI.low)
        .bits(&SPI, 0xFF, 3)
        .pulse_reset();
    assert_eq!(host.monitor().state()["on"], false);
    host.bytes(&SPI, &bytes("AD 8E A0 72 AF")).data("F8 00");
    host.shows(|x, y| if (x, y) == (0, 0) { RED } else { test_card_rgb(x, y) })
        .report()
        .assert_clean();
}

#[test]
fn the_panel_lights_anew_from_sleep_but_not_from_dim() {
    let is_lighting = |commands| lit().command(commands).report().finding("ssd1331.tAF").is_some();
    assert!(is_lighting("AE AF"));
    assert!(!is_lighting("AB 00 10 10 10 00 AC AF"));
}

#[rstest]
#[case::written_before_the_panel_lights(Time::ms(50), &[])]
#[case::on_show_until_it_is_written(Time::ms(101), &["unwritten-ram"])]
fn random_ram_counts_once_the_panel_is_lit(#[case] pause: Time, #[case] faults: &[&str]) {
    let mut host = after_reset();
    host.command("A0 72 AD 8E").set("vccen", 1).wait(Time::ms(25)).command("AF").wait(pause);
    assert_faults(&host.picture(test_card).wait(Time::ms(100)).command("AE").report(), faults);
}

#[test]
fn random_ram_counts_when_a4_uncovers_it_until_a_reset() {
    let mut host = after_reset();
    host.command("A0 72 AD 8E A6")
        .light_up()
        .wait(Time::ms(50))
        .command("E3")
        .report()
        .assert_clean();
    assert_faults(
        &host.command("A4").wait(Time::ms(50)).pulse_reset().report(),
        &["unwritten-ram"],
    );
}

#[test]
fn ram_may_have_been_written_before_a_capture_that_shows_no_power_up() {
    let mut host = host(&Setup::capture(), &[]);
    host.pulse_reset()
        .command("A0 72 AD 8E AF")
        .wait(Time::ms(200))
        .picture(test_card)
        .report()
        .assert_clean();
}

#[test]
fn res_may_be_low_from_before_power_up_but_counts_only_from_then() {
    let released_after = |time| {
        unpowered()
            .set("res", 0)
            .wait(Time::ms(1))
            .set("pmoden", 1)
            .wait(time)
            .set("res", 1)
            .wait(Time::ms(20))
            .command("E3")
            .report()
    };
    released_after(Time::us(3)).assert_clean();
    assert_faults(&released_after(Time::us(2)), &["t1"]);
}

#[test]
fn dropping_both_supplies_at_once_misses_the_wait_between_them() {
    assert_faults(&lit().command("AE").set("vccen", 0).set("pmoden", 0).report(), &["tOFF"]);
}

#[rstest]
#[case::already_high_in_a_capture(Setup::capture(), &[])]
#[case::tied_high_from_power_on(Setup::simulation(), &["t2", "no-reset", "power-up-wait", "vccen-wait"])]
#[case::breakout_board(Setup::simulation().without("vccen").without("pmoden"), &["no-reset"])]
#[case::all_absent(Setup::simulation().without("vccen").without("pmoden").without("res"), &[])]
#[case::simulation_that_joins_in(Setup::simulation().running(), &[])]
fn power_pins_that_never_move(#[case] setup: Setup, #[case] faults: &[&str]) {
    let report = host(&setup, &[]).command(START_UP).command("A5 AF").shows(|_, _| WHITE).report();
    assert_faults(&report, faults);
}

#[test]
fn pmoden_alone_may_switch_the_module() {
    let mut host = host(&Setup::simulation().without("vccen"), &[("pmoden", 0)]);
    host.wait(Time::us(1))
        .set("pmoden", 1)
        .wait(Time::ms(20))
        .pulse_reset()
        .command(START_UP)
        .command("A5 AF");
    host.shows(|_, _| WHITE).set("pmoden", 0).shows(|_, _| BLACK).report().assert_clean();
}

#[rstest]
#[case::capture(Setup::capture(), &[])]
#[case::simulation(Setup::simulation(), &["t1"])]
fn a_reset_under_way_at_the_start_is_measured_only_from_power_on(
    #[case] setup: Setup,
    #[case] faults: &[&str],
) {
    let mut host = host(&setup, &[("res", 0), ("vccen", 0)]);
    assert_faults(
        &host.wait(Time::us(1)).set("res", 1).wait(Time::ms(20)).command("E3").report(),
        faults,
    );
}

#[rstest]
fn pins_may_float_or_be_unknown_before_they_are_driven(
    #[values(Setup::capture(), Setup::simulation())] setup: Setup,
    #[values(Level::Floating, Level::Unknown)] level: Level,
) {
    let mut host = host(&setup, &[]);
    for pin in ["cs", "sck", "mosi", "dc", "res", "vccen", "pmoden"] {
        host.set_level(pin, level);
    }
    host.wait(Time::us(1))
        .set("cs", 1)
        .set("res", 1)
        .set("vccen", 0)
        .set("pmoden", 0)
        .wait(Time::us(1));
    host.set("pmoden", 1)
        .wait(Time::ms(20))
        .pulse_reset()
        .command(START_UP)
        .light_up()
        .report()
        .assert_clean();
}

#[test]
fn a_running_display_is_on_and_upright_until_it_is_reset() {
    let mut host = host(&Setup::capture().running(), &[]);
    host.picture(test_card).shows(test_card_rgb).report().assert_clean();
    host.pulse_reset().shows(|_, _| BLACK);
}
