//! Raw commands, and pausing the refresh.

use pinframe::designs::ssd1331::send_command;
use pinframe::designs::{OledCore, OledRgb};
use pinframe::{Frame, Result, Time};
use rstest::rstest;

use super::controller::{
    Controller, Oled, assert_shows, connect, noise, pause, slow, start_and_show,
};
use super::trace::{self, Trace, commands};

#[rstest]
#[case::core(slow::<OledCore>())]
#[case::buffer(slow::<OledRgb>())]
fn raw_commands_go_between_frames<D: Controller>(#[case] design: D) -> Result<()> {
    let (mut bench, mut trace) = connect(design)?;
    // Neither start-up nor a frame lets a command in, even one that looks finished.
    bench.set("command_data", 0x25)?;
    bench.set("command_last", 1)?;
    start_and_show(&mut bench, &mut trace, &noise(1))?;

    waits_for_the_frame_and_may_move_the_window(&mut bench, &mut trace)?;
    keeps_a_drawing_while_paused(&mut bench, &mut trace)?;
    takes_slow_and_withdrawn_commands(&mut bench)?;
    waits_by_the_opcode(&mut bench)
}

fn waits_for_the_frame_and_may_move_the_window<D: Controller>(
    bench: &mut Oled<D>,
    trace: &mut Trace,
) -> Result<()> {
    bench.wait_for("oled_cs_n", 0, pause(bench))?;
    bench.set("command_valid", 1)?;
    D::show(bench, &noise(2))?;
    trace.expect(bench, &trace::frame(0, &noise(2)));

    // Parameters that look like drawing opcodes must not cause a wait.
    let (columns, rows, contrast) = ([0x15, 0x21, 0x25], [0x75, 0x22, 0x23], [0x81, 0x24]);
    for command in [&columns[..], &rows, &contrast] {
        send_command(bench, command)?;
        bench.run_cycles(12)?;
    }
    D::show(bench, &noise(3))?;
    let sent = [(0, commands(&columns)), (0, commands(&rows)), (0, commands(&contrast))];
    trace.expect(bench, &[&sent[..], &trace::frame(0, &noise(3))].concat());
    assert_shows(bench, &noise(3));
    Ok(())
}

fn keeps_a_drawing_while_paused<D: Controller>(
    bench: &mut Oled<D>,
    trace: &mut Trace,
) -> Result<()> {
    bench.run_cycles(1)?;
    bench.set("pause", 1)?;
    let (clear, line) = ([0x25, 0, 0, 95, 31], [0x21, 10, 5, 20, 5, 0x3E, 0, 0]);
    send_command(bench, &clear)?;
    send_command(bench, &line)?;
    bench.run_for(Time::ms(3))?;
    trace.expect(bench, &[(0, commands(&clear)), (5, commands(&line))]);

    let below = noise(3);
    let drawn = Frame::from_fn(96, 64, |x, y| match (x, y) {
        (10..=20, 5) => [255, 0, 0],
        (_, ..32) => [0, 0, 0],
        _ => below.pixel(x, y),
    });
    assert_shows(bench, &drawn);
    assert_eq!(bench.get("running")?, 1);
    Ok(())
}

fn takes_slow_and_withdrawn_commands<D: Controller>(bench: &mut Oled<D>) -> Result<()> {
    let mut trace = Trace::from_now(bench);
    bench.set("command_data", 0x87)?;
    bench.set("command_last", 0)?;
    bench.set("command_valid", 1)?;
    bench.wait_for("command_ready", 1, pause(bench))?;
    bench.run_cycles(1)?;
    bench.set("command_valid", 0)?;
    // No frame may start while the parameter is owed.
    bench.set("pause", 0)?;
    bench.set("command_last", 1)?;
    bench.run_for(pause(bench) * 10)?;
    bench.set("pause", 1)?;
    send_command(bench, &[0x0F])?;
    bench.run_for(pause(bench))?;
    assert_eq!(trace.events(bench), [commands(&[0x87]), commands(&[0x0F])]);

    let mut trace = Trace::from_now(bench);
    bench.set("command_valid", 1)?;
    bench.wait_for("command_ready", 1, pause(bench))?;
    bench.set("command_valid", 0)?;
    bench.set("pause", 0)?;
    bench.run_cycles(1)?;
    assert_eq!(bench.get("command_ready")?, 0);
    bench.wait_for("oled_cs_n", 0, pause(bench))?;
    // A pause lets the frame that has begun finish.
    bench.set("pause", 1)?;
    D::show(bench, &noise(4))?;
    bench.run_for(pause(bench))?;
    assert!(trace.events(bench) == trace::frame(0, &noise(4)).map(|(_, event)| event));
    assert_shows(bench, &noise(4));
    Ok(())
}

/// Every opcode, bare. The chip would object, so this comes last.
fn waits_by_the_opcode<D: Controller>(bench: &mut Oled<D>) -> Result<()> {
    let mut trace = Trace::from_now(bench);
    let mut steps = Vec::new();
    for opcode in 0..=u8::MAX {
        send_command(bench, &[opcode])?;
        let wait_ms = match opcode.wrapping_sub(1) {
            0x21 => 1,
            0x22 => 3,
            0x23..=0x25 => 5,
            _ => 0,
        };
        steps.push((wait_ms, commands(&[opcode])));
    }
    bench.run_for(pause(bench))?;
    trace.expect(bench, &steps);
    Ok(())
}
