//! What the page is told of the run. `page/server.js` has the other half.

use serde::Serialize;
use serde_json::Value;

use super::journal::Button;
use super::run::{LiveRun, MOST_BITS};
use crate::device::Key;
use crate::run::{Member, Number};
use crate::sim::SparePort;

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
    devices: Vec<DeviceView>,
    inputs: Vec<PortView>,
    outputs: Vec<PortView>,
    pub(super) printed: String,
}

impl Status {
    pub(super) fn new(turn: Option<u32>) -> Self {
        Self { turn, ..Self::default() }
    }

    pub(super) fn describe(&mut self, run: &LiveRun) {
        self.time_ns = run.now().as_ns();
        let devices = run.members().iter().enumerate();
        self.devices = devices.map(|(index, member)| DeviceView::new(run, index, member)).collect();
        let on_boards = (0..self.devices.len()).filter_map(|device| run.wired_buttons(device));
        let on_boards = Vec::from_iter(on_boards.map(|(_, port)| &port.name));
        (self.inputs, self.outputs) = (Vec::new(), Vec::new());
        for (port, rest) in run.ports.iter().filter(|(port, _)| !on_boards.contains(&&port.name)) {
            let side = if port.is_input { &mut self.inputs } else { &mut self.outputs };
            side.extend(run.board.peek(port).map(|value| PortView::new(port, &value, rest)));
        }
    }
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
struct DeviceView {
    name: String,
    is_display: bool,
    keys: Vec<KeyView>,
    /// What a host has had from the design.
    received: Value,
}

impl DeviceView {
    fn new(run: &LiveRun, device: usize, member: &Member) -> Self {
        let wired = run.wired_buttons(device).map(|(buttons, _)| buttons);
        let (is_wired, keys) = (wired.is_some(), wired.unwrap_or_else(|| member.device.keys()));
        let down = run.journal.pressed_keys(device, run.now());
        let is_held = |button: Button| run.journal.held.contains(&button);
        let view = |(number, Key { name, centre: (x, y), width })| {
            let pressed = down.contains(&number)
                || is_wired && run.button_of(device, number).is_ok_and(is_held);
            KeyView { name, x, y, width, pressed }
        };
        let is_display = member.is_display();
        let state = (!is_display).then(|| run.board.monitors()[device].state());
        let received = state.map_or(Value::Null, |mut state| state["received"].take());
        Self {
            name: member.name.clone(),
            is_display,
            keys: (1..).zip(keys).map(view).collect(),
            received,
        }
    }
}

#[derive(Clone, Serialize)]
struct KeyView {
    name: String,
    x: f32,
    y: f32,
    width: f32,
    pressed: bool,
}

#[derive(Clone, Serialize)]
struct PortView {
    name: String,
    width: usize,
    /// The name of each bit, the lowest first.
    bits: Vec<String>,
    value: String,
    /// Its value when the run began.
    rest: String,
}

impl PortView {
    fn new(port: &SparePort, value: &[u8], rest: &[u8]) -> Self {
        let (name, width) = (port.name.clone(), port.bit_numbers.len());
        let bits = match width {
            1 => vec![name.clone()],
            ..=MOST_BITS => port.bit_numbers.iter().map(|bit| format!("{name}[{bit}]")).collect(),
            _ => Vec::new(),
        };
        let hex = |bytes| Number::from_bytes(bytes).to_string();
        Self { name, width, bits, value: hex(value), rest: hex(rest) }
    }
}
