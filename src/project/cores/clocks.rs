//! The Clocking Wizard: an MMCM for each output.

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

pub(super) fn verilog(module: &str, settings: &CoreSettings) -> Result<String> {
    settings.require(&HONOURED)?;
    let input = settings.port("PRIMARY_PORT", "clk_in1")?;
    let (mut ports, mut body, mut reset) = (Vec::new(), String::new(), "1'b0".to_owned());
    let mut controls = Vec::new();
    if settings.is_on("USE_RESET", true) {
        let is_low = settings.get("RESET_TYPE") == Some("ACTIVE_LOW");
        let port = settings.port("RESET_PORT", if is_low { "resetn" } else { "reset" })?;
        controls.push(format!("input {port}"));
        reset = if is_low { format!("!{port}") } else { port };
    }
    for number in
        (1..=7).filter(|number| settings.is_on(&format!("CLKOUT{number}_USED"), *number == 1))
    {
        settings.require(&[(
            &format!("CLKOUT{number}_DRIVES"),
            &["BUFG", "BUFH", "Buffer", "No_buffer"],
        )])?;
        let port = settings.port(&format!("CLK_OUT{number}_PORT"), &format!("clk_out{number}"))?;
        let (multiply, divide) = ratio(settings, number)?;
        let phase = settings.number(&format!("CLKOUT{number}_REQUESTED_PHASE"), Some(0.0))?;
        let duty =
            settings.number(&format!("CLKOUT{number}_REQUESTED_DUTY_CYCLE"), Some(50.0))? / 100.0;
        ports.push(format!("output {port}"));
        body += &format!(
            "wire pinframe_loop_{number}, pinframe_locked_{number}; MMCME2_BASE #(.CLKFBOUT_MULT_F({multiply:?}), \
             .CLKOUT0_DIVIDE_F({divide:?}), .CLKOUT0_PHASE({phase:?}), .CLKOUT0_DUTY_CYCLE({duty:?})) pinframe_mmcm_{number} \
             (.CLKIN1({input}), .RST({reset}), .PWRDWN(1'b0), .CLKFBOUT(pinframe_loop_{number}), \
             .CLKFBIN(pinframe_loop_{number}), .CLKOUT0({port}), .LOCKED(pinframe_locked_{number})); "
        );
    }
    if settings.is_on("USE_LOCKED", true) {
        let port = settings.port("LOCKED_PORT", "locked")?;
        controls.push(format!("output {port}"));
        body += &format!("assign {port} = pinframe_locked_1; ");
    }
    let ports = [ports, controls, vec![format!("input {input}")]].concat().join(", ");
    Ok(format!("module {module} ({ports}); {body}endmodule\n"))
}

/// What the wizard worked out for an output or, if the file lacks that, what was asked for.
fn ratio(settings: &CoreSettings, number: u32) -> Result<(f64, f64)> {
    let divider = if number == 1 {
        "MMCM_CLKOUT0_DIVIDE_F".to_owned()
    } else {
        format!("MMCM_CLKOUT{}_DIVIDE", number - 1)
    };
    let (multiply, divide) = if settings
        .get("MMCM_CLKFBOUT_MULT_F")
        .and(settings.get(&divider))
        .is_some()
    {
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
