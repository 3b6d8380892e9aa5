//! The usual ways of putting the right digits in the wrong place, each with the picture that was meant.

use std::array;

use super::chip::RAM_BYTES;
use super::layout::DigitRow;
use crate::device::LayoutCure;
use crate::frame::seven_segment;

type Ram = [u8; RAM_BYTES];
type Leds = Option<[bool; 8]>;

/// `read` gives what this board shows for some RAM, and `other_board` is what the other shows for `ram`.
pub(super) fn cures(
    ram: Ram,
    read: impl Fn(Ram) -> (DigitRow, Leds),
    other_board: DigitRow,
) -> Vec<LayoutCure> {
    let mut cures = Vec::new();
    let mut add = |cause, advice: &str, (digits, leds): (DigitRow, Leds)| {
        let picture = seven_segment::draw(&digits, leds.as_ref().map(<[bool; 8]>::as_slice));
        cures.push(LayoutCure { cause, advice: advice.to_owned(), picture });
    };
    let (digits, leds) = read(ram);

    let advice = "the two groups of four digits have changed places; some QYF boards are built so \
                  (--option swapped=true), and their driver must swap them back";
    add("swapped-halves", advice, (with_halves_swapped(digits), leds));

    let advice = "the digits are in reverse order; count them from the other end";
    add("mirrored", advice, (array::from_fn(|position| digits[7 - position]), leds));

    let advice = "each digit's bits are reversed; bit 0 is segment a, and bit 7 the point";
    add("segment-order", advice, (digits.map(u8::reverse_bits), leds));
    add("segment-order", advice, (digits.map(u8::reverse_bits), read(ram.map(u8::reverse_bits)).1));
    add(
        "segment-order",
        advice,
        (digits.map(|it| it.reverse_bits() >> 1 & 0x7F | it & 0x80), leds),
    );

    let advice =
        "the digits were written to consecutive addresses; they belong at 00, 02 and so on to 0E";
    let spread = array::from_fn(|address| if address % 2 == 0 { ram[address / 2] } else { 0 });
    add("address-stride", advice, read(spread));

    for (by, side) in [(1, "1 too high"), (-1, "1 too low"), (2, "2 too high"), (-2, "2 too low")] {
        let advice =
            format!("the data starts at an address that is {side}; the first is 00, sent as C0");
        let source = |address: usize| ram.get(address.checked_add_signed(by)?).copied();
        add("shifted", &advice, read(array::from_fn(|address| source(address).unwrap_or(0))));
    }

    let advice = "the RAM is laid out for the other TM1638 board: the LED&KEY takes a digit at each even \
                  address, and the QYF one segment of all eight digits. Use the driver for this board";
    // Someone who suspects a common anode often tries an inverted font first.
    let inverted = [other_board.map(|it| !it), other_board.map(|it| if it == 0 { 0 } else { !it })];
    for digits in [other_board, with_halves_swapped(other_board)].into_iter().chain(inverted) {
        add("wrong-board", advice, (digits, leds));
    }
    cures
}

fn with_halves_swapped(digits: DigitRow) -> DigitRow {
    array::from_fn(|position| digits[position ^ 4])
}
