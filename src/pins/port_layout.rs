//! One port that carries all of a display's pins.

/// A standard order of a display's pins in an 8-bit port, such as a Pmod's.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PortLayout {
    /// What such a port's name usually begins with, in lower case and without underscores.
    pub(crate) usual_names: &'static [&'static str],
    /// For each bit of the port, from bit 0: the pin that it drives, and which bit of that pin.
    pub(crate) bits: [Option<(&'static str, u32)>; 8],
    /// A design that has this port has no other way to the display.
    pub(crate) is_only_way: bool,
    /// The display is a module that plugs into the port, so it has no choice of pins, whatever a design calls them.
    pub(crate) plugs_in: bool,
}
