//! The bundled designs, against the reference decoder.

mod bus;
mod chip;
mod demos;
mod led_and_key;
mod qyf;
mod text;

use pinframe::device::Device;
use pinframe::sim::{Bench, Refreshes, Unconnected};
use pinframe::{Result, Time};

use crate::common_rtl::trace::{Transfer, on_pins};

/// The default refresh. It is longer than the chip's scan, so a key that moves at one strobe shows at the next.
const REFRESH: Time = Time::ms(5);

/// The frames on the bus since `start`.
fn transfers<D, V: Device>(bench: &Bench<D, V>, start: Time) -> Vec<Transfer> {
    on_pins(bench, &["stb"], ["clk", "dio"], start)
}

/// The segments of the eight digits in the chip's RAM.
fn segments<D, V: Device>(bench: &Bench<D, V>) -> [u8; 8] {
    serde_json::from_value(bench.state()["segments"].take()).unwrap()
}

/// Stands in for a chip for one refresh, to give key readings that no board would.
fn answer<D: Refreshes>(bench: &mut Bench<D, Unconnected>, reading: u32) -> Result<()> {
    const BITS_WRITTEN: i32 = 8 * 20;
    for bit in -BITS_WRITTEN..32 {
        bench.wait_for("tm_clk", 0, D::DEADLINE)?;
        bench.set("tm_dio_in", (bit < 0 || reading >> bit & 1 == 1).into())?;
        bench.wait_for("tm_clk", 1, Time::us(3))?;
    }
    bench.run_frames(1)
}

/// A few words of `width` bits in which, of any two bits, each is at some time set while the other is clear.
fn telling_patterns(width: u32) -> impl Iterator<Item = u128> {
    let stripes = move |plane: u32, set| {
        (0..width).filter(|bit| bit >> plane & 1 == set).map(|bit| 1 << bit).sum()
    };
    (0..width.next_power_of_two().ilog2())
        .flat_map(move |plane| [stripes(plane, 0), stripes(plane, 1)])
}

/// The QYF's keys with these numbers, counted from 1.
fn mask(keys: &[u32]) -> u16 {
    keys.iter().map(|key| 1 << (key - 1)).sum()
}
