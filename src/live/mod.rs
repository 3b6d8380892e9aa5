//! The live page: a simulation that runs in real time, and a local server through which a person plays it.
//!
//! The `conductor` simulates on the calling thread, and leaves copies of the devices in the `exchange`.
//! The `painter` and the `reporter` work on those in threads of their own, and only while a page asks.
//! Each copy replaces the one before, so no page can hold the simulation up or make anything pile up.

mod command;
mod conductor;
mod exchange;
mod inspection;
mod journal;
mod latest;
mod pace;
mod painter;
mod reporter;
mod routes;
mod run;
mod server;
mod status;
mod transcript;
mod watch;

use std::io;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, mpsc};
use std::thread;

use crate::run::Plan;
use crate::{Error, Result};
use conductor::Conductor;
use exchange::Exchange;

/// Plays `plan` until Ctrl-C. `remark` is told of a build that fails.
pub(crate) fn serve(
    plan: Plan,
    remark: &dyn Fn(&str),
    announce: impl FnOnce(&str) -> Result<()>,
) -> Result<()> {
    let failed = || Error::io("serve", Path::new("the live page"));
    let interrupted = on_interrupt().map_err(failed())?;
    let exchange = Arc::new(Exchange::default());
    let (requests, inbox) = mpsc::channel();
    let address = server::start(routes::routes(exchange.clone(), requests)).map_err(failed())?;

    let (for_painter, products) = (exchange.clone(), plan.spec.products.clone());
    thread::spawn(move || painter::paint(&for_painter, &products));
    let (for_reporter, criteria) = (exchange.clone(), plan.spec.criteria.clone());
    thread::spawn(move || reporter::report(&for_reporter, &criteria));

    announce(&address)?;
    Conductor::new(plan, &exchange, remark).conduct(&inbox, &interrupted);
    Ok(())
}

/// A flag that Ctrl-C and `kill` raise. A second one ends the process at once.
fn on_interrupt() -> io::Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
        signal_hook::flag::register_conditional_default(signal, flag.clone())?;
        signal_hook::flag::register(signal, flag.clone())?;
    }
    Ok(flag)
}
