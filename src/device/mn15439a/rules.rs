//! The MN15439A has no public datasheet. These rules are those of its sister, the MN14440A
//! (specification T-R1, sheets 2 and 4 to 7).

use crate::Time;
use crate::rules::Limit;

pub(super) const LONGEST_STEP: Time = Time::us(170);
/// 120 Hz.
pub(super) const LONGEST_SCAN: Time = Time::ps(8_333_333_333);

crate::rules! {
    "mn15439a";
    CLK_PERIOD: Error "clk-period" [Limit::at_least(Time::ns(300))], "CLK period";
    CLK_HIGH: Error "clk-high" [Limit::at_least(Time::ns(150))], "CLK high";
    CLK_LOW: Error "clk-low" [Limit::at_least(Time::ns(150))], "CLK low";
    DATA_SETUP: Error "data-setup" [Limit::at_least(Time::ns(100))], "Data change to CLK rise";
    DATA_HOLD: Error "data-hold" [Limit::at_least(Time::ns(150))], "CLK rise to data change";
    LAT_WIDTH: Error "lat-width" [Limit::at_least(Time::ns(300))], "LAT high";
    LAT_SETUP: Error "lat-setup" [Limit::at_least(Time::ns(250))], "Last CLK rise to LAT rise";
    LAT_HOLD: Error "lat-hold" [Limit::at_least(Time::ns(120))], "LAT fall to CLK rise";
    BLK_AFTER_CLK: Error "blk-after-clk" [Limit::at_least(Time::ns(250))], "CLK rise to BLK edge";
    BLK_BEFORE_CLK: Error "blk-before-clk" [Limit::at_least(Time::ns(250))], "BLK edge to CLK fall";
    GCP_WIDTH: Error "gcp-width" [Limit::at_least(Time::ns(250))], "GCP high";
    GCP_AFTER_CLK: Error "gcp-after-clk" [Limit::at_least(Time::ns(250))], "CLK rise to GCP fall";
    GCP_BEFORE_CLK: Error "gcp-before-clk" [Limit::at_least(Time::ns(250))], "GCP fall to CLK fall";
    BLANK_AFTER_LATCH: Error "blank-after-latch" [Limit::at_least(Time::us(10))], "LAT rise to BLK fall";
    LIT_TIME: Error "tp" [Limit::at_least(Time::us(25))], "BLK low";
    STEP_PERIOD: Error "step-period" [Limit::at_most(LONGEST_STEP)], "LAT rise to LAT rise";
    FRAME_RATE: Error "frame-rate" [Limit::at_most(LONGEST_SCAN)],
        "One scan of 52 steps (under 120 Hz flickers)";

    SCAN_STOPPED: Error "scan-stopped" [Limit::at_most(LONGEST_STEP)],
        "Grid lit after the last LAT rise (a stopped scan can destroy the tube)";
    SCAN_PAUSED: Error "scan-paused",
        "The input ends with the scan stopped and no grid lit. That this is harmless is unconfirmed";
    SAME_GRIDS: Error "same-grids", "The same grids are lit in step after step, which can destroy the tube";

    CLK_IDLE: Error "clk-idle", "CLK is low at a LAT rise, a BLK edge or a GCP fall; it must rest high";
    CLK_IN_LATCH: Error "clk-in-latch", "CLK rises while LAT is high";
    BLK_IN_TRANSFER: Error "blk-in-transfer", "BLK changes in the middle of a 288-bit transfer";
    LATCH_WHILE_LIT: Error "latch-while-lit", "LAT is high while BLK is low";
    CLOCK_COUNT: Error "clock-count", "A step does not have 288 clocks";
    GCP_COUNT: Error "gcp-count", "A lit step with a level from 1 to 6 does not have six GCP pulses";
    GRID_LEVEL: Error "grid-level", "A grid has a level other than 0 or 7";
    GRID_PAIR: Error "grid-pair", "The grids that are on are not two neighbours";
    UNUSED_ANODE: Error "unused-anode", "An anode outside the step's three columns is set, which makes ghosts";
    SPARE_BIT: Error "spare-bit", "The bit at clock 288 is set";
    STEP_ORDER: Error "step-order", "The steps do not run from 1 to 52 in turn";
    UNEVEN_LIT_TIME: Error "uneven-tp",
        "The lit time varies by more than 2 % within a scan (the tolerance is unconfirmed)";
    UNEVEN_BLANK: Error "uneven-blank",
        "The blank varies by more than 2 % of a step within a scan (the tolerance is unconfirmed)";
    UNEVEN_GCP: Error "uneven-gcp",
        "A GCP pulse moves by more than 2 % of the lit time within a scan (the tolerance is unconfirmed)";

    LIT_BEFORE_LATCH: Warning "lit-before-latch",
        "BLK is low before a whole step was latched. What the latches hold at power-on is unconfirmed";
    NO_WHOLE_SCAN: Warning "no-whole-scan",
        "The input holds no scan from step 1 to 52, so the picture is partial";
    LAST_GRID: Note "last-grid",
        "Step 52 does not set clock 287. Whether that output is connected is unconfirmed";
    GCP_SPACING: Note "gcp-spacing",
        "The GCP pulses are so far from the datasheet's example that a level shows as another";
    LIT_TIME_CHANGED: Note "tp-changed", "The lit time changes between scans, as it does when dimming";
}
