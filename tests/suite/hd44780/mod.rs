//! The HD44780.

mod blank;
mod bus;
mod causes;
mod gallery;
mod host;
mod picture;
mod published_drivers;
mod rules;
pub mod samples;
mod simulation;
mod text;
