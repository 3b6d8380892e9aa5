//! Seeded property tests.

use pinframe::Frame;
use pinframe::frame::Rgb;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs `test` on `cases` values of `strategy`, the same ones every time.
#[track_caller]
pub fn property<S: Strategy>(
    cases: u32,
    strategy: S,
    test: impl Fn(S::Value) -> pinframe::Result<()>,
) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(0x5EED),
        failure_persistence: None,
        // Shrinking reruns whole simulations, so it gets about as long as the test itself.
        max_shrink_iters: cases,
        ..Config::default()
    };
    if let Err(failure) = TestRunner::new(config).run(&strategy, |value| Ok(test(value)?)) {
        panic!("{failure}");
    }
}

/// Pictures of random colours, each put through `displayable`.
pub fn random_frame(
    width: u32,
    height: u32,
    displayable: fn(Rgb) -> Rgb,
) -> impl Strategy<Value = Frame> {
    any::<u64>().no_shrink().prop_map(move |seed| noise(width, height, seed, displayable))
}

/// One such picture.
pub fn noise(width: u32, height: u32, seed: u64, displayable: fn(Rgb) -> Rgb) -> Frame {
    let mut random = fastrand::Rng::with_seed(seed);
    Frame::from_fn(width, height, |_, _| displayable([(); 3].map(|()| random.u8(..))))
}
