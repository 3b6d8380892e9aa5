//! The SSD1306 on the usual 128 x 64 and 128 x 32 modules. Page numbers are those of the datasheet,
//! rev 1.1.
//!
//! `spi` and `i2c` make bytes of pin changes, `chip` sorts them into commands and data, and `glass`
//! scans the RAM out.

mod both_buses;
mod chip;
mod commands;
mod execute;
mod glass;
mod i2c;
mod layout;
mod options;
mod panel;
mod pins;
mod ram;
mod rules;
mod scroll;
mod settings;
mod spi;

use std::borrow::Cow;

use self::both_buses::{accessors, decoder_methods};
use self::chip::Chip;
use self::i2c::I2cPort;
use self::options::{SIZE, SUPPLY, parse_address, parse_size, set_variant};
use self::pins::{CS, DC, I2C_PINS, MOSI, SCK, SCL, SDA, SPI_PINS};
use self::settings::Variant;
use self::spi::SpiPort;
use super::{Answer, Decoder, Device, LastWrite, LayoutCure, Serial, Setup, Spec, State, Suspect};
use crate::pins::{Edges, Mask, Time};
use crate::rules::{Checker, Log};
use crate::{Frame, Result};

static SPI_SPEC: Spec = Spec::new(
    "ssd1306-spi",
    "SSD1306 on SPI: 128 x 64 or 128 x 32 monochrome OLED",
    &SPI_PINS,
    &rules::spi::RULES,
)
.with_options(&[SIZE, SUPPLY])
.with_serial(Serial::new(SCK, MOSI).selects(&[CS]).data_command(DC));

static I2C_SPEC: Spec = Spec::new(
    "ssd1306-i2c",
    "SSD1306 on I2C: 128 x 64 or 128 x 32 monochrome OLED",
    &I2C_PINS,
    &rules::i2c::RULES,
)
.with_options(&[SIZE, SUPPLY, ("address=3C|3D", "Which display to follow, if the bus has two")])
.with_serial(Serial::i2c(SCL, SDA));

/// An SSD1306 module on 4-wire SPI.
///
/// ```
/// use pinframe::device::{Monitor, Setup, Ssd1306Spi};
///
/// let oled = Ssd1306Spi::new().with_size(128, 32)?;
/// let monitor = Monitor::new(oled, &Setup::capture().running())?;
/// assert!(monitor.device().is_on());
/// assert_eq!(monitor.frame().height(), 32);
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone)]
pub struct Ssd1306Spi {
    port: SpiPort,
    chip: Chip,
}

/// An SSD1306 module on I2C. In a simulation it acknowledges each byte.
///
/// ```
/// use pinframe::device::{Monitor, Setup, Ssd1306I2c};
///
/// let monitor = Monitor::new(Ssd1306I2c::new().with_address(0x3D)?, &Setup::capture())?;
/// assert_eq!(monitor.device().address(), Some(0x3D));
/// assert_eq!(monitor.device().contrast(), 0x7F);
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone)]
pub struct Ssd1306I2c {
    port: I2cPort,
    chip: Chip,
}

impl Ssd1306Spi {
    /// A 128 x 64 module, as at power-on.
    pub fn new() -> Self {
        Self::set_up(Variant::USUAL, &Setup::simulation())
    }

    accessors!();

    fn set_up(variant: Variant, setup: &Setup) -> Self {
        Self { port: SpiPort::new(setup), chip: Chip::new(variant, setup) }
    }

    fn holds_bytes_back(&self) -> bool {
        self.port.holds_bytes_back()
    }

    /// The chip if the input ended at `now`.
    fn ended(&self, now: Time, checker: &mut Checker) -> Chip {
        let mut chip = self.chip.clone();
        self.port.flush(&mut chip, checker);
        chip.catch_up(now, checker);
        chip
    }
}

impl Default for Ssd1306Spi {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for Ssd1306Spi {
    fn spec(&self) -> &'static Spec {
        &SPI_SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        set_variant(&mut self.chip.variant, &SPI_SPEC, key, value)
    }
}

impl Decoder for Ssd1306Spi {
    fn start(&mut self, setup: &Setup) {
        *self = Self::set_up(self.chip.variant, setup);
    }

    fn advance(&mut self, now: Time, checker: &mut Checker) {
        self.port.advance(now, &mut self.chip, checker);
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        self.ended(now, checker).conclude(now, checker);
    }

    decoder_methods!(spi::BUS.serial, panel::SPI_BOARD);
}

impl Ssd1306I2c {
    /// A 128 x 64 module, as at power-on. It takes the first of 3C and 3D that is sent a byte as its
    /// address.
    pub fn new() -> Self {
        Self::set_up(Variant::USUAL, None, &Setup::simulation())
    }

    /// Gives it one 7-bit address, as `--option address=3D` does.
    ///
    /// # Errors
    /// If that is not `0x3C` or `0x3D`.
    pub fn with_address(mut self, address: u8) -> Result<Self> {
        self.port.address = Some(parse_address(&format!("{address:02X}"))?);
        Ok(self)
    }

    /// Its 7-bit address, once that is settled.
    pub fn address(&self) -> Option<u8> {
        self.port.address
    }

    accessors!();

    fn set_up(variant: Variant, address: Option<u8>, setup: &Setup) -> Self {
        Self { port: I2cPort::new(setup, address), chip: Chip::new(variant, setup) }
    }

    fn holds_bytes_back(&self) -> bool {
        false
    }

    /// The chip if the input ended at `now`.
    fn ended(&self, now: Time, checker: &mut Checker) -> Chip {
        let mut chip = self.chip.clone();
        chip.catch_up(now, checker);
        chip
    }
}

impl Default for Ssd1306I2c {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for Ssd1306I2c {
    fn spec(&self) -> &'static Spec {
        &I2C_SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        if !key.eq_ignore_ascii_case("address") {
            return set_variant(&mut self.chip.variant, &I2C_SPEC, key, value);
        }
        self.port.address = Some(parse_address(value)?);
        Ok(())
    }
}

impl Decoder for Ssd1306I2c {
    fn start(&mut self, setup: &Setup) {
        *self = Self::set_up(self.chip.variant, self.port.address, setup);
    }

    fn answer(&self) -> Option<Answer> {
        self.port.answer()
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        self.ended(now, checker).conclude(now, checker);
        self.port.conclude(now, checker);
    }

    decoder_methods!(i2c::BUS, panel::I2C_BOARD);
}
