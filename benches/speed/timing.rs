//! Designs that keep their own time, with decoding and all rules on, against `verilator --binary`.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use pinframe::device::UnicornHatMini;
use pinframe::sim::{Bench, Circuit, Design, Seed, Source};
use pinframe::{Frequency, Time};

use crate::Meter;
use crate::processes::finish;

/// As long as the testbenches below run when they are given `+stop`, which only the baseline is.
const SPAN: Time = Time::ms(100);
const SHARE_OF_BINARY: f64 = 0.8;
const FOLDERS: [&str; 2] = ["rtl/common", "rtl/ht16d35a"];
/// pinframe has these built in.
const PLL_MODEL: [&str; 3] = [
    "rtl/primitives/common/refuse.svh",
    "rtl/primitives/common/clocks.sv",
    "rtl/primitives/ice40/clocks.sv",
];

/// The testbenches print the pins, or Verilator would drop all the logic behind them.
pub const UNDER_A_TESTBENCH: &str = r#"`timescale 1ns / 1ps
module testbench;
    reg clk = 0, rst = 1;
    wire hat_cs0_n, hat_cs1_n, hat_sck, hat_mosi;
    unicorn_hat_mini_demo dut (.frame_strobe(), .hat_buttons_n(4'hF), .*);
    always #10 clk = !clk;
    initial #100 rst = 0;
    initial if ($test$plusargs("stop")) begin
        repeat (100) #1ms;
        $display(hat_cs0_n, hat_cs1_n, hat_sck, hat_mosi);
        $finish;
    end
endmodule
"#;

/// In the time unit of the PLL's model, since Verilator 5.006 mixes up the units of inlined modules.
pub const BEHIND_A_PLL: &str = r#"`timescale 1ps / 1ps
module top (input clk, output hat_cs0_n, hat_cs1_n, hat_sck, hat_mosi, output int cycles = 0);
    wire fast, locked;
    always @(posedge fast) cycles <= cycles + 1;
    SB_PLL40_CORE #(.FEEDBACK_PATH("SIMPLE"), .DIVR(0), .DIVF(63), .DIVQ(4)) pll (
        .REFERENCECLK(clk), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(fast), .LOCK(locked));
    unicorn_hat_mini_demo #(.CLK_HZ(50_000_000)) demo (
        .clk(fast), .rst(!locked), .frame_strobe(), .hat_buttons_n(4'hF), .*);
endmodule

module testbench;
    reg clk = 0;
    wire hat_cs0_n, hat_cs1_n, hat_sck, hat_mosi;
    int cycles;
    top dut (.*);
    always #40ns clk = !clk;
    initial begin
        repeat (100) #1ms;
        if (cycles < $time / 20_100) $fatal(1, "the PLL has not made 50 MHz");
        $display(hat_cs0_n, hat_cs1_n, hat_sck, hat_mosi);
        $finish;
    end
endmodule
"#;

pub fn measure(meter: &mut Meter) -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let (testbench, pll) = (folder.path().join("testbench.sv"), folder.path().join("pll.sv"));
    fs::write(&testbench, UNDER_A_TESTBENCH)?;
    fs::write(&pll, BEHIND_A_PLL)?;

    let circuit = compile("testbench", &testbench)?;
    against_binary(meter, "under a testbench", circuit, &binary(&testbench, &[])?)?;
    let circuit = compile("top", &pll)?.clock("clk", Frequency::hz(12_500_000));
    against_binary(meter, "behind a PLL", circuit, &binary(&pll, &PLL_MODEL)?)
}

fn compile(top: &str, file: &Path) -> pinframe::Result<Circuit> {
    FOLDERS.into_iter().fold(Source::new(top).file(file), Source::include).compile()
}

/// Optimised as pinframe's C++ is; Verilator's own default is `-Os`.
fn binary(file: &Path, models: &[&str]) -> pinframe::Result<PathBuf> {
    let folder = file.with_extension("build");
    let mut command = Command::new(std::env::var_os("VERILATOR").unwrap_or("verilator".into()));
    command.args([
        "--binary",
        "-O3",
        "-Wno-fatal",
        "--timescale",
        "1ns/1ps",
        "--top-module",
        "testbench",
    ]);
    // conda-forge's Verilator would ask for a compiler of its own.
    for setting in ["OPT_FAST=-O2", "OPT_GLOBAL=-O2", "CXX=c++", "LINK=c++", "AR=ar"] {
        command.args(["-MAKEFLAGS", setting]);
    }
    command.args(FOLDERS.iter().flat_map(|folder| ["-y", folder]));
    finish(command.args(models).arg(file).arg("--Mdir").arg(&folder))?;
    Ok(folder.join("Vtestbench"))
}

fn against_binary(
    meter: &mut Meter,
    name: &str,
    circuit: Circuit,
    binary: &Path,
) -> Result<(), Box<dyn Error>> {
    let mut bench = Bench::new(circuit.seeded(Seed::ZEROS), UnicornHatMini::new())?;
    let seconds = meter.beside(
        name,
        || finish(Command::new(binary).arg("+stop")).map(drop),
        || bench.run_for(SPAN),
    );
    if let Some((baseline, decoded)) = seconds {
        bench.finish()?;
        bench.assert_clean();
        let share = baseline / decoded;
        let measured =
            format!("{share:.2} of verilator --binary: {decoded:.2} against {baseline:.2} s");
        meter.row(name, &measured, &format!("{SHARE_OF_BINARY} of it"), share >= SHARE_OF_BINARY);
    }
    Ok(())
}
