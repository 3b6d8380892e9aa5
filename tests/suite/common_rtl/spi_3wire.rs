//! The 3-wire host, between a user that offers bytes and a chip that answers as late and as briefly as it may.

use pinframe::{Frequency, Result, Time};
use proptest::collection::vec;
use proptest::prelude::*;
use rstest::rstest;

use super::trace::{Pace, Sample, Transfer, transfers};
use super::{Bare, assert_refused, bare, source};
use crate::support::probe::{assert_between, assert_stays, values};
use crate::support::property;

struct Build {
    clock: Frequency,
    lsb_first: bool,
    selects: u8,
    pace: Pace,
    read_wait: Time,
}

/// Every time is different, so that a mix-up shows.
const PATIENT: Build = Build {
    clock: Frequency::mhz(50),
    lsb_first: false,
    selects: 3,
    pace: Pace {
        rate: Frequency::mhz(4),
        setup: Time::ns(700),
        byte_gap: Time::ns(400),
        hold: Time::ns(1000),
        deselect: Time::ns(1300),
    },
    read_wait: Time::ns(2000),
};

/// As fast as the module goes: a quarter of the clock, and no pauses.
const HURRIED: Build = Build {
    clock: Frequency::mhz(12),
    lsb_first: true,
    selects: 1,
    pace: Pace {
        rate: Frequency::mhz(100),
        setup: Time::ZERO,
        byte_gap: Time::ZERO,
        hold: Time::ZERO,
        deselect: Time::ZERO,
    },
    read_wait: Time::ZERO,
};

#[derive(Clone, Copy, Debug)]
struct Byte {
    value: u8,
    read: bool,
    last: bool,
    select: u8,
    /// Clocks for which the user keeps a ready host waiting.
    stall: u32,
}

impl Build {
    fn bench(&self) -> Result<Bare> {
        let ns = |time: Time| time.as_ns() as i64;
        let parameters = [
            ("CLK_HZ", self.clock.as_hz() as i64),
            ("SCK_HZ", self.pace.rate.as_hz() as i64),
            ("LSB_FIRST", self.lsb_first.into()),
            ("SELECTS", self.selects.into()),
            ("SETUP_NS", ns(self.pace.setup)),
            ("BYTE_GAP_NS", ns(self.pace.byte_gap)),
            ("READ_WAIT_NS", ns(self.read_wait)),
            ("HOLD_NS", ns(self.pace.hold)),
            ("DESELECT_NS", ns(self.pace.deselect)),
        ];
        bare(&source("spi_3wire", &parameters), self.clock, "rst")
    }

    fn all_selects(&self) -> u8 {
        (1 << self.selects) - 1
    }

    /// Frames of any mix of writes and reads. Each byte has its own `select`, though only the first counts.
    fn frames(&self, longest_stall: u32) -> impl Strategy<Value = Vec<Vec<Byte>>> + use<> {
        let byte =
            (any::<u8>(), any::<bool>(), 1..=self.all_selects(), 0..=longest_stall).prop_map(
                |(value, read, select, stall)| Byte { value, read, last: false, select, stall },
            );
        vec(vec(byte, 1..6).prop_map(closed), 1..4)
    }

    /// Runs `frames`, and checks the bytes in both directions and who drives the line.
    fn exchange(&self, bench: &mut Bare, frames: &[Vec<Byte>]) -> Result<Vec<Transfer>> {
        let bytes = frames.concat();
        let (mut user, mut chip) = (User::default(), Chip::default());
        let (mut samples, mut received) = (Vec::new(), Vec::new());
        let deadline = bench.now() + Time::us(20) * bytes.len() as u64;
        while user.taken < bytes.len() || bench.get("busy")? == 1 {
            assert!(bench.now() < deadline, "the host hangs after {} bytes", user.taken);
            user.offer(bench, &bytes)?;
            bench.run_cycles(1)?;
            samples.push(chip.follow(self, bench, &bytes)?);
            if bench.get("read_strobe")? == 1 {
                received.push(bench.get("read_data")? as u8);
            }
        }
        let transfers = transfers(&samples);
        let seen: Vec<_> =
            transfers.iter().map(|seen| (seen.selected, seen.bytes(self.lsb_first))).collect();
        let meant =
            |frame: &Vec<Byte>| (frame[0].select, frame.iter().map(|byte| byte.value).collect());
        assert_eq!(seen, frames.iter().map(meant).collect::<Vec<_>>());
        assert_eq!(
            received,
            bytes.iter().filter(|byte| byte.read).map(|byte| byte.value).collect::<Vec<_>>()
        );
        Ok(transfers)
    }
}

fn closed(mut frame: Vec<Byte>) -> Vec<Byte> {
    frame.last_mut().unwrap().last = true;
    frame
}

fn writes(values: impl IntoIterator<Item = u8>) -> Vec<Byte> {
    closed(
        values
            .into_iter()
            .map(|value| Byte { value, read: false, last: false, select: 1, stall: 0 })
            .collect(),
    )
}

#[derive(Default)]
struct User {
    taken: usize,
    stalled: u32,
}

impl User {
    fn offer(&mut self, bench: &mut Bare, bytes: &[Byte]) -> Result<()> {
        let Some(byte) = bytes.get(self.taken) else { return bench.set("valid", 0) };
        let valid = self.stalled >= byte.stall;
        bench.set("valid", valid.into())?;
        bench
            .set("write_data", if byte.read || !valid { !byte.value } else { byte.value }.into())?;
        bench.set("read", byte.read.into())?;
        bench.set("last", byte.last.into())?;
        bench.set("select", byte.select.into())?;
        if bench.get("ready")? == 1 {
            (self.taken, self.stalled) =
                if valid { (self.taken + 1, 0) } else { (self.taken, self.stalled + 1) };
        }
        Ok(())
    }
}

#[derive(Default)]
struct Chip {
    bits_begun: usize,
    clocks_low: u64,
    /// What the host drove a clock ago, and when the bus clock last rose.
    driven: Option<bool>,
    rose: Time,
}

impl Chip {
    /// Looks at the pins after a clock edge. Its answer is right for the one clock before `sck` rises.
    fn follow(&mut self, build: &Build, bench: &mut Bare, bytes: &[Byte]) -> Result<Sample> {
        let [cs_n, sck, out, enable, line] =
            values(bench, ["cs_n", "sck", "dio_out", "dio_oe", "dio_in"])?;
        let (at, selected) = (bench.now(), !(cs_n as u8) & build.all_selects());
        let (driven, half) =
            ((enable == 1).then_some(out == 1), build.pace.half_period(build.clock));
        if sck == 1 && self.clocks_low > 0 {
            self.rose = at;
        }
        self.clocks_low = if sck == 0 { self.clocks_low + 1 } else { 0 };
        self.bits_begun += usize::from(self.clocks_low == 1);
        if driven != self.driven && self.clocks_low != 1 {
            assert_eq!(
                (driven, sck),
                (None, 1),
                "data changes at {at}, and not as the clock falls"
            );
            assert!(
                at - self.rose > build.clock.cycles(half - 1),
                "the line is let go too soon, at {at}"
            );
        }
        assert!(selected != 0 || driven.is_none(), "the line is driven between frames, at {at}");

        let bit = self.bits_begun.saturating_sub(1);
        let Byte { value, read, .. } = bytes[bit / 8];
        if sck == 0 {
            assert_eq!(driven.is_none(), read, "the wrong side has the line at {at}");
            assert!(
                !read || self.driven.is_none(),
                "the line was not free before the clock fell, at {at}"
            );
        }
        let level = value >> if build.lsb_first { bit % 8 } else { 7 - bit % 8 } & 1 == 1;
        bench.set("dio_in", (level == (self.clocks_low == half)).into())?;
        self.driven = driven;
        Ok(Sample { at, selected, clock: sck == 1, data: driven.unwrap_or(line == 1) })
    }
}

#[rstest]
fn writes_and_reads_with_every_time_kept_and_none_wasted(#[values(PATIENT, HURRIED)] build: Build) {
    let half = build.clock.cycles(build.pace.half_period(build.clock));
    property(24, build.frames(0), |frames| {
        let transfers = build.exchange(&mut build.bench()?, &frames)?;
        build.pace.assert_kept(build.clock, &transfers, |frame, byte| {
            (frames[frame][byte].read && !frames[frame][byte - 1].read)
                .then_some(build.read_wait.max(half))
        });
        Ok(())
    });
}

#[rstest]
fn waits_for_a_slow_user(#[values(PATIENT, HURRIED)] build: Build) {
    property(12, build.frames(60), |frames| build.exchange(&mut build.bench()?, &frames).map(drop));
}

#[test]
fn a_burst_has_any_length() -> Result<()> {
    let burst = writes((0..=255).cycle().take(600));
    HURRIED.exchange(&mut HURRIED.bench()?, &[burst]).map(drop)
}

#[test]
fn does_nothing_unasked() -> Result<()> {
    let mut bench = PATIENT.bench()?;
    bench.set("select", 7)?;
    bench.wait_for("busy", 0, Time::us(2))?;
    assert_stays(&mut bench, "busy", 0, Time::us(50));
    assert_eq!(values(&mut bench, ["ready", "cs_n", "sck", "dio_oe"])?, [1, 7, 1, 0]);
    Ok(())
}

#[rstest]
fn reset_at_any_moment_idles_the_bus_for_the_deselect_time(
    #[values(0, 1)] read: u64,
) -> Result<()> {
    let mut bench = PATIENT.bench()?;
    for clocks in 0..200 {
        for (port, value) in [("valid", 1), ("select", 7), ("read", read), ("last", 0)] {
            bench.set(port, value)?;
        }
        bench.run_cycles(clocks)?;
        bench.set("valid", 0)?;
        bench.reset_for(1)?;
        let reset = bench.now();
        assert_eq!(values(&mut bench, ["cs_n", "sck", "dio_oe"])?, [7, 1, 0]);
        assert_stays(&mut bench, "read_strobe", 0, Time::ns(200));
        let transfers = PATIENT.exchange(&mut bench, &[writes([0xC5])])?;
        assert_between(
            "deselect",
            transfers[0].opened - reset,
            PATIENT.pace.deselect,
            Time::ns(1500),
        );
    }
    Ok(())
}

#[rstest]
#[case("SCK_HZ", 0, "error_CLK_HZ_and_SCK_HZ_must_be_positive")]
#[case("SELECTS", 0, "error_SELECTS_must_be_at_least_1")]
#[case("HOLD_NS", -1, "error_times_must_not_be_negative")]
fn refuses(#[case] parameter: &str, #[case] value: i64, #[case] reason: &str) {
    assert_refused(&source("spi_3wire", &[(parameter, value)]), reason);
}
