//! Exactly what was on the pins, and when. The decoder says whether it is legal; this says whether it is what was meant.

use pinframe::device::PmodOledRgb;
use pinframe::sim::Bench;
use pinframe::{Frame, Frequency, Time};

/// Digilent's initialisation, from the Pmod OLEDrgb reference manual.
pub const SET_UP: [u8; 44] = [
    0xFD, 0x12, 0xAE, 0xA0, 0x72, 0xA1, 0x00, 0xA2, 0x00, 0xA4, 0xA8, 0x3F, 0xAD, 0x8E, 0xB0, 0x0B,
    0xB1, 0x31, 0xB3, 0xF0, 0x8A, 0x64, 0x8B, 0x78, 0x8C, 0x64, 0xBB, 0x3A, 0xBE, 0x3E, 0x87, 0x06,
    0x81, 0x91, 0x82, 0x50, 0x83, 0x7D, 0x2E, 0x25, 0x00, 0x00, 0x5F, 0x3F,
];

/// What the controller may add to a wait, in clocks.
const OVERHEAD: u64 = 12;

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// PMODEN, RES and VCCEN take these levels.
    Power([u32; 3]),
    /// One fall and rise of CS, with D/C low for every byte.
    Commands(Vec<u8>),
    /// The same, with D/C high.
    Pixels(Vec<u8>),
}

pub const OFF: Event = Event::Power([0, 0, 0]);
pub const IN_RESET: Event = Event::Power([1, 0, 0]);
pub const LOGIC_ONLY: Event = Event::Power([1, 1, 0]);
pub const PANEL_ON: Event = Event::Power([1, 1, 1]);

/// An event, and the milliseconds since the end of the one before.
pub type Step = (u64, Event);

pub fn commands(bytes: &[u8]) -> Event {
    Event::Commands(bytes.to_vec())
}

/// From the end of a reset to the command that turns the display on.
pub fn start_up() -> Vec<Step> {
    let pulse = [(20, LOGIC_ONLY), (1, IN_RESET), (1, LOGIC_ONLY)];
    pulse
        .into_iter()
        .chain([(1, commands(&SET_UP)), (5, PANEL_ON), (100, commands(&[0xAF]))])
        .collect()
}

/// One whole frame, `after_ms` after what came before.
pub fn frame(after_ms: u64, picture: &Frame) -> [Step; 2] {
    let bytes = picture.pixels().flat_map(|(_, _, [red, green, blue])| {
        [red & 0xF8 | green >> 5, green << 3 & 0xE0 | blue >> 3]
    });
    [(after_ms, commands(&[0x15, 0, 95, 0x75, 0, 63])), (0, Event::Pixels(bytes.collect()))]
}

/// Two halves, each the fewest clocks that make 75 ns.
pub fn clocks_per_bit(clock: Frequency) -> u64 {
    2 * (1..).find(|clocks| clocks * 1_000_000_000 >= 75 * clock.as_hz()).unwrap()
}

/// Reads the pins onwards from a moment when CS was high. The bench remembers one frame of them.
pub struct Trace {
    read_up_to: Time,
    last_end: Time,
}

impl Trace {
    pub fn from_now<D>(bench: &Bench<D, PmodOledRgb>) -> Self {
        Self { read_up_to: bench.now(), last_end: bench.now() }
    }

    /// Checks that these steps and nothing else have happened since the last call, neither early nor late.
    #[track_caller]
    pub fn expect<D>(&mut self, bench: &Bench<D, PmodOledRgb>, steps: &[Step]) {
        let (clock, seen) = (bench.clock(), self.read(bench));
        for ((start, end, event), (after_ms, expected)) in seen.iter().zip(steps) {
            if let (Event::Pixels(sent), Event::Pixels(wanted)) = (event, expected) {
                let wrong =
                    sent.iter().zip(wanted).enumerate().find(|(_, (sent, wanted))| sent != wanted);
                assert!(
                    wrong.is_none(),
                    "at {start}: a wrong pixel, as (byte, (sent, wanted)): {wrong:?}"
                );
            }
            assert!(event == expected, "at {start}: {}, not {}", brief(event), brief(expected));
            let (gap, least) = (*start - self.last_end, Time::ms(*after_ms));
            let on_time = (least..=least + clock.cycles(OVERHEAD)).contains(&gap);
            assert!(on_time, "{} came after {gap}, not {least}", brief(event));
            if let Event::Commands(bytes) | Event::Pixels(bytes) = event {
                // Clock edges are rounded to a picosecond.
                let gapless = clock.cycles(8 * bytes.len() as u64 * clocks_per_bit(clock));
                let took = *end - *start;
                assert!(
                    took.as_ps().abs_diff(gapless.as_ps()) <= 1,
                    "bytes took {took}, not {gapless}"
                );
            }
            self.last_end = *end;
        }
        let all: Vec<_> = seen.iter().map(|(_, _, event)| brief(event)).collect();
        assert_eq!(seen.len(), steps.len(), "the pins showed {all:#?}");
    }

    /// What has happened since the last call, whatever its timing.
    pub fn events<D>(&mut self, bench: &Bench<D, PmodOledRgb>) -> Vec<Event> {
        let seen = self.read(bench);
        self.last_end = seen.last().map_or(self.last_end, |&(_, end, _)| end);
        seen.into_iter().map(|(_, _, event)| event).collect()
    }

    /// The events that have ended since the last call, with their starts and ends.
    fn read<D>(&mut self, bench: &Bench<D, PmodOledRgb>) -> Vec<(Time, Time, Event)> {
        let pins = ["cs", "sck", "mosi", "dc", "pmoden", "res", "vccen"];
        let pins = pins.map(|name| bench.monitor().spec().pin(name).unwrap());
        let changes = bench.recent_changes();
        let known = changes.partition_point(|change| change.at <= self.read_up_to);
        assert!(known > 0, "the bench has forgotten the pins at {}", self.read_up_to);

        let (mut seen, mut bits, mut start) = (Vec::new(), Vec::new(), Time::ZERO);
        for pair in changes[known - 1..].windows(2) {
            let levels = |index: usize| pins.map(|pin| pair[index].levels.value(pin).unwrap());
            let ([was_cs, was_sck, _, _, was_power @ ..], at) = (levels(0), pair[1].at);
            let [cs, sck, mosi, dc, power @ ..] = levels(1);
            assert!(cs == 0 || sck == 1, "SCK does not idle high at {at}");
            match (was_cs, cs) {
                (1, 0) => start = at,
                (0, 0) if sck > was_sck => bits.push((mosi as u8, dc)),
                (0, 1) => seen.push((start, at, burst(&std::mem::take(&mut bits)))),
                _ => {}
            }
            if power != was_power {
                seen.push((at, at, Event::Power(power)));
            }
            if cs == 1 {
                self.read_up_to = at;
            }
        }
        seen
    }
}

fn burst(bits: &[(u8, u32)]) -> Event {
    assert!(!bits.is_empty() && bits.len().is_multiple_of(8), "CS was low for {} bits", bits.len());
    assert!(bits.iter().all(|&(_, dc)| dc == bits[0].1), "D/C moved while CS was low");
    let bytes = bits
        .chunks(8)
        .map(|byte| byte.iter().fold(0, |value, (bit, _)| value << 1 | bit))
        .collect();
    if bits[0].1 == 0 { Event::Commands(bytes) } else { Event::Pixels(bytes) }
}

fn brief(event: &Event) -> String {
    match event {
        Event::Pixels(bytes) => {
            format!("{} pixel bytes from {:02X?}", bytes.len(), &bytes[..bytes.len().min(8)])
        }
        other => format!("{other:02X?}"),
    }
}
