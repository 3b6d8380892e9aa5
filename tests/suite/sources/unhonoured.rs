//! Every parameter and input of a primitive is honoured, stops the run by name, or is known to change nothing.

use std::process::Command;

use rstest::rstest;

use crate::cli::Folder;
use crate::support::lasting_folder;

/// The name that each instance must be refused for. `clk` runs, and `slow` runs at a quarter of its rate.
#[rustfmt::skip]
const REFUSED: &[(&str, &str)] = &[
    ("FEEDBK_PATH", r#"EHXPLLL #(.FEEDBK_PATH("USERCLOCK")) u (.CLKI(clk));"#),
    ("CLKOS_TRIM_DELAY", "EHXPLLL #(.CLKOS_TRIM_DELAY(2)) u (.CLKI(clk));"),
    ("PHASESTEP", r#"EHXPLLL #(.DPHASE_SOURCE("ENABLED")) u (.CLKI(clk), .PHASESTEP(slow));"#),
    ("FDLY", r#"rPLL #(.DYN_DA_EN("true")) u (.CLKIN(clk), .FDLY(4'd2));"#),
    ("VREN", "PLLVR u (.CLKIN(clk), .VREN(1'b0));"),
    ("CALIB", "CLKDIV u (.HCLKIN(clk), .CALIB(slow));"),
    ("FDA_RELATIVE", "SB_PLL40_2F_CORE #(.FDA_RELATIVE(3)) u (.REFERENCECLK(clk));"),
    ("LATCHINPUTVALUE", "SB_PLL40_PAD #(.ENABLE_ICEGATE(1)) u (.PACKAGEPIN(clk), .LATCHINPUTVALUE(slow));"),
    ("CLKHF_DIV", "SB_HFOSC #(.CLKHF_DIV(2)) u ();"),
    ("POWEROFF", "SB_SPRAM256KA u (.CLOCK(clk), .WREN(1'b1), .CHIPSELECT(1'b1), .POWEROFF(slow));"),
    ("CE_TYPE", r#"BUFGCE #(.CE_TYPE("ASYNC")) u (.I(clk));"#),
    ("PSEN", "MMCME2_ADV u (.CLKIN1(clk), .PSCLK(clk), .PSEN(slow));"),
    ("a CLKFBIN that is not CLKFBOUT", "wire f; PLLE2_BASE #(.CLKOUT0_DIVIDE(2)) u (.CLKIN1(clk), .CLKFBIN(f), .CLKOUT0(f));"),
    ("clkswitch", "altpll u (.inclk({1'b0, clk}), .clkswitch(slow));"),
    ("phasestep", "altpll u (.inclk({1'b0, clk}), .scanclk(clk), .phasestep(slow));"),
    ("clk1_time_delay", r#"altpll u (.inclk({1'b0, clk})); defparam u.clk1_time_delay = "500";"#),
    ("an output_clock_frequency that is not in MHz", r#"altera_pll #(.output_clock_frequency0("40000 ps")) u (.refclk(clk));"#),
    ("ram_block_type", r#"altsyncram #(.ram_block_type("MLAB")) u ();"#),
    ("indata_aclr_a", r#"altsyncram #(.indata_aclr_a("CLEAR0")) u ();"#),
    ("indata_reg_b", r#"altsyncram #(.indata_reg_b("CLOCK0")) u ();"#),
    ("bus_hold", r#"cyclonev_io_ibuf #(.bus_hold("true")) u ();"#),
];

/// As the vendors' wizards tie what they do not use.
const ACCEPTED: &[&str] = &[
    r#"altpll #(.intended_device_family("Cyclone IV E"), .operation_mode("NORMAL"), .clk1_time_delay("0"), .port_fbin("PORT_UNUSED"))
        u (.inclk({1'b0, clk}), .phasestep(1'b1), .phaseupdown(1'b1), .phasecounterselect(4'hF), .scanclk(1'b0));"#,
    r#"altsyncram #(.ram_block_type("M9K"), .address_reg_b("CLOCK0"), .indata_reg_b("CLOCK0"), .indata_aclr_a("NONE")) u ();"#,
    r#"wire f; EHXPLLL #(.DPHASE_SOURCE("ENABLED")) u (.CLKI(clk), .CLKOP(f), .CLKFB(f), .PHASESTEP(1'b1));"#,
    "wire f, g; MMCME2_ADV u (.CLKIN1(clk), .CLKFBOUT(f), .CLKFBIN(g)); BUFG b (.I(f), .O(g));",
    r#"rPLL #(.DYN_DA_EN("true")) u (.CLKIN(clk), .FDLY(4'hF));"#,
];

fn top(instances: impl Iterator<Item = &'static str>) -> String {
    let body: String = instances.map(|it| format!("if (1) begin {it} end\n")).collect();
    format!(
        "module top (input clk, output cs, sck, mosi);\nreg [1:0] count = 0; wire slow = count[1];\n\
         always @(posedge clk) count <= count + 1; assign {{cs, sck, mosi}} = 0;\n{body}endmodule\n"
    )
}

const RUN: &str = "--device max7219 --clock clk=10MHz --for 5us";

/// The first refusal would hide the others, so here each only prints its name.
#[test]
fn each_setting_that_is_not_honoured_is_named_and_no_other() {
    let instances = REFUSED.iter().map(|it| it.1).chain(ACCEPTED.iter().copied());
    let file = lasting_folder(&[("top.sv", &top(instances))]).join("top.sv");
    let run =
        Folder::new().run(&format!("sim {} {RUN} -D PINFRAME_REFUSE=$display", file.display()));
    let mut named: Vec<_> = run.exits(1).stderr.lines().collect();
    let mut expected: Vec<_> = REFUSED.iter().map(|it| it.0).collect();
    for names in [&mut named, &mut expected] {
        names.sort_unstable();
        names.dedup();
    }
    assert_eq!(named, expected);
}

#[test]
fn a_refusal_stops_the_run_and_names_the_instance() {
    let ram = r#"altsyncram #(.ram_block_type("MLAB")) font ();"#;
    let file = lasting_folder(&[("top.sv", &top([ram].into_iter()))]).join("top.sv");
    let run = Folder::new().run(&format!("sim {} {RUN}", file.display()));
    run.refuses("cannot honour ram_block_type").refuses(".font");
}

#[test]
fn a_parameter_that_no_list_has_is_refused_where_it_is_set() {
    let text = top(["altpll #(.g0_high(3)) u ();"].into_iter());
    let run = Folder::new().write("top.sv", text).run(&format!("sim top.sv {RUN}"));
    run.refuses("top.sv:4").refuses("g0_high");
}

/// What no model reads. A name here also covers those that start with it.
const NO_EFFECT: [&str; 5] = [
    // Electrical, or only for the vendor's tools.
    "CAPACITANCE CCIO_EN CURRENT_MODE DEVICE DIFF_TERM DQS_BIAS DRIVE IBUF_ IFD_DELAY_VALUE IOSTANDARD IO_STANDARD LOC \
     MSGON RGB0_CURRENT RGB1_CURRENT RGB2_CURRENT SIM_DEVICE SLEW USRMCLKTS XON differential_mode lpm_hint lpm_type \
     dynamicterminationcontrol parallelterminationcontrol seriesterminationcontrol",
    // The other half of a pair, a feedback path's delay, and a global reset, which acts only at power-on.
    "IB ibar COMPENSATION EXTFEEDBACK fbclk fbin GSR STARTUP_WAIT",
    // A PLL's loop, its VCO's range, its time to lock, and the stated rate of its input, which is measured.
    "BANDWIDTH CLKIN1_PERIOD CLKIN2_PERIOD CLKIN_FREQ CLKPFD_FREQ DYN_ODIV_SEL FCLKIN FILTER_RANGE INTFB_WAKE \
     INT_LOCK_STICKY ODIV_SEL ODSEL PLL_LOCK_ REFIN_RESET REF_JITTER VCOCLK_FREQ",
    // These count only together with something that is refused.
    "CLKFBOUT_USE_FINE_PS CLKOUT0_USE CLKOUT1_USE CLKOUT2_USE CLKOUT3_USE CLKOUT4_USE CLKOUT5_USE CLKOUT6_USE \
     CLKOP_TRIM_POL CLKOS_TRIM_POL CLKOUT_FT_DIR CLKOUTP_FT_DIR DADDR DI DWE IS_PSINCDEC_INVERTED PHASEDIR PHASESEL \
     PSINCDEC SCLK SDI SS_MOD TRIM extclkena inclk phasecounterselect phaseupdown scanaclr scanclkena scandata",
    // Read under other parameters than the defaults, which the lint takes.
    "LATCH_INPUT_VALUE PHASELOADREG PHASESTEP",
];

#[rstest]
fn the_lint_finds_nothing_unread_but_what_has_no_effect(
    #[values("ecp5", "gowin", "ice40", "intel", "xilinx")] vendor: &str,
) {
    let files = |folder| std::fs::read_dir(format!("rtl/primitives/{folder}")).unwrap();
    let files = files("common").chain(files(vendor)).map(|entry| entry.unwrap().path());
    let mut lint = Command::new(std::env::var("VERILATOR").unwrap_or("verilator".to_owned()));
    lint.args(["--lint-only", "-Wall", "-Wno-fatal", "--timing"]);
    lint.args(["rtl/primitives/lint.vlt", "rtl/primitives/common/refuse.svh"]);
    let output = lint.args(files.filter(|file| !file.ends_with("refuse.svh"))).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stderr);
    let has_no_effect = |line: &str| {
        let mut names = NO_EFFECT.iter().flat_map(|names| names.split(' '));
        names.any(|name| line.contains(&format!("not used: '{name}")))
    };
    // Registers start as they do in the FPGA. Older Verilators lack that rule, and refuse a waiver of it.
    let is_complaint = |line: &&str| {
        line.starts_with('%') && !line.contains("PROCASSINIT") && !has_no_effect(line)
    };
    assert_eq!(printed.lines().filter(is_complaint).collect::<Vec<_>>(), [""; 0]);
    assert!(output.status.success(), "{printed}");
}
