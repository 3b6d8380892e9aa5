//! A chip's table of rules, and the macro that writes it.

use super::Rule;

/// A chip's own rules, and those that every chip has under its own name. [`rules!`](crate::rules!) writes it.
#[derive(Debug)]
pub struct RuleSet {
    pub(crate) chip: &'static str,
    pub(crate) own: &'static [&'static Rule],
    /// In the order of [`Shared`].
    shared: &'static [Rule],
}

/// The rules that every chip has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shared {
    NoTraffic,
    NeverLit,
    UnknownLevel,
    Unverified,
    TwoDrivers,
    Assumed,
    Blank,
    SamplePeriod,
    AbsentPin,
    SwappedWires,
    InvertedPin,
    StuckPin,
    SpiMode,
    BitOrder,
    WordSize,
    SelectPerByte,
    LateDc,
    WrongChip,
}

impl Shared {
    /// The mistakes that diagnosis can name.
    pub(crate) const CAUSES: [Self; 9] = [
        Self::SwappedWires,
        Self::InvertedPin,
        Self::StuckPin,
        Self::SpiMode,
        Self::BitOrder,
        Self::WordSize,
        Self::SelectPerByte,
        Self::LateDc,
        Self::WrongChip,
    ];
}

impl RuleSet {
    /// For [`rules!`](crate::rules!).
    #[doc(hidden)]
    pub const fn new(
        chip: &'static str,
        own: &'static [&'static Rule],
        shared: &'static [Rule],
    ) -> Self {
        Self { chip, own, shared }
    }

    pub(crate) fn shared(&self, which: Shared) -> &'static Rule {
        &self.shared[which as usize]
    }

    /// Whether the rule with this full name is a timing limit.
    pub(crate) fn is_timing(&self, name: &str) -> bool {
        self.own.iter().any(|rule| rule.name == name && rule.limit.is_some())
    }
}

/// Writes a chip's table of rules: a `const` [`Rule`] for each row, and `RULES`, the [`RuleSet`].
///
/// A row is `CONST: Severity "name", "description";`. A timing rule has its [`Limit`](crate::rules::Limit)
/// in brackets after the name, and its description says what is measured.
///
/// ```
/// use pinframe::Time;
/// use pinframe::rules::Limit;
///
/// pinframe::rules! { "hc595";
///     CLOCK_HIGH: Error "tW" [Limit::at_least(Time::ns(20))], "SRCLK high";
///     SHORT_WORD: Warning "short-word", "RCLK rises after fewer than eight bits";
/// }
/// assert_eq!(CLOCK_HIGH.name, "hc595.tW");
/// ```
#[macro_export]
macro_rules! rules {
    (@rule $chip:literal, $severity:ident $name:literal $([$limit:expr])?, $description:literal) => {
        $crate::rules::Rule::new(
            concat!($chip, ".", $name),
            $crate::rules::Severity::$severity,
            [$(Some($limit),)? None][0],
            $description,
        )
    };
    (@shared $chip:literal; $($severity:ident $name:literal, $description:literal;)*) => {
        [$($crate::rules!(@rule $chip, $severity $name, $description)),*]
    };
    ($chip:literal; $($id:ident: $severity:ident $name:literal $([$limit:expr])?, $description:literal;)*) => {
        $(pub(crate) const $id: $crate::rules::Rule =
            $crate::rules!(@rule $chip, $severity $name $([$limit])?, $description);)*

        pub(crate) static RULES: $crate::rules::RuleSet = $crate::rules::RuleSet::new(
            $chip,
            &[$(&$id),*],
            &$crate::rules!(@shared $chip;
                Error "no-traffic", "Nothing reached the chip, so nothing was checked. Cannot be waived";
                Error "never-lit", "Nothing is lit at the end, nor was for 20 ms in all";
                Error "unknown-level", "The chip acts on a pin whose level is unknown or floating";
                Error "unverified", "The input leaves something unchecked that could change the verdict";
                Error "two-drivers", "Two blocks, assignments or instances drive one signal, which synthesis refuses";
                Note "assumed", "What was assumed about the input, or done to it";
                Note "blank", "Why the display shows nothing";
                Note "sample-period",
                    "A limit seems missed by less than the capture's sample period, which proves nothing";
                Note "absent-pin", "An optional pin is not connected, so the rules that need it are skipped";
                Error "swapped-wires", "Cause: two pins have changed places";
                Error "inverted-pin", "Cause: a pin has the wrong polarity";
                Error "stuck-pin", "Cause: a pin that has to move never does";
                Error "spi-mode", "Cause: data moves at the clock edge that samples it";
                Error "bit-order", "Cause: bytes are sent from the wrong end";
                Error "word-size", "Cause: bytes go out as 16-bit words";
                Error "select-per-byte", "Cause: the select rises after every byte";
                Error "late-dc", "Cause: D/C changes a byte late";
                Error "wrong-chip", "Cause: the traffic is for another chip";
            ),
        );
    };
}
