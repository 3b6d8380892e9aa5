//! A 3-wire bus as a logic analyser shows it, to check exact bytes and that no pause is longer than it need be.

use pinframe::device::Device;
use pinframe::pins::{Level, Levels};
use pinframe::sim::Bench;
use pinframe::{Frequency, Time};

use crate::support::probe::assert_between;

/// The bus from one instant on.
#[derive(Clone, Copy)]
pub struct Sample {
    pub at: Time,
    /// A 1 for each chip that is selected.
    pub selected: u8,
    pub clock: bool,
    pub data: bool,
}

/// One whole period of being selected.
#[derive(Default)]
pub struct Transfer {
    pub selected: u8,
    pub opened: Time,
    pub closed: Time,
    falls: Vec<Time>,
    rises: Vec<Time>,
    bits: Vec<bool>,
}

/// The least times that a host was asked for.
pub struct Pace {
    pub rate: Frequency,
    pub setup: Time,
    pub byte_gap: Time,
    pub hold: Time,
    pub deselect: Time,
}

/// The transfers on a device's pins since `start`.
pub fn on_pins<D, V: Device>(
    bench: &Bench<D, V>,
    selects: &[&str],
    [clock, data]: [&str; 2],
    start: Time,
) -> Vec<Transfer> {
    let high = |levels: Levels, pin| {
        levels.level(bench.monitor().spec().pin(pin).unwrap(), 0) == Level::High
    };
    let samples = bench.recent_changes().into_iter().map(|change| Sample {
        at: change.at,
        selected: selects
            .iter()
            .rfold(0, |mask, pin| mask << 1 | u8::from(!high(change.levels, pin))),
        clock: high(change.levels, clock),
        data: high(change.levels, data),
    });
    transfers(&samples.skip_while(|sample| sample.at < start).collect::<Vec<_>>())
}

/// Splits `samples`, which start on an idle bus.
pub fn transfers(samples: &[Sample]) -> Vec<Transfer> {
    let (mut whole, mut open, mut clock) = (Vec::new(), None, true);
    for sample in samples {
        let Sample { at, selected, .. } = *sample;
        if selected == 0 {
            assert!(sample.clock, "the clock is low at {at}, with no chip selected");
            whole.extend(open.take().map(|transfer| Transfer { closed: at, ..transfer }));
            continue;
        }
        let transfer =
            open.get_or_insert_with(|| Transfer { selected, opened: at, ..Transfer::default() });
        assert_eq!(transfer.selected, selected, "the selects change within a frame, at {at}");
        match (clock, sample.clock) {
            (true, false) => transfer.falls.push(at),
            (false, true) => {
                transfer.rises.push(at);
                transfer.bits.push(sample.data);
            }
            _ => {}
        }
        clock = sample.clock;
    }
    whole
}

impl Transfer {
    pub fn bytes(&self, lsb_first: bool) -> Vec<u8> {
        assert_eq!(self.bits.len() % 8, 0, "the frame at {} ends in part of a byte", self.opened);
        let byte = |bits: &[bool]| bits.iter().fold(0, |byte: u8, &bit| byte << 1 | u8::from(bit));
        self.bits
            .chunks(8)
            .map(|bits| if lsb_first { byte(bits).reverse_bits() } else { byte(bits) })
            .collect()
    }
}

impl Pace {
    /// The fewest clocks, two at least, that are longer than half a period of the bus.
    pub fn half_period(&self, clock: Frequency) -> u64 {
        (2..).find(|clocks| 2 * clocks * self.rate.as_hz() > clock.as_hz()).unwrap()
    }

    /// Checks every edge of back-to-back `transfers`. `longer_gap` knows of any special wait before
    /// a byte, given the numbers of the transfer and of the byte.
    pub fn assert_kept(
        &self,
        clock: Frequency,
        transfers: &[Transfer],
        longer_gap: impl Fn(usize, usize) -> Option<Time>,
    ) {
        let (half, rounding) = (clock.cycles(self.half_period(clock)), Time::ps(2));
        let phase =
            |what, measured| assert_between(what, measured, half - rounding, half + rounding);
        // A pause is rounded up to a half period, and handing over a byte takes a clock.
        let pause = |what, measured, least: Time| {
            let most = least + half + clock.period() + rounding;
            assert_between(what, measured, (least + Time::ps(1)).max(half - rounding), most);
        };
        for (number, Transfer { opened, closed, falls, rises, .. }) in transfers.iter().enumerate()
        {
            pause("set-up", falls[0] - *opened, self.setup);
            for bit in 0..rises.len() {
                phase("clock low", rises[bit] - falls[bit]);
                if bit % 8 != 0 {
                    phase("clock high", falls[bit] - rises[bit - 1]);
                } else if bit != 0 {
                    let least = longer_gap(number, bit / 8).unwrap_or(self.byte_gap);
                    pause("the gap before a byte", falls[bit] - rises[bit - 1], least);
                }
            }
            pause("hold", *closed - rises[rises.len() - 1], self.hold);
            if let Some(next) = transfers.get(number + 1) {
                pause("deselect", next.opened - *closed, self.deselect);
            }
        }
    }
}
