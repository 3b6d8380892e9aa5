//! The bundled designs, against the reference decoder.
//!
//! A start-up is 23 million clocks, so each test goes on to check all that it can.

mod buffer;
mod commands;
mod controller;
mod demo;
mod parameters;
mod power;
mod refresh;
mod reset;
mod trace;
