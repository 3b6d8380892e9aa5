//! The power-off request, and starting again.

use pinframe::designs::ssd1331::send_command;
use pinframe::designs::{OledCore, OledRgb};
use pinframe::{Result, Time};
use rstest::rstest;

use super::controller::{Controller, connect, noise, pause, slow, start_and_show};
use super::trace::{self, IN_RESET, OFF, Trace, commands};
use crate::support::probe::assert_clean_though_dark;

const DISPLAY_OFF: [u8; 3] = [0xFD, 0x12, 0xAE];

#[rstest]
#[case::core(slow::<OledCore>())]
#[case::buffer(slow::<OledRgb>())]
fn powers_off_in_order_and_starts_again<D: Controller>(#[case] design: D) -> Result<()> {
    let (mut bench, mut trace) = connect(design)?;
    start_and_show(&mut bench, &mut trace, &noise(1))?;

    // The frame that has begun is finished, and then the request goes before a command.
    bench.wait_for("oled_cs_n", 0, pause(&bench))?;
    bench.set("power_off", 1)?;
    bench.set("command_valid", 1)?;
    D::show(&mut bench, &noise(2))?;
    assert_eq!(bench.get("running")?, 1);
    bench.wait_for("oled_cs_n", 0, pause(&bench))?;
    assert_eq!(bench.get("running")?, 0);
    bench.run_for(Time::ms(425))?;
    let shut_down = [(0, commands(&DISPLAY_OFF)), (0, IN_RESET), (400, OFF)];
    trace.expect(&bench, &[&trace::frame(0, &noise(2))[..], &shut_down].concat());
    assert!(bench.frame().is_black());

    let mut trace = Trace::from_now(&bench);
    bench.set("power_off", 0)?;
    bench.run_for(Time::ms(29))?;
    trace.expect(&bench, &[&[(0, IN_RESET)], &trace::start_up()[..5]].concat());
    assert_eq!(bench.get("running")?, 0);
    bench.assert_clean();
    Ok(())
}

#[rstest]
#[case::core(slow::<OledCore>())]
#[case::buffer(slow::<OledRgb>())]
fn a_request_during_start_up_switches_nothing_more_on<D: Controller>(
    #[case] design: D,
) -> Result<()> {
    let (mut bench, _) = connect(design)?;
    // When it comes, how many steps of the start-up still happen, and what follows them.
    for (request_ms, end_ms, steps_done, shut_down) in [
        (1, 22, 0, vec![]),
        (21, 29, 4, vec![(5, IN_RESET)]),
        (29, 129, 5, vec![(100, IN_RESET)]),
        (129, 229, 6, vec![(100, commands(&DISPLAY_OFF)), (0, IN_RESET)]),
    ] {
        bench.set("power_off", 0)?;
        bench.reset()?;
        let mut trace = Trace::from_now(&bench);
        bench.run_for(Time::ms(request_ms))?;
        bench.set("power_off", 1)?;
        bench.run_for(Time::ms(end_ms - request_ms))?;
        trace.expect(&bench, &[&trace::start_up()[..steps_done], &shut_down].concat());
        assert_eq!(bench.get("running")?, 0);
    }
    assert_clean_though_dark(&bench);
    Ok(())
}

#[test]
fn a_locked_chip_goes_off_and_a_dropped_request_cuts_no_wait_short() -> Result<()> {
    let (mut bench, mut trace) = connect(slow::<OledCore>())?;
    start_and_show(&mut bench, &mut trace, &noise(1))?;
    send_command(&mut bench, &[0xFD, 0x16])?;
    bench.set(OledCore::POWER_OFF, true)?;
    bench.wait_for(OledCore::OLED_CS_N, true, Time::ms(1))?;
    bench.wait_for(OledCore::OLED_VCCEN, false, Time::ms(1))?;
    bench.set(OledCore::POWER_OFF, false)?;
    bench.run_for(Time::ms(421))?;
    let lock = (0, commands(&[0xFD, 0x16]));
    trace.expect(
        &bench,
        &[lock, (0, commands(&DISPLAY_OFF)), (0, IN_RESET), (400, OFF), (20, IN_RESET)],
    );
    start_and_show(&mut bench, &mut trace, &noise(2))?;

    // A reset with the request standing ends with everything off.
    bench.set(OledCore::POWER_OFF, true)?;
    bench.reset()?;
    let mut trace = Trace::from_now(&bench);
    bench.run_for(Time::ms(450))?;
    trace.expect(&bench, &[(420, OFF)]);
    bench.assert_clean();
    Ok(())
}
