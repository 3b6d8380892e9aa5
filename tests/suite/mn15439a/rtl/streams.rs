//! Packet after packet: what is shown, and what is lost when there are more pictures than scans.

use pinframe::sim::Host;
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::stage::{DARK, FULL_SPEED, Stage, at_60_hz, packet};
use crate::support::{design, variant};

/// Sends pictures 1 to `count` back to back, the first one `delay` after a scan has begun.
fn burst(stage: &mut Stage, delay: Time, count: u64) -> Result<Vec<u64>> {
    stage.strobes(1)?;
    stage.idle(delay)?;
    (1..=count).try_for_each(|number| stage.send(&packet(number)))?;
    stage.shown()
}

#[rstest]
fn back_to_back_packets_are_all_shown(#[values(0, 2000, 5000, 7960)] delay_us: u64) -> Result<()> {
    let mut stage = Stage::new()?;
    assert_eq!(burst(&mut stage, Time::us(delay_us), 6)?, Vec::from_iter(0..=6));
    stage.bench.assert_clean();
    Ok(())
}

/// At 1.442 MHz the packets fill the whole time.
#[rstest]
fn sixty_pictures_a_second_lose_none(
    #[values(125, 60)] refresh_hz: u32,
    #[values(1442, 3000)] host_khz: u64,
    #[values(20, 4000, 8700)] delay_us: u64,
) -> Result<()> {
    let design = if refresh_hz == 60 { at_60_hz() } else { design() };
    let mut stage = Stage::with(design, Host::new(Frequency::khz(host_khz)))?;
    stage.strobes(1)?;
    let start = stage.bench.now() + Time::us(delay_us);
    for number in 1..=4 {
        stage.idle_until(start + Frequency::hz(60).cycles(number - 1))?;
        stage.send(&packet(number))?;
    }
    assert_eq!(stage.shown()?, [DARK, 1, 2, 3, 4]);
    Ok(())
}

/// The 5 MHz host is out of limits, but a simulation's clean edges let its bits through.
#[rstest]
#[case::slow_scan(60, FULL_SPEED, 4)]
#[case::fast_host(125, Host::new(Frequency::mhz(5)), 5)]
fn a_host_that_outruns_the_scan_keeps_the_picture_moving(
    #[case] refresh_hz: u32,
    #[case] host: Host,
    #[case] scans_meanwhile: usize,
    #[values(0, 3000, 8700)] delay_us: u64,
) -> Result<()> {
    let mut stage = Stage::with(if refresh_hz == 60 { at_60_hz() } else { design() }, host)?;
    let shown = burst(&mut stage, Time::us(delay_us), 10)?;
    assert!(shown.is_sorted() && shown.len() > scans_meanwhile + 1, "{shown:?}");
    assert_eq!(shown.last(), Some(&10));
    Ok(())
}

#[test]
fn a_short_packet_replaces_only_the_second_of_two_waiting_pictures() -> Result<()> {
    let mut stage = Stage::with(at_60_hz(), FULL_SPEED)?;
    stage.strobes(1)?;
    stage.idle(Time::us(8700))?;
    stage.send(&packet(1))?;
    stage.send(&packet(2))?;
    stage.send(&packet(3)[..100])?;
    assert_eq!(stage.shown()?, [DARK, 1]);
    Ok(())
}

#[test]
fn a_packet_that_would_overtake_the_scan_is_dropped() -> Result<()> {
    let mut stage = Stage::with(at_60_hz(), Host::new(Frequency::mhz(5)))?;
    stage.send(&packet(1))?;
    stage.strobes(1)?;
    stage.idle(Time::ms(12))?;
    stage.send(&packet(2))?;
    stage.send(&packet(3))?;
    assert_eq!(stage.shown()?, [DARK, 1, 2]);
    stage.send(&packet(4))?;
    assert_eq!(stage.shown()?, [2, 4]);
    Ok(())
}

/// Packet 3 reaches the first dots of picture 1 before the scan has read them.
#[test]
fn not_one_byte_overtakes_the_scan() -> Result<()> {
    let design = variant(&[("CLK_HZ", 192_000_000), ("REFRESH_HZ", 60)]);
    let mut stage = Stage::with(design, Host::new(Frequency::mhz(80)))?;
    // By then the scan has left the dots that packet 2 lands on.
    stage.idle(Time::ms(6))?;
    stage.send(&packet(1))?;
    stage.send(&packet(2))?;
    stage.strobes(1)?;
    let (swap, third) = (stage.bench.now(), packet(3));
    stage.begin(&third[..=1892])?;

    assert!(stage.bench.now() - swap < Time::us(220), "the next step has begun");
    stage.send(&third[1893..])?;
    stage.idle(Time::ms(18))?;
    assert_eq!(stage.scans(), [DARK, 1]);
    Ok(())
}
