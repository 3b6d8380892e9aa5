//! The live page: a simulation that runs in real time, and a local server through which a person plays it.
//!
//! The `player` simulates on the calling thread, and leaves copies of the display in the `exchange`.
//! The `painter` and the `reporter` work on those in threads of their own, and only while a page asks.
//! Each copy replaces the one before, so no page can hold the simulation up or make anything pile up.

mod command;
mod exchange;
mod journal;
mod latest;
mod pace;
mod painter;
mod player;
mod reporter;
mod routes;
mod run;
mod server;
mod status;
mod watch;

use std::io;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, mpsc};
use std::thread;

use crate::scenario::suite::Entry;
use crate::scenario::{Listener, Look, Subject};
use crate::{Error, Result};
use exchange::Exchange;
use player::Player;
use routes::Routes;

/// Plays `subject` until Ctrl-C. `entry` is its command line, which a saved test begins with.
pub(crate) fn serve(
    subject: &Subject,
    entry: &Entry,
    listener: &dyn Listener,
    announce: impl FnOnce(&str) -> Result<()>,
) -> Result<()> {
    let failed = || Error::io("serve", Path::new("the live page"));
    let interrupted = on_interrupt().map_err(failed())?;
    let exchange = Arc::new(Exchange::default());
    let (requests, inbox) = mpsc::channel();
    let address = server::start(Routes::new(exchange.clone(), requests)).map_err(failed())?;

    let (for_painter, look) = (exchange.clone(), Look::of(subject.flags));
    thread::spawn(move || painter::paint(&for_painter, look));
    let (for_reporter, flags) = (exchange.clone(), subject.flags.clone());
    thread::spawn(move || reporter::report(&for_reporter, &flags));

    announce(&address)?;
    Player::new(subject, entry, &exchange, listener).play(&inbox, &interrupted);
    Ok(())
}

/// A flag that Ctrl-C and `kill` raise. A second one ends the process at once.
fn on_interrupt() -> io::Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    #[cfg(unix)]
    for signal in [signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
        signal_hook::flag::register_conditional_default(signal, flag.clone())?;
        signal_hook::flag::register(signal, flag.clone())?;
    }
    Ok(flag)
}
