//! Each PLL and oscillator against its formula. They share one design, since compiling takes longer than running.

use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Time};

use super::assert_note;
use crate::support::lasting_folder;

const INPUTS_MHZ: [u64; 5] = [12, 25, 27, 50, 100];

/// An instance whose output is `q`, and the rate of that in MHz.
#[rustfmt::skip]
const RATES: &[(&str, f64)] = &[
    ("SB_PLL40_PAD #(.DIVF(66), .DIVQ(5)) u (.PACKAGEPIN(c12), .PLLOUTGLOBAL(q));", 12.0 * 67.0 / 32.0),
    ("SB_PLL40_CORE #(.DIVR(2), .DIVF(7), .DIVQ(4)) u (.REFERENCECLK(c100), .PLLOUTCORE(q));", 100.0 * 8.0 / 3.0 / 16.0),
    (r#"SB_PLL40_CORE #(.FEEDBACK_PATH("DELAY"), .DIVF(2), .DIVQ(4)) u (.REFERENCECLK(c12), .PLLOUTCORE(q));"#, 12.0 * 3.0),
    (r#"SB_PLL40_2F_CORE #(.FEEDBACK_PATH("PHASE_AND_DELAY"), .SHIFTREG_DIV_MODE(3), .PLLOUT_SELECT_PORTB("GENCLK_HALF"))
        u (.REFERENCECLK(c12), .PLLOUTCOREB(q));"#, 12.0 * 5.0 / 2.0),
    (r#"SB_PLL40_2F_PAD #(.DIVF(63), .DIVQ(4), .PLLOUT_SELECT_PORTA("SHIFTREG_90deg"))
        u (.PACKAGEPIN(c12), .PLLOUTGLOBALA(q));"#, 12.0 * 64.0 / 16.0 / 4.0),
    ("SB_PLL40_2_PAD #(.DIVF(52), .DIVQ(5)) u (.PACKAGEPIN(c12), .PLLOUTGLOBALB(q));", 12.0 * 53.0 / 32.0),
    (r#"SB_HFOSC #(.CLKHF_DIV("0b10")) u (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(q));"#, 12.0),
    ("SB_LFOSC u (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(q));", 0.01),
    (r#"EHXPLLL #(.CLKI_DIV(2), .CLKFB_DIV(23), .CLKOP_DIV(2), .CLKOS_DIV(30), .CLKOS_ENABLE("ENABLED"), .CLKOS3_DIV(0))
        u (.CLKI(c25), .CLKOS(q), .ENCLKOS(1'b0));"#, 25.0 / 2.0 * 23.0 * 2.0 / 30.0),
    (r#"EHXPLLL #(.FEEDBK_PATH("INT_OS"), .CLKOP_DIV(15), .CLKOS_DIV(24), .CLKOS_ENABLE("ENABLED"))
        u (.CLKI(c25), .CLKOP(q));"#, 25.0 * 24.0 / 15.0),
    ("EHXPLLL #(.CLKOP_DIV(12), .CLKOS2_DIV(20)) u (.CLKI(c50), .CLKOS2(q), .ENCLKOS2(1'b1));", 50.0 * 12.0 / 20.0),
    ("OSCG #(.DIV(62)) u (.OSC(q));", 310.0 / 62.0),
    ("rPLL u (.CLKIN(c27), .CLKOUT(q)); defparam u.IDIV_SEL = 2, u.FBDIV_SEL = 13, u.ODIV_SEL = 4;", 27.0 * 14.0 / 3.0),
    ("PLLVR #(.FBDIV_SEL(1), .DYN_SDIV_SEL(4)) u (.CLKIN(c27), .CLKOUTD(q), .VREN(1'b1));", 27.0 * 2.0 / 4.0),
    (r#"rPLL #(.DYN_FBDIV_SEL("true")) u (.CLKIN(c27), .FBDSEL(6'd62), .CLKOUTD3(q));"#, 27.0 * 2.0 / 3.0),
    ("OSC #(.FREQ_DIV(10)) u (.OSCOUT(q));", 250.0 / 10.0),
    (r#"OSC #(.FREQ_DIV(10), .DEVICE("GW1NR-4B")) u (.OSCOUT(q));"#, 210.0 / 10.0),
    (r#"rPLL #(.FBDIV_SEL(2), .CLKOUT_BYPASS("true")) u (.CLKIN(c27), .CLKOUTD3(q));"#, 27.0 / 3.0),
    (r#"CLKDIV #(.DIV_MODE("5")) u (.HCLKIN(c100), .CLKOUT(q));"#, 100.0 / 5.0),
    ("PLLE2_BASE #(.CLKFBOUT_MULT(8), .CLKOUT2_DIVIDE(4)) u (.CLKIN1(c100), .CLKOUT2(q));", 100.0 * 8.0 / 4.0),
    ("PLLE2_ADV #(.CLKFBOUT_MULT(20), .CLKOUT0_DIVIDE(40)) u (.CLKIN1(c50), .CLKOUT0(q));", 50.0 * 20.0 / 40.0),
    ("MMCME2_BASE #(.CLKFBOUT_MULT_F(31.5), .DIVCLK_DIVIDE(5), .CLKOUT0_DIVIDE_F(25.0)) u (.CLKIN1(c100), .CLKOUT0(q));",
        100.0 * 31.5 / 5.0 / 25.0),
    (r#"MMCME2_ADV #(.CLKFBOUT_MULT_F(12.0), .CLKOUT4_DIVIDE(10), .CLKOUT6_DIVIDE(12), .CLKOUT4_CASCADE("TRUE"))
        u (.CLKIN1(c100), .CLKIN2(c50), .CLKINSEL(1'b0), .CLKOUT4(q));"#, 50.0 * 12.0 / 10.0 / 12.0),
    (r#"wire [4:0] all; assign q = all[1]; altpll u (.inclk({1'b0, c100}), .clk(all), .clkena({6{1'b1}}), .extclk());
        defparam u.clk1_multiply_by = 6, u.clk1_divide_by = 25, u.clk1_phase_shift = "-1250", u.width_clock = 5,
        u.inclk0_input_frequency = 10000, u.port_clk2 = "PORT_UNUSED", u.clk3_multiply_by = 0, u.clk4_divide_by = 0;"#, 100.0 * 6.0 / 25.0),
    (r#"wire [4:0] all; assign q = all[0]; altpll #(.width_clock(5), .m(21), .n(2), .clk0_counter("c3"),
        .c3_high(8), .c3_low(7), .c3_mode("odd")) u (.inclk({1'b0, c50}), .clk(all));"#, 50.0 * 21.0 / 2.0 / 15.0),
    ("by_wildcard u (c50, q);", 50.0 * 20.0 / 100.0),
    (r#"altera_pll #(.reference_clock_frequency("50.0 MHz"), .output_clock_frequency0("25.175000 MHz"), .pll_type("General"))
        u (.refclk(c50), .outclk(q));"#, 25.175),
];

/// `meter` gives the mean rate in Hz since the first edge.
const SHARED: &str = r#"
module meter (input q, output reg [31:0] hz = 0);
  real first; integer edges = 0;
  always @(posedge q) begin
    if (edges == 0) first = $realtime; else hz <= int'(1e9 * edges / ($realtime - first));
    edges = edges + 1;
  end
endmodule
module buffer (input inner, output q); assign q = inner; endmodule
module by_wildcard (input c50, output q);
  wire inner;
  PLLE2_BASE #(.CLKFBOUT_MULT(20), .CLKOUT0_DIVIDE(100)) u (.CLKIN1(c50), .CLKOUT0(inner));
  buffer b (.*);
endmodule
// An output whose edges are moved while it runs, and one that is switched.
module moved (input c25, switched_on, input [3:0] rise, fall, output reg [31:0] rise_ps, high_ps, switched_edges = 0);
  wire p, switched;
  rPLL #(.DYN_DA_EN("true")) u (.CLKIN(c25), .CLKOUTP(p), .PSDA(rise), .DUTYDA(fall));
  EHXPLLL v (.CLKI(c25), .CLKOS(switched), .ENCLKOS(switched_on));
  real started, rose;
  always @(posedge c25) started = $realtime;
  always @(posedge p) begin rose = $realtime; rise_ps <= int'(1000 * (rose - started)); end
  always @(negedge p) high_ps <= int'(1000 * ($realtime - rose));
  always @(posedge switched) switched_edges <= switched_edges + 1;
endmodule
// One clock at five times the other, which must rise with it every time, and a third a quarter of a cycle late.
module pair (input c100, reset, output locked, output reg [31:0] slips = 0, unlocked_edges = 0, lag_ps = 0);
  wire slow, fast, late;
  MMCME2_BASE #(.CLKFBOUT_MULT_F(31.5), .DIVCLK_DIVIDE(5), .CLKOUT0_DIVIDE_F(5.0), .CLKOUT1_DIVIDE(25),
    .CLKOUT2_DIVIDE(25), .CLKOUT2_PHASE(90.0))
    u (.CLKIN1(c100), .RST(reset), .CLKOUT0(fast), .CLKOUT1(slow), .CLKOUT2(late), .LOCKED(locked));
  real rose;
  reg fast_before = 0;
  always @(fast) fast_before <= fast;
  always @(posedge slow) begin
    rose = $realtime;
    if (!fast || fast_before) slips <= slips + 1;
    if (!locked) unlocked_edges <= unlocked_edges + 1;
  end
  always @(posedge late) lag_ps <= int'(1000 * ($realtime - rose));
endmodule
"#;

fn design() -> String {
    let (mut ports, mut body) = (String::new(), String::new());
    for (index, (instance, _)) in RATES.iter().enumerate() {
        ports += &format!(", hz{index}");
        body +=
            &format!("if (1) begin : g{index}\nwire q; {instance} meter m (q, hz{index});\nend\n");
    }
    format!(
        "{SHARED}module clocks (input c12, c25, c27, c50, c100, reset, switched_on, input [3:0] rise, fall,\n\
         output locked, output [31:0] slips, unlocked_edges, lag_ps, rise_ps, high_ps, switched_edges{ports});\n\
         {body}pair p (.*);\nmoved m (.*);\nendmodule\n"
    )
}

#[test]
fn every_clock_runs_at_the_rate_of_its_formula() -> pinframe::Result<()> {
    let folder = lasting_folder(&[("clocks.sv", &design())]);
    let mut circuit = Source::default().file(folder.join("clocks.sv")).compile()?;
    assert_note(&circuit, &["models of", "EHXPLLL, MMCME2_ADV", "altpll"]);
    for mhz in INPUTS_MHZ {
        circuit = circuit.extra_clock(&format!("c{mhz}"), Frequency::mhz(mhz));
    }
    let mut bench = Bench::bare(circuit)?;
    bench.run_for(Time::us(160))?;
    for (index, (instance, mhz)) in RATES.iter().enumerate() {
        let measured = bench.get(&*format!("hz{index}"))? as f64 / 1e6;
        assert!((measured / mhz - 1.0).abs() < 1e-6, "{measured} MHz, not {mhz}, from {instance}");
    }

    assert_eq!((bench.get("slips")?, bench.get("locked")?), (0, 1));
    assert!(
        bench.get("unlocked_edges")? >= 2,
        "a design that resets on the lock needs edges before it"
    );
    assert!(bench.get("lag_ps")?.abs_diff(9921) <= 1, "a quarter of a cycle at 25.2 MHz");

    // In sixteenths of 40 ns.
    for (rise, fall, expected) in
        [(4, 8, [10_000, 10_000]), (14, 10, [35_000, 30_000]), (2, 2, [5_000, 20_000])]
    {
        bench.set("rise", rise)?;
        bench.set("fall", fall)?;
        bench.run_for(Time::ns(200))?;
        assert_eq!([bench.get("rise_ps")?, bench.get("high_ps")?], expected);
    }
    for (level, edges) in [(0, 0), (1, 25), (0, 25)] {
        bench.set("switched_on", level)?;
        bench.run_for(Time::us(1))?;
        assert_eq!(bench.get("switched_edges")?, edges);
    }

    // Shorter than a cycle of the input.
    bench.set("reset", 1)?;
    bench.run_for(Time::ns(1))?;
    bench.set("reset", 0)?;
    bench.run_for(Time::ns(50))?;
    assert_eq!(bench.get("locked")?, 0);
    bench.wait_for("locked", 1, Time::us(1)).map(drop)
}
