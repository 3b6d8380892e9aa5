//! The values in a [`Spec`](super::Spec). Each is read from the text that its flag takes, and writes that text again.

mod choices;
mod sending;
mod signals;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::capture::TimeUnit;
use crate::trace::TraceSpan;
use crate::{Frequency, Time};
pub use choices::{AnimationLength, Detail, DeviceChoice, Rotation, SeedChoice, Style};
pub use sending::Sending;
pub use signals::{ClockRate, Number, Pair, PinChoice, Press, ResetCycles, ResetInput, Setting};

macro_rules! stored_as_text {
    ($($value:ty),*) => {$(
        impl Serialize for $value {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $value {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

stored_as_text!(Time, Frequency, TimeUnit, TraceSpan);
stored_as_text!(AnimationLength, Detail, DeviceChoice, SeedChoice, Style, Rotation);
stored_as_text!(ClockRate, Pair, PinChoice, Press, ResetCycles, ResetInput, Sending, Setting);
