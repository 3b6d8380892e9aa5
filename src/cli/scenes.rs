//! What `pinframe render` does with each bundled design.

use std::path::Path;

use super::recorder::{Recorder, frame_times};
use super::sample;
use super::verdict::{Request, Verdict};
use crate::designs::{
    Dlg, Dlg48, LedKey, LedKeyDemo, OledDemo, OledRgb, Qyf, QyfDemo, Unicorn, UnicornDemo, Vfd,
};
use crate::device::{Device, Dlg2416, LedAndKey, Mn15439a, PmodOledRgb, QyfTm1638, UnicornHatMini};
use crate::sim::{Bench, Design, Loads, Refreshes};
use crate::{Frame, Result, Time};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Image,
    Text,
    Demo,
}

pub(super) struct Scene {
    pub(super) name: &'static str,
    pub(super) about: &'static str,
    pub(super) shows: Content,
    pub(super) play: fn(&Stage) -> Result<Verdict>,
}

pub(super) static ALL: &[Scene] = &[
    Scene {
        name: "pmod-oledrgb",
        about: "A picture (--image) on the Pmod OLEDrgb",
        shows: Content::Image,
        play: |stage| stage.picture(OledRgb::new(), PmodOledRgb::new(), sample::oled()),
    },
    Scene {
        name: "pmod-oledrgb-demo",
        about: "A flowing plasma, made with no RAM",
        shows: Content::Demo,
        play: |stage| stage.demo(OledDemo::new(), PmodOledRgb::new(), Time::ms(300), |_, _| Ok(())),
    },
    Scene {
        name: "led-and-key",
        about: "Eight digits (--text) on the LED&KEY",
        shows: Content::Text,
        play: |stage| {
            stage.text(LedKey::new(), LedAndKey::new(), "12.34 AbC", |bench| bench.run_frames(1))
        },
    },
    Scene {
        name: "led-and-key-demo",
        about: "Segments chase round, and pressed keys light their LEDs",
        shows: Content::Demo,
        play: |stage| {
            stage.demo(LedKeyDemo::new(), LedAndKey::new(), Time::ms(80), |bench, beat| {
                bench.device_mut().set_keys(0b101_u8.rotate_left(beat));
                Ok(())
            })
        },
    },
    Scene {
        name: "qyf-tm1638",
        about: "Eight digits (--text) on the QYF-TM1638",
        shows: Content::Text,
        play: |stage| {
            stage.text(Qyf::new(), QyfTm1638::new(), "3.1415926", |bench| bench.run_frames(1))
        },
    },
    Scene {
        name: "qyf-tm1638-demo",
        about: "Pressed keys step the digits up and down, and the point goes round",
        shows: Content::Demo,
        play: |stage| {
            stage.demo(QyfDemo::new(), QyfTm1638::new(), Time::ms(80), |bench, beat| {
                bench.device_mut().set_keys(1_u16.rotate_left(beat.wrapping_mul(5)));
                Ok(())
            })
        },
    },
    Scene {
        name: "unicorn-hat-mini",
        about: "A picture (--image) on the Unicorn HAT Mini",
        shows: Content::Image,
        play: |stage| stage.picture(Unicorn::new(), UnicornHatMini::new(), sample::unicorn()),
    },
    Scene {
        name: "unicorn-hat-mini-demo",
        about: "Flowing colour; button A picks the next pattern each second",
        shows: Content::Demo,
        play: |stage| {
            stage.demo(UnicornDemo::new(), UnicornHatMini::new(), Time::ms(80), |bench, beat| {
                bench.set(UnicornDemo::HAT_BUTTONS_N, if beat % 5 == 4 { 0b1110 } else { 0b1111 })
            })
        },
    },
    Scene {
        name: "dlg2416",
        about: "16 characters (--text) on four DLG2416",
        shows: Content::Text,
        play: |stage| stage.text(Dlg::new(), Dlg2416::new(), "Hello, pinframe!", |_| Ok(())),
    },
    Scene {
        name: "dlg2416-48",
        about: "48 characters (--text) on twelve DLG2416",
        shows: Content::Text,
        play: |stage| {
            stage.text(
                Dlg48::new(),
                Dlg2416::new(),
                "Bus 47 → Quay   Départ 12:05    Outside 21℃",
                |_| Ok(()),
            )
        },
    },
    Scene {
        name: "mn15439a",
        about: "A picture (--image) in eight grays on the MN15439A",
        shows: Content::Image,
        play: |stage| stage.picture(Vfd::new(), Mn15439a::new(), sample::vfd()),
    },
];

/// How long a demo's keys stay as they are.
const BEAT: Time = Time::ms(200);

pub(super) struct Stage<'a> {
    pub(super) request: Request<'a>,
    pub(super) image: Option<&'a Path>,
    pub(super) text: Option<&'a str>,
}

impl Stage<'_> {
    fn picture<D: Loads<Frame> + Refreshes, V: Device>(
        &self,
        design: D,
        device: V,
        sample: Frame,
    ) -> Result<Verdict> {
        let fitted =
            self.image.map(|path| Frame::open_fitted(path, sample.width(), sample.height()));
        let picture = fitted.unwrap_or(Ok(sample))?;
        self.play(
            design,
            device,
            |bench| bench.load(&picture).and_then(|()| bench.run_frames(1)),
            |_, _| Ok(()),
        )
    }

    fn text<D: Loads<str>, V: Device>(
        &self,
        design: D,
        device: V,
        sample: &str,
        await_display: fn(&mut Bench<D, V>) -> Result<()>,
    ) -> Result<Verdict> {
        let text = self.text.unwrap_or(sample);
        self.play(
            design,
            device,
            |bench| bench.load(text).and_then(|()| await_display(bench)),
            |_, _| Ok(()),
        )
    }

    /// `lit_by` is a time by which the demo has started and seen the first beat's keys.
    fn demo<D: Design, V: Device>(
        &self,
        design: D,
        device: V,
        lit_by: Time,
        press: Press<D, V>,
    ) -> Result<Verdict> {
        self.play(
            design,
            device,
            |bench| press(bench, 0).and_then(|()| bench.run_until(lit_by)),
            press,
        )
    }

    /// The animation, if there is one, begins when `light_up` is done.
    fn play<D: Design, V: Device>(
        &self,
        design: D,
        mut device: V,
        light_up: impl FnOnce(&mut Bench<D, V>) -> Result<()>,
        press: Press<D, V>,
    ) -> Result<Verdict> {
        let (request, recorder) = (&self.request, Recorder::default());
        request.configure(&mut device)?;
        let mut bench = Bench::new(design.logging(request.log()), device)?;
        recorder.follow(request, &mut bench)?;
        light_up(&mut bench)?;
        let start = bench.now();
        if let Some(length) = request.flags.animate {
            recorder.expect_end(start + length);
        }
        for due in frame_times(request) {
            let beat = (bench.now() - start).as_ps() / BEAT.as_ps();
            press(&mut bench, beat as u32)?;
            bench.run_until(start + due)?;
            recorder.add_frame(&request.draw(bench.monitor()))?;
        }
        recorder.finish(bench.now())?;
        request.judge(bench.monitor(), Some(bench.seed()))
    }
}

/// Sets the keys for a beat.
type Press<D, V> = fn(&mut Bench<D, V>, u32) -> Result<()>;
