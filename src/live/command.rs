//! What the page can ask for. `page/server.js` has the other half.

use std::sync::mpsc::Sender;

use serde::Deserialize;

use crate::Result;

#[derive(Deserialize)]
#[serde(tag = "do", rename_all = "lowercase")]
pub(super) enum PageCommand {
    Pause,
    Resume,
    Step,
    Reset,
    Key {
        key: u32,
        pressed: bool,
    },
    Set {
        port: String,
        /// As `--set` takes it.
        value: String,
        /// It is a push button, not a switch.
        push: bool,
    },
    /// Answered with the text that was added to `pinframe.toml`.
    Save {
        name: String,
    },
}

pub(super) struct Order {
    pub(super) command: PageCommand,
    pub(super) answer: Sender<Result<String>>,
}
