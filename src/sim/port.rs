//! Typed handles on a design's ports.

use std::marker::PhantomData;

/// What a port's value is given or read as: `bool`, an unsigned integer, or little-endian bytes for any width.
pub trait Value: Copy {
    /// Its little-endian bytes.
    type Bytes: AsRef<[u8]> + AsMut<[u8]>;
    /// How many bits it holds.
    const BITS: u32;
    /// The bytes of zero.
    const ZERO: Self::Bytes;
    /// To bytes.
    fn to_bytes(self) -> Self::Bytes;
    /// From bytes.
    fn from_bytes(bytes: Self::Bytes) -> Self;
}

impl Value for bool {
    type Bytes = [u8; 1];
    const BITS: u32 = 1;
    const ZERO: [u8; 1] = [0];
    fn to_bytes(self) -> [u8; 1] {
        [self.into()]
    }
    fn from_bytes(bytes: [u8; 1]) -> Self {
        bytes != [0]
    }
}

impl<const N: usize> Value for [u8; N] {
    type Bytes = Self;
    const BITS: u32 = 8 * N as u32;
    const ZERO: Self = [0; N];
    fn to_bytes(self) -> Self {
        self
    }
    fn from_bytes(bytes: Self) -> Self {
        bytes
    }
}

macro_rules! integer_values {
    ($($integer:ty)*) => {$(
        impl Value for $integer {
            type Bytes = [u8; size_of::<$integer>()];
            const BITS: u32 = <$integer>::BITS;
            const ZERO: Self::Bytes = [0; size_of::<$integer>()];
            fn to_bytes(self) -> Self::Bytes {
                self.to_le_bytes()
            }
            fn from_bytes(bytes: Self::Bytes) -> Self {
                Self::from_le_bytes(bytes)
            }
        }
    )*};
}
integer_values!(u8 u16 u32 u64 u128);

/// A port of design `D` that can be read: a typed constant, or a plain name, whose value is a `u64`.
pub trait Readable<D>: Copy {
    /// The type of its value.
    type Value: Value;
    /// Its name in the Verilog source.
    fn name(&self) -> &str;
}

/// A port of design `D` that can be set.
pub trait Writable<D>: Readable<D> {}

impl<D> Readable<D> for &str {
    type Value = u64;
    fn name(&self) -> &str {
        self
    }
}

impl<D> Writable<D> for &str {}

macro_rules! port_handle {
    ($(#[$about:meta])* $kind:ident) => {
        $(#[$about])*
        pub struct $kind<D, T>(&'static str, PhantomData<fn(D) -> T>);

        impl<D, T> $kind<D, T> {
            /// The port with this name. Its existence and width are checked when it is used.
            pub const fn named(name: &'static str) -> Self {
                Self(name, PhantomData)
            }
        }

        impl<D, T> Clone for $kind<D, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<D, T> Copy for $kind<D, T> {}

        impl<D, T: Value> Readable<D> for $kind<D, T> {
            type Value = T;
            fn name(&self) -> &str {
                self.0
            }
        }
    };
}

port_handle! {
    /// An input of design `D`, with values of type `T`.
    ///
    /// ```
    /// # use pinframe::device::LedAndKey;
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::{Frequency, Time};
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// use pinframe::sim::{Circuit, Input, Output};
    ///
    /// const SCORE: Input<Circuit, u32> = Input::named("score");
    /// const STROBE: Output<Circuit, bool> = Output::named("tm_stb");
    ///
    /// let mut bench = Bench::new(circuit, LedAndKey::new())?;
    /// bench.set(SCORE, 42)?;
    /// bench.wait_for(STROBE, false, Time::us(10))?;
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    Input
}
port_handle! {
    /// An output of design `D`, with values of type `T`.
    Output
}

impl<D, T: Value> Writable<D> for Input<D, T> {}
