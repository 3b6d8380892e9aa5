//! What the page can ask for. `page/server.js` has the other half.

use std::sync::mpsc::Sender;

use serde::Deserialize;

use super::inspection::TraceOrder;
use crate::Result;

#[derive(Deserialize)]
#[serde(tag = "do", rename_all = "lowercase")]
pub(super) enum PageCommand {
    Pause,
    Resume,
    Step,
    Reset,
    /// Answered with the text that was added to `pinframe.toml`.
    Save {
        name: String,
        /// The run that the person was looking at.
        run: u64,
    },
    /// Answered with each display's raw frame, as JSON.
    Frames {
        run: u64,
    },
    /// Answered with the dot's last write, as JSON.
    Dot {
        run: u64,
        device: usize,
        x: u32,
        y: u32,
    },
    /// Answered with an FST file of the time around `at_ns`.
    Trace {
        run: u64,
        at_ns: u64,
    },
    /// Lets go of every key and button, for a page that has gone away while it held them.
    Release,
    Key {
        device: usize,
        key: u32,
        pressed: bool,
    },
    /// Moves an input that is a push button.
    Push {
        port: String,
        pressed: bool,
        is_active_low: bool,
    },
    /// Moves a switch or a number field.
    Set {
        port: String,
        /// As `--set` takes it.
        value: String,
    },
    Send {
        device: usize,
        /// `text` or `hex`.
        form: String,
        content: String,
    },
}

pub(super) struct Order {
    pub(super) command: PageCommand,
    pub(super) answer: Sender<Result<PageAnswer>>,
}

pub(super) enum PageAnswer {
    Text(String),
    Trace(Box<TraceOrder>),
}
