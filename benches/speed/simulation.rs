//! Bundled designs with decoding and all rules on, against C++ that only clocks the same model.

use pinframe::designs::{Dlg, LedKey, OledRgb, Qyf, Unicorn, Vfd};
use pinframe::device::{
    Device, Dlg2416, LedAndKey, Mn15439a, PmodOledRgb, QyfTm1638, UnicornHatMini,
};
use pinframe::sim::{Bench, Host, Loads, Refreshes};
use pinframe::{Frame, Frequency, Result, Time};

use crate::Meter;

/// At least one whole refresh of each display.
const SPAN: Time = Time::ms(20);
const SHARE_OF_BARE: f64 = 0.85;

pub fn measure(meter: &mut Meter) -> Result<()> {
    against_bare(meter, || showing(OledRgb::new(), PmodOledRgb::new(), &noise(96, 64)))?;
    against_bare(meter, || showing(LedKey::new(), LedAndKey::new(), "12.34 AbC"))?;
    against_bare(meter, || showing(Qyf::new(), QyfTm1638::new(), "12.34 AbC"))?;
    against_bare(meter, || showing(Unicorn::new(), UnicornHatMini::new(), &noise(17, 7)))?;

    // Their hosts never rest.
    let (packet, host) = (Vfd::packet(&noise(154, 39))?, Host::new(Frequency::mhz(3)));
    let vfd = showing(Vfd::new(), Mn15439a::new(), &noise(154, 39))?;
    against_real_time(meter, vfd, |bench| Vfd::send(bench, host, &packet));
    against_real_time(meter, Bench::new(Dlg::new(), Dlg2416::new())?, |bench| {
        bench.load("Hello, pinframe!")
    });
    Ok(())
}

/// The picture that moves the data pins most.
pub fn noise(width: u32, height: u32) -> Frame {
    let mut random = fastrand::Rng::with_seed(1);
    Frame::from_fn(width, height, |_, _| [(); 3].map(|()| random.u8(..)))
}

/// A bench that is past its quiet start-up, and refreshing.
fn showing<Content: ?Sized, D: Loads<Content> + Refreshes, V: Device>(
    design: D,
    device: V,
    content: &Content,
) -> Result<Bench<D, V>> {
    let mut bench = Bench::new(design, device)?;
    bench.load(content)?;
    bench.run_frames(1)?;
    Ok(bench)
}

fn against_bare<D: Refreshes, V: Device>(
    meter: &mut Meter,
    start: impl Fn() -> Result<Bench<D, V>>,
) -> Result<()> {
    let (mut bare, mut watched) = (start()?, start()?);
    let name = watched.device().spec().name;
    let cycles = SPAN.as_ps() / watched.clock().period().as_ps();
    let seconds =
        meter.beside(name, || bare.clock_without_watching(cycles), || watched.run_cycles(cycles));
    watched.assert_clean();
    meter.share_of_bare(name, cycles, seconds, SHARE_OF_BARE);
    Ok(())
}

fn against_real_time<D, V: Device>(
    meter: &mut Meter,
    mut bench: Bench<D, V>,
    send: impl Fn(&mut Bench<D, V>) -> Result<()>,
) {
    let (name, mut simulated) = (bench.device().spec().name, Time::ZERO);
    let seconds = meter.seconds(name, || {
        let start = bench.now();
        send(&mut bench).map(|()| simulated = bench.now() - start)
    });
    if let Some(seconds) = seconds {
        bench.assert_clean();
        let speed = simulated.as_secs_f64() / seconds;
        meter.row(name, &format!("{speed:.2} times real time"), "real time", speed > 1.0);
    }
}
