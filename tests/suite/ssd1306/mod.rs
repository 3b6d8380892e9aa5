//! The SSD1306, on SPI and on I2C.

mod blank;
mod causes;
mod gallery;
mod host;
mod i2c;
mod picture;
mod published_driver;
mod rules;
pub mod samples;
mod scrolling;
mod simulation;
mod spi;
mod supply;
