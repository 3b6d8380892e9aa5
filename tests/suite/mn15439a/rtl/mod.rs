//! The bundled controller, against the reference decoder.

mod commands;
mod packets;
mod pictures;
mod scan;
mod stage;
mod streams;
