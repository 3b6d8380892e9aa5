//! The words and their results, against a simple model of the protocol.

use std::slice::Chunks;

use pinframe::designs::{Dlg, Dlg48};
use pinframe::device::Dlg2416;
use pinframe::sim::{Design, Host};
use pinframe::{Frequency, Result, Time};
use proptest::collection::vec;
use proptest::prelude::*;
use rstest::rstest;

use super::{ADVANCE, CLEAR, DlgBench, GOTO, LOAD, latch, preset, ready, settled_text, shift};
use crate::support::{assert_refused, design, property, source_of, variant};

const PULSE: Time = Time::ns(500);

struct Model {
    codes: Vec<u8>,
    position: usize,
}

impl Model {
    fn new(characters: usize) -> Self {
        Self { codes: vec![b' '; characters], position: 0 }
    }

    fn apply(&mut self, word: u16) {
        let (data, characters) = ((word & 0x7F) as u8, self.codes.len());
        match word & 0x180 {
            CLEAR => *self = Self::new(characters),
            LOAD => self.codes[self.position] = data,
            ADVANCE => {
                self.codes[self.position] = data;
                self.position = (self.position + 1) % characters;
            }
            _ => {
                let target = usize::from(data) % if characters > 16 { 64 } else { 16 };
                if target < characters {
                    self.position = target;
                }
            }
        }
    }

    /// A0 A1 and the enables, as dlg2456_spi has them.
    fn select_pins(&self) -> (u64, u64) {
        let enables = [0b1100, 0b1001, 0b0110, 0b0011][self.position / 4 % 4];
        let all_high = (1 << (self.codes.len().div_ceil(16) * 4)) - 1;
        (3 - self.position as u64 % 4, all_high ^ (enables ^ 0xF) << (self.position / 16 * 4))
    }

    #[track_caller]
    fn check<D: Design>(&self, bench: &mut DlgBench<D>) -> Result<()> {
        let text = settled_text(bench)?;
        let codes: Vec<_> =
            text.chars().map(|character| Dlg2416::code_of(character).unwrap()).collect();
        let (fitted, absent) = codes.split_at(self.codes.len());
        assert_eq!(fitted, self.codes);
        assert!(absent.iter().all(|&code| code == b' '), "{text:?}");
        assert_eq!((bench.get("dlg_a")?, bench.get("dlg_ce_n")?), self.select_pins());
        Ok(())
    }
}

/// Few clears, so that the display fills.
fn words() -> impl Strategy<Value = Vec<u16>> {
    let command =
        prop_oneof![1 => Just(CLEAR), 6 => Just(LOAD), 24 => Just(ADVANCE), 8 => Just(GOTO)];
    vec((command, 0..128_u16).prop_map(|(command, data)| command + data), 150)
}

/// Sends each burst with no pause, and compares the display with the model after it.
fn matches_the_model<D: Design>(
    design: D,
    characters: usize,
    host: Host,
    bursts: Chunks<u16>,
) -> Result<()> {
    let (mut bench, mut model) = (ready(design)?, Model::new(characters));
    for burst in bursts {
        for &word in burst {
            shift(&mut bench, host, word, 9)?;
            latch(&mut bench, PULSE)?;
            model.apply(word);
        }
        model.check(&mut bench)?;
    }
    bench.assert_clean();
    Ok(())
}

fn follows_the_model<D: Design>(design: impl Fn() -> D, characters: usize) {
    let host = Host::new(Frequency::khz(3300));
    property(12, words(), |words| matches_the_model(design(), characters, host, words.chunks(1)));
}

#[test]
fn random_words_match_the_model_at_16_characters() {
    follows_the_model(design::<Dlg>, 16);
}

#[test]
fn random_words_match_the_model_at_48_characters() {
    follows_the_model(design::<Dlg48>, 48);
}

#[test]
fn random_words_match_the_model_with_a_group_part_filled() {
    follows_the_model(|| variant::<Dlg>(&[("CHARACTERS", 20)]), 20);
}

/// The host never pauses: it shifts the next word as soon as the latch has fallen.
#[rstest]
fn any_host_rate_and_phase_works(
    #[values(10_000, 400_000, 1_000_000, 3_579_545, 7_999_000, 8_000_000)] hertz: u64,
) {
    let cases = if hertz < 400_000 { 1 } else { 12 };
    property(cases, (words(), 0..125_000_u64, any::<bool>()), |(words, phase, mode_3)| {
        let host = Host::new(Frequency::hz(hertz)).with_phase(Time::ps(phase));
        let host = if mode_3 { host.idle_high() } else { host };
        matches_the_model(design::<Dlg>(), 16, host, words.chunks(15))
    });
}

#[test]
fn the_last_nine_bits_count_and_another_pulse_repeats_them() -> Result<()> {
    let mut bench = ready(design::<Dlg>())?;
    shift(&mut bench, Host::new(Frequency::mhz(1)), 0xFE00 + ADVANCE + u16::from(b'A'), 16)?;
    assert_eq!(settled_text(&mut bench)?.trim_end(), "");
    for expected in ["A", "AA", "AAA"] {
        latch(&mut bench, PULSE)?;
        assert_eq!(settled_text(&mut bench)?.trim_end(), expected);
    }
    bench.assert_clean();
    Ok(())
}

#[rstest]
#[case(CLEAR, "")]
#[case(ADVANCE + 0x21, "Hi!")]
fn a_latch_held_by_hand_acts_once_when_it_falls(
    #[case] word: u16,
    #[case] after: &str,
) -> Result<()> {
    let mut bench = ready(design::<Dlg>())?;
    bench.load("Hi")?;
    preset(&mut bench, word)?;
    bench.set(Dlg::HOST_DLATCH, true)?;
    bench.run_for(Time::ms(100))?;
    assert_eq!(settled_text(&mut bench)?.trim_end(), "Hi");
    bench.set(Dlg::HOST_DLATCH, false)?;
    bench.run_for(Time::ms(100))?;
    assert_eq!(settled_text(&mut bench)?.trim_end(), after);
    bench.assert_clean();
    Ok(())
}

#[rstest]
#[case("CHARACTERS", 0, "error_characters_must_be_a_multiple_of_4_up_to_48")]
#[case("CHARACTERS", 18, "error_characters_must_be_a_multiple_of_4_up_to_48")]
#[case("CHARACTERS", 52, "error_characters_must_be_a_multiple_of_4_up_to_48")]
#[case("CLEAR_US", 0, "error_clear_us_must_be_1_to_1000")]
#[case("CLK_HZ", 0, "error_clk_hz_must_be_positive")]
fn impossible_parameters_do_not_build(
    #[case] name: &str,
    #[case] value: i64,
    #[case] reason: &str,
) {
    assert_refused(&source_of::<Dlg>(&[(name, value)]), reason);
}
