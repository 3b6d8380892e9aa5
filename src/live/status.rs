//! What the page is told of the run. `page/server.js` has the other half.

use serde::Serialize;

use crate::sim::SparePort;

/// A wider port is only a number, with no switch or lamp for each bit.
const MOST_BITS: usize = 16;

#[derive(Clone, Default, Serialize)]
pub(super) struct Status {
    pub(super) title: String,
    /// Counts the power-ons.
    pub(super) run: u64,
    pub(super) phase: RunPhase,
    pub(super) problem: Option<String>,
    pub(super) time_ns: u64,
    /// Simulated time over real time.
    pub(super) speed: Option<f64>,
    /// How many quarters the board is turned; `None` if the picture is raw and shows no board.
    pub(super) turn: Option<u32>,
    pub(super) keys: Vec<KeyView>,
    pub(super) inputs: Vec<PortView>,
    pub(super) outputs: Vec<PortView>,
    pub(super) printed: String,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum RunPhase {
    #[default]
    Building,
    Running,
    Paused,
    /// A testbench has finished.
    Ended,
    Failed,
}

#[derive(Clone, Serialize)]
pub(super) struct KeyView {
    pub(super) name: String,
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) width: f32,
    pub(super) pressed: bool,
}

#[derive(Clone, Serialize)]
pub(super) struct PortView {
    name: String,
    width: usize,
    /// The name of each bit, the lowest first.
    bits: Vec<String>,
    value: String,
    /// Its value when the run began.
    rest: String,
}

impl PortView {
    pub(super) fn new(port: &SparePort, value: &[u8], rest: &[u8]) -> Self {
        let (name, width) = (port.name.clone(), port.bit_numbers.len());
        let bits = match width {
            1 => vec![name.clone()],
            ..=MOST_BITS => port.bit_numbers.iter().map(|bit| format!("{name}[{bit}]")).collect(),
            _ => Vec::new(),
        };
        Self { name, width, bits, value: hex(value), rest: hex(rest) }
    }
}

fn hex(little_endian: &[u8]) -> String {
    let digits: String = little_endian.iter().rev().map(|byte| format!("{byte:02X}")).collect();
    format!("0x0{digits}")
}
