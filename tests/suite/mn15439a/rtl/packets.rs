//! Packets that are short, long, interrupted or badly timed never corrupt what is shown.

use pinframe::designs::Vfd;
use pinframe::sim::Host;
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::stage::{DARK, SCAN, Stage, packet};
use crate::support::design;

#[rstest]
#[case::empty(0, 0)]
#[case::part_of_a_byte(0, 5)]
#[case::part_of_a_row(30, 3)]
#[case::into_the_scanned_picture(2500, 0)]
#[case::a_byte_short(3002, 0)]
#[case::a_bit_short(3002, 7)]
fn a_short_packet_is_dropped(#[case] bytes: usize, #[case] bits: u32) -> Result<()> {
    let mut stage = Stage::new()?;
    stage.send(&packet(1))?;
    // Picture 2 ends just after a scan has begun, so it waits for as long as a picture can.
    stage.strobes(1)?;
    stage.send(&packet(2))?;
    stage.begin(&packet(3)[..bytes])?;
    stage.shift(0xFF, bits)?;
    stage.end()?;
    assert_eq!(stage.shown()?, [DARK, 1, 2]);
    stage.send(&packet(4))?;
    assert_eq!(stage.shown()?, [2, 4]);
    stage.bench.assert_clean();
    Ok(())
}

/// 9000 bytes take every counter of the receiver past its top.
#[rstest]
fn the_tail_of_a_long_packet_is_ignored(#[values(1, 3003, 9000)] extra: usize) -> Result<()> {
    let mut stage = Stage::new()?;
    stage.begin(&packet(1))?;
    stage.send(&packet(2).repeat(3)[..extra])?;
    stage.send(&packet(3))?;
    assert_eq!(stage.shown()?, [DARK, 1, 3]);
    stage.bench.assert_clean();
    Ok(())
}

#[test]
fn traffic_for_another_slave_is_ignored() -> Result<()> {
    let mut stage = Stage::new()?;
    stage.send(&packet(1))?;
    packet(2).into_iter().try_for_each(|byte| stage.shift(byte, 8))?;
    stage.shift(0b101, 3)?;
    stage.send(&packet(3))?;
    assert_eq!(stage.shown()?, [DARK, 1, 3]);
    Ok(())
}

#[test]
fn the_scan_goes_on_while_the_host_stalls() -> Result<()> {
    let mut stage = Stage::new()?;
    let stalled = packet(2);
    stage.send(&packet(1))?;
    stage.begin(&stalled[..2000])?;
    stage.shift(stalled[2000] >> 4, 4)?;
    stage.idle(SCAN * 3)?;
    assert_eq!(stage.scans(), [DARK, DARK, 1, 1]);
    stage.shift(stalled[2000], 4)?;
    // The picture is taken with its last bit, although the select stays low.
    stage.begin(&stalled[2001..])?;
    assert_eq!(stage.shown()?, [1, 2]);
    stage.bench.assert_clean();
    Ok(())
}

/// Byte 1892 is the first to land on the scanned picture.
#[rstest]
fn a_byte_may_arrive_on_any_clock_around_the_swap(
    #[values(0, 1892, 3002)] byte: usize,
) -> Result<()> {
    let mut stage = Stage::new()?;
    stage.strobes(1)?;
    let start = stage.bench.now();
    stage.strobes(1)?;
    let scan = stage.bench.now() - start;
    let clock = stage.bench.clock();

    for early in 0..10 {
        let (waiting, arriving) = (packet(2 * early + 1), packet(2 * early + 2));
        // At 3 MHz a packet is longer than a scan, so the last byte finds nothing waiting.
        let swap = stage.bench.now() + scan * if byte == 3002 { 3 } else { 2 };
        stage.send(&waiting)?;
        stage.begin(&arriving[..byte])?;
        stage.shift(arriving[byte] >> 1, 7)?;
        stage.bench.set(Vfd::HOST_MOSI, arriving[byte] & 1 == 1)?;
        stage.idle_until(swap - clock.cycles(early) + Time::ns(10))?;
        stage.bench.set(Vfd::HOST_SCK, true)?;
        stage.idle(clock.cycles(2))?;
        stage.send(&arriving[byte + 1..])?;
        stage.strobes(1)?;
    }
    assert_eq!(stage.shown()?, Vec::from_iter(0..=20));
    stage.bench.assert_clean();
    Ok(())
}

/// As a byte, it would begin a packet, and that would replace picture 2.
#[test]
fn an_eighth_bit_that_comes_with_the_end_of_the_packet_is_too_late() -> Result<()> {
    let mut stage = Stage::with(design(), Host::new(Frequency::mhz(5)))?;
    stage.strobes(1)?;
    stage.idle(Time::ms(4))?;
    stage.send(&packet(1))?;
    stage.send(&packet(2))?;
    stage.begin(&[])?;
    stage.shift(0, 7)?;
    stage.idle(stage.bench.clock().cycles(3))?;
    stage.bench.set(Vfd::HOST_SCK, true)?;
    stage.end()?;
    assert_eq!(stage.shown()?, [DARK, 1, 2]);
    Ok(())
}

/// Picture 1 waits and picture 2 has arrived. Packet 3 either replaces picture 2 or follows it, but never spoils it.
#[test]
fn a_packet_may_begin_on_any_clock_around_the_swap_of_a_full_store() -> Result<()> {
    let mut outcomes = Vec::new();
    for early in 0..6 {
        // Only a host that is too fast gets two packets into one scan.
        let mut stage = Stage::with(design(), Host::new(Frequency::mhz(5)))?;
        stage.strobes(1)?;
        let start = stage.bench.now();
        stage.strobes(1)?;
        let swap = stage.bench.now() + (stage.bench.now() - start) * 2;
        stage.idle(Time::ms(4))?;
        stage.send(&packet(1))?;
        stage.send(&packet(2))?;
        let (clock, third) = (stage.bench.clock(), packet(3));
        stage.begin(&[])?;
        stage.shift(third[0] >> 1, 7)?;
        stage.bench.set(Vfd::HOST_MOSI, third[0] & 1 == 1)?;
        stage.idle_until(swap - clock.cycles(early) + Time::ns(10))?;
        stage.bench.set(Vfd::HOST_SCK, true)?;
        stage.idle(clock.cycles(2))?;
        stage.send(&third[1..])?;
        outcomes.push(stage.shown()?);
    }
    outcomes.dedup();
    assert_eq!(outcomes, [vec![DARK, 1, 2, 3], vec![DARK, 1, 3]]);
    Ok(())
}
