//! The SSD1306 on the usual 128 x 64 and 128 x 32 modules. Page numbers are those of the datasheet,
//! rev 1.1.
//!
//! `spi` and `i2c` make bytes of pin changes, `chip` sorts them into commands and data, and `glass`
//! scans the RAM out.

mod chip;
mod commands;
mod execute;
mod glass;
mod i2c;
mod layout;
mod panel;
mod pins;
mod ram;
mod rules;
mod scroll;
mod settings;
mod spi;

use std::borrow::Cow;

use self::chip::Chip;
use self::i2c::{ADDRESSES, I2cPort};
use self::pins::{CS, DC, I2C_PINS, MOSI, SCK, SCL, SDA, SPI_PINS};
use self::settings::{PanelSize, Variant};
use self::spi::SpiPort;
use super::{Answer, Decoder, Device, LayoutCure, Serial, Setup, Spec, State, Suspect};
use crate::pins::{Edges, Mask, Time};
use crate::rules::{Checker, Log};
use crate::{Error, Frame, Result};

const SIZE: (&str, &str) = ("size=128x64|128x32", "The panel's dots");
const SUPPLY: (&str, &str) = ("supply=pump|external", "Where the panel's VCC comes from");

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

fn parse_size(text: &str) -> Result<PanelSize> {
    match &*text.to_ascii_lowercase() {
        "128x64" => Ok(PanelSize::Rows64),
        "128x32" => Ok(PanelSize::Rows32),
        _ => Err(Error::Input(format!("size cannot be {text:?}; choose 128x64 or 128x32"))),
    }
}

/// Sets one of the options that both buses have.
fn set_variant(variant: &mut Variant, spec: &Spec, key: &str, value: &str) -> Result<()> {
    match (&*key.to_ascii_lowercase(), &*value.to_ascii_lowercase()) {
        ("size", _) => variant.size = parse_size(value)?,
        ("supply", source @ ("pump" | "external")) => {
            variant.has_external_supply = source != "pump"
        }
        ("supply", _) => {
            return Err(Error::Input(format!(
                "supply cannot be {value:?}; choose pump or external"
            )));
        }
        _ => return Err(spec.unknown_option(key)),
    }
    Ok(())
}

fn parse_address(text: &str) -> Result<u8> {
    let digits = text.trim_start_matches("0x").trim_start_matches("0X");
    let address = u8::from_str_radix(digits, 16).ok().filter(|number| ADDRESSES.contains(number));
    address.ok_or_else(|| {
        Error::Input(format!(
            "address cannot be {text:?}; choose 3C or 3D, which modules often print as 78 and 7A"
        ))
    })
}

/// The methods that the two modules have in common.
macro_rules! accessors {
    () => {
        /// Chooses the panel, as `--option size=128x32` does.
        ///
        /// # Errors
        /// If it is not 128 x 64 or 128 x 32.
        pub fn with_size(mut self, width: u32, height: u32) -> Result<Self> {
            self.chip.variant.size = parse_size(&format!("{width}x{height}"))?;
            Ok(self)
        }

        /// Gives the panel a VCC of its own, as `--option supply=external` does.
        #[must_use]
        pub fn with_external_supply(mut self) -> Self {
            self.chip.variant.has_external_supply = true;
            self
        }

        /// Whether the display is switched on. Without a supply it is dark all the same.
        pub fn is_on(&self) -> bool {
            self.snapshot(Time::MAX).settings.on
        }

        /// The contrast, which the raw frame does not show.
        pub fn contrast(&self) -> u8 {
            self.snapshot(Time::MAX).settings.contrast
        }

        /// Whether a 0 in RAM is lit.
        pub fn is_inverse(&self) -> bool {
            self.snapshot(Time::MAX).settings.inverse
        }

        /// Whether a scroll is under way.
        pub fn is_scrolling(&self) -> bool {
            self.snapshot(Time::MAX).scroll.is_active()
        }

        fn snapshot(&self, now: Time) -> Cow<'_, Chip> {
            if !self.holds_bytes_back() && !self.chip.scroll.is_active() {
                return Cow::Borrowed(&self.chip);
            }
            Cow::Owned(
                self.ended(now, &mut Checker::new(self.spec().rule_set, Time::ZERO, Log::Off)),
            )
        }
    };
}

/// The part of [`Decoder`] that is the same on both buses.
macro_rules! decoder_methods {
    ($bus:expr, $board:expr) => {
        #[inline(always)]
        fn step(&mut self, edges: &Edges, checker: &mut Checker) {
            self.port.step(edges, &mut self.chip, checker);
        }

        fn busy_wires(&self) -> Mask {
            $bus.busy_wires()
        }

        fn saw_traffic(&self) -> bool {
            self.chip.heard || self.snapshot(Time::MAX).heard
        }

        fn was_switched_on(&self) -> bool {
            self.chip.was_on || self.snapshot(Time::MAX).was_on
        }

        fn why_blank(&self, now: Time) -> Option<String> {
            let chip = self.snapshot(now);
            chip.is_blank().then(|| self.port.why_deaf(&chip).unwrap_or_else(|| chip.why_blank()))
        }

        fn is_lit(&self, now: Time) -> bool {
            !self.snapshot(now).is_blank()
        }

        fn suspects(&self) -> Vec<Suspect> {
            Vec::from_iter(self.snapshot(Time::MAX).missing_pump())
        }

        fn undo(&mut self, _suspect: &Suspect) {
            self.chip.variant.has_external_supply = true;
        }

        fn picture_stamp(&self, now: Time) -> Option<u64> {
            (!self.holds_bytes_back()).then(|| self.chip.stamp(now))
        }

        fn raw_frame(&self, now: Time) -> Frame {
            self.snapshot(now).frame()
        }

        fn panel_frame(&self, now: Time) -> Frame {
            let chip = self.snapshot(now);
            $board.draw(&chip.frame(), chip.variant.size, chip.settings.contrast)
        }

        fn state(&self, now: Time) -> State {
            self.snapshot(now).state()
        }

        fn layout_cures(&self, now: Time) -> Vec<LayoutCure> {
            self.snapshot(now).layout_cures()
        }
    };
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
