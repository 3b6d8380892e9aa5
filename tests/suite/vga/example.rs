//! The design in `examples/vga`, under two simulators.

use pinframe::device::Vga;
use pinframe::sim::{Bench, Source};
use pinframe::{Frame, Frequency, Result, Time};

use crate::cli::{Folder, Outcome};
use crate::support::compiled;

const FILES: [&str; 2] = ["examples/vga/sunset.v", "examples/vga/vga_timing.v"];
const FIRST_FRAME: &str = "examples/vga/sunset.png";
const FRAME: Time = Time::us(16_684);

/// Where the mast is, just above the deck.
fn mast(frame: &Frame) -> u32 {
    (0..640).find(|&x| frame.pixel(x, 399) == [0, 0, 0x11]).unwrap() + 1
}

#[test]
fn verilator_shows_it_and_its_inputs_move_the_boat() -> Result<()> {
    let circuit = compiled(&Source::new("sunset").file(FILES[0]).file(FILES[1]));
    let circuit = circuit.clock("clk", Frequency::khz(25_175)).reset_low("rst_n");
    let mut bench = Bench::new(circuit, Vga::new())?;
    bench.run_for(Time::ms(17))?;
    bench.frame().assert_fixture(FIRST_FRAME);
    assert_eq!(mast(&bench.frame()), 232);

    // The frame that is drawn after a step shows it.
    bench.set("left", 1)?;
    bench.run_for(FRAME)?;
    bench.set("left", 0)?;
    bench.set("right", 1)?;
    bench.run_for(FRAME)?;
    assert_eq!(mast(&bench.frame()), 228);
    bench.run_for(FRAME)?;
    assert_eq!(mast(&bench.frame()), 232);
    assert_eq!(bench.report().findings, []);
    Ok(())
}

#[test]
#[ignore = "needs iverilog; make test runs it"]
fn icarus_shows_the_same_frame() {
    let folder = Folder::new();
    let compile = ["-g2005", "-o", "sunset", "examples/vga/sunset_tb.v", FILES[0], FILES[1]];
    Outcome::of(folder.program("iverilog").args(compile)).exits(0);
    Outcome::of(folder.program("vvp").arg("sunset")).exits(0);
    let decode =
        format!("decode sunset.vcd --device vga --style raw --json --expect {FIRST_FRAME}");
    let report = folder.run(&decode).exits(0).json();
    assert_eq!(report["state"]["mode"], "640x480@60");
    assert_eq!(report["findings"], serde_json::json!([]));
}

#[test]
fn a_tiny_tapeout_top_needs_no_pin() -> Result<()> {
    let folder = Folder::new();
    let sim = format!(
        "sim examples/vga/tt_um_sunset.v {} --top tt_um_sunset --device vga --clock clk=25.175MHz \
         --reset rst_n=0 --for 17ms --style raw -o shown.png --deny-warnings",
        FILES.join(" ")
    );
    folder.run(&sim).exits(0);
    let full = Frame::open(FIRST_FRAME)?;
    let two_bits =
        Frame::from_fn(640, 480, |x, y| full.pixel(x, y).map(|level| (level >> 6) * 0x55));
    assert_eq!(folder.picture("shown.png"), two_bits);
    Ok(())
}
