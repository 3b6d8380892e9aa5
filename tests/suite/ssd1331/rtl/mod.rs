//! The bundled designs, against the reference decoder.
//!
//! A start-up is 23 million clocks at 100 MHz. So each test goes on to check all that it can, and
//! those that are not about the clock take their design from `controller::slow`.

mod buffer;
mod commands;
mod controller;
mod demo;
mod parameters;
mod power;
mod refresh;
mod reset;
mod text;
mod trace;
