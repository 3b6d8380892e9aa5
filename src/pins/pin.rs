//! A device's pin: its name, its wires and how the board treats it.

use super::PortLayout;

/// A set of a device's wires, with a bit for each.
pub type Mask = u64;

/// A pin, or a bus of them, of a device.
///
/// ```
/// # use pinframe::pins::Pin;
/// const SELECT: Pin = Pin::new("cs", 0, &["cs", "ss"]).idle_high();
/// const DATA: Pin = Pin::new("d", 1, &["d", "data"]).bus(8, &[4]);
/// assert_eq!((SELECT.width(), DATA.width()), (1, 8));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    name: &'static str,
    pub(crate) first_wire: u32,
    width: u32,
    /// The other widths that it may be connected with. Of a wider signal it takes the top bits.
    pub(crate) narrower: &'static [u32],
    /// The level it has while absent, and until its first known level.
    pub(crate) idles_high: bool,
    /// The level that a resistor gives it while it floats.
    pub(crate) pull: Option<bool>,
    optional: bool,
    /// The chip may drive it too.
    pub(crate) answers: bool,
    /// Every driver may only pull it low.
    pub(crate) is_open_drain: bool,
    /// Other people's names for it, in lower case and without prefixes, underscores or polarity marks.
    pub(crate) usual_names: &'static [&'static str],
    /// Words that tie a signal to this pin's display, such as `oled` in `oled_clk`.
    pub(crate) display_words: &'static [&'static str],
    /// The standard port that carries all the pins of its display, if there is one.
    pub(crate) port: Option<&'static PortLayout>,
    /// Legal traffic may leave it at one level throughout.
    pub(crate) may_rest: bool,
    /// Designs have such a signal for their own use too, so it counts only with the other pins' prefix.
    pub(crate) is_often_internal: bool,
    /// Those of its usual names that mean something else unless a display word goes with them.
    pub(crate) vague_names: &'static [&'static str],
    /// What to say if it is missing from a source that has I2C wires.
    pub(crate) i2c_hint: Option<&'static str>,
    /// Which of its device's sets of pins it belongs to, from 1; 0 if there is only one set.
    pub(crate) form: u8,
    /// Its bit 0 is a signal's lowest index, even in a range such as `[0:6]`.
    pub(crate) goes_by_index: bool,
    /// Seven wires called by one of these and a letter from `a` to `g` are its bits.
    pub(crate) letter_stems: &'static [&'static str],
}

impl Pin {
    /// A required one-bit input, idle low, on wire `first_wire` (0 to 63) of [`Levels`](super::Levels).
    ///
    /// A signal with one of the `usual_names` is connected to it with no `--pin`. Write them in lower
    /// case, without prefixes, underscores or polarity marks: `cs` also finds `o_oled_cs_n`.
    ///
    /// # Panics
    /// If there is no such wire. In a constant, that stops the build.
    pub const fn new(
        name: &'static str,
        first_wire: u32,
        usual_names: &'static [&'static str],
    ) -> Self {
        assert!(first_wire < Mask::BITS, "a device's wires are numbered from 0 to 63");
        Self {
            name,
            first_wire,
            width: 1,
            narrower: &[],
            idles_high: false,
            pull: None,
            optional: false,
            answers: false,
            is_open_drain: false,
            usual_names,
            display_words: &[],
            port: None,
            may_rest: false,
            is_often_internal: false,
            vague_names: &[],
            i2c_hint: None,
            form: 0,
            goes_by_index: false,
            letter_stems: &[],
        }
    }

    /// Makes it a bus of `width` wires, which may also be connected with one of the `narrower` widths.
    ///
    /// # Panics
    /// Unless it has 1 to 32 wires, and ends by wire 63. In a constant, that stops the build.
    #[must_use]
    pub const fn bus(self, width: u32, narrower: &'static [u32]) -> Self {
        assert!(
            matches!(width, 1..=u32::BITS),
            "a bus has 1 to 32 wires; make a wider one two pins"
        );
        assert!(self.first_wire + width <= Mask::BITS, "a bus must end by wire 63; start it lower");
        Self { width, narrower, ..self }
    }

    /// It is high while it is absent, and until its first known level.
    #[must_use]
    pub const fn idle_high(self) -> Self {
        Self { idles_high: true, ..self }
    }

    /// It reads high while nothing drives it.
    #[must_use]
    pub const fn pulled_up(self) -> Self {
        Self { pull: Some(true), ..self }
    }

    /// It reads low while nothing drives it.
    #[must_use]
    pub const fn pulled_down(self) -> Self {
        Self { pull: Some(false), ..self }
    }

    /// The device can be decoded without it.
    #[must_use]
    pub const fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    /// The chip may drive it too, through [`Decoder::answer`](crate::device::Decoder::answer).
    #[must_use]
    pub const fn answering(self) -> Self {
        Self { answers: true, ..self }
    }

    /// A line that is pulled up, and that either side may pull low and read back, as on I2C.
    #[must_use]
    pub const fn open_drain(self) -> Self {
        Self { is_open_drain: true, ..self.idle_high().pulled_up().answering() }
    }

    /// A working host may never move it, so diagnosis does not call it stuck for that alone.
    #[must_use]
    pub const fn may_rest(self) -> Self {
        Self { may_rest: true, ..self }
    }

    /// An optional pin whose usual names, and above all the `vague_names` among them, designs also
    /// use for signals that reach no display.
    pub(crate) const fn often_internal(self, vague_names: &'static [&'static str]) -> Self {
        Self { is_often_internal: true, vague_names, ..self }
    }

    /// Gives `hint` if it is missing from a source that has I2C wires.
    pub(crate) const fn with_i2c_hint(self, hint: &'static str) -> Self {
        Self { i2c_hint: Some(hint), ..self }
    }

    /// Puts it in one of its device's sets of pins, which count from 1. Only one set is connected,
    /// so they may share wires.
    pub(crate) const fn in_form(self, form: u8) -> Self {
        Self { form, ..self }
    }

    /// A board's constraints connect it index by index, whichever way a range is written.
    pub(crate) const fn by_index(self) -> Self {
        Self { goes_by_index: true, ..self }
    }

    /// It may be seven wires such as `CA` to `CG`, with one of the `letter_stems`.
    pub(crate) const fn lettered(self, letter_stems: &'static [&'static str]) -> Self {
        Self { letter_stems, ..self }
    }

    /// Gives each of a display's `pins` the `words` that tie a signal to that display.
    pub(crate) const fn of_display<const COUNT: usize>(
        words: &'static [&'static str],
        mut pins: [Self; COUNT],
    ) -> [Self; COUNT] {
        let mut index = 0;
        while index < COUNT {
            pins[index].display_words = words;
            index += 1;
        }
        pins
    }

    /// Says that one `port` may carry all of a display's `pins`.
    pub(crate) const fn on_port<const COUNT: usize>(
        port: &'static PortLayout,
        mut pins: [Self; COUNT],
    ) -> [Self; COUNT] {
        let mut index = 0;
        while index < COUNT {
            pins[index].port = Some(port);
            index += 1;
        }
        pins
    }

    /// Its name, as `--pin` takes it.
    #[inline]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The most bits it can have.
    #[inline]
    pub const fn width(&self) -> u32 {
        self.width
    }

    /// Whether the device can be decoded without it.
    pub const fn is_optional(&self) -> bool {
        self.optional || self.form != 0
    }

    /// Whether a signal of `width` bits can be connected to it.
    pub(crate) fn takes_width(&self, width: u32) -> bool {
        width == self.width || self.narrower.contains(&width)
    }

    /// The mask of all its wires.
    #[inline]
    pub(crate) const fn mask(&self) -> Mask {
        (Mask::MAX >> (Mask::BITS - self.width)) << self.first_wire
    }

    /// The mask of one of its wires; empty if it has no such bit.
    #[inline]
    pub(crate) const fn wire(&self, bit: u32) -> Mask {
        if bit < self.width { 1 << (self.first_wire + bit) } else { 0 }
    }

    /// Its bits of a mask over all wires, moved down to bit 0.
    #[inline]
    pub(crate) const fn field(&self, wires: Mask) -> u32 {
        ((wires & self.mask()) >> self.first_wire) as u32
    }
}
