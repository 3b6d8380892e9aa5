//! When a pin moved, for tests of exact schedules.

use pinframe::device::Device;
use pinframe::sim::Bench;

/// The rising clock edges, counted from 0 at power-on, on which the device's `pin` changed.
pub fn edges<D, V: Device>(bench: &Bench<D, V>, pin: &str) -> Vec<u64> {
    let pin = bench.device().spec().pin(pin).unwrap();
    let changes = bench.recent_changes();
    let moves = changes.windows(2).filter(|pair| {
        (0..pin.width()).any(|bit| pair[0].levels.level(pin, bit) != pair[1].levels.level(pin, bit))
    });
    moves.map(|pair| (pair[1].at.as_secs_f64() * bench.clock().as_hz() as f64) as u64).collect()
}
