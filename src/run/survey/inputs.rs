//! The reset of a design, and the levels at which its idle inputs rest.

use super::fact::Fact;
use super::sockets;
use crate::Time;
use crate::hdl::verilog::Purpose;
use crate::pins::bus_of;
use crate::project::Constraints;
use crate::run::pin_source::Simulation;
use crate::run::values::{ClockRate, ResetInput, Setting};
use crate::sim::{Circuit, Outline};

const RESETS: [&str; 2] = ["rst", "reset"];
const BUTTONS: [&str; 6] = ["key", "btn", "button", "push", "clr", "clear"];
/// Serial lines, and the enable of a Tiny Tapeout design.
const HIGH_AT_REST: [&str; 12] = [
    "rx",
    "rxd",
    "rsrx",
    "uartrx",
    "uartrxd",
    "ps2clk",
    "ps2data",
    "ps2dat",
    "ps2c",
    "ps2d",
    "uarttxdin",
    "ena",
];

/// A run that names its clock has said how it starts, so there only a reset or a button that would be stuck is let go.
pub(super) fn find(
    circuit: &Circuit,
    outline: &Outline,
    found_clocks: &[Fact<ClockRate>],
    constraints: &[Constraints],
    design: &Simulation,
    settings: &[Setting],
) -> (Option<Fact<ResetInput>>, Vec<Fact<Setting>>) {
    let (mut reset, mut levels) = (None, Vec::new());
    let (is_untold, uses, inputs) = (!found_clocks.is_empty(), &outline.uses, &outline.inputs);
    let clocks = design.clocks.iter().chain(found_clocks.iter().map(|it| &it.value));
    let mut taken = Vec::from_iter(clocks.map(|it| it.port.clone()));
    taken.extend(settings.iter().filter(|it| it.at == Time::ZERO).map(|it| it.port.clone()));
    taken.extend(design.reset.iter().map(|it| it.port.clone()));
    let is_free = |taken: &[String], name: &str| {
        let port = bus_of(name);
        !taken.iter().any(|it| it == name || it == port)
            && !circuit.has_default(port)
            && !uses.idle.iter().any(|it| it == port)
    };
    let keys = sockets::keys(constraints, outline);

    let mut resets = Vec::new();
    for (name, purpose) in &uses.purposes {
        let is_one_bit = name.ends_with(']') || inputs.contains(&(name.clone(), 1));
        if let Purpose::Reset(level) = *purpose
            && is_one_bit
            && (has_word(name, &RESETS)
                || has_word(name, &BUTTONS)
                || keys.iter().any(|(key, _)| key == name)
                || is_untold && has_word(name, &["sw"]))
            && !uses.purposes.contains(&(name.clone(), Purpose::Reset(!level)))
        {
            let origin =
                format!("the design, which is held in reset while it is {}", u8::from(level));
            let value = ResetInput { port: name.clone(), is_active_high: level };
            resets.push(Fact { value, origin });
        }
    }
    for (name, _) in inputs.iter().filter(|(name, width)| *width == 1 && has_word(name, &RESETS)) {
        if !resets.iter().any(|it| it.value.port == *name) {
            let key = keys.iter().find(|(key, _)| key == name);
            let is_active_high = key.is_none() && !is_named_as_low(name);
            let origin = key.map_or("its name", |(_, origin)| origin).to_owned();
            resets.push(Fact { value: ResetInput { port: name.clone(), is_active_high }, origin });
        }
    }
    resets.retain(|it| is_free(&taken, &it.value.port));

    if is_untold && design.reset.is_none() {
        let is_moved_later =
            |it: &&Fact<ResetInput>| settings.iter().any(|set| set.port == it.value.port);
        let named = resets.iter().find(|it| has_word(&it.value.port, &RESETS));
        reset = named
            .or(resets.first().filter(|_| resets.len() == 1))
            .filter(|it| !is_moved_later(it))
            .cloned();
        taken.extend(reset.iter().map(|it| it.value.port.clone()));
    }

    let mut rest_high = |name: &str, width: u32, origin: &str| {
        let ones =
            if width == 1 { "1".to_owned() } else { format!("0b{}", "1".repeat(width as usize)) };
        // The bench holds a name that ends in `_n` high by itself.
        if is_free(&taken, name) && !name.to_ascii_lowercase().ends_with("_n") {
            taken.push(name.to_owned());
            let setting = format!("{name}={ones}").parse();
            levels.extend(setting.map(|value| Fact { value, origin: origin.to_owned() }));
        }
    };
    for (name, width) in inputs {
        if name.trim_end_matches(|c: char| c.is_ascii_digit()) == "KEY" {
            rest_high(name, *width, "its name: the keys of Terasic's boards read 1 when released");
        } else if is_untold
            && *width == 1
            && HIGH_AT_REST.contains(&&*name.to_ascii_lowercase().replace('_', ""))
        {
            rest_high(name, 1, "its name, which is that of a line that rests high");
        }
    }
    for (key, origin) in &keys {
        rest_high(key, 1, origin);
    }
    for low in resets.iter().filter(|it| !it.value.is_active_high) {
        rest_high(&low.value.port, 1, &low.origin);
    }
    (reset, levels)
}

/// Whether one of `words` starts or ends a part of `name`: `rst` in `i_nrst`, but not in `first_word`.
fn has_word(name: &str, words: &[&str]) -> bool {
    let name = name.to_ascii_lowercase();
    let is_in = |part: &str, word: &&str| {
        part.starts_with(word)
            || ["n", "a", "i", "sys", "cpu"]
                .iter()
                .any(|it| part.strip_prefix(it).is_some_and(|rest| rest.starts_with(word)))
    };
    name.split('_').any(|part| words.iter().any(|word| is_in(part, word)))
}

fn is_named_as_low(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let is_mark = |part: &str| ["n", "ni", "b", "l"].contains(&part);
    let is_marked = |part: &str| {
        RESETS.iter().any(|word| {
            [format!("n{word}"), format!("{word}n"), format!("{word}b")]
                .iter()
                .any(|it| part.ends_with(it))
        })
    };
    name.split('_').any(|part| is_mark(part) || is_marked(part))
}
