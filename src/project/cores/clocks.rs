//! The Clocking Wizard.

use super::settings::CoreSettings;
use crate::Result;

const OFF: &[&str] = &["false"];
const HONOURED: [(&str, &[&str]); 8] = [
    ("PRIM_SOURCE", &["Single_ended_clock_capable_pin", "Global_buffer", "No_buffer"]),
    ("FEEDBACK_SOURCE", &["FDBK_AUTO"]),
    ("USE_INCLK_SWITCHOVER", OFF),
    ("USE_DYN_RECONFIG", OFF),
    ("USE_DYN_PHASE_SHIFT", OFF),
    ("USE_SPREAD_SPECTRUM", OFF),
    ("USE_POWER_DOWN", OFF),
    ("USE_SAFE_CLOCK_STARTUP", OFF),
];

pub(super) struct ClockWizard {
    input: String,
    /// With whether it is active low.
    reset: Option<(String, bool)>,
    locked: Option<String>,
    outputs: Vec<WizardOutput>,
}

struct WizardOutput {
    port: String,
    multiply: f64,
    divide: f64,
    /// In degrees.
    phase: f64,
    duty: f64,
}

impl ClockWizard {
    pub(super) fn new(settings: &CoreSettings) -> Result<Self> {
        settings.require(&HONOURED)?;
        let output = |number: u32| {
            let key = |name: &str| format!("CLKOUT{number}_{name}");
            settings.require(&[(&key("DRIVES"), &["BUFG", "BUFH", "Buffer", "No_buffer"])])?;
            let (multiply, divide) = ratio(settings, number)?;
            Ok(WizardOutput {
                port: settings
                    .port(&format!("CLK_OUT{number}_PORT"), &format!("clk_out{number}"))?,
                multiply,
                divide,
                phase: settings.number(&key("REQUESTED_PHASE"), Some(0.0))?,
                duty: settings.number(&key("REQUESTED_DUTY_CYCLE"), Some(50.0))? / 100.0,
            })
        };
        let is_used = |number: &u32| settings.is_on(&format!("CLKOUT{number}_USED"), *number == 1);
        let is_low = settings.get("RESET_TYPE") == Some("ACTIVE_LOW");
        let reset = settings.port("RESET_PORT", if is_low { "resetn" } else { "reset" })?;
        let locked = settings.port("LOCKED_PORT", "locked")?;
        Ok(Self {
            input: settings.port("PRIMARY_PORT", "clk_in1")?,
            reset: settings.is_on("USE_RESET", true).then_some((reset, is_low)),
            locked: settings.is_on("USE_LOCKED", true).then_some(locked),
            outputs: (1..=7).filter(is_used).map(output).collect::<Result<_>>()?,
        })
    }

    /// In the wizard's order, each with whether it is an input.
    fn ports(&self) -> impl Iterator<Item = (&String, bool)> {
        let outputs = self.outputs.iter().map(|it| (&it.port, false));
        let reset = self.reset.iter().map(|(port, _)| (port, true));
        outputs
            .chain(reset)
            .chain(self.locked.iter().map(|it| (it, false)))
            .chain([(&self.input, true)])
    }

    /// An MMCM for each output. The ports are escaped, since one may be named like a keyword.
    pub(super) fn verilog(&self, module: &str) -> String {
        let (input, mut body) = (&self.input, String::new());
        let reset = self.reset.as_ref().map_or("1'b0".to_owned(), |(port, is_low)| {
            format!("{}\\{port} ", if *is_low { "!" } else { "" })
        });
        for (number, WizardOutput { port, multiply, divide, phase, duty }) in
            (1..).zip(&self.outputs)
        {
            body += &format!(
                "wire pinframe_loop_{number}, pinframe_locked_{number}; MMCME2_BASE #(.CLKFBOUT_MULT_F({multiply:?}), \
                 .CLKOUT0_DIVIDE_F({divide:?}), .CLKOUT0_PHASE({phase:?}), .CLKOUT0_DUTY_CYCLE({duty:?})) pinframe_mmcm_{number} \
                 (.CLKIN1(\\{input} ), .RST({reset}), .PWRDWN(1'b0), .CLKFBOUT(pinframe_loop_{number}), \
                 .CLKFBIN(pinframe_loop_{number}), .CLKOUT0(\\{port} ), .LOCKED(pinframe_locked_{number})); "
            );
        }
        if let Some(port) = &self.locked {
            let all =
                (1..=self.outputs.len()).map(|number| format!(" && pinframe_locked_{number}"));
            body += &format!("assign \\{port} = 1'b1{}; ", String::from_iter(all));
        }
        let declare =
            |(port, is_input)| format!("{} \\{port} ", if is_input { "input" } else { "output" });
        format!(
            "module {module} ({}); {body}endmodule\n",
            Vec::from_iter(self.ports().map(declare)).join(", ")
        )
    }

    /// It measures the input after each reset, and then runs on by itself, with no drift.
    pub(super) fn vhdl(&self, module: &str) -> String {
        let (input, mut body) = (&self.input, String::new());
        let is_reset = self.reset.as_ref().map_or("false".to_owned(), |(port, is_low)| {
            format!("{port} = '{}'", u8::from(!is_low))
        });
        let watched = self.reset.as_ref().map_or(String::new(), |(port, _)| format!(", {port}"));
        for WizardOutput { port, multiply, divide, phase, duty } in &self.outputs {
            // Only an edge that ends a wait comes in the same delta as one of the input, so none comes at once.
            let delay = (phase / 360.0).rem_euclid(1.0);
            body += &format!(
                "process variable period, owed : real; variable level : std_logic; variable step : integer; begin \
                 {port} <= '0'; wait until pinframe_runs; level := '1'; \
                 period := real(pinframe_period / 1 ps) * {divide:.9} / {multiply:.9}; \
                 owed := real(pinframe_period / 1 ps) + period * {delay:.9}; \
                 loop step := integer(owed); wait until not pinframe_runs for step * 1 ps; exit when not pinframe_runs; \
                 {port} <= level; owed := owed - real(step); \
                 if level = '1' then owed := owed + period * {duty:.9}; else owed := owed + period * (1.0 - {duty:.9}); end if; \
                 level := not level; end loop; end process; "
            );
        }
        if let Some(port) = &self.locked {
            // Designs use it as a synchronous reset, so even the slowest clock runs for a while before it.
            let slowest = self.outputs.iter().map(|it| it.divide / it.multiply).fold(2.0, f64::max);
            let cycles = (4.0 * slowest).ceil() + 1.0;
            body += &format!(
                "{port} <= '1' after pinframe_period * {cycles} + 1 ps when pinframe_runs else '0'; "
            );
        }
        let declare = |(port, is_input)| {
            format!("{port} : {} std_logic := '0'", if is_input { "in" } else { "out" })
        };
        format!(
            "library ieee; use ieee.std_logic_1164.all; entity {module} is port ({}); end entity; \
             architecture model of {module} is signal pinframe_period : time := 0 ps; signal pinframe_runs : boolean := false; begin \
             process ({input}{watched}) variable edges : natural := 0; variable last : time := 0 ps; begin \
             if {is_reset} then edges := 0; pinframe_runs <= false; elsif rising_edge({input}) and edges < 8 then \
             assert edges < 4 or now - last = pinframe_period report \"in VHDL, the input of {module} needs a steady period of \
             whole picoseconds; choose a top below it\" severity failure; \
             pinframe_period <= now - last; last := now; edges := edges + 1; pinframe_runs <= edges = 8; end if; end process; \
             {body}end architecture;\n",
            Vec::from_iter(self.ports().map(declare)).join("; ")
        )
    }
}

/// What the wizard worked out for an output or, if the file lacks that, what was asked for.
fn ratio(settings: &CoreSettings, number: u32) -> Result<(f64, f64)> {
    let divider = if number == 1 {
        "MMCM_CLKOUT0_DIVIDE_F".to_owned()
    } else {
        format!("MMCM_CLKOUT{}_DIVIDE", number - 1)
    };
    let is_worked_out = settings.get("MMCM_CLKFBOUT_MULT_F").and(settings.get(&divider)).is_some();
    let (multiply, divide) = if is_worked_out {
        let shared = settings.number("MMCM_DIVCLK_DIVIDE", Some(1.0))?;
        (settings.number("MMCM_CLKFBOUT_MULT_F", None)?, shared * settings.number(&divider, None)?)
    } else {
        let asked = settings.number(&format!("CLKOUT{number}_REQUESTED_OUT_FREQ"), Some(100.0))?;
        (asked, settings.number("PRIM_IN_FREQ", Some(100.0))?)
    };
    if multiply > 0.0 && divide > 0.0 {
        Ok((multiply, divide))
    } else {
        Err(settings.refusal(&divider))
    }
}
