//! What `--option` can choose.

use super::i2c::ADDRESSES;
use super::settings::{PanelSize, Variant};
use crate::device::Spec;
use crate::{Error, Result};

pub(super) const SIZE: (&str, &str) = ("size=128x64|128x32", "The panel's dots");
pub(super) const SUPPLY: (&str, &str) =
    ("supply=pump|external", "Where the panel's VCC comes from");

pub(super) fn parse_size(text: &str) -> Result<PanelSize> {
    match &*text.to_ascii_lowercase() {
        "128x64" => Ok(PanelSize::Rows64),
        "128x32" => Ok(PanelSize::Rows32),
        _ => Err(Error::Input(format!("size cannot be {text:?}; choose 128x64 or 128x32"))),
    }
}

/// Sets one of the options that both buses have.
pub(super) fn set_variant(
    variant: &mut Variant,
    spec: &Spec,
    key: &str,
    value: &str,
) -> Result<()> {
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

pub(super) fn parse_address(text: &str) -> Result<u8> {
    let digits = text.trim_start_matches("0x").trim_start_matches("0X");
    let address = u8::from_str_radix(digits, 16).ok().filter(|number| ADDRESSES.contains(number));
    address.ok_or_else(|| {
        Error::Input(format!(
            "address cannot be {text:?}; choose 3C or 3D, which modules often print as 78 and 7A"
        ))
    })
}
