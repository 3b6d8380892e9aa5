//! A wrong picture is given the mistake in the layout that explains it.

use std::array;

use pinframe::device::Max7219;
use rstest::rstest;

use super::host::{Host, started};

type Bytes = [u8; 8];

/// Undecoded, `12345679` from the right.
const DIGITS: Bytes = [0x30, 0x6D, 0x79, 0x33, 0x5B, 0xDF, 0x70, 0x7B];
/// An F and a P, which no flip or turn leaves as they are.
const LETTERS: [Bytes; 2] = [
    [0x7E, 0x40, 0x40, 0x7C, 0x40, 0x40, 0x40, 0x00],
    [0x7C, 0x42, 0x42, 0x7C, 0x40, 0x40, 0x40, 0x00],
];

fn cause(mut wanted: Host, mut sent: Host) -> Option<&'static str> {
    sent.monitor().picture_cause(&wanted.monitor().frame()).map(|cause| cause.name)
}

fn digits(bytes: Bytes) -> Host {
    let mut host = started(Max7219::new());
    host.write(bytes);
    host
}

fn matrices([left, right]: [Bytes; 2]) -> Host {
    let mut host = started(Max7219::matrix(2).unwrap());
    for (address, (left, right)) in (1..).zip(left.into_iter().zip(right)) {
        host.send(&[address, left, address, right]);
    }
    host
}

fn upside_down(rows: Bytes) -> Bytes {
    array::from_fn(|row| rows[7 - row])
}

fn mirrored(rows: Bytes) -> Bytes {
    rows.map(u8::reverse_bits)
}

fn by_columns(rows: Bytes) -> Bytes {
    array::from_fn(|column| rows.iter().fold(0, |byte, row| byte << 1 | row >> (7 - column) & 1))
}

#[rstest]
#[case(Some("segment-order"), [0x06, 0x5B, 0x4F, 0x66, 0x6D, 0xFD, 0x07, 0x6F])]
#[case(Some("segment-order"), mirrored(DIGITS))]
#[case(Some("mirrored"), upside_down(DIGITS))]
#[case(Some("swapped-halves"), array::from_fn(|digit| DIGITS[digit ^ 4]))]
#[case(Some("shifted"), array::from_fn(|digit| DIGITS.get(digit + 1).copied().unwrap_or(0)))]
#[case(None, [0x7E; 8])]
fn on_digits(#[case] expected: Option<&str>, #[case] sent: Bytes) {
    assert_eq!(cause(digits(DIGITS), digits(sent)), expected);
}

#[rstest]
#[case("mirrored", mirrored)]
#[case("mirrored", upside_down)]
#[case("rotated", |rows| mirrored(upside_down(rows)))]
#[case("rotated", |rows| mirrored(by_columns(rows)))]
#[case("rotated", |rows| upside_down(by_columns(rows)))]
#[case("wrong-board", by_columns)]
#[case("wrong-board", |rows| mirrored(upside_down(by_columns(rows))))]
#[case("shifted", |rows: Bytes| array::from_fn(|row| rows[(row + 7) % 8]))]
fn on_each_matrix(#[case] expected: &str, #[case] mistake: fn(Bytes) -> Bytes) {
    assert_eq!(cause(matrices(LETTERS), matrices(LETTERS.map(mistake))), Some(expected));
}

#[test]
fn a_strip_may_be_in_reverse_order_or_set_up_for_digits() {
    assert_eq!(cause(matrices(LETTERS), matrices([LETTERS[1], LETTERS[0]])), Some("wrong-board"));
    let single_modules = [LETTERS[1], LETTERS[0]].map(|rows| mirrored(by_columns(rows)));
    assert_eq!(cause(matrices(LETTERS), matrices(single_modules)), Some("rotated"));
    let mut decoded = matrices(LETTERS);
    decoded.send_to_all(0x09, 0xFF);
    assert_eq!(cause(matrices(LETTERS), decoded), Some("wrong-board"));
}
